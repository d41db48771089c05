//! A clock that moves only when a test moves it, or when the engine sleeps.

use crate::base::prelude::*;

/// The Unix time at which every test begins.
pub const START: u64 = 1_800_000_000;

#[derive(Default)]
pub struct FakeClock(Mutex<Moment>);

impl FakeClock {
    pub fn advance(&self, seconds: u64) {
        self.sleep(Duration::from_secs(seconds));
    }
}

impl Clock for FakeClock {
    fn now(&self) -> u64 {
        START + self.moment().as_secs()
    }

    fn moment(&self) -> Moment {
        *lock(&self.0)
    }

    fn sleep(&self, length: Duration) {
        *lock(&self.0) += length;
    }
}
