//! Lengths of time as people type them.

use keykin_words::say;

use super::{Refusal, code::digit, text};

pub const HOUR: u64 = 3600;
pub const DAY: u64 = 24 * HOUR;

/// A time as text, such as "2027-03-09 14:05 UTC".
pub fn moment(unix_seconds: u64) -> String {
    let at =
        i64::try_from(unix_seconds).ok().and_then(|seconds| time::OffsetDateTime::from_unix_timestamp(seconds).ok());
    at.map_or(unix_seconds.to_string(), |at| format!("{} {:02}:{:02} UTC", at.date(), at.hour(), at.minute()))
}

fn unit(word: &str) -> Option<u64> {
    Some(match word {
        "s" | "sec" | "secs" | "second" | "seconds" | "segundo" | "segundos" => 1,
        "m" | "min" | "mins" | "minute" | "minutes" | "minuto" | "minutos" => 60,
        "h" | "hr" | "hrs" | "hour" | "hours" | "hora" | "horas" => HOUR,
        "d" | "day" | "days" | "dia" | "dias" | "día" | "días" => DAY,
        "w" | "wk" | "wks" | "week" | "weeks" | "semana" | "semanas" => 7 * DAY,
        _ => return None,
    })
}

/// Adds up the parts of a length of time. Each unit must be smaller than the one before it.
fn total(mut rest: &str) -> Option<u64> {
    let (mut seconds, mut larger) = (0, u64::MAX);
    loop {
        let (number, after) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit())?);
        let (word, after) = after.split_at(after.find(|c: char| c.is_ascii_digit()).unwrap_or(after.len()));
        larger = unit(word.trim_matches([' ', ',']).trim_end_matches(" and").trim_end_matches(" y"))
            .filter(|unit| *unit < larger)?;
        (seconds, rest) = (seconds + u64::from(number.parse::<u32>().ok()?) * larger, after);
        if rest.is_empty() {
            return Some(seconds);
        }
    }
}

/// Seconds in `3d`, `48h`, `1w` or `2 days 12 hours`. A bare number is refused: its unit would be a guess.
pub fn parse(typed: &str) -> Result<u64, Refusal> {
    let plain = |c: char| digit(c).map_or(c.to_lowercase().next().unwrap_or(c), |digit| char::from(b'0' + digit));
    total(&text::untrusted(typed, usize::MAX).chars().map(plain).collect::<String>())
        .ok_or_else(|| Refusal::BadInput(say!("duration-unreadable")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_week_is_the_same() {
        for text in ["1w", "7d", " 7 Days ", "168h", "10080min", "604800s", "7 DÍAS", "6 dias y 24 horas", "1 semana"]
        {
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
