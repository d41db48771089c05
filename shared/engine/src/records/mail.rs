//! What is stored about letters sent and received, and about where guardians receive them.

use keykin_protocol::message::{GuardianRecord, Terms};

use crate::base::prelude::*;

records! {
    ReceivedLetter: "taken", |received| received.letter.to_string();
    GuardianMailbox: "whereabouts", |known| GuardianMailbox::key_of(known.account, known.guardian);
    OutboxProgress: "outgoings", |all| all.account.to_string();
}

/// How far each of an account's letters, pushes and postings has got, by its purpose and recipient.
#[derive(Serialize, Deserialize)]
pub struct OutboxProgress {
    pub account: AccountId,
    pub progress: BTreeMap<String, Progress>,
}

impl OutboxProgress {
    pub fn new(account: AccountId) -> Self {
        Self { account, progress: BTreeMap::new() }
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Progress {
    /// The id that a receipt for it names.
    pub letter: B256,
    /// How often a relay has taken it.
    pub sends: u32,
    pub sent_at: u64,
    pub delivered: bool,
}

/// A letter that was received. Its receipt is sent again only for a later copy.
#[derive(Serialize, Deserialize)]
pub struct ReceivedLetter {
    /// A hash of the letter's link, its sender, and whether it came to a holder's mailbox.
    pub letter: B256,
    pub written_at: u64,
}

/// Where a guardian receives mail.
#[derive(Serialize, Deserialize)]
pub struct GuardianMailbox {
    pub account: AccountId,
    pub guardian: Address,
    pub record: Signed<GuardianRecord>,
    /// These come from every record seen, since none says which is the latest.
    pub relays: BTreeSet<String>,
}

impl GuardianMailbox {
    pub fn terms(&self) -> Terms {
        self.record.verified().ok().and_then(|record| record.terms).unwrap_or_default()
    }

    pub fn key_of(account: AccountId, guardian: Address) -> String {
        format!("{account}/{guardian}")
    }
}
