//! What the holder's account does in one transaction, across all its schemes.

use alloy_primitives::{Address, B256};
use serde::{Deserialize, Serialize};

use crate::{
    Refusal,
    account::{AccountState, SchemeState},
    policy::Policy,
    safe::{self, Call, Creation, Published, SENTINEL},
};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Intent {
    /// Cancels whatever is pending, in a disabled module too, and voids every approval given so far.
    Stop,
    TurnOff,
    /// Makes this the account's only way of recovery.
    Protect(Policy),
    /// Makes this commitment the account's identity anchor.
    Enrol(B256),
}

impl Intent {
    /// Whether nothing should be pending after it.
    pub fn stops_recoveries(&self) -> bool {
        !matches!(self, Self::Enrol(_))
    }
}

/// The account makes the creations, then the cancels, then the calls.
#[derive(Debug, Default)]
pub struct Plan {
    /// Leave out those that exist already.
    pub creations: Vec<Creation>,
    /// These depend on what is pending, which an attacker can change while owners are still signing.
    pub cancels: Vec<Call>,
    pub calls: Vec<Call>,
    /// Published contracts that a later recovery will rely on.
    pub needs: Vec<Published>,
}

impl Plan {
    pub fn all_calls(&self) -> Vec<Call> {
        let creations = self.creations.iter().map(|creation| &creation.call);
        creations.chain(&self.cancels).chain(&self.calls).cloned().collect()
    }

    /// `target` is the state of the policy's contract, enabled or not.
    pub fn protect(state: &AccountState, target: &SchemeState, policy: &Policy) -> Result<Self, Refusal> {
        policy.check(state)?;
        let contract = target.contract;
        let mut plan = Self::retire(state, Some(contract.address));
        if !state.modules.contains(&contract.address) {
            plan.calls.push(safe::enable_module(state.id.address, contract.address));
        }
        // This includes a stop: a request may have matured while the contract was disabled.
        contract.scheme().configure(state, target, policy, &mut plan);
        Ok(plan)
    }

    pub fn stop(state: &AccountState) -> Self {
        let (account, mut modules, mut plan) = (state.id.address, state.modules.clone(), Self::default());
        for scheme in &state.schemes {
            let address = scheme.contract.address;
            scheme.contract.scheme().stop(state, scheme, &mut plan);
            // Only its controller can drop what such a hub has queued, but the account can cut it off.
            if scheme.pending.is_some() && scheme.hub.as_ref().is_some_and(|hub| hub.controller.is_some()) {
                plan.calls.push(safe::disable_module(account, safe::unlink(&mut modules, address), address));
            }
        }
        // A module may listen to the account only while it is enabled.
        for sleeping in state.dormant.iter().filter(|scheme| scheme.pending.is_some()) {
            plan.calls.push(safe::enable_module(account, sleeping.contract.address));
            sleeping.contract.scheme().stop(state, sleeping, &mut plan);
            plan.calls.push(safe::disable_module(account, SENTINEL, sleeping.contract.address));
        }
        plan
    }

    pub fn turn_off(state: &AccountState) -> Self {
        Self::retire(state, None)
    }

    /// Empties each scheme before disabling it: guardians left behind could still start a request there.
    fn retire(state: &AccountState, keep: Option<Address>) -> Self {
        let (mut modules, mut plan) = (state.modules.clone(), Self::default());
        for old in state.schemes.iter().filter(|scheme| Some(scheme.contract.address) != keep) {
            let address = old.contract.address;
            old.contract.scheme().empty(old, &mut plan);
            plan.calls.push(safe::disable_module(state.id.address, safe::unlink(&mut modules, address), address));
        }
        plan
    }
}
