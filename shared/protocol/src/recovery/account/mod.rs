//! What the chain says about an account at one block.

mod read;

use alloy_primitives::{Address, B256};
use serde::{Deserialize, Serialize};

use super::identity::Anchor;
use super::scheme::hub::{Hub, queue::Queued};
use super::scheme::{Contract, zk::ZkCircle};
use super::tier::Tier;
use crate::base::Refusal;
use crate::base::providers::{Dispute, Lone};
use crate::evm::{AccountId, Call, Probe};
use crate::safe::guards::{self, Obstacle};
use crate::safe::owners::are_the_same;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct AccountState {
    pub id: AccountId,
    /// The block's time. Deadlines follow it, never the device's clock.
    pub time: u64,
    pub owners: Vec<Address>,
    pub owner_threshold: u64,
    pub safe_nonce: u64,
    /// Every enabled module, known or not, in the Safe's order.
    pub modules: Vec<Address>,
    pub guard: Option<Address>,
    /// Only Safe 1.5.0 has a module guard.
    #[serde(default)]
    pub module_guard: Option<Address>,
    pub fallback_handler: Option<Address>,
    /// Recovery contracts that are enabled.
    pub schemes: Vec<SchemeState>,
    /// Recovery contracts that are disabled but still hold guardians or a request for this account.
    pub dormant: Vec<SchemeState>,
    /// Enabled modules that act only on the present owners' signatures.
    #[serde(default)]
    pub obedient_modules: Vec<Address>,
    /// Whether it is an EIP-7702 account, whose own key keeps full power for ever.
    #[serde(default)]
    pub is_delegated: bool,
    /// The place in the network's list, from 0, of a provider that disagrees with this state.
    #[serde(default)]
    pub dissenter: Option<usize>,
    /// The provider that gave this state, if its side is no larger than the dissenter's.
    #[serde(default)]
    pub tied_with: Option<usize>,
    #[serde(default)]
    pub lone: Option<Lone>,
    /// Other owners that one provider shows, and their threshold. That provider is ahead, or one side is wrong.
    #[serde(default)]
    pub claimed_owners: Option<(Vec<Address>, u64)>,
    #[serde(default)]
    pub anchor: Option<Anchor>,
    #[serde(default)]
    pub release: Option<crate::safe::Release>,
    /// Hashes of the holder's credentials that a contract owner vouched for, when this device last asked the chain.
    #[serde(default)]
    pub vouchers: Vec<B256>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct SchemeState {
    pub contract: Contract,
    pub threshold: u64,
    /// The guardians, in the contract's order.
    pub guardians: Vec<Address>,
    pub nonce: u64,
    pub pending: Option<Pending>,
    /// What a hub has queued after `pending`.
    #[serde(default)]
    pub behind: Vec<Pending>,
    #[serde(default)]
    pub hub: Option<Hub>,
    /// With a zero-knowledge circle, `guardians` and `threshold` are its list's, or empty if this device lacks it.
    #[serde(default)]
    pub zk: Option<ZkCircle>,
}

/// A recovery whose window has started or, in a hub, anything else that was queued.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pending {
    pub new_owners: Vec<Address>,
    pub new_threshold: u64,
    pub approvals: u64,
    pub ready_at: u64,
    #[serde(default)]
    pub queued: Option<Queued>,
    /// What a hub's recovery rotates the identity anchor to.
    #[serde(default)]
    pub new_commitment: Option<B256>,
    /// The owner that it adds, if it is an honest claim in the heirs' queue.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub claimed_for: Option<Address>,
    /// Whether only one provider shows this recovery, and another does not.
    #[serde(default)]
    pub is_disputed: bool,
}

impl Pending {
    /// What a queued entry does, in words. Empty for a plain owner change. An entry with harm has no `new_owners`.
    pub fn harm(&self) -> &[String] {
        self.queued.as_ref().map_or(&[], |queued| &queued.harm)
    }

    pub fn is_hostile(&self) -> bool {
        !self.harm().is_empty()
    }
}

impl SchemeState {
    pub fn unused(contract: Contract) -> Self {
        Self { contract, threshold: 0, guardians: vec![], nonce: 0, pending: None, behind: vec![], hub: None, zk: None }
    }

    pub fn all_pending(&self) -> impl Iterator<Item = &Pending> {
        self.pending.iter().chain(&self.behind)
    }

    /// Whether somebody could start a recovery through this contract, even if this device does not know who.
    pub fn is_armed(&self) -> bool {
        self.has_guardians() || self.is_hidden()
    }

    /// Whether the contract holds anything that would count if it were enabled.
    pub fn is_in_use(&self) -> bool {
        self.is_armed() || self.pending.is_some() || self.has_queued_entries()
    }

