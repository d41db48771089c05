//! What is stored about watching and alarms.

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

/// What one watcher last saw of an account, and which alarms it has raised.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Watched {
    pub watcher: String,
    pub account: AccountId,
    pub state: Option<AccountState>,
    /// The time of the last good read or, before one, of the first try.
    pub checked_at: u64,
    pub told_at: BTreeMap<String, u64>,
    /// The times of the watcher's recent alarms that providers disputed, kept to limit how many it raises.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub disputed_at: Vec<u64>,
    /// The changes of owners are kept here only for an account on a watch list.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub owners: Option<OwnerLog>,
}

impl Watched {
    pub fn new(watcher: &str, account: AccountId, now: u64) -> Self {
        with_defaults! { watcher: watcher.into(), account, checked_at: now; state, told_at, disputed_at, owners }
    }

    /// The last state, with its time advanced by its age so that a countdown does not stand still.
    pub fn aged(&self, now: u64) -> Option<AccountState> {
        let age = now.saturating_sub(self.checked_at);
        self.state.clone().map(|state| AccountState { time: state.time.saturating_add(age), ..state })
    }

    pub fn key_of(watcher: &str, account: AccountId) -> String {
        format!("{watcher}/{account}")
    }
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

/// Events that an alert channel has yet to take, each with a hash of that channel's address.
#[derive(Serialize, Deserialize)]
pub struct Undelivered {
    pub watcher: String,
    pub events: Vec<(B256, Event)>,
}
