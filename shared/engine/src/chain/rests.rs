//! Leaving a failing provider alone for a while. One that rests is still asked when no other answers.

use std::{
    collections::HashMap,
    sync::Mutex,
    time::{Duration, Instant},
};

use crate::engine::lock;

const LONGEST: Duration = Duration::from_secs(5 * 60);

/// For each address, its failures in a row and the end of its rest.
#[derive(Default)]
pub struct Rests(Mutex<HashMap<String, (u32, Instant)>>);

/// One that kept us waiting rests longer, so that it slows one step of a command and not each.
fn length(failures: u32, waited: Duration) -> Duration {
    Duration::from_secs(1 << failures.min(16)).max(5 * waited).min(LONGEST)
}

impl Rests {
    pub fn is_resting(&self, url: &str) -> bool {
        lock(&self.0).get(url).is_some_and(|(_, until)| Instant::now() < *until)
    }

    pub fn note_failure(&self, url: &str, waited: Duration) {
        let (mut all, now) = (lock(&self.0), Instant::now());
        let (failures, until) = all.entry(url.into()).or_insert((0, now));
        // Requests that fail together are one failure.
        *failures += u32::from(*until <= now);
        *until = (now + length(*failures, waited)).max(*until);
    }

    /// A rest that has begun runs out by itself, since the provider may be failing only some requests.
    pub fn note_success(&self, url: &str) {
        lock(&self.0).retain(|known, (_, until)| known != url || Instant::now() < *until);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rest_doubles_up_to_five_minutes() {
        assert_eq!([1, 2, 3, 9, 900].map(|failures| length(failures, Duration::ZERO).as_secs()), [2, 4, 8, 300, 300]);
        assert_eq!(length(1, Duration::from_secs(6)).as_secs(), 30);
    }
}
