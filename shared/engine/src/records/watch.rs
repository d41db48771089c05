//! What is stored about watching and alarms.

use std::collections::{BTreeMap, BTreeSet};

use keykin_api::Event;
use keykin_protocol::recovery::ownership::OwnerLog;

use crate::base::prelude::*;

records! {
    Watched: "watched", |watched| Watched::key_of(&watched.watcher, watched.account);
    Acknowledged: "acknowledged", |acknowledged| acknowledged.account.to_string();
    OwnersSeen: "owners_seen", |seen| seen.account.to_string();
    AcknowledgedOwners: "acknowledged_owners", |acknowledged| acknowledged.account.to_string();
    Undelivered: "undelivered", |undelivered| undelivered.watcher.clone();
}

/// What one watcher last saw of an account, and has told.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Watched {
    pub watcher: String,
    pub account: AccountId,
    pub state: Option<AccountState>,
    /// The last good read or, before one, the first try.
    pub checked_at: u64,
    pub told_at: BTreeMap<String, u64>,
    /// When it lately told of dangers that only one provider showed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub disputed_at: Vec<u64>,
    /// Only for an account on a list.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub owners: Option<OwnerLog>,
}

/// The changes of owners on one of the installation's own accounts.
#[derive(Serialize, Deserialize)]
pub struct OwnersSeen {
    pub account: AccountId,
    pub log: OwnerLog,
}

#[derive(Serialize, Deserialize)]
pub struct AcknowledgedOwners {
    pub account: AccountId,
    pub changes: BTreeSet<String>,
}

#[derive(Serialize, Deserialize)]
pub struct Acknowledged {
    pub account: AccountId,
    pub alarms: BTreeSet<String>,
}

/// Events that an outlet has yet to take, each with a hash of that outlet's address.
#[derive(Serialize, Deserialize)]
pub struct Undelivered {
    pub watcher: String,
    pub events: Vec<(B256, Event)>,
}

impl Watched {
    pub fn new(watcher: &str, account: AccountId, now: u64) -> Self {
        Self {
            watcher: watcher.into(),
            account,
            state: None,
            checked_at: now,
            told_at: BTreeMap::new(),
            disputed_at: vec![],
            owners: None,
        }
    }

    /// The last state, its clock moved on by its age so that a countdown does not stand still.
    pub fn aged(&self, now: u64) -> Option<AccountState> {
        let age = now.saturating_sub(self.checked_at);
        self.state.clone().map(|state| AccountState { time: state.time.saturating_add(age), ..state })
    }

    pub fn key_of(watcher: &str, account: AccountId) -> String {
        format!("{watcher}/{account}")
    }
}
