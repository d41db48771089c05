//! What devices say to each other. docs/formats.md describes the bytes.

#[macro_use]
mod signed;

mod contact;
mod enrolment;
mod envelope;

use alloy_primitives::{Address, B256, Bytes, hex};
use serde::{Deserialize, Serialize};

pub use self::{
    contact::{GuardianRecord, Hello, News, NotMe, Receipt, Report},
    enrolment::{Acceptance, HolderCredential, INVITATION_LIFE, Invitation},
    signed::{Signed, Speaker, Statement},
};
use crate::{account::AccountId, proposal::Proposal};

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
}

/// It has no name and no note: anyone can send one, and a guardian should read nothing that an impostor wrote.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Request {
    pub proposal: Proposal,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Approval {
    pub proposal: Proposal,
    pub guardian: Address,
    pub signature: Bytes,
    /// Unverified: the signature does not cover it.
    pub name: String,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Warning {
    pub proposal: Proposal,
    pub guardian: Address,
    pub name: String,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Resignation {
    pub account: AccountId,
    pub guardian: Address,
    /// Tells this resignation from an earlier one by the same guardian.
    pub nonce: Bytes,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Card {
    pub account: AccountId,
}

statements! {
    Warning: "warning", |warning| (warning.proposal.account, Speaker::Guardian(warning.guardian));
    Resignation: "resignation", |resignation| (resignation.account, Speaker::Guardian(resignation.guardian));
}
