//! What is stored about the requests that this device made, or was asked to pay for.

use keykin_protocol::message::Errand;
use keykin_protocol::recovery::{ending::Cause, quorum::Approvals, set::RequestSet};

use crate::base::prelude::*;

records! {
    Recovery: "recovery", |recovery| id_of(recovery.proposal.fingerprint());
    KeptPaymentRequest: "errand", |kept| id_of(kept.0.proposal.fingerprint());
    OwnSet: "own_set", |own| id_of(own.set.hash());
}

/// A request that this device made.
#[derive(Serialize, Deserialize)]
pub struct Recovery {
    pub proposal: Proposal,
    pub digest: B256,
    /// The code is kept because it is slow to compute.
    pub call_code: String,
    pub typed_data: serde_json::Value,
    pub approvals: Approvals,
    /// The guardians' names, as they gave them.
    pub names: BTreeMap<Address, String>,
    /// The new owners of other requests that guardians approved.
    pub conflicts: BTreeMap<Address, Vec<Address>>,
    pub ended: Option<Stage>,
    pub dismissed: bool,
    #[serde(default)]
    pub declined_by: BTreeSet<Address>,
    /// Guardians who approved by a transaction of their own, when the chain was last read.
    #[serde(default)]
    pub on_chain: BTreeSet<Address>,
    /// For each guardian that is a Safe, its owners' signatures so far.
    #[serde(default)]
    pub owner_signatures: BTreeMap<Address, Approvals>,
    #[serde(default)]
    pub asked_at: u64,
    /// The key to which guardians seal the fee reserve. An older request may have none, and its link then stays as is.
    #[serde(default)]
    pub reserve_to: Option<B256>,
    /// The account's owners when the request was made. A stored request may have none.
    #[serde(default)]
    pub owners_then: Vec<Address>,
    /// Why the request ended, as seen on chain.
    #[serde(default)]
    pub cause: Option<Cause>,
    /// The set that it was last asked for in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub set: Option<RequestSet>,
}

/// Requests that this device made as one.
#[derive(Serialize, Deserialize)]
pub struct OwnSet {
    pub set: RequestSet,
    /// The requests' ids, in the order in which their accounts were named.
    pub requests: Vec<String>,
    /// The code is slow to compute, and sealing again would give another link.
    pub call_code: String,
    pub link: String,
}

impl Recovery {
    pub fn is_live(&self) -> bool {
        self.ended.is_none() && !self.dismissed
    }

    /// The digests that its request carries.
    pub fn set_digests(&self) -> Vec<B256> {
        self.set.iter().flat_map(RequestSet::digests).copied().collect()
    }

    pub fn has_approval(&self, guardian: &Address) -> bool {
        self.approvals.contains_key(guardian) || self.on_chain.contains(guardian)
    }
}

#[derive(Serialize, Deserialize)]
pub struct KeptPaymentRequest(pub Errand);
