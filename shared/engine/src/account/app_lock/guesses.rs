//! Slowing wrong guesses: five in a row are free, then the wait is a minute and doubles up to an hour.

use crate::base::prelude::*;

const FREE: u32 = 5;
const FIRST_WAIT: u64 = 60;
const LONGEST_WAIT: u64 = 3600;

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Guesses {
    pub(super) wrong: u32,
    last_at: u64,
}

impl Guesses {
    /// Counts one more guess, or gives the seconds still to wait.
    pub(super) fn count(&mut self, now: u64) -> Option<u64> {
        // A clock that was once wrong must not lock its owner out for years.
        self.last_at = self.last_at.min(now);
        let wait = self.wrong.checked_sub(FREE).map_or(0, |over| (FIRST_WAIT << over.min(8)).min(LONGEST_WAIT));
        let left = (self.last_at + wait).saturating_sub(now);
        if left == 0 {
            *self = Self { wrong: self.wrong.saturating_add(1), last_at: now };
        }
        (left > 0).then_some(left)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn five_guesses_are_free_and_then_the_wait_doubles_up_to_an_hour() {
        let (mut guesses, mut clock) = (Guesses::default(), 1_000_000);
        let waits = [(); 13].map(|()| {
            let wait = guesses.count(clock).inspect(|wait| assert_eq!(guesses.count(clock + wait), None));
            clock += wait.unwrap_or(0);
            wait.unwrap_or(0) / 60
        });
        assert_eq!(waits, [0, 0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 60, 60]);
        assert_eq!([guesses.count(5), guesses.count(3605)], [Some(3600), None]);
    }
}
