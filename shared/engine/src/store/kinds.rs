//! What is stored. These are JSON inside their encryption: a new field needs `#[serde(default)]`.

use std::collections::{BTreeMap, BTreeSet};

use alloy_primitives::{Address, B256};
use keykin_protocol::{
    account::{AccountId, AccountState},
    ending::Cause,
    identity::Anchor,
    message::{Acceptance, Hello, HolderCredential, Invitation, NotMe, Signed},
    proposal::{Proposal, Stage},
    quorum::Approvals,
};
use serde::{Deserialize, Serialize};

use super::records::Record;
use crate::{present::id_of, reading::now};

macro_rules! records {
    ($($type:ident: $kind:literal, |$record:pat_param| $key:expr;)*) => {$(
        impl Record for $type {
            const KIND: &'static str = $kind;

            fn key(&self) -> String {
                let $record = self;
                $key
            }
        }
    )*};
}

records! {
    Profile: "profile", |_| String::new();
    LastSeen: "last_seen", |seen| seen.state.id.to_string();
    Held: "held", |held| held.account.to_string();
    SentInvitation: "sent_invitation", |sent| id_of(sent.invitation.digest());
    ReceivedAcceptance: "acceptance", |received| id_of(received.acceptance.digest());
    Denials: "denials", |denials| denials.account.to_string();
    Recovery: "recovery", |recovery| id_of(recovery.proposal.fingerprint());
}

#[derive(Default, Serialize, Deserialize)]
pub struct Profile {
    pub name: String,
    pub backed_up: bool,
    /// This device's ntfy topic.
    #[serde(default)]
    pub push: Option<String>,
    #[serde(default)]
    pub starts_at_login: bool,
}

#[derive(Serialize, Deserialize)]
pub struct LastSeen {
    pub state: AccountState,
    /// By the device's clock.
    pub checked_at: u64,
}

/// An account that this device holds or watches.
#[derive(Serialize, Deserialize)]
pub struct Held {
    pub account: AccountId,
    /// People who were confirmed or named. Whether they are on the list is the chain's to say.
    pub members: Vec<Member>,
    pub alerts: Vec<Alert>,
    /// Those already applied, so that an old one cannot unseat a guardian who came back.
    pub resignations: Vec<B256>,
    /// What the guardians were last told about reaching this device.
    #[serde(default)]
    pub hello: Option<Signed<Hello>>,
    /// From an owner in another wallet.
    #[serde(default)]
    pub vouched: Option<HolderCredential>,
    /// The identity anchor that the last recovery left as it was.
    #[serde(default)]
    pub unrotated: Option<Anchor>,
    #[serde(default)]
    pub burst: Burst,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Member {
    pub address: Address,
    pub name: Option<String>,
    /// Known for those who were confirmed by pairing code.
    pub mailbox: Option<B256>,
    pub resigned: bool,
    #[serde(default)]
    pub is_service: bool,
    #[serde(default)]
    pub response_seconds: Option<u64>,
    /// From their acceptance.
    #[serde(default)]
    pub commitment: Option<B256>,
}

/// A request for a held account that came to the holder's notice.
#[derive(Serialize, Deserialize)]
pub struct Alert {
    pub proposal: Proposal,
    pub warned_by: Vec<Address>,
    #[serde(default)]
    pub denial: Option<Signed<NotMe>>,
    #[serde(default)]
    pub approved_by: BTreeSet<Address>,
    /// It would rotate the identity anchor to a commitment that is not this device's.
    #[serde(default)]
    pub takes_anchor: bool,
}

#[derive(Serialize, Deserialize)]
pub struct SentInvitation {
    pub invitation: Signed<Invitation>,
    pub used_by: Option<Address>,
    #[serde(default)]
    pub is_withdrawn: bool,
}

#[derive(Serialize, Deserialize)]
pub struct ReceivedAcceptance {
    pub acceptance: Signed<Acceptance>,
}

/// Each "not me" that the holder said here, so that it is still mailed once its request is over.
#[derive(Serialize, Deserialize)]
pub struct Denials {
    pub account: AccountId,
    /// Oldest first, each with its time by the chain's clock.
    pub said: Vec<(Signed<NotMe>, u64)>,
}

/// A request that this device made.
#[derive(Serialize, Deserialize)]
pub struct Recovery {
    pub proposal: Proposal,
    pub digest: B256,
    /// Kept because it is slow to compute.
    pub call_code: String,
    pub typed_data: serde_json::Value,
    pub approvals: Approvals,
    /// As the guardians gave them.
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
    /// By the device's clock.
    #[serde(default)]
    pub asked_at: u64,
    /// The key to which guardians seal the fee reserve. A request from before reserves keeps its link, and has none.
    #[serde(default)]
    pub reserve_to: Option<B256>,
    /// The account's owners when it was made. Empty in a request from before this was kept.
    #[serde(default)]
    pub owners_then: Vec<Address>,
    /// What was seen to end it.
    #[serde(default)]
    pub cause: Option<Cause>,
}

/// When the latest run of requests began. A run is told of once, however long it is.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Burst(pub u64);

impl Burst {
    pub fn note_request(&mut self) {
        if now().abs_diff(self.0) > keykin_protocol::duration::HOUR {
            self.0 = now();
        }
    }

    /// It differs from the last, even within the same second.
    pub fn begin(&mut self) {
        self.0 = now().max(self.0 + 1);
    }
}

impl Held {
    pub fn new(account: AccountId) -> Self {
        Self {
            account,
            members: vec![],
            alerts: vec![],
            resignations: vec![],
            hello: None,
            vouched: None,
            unrotated: None,
            burst: Burst::default(),
        }
    }

    pub fn member(&self, address: Address) -> Option<&Member> {
        self.members.iter().find(|member| member.address == address)
    }

    /// Adds the member if need be.
    pub fn member_mut(&mut self, address: Address) -> &mut Member {
        let at = self.members.iter().position(|member| member.address == address).unwrap_or_else(|| {
            self.members.push(Member { address, ..Member::default() });
            self.members.len() - 1
        });
        &mut self.members[at]
    }

    pub fn is_service(&self, address: Address) -> bool {
        self.member(address).is_some_and(|member| member.is_service)
    }

    /// The name that the holder gave, or else the address.
    pub fn name_of(&self, address: Address) -> String {
        self.member(address).and_then(|member| member.name.clone()).unwrap_or_else(|| address.to_string())
    }
}

impl Recovery {
    pub fn is_live(&self) -> bool {
        self.ended.is_none() && !self.dismissed
    }

    pub fn has_approval(&self, guardian: &Address) -> bool {
        self.approvals.contains_key(guardian) || self.on_chain.contains(guardian)
    }
}
