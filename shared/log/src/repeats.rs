//! Limiting lines that repeat, so that a provider which fails at each poll does not push all else out of the file.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

const PERIOD: Duration = Duration::from_secs(60 * 60);
const LINES_PER_PERIOD: u64 = 10;

/// For each kind of line, when its period began and how many came in it. The kinds are few, since text is static.
#[derive(Default)]
pub struct Repeats(BTreeMap<String, (Instant, u64)>);

impl Repeats {
    /// Gives `None` if the line is to be skipped, or else how many of its kind were skipped just before it.
    pub fn admit(&mut self, text: &str, now: Instant) -> Option<u64> {
        // A count or a duration does not make a line new.
        let kind = text.replace(|c: char| c.is_ascii_digit(), "");
        let (began, count) = self.0.entry(kind).or_insert((now, 0));
        let mut skipped = 0;
        if now.duration_since(*began) >= PERIOD {
            (skipped, *began, *count) = (count.saturating_sub(LINES_PER_PERIOD), now, 0);
        }
        *count += 1;
        (*count <= LINES_PER_PERIOD).then_some(skipped)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_at_each_poll_is_written_ten_times_an_hour_and_hides_no_other() {
        let (mut repeats, start) = (Repeats::default(), Instant::now());
        let mut poll =
            |nth: u64| repeats.admit(&format!("Failed. attempt={nth}"), start + Duration::from_secs(12 * nth));
        assert_eq!((0..300).filter_map(&mut poll).collect::<Vec<_>>(), [0; 10]);
        assert_eq!([poll(300), poll(301)], [Some(290), Some(0)]);
        assert_eq!((302..600).filter_map(poll).count(), 8);
        assert_eq!(repeats.admit("Another failed.", start + PERIOD), Some(0));
    }
}
