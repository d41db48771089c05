//! What became of a message that this device received.

use crate::base::prelude::*;

/// Stands for the device itself where an account is expected, as in an outbox.
pub fn no_account(chain_id: u64) -> AccountId {
    AccountId { chain_id, address: Address::ZERO }
}

pub struct Filed {
    pub account: AccountId,
    pub subject: B256,
    pub next: Next,
    pub summary: String,
    pub reply: Option<String>,
    /// Every account that it named, if it named several.
    pub accounts: Vec<AccountId>,
}

impl Filed {
    pub fn new(account: AccountId, subject: B256, next: Next, summary: impl Into<String>) -> Self {
        Self { account, subject, next, summary: summary.into(), reply: None, accounts: vec![] }
    }

    pub fn about(proposal: &Proposal, next: Next, summary: impl Into<String>) -> Self {
        Self::new(proposal.account, proposal.fingerprint(), next, summary)
    }
}
