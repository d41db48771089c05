//! What a guardian stores about the accounts that they guard, and the requests for them.

use keykin_protocol::message::{Acceptance, Grant, HolderCredential, Invitation, Resignation, Terms};
use keykin_protocol::recovery::objection::{Bearing, Objection, Objector};
use keykin_protocol::recovery::{ending::Cause, set::RequestSet};

use super::HeirSeat;
use super::{burst::Burst, reserve::KeptReserve};
use crate::base::prelude::*;

records! {
    ReceivedInvitation: "invitation", |received| id_of(received.invitation.digest());
    Guarded: "guarded", |guarded| guarded.account.to_string();
    GuardedPerson: "guarded_person", |person| person.id.to_string();
    Incoming: "request", |incoming| id_of(incoming.proposal.fingerprint());
    Objections: "objections", |objections| objections.account.to_string();
}

#[derive(Serialize, Deserialize)]
pub struct ReceivedInvitation {
    pub invitation: Signed<Invitation>,
    pub answered: bool,
    /// `None` if it is from someone whom this device does not guard yet.
    #[serde(default)]
    pub sender: Option<KnownSender>,
}

/// An invitation's sender, as this device knows them from another account.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct KnownSender {
    pub account: AccountId,
    /// The invitation came over that account's pairing. If not, only the same owner signed for both.
    pub is_by_pairing: bool,
}

/// Someone for whom this device guards one account or more.
#[derive(Serialize, Deserialize)]
pub struct GuardedPerson {
    pub id: B256,
    /// The first to be guarded comes first.
    pub accounts: Vec<AccountId>,
    /// The account whose check-in is shown for them all.
    pub asked_on: Option<AccountId>,
}

/// An account that this device guards. Only the guardian, by hand, changes the name, contacts and question.
#[derive(Serialize, Deserialize)]
pub struct Guarded {
    pub account: AccountId,
    pub holder_name: Option<String>,
    pub contacts: Vec<String>,
    pub question: Option<String>,
    pub acceptance: Option<Signed<Acceptance>>,
    /// The code is kept because it is slow to compute.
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
    /// The fee reserves that the holder's devices gave this guardian, the newest first.
    #[serde(default)]
    pub reserves: Vec<KeptReserve>,
    /// This device has seen the guardian on the list since they last accepted.
    #[serde(default)]
    pub was_listed: bool,
    /// The account's list has changed since `kept_list` was handed over, so `kept_list` is no longer expected on chain.
    #[serde(default)]
    pub is_kept_list_past: bool,
    #[serde(default)]
    pub changed_at: ChangedAt,
    /// The id of its [`GuardedPerson`]. Older data has none until the account is next read.
    #[serde(default)]
    pub person: Option<B256>,
    /// The mail keys of the holder's devices with which this guardian was paired. Older data has not noted them.
    #[serde(default)]
    pub paired: Vec<B256>,
    /// The name of a newcomer, such as a co-owner, who was paired in the holder's place. Their invitations bear it.
    #[serde(default)]
    pub paired_name: Option<String>,
    /// The ids of the invitations to other accounts that came over this account's pairing.
    #[serde(default)]
    pub introduced: Vec<String>,
    /// The marks of the grants that the holder's devices have taken back, the oldest first.
    #[serde(default)]
    pub removed: Vec<B256>,
    /// Present if this device is one of the account's heirs, or was invited as one.
    #[serde(default)]
    pub heir: Option<HeirSeat>,
    /// This device came to the account as an heir, and has not been a guardian since.
    #[serde(default)]
    pub is_heir_only: bool,
}

impl Guarded {
    pub fn new(account: AccountId) -> Self {
        with_defaults! {
            account; holder_name, contacts, question, acceptance, pairing_code, resignation, holders, kept_list,
            outside, terms, burst, reserves, was_listed, is_kept_list_past, changed_at, person, paired, paired_name,
            introduced, removed, heir, is_heir_only
        }
    }

    /// Gives the heir's seat, which is added if need be.
    pub fn heir_mut(&mut self) -> &mut HeirSeat {
        if self.heir.is_none() {
            self.is_heir_only = self.acceptance.is_none() && !self.was_listed && self.kept_list.is_none();
        }
        self.heir.get_or_insert_default()
    }

    pub fn has_contacts_or_question(&self) -> bool {
        !self.contacts.is_empty() || self.question.is_some()
    }

    pub fn response_seconds(&self) -> Option<u64> {
        self.terms?.response_seconds
    }

    pub fn is_institution(&self) -> bool {
        self.response_seconds().is_some() || self.outside.as_ref().is_some_and(|outside| outside.endpoint.is_some())
    }

    /// The holder's devices that have a voice now.
    pub fn heard_devices<'a>(&'a self, state: &'a AccountState) -> impl Iterator<Item = &'a HolderDevice> {
        self.holders.iter().filter(|device| device.credential.has_voice(device.grant.as_ref(), state, &self.removed))
    }

    /// Keeps the latest details of each of the holder's devices.
    pub fn note_holder(&mut self, device: HolderDevice) {
        match self.holders.iter_mut().find(|known| known.credential.mail_key == device.credential.mail_key) {
            Some(known) if known.issued_at > device.issued_at => {}
            Some(known) => *known = device,
            None => self.holders.push(device),
        }
    }
}

/// When the guardian last set each of these, so that the later of two copies wins. 0 is unknown.
#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct ChangedAt {
    pub contacts: u64,
    pub question: u64,
    /// When the guardian last accepted or resigned.
    pub seat: u64,
}

/// Dates a change. It is later than the last, even if the clock was put back.
pub fn mark_changed(changed_at: &mut u64, now: u64) {
    *changed_at = now.max(changed_at.saturating_add(1));
}

