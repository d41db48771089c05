//! How devices find each other, and what they say about a request besides approving it.

use alloy_primitives::{Address, B256};
use serde::{Deserialize, Serialize};

use super::{Grant, HolderCredential, Signed, Speaker, Statement};
use crate::recovery::{account::AccountState, proposal::Proposal, scheme::hub::CircleList};
use crate::{base::Refusal, evm::AccountId};

/// Maps a guardian's address to its mailbox. Published, so that a new device needs only the account's address.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct GuardianRecord {
    pub account: AccountId,
    pub guardian: Address,
    pub mailbox: B256,
    pub relays: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub terms: Option<Terms>,
    /// The web addresses at which the guardian's key has been used, the latest first. Each host could have the key.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sites: Vec<String>,
    /// This guardian's Keykin takes one call code for several accounts. The first releases do not.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub sets: bool,
}

/// How a guardian answers, if it is not simply a person who uses Keykin's own key.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Terms {
    /// Of two records, the one with the later time counts.
    pub since: u64,
    pub response_seconds: Option<u64>,
    /// Whether the guardian is a service, which approves for a code sent by email or SMS.
    pub is_service: bool,
    /// The mailbox is a temporary key's, and is read only while its page is open.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_temporary: bool,
}

impl Terms {
    /// Of two records, the higher counts. A temporary mailbox never outranks a lasting one, or the guardian's own device
    /// would miss requests.
    pub fn rank(&self) -> (bool, u64) {
        (!self.is_temporary, self.since)
    }
}

/// Tells a guardian where the holder's device takes mail and pushes.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Hello {
    pub account: AccountId,
    pub holder: HolderCredential,
    pub relays: Vec<String>,
    /// An ntfy topic's address.
    pub push: Option<String>,
    /// Of two hellos from one device, the later counts.
    pub issued_at: u64,
    /// A linked device shows this, and its `holder` is unsigned.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub grant: Option<Box<Signed<Grant>>>,
    /// What the holder calls the account.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub account_name: Option<String>,
    /// This device reads a guardian's [`super::Seats`]. The first releases do not.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub reads_seats: bool,
}

/// The holder's old device says that a request is not the holder's. This is no veto, since a thief may have the device.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct NotMe {
    pub proposal: Proposal,
    pub holder: HolderCredential,
    /// As in [`Hello`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub grant: Option<Box<Signed<Grant>>>,
}

/// A guardian's news about a request. It has no effect on chain.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Report {
    pub proposal: Proposal,
    pub guardian: Address,
    pub news: News,
    /// The hidden list, which a holder who lost the card needs to make a stop.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub list: Option<CircleList>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum News {
    /// The holder is told of the request, so that they hear before a quorum exists.
    Received,
    /// The holder is told of the approval. The approval itself goes only to the requester.
    Approved,
    /// The requester is told that the guardian declined.
    Declined,
}

/// Says that a letter arrived. It needs no signature, since the sealed letter that carries it identifies the sender.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Receipt {
    pub letter: B256,
}

statements! {
    GuardianRecord: "guardian_record", |record| (record.account, Speaker::Guardian(record.guardian));
    Hello: "hello", |hello| (hello.account, Speaker::MailKey(hello.holder.mail_key));
    NotMe: "not_me", |denial| (denial.proposal.account, Speaker::MailKey(denial.holder.mail_key));
    Report: "report", |report| (report.proposal.account, Speaker::Guardian(report.guardian));
}

impl Signed<GuardianRecord> {
    /// The sites that the guardian signed for. Most records name none, and those need no signature checked.
    pub fn sites(&self) -> &[String] {
        let sites = &self.unverified().sites;
        if sites.is_empty() || self.verified().is_ok() { sites } else { &[] }
    }
}

impl Signed<Hello> {
    /// `removed` is as in the check of a [`Grant`].
    pub fn check(&self, state: &AccountState, removed: &[B256]) -> Result<&Hello, Refusal> {
        let said = self.verified()?;
        let is_heard = said.account == state.id && said.holder.has_voice(said.grant.as_deref(), state, removed);
        if is_heard { Ok(said) } else { Err(Refusal::NotFromHolder) }
    }
}

impl Signed<NotMe> {
    pub fn check(&self, state: &AccountState, removed: &[B256]) -> Result<&NotMe, Refusal> {
        let said = self.verified()?;
        let is_heard = said.account() == state.id && said.holder.has_voice(said.grant.as_deref(), state, removed);
        if is_heard { Ok(said) } else { Err(Refusal::NotFromHolder) }
    }
}
