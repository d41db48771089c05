//! Getting past the lock: with a pass that was just earned, or with the phone's biometrics.

use keykin_protocol::recovery::plan::Intent;

use super::guesses::Guesses;
use super::stored::{self, Lock};
use crate::adapters::chain::forget_answers;
use crate::{account::prelude::*, base::config::Biometrics};

const PASS_LIFE: Duration = Duration::from_secs(120);
/// An order's pass lasts as long as a wallet's page stays open.
const ORDER_LIFE: Duration = Duration::from_secs(15 * 60);

pub struct Pass {
    lock: Lock,
    /// Both clocks are kept, since the monotonic one stops while a laptop sleeps and the date can be set back.
    given: (Moment, u64),
}

impl Pass {
    fn opens(&self, lock: Lock, life: Duration, now: (Moment, u64)) -> bool {
        self.lock == lock
            && now.0.saturating_sub(self.given.0) < life
            && now.1.saturating_sub(self.given.1) < life.as_secs()
    }
}

fn both_times(clock: &dyn Clock) -> (Moment, u64) {
    (clock.moment(), clock.now())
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

    pub fn has_biometrics(&self) -> bool {
        self.biometrics.is_some()
    }

    /// On a device with no biometrics this does nothing.
    pub fn try_biometrics(&self, reason: &str) -> Result<()> {
        let outcome = self.biometrics.iter().try_for_each(|Biometrics(check)| check(reason));
        forget_answers();
        outcome.map_err(|cause| {
            let cause = keykin_protocol::base::text::untrusted(&cause, 200);
            Fault::new(ErrorCode::WrongAppLock, say!("lock-unconfirmed", cause))
        })
    }

    pub fn grant_pass(&self, past: Lock, clock: &dyn Clock) {
        *lock(&self.pass) = Some(Pass { lock: past, given: both_times(clock) });
    }

    pub fn give_back(&self, pass: Option<Pass>) {
        let mut kept = lock(&self.pass);
        *kept = kept.take().or(pass);
    }
}

/// Gets past the lock, and gives the pass that this used up, if any.
pub fn take_pass(context: &Context, gate: &Gate, reason: &str) -> Result<Option<Pass>> {
    let Some(present) = stored::read(context)?.lock else { return Ok(None) };
    let pass = lock(&gate.pass).take().filter(|pass| pass.opens(present, PASS_LIFE, both_times(context.clock())));
    match pass {
        Some(pass) => Ok(Some(pass)),
        None if gate.has_biometrics() => gate.try_biometrics(reason).map(|()| None),
        None => fail(ErrorCode::AppLocked, say!("lock-passphrase-needed")),
    }
}

/// The pass is taken before `work` runs, so two commands cannot share it. It is put back if `work` fails.
pub fn guard<T>(context: &Context, gate: &Gate, reason: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let pass = take_pass(context, gate, reason)?;
    work().inspect_err(|_| gate.give_back(pass))
}

/// An order can take several commands, but the user passes the lock only once for it. That pass covers only this order.
/// A stop does not even read the lock, so no damage to the lock can hold one up.
pub fn guard_intent(
    context: &Context,
    gate: &Gate,
    account: AccountId,
    safe_nonce: u64,
    intent: &Intent,
) -> Result<()> {
    let (reason, outcome) = match intent {
        Intent::Stop => return Ok(()),
        Intent::TurnOff => (say!("lock-to-turn-recovery-off"), "off".to_owned()),
        Intent::TurnHeirsOff { .. } => (say!("lock-to-change-heirs"), format!("{intent:?}")),
        Intent::Enrol(commitment) => (say!("lock-to-change-anchor"), format!("enrol {commitment}")),
        Intent::HandOver(hand_over) => (say!("lock-to-hand-over"), format!("{hand_over:?}")),
        Intent::Protect(policy) => {
            let reason =
                if policy.tier().is_heirs() { say!("lock-to-change-heirs") } else { say!("lock-to-change-guardians") };
            (reason, format!("{} {:?}", policy.terms(), policy.secret))
        }
    };
    let Some(present) = stored::read(context)?.lock else { return Ok(()) };
    let order = keccak256(format!("{account} {safe_nonce} {outcome}"));
    let covers = |(allowed, pass): &(B256, Pass)| {
        *allowed == order && pass.opens(present, ORDER_LIFE, both_times(context.clock()))
    };
    if !lock(&gate.order).as_ref().is_some_and(covers) {
        guard(context, gate, &reason, || Ok(()))?;
        *lock(&gate.order) = Some((order, Pass { lock: present, given: both_times(context.clock()) }));
    }
    Ok(())
}

/// With the lock on, the guess is counted as wrong before `check` runs, so killing the program earns no free guess.
pub fn as_guess(context: &Context, check: impl FnOnce() -> Result<()>) -> Result<()> {
    if !stored::is_on(context)? {
        return check();
    }
    if let Some(left) = stored::change(context, |state| Ok(state.guesses.count(context.now())))? {
        let wait = spoken_duration(left.next_multiple_of(60));
        return fail(ErrorCode::WrongAppLock, say!("lock-too-many-tries", wait));
    }
    check()?;
    stored::change(context, |state| {
        state.guesses.wrong = state.guesses.wrong.saturating_sub(1);
        Ok(())
    })
}

pub fn reset_guesses(context: &Context) -> Result<()> {
    stored::change(context, |state| {
        state.guesses = Guesses::default();
        Ok(())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pass_ends_after_two_minutes_by_either_clock() {
        let (lock, given) = (Lock::default(), (Duration::ZERO, 1000));
        let opens_after = |monotonic, by_the_wall| {
            let later = (given.0 + Duration::from_secs(monotonic), given.1 + by_the_wall);
            Pass { lock, given }.opens(lock, PASS_LIFE, later)
        };
        assert_eq!([opens_after(119, 119), opens_after(120, 0), opens_after(0, 120)], [true, false, false]);
    }
}
