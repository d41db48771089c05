//! What is stored about an account's health: its settings, check-ins and drills.

use keykin_protocol::health::{Gap, Pulse};
use keykin_protocol::message::{Answer, CheckIn, Drill};

use crate::base::prelude::*;

records! {
    HealthSettings: "care", |settings| settings.account.to_string();
    HealthQuestions: "questions", |questions| questions.account.to_string();
}

/// A holder's health settings for an account, with what its check-ins and drills have shown.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct HealthSettings {
    pub account: AccountId,
    pub interval: Option<u64>,
    pub watched_elsewhere: bool,
    pub guardians: BTreeMap<Address, GuardianCheckIns>,
    /// The latest drill.
    pub rehearsal: Option<DrillRun>,
    /// The hash of the terms of the list that this device last knew the holder to want.
    pub accepted: Option<B256>,
    /// The same for the heirs.
    #[serde(default)]
    pub accepted_heirs: Option<B256>,
    /// Names the heirs for whom the page to keep with a will was last made here.
    #[serde(default)]
    pub will_page: Option<B256>,
    /// The terms of lists that were drawn up here, and may yet reach the chain.
    pub drawn_up: Vec<B256>,
    pub gap: Gap,
    pub funds: Option<Funds>,
}

impl HealthSettings {
    pub fn new(account: AccountId) -> Self {
        with_defaults! { account; interval, watched_elsewhere, guardians, rehearsal, accepted, accepted_heirs, will_page, drawn_up, gap, funds }
    }

    pub fn accepted(&self, tier: Tier) -> Option<B256> {
        if tier.is_heirs() { self.accepted_heirs } else { self.accepted }
    }

    pub fn accept(&mut self, tier: Tier, terms: Option<B256>) {
        *(if tier.is_heirs() { &mut self.accepted_heirs } else { &mut self.accepted }) = terms;
    }

    pub fn guardian(&mut self, address: Address) -> &mut GuardianCheckIns {
        self.guardians.entry(address).or_default()
    }
}

/// What a holder's device knows of one guardian's check-ins.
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
    /// The code is kept because it is slow to compute.
    pub code: String,
    pub began_at: u64,
    /// How many seconds after the start each guardian answered.
    pub answered: BTreeMap<Address, u64>,
    pub is_ended: bool,
    /// The list at the last look while the drill ran. The result is counted against it, even if the list changes later.
    #[serde(default)]
    pub roll: Option<DrillRoster>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct DrillRoster {
    /// Each guardian comes with the name that they had then.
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
    /// The account's nonce at the check. A later transaction of the account may have spent some of the funds.
    #[serde(default)]
    pub safe_nonce: u64,
}

/// The latest check-in and drill that a guardian was sent, and their answers.
#[derive(Serialize, Deserialize)]
pub struct HealthQuestions {
    pub account: AccountId,
    pub check_in: Option<Signed<CheckIn>>,
    pub confirmation: Option<Answer>,
    pub drill: Option<Signed<Drill>>,
    pub drill_answer: Option<Answer>,
}

impl HealthQuestions {
    pub fn new(account: AccountId) -> Self {
        Self { account, check_in: None, confirmation: None, drill: None, drill_answer: None }
    }
}
