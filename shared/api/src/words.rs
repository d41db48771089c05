/// A number with its English noun: "1 guardian", "3 guardians".
pub fn count(number: u64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// A length of time as people say it. It rounds down, so that nobody counts on time they do not have.
pub fn spoken_duration(seconds: u64) -> String {
    let (days, hours, minutes) = (seconds / 86_400, seconds / 3600 % 24, seconds / 60 % 60);
    match (days, hours, minutes) {
        (0, 0, 0) => "less than a minute".into(),
        (0, 0, _) => count(minutes, "minute"),
        (0, _, 0) => count(hours, "hour"),
        (0, _, _) => format!("{} {}", count(hours, "hour"), count(minutes, "minute")),
        (_, 0, _) => count(days, "day"),
        _ => format!("{} {}", count(days, "day"), count(hours, "hour")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn durations_round_down_to_two_units() {
        let spoken = [59, 60, 3600, 5400, 259_199, 259_200].map(spoken_duration);
        assert_eq!(
            spoken,
            ["less than a minute", "1 minute", "1 hour", "1 hour 30 minutes", "2 days 23 hours", "3 days"]
        );
    }
}
