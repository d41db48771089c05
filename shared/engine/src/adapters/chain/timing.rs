//! Finding a block from its time, in few round trips.

use super::network::{Chain, Head};
use crate::base::prelude::*;

/// A block is found to within this many, since a fast network makes several in the second that a time names.
pub(super) const SLACK: u64 = 10;
/// The first round looks this far back from the head. One of these is near the time, on a network of any pace.
const STRIDES: [u64; 4] = [SLACK, 1 << 10, 1 << 17, 1 << 24];

/// A block's number and time.
type Point = (u64, u64);

impl Chain<'_> {
    /// As [`first_block_at`]. The block `newest` must not be older than `time`.
    pub fn block_at(&self, time: u64, newest: u64) -> Option<u64> {
        self.block_before(time, &self.block(json!(U64::from(newest))).ok()?)
    }

    pub(super) fn block_before(&self, time: u64, head: &Head) -> Option<u64> {
        let times_of = |numbers: &[u64]| budget::in_parallel(numbers.len(), numbers, |number| self.time_of(*number));
        first_block_at(time, (head.number.to(), head.timestamp.to()), times_of)
    }

    pub(super) fn time_of(&self, number: u64) -> Option<u64> {
        Some(self.block(json!(U64::from(number))).ok()?.timestamp.to())
    }
}

/// Where the line through two blocks reaches `time`. A block's time is rounded down, so it stands for mid-second.
fn interpolate(time: u64, (early, early_time): Point, (late, late_time): Point) -> u64 {
    let half_seconds_back = u128::from(late_time.saturating_sub(time)) * 2 + 1;
    let back =
        u128::from(late - early) * half_seconds_back / (2 * u128::from(late_time.saturating_sub(early_time)).max(1));
    late.saturating_sub(back.try_into().unwrap_or(u64::MAX))
}

/// Gives a block that is at most [`SLACK`] before the first one of this time or later. Each round asks for up to four.
///
/// A block that is not given is taken to be pruned, and so older than the time, unless an older one was given.
fn first_block_at(time: u64, head: Point, times_of: impl Fn(&[u64]) -> Vec<Option<u64>>) -> Option<u64> {
    // The wanted block is in `first..=late.0`. `early` is the block before `first`, if its time is known.
    let (mut first, mut early, mut late) = (0, None::<Point>, head);
    let (mut asked, mut misses) = (Vec::from(STRIDES.map(|stride| head.0.saturating_sub(stride))), 0);
    while late.0 - first > SLACK {
        let width = late.0 - first;
        asked.iter_mut().for_each(|number| *number = (*number).clamp(first, late.0 - 1));
        asked.sort_unstable();
        asked.dedup();
        let times = times_of(&asked);
        let oldest_given = times.iter().position(Option::is_some);
        if oldest_given.is_none() && (early.is_some() || late == head) {
            return None;
        }
        for (at, (&number, found)) in asked.iter().zip(times).enumerate() {
            match found {
                _ if number >= late.0 => break,
                Some(found) if found >= time => late = (number, found),
                Some(found) => (first, early) = (number + 1, Some((number, found))),
                None if early.is_none() && oldest_given.is_none_or(|oldest| at < oldest) => first = number + 1,
                None => {}
            }
        }
        let left = late.0 - first;
        // Guessing assumes a steady pace. After a guess that gained little, the range is divided evenly.
        misses = if left > width / 4 { misses + 1 } else { 0 };
        let guess = early.map_or_else(|| interpolate(time, late, head), |early| interpolate(time, early, late));
        let (near, far) = (SLACK / 2, SLACK.max(left.min(head.0 - guess) / 256));
        asked = match misses {
            0 | 1 => vec![guess.saturating_sub(far), guess.saturating_sub(near), guess + near, guess + far],
            _ => (1..5).map(|part| first + left / 5 * part).collect(),
        };
    }
    Some(first)
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    /// Checks the block that is found for this one's time, and gives the number of rounds.
    fn rounds(block: u64, head: u64, kept_from: u64, time_of: fn(u64) -> u64) -> usize {
        let (rounds, time) = (Cell::new(0), time_of(block));
        let times_of = |numbers: &[u64]| {
            rounds.set(rounds.get() + 1);
            numbers.iter().map(|number| (*number >= kept_from).then(|| time_of(*number))).collect()
        };
        let found = first_block_at(time, (head, time_of(head)), times_of).unwrap();
        assert!((found == 0 || time_of(found - 1) < time) && time_of(found + SLACK) >= time, "{found} for {block}");
        rounds.get()
    }

    #[test]
    fn a_steady_pace_takes_three_rounds_and_any_other_a_few_more() {
        const HEAD: u64 = 40_000_000;
        let with_missed_slots = |number: u64| 12 * (number + number / 97 + number / 1013 * 7);
        let sped_up = |number: u64| number.min(HEAD - 500_000) * 2 + number.saturating_sub(HEAD - 500_000) / 5;
        let halted = |number: u64| number / 4 + if number > HEAD - 70_000 { 9_000_000 } else { 0 };
        for back in [0, 3, 11, 700, 54_321, 1_296_003, 25_000_000, HEAD] {
            let take = |time_of| rounds(HEAD - back, HEAD, 0, time_of);
            let steady = [take(|number| number / 5), take(|number| number * 12)];
            let unsteady = [take(with_missed_slots), take(sped_up), take(halted)];
            assert!(
                steady.iter().all(|it| *it <= 3) && unsteady.iter().all(|it| *it <= 15),
                "{back}: {steady:?}, {unsteady:?}"
            );
        }
        assert_eq!(rounds(2, 7, 0, |number| number), 0);
        assert!(rounds(HEAD - 54_321, HEAD, HEAD - 100_000, |number| number / 5) <= 3);
        assert_eq!(first_block_at(5, (HEAD, 9), |numbers| vec![None; numbers.len()]), None);
    }
}
