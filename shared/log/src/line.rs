//! One line of the log: `TIME LEVEL PROGRAM/VERSION[PROCESS] TEXT`.

use std::process;
use std::time::{SystemTime, UNIX_EPOCH};

use tracing::Level;

use crate::{PROGRAM, VERSION};

/// Ends a line that follows skipped ones of its kind, and comes before their number.
pub const SKIPPED: &str = " skipped_before=";

pub fn compose(level: Level, text: &str) -> String {
    let program = PROGRAM.get().map_or("keykin", |program| program.name);
    format!("{} {:<5} {program}/{VERSION}[{}] {text}", now(), level.as_str(), process::id())
}

/// A line of the level `ERROR` or `WARN`, in its parts.
#[derive(Clone, Copy)]
pub struct Failure<'a> {
    pub time: &'a str,
    pub program: &'a str,
    pub process: &'a str,
    pub text: &'a str,
    /// How many failures the line stands for.
    pub count: u64,
}

impl<'a> Failure<'a> {
    /// Gives `None` for a line of any other `level`.
    pub fn parse(line: &'a str, level: Level) -> Option<Self> {
        let (time, rest) = line.split_once(' ')?;
        let (program, rest) = rest.strip_prefix(level.as_str())?.trim_start().split_once('[')?;
        let (process, text) = rest.split_once("] ")?;
        let (text, skipped) = text.rsplit_once(SKIPPED).unwrap_or((text, "0"));
        Some(Self { time, program, process, text, count: u64::from(skipped.parse::<u32>().ok()?) + 1 })
    }

    /// Whether this only passes up the error of `inner`: it has the same code, from a span further out.
    pub fn passes_up(&self, inner: &Self) -> bool {
        let parts = |text: &'a str| Some((text.rsplit_once(": ")?.0, text.split_once(" code=")?.1));
        parts(self.text).zip(parts(inner.text)).is_some_and(|((spans, code), (inner_spans, inner_code))| {
            code == inner_code && inner_spans.len() > spans.len() && inner_spans.starts_with(spans)
        })
    }
}

/// The time is in UTC, since a time zone would say where the user lives.
pub fn now() -> String {
    rfc_3339(SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_millis())
}

fn rfc_3339(unix_millis: u128) -> String {
    let (seconds, millis) = (unix_millis / 1000, unix_millis % 1000);
    // Howard Hinnant's `civil_from_days` counts in eras of 400 years, whose years begin in March.
    let days = seconds / 86_400 + 719_468;
    let day_of_era = days % 146_097;
    let year_of_era = (day_of_era - day_of_era / 1460 + day_of_era / 36_524 - day_of_era / 146_096) / 365;
    let day_of_year = day_of_era - (365 * year_of_era + year_of_era / 4 - year_of_era / 100);
    let months_since_march = (5 * day_of_year + 2) / 153;
    let (day, month) = (day_of_year - (153 * months_since_march + 2) / 5 + 1, (months_since_march + 2) % 12 + 1);
    let year = days / 146_097 * 400 + year_of_era + u128::from(month <= 2);
    let (hour, minute, second) = (seconds / 3600 % 24, seconds / 60 % 60, seconds % 60);
    format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}.{millis:03}Z")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_are_right_across_a_leap_day_and_a_new_year() {
        assert_eq!(
            [0, 1_709_251_199_999, 1_709_251_200_000, 1_798_761_600_007].map(rfc_3339),
            [
                "1970-01-01T00:00:00.000Z",
                "2024-02-29T23:59:59.999Z",
                "2024-03-01T00:00:00.000Z",
                "2027-01-01T00:00:00.007Z"
            ]
        );
    }
}
