//! What is stored for an account's history.

use keykin_protocol::history::{Kind, Mined, Search, Subject};
use keykin_protocol::recovery::scheme::Contract;

use crate::{adapters::chain::Sources, base::prelude::*};

records! {
    ScannedHistory: "trail", |scanned| scanned.account.to_string();
    Decision: "decision", |made| made.name();
}

/// The part of the chain that was read for an account's history.
#[derive(Serialize, Deserialize)]
pub struct ScannedHistory {
    pub account: AccountId,
    pub contracts: Vec<Contract>,
    /// These were read, but for those that are still in `search`.
    pub blocks: std::ops::Range<u64>,
    /// The newest block's number and hash at the last read, kept to detect a chain reorganisation.
    pub anchor: Option<(u64, B256)>,
    /// The oldest comes first.
    pub mined: Vec<Mined>,
    /// Without this, all of `blocks` were read.
    #[serde(default)]
    pub search: Search,
    #[serde(default)]
    pub subject: Subject,
    #[serde(default)]
    pub sources: Sources,
    /// When a search that is under way last looked at the newest block. It is 0 if none is under way.
    #[serde(default)]
    pub caught_up_at: u64,
}

impl ScannedHistory {
    pub fn new(account: AccountId) -> Self {
        with_defaults! { account; contracts, blocks, anchor, mined, search, subject, sources, caught_up_at }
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
