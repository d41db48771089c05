//! Check-ins and drills. Every answer is signed in Keykin's own domain, which no recovery contract takes.

use alloy_primitives::{Address, B128, B256, Bytes};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{HolderCredential, Signed, Speaker, Statement, credential::from_holder};
use crate::base::{Refusal, code::Code, duration::DAY};
use crate::evm::typed::{Signable, domain};
use crate::evm::{AccountId, signature};
use crate::recovery::account::AccountState;
use crate::recovery::tier::Tier;

pub const DRILL_LIFE: u64 = 14 * DAY;

mod typed {
    alloy_sol_types::sol! {
        struct Answer { string statement; address guardian; bytes32 subject; }
    }
}

/// The holder's check-in with one guardian. It never expires, since a late answer is dated by the check-in's time.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct CheckIn {
    pub account: AccountId,
    pub holder: HolderCredential,
    pub relays: Vec<String>,
    pub guardian: Address,
    /// The time is by the chain's clock.
    pub issued_at: u64,
    pub wants_person: bool,
    /// It is the heirs' for someone who is only an heir. It chooses the words of the message.
    #[serde(default, skip_serializing_if = "Tier::is_guardians")]
    pub tier: Tier,
    pub nonce: B128,
}

/// A device's automatic answer to a check-in. It says nothing of the person, since a stolen laptop answers too.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Heartbeat {
    pub account: AccountId,
    pub guardian: Address,
    pub check_in: B256,
    /// As in the guardian's record, which a holder does not look up again.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sites: Vec<String>,
}

/// A rehearsal of a request. It names no scheme, nonce or owner change, so nothing in it can become a real one.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Drill {
    pub account: AccountId,
    pub holder: HolderCredential,
    pub relays: Vec<String>,
    /// A random address, whose key nobody has.
    pub pretend_key: Address,
    /// The time is by the chain's clock.
    pub issued_at: u64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Word {
    HasBackup,
    LacksBackup,
    Drilled,
}

/// A person's answer. The key on the list signs it, never a delegate, to show that this key is still at hand.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Answer {
    pub account: AccountId,
    pub guardian: Address,
    /// The digest of the check-in or the drill.
    pub subject: B256,
    pub word: Word,
    pub signature: Bytes,
}

statements! {
    CheckIn: "check_in", |asked| (asked.account, Speaker::MailKey(asked.holder.mail_key));
    Heartbeat: "heartbeat", |beat| (beat.account, Speaker::Guardian(beat.guardian));
    Drill: "drill", |drill| (drill.account, Speaker::MailKey(drill.holder.mail_key));
}

impl Signed<CheckIn> {
    pub fn check(&self, state: &AccountState) -> Result<&CheckIn, Refusal> {
        from_holder(self, |asked| &asked.holder, state)
    }
}

impl Signed<Drill> {
    pub fn check(&self, state: &AccountState) -> Result<&Drill, Refusal> {
        let drill = from_holder(self, |drill| &drill.holder, state)?;
        if state.time.abs_diff(drill.issued_at) < DRILL_LIFE { Ok(drill) } else { Err(Refusal::DrillOver) }
    }

    pub fn code(&self) -> Code {
        Code::for_drill(self.digest())
    }

    pub fn confirm(&self, typed: Code) -> Result<(), Refusal> {
        if typed == self.code() { Ok(()) } else { Err(Refusal::WrongDrillCode) }
    }
}

impl Word {
    pub fn about_backup(has_backup: bool) -> Self {
        if has_backup { Self::HasBackup } else { Self::LacksBackup }
    }
}

impl Answer {
    /// A wallet shows these words.
    pub fn statement(&self) -> &'static str {
        match self.word {
            Word::HasBackup => "I am still a guardian, and I have a backup of my key. This approves nothing.",
            Word::LacksBackup => "I am still a guardian, but I have no backup of my key. This approves nothing.",
            Word::Drilled => "This is only a drill. It approves nothing.",
        }
    }

    pub fn signable(&self) -> Signable {
        let (statement, Self { account, guardian, subject, .. }) = (self.statement(), self.clone());
        let values = json!({ "statement": statement, "guardian": guardian.to_string(), "subject": subject });
        Signable::new(&domain(account), &typed::Answer { statement: statement.into(), guardian, subject }, values)
    }

    pub fn signer(&self) -> Option<Address> {
        Some(signature::recover(self.signable().digest(), &self.signature)?.0)
    }
}
