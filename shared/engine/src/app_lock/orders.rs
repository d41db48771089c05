//! The lock on orders. Whoever changes the guardians needs nobody's approval, so every order but a stop asks.

use alloy_primitives::keccak256;
use keykin_api::{Step, Target};
use keykin_protocol::{account::AccountId, plan::Intent};
use keykin_words::say;

use super::{is_on, pass::guard_order};
use crate::{Engine, fault::Result, holder, store::KeptOrder};

/// A stop does not even read the lock, so no damage to the lock can hold one up.
pub fn allow(engine: &Engine, account: AccountId, safe_nonce: u64, intent: &Intent) -> Result<()> {
    let (reason, outcome) = match intent {
        Intent::Stop => return Ok(()),
        Intent::TurnOff => (say!("lock-to-turn-recovery-off"), "off".to_owned()),
        Intent::Enrol(commitment) => (say!("lock-to-enrol"), format!("enrol {commitment}")),
        Intent::HandOver(hand_over) => (say!("lock-to-hand-over"), format!("{hand_over:?}")),
        Intent::Protect(policy) => {
            (say!("lock-to-change-guardians"), format!("{} {:?}", policy.terms(), policy.secret))
        }
    };
    guard_order(engine, &reason, keccak256(format!("{account} {safe_nonce} {outcome}")))
}

pub fn allow_kept(engine: &Engine, id: &str) -> Result<()> {
    let KeptOrder { order, safe_nonce, .. } = holder::orders::kept(engine, id)?;
    allow(engine, order.account, safe_nonce, &order.intent)
}

fn allow_new(engine: &Engine, target: &Target, intent: impl FnOnce(AccountId) -> Result<Intent>) -> Result<()> {
    if !is_on(engine)? {
        return Ok(());
    }
    let state = engine.read(engine.resolve(target)?)?;
    allow(engine, state.id, state.safe_nonce, &intent(state.id)?)
}

/// A new list passes here. It meets the lock where it is committed to, since only then is its policy known.
pub fn allow_step(engine: &Engine, step: &Step) -> Result<()> {
    match step {
        Step::Order(id) => allow_kept(engine, id),
        Step::TurnOff(target) => allow_new(engine, target, |_| Ok(Intent::TurnOff)),
        Step::Enrol(target) => {
            allow_new(engine, target, |account| Ok(Intent::Enrol(engine.keys()?.enrolment_commitment(account))))
        }
        Step::MoveAccount(choice) => {
            allow_new(engine, &choice.target, |_| holder::moving::hand_over(engine, choice).map(Intent::HandOver))
        }
        _ => Ok(()),
    }
}
