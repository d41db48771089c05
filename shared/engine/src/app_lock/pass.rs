//! Getting past the lock: with a pass that was just earned, or with the phone's biometrics.

use std::{
    fmt,
    sync::Mutex,
    time::{Duration, Instant, SystemTime},
};

use alloy_primitives::B256;
use keykin_api::ErrorCode;
use keykin_words::say;

use super::stored::{self, Lock};
use crate::{
    Engine,
    engine::lock,
    fault::{Fault, Result, fail},
};

const LIFE: Duration = Duration::from_secs(120);
/// As long as a wallet's page stays open.
const ORDER_LIFE: Duration = Duration::from_secs(15 * 60);

type Check = dyn Fn(&str) -> std::result::Result<(), String> + Send + Sync;

pub struct Biometrics(pub Box<Check>);

impl fmt::Debug for Biometrics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Biometrics")
    }
}

struct Pass {
    lock: Lock,
    /// One clock stops while a laptop sleeps, and the other can be set back.
    given: (Instant, SystemTime),
}

impl Pass {
    fn opens(&self, lock: Lock, life: Duration, now: (Instant, SystemTime)) -> bool {
        self.lock == lock
            && now.0.duration_since(self.given.0) < life
            && now.1.duration_since(self.given.1).unwrap_or_default() < life
    }
}

fn now() -> (Instant, SystemTime) {
    (Instant::now(), SystemTime::now())
}

pub struct Gate {
    biometrics: Option<Biometrics>,
    pass: Mutex<Option<Pass>>,
    /// The last order that was let through, and when.
    order: Mutex<Option<(B256, Pass)>>,
}

impl Gate {
    pub fn new(biometrics: Option<Biometrics>) -> Self {
        Self { biometrics, pass: Mutex::new(None), order: Mutex::new(None) }
    }

    pub(super) fn has_biometrics(&self) -> bool {
        self.biometrics.is_some()
    }

    /// Does nothing where there are none.
    pub(super) fn try_biometrics(&self, reason: &str) -> Result<()> {
        self.biometrics.iter().try_for_each(|Biometrics(check)| check(reason)).map_err(|cause| {
            let cause = keykin_protocol::text::untrusted(&cause, 200);
            let message = say!("lock-unconfirmed", cause);
            Fault::new(ErrorCode::WrongAppLock, message)
        })
    }

    pub(super) fn admit(&self, past: Lock) {
        *lock(&self.pass) = Some(Pass { lock: past, given: now() });
    }
}

/// The pass is away while `work` runs, so two commands cannot share it. It comes back if `work` fails.
pub fn guard<T>(engine: &Engine, reason: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let (gate, Some(present)) = (&engine.gate, stored::read(engine)?.lock) else { return work() };
    let pass = lock(&gate.pass).take().filter(|pass| pass.opens(present, LIFE, now()));
    match pass {
        Some(pass) => work().inspect_err(|_| _ = lock(&gate.pass).get_or_insert(pass)),
        None if gate.has_biometrics() => gate.try_biometrics(reason).and_then(|()| work()),
        None => fail(ErrorCode::AppLocked, say!("lock-is-on")),
    }
}

/// An order can take several commands, and is asked about once. Its pass opens nothing else.
pub fn guard_order(engine: &Engine, reason: &str, order: B256) -> Result<()> {
    let (gate, Some(present)) = (&engine.gate, stored::read(engine)?.lock) else { return Ok(()) };
    let covers = |(allowed, pass): &(B256, Pass)| *allowed == order && pass.opens(present, ORDER_LIFE, now());
    if !lock(&gate.order).as_ref().is_some_and(covers) {
        guard(engine, reason, || Ok(()))?;
        *lock(&gate.order) = Some((order, Pass { lock: present, given: now() }));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pass_ends_after_two_minutes_by_either_clock() {
        let (lock, given) = (Lock::default(), now());
        let opens_after = |awake, by_the_wall| {
            let later = (given.0 + Duration::from_secs(awake), given.1 + Duration::from_secs(by_the_wall));
            Pass { lock, given }.opens(lock, LIFE, later)
        };
        assert_eq!([opens_after(119, 119), opens_after(120, 0), opens_after(0, 120)], [true, false, false]);
    }
}
