//! Judging a device's clock by the newest blocks that its providers show.

/// The drift that is ignored. It is far longer than the time between two blocks, and less than relays accept.
const TOLERANCE: u64 = 5 * 60;

#[derive(Debug, PartialEq, Eq)]
pub enum Drift {
    None,
    Behind(u64),
    /// The clock is ahead, or else every provider has stalled, which looks the same.
    Ahead(u64),
}

/// Compares `now` with the nearest block time, so one provider that stalls or lies cannot make a good clock look wrong.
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
