//! What became of a message that this device received.

use crate::base::prelude::*;

pub struct Filed {
    pub account: AccountId,
    pub subject: B256,
    pub next: Next,
    pub summary: String,
    pub reply: Option<String>,
}

impl Filed {
    pub fn new(account: AccountId, subject: B256, next: Next, summary: impl Into<String>) -> Self {
        Self { account, subject, next, summary: summary.into(), reply: None }
    }

    pub fn about(proposal: &Proposal, next: Next, summary: impl Into<String>) -> Self {
        Self::new(proposal.account, proposal.fingerprint(), next, summary)
    }
}
