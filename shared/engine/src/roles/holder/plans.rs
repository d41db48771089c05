//! What every plan needs before it becomes an order.

use keykin_protocol::recovery::{consensus::Agreed, plan::Intent};
use keykin_protocol::recovery::{order::CheckedOrder, plan::Plan};

use crate::account::prelude::*;

pub fn nothing_to_do(state: &AccountState) -> Fault {
    match (state.unknown_modules().next(), state.schemes.first()) {
        (_, Some(scheme)) if scheme.is_hidden() => Refusal::list_hidden(scheme.tier().is_heirs()).into(),
        (_, Some(_)) => Fault::new(ErrorCode::NothingPending, say!("order-nothing-to-stop")),
        (Some(module), None) => Refusal::UnknownModule(module).into(),
        (None, None) => Fault::new(ErrorCode::RecoveryOff, say!("order-already-off")),
    }
}

/// Refuses if the tiers are off already, whatever the other tier has.
pub fn turn_off(state: &Agreed, intent: &Intent) -> Result<Plan> {
    let (tiers, mut own) = (intent.stopped_tiers(), AccountState::clone(state));
    own.modules.retain(|module| state.scheme(*module).is_none_or(|scheme| tiers.contains(&scheme.tier())));
    own.keep_tiers(tiers);
    match tiers {
        _ if !own.schemes.is_empty() => Ok(Plan::turn_off(state, tiers)),
        [Tier::Heirs] => Err(Refusal::NoHeirs.into()),
        _ => Err(nothing_to_do(&own)),
    }
}

/// Adds this device's signature to an order.
pub fn sign(chain: &Chain<'_>, state: &AccountState, order: &mut CheckedOrder, keys: &Keys) -> Result<()> {
    let (device, unsigned) = (keys.owner_address(), order.execution_by(keys.owner_address()));
    order.add(&keys.sign_order(order)?)?;
    // A guard sees the signatures, so with one the signed order may cost anything.
    if let (Ok(unsigned), Ok(signed), None) = (unsigned, order.execution_by(device), state.guard) {
        chain.carry_price_over(device, &unsigned, &signed);
    }
    Ok(())
}

/// Returns the plan, once the providers confirm the code that it relies on.
pub fn confirmed(chain: &Chain<'_>, plan: Plan) -> Result<Plan> {
    chain.expect_code(plan.needs().iter().map(|contract| contract.address).chain(plan.created()));
    plan.needs().into_iter().try_for_each(|contract| chain.require(contract))?;
    plan.without_existing(|address| Ok(!chain.code(address)?.is_empty()))
}
