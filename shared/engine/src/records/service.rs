//! What is stored by an email or SMS service, and by those who write to one.

use alloy_primitives::B128;
use keykin_protocol::message::{CodeEntry, Verdict};
use keykin_protocol::recovery::attest::{Challenge, Contact, Sends};

use crate::base::prelude::*;

records! {
    AwaitedVerdict: "awaited", |awaited| awaited.nonce.to_string();
    RegisteredContact: "registered", |registered| registered.account.to_string();
    IssuedChallenge: "challenged", |issued| issued.subject.to_string();
    PendingCodeEntry: "petition", |pending| pending.entry.nonce.to_string();
    SendMeter: "meter", |meter| meter.name.clone();
}

/// A letter to a service, and its answer once that has come.
#[derive(Serialize, Deserialize)]
pub struct AwaitedVerdict {
    pub nonce: B128,
    pub from: B256,
    pub verdict: Option<Verdict>,
}

#[derive(Serialize, Deserialize)]
pub struct RegisteredContact {
    pub account: AccountId,
    pub contact: Contact,
}

/// The newest code for a request or a registration.
#[derive(Serialize, Deserialize)]
pub struct IssuedChallenge {
    pub subject: B256,
    pub challenge: Challenge,
}

/// A code entry that the service has yet to answer.
#[derive(Serialize, Deserialize)]
pub struct PendingCodeEntry {
    pub entry: CodeEntry,
    pub sender: B256,
    pub relays: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub struct SendMeter {
    pub name: String,
    pub sends: Sends,
}
