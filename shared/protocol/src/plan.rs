//! What the holder's account does in one transaction, across all its schemes.

use alloy_primitives::Address;

use crate::{
    Refusal,
    account::{AccountState, SchemeState},
    policy::Policy,
    safe::{self, Call},
};

/// Makes `policy` the account's only way of recovery. `target` is the state of the policy's contract, enabled or not.
pub fn protect(state: &AccountState, target: &SchemeState, policy: &Policy) -> Result<Vec<Call>, Refusal> {
    policy.check(state)?;
    let (account, contract) = (state.id.address, target.contract);
    let mut calls = retire(state, Some(contract.address));
    if !state.modules.contains(&contract.address) {
        calls.push(safe::enable_module(account, contract.address));
    }
    // A request may have matured while the contract was disabled, and a change of list voids no approval by itself.
    calls.extend(contract.scheme().stop(target));
    calls.extend(contract.scheme().configure(target, &policy.guardians, policy.threshold));
    Ok(calls)
}

/// Cancels whatever is pending, in a disabled module too, and voids every approval given so far.
pub fn stop(state: &AccountState) -> Vec<Call> {
    let sleeping = state.dormant.iter().filter(|scheme| scheme.pending.is_some());
    state.schemes.iter().chain(sleeping).flat_map(|scheme| scheme.contract.scheme().stop(scheme)).collect()
}

pub fn turn_off(state: &AccountState) -> Vec<Call> {
    retire(state, None)
}

/// Empties each scheme before disabling it: guardians left behind could still start a request there.
fn retire(state: &AccountState, keep: Option<Address>) -> Vec<Call> {
    let mut modules = state.modules.clone();
    let mut calls = Vec::new();
    for old in state.schemes.iter().filter(|scheme| Some(scheme.contract.address) != keep) {
        let (scheme, address) = (old.contract.scheme(), old.contract.address);
        calls.extend(scheme.stop(old));
        calls.extend(scheme.configure(old, &[], 0));
        calls.push(safe::disable_module(state.id.address, safe::unlink(&mut modules, address), address));
    }
    calls
}
