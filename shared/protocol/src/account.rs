//! What the chain says about an account at one block.

use std::fmt;

use alloy_primitives::Address;
use serde::{Deserialize, Serialize};

use crate::{Refusal, scheme::Contract};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct AccountId {
    pub chain_id: u64,
    pub address: Address,
}

/// CAIP-10, which [`crate::address::parse`] reads back.
impl fmt::Display for AccountId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "eip155:{}:{}", self.chain_id, self.address)
    }
}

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
    pub fallback_handler: Option<Address>,
    /// Recovery contracts that are enabled.
    pub schemes: Vec<SchemeState>,
    /// Recovery contracts that are disabled but still hold guardians or a request for this account.
    pub dormant: Vec<SchemeState>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct SchemeState {
    pub contract: Contract,
    pub threshold: u64,
    /// In the contract's order.
    pub guardians: Vec<Address>,
    pub nonce: u64,
    pub pending: Option<Pending>,
}

/// A recovery whose window has started.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pending {
    pub new_owners: Vec<Address>,
    pub new_threshold: u64,
    pub approvals: u64,
    pub ready_at: u64,
}

impl SchemeState {
    /// A threshold of 0 means that there are no guardians, never that nobody need approve.
    pub fn has_guardians(&self) -> bool {
        self.threshold > 0 && !self.guardians.is_empty()
    }
}

impl AccountState {
    pub fn scheme(&self, contract: Address) -> Option<&SchemeState> {
        self.schemes.iter().find(|scheme| scheme.contract.address == contract)
    }

    /// The scheme that a new request goes through: one with a rival to replace, or else the quickest.
    pub fn recoverable(&self) -> Result<&SchemeState, Refusal> {
        let usable = self.schemes.iter().filter(|scheme| scheme.has_guardians());
        match usable.min_by_key(|scheme| (scheme.pending.is_none(), scheme.contract.window_seconds)) {
            Some(scheme) => Ok(scheme),
            None if self.dormant.is_empty() => Err(Refusal::NoGuardians),
            None => Err(Refusal::RecoveryOff),
        }
    }

    /// Every running recovery, the soonest first.
    pub fn pending(&self) -> Vec<(&SchemeState, &Pending)> {
        let mut all: Vec<_> =
            self.schemes.iter().filter_map(|scheme| Some((scheme, scheme.pending.as_ref()?))).collect();
        all.sort_by_key(|(_, pending)| pending.ready_at);
        all
    }

    pub fn differs_only_in_time(&self, other: &Self) -> bool {
        Self { time: other.time, ..self.clone() } == *other
    }

    /// Nothing is pending, not even in a disabled module.
    pub fn is_clear(&self) -> bool {
        self.schemes.iter().chain(&self.dormant).all(|scheme| scheme.pending.is_none())
    }

    pub fn has_guardian(&self, address: Address) -> bool {
        self.schemes.iter().any(|scheme| scheme.guardians.contains(&address))
    }

    /// Enabled modules that are not recovery contracts known to Keykin. Each can do anything with the account.
    pub fn unknown_modules(&self) -> impl Iterator<Item = Address> {
        self.modules.iter().copied().filter(|module| self.scheme(*module).is_none())
    }
}
