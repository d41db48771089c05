//! Bursts of requests. A holder or a guardian is told once about a burst, and not about each request in it.

use crate::base::prelude::*;

/// When the latest burst began. That time identifies the burst in its alarms.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Burst(pub u64);

impl Burst {
    pub fn note_request(&mut self, now: u64) {
        if now.abs_diff(self.0) > keykin_protocol::base::duration::HOUR {
            self.0 = now;
        }
    }

    /// Begins a new burst. Its time differs from the last burst's, even within the same second.
    pub fn begin(&mut self, now: u64) {
        self.0 = now.max(self.0 + 1);
    }
}