    /// Refuses, with the reason, if this device cannot make or approve a request through this contract.
    pub fn takes_requests(&self) -> Result<(), Refusal> {
        match self.circle() {
            _ if self.lacks_card() => Err(Refusal::list_hidden(self.tier().is_heirs())),
            _ if !self.has_guardians() && self.tier().is_heirs() => Err(Refusal::NoHeirs),
            _ if !self.has_guardians() => Err(Refusal::NoGuardians),
            None if self.is_made_elsewhere() => Err(Refusal::MadeElsewhere),
            _ => Ok(()),
        }
    }

    /// Whether more approvals can replace a running recovery. Pooled approvals count as one, so they never can.
    pub fn can_replace(&self) -> bool {
        self.contract.scheme().can_replace() && !self.pools_approvals()
    }

    /// Whether enough guardians are left to replace what is pending, which takes one more approval than it has.
    pub fn can_be_outvoted(&self) -> bool {
        self.can_replace() && crate::recovery::quorum::needed(self) <= self.guardians.len() as u64
    }

    /// A threshold of 0 means that there are no guardians, never that nobody need approve.
    pub fn has_guardians(&self) -> bool {
        self.threshold > 0 && !self.guardians.is_empty()
    }
}

impl AccountState {
    pub fn scheme(&self, contract: Address) -> Option<&SchemeState> {
        self.schemes.iter().find(|scheme| scheme.contract.address == contract)
    }

    /// The scheme for a new request: one whose pending recovery can be replaced, or else the quickest with none.
    pub fn recoverable(&self) -> Result<&SchemeState, Refusal> {
        let rank = |scheme: &&SchemeState| {
            let is_blocked = scheme.pending.is_some() && !scheme.can_replace();
            (scheme.takes_requests().is_err(), is_blocked, scheme.pending.is_none(), scheme.contract.window_seconds)
        };
        match self.schemes_of(Tier::Guardians).filter(|scheme| scheme.is_armed()).min_by_key(rank) {
            Some(scheme) => scheme.takes_requests().map(|()| scheme),
            None if self.dormant.is_empty() => Err(Refusal::NoGuardians),
            None => Err(Refusal::RecoveryOff),
        }
    }

    /// Every running recovery, the soonest first.
    pub fn pending(&self) -> Vec<(&SchemeState, &Pending)> {
        let mut all: Vec<_> =
            self.schemes.iter().flat_map(|scheme| scheme.all_pending().map(move |one| (scheme, one))).collect();
        all.sort_by_key(|(_, pending)| pending.ready_at);
        all
    }

    pub fn obstacles(&self) -> Vec<Obstacle> {
        let hub_guards = self.schemes.iter().filter_map(SchemeState::guard);
        let signatures = (self.owner_threshold > 1).then_some(Obstacle::Signatures(self.owner_threshold));
        let own = [self.guard.map(Obstacle::Guard), self.module_guard.map(Obstacle::ModuleGuard)];
        own.into_iter().flatten().chain(hub_guards.map(Obstacle::HubGuard)).chain(signatures).collect()
    }

    /// Asks the account's guard about these calls, before any owner has signed. Only a revert is a refusal.
    pub fn guard_probe(&self, calls: &[Call]) -> Option<Probe> {
        Some(guards::probe(self.id.address, self.guard?, *self.owners.first()?, calls))
    }

    pub fn dispute(&self) -> Option<Dispute> {
        self.dissenter.map(|dissenter| Dispute { dissenter, tied_with: self.tied_with })
    }

    pub fn differs_only_in_time(&self, other: &Self) -> bool {
        Self { time: other.time, ..self.clone() } == *other
    }

    /// Whether nothing is pending, not even in a disabled module.
    pub fn is_clear(&self) -> bool {
        self.schemes.iter().chain(&self.dormant).all(|scheme| scheme.pending.is_none())
    }

    pub fn is_owned_by(&self, owners: &[Address], threshold: u64) -> bool {
        self.owner_threshold == threshold && are_the_same(&self.owners, owners)
    }

    /// An heir counts, as a guardian of the second tier. [`Self::is_on`] tells the two apart.
    pub fn has_guardian(&self, address: Address) -> bool {
        self.schemes.iter().any(|scheme| scheme.guardians.contains(&address))
    }

    /// Enabled modules that are not recovery contracts known to Keykin. Each can do anything with the account.
    pub fn unknown_modules(&self) -> impl Iterator<Item = Address> {
        self.modules
            .iter()
            .copied()
            .filter(|module| self.scheme(*module).is_none() && !self.obedient_modules.contains(module))
    }
}
