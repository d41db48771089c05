//! What is stored about an account's health: its settings, check-ins and drills.

use std::collections::BTreeMap;

use keykin_protocol::health::{Gap, Pulse};
use keykin_protocol::message::{Answer, CheckIn, Drill};

use crate::base::prelude::*;

records! {
    HealthSettings: "care", |care| care.account.to_string();
    HealthQuestions: "questions", |questions| questions.account.to_string();
}

/// The holder's.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct HealthSettings {
    pub account: AccountId,
    pub interval: Option<u64>,
    pub watched_elsewhere: bool,
    pub guardians: BTreeMap<Address, GuardianCheckIns>,
    pub rehearsal: Option<DrillRun>,
    /// The terms of the list that this device last knew to be wanted.
    pub accepted: Option<B256>,
    /// Those of lists that were drawn up here, and may yet reach the chain.
    pub drawn_up: Vec<B256>,
    pub gap: Gap,
    pub funds: Option<Funds>,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct GuardianCheckIns {
    pub pulse: Pulse,
    pub household: Option<String>,
    pub check_in: Option<Signed<CheckIn>>,
    /// Each check-in's digest and date, the newest first.
    pub asked: Vec<(B256, u64)>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct DrillRun {
    pub drill: Signed<Drill>,
    /// Kept because it is slow to compute.
    pub code: String,
    /// By the device's clock.
    pub began_at: u64,
    /// Seconds after it began.
    pub answered: BTreeMap<Address, u64>,
    pub is_ended: bool,
    /// The list at the last look while it ran. Its result is counted against this, whatever the list becomes.
    #[serde(default)]
    pub roll: Option<DrillRoster>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct DrillRoster {
    /// Each with the name that they had.
    pub guardians: Vec<(Address, Option<String>)>,
    pub threshold: u64,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Funds {
    /// Whether this device or an owner could pay for a stop. `None` if that could not be checked.
    pub suffice: Option<bool>,
    pub checked_at: u64,
    /// They could pay for one stop, and not for another after it.
    #[serde(default)]
    pub would_drain: bool,
    /// The account's nonce then. Each of its transactions may have cost something.
    #[serde(default)]
    pub safe_nonce: u64,
}

/// The guardian's: the latest of each, and its answer.
#[derive(Serialize, Deserialize)]
pub struct HealthQuestions {
    pub account: AccountId,
    pub check_in: Option<Signed<CheckIn>>,
    pub confirmation: Option<Answer>,
    pub drill: Option<Signed<Drill>>,
    pub drill_answer: Option<Answer>,
}

impl HealthSettings {
    pub fn new(account: AccountId) -> Self {
        Self {
            account,
            interval: None,
            watched_elsewhere: false,
            guardians: BTreeMap::new(),
            rehearsal: None,
            accepted: None,
            drawn_up: vec![],
            gap: Gap::default(),
            funds: None,
        }
    }

    pub fn guardian(&mut self, address: Address) -> &mut GuardianCheckIns {
        self.guardians.entry(address).or_default()
    }
}

impl HealthQuestions {
    pub fn new(account: AccountId) -> Self {
        Self { account, check_in: None, confirmation: None, drill: None, drill_answer: None }
    }
}
