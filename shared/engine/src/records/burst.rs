//! Runs of requests, which a holder and a guardian are each told of once.

use crate::base::prelude::*;

/// When the latest run of requests began. A run is told of once, however long it is.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Burst(pub u64);

impl Burst {
    pub fn note_request(&mut self, now: u64) {
        if now.abs_diff(self.0) > keykin_protocol::base::duration::HOUR {
            self.0 = now;
        }
    }

    /// Begins a new run. Its time differs from the last one's, even within the same second.
    pub fn begin(&mut self, now: u64) {
        self.0 = now.max(self.0 + 1);
    }
}
