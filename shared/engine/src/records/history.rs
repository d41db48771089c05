//! What is stored for an account's history.

use keykin_protocol::history::{Kind, Mined};
use keykin_protocol::recovery::scheme::Contract;

use crate::base::prelude::*;

records! {
    ScannedHistory: "trail", |scanned| scanned.account.to_string();
    Decision: "decision", |made| made.name();
}

/// The part of the chain that was read for an account's history.
#[derive(Serialize, Deserialize)]
pub struct ScannedHistory {
    pub account: AccountId,
    pub contracts: Vec<Contract>,
    pub blocks: std::ops::Range<u64>,
    /// The newest block's number and hash at the last read, kept to detect a chain reorganisation.
    pub anchor: Option<(u64, B256)>,
    /// How many steps narrower than the widest range of blocks the next page of logs is.
    pub narrowings: usize,
    /// The oldest comes first.
    pub mined: Vec<Mined>,
}

impl ScannedHistory {
    pub fn new(account: AccountId) -> Self {
        Self { account, contracts: vec![], blocks: 0..0, anchor: None, narrowings: 0, mined: vec![] }
    }
}

/// One of this device's notes about a request. It is never changed.
#[derive(Clone, Serialize, Deserialize)]
pub struct Decision {
    pub proposal: Proposal,
    pub decision: Kind,
    pub reason: Option<String>,
    pub time: u64,
    #[serde(default)]
    pub guardian: Option<Address>,
    #[serde(default)]
    pub signature: Option<Bytes>,
    /// The request is for a zero-knowledge list, so the history names no guardian for this note.
    #[serde(default)]
    pub is_nameless: bool,
}

impl Decision {
    /// Whether this is the guardian's own answer, and not news from someone else.
    pub fn is_an_answer(&self) -> bool {
        matches!(self.decision, Kind::Approved | Kind::Declined | Kind::Warned)
    }

    fn name(&self) -> String {
        let whose = self.guardian.map(|guardian| format!("/{guardian}")).unwrap_or_default();
        format!("{}/{}/{:?}{whose}", self.proposal.fingerprint(), self.decision.name(), self.reason)
    }
}
