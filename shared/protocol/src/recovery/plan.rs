//! What the holder's account does in one transaction, across all its schemes.

use alloy_primitives::{Address, B256};
use serde::{Deserialize, Serialize};

use super::account::{AccountState, SchemeState};
use super::tier::Tier;
use super::{consensus::Agreed, policy::Policy, stop::Undone, succession::HandOver};
use crate::evm::{Call, Creation, Published};
use crate::{base::Refusal, safe};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Intent {
    /// Cancels whatever is pending, in a disabled module too, and voids every approval given so far.
    Stop,
    /// Turns the guardians off, and leaves the heirs.
    TurnOff,
    TurnHeirsOff {
        with_guardians: bool,
    },
    /// Makes this the only list of its tier. The other tier stays as it is.
    Protect(Policy),
    /// Makes this commitment the account's identity anchor.
    Enrol(B256),
    HandOver(HandOver),
}

impl Intent {
    /// Heirs count, as guardians of the second tier.
    pub fn changes_guardians(&self) -> bool {
        matches!(self, Self::Protect(_) | Self::TurnOff | Self::TurnHeirsOff { .. })
    }

    /// The tiers in which nothing should be pending once the intent is carried out.
    pub fn stopped_tiers(&self) -> &'static [Tier] {
        match self {
            Self::Stop | Self::TurnHeirsOff { with_guardians: true } => &Tier::ALL,
            Self::TurnHeirsOff { with_guardians: false } => &[Tier::Heirs],
            Self::Protect(policy) if policy.tier().is_heirs() => &[Tier::Heirs],
            Self::TurnOff | Self::Protect(_) => &[Tier::Guardians],
            Self::Enrol(_) | Self::HandOver(_) => &[],
        }
    }

    /// Whether the intent ends every recovery and claim that is running now.
    pub fn stops_everything_in(&self, state: &AccountState) -> bool {
        let tiers = self.stopped_tiers();
        !tiers.is_empty() && state.pending().iter().all(|(scheme, _)| tiers.contains(&scheme.tier()))
    }
}

/// The account makes the creations, then the cancels, then the calls. A plan that gives power to an address can be
/// built only from what providers agree on.
#[derive(Debug, Clone, Default)]
pub struct Plan {
    pub(crate) creations: Vec<Creation>,
    /// The cancels depend on what is pending, which an attacker can change while owners are still signing.
    pub(crate) cancels: Vec<Call>,
    pub(crate) calls: Vec<Call>,
    /// Published contracts that a later recovery will rely on.
    pub(crate) needs: Vec<Published>,
    /// Whether this is only a part of a stop, which gives power to nobody.
    pub(crate) is_partial: bool,
    pub(crate) undone: Vec<Undone>,
}

impl Plan {
    /// The published contracts that the plan relies on, now or in a later recovery.
    pub fn needs(&self) -> Vec<Published> {
        // A batch is a delegatecall to MultiSendCallOnly, which then has all the Safe's power.
        let batcher = (self.all_calls().len() > 1).then_some(&safe::MULTI_SEND_CALL_ONLY);
        let for_creations = self.creations.iter().flat_map(|creation| &creation.needs);
        let mut needs = Vec::from_iter(batcher.into_iter().chain(&self.needs).chain(for_creations).copied());
        needs.sort_by_key(|contract| contract.address);
        needs.dedup();
        needs
    }

    /// Where the plan creates contracts.
    pub fn created(&self) -> impl Iterator<Item = Address> {
        self.creations.iter().map(|creation| creation.address)
    }

    /// Leaves out the creation of whatever exists already, which would revert.
    pub fn without_existing<E>(mut self, exists: impl Fn(Address) -> Result<bool, E>) -> Result<Self, E> {
        for creation in std::mem::take(&mut self.creations) {
            self.creations.extend((!exists(creation.address)?).then_some(creation));
        }
        Ok(self)
    }

    pub fn all_calls(&self) -> Vec<Call> {
        let creations = self.creations.iter().map(|creation| &creation.call);
        creations.chain(&self.cancels).chain(&self.calls).cloned().collect()
    }

    /// `target` is the state of the policy's contract, enabled or not.
    pub fn protect(state: &Agreed, target: &SchemeState, policy: &Policy) -> Result<Self, Refusal> {
        state.require_corroborated()?;
        policy.check(state)?;
        let contract = target.contract;
        let mut plan = Self::retire(state, &[policy.tier()], Some(contract.address));
        if !state.modules.contains(&contract.address) {
            plan.calls.push(safe::enable_module(state.id.address, contract.address));
        }
        // This includes a stop: a request may have matured while the contract was disabled.
        contract.scheme().configure(state, target, policy, &mut plan);
        Ok(plan)
    }

    pub fn turn_off(state: &Agreed, tiers: &[Tier]) -> Self {
        Self::retire(state, tiers, None)
    }

    /// Empties each scheme before disabling it: guardians left behind could still start a request there.
    fn retire(state: &AccountState, tiers: &[Tier], keep: Option<Address>) -> Self {
        let (mut modules, mut plan) = (state.modules.clone(), Self::default());
        for old in state
            .schemes
            .iter()
            .filter(|scheme| tiers.contains(&scheme.tier()) && Some(scheme.contract.address) != keep)
        {
            let address = old.contract.address;
            old.contract.scheme().empty(old, &mut plan);
            plan.calls.push(safe::disable_module(state.id.address, safe::unlink(&mut modules, address), address));
        }
        plan
    }
}
