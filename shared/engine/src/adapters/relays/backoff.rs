//! Leaving a failing relay alone, for longer each time.

use url::Url;

use super::transport::Gap;
use crate::adapters::internet::{Route, RouteFault, is_loopback};
use crate::adapters::keys::random;
use crate::base::prelude::*;

/// The first wait after a failure, which doubles with each further one, and the longest. Both are in seconds.
#[derive(Clone, Copy)]
pub struct Schedule {
    pub first: u64,
    pub longest: u64,
}

impl Schedule {
    /// Up to half is added at random, so that the devices that a relay turned away do not all come back at once.
    pub fn wait_after(self, failures: u32) -> u64 {
        let plain = (self.first << failures.saturating_sub(1).min(16)).min(self.longest);
        plain + random().map_or(0, u64::from_be_bytes) % (plain / 2 + 1)
    }

    pub fn longest_wait(self) -> u64 {
        self.longest + self.longest / 2
    }
}

/// The cause is often this device's own network, so mail must come back within a minute of its return.
pub(super) const UNREACHABLE: Schedule = Schedule { first: 5, longest: 40 };
/// A relay that keeps us waiting should slow one step of a round, and not each.
pub(super) const HANGING: Schedule = Schedule { first: 40, longest: 40 };
pub(super) const REFUSING: Schedule = Schedule { first: 15, longest: 200 };
/// What is sent may be a warning. Its pace is kept above the port, which knows what is urgent.
pub(super) const REFUSING_TO_TAKE: Schedule = Schedule { first: 3, longest: 20 };

/// Whether this relay runs on this machine. Such a relay bans nobody, so it is spared only when it asks to be.
pub fn is_local(url: &str) -> bool {
    Url::parse(url).is_ok_and(|url| url.scheme() == "ws" && url.host_str().is_some_and(is_loopback))
}

#[derive(Default)]
pub(super) struct Backoff {
    failures: u32,
    /// When the wait ends, and what it is for.
    wait: Option<(Moment, Gap)>,
    route: Option<Result<Route, RouteFault>>,
}

impl Backoff {
    /// Forgets what went wrong by any other route than this one, as after a change of the proxy setting.
    pub fn on(&mut self, route: Result<Route, RouteFault>) -> &mut Self {
        if self.route.as_ref() != Some(&route) {
            *self = Self { route: Some(route), ..Self::default() };
        }
        self
    }

    pub fn clear(&mut self) {
        (self.failures, self.wait) = (0, None);
    }

    /// Fails with the last cause for as long as the relay is to be left alone.
    pub fn check(&self, clock: &dyn Clock) -> Result<(), Gap> {
        self.wait.filter(|(until, _)| clock.moment() < *until).map_or(Ok(()), |(_, gap)| Err(gap))
    }

    /// Attempts that fail together count as one.
    pub fn fail(&mut self, clock: &dyn Clock, gap: Gap, schedule: Schedule) {
        if self.check(clock).is_ok() {
            self.failures += 1;
            self.wait = Some((clock.moment() + Duration::from_secs(schedule.wait_after(self.failures)), gap));
        }
    }

    /// Notes how a request ended. Only a refusal starts a wait here, since the dialling has a backoff of its own.
    pub fn note_answer(&mut self, clock: &dyn Clock, url: &str, gap: Option<Gap>) {
        match gap {
            Some(gap) if gap == Gap::Limited || gap.is_refusal() && !is_local(url) => self.fail(clock, gap, REFUSING),
            Some(_) => {}
            None => self.clear(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::FakeClock;

    #[test]
    fn a_relay_that_keeps_refusing_is_left_alone_for_longer_each_time_and_never_for_a_fixed_time() {
        let (clock, mut backoff) = (FakeClock::default(), Backoff::default());
        let mut wait_after = |gap| {
            // The second stands for another request of the same round.
            (0..2).for_each(|_| backoff.note_answer(&clock, "wss://relay.example", gap));
            (0..).find(|_| backoff.check(&clock).inspect_err(|_| clock.advance(1)).is_ok()).unwrap()
        };
        for least in [15, 30, 60, 120, 200] {
            assert!((least..=least * 3 / 2).contains(&wait_after(Some(Gap::Limited))), "{least}");
        }
        assert!(BTreeSet::from_iter((0..20).map(|_| wait_after(Some(Gap::Refused)))).len() > 1);
        assert_eq!(wait_after(None), 0);
        assert!(wait_after(Some(Gap::Refused)) < 30);
    }
}
