//! What every plan needs before it becomes an order.

use keykin_protocol::recovery::plan::Plan;

use crate::account::prelude::*;

pub fn nothing_to_do(state: &AccountState) -> Fault {
    match (state.unknown_modules().next(), state.schemes.first()) {
        (_, Some(scheme)) if scheme.is_hidden() => Refusal::CardNeeded.into(),
        (_, Some(_)) => Fault::new(ErrorCode::NothingPending, say!("order-nothing-to-stop")),
        (Some(module), None) => Refusal::UnknownModule(module).into(),
        (None, None) => Fault::new(ErrorCode::RecoveryOff, say!("order-already-off")),
    }
}

/// Returns the plan, once the providers confirm the code that it relies on.
pub fn confirmed(chain: &Chain<'_>, plan: Plan) -> Result<Plan> {
    plan.needs().into_iter().try_for_each(|contract| chain.require(contract))?;
    plan.without_existing(|address| Ok(!chain.code(address)?.is_empty()))
}
