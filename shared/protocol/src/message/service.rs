//! Messages to and from a guardian that is an email or SMS service. The sealed letter shows which mailbox answered.

use alloy_primitives::{B128, B256};
use serde::{Deserialize, Serialize};

use super::{GuardianRecord, HolderCredential, Signed, Speaker, Statement, credential::from_holder};
use crate::recovery::{account::AccountState, attest::Outcome, proposal::Proposal, scheme::hub::CircleList};
use crate::{base::Refusal, evm::AccountId};

/// What a service's operator publishes, so that a holder can reach the service.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Service {
    pub name: String,
    pub chain_id: u64,
    pub mailbox: B256,
    pub relays: Vec<String>,
}

/// Asks a service to send a code to the contact or, if `code` is given, to register the contact.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Registration {
    pub account: AccountId,
    pub holder: HolderCredential,
    /// The service's mailbox, so that one service cannot pass this registration to another.
    pub service: B256,
    pub contact: String,
    pub code: Option<String>,
    pub nonce: B128,
}

/// Gives a service the code for a request or, if `code` is `None`, asks for a new code.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct CodeEntry {
    pub proposal: Proposal,
    pub list: Option<CircleList>,
    pub code: Option<String>,
    pub nonce: B128,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Verdict {
    pub nonce: B128,
    pub outcome: Outcome,
    /// The service's record as a guardian, if it accepted a registration.
    pub record: Option<Signed<GuardianRecord>>,
}

statements! {
    Registration: "registration", |registration| (registration.account, Speaker::MailKey(registration.holder.mail_key));
}

impl Signed<Registration> {
    pub fn check(&self, state: &AccountState) -> Result<&Registration, Refusal> {
        from_holder(self, |registration| &registration.holder, state)
    }
}
