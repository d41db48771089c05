//! What is stored. These are JSON inside their encryption: a new field needs `#[serde(default)]`.

use std::collections::{BTreeMap, BTreeSet};

use alloy_primitives::{Address, B256, Bytes};
use keykin_protocol::{
    account::{AccountId, AccountState},
    history::Kind,
    identity::Anchor,
    message::{Acceptance, Hello, HolderCredential, Invitation, NotMe, Resignation, Signed, Terms},
    objection::Objection,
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
    ReceivedInvitation: "invitation", |received| id_of(received.invitation.digest());
    Guarded: "guarded", |guarded| guarded.account.to_string();
    Incoming: "request", |incoming| id_of(incoming.proposal.fingerprint());
    Objections: "objections", |objections| objections.account.to_string();
    Denials: "denials", |denials| denials.account.to_string();
    Decision: "decision", |made| made.name();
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
}

#[derive(Serialize, Deserialize)]
pub struct ReceivedAcceptance {
    pub acceptance: Signed<Acceptance>,
}

#[derive(Serialize, Deserialize)]
pub struct ReceivedInvitation {
    pub invitation: Signed<Invitation>,
    pub answered: bool,
}

/// An account that this device guards. Only the guardian, by hand, changes the name, contacts and question.
#[derive(Serialize, Deserialize)]
pub struct Guarded {
    pub account: AccountId,
    pub holder_name: Option<String>,
    pub contacts: Vec<String>,
    pub question: Option<String>,
    pub acceptance: Option<Signed<Acceptance>>,
    /// Kept because it is slow to compute.
    pub pairing_code: Option<String>,
    pub resignation: Option<Signed<Resignation>>,
    /// The holder's devices. One counts only while the owner who vouched for it is still an owner.
    #[serde(default)]
    pub holders: Vec<HolderDevice>,
    /// The fingerprint of the hidden list that was last handed over.
    #[serde(default)]
    pub kept_list: Option<B256>,
    #[serde(default)]
    pub outside: Option<OutsideKey>,
    #[serde(default)]
    pub terms: Option<Terms>,
    #[serde(default)]
    pub burst: Burst,
}

/// A guardian's key that is in a wallet, or behind a signing endpoint.
#[derive(Clone, Serialize, Deserialize)]
pub struct OutsideKey {
    pub address: Address,
    pub delegation: Bytes,
    pub endpoint: Option<String>,
}

/// One of this device's notes about a request. It is never changed.
#[derive(Serialize, Deserialize)]
pub struct Decision {
    pub proposal: Proposal,
    pub decision: Kind,
    pub reason: Option<String>,
    pub time: u64,
    #[serde(default)]
    pub guardian: Option<Address>,
    #[serde(default)]
    pub signature: Option<Bytes>,
    /// It is about a zero-knowledge list, so a history names no guardian for it.
    #[serde(default)]
    pub is_nameless: bool,
}

impl Decision {
    fn name(&self) -> String {
        let whose = self.guardian.map(|guardian| format!("/{guardian}")).unwrap_or_default();
        format!("{}/{}/{:?}{whose}", self.proposal.fingerprint(), self.decision.name(), self.reason)
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct HolderDevice {
    pub credential: HolderCredential,
    pub relays: Vec<String>,
    pub push: Option<String>,
    pub issued_at: u64,
}

/// A request to this device as a guardian.
#[derive(Serialize, Deserialize)]
pub struct Incoming {
    pub proposal: Proposal,
    pub signature: Option<Bytes>,
    pub declined: bool,
    pub warned: bool,
    pub code_mismatch: bool,
    /// Other guardians, with the names that they gave.
    pub warned_by: BTreeMap<Address, String>,
    /// The holder's old device said "not me".
    #[serde(default)]
    pub denied: bool,
    /// Every mailbox that sent it, with its relays. Any of them may be the real one.
    #[serde(default)]
    pub senders: BTreeMap<B256, Vec<String>>,
    /// By the device's clock.
    #[serde(default)]
    pub received_at: u64,
    /// A service has offered it a code.
    #[serde(default)]
    pub was_challenged: bool,
    /// The senders that a new owner vouched for, or that entered a service's code.
    #[serde(default)]
    pub askers: BTreeSet<B256>,
    /// The ids of the objections that the guardian chose to approve in spite of, or that a service's code came with.
    #[serde(default)]
    pub overridden: Vec<String>,
    pub ended: Option<Stage>,
}

/// What a guardian has said and heard against an account's requests. It outlasts them, and removing the account.
#[derive(Serialize, Deserialize)]
pub struct Objections {
    pub account: AccountId,
    /// Oldest first.
    pub heard: Vec<Objection>,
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
    pub fn has_approval(&self, guardian: &Address) -> bool {
        self.approvals.contains_key(guardian) || self.on_chain.contains(guardian)
    }
}

impl Guarded {
    pub fn has_contacts_or_question(&self) -> bool {
        !self.contacts.is_empty() || self.question.is_some()
    }

    pub fn response_seconds(&self) -> Option<u64> {
        self.terms?.response_seconds
    }

    pub fn is_institution(&self) -> bool {
        self.response_seconds().is_some() || self.outside.as_ref().is_some_and(|outside| outside.endpoint.is_some())
    }

    /// Keeps the latest word from each of the holder's devices.
    pub fn note_holder(&mut self, device: HolderDevice) {
        match self.holders.iter_mut().find(|known| known.credential.mail_key == device.credential.mail_key) {
            Some(known) if known.issued_at > device.issued_at => {}
            Some(known) => *known = device,
            None => self.holders.push(device),
        }
    }

    pub fn new(account: AccountId) -> Self {
        Self {
            account,
            holder_name: None,
            contacts: vec![],
            question: None,
            acceptance: None,
            pairing_code: None,
            resignation: None,
            holders: vec![],
            kept_list: None,
            outside: None,
            terms: None,
            burst: Burst::default(),
        }
    }
}

impl Incoming {
    pub fn is_unanswered(&self) -> bool {
        self.signature.is_none() && !self.declined && !self.warned
    }

    /// The relays that a sender named, if they may be dialled. Dialling shows a relay this device's IP address, so it
    /// waits for an approval. Once one sender is known to be the asker, the others have only mailed copies.
    pub fn relays_to_dial(&self, sender: &B256) -> &[String] {
        let may_dial = self.signature.is_some() && (self.askers.is_empty() || self.askers.contains(sender));
        self.senders.get(sender).filter(|_| may_dial).map_or(&[], Vec::as_slice)
    }

    pub fn new(proposal: Proposal) -> Self {
        Self {
            proposal,
            signature: None,
            declined: false,
            warned: false,
            code_mismatch: false,
            warned_by: BTreeMap::new(),
            denied: false,
            senders: BTreeMap::new(),
            received_at: now(),
            was_challenged: false,
            askers: BTreeSet::new(),
            overridden: vec![],
            ended: None,
        }
    }
}