/// A guardian's key that is in a wallet, or behind a signing endpoint.
#[derive(Clone, Serialize, Deserialize)]
pub struct OutsideKey {
    pub address: Address,
    pub delegation: Bytes,
    pub endpoint: Option<String>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct HolderDevice {
    pub credential: HolderCredential,
    pub relays: Vec<String>,
    pub push: Option<String>,
    pub issued_at: u64,
    /// A linked device has this, and no owner's signature.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub grant: Option<Signed<Grant>>,
    /// It is known to read what a guardian says about several accounts.
    #[serde(default)]
    pub reads_seats: bool,
}

impl HolderDevice {
    /// A device that has not said hello yet.
    pub fn new(credential: HolderCredential, relays: Vec<String>) -> Self {
        with_defaults! { credential, relays; push, issued_at, grant, reads_seats }
    }
}

/// The set that a request came in.
#[derive(Clone, Serialize, Deserialize)]
pub struct ReceivedSet {
    pub set: RequestSet,
    /// The mailbox that said so, if nobody vouched for it. Only it, the requester or a link can then say otherwise.
    pub unvouched_sender: Option<B256>,
    /// The set's code, once the guardian has typed it and approved this request.
    pub typed_code: Option<String>,
    /// The set that the request was in before, whose code is no sign of an impostor.
    pub earlier: Option<RequestSet>,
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
    /// Every mailbox that sent the request, with its relays. Any of them may be the real requester's.
    #[serde(default)]
    pub senders: BTreeMap<B256, Vec<String>>,
    /// The first few of `senders` to arrive. Older data has not noted them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub first_senders: Vec<B256>,
    #[serde(default)]
    pub received_at: u64,
    /// This device, as an email or SMS service, has already tried to send a code for the request.
    #[serde(default)]
    pub was_challenged: bool,
    /// The senders known to be the requester: a new owner vouched for them, or they entered a service's code.
    #[serde(default)]
    pub askers: BTreeSet<B256>,
    /// The ids of the objections that the guardian overrode or, for a service, that it sent along with its code.
    #[serde(default)]
    pub overridden: Vec<String>,
    /// The keys to which an approval seals the fee reserve.
    #[serde(default)]
    pub reserve_to: Vec<B256>,
    pub ended: Option<Stage>,
    /// Why the request ended, as seen on chain.
    #[serde(default)]
    pub cause: Option<Cause>,
    /// The account's owners at the last look at which the request was live.
    #[serde(default)]
    pub owners_then: Vec<Address>,
    /// The guardian warned here, and has not said that they sent the message by hand.
    #[serde(default)]
    pub is_warning_unsent: bool,
    /// The guardian opened its link. Older data has not noted this.
    #[serde(default)]
    pub came_by_link: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub among: Option<ReceivedSet>,
    /// The sender and date of the last letter that was believed about its set.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub set_letter: Option<(B256, u64)>,
}

impl Incoming {
    /// This many of a request's first senders, and as many askers, are answered ahead of routine mail.
    const ANSWERED_FIRST: usize = 3;

    pub fn new(proposal: Proposal, received_at: u64) -> Self {
        with_defaults! {
            proposal, received_at; signature, declined, warned, code_mismatch, warned_by, denied, senders,
            first_senders, was_challenged, askers, overridden, reserve_to, ended, cause, owners_then,
            is_warning_unsent, came_by_link, among, set_letter
        }
    }

    pub fn is_unanswered(&self) -> bool {
        self.signature.is_none() && !self.declined && !self.warned
    }

    /// Counts those who object to an approved request, leaving out any whom the guardian chose to approve in spite of.
    pub fn objectors_since_approval(&self) -> usize {
        let guardians = self.warned_by.keys().map(|guardian| Objector::Guardian(*guardian));
        let objectors = guardians.chain(self.denied.then_some(Objector::Holder));
        let is_news = |by: &Objector| !self.overridden.contains(&by.id(Bearing::ThisRequest));
        objectors.filter(|by| self.signature.is_some() && is_news(by)).count()
    }

    pub fn has_warned_since_approval(&self) -> bool {
        self.signature.is_some() && self.warned && !self.overridden.contains(&Objector::Own.id(Bearing::ThisRequest))
    }

    pub fn note_sender(&mut self, sender: B256, relays: Vec<String>) {
        if self.senders.insert(sender, relays).is_none() && self.senders.len() <= Self::ANSWERED_FIRST {
            self.first_senders.push(sender);
        }
    }

    /// The senders most likely to be the requester. A copy can be mailed only after the request was made, so the first
    /// to arrive count. Askers are capped too, since a new owner can vouch for any number of mailboxes.
    pub fn likely_requesters(&self) -> BTreeSet<B256> {
        let others = self.senders.keys().filter(|sender| !self.first_senders.contains(sender));
        let first = self.first_senders.iter().chain(others).take(Self::ANSWERED_FIRST);
        self.askers.iter().take(Self::ANSWERED_FIRST).chain(first).copied().collect()
    }

    /// The relays that a sender named, if they may be dialled. Dialling shows a relay this device's IP address, so it
    /// waits for an approval. Once one sender is known to be the requester, the others have only mailed copies.
    pub fn relays_to_dial(&self, sender: &B256) -> &[String] {
        let may_dial = self.signature.is_some() && (self.askers.is_empty() || self.askers.contains(sender));
        self.senders.get(sender).filter(|_| may_dial).map_or(&[], Vec::as_slice)
    }
}

/// The objections that a guardian has made or heard. They are kept after the requests end and the account is removed.
#[derive(Serialize, Deserialize)]
pub struct Objections {
    pub account: AccountId,
    /// The oldest objection comes first.
    pub heard: Vec<Objection>,
}
