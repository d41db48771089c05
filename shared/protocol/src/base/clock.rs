//! Judging a device's clock by the newest blocks that its providers show.

/// This is far longer than the time between two blocks, and less than the drift that relays accept.
const TOLERANCE: u64 = 5 * 60;

#[derive(Debug, PartialEq, Eq)]
pub enum Drift {
    None,
    Behind(u64),
    /// The clock is ahead, or else every provider has stalled, which looks the same.
    Ahead(u64),
}

/// The block nearest to `now` counts, so one provider that has stalled or lies does not fault a good clock.
pub fn drift(now: u64, block_times: impl IntoIterator<Item = u64>) -> Option<Drift> {
    let nearest = block_times.into_iter().min_by_key(|time| time.abs_diff(now))?;
    Some(match nearest.abs_diff(now) {
        0..=TOLERANCE => Drift::None,
        gap if nearest > now => Drift::Behind(gap),
        gap => Drift::Ahead(gap),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_block_near_the_clock_clears_it_and_none_at_all_says_nothing() {
        assert_eq!(drift(1000, []), None);
        assert_eq!(drift(1000, [5, 700, 9000]), Some(Drift::None));
        assert_eq!(drift(1000, [5, 699]), Some(Drift::Ahead(301)));
        assert_eq!(drift(1000, [1301, 9000]), Some(Drift::Behind(301)));
    }
}
