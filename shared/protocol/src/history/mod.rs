//! An account's record: what the chain shows, and what one device noted. docs/history.md describes the file.

mod calldata;
pub mod csv;
mod events;
mod file;
mod mark;
mod safe;
mod scheme;
mod search;
mod timeline;
mod verify;

use alloy_primitives::{Address, B256, Bytes};
use serde::{Deserialize, Serialize, Serializer};

pub use self::{
    events::{Filter, Log, Mined},
    file::{Author, Coverage, File, Link},
    mark::{Doubt, Mark, Subject, contract_calls},
    scheme::{clue_calls, clues},
    search::{Clue, Goal, LogReach, Obstacle, Reach, Search, Sighting, Step},
    timeline::Timeline,
    verify::{Flaw, MAX_FILE_BYTES, Received},
};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    #[default]
    AccountCreated,
    OwnersChanged,
    ModuleEnabled,
    ModuleDisabled,
    GuardiansChanged,
    ApprovalsVoided,
    Approval,
    RecoveryStarted,
    RecoveryReplaced,
    RecoveryCancelled,
    RecoveryFinished,
    /// A hub queued something that is not known to be an owner change.
    TransactionQueued,
    TransactionRun,
    AnchorRotated,
    // The rest are a device's own notes.
    RequestMade,
    RequestReceived,
    Approved,
    Declined,
    Warned,
    ApprovalReceived,
    WarningReceived,
    NotMe,
}

impl Kind {
    pub fn name(self) -> String {
        serde_json::json!(self).as_str().unwrap_or_default().into()
    }
}

/// An address that is written with its checksum.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub struct Key(pub Address);

impl Serialize for Key {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// The addresses in ascending order, since logs do not give a list's order.
pub fn keys(addresses: &[Address]) -> Vec<Key> {
    let mut keys: Vec<Key> = addresses.iter().copied().map(Key).collect();
    keys.sort();
    keys
}

/// One event or note. A note's hash covers its JSON, so a new field must be skipped when empty or old hashes change.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Entry {
    pub kind: Kind,
    pub time: u64,
    /// A device's own note has no transaction.
    pub transaction: Option<B256>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub block: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub contract: Option<Key>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub new_owners: Vec<Key>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub guardians: Vec<Key>,
    /// The threshold of the new owners, or else of the guardians.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub threshold: Option<u64>,
    /// How many approvals the module counted, including any that left no trace.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub approvals: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub guardian: Option<Key>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub digest: Option<B256>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub signature: Option<Bytes>,
    /// An approval in zero knowledge has this in place of the guardian and the signature.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nullifier: Option<B256>,
    /// What the identity anchor is rotated to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub commitment: Option<B256>,
    /// Whether the calldata names this approval, though no key signed it and no log confirms it.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub unproven: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub request: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// A note's place in the hash chain, counted from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub number: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub previous: Option<B256>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seal: Option<Bytes>,
}

impl Entry {
    pub fn of(kind: Kind, contract: Address) -> Self {
        Self { kind, contract: Some(Key(contract)), ..Self::default() }
    }

    pub fn giving_to(self, owners: &[Address], threshold: u64) -> Self {
        Self { new_owners: keys(owners), threshold: Some(threshold).filter(|_| !owners.is_empty()), ..self }
    }

    fn approval(contract: Address, guardian: Address, digest: Option<B256>, signature: Bytes) -> Self {
        let signature = Some(signature).filter(|signature| !signature.is_empty());
        Self { guardian: Some(Key(guardian)), digest, signature, ..Self::of(Kind::Approval, contract) }
    }

    /// An approval found in calldata, where whoever sends a transaction can write anything.
    fn claimed(contract: Address, guardian: Address, digest: B256, signature: Bytes) -> Self {
        let unproven = !crate::safe::signatures::is_by_key(guardian, digest, &signature);
        Self { unproven, ..Self::approval(contract, guardian, Some(digest), signature) }
    }

    fn list(contract: Address, guardians: &[Address], threshold: u64) -> Self {
        Self { guardians: keys(guardians), threshold: Some(threshold), ..Self::of(Kind::GuardiansChanged, contract) }
    }

    /// The key by which entries sort. Equal keys keep the chain's order, or the notes'.
    fn place(&self) -> (u64, bool) {
        (self.time, self.transaction.is_none())
    }
}
