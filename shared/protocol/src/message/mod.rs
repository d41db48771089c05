//! What devices say to each other. docs/formats.md describes the bytes.

#[macro_use]
mod signed;

mod contact;
mod credential;
pub mod endpoints;
mod enrolment;
mod envelope;
mod letter;
mod linking;
mod lists;
mod liveness;
mod packing;
mod pairing;
mod preview;
mod reserve;
mod service;
mod several;
pub mod site;
mod voice;
mod wording;

use alloy_primitives::{Address, B256, Bytes, hex};
use serde::{Deserialize, Serialize};

pub use self::{
    contact::{GuardianRecord, Hello, News, NotMe, Receipt, Report, Terms},
    credential::HolderCredential,
    enrolment::{Acceptance, AsHeir, INVITATION_LIFE, Invitation},
    envelope::has_link,
    letter::{HeirLetter, MAX_LETTER_CHARS, letter_text},
    linking::{DeviceOffer, MAX_LINKED_DEVICES, OFFER_LIFE, OfferTerms, OfferedNetwork},
    lists::{Card, Handover, ListKept},
    liveness::{Answer, CheckIn, DRILL_LIFE, Drill, Heartbeat, Word},
    pairing::{Introduction, Seats, seat_id},
    preview::{Preview, preview},
    reserve::{ReserveOffer, SealedReserve},
    service::{CodeEntry, Registration, Service, Verdict},
    several::SealedRequests,
    signed::{Signed, Speaker, Statement, delegation},
    voice::{Grant, Removal, owners_id},
    wording::{Audience, Wording, for_qr_code},
};
use crate::evm::AccountId;
use crate::recovery::{
    account::SchemeState, order::Order, proposal::Proposal, quorum::Approvals, scheme::hub::CircleList,
};

/// The short name by which commands refer to a message, from its digest or fingerprint.
pub fn id_of(hash: B256) -> String {
    hex::encode(&hash[..10])
}

/// Decoding proves nothing: the receiver verifies signatures and checks every claim against the chain.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Message {
    Invitation(Signed<Invitation>),
    Acceptance(Signed<Acceptance>),
    Request(Request),
    Approval(Approval),
    Warning(Signed<Warning>),
    Resignation(Signed<Resignation>),
    Card(Card),
    NotMe(Signed<NotMe>),
    Hello(Signed<Hello>),
    Report(Signed<Report>),
    Record(Signed<GuardianRecord>),
    Receipt(Receipt),
    Handover(Signed<Handover>),
    ListKept(Signed<ListKept>),
    Order(SharedOrder),
    Errand(Errand),
    Service(Service),
    Registration(Signed<Registration>),
    CodeEntry(CodeEntry),
    Verdict(Verdict),
    CheckIn(Signed<CheckIn>),
    Heartbeat(Signed<Heartbeat>),
    Drill(Signed<Drill>),
    Answer(Answer),
    Reserve(Signed<ReserveOffer>),
    Seats(Signed<Seats>),
    Requests(SealedRequests),
    Several(Vec<Message>),
    DeviceOffer(DeviceOffer),
    Removal(Signed<Removal>),
    HeirLetter(Signed<HeirLetter>),
}

impl Message {
    /// The hidden lists in this message. Its sender does not matter, since a list is checked against the chain.
    pub fn lists(&self) -> Vec<(AccountId, &CircleList)> {
        let found = match self {
            Self::Request(Request { proposal, list, .. })
            | Self::Errand(Errand { proposal, list, .. })
            | Self::CodeEntry(CodeEntry { proposal, list, .. }) => vec![(proposal.account, list)],
            Self::Card(Card { account, list, .. }) => vec![(*account, list)],
            Self::Order(SharedOrder { order, list, heirs }) => vec![(order.account, list), (order.account, heirs)],
            Self::Warning(signed) => Vec::from_iter(signed.verified().map(|said| (said.proposal.account, &said.list))),
            Self::Report(signed) => Vec::from_iter(signed.verified().map(|said| (said.proposal.account, &said.list))),
            _ => vec![],
        };
        found.into_iter().filter_map(|(account, list)| Some((account, list.as_ref()?))).collect()
    }
}

/// A payment request: it lets anyone pay to start a recovery that is open, and afterwards to finish it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Errand {
    pub proposal: Proposal,
    pub approvals: Approvals,
    pub list: Option<CircleList>,
}

/// An order for other owners to sign, or for anyone to send.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct SharedOrder {
    pub order: Order,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub list: Option<CircleList>,
    /// The heirs' hidden list, which a stop installs again as it does the guardians'.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub heirs: Option<CircleList>,
}

/// A request has no name and no note: anyone can send one, and a guardian should not be shown an impostor's text.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Request {
    pub proposal: Proposal,
    /// The hidden list, so that a guardian needs only their phrase and the request.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub list: Option<CircleList>,
    /// A new owner's signed claim to the requester's mailbox. `None` if all the new owners are in other wallets.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub asker: Option<HolderCredential>,
    /// The key to which an approving guardian encrypts the fee reserve. A wallet's guardian mails the
    /// approval there too. It is unsigned.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reserve_to: Option<B256>,
    /// The digests of all the requests that share a call code with this one, its own among them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub set: Vec<B256>,
}

impl Request {
    /// Whether a new owner vouches for the mailbox that sent this request. Anyone with the request can mail a copy.
    pub fn is_from_asker(&self, sender: B256) -> bool {
        let Proposal { account, new_owners, .. } = &self.proposal;
        self.asker.as_ref().is_some_and(|asker| asker.mail_key == sender && asker.is_from_one_of(*account, new_owners))
    }

    /// If approvals are anonymous, only the requester is answered. Otherwise mailing a copy would reveal who approves.
    pub fn may_be_answered(&self, scheme: &SchemeState, sender: B256) -> bool {
        !scheme.are_approvals_anonymous() || self.is_from_asker(sender)
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Approval {
    pub proposal: Proposal,
    pub guardian: Address,
    pub signature: Bytes,
    /// The guardian's name, which is unverified: the signature does not cover it.
    pub name: String,
    /// Fee reserves. Each is verified by checking that the decrypted key matches its address.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub reserves: Vec<SealedReserve>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Warning {
    pub proposal: Proposal,
    pub guardian: Address,
    pub name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub list: Option<CircleList>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Resignation {
    pub account: AccountId,
    pub guardian: Address,
    /// Tells this resignation from an earlier one by the same guardian.
    pub nonce: Bytes,
}

statements! {
    Warning: "warning", |warning| (warning.proposal.account, Speaker::Guardian(warning.guardian));
    Resignation: "resignation", |resignation| (resignation.account, Speaker::Guardian(resignation.guardian));
}
