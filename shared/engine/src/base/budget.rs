//! How long a command may still wait on providers. Only that waiting counts, and not the time a person takes.

use std::{cell::Cell, thread, time::Duration};

use keykin_log::in_current_span;

use super::{clock::Clock, threads::joined};

/// A command's budget leaves room, within 30 seconds, for a silent relay and for the work itself.
pub const COMMAND: Duration = Duration::from_secs(24);
/// This is the budget for what a command does on the side, such as pricing a step.
pub const SIDE_TASK: Duration = Duration::from_secs(5);

thread_local! {
    static LEFT: Cell<Duration> = const { Cell::new(Duration::MAX) };
}

pub fn left() -> Duration {
    LEFT.get()
}

/// Runs `work` with a budget of `most`, or with what is left of the caller's budget if that is less.
pub fn within<T>(most: Duration, work: impl FnOnce() -> T) -> T {
    let _rest = Withheld(LEFT.replace(left().min(most)).saturating_sub(most));
    work()
}

/// The part of a budget that is kept from a task. It is given back even after a panic, since the shell reuses threads.
struct Withheld(Duration);

impl Drop for Withheld {
    fn drop(&mut self) {
        LEFT.set(left().saturating_add(self.0));
    }
}

/// Gives `work` a budget of its own, which is not counted against the command, as for a wait that the user asked for.
pub fn separately<T>(most: Duration, work: impl FnOnce() -> T) -> T {
    let _caller = SetAside(LEFT.replace(most));
    work()
}

/// The caller's whole budget while a task has its own. It too is put back after a panic.
struct SetAside(Duration);

impl Drop for SetAside {
    fn drop(&mut self) {
        LEFT.set(self.0);
    }
}

pub fn spend<T>(clock: &dyn Clock, wait: impl FnOnce() -> T) -> T {
    let began = clock.moment();
    let value = wait();
    charge(clock.since(began));
    value
}

pub fn charge(waited: Duration) {
    LEFT.set(left().saturating_sub(waited));
}

/// Sleeps and gives true, if the budget has time for that.
pub fn pause(clock: &dyn Clock, length: Duration) -> bool {
    let has_time = left() > length;
    if has_time {
        spend(clock, || clock.sleep(length));
    }
    has_time
}

/// Maps `items` on up to `threads` threads, keeping their order. The budget is charged for the slowest thread's wait.
pub fn in_parallel<A: Sync, T: Send>(threads: usize, items: &[A], work: impl Fn(&A) -> T + Sync) -> Vec<T> {
    if items.len() < 2 {
        return items.iter().map(work).collect();
    }
    let allowed = left();
    let do_share = |share: &[A]| separately(allowed, || (share.iter().map(&work).collect::<Vec<_>>(), left()));
    thread::scope(|scope| {
        let shares = items.chunks(items.len().div_ceil(threads));
        let workers: Vec<_> = shares.map(|share| scope.spawn(in_current_span(|| do_share(share)))).collect();
        let done = workers.into_iter().map(joined);
        done.inspect(|(_, theirs)| LEFT.set(left().min(*theirs))).flat_map(|(values, _)| values).collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn waiting_in_a_part_or_on_another_thread_counts_against_the_whole() {
        let clock = crate::base::clock::SystemClock::default();
        let (short, hour) = (Duration::from_millis(5), Duration::from_secs(3600));
        within(hour, || {
            assert_eq!(within(2 * hour, left), hour);
            assert!(!within(short, || pause(&clock, short)) && separately(hour, || pause(&clock, short)));
            assert_eq!(left(), hour);
            let done = in_parallel(2, &[1, 2, 3], |n| within(hour / 2, || pause(&clock, short).then_some(*n)));
            assert_eq!(done, [1, 2, 3].map(Some));
            assert!((hour / 2..=hour - 2 * short).contains(&left()));
        });
    }

    #[test]
    fn a_panic_leaves_the_next_command_on_that_thread_its_whole_budget() {
        let panics = || panic!("The task broke.");
        assert!(std::panic::catch_unwind(|| within(COMMAND, || within(Duration::ZERO, panics))).is_err());
        assert_eq!(within(COMMAND, left), COMMAND);
        assert!(std::panic::catch_unwind(|| separately(Duration::ZERO, panics)).is_err());
        assert_eq!(within(COMMAND, left), COMMAND);
    }
}
