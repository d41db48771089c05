//! Lengths of time as people type them.

use crate::Refusal;

pub const HOUR: u64 = 3600;
pub const DAY: u64 = 24 * HOUR;

/// Seconds in `3d`, `48h`, `2 days` or `1w`. A bare number is refused: its unit would be a guess.
pub fn parse(text: &str) -> Result<u64, Refusal> {
    let text = text.trim().to_ascii_lowercase();
    let (number, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let unit = match unit.trim() {
        "s" | "sec" | "second" | "seconds" => Some(1),
        "m" | "min" | "minute" | "minutes" => Some(60),
        "h" | "hour" | "hours" => Some(HOUR),
        "d" | "day" | "days" => Some(DAY),
        "w" | "week" | "weeks" => Some(7 * DAY),
        _ => None,
    };
    number.parse::<u32>().ok().zip(unit).map(|(number, unit)| u64::from(number) * unit).ok_or_else(|| {
        Refusal::BadInput(
            "That is not a length of time. Write a whole number and a unit, like 3d, 48h or 2 weeks.".into(),
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_week_is_the_same() {
        for text in ["1w", "7d", " 7 Days ", "168h", "10080min", "604800s"] {
            assert_eq!(parse(text), Ok(604_800), "{text}");
        }
    }

    #[test]
    fn what_would_need_a_guess_is_refused() {
        for text in ["3", "", "d", "1.5d", "-3d", "3 months", "99999999999999999999d"] {
            assert!(parse(text).is_err(), "{text}");
        }
    }
}
