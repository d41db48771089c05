//! The lock on orders. Whoever changes the guardians needs nobody's approval, so every order but a stop asks.

use keykin_api::{Step, Target};
use keykin_protocol::recovery::plan::Intent;

use crate::account::app_lock::{self, Gate, is_on};
use crate::account::prelude::*;
use crate::roles::holder::{self, orders};

fn allow_new(
    context: &Context,
    gate: &Gate,
    target: &Target,
    intent: impl FnOnce(AccountId) -> Result<Intent>,
) -> Result<()> {
    if !is_on(context)? {
        return Ok(());
    }
    let state = context.read(context.resolve(target)?)?;
    app_lock::guard_intent(context, gate, state.id, state.safe_nonce, &intent(state.id)?)
}

/// A new list passes here. It meets the lock where it is committed to, since only then is its policy known.
pub fn allow_step(context: &Context, gate: &Gate, step: &Step) -> Result<()> {
    match step {
        Step::Order(id) => orders::guard_kept(context, gate, id),
        Step::TurnOff(target) => allow_new(context, gate, target, |_| Ok(Intent::TurnOff)),
        Step::Enrol(target) => {
            allow_new(context, gate, target, |account| Ok(Intent::Enrol(context.keys()?.enrolment_commitment(account))))
        }
        Step::MoveAccount(choice) => allow_new(context, gate, &choice.target, |_| {
            holder::moving::hand_over(context, choice).map(Intent::HandOver)
        }),
        _ => Ok(()),
    }
}
