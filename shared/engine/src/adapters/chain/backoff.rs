//! Leaving a failing provider alone for a while. One that is backed off is still asked when no other answers.

use crate::base::prelude::*;

const LONGEST: Duration = Duration::from_secs(5 * 60);

/// For each provider's URL, the number of failures in a row and the end of its backoff.
#[derive(Default)]
pub struct Backoff(Mutex<HashMap<String, (u32, Moment)>>);

/// A provider that kept us waiting is left alone longer, so that it slows one step of a command and not each.
fn length(failures: u32, waited: Duration) -> Duration {
    Duration::from_secs(1 << failures.min(16)).max(5 * waited).min(LONGEST)
}

impl Backoff {
    pub fn is_backed_off(&self, url: &str, now: Moment) -> bool {
        lock(&self.0).get(url).is_some_and(|(_, until)| now < *until)
    }

    pub fn note_failure(&self, url: &str, began: Moment, now: Moment) {
        let mut all = lock(&self.0);
        let (failures, until) = all.entry(url.into()).or_insert((0, now));
        // Requests that fail together are one failure.
        *failures += u32::from(*until <= now);
        *until = (now + length(*failures, now.saturating_sub(began))).max(*until);
        debug!("A provider is left alone for a while.", failures = *failures);
    }

    /// A success does not cut a running backoff short, since the provider may be failing only some requests.
    pub fn note_success(&self, url: &str, now: Moment) {
        lock(&self.0).retain(|known, (_, until)| known != url || now < *until);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_backoff_doubles_up_to_five_minutes() {
        assert_eq!([1, 2, 3, 9, 900].map(|failures| length(failures, Duration::ZERO).as_secs()), [2, 4, 8, 300, 300]);
        assert_eq!(length(1, Duration::from_secs(6)).as_secs(), 30);
    }
}
