//! How long a command may still wait on providers. Only that waiting counts, and not the time a person takes.

use std::{cell::Cell, thread, time::Duration};

use keykin_log::in_current_span;

use super::{clock::Clock, threads::joined};

/// Leaves room, within 30 seconds, for a silent relay and for the work itself.
pub const COMMAND: Duration = Duration::from_secs(24);
/// For what a command does on the side, such as pricing a step.
pub const SIDE_TASK: Duration = Duration::from_secs(5);

thread_local! {
    static LEFT: Cell<Duration> = const { Cell::new(Duration::MAX) };
}

pub fn left() -> Duration {
    LEFT.get()
}

/// `work` may wait this long, and no longer than its caller still may.
pub fn within<T>(most: Duration, work: impl FnOnce() -> T) -> T {
    let _rest = Withheld::all_but(most);
    work()
}

/// For a wait that the user asked for, which is not counted against the command.
pub fn separately<T>(most: Duration, work: impl FnOnce() -> T) -> T {
    let before = LEFT.replace(most);
    let value = work();
    LEFT.set(before);
    value
}

/// Given back even after a panic, since the shell reuses its threads.
struct Withheld(Duration);

impl Withheld {
    fn all_but(most: Duration) -> Self {
        Self(LEFT.replace(left().min(most)).saturating_sub(most))
    }
}

impl Drop for Withheld {
    fn drop(&mut self) {
        LEFT.set(left().saturating_add(self.0));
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

/// Whether there was time for it.
pub fn pause(clock: &dyn Clock, length: Duration) -> bool {
    let has_time = left() > length;
    if has_time {
        spend(clock, || clock.sleep(length));
    }
    has_time
}

/// On up to `threads` threads, in order. It costs what the slowest of them waited.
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
            assert_eq!(
                in_parallel(2, &[1, 2, 3], |n| within(hour / 2, || pause(&clock, short).then_some(*n))),
                [1, 2, 3].map(Some)
            );
            assert!((hour / 2..=hour - 2 * short).contains(&left()));
        });
    }
}
