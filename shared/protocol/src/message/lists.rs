//! The messages that carry a hidden list. Recovery is impossible without it, so every guardian and card keeps a copy.

use alloy_primitives::{Address, B256};
use serde::{Deserialize, Serialize};

use super::{GuardianRecord, HolderCredential, Signed, Speaker, Statement, credential::from_holder, envelope::to_cbor};
use crate::recovery::tier::Tier;
use crate::recovery::{account::AccountState, scheme::hub::CircleList};
use crate::{base::Refusal, evm::AccountId};

/// Keeps a card small enough for relays. About a dozen guardians' records fit, and other guardians are reached by link.
const MAX_RECORD_BYTES: usize = 4096;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Card {
    pub account: AccountId,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub list: Option<CircleList>,
    /// The guardians' records, which for a hidden list are published nowhere.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub records: Vec<Signed<GuardianRecord>>,
    /// On a guardian's card, what the holder called the account.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// The heirs' card is on the page that is kept with a will.
    #[serde(default, skip_serializing_if = "Tier::is_guardians")]
    pub tier: Tier,
}

impl Card {
    pub fn new(account: AccountId, list: Option<CircleList>, mut records: Vec<Signed<GuardianRecord>>) -> Self {
        while to_cbor(&records).len() > MAX_RECORD_BYTES {
            records.pop();
        }
        let tier = list.as_ref().map(|list| list.tier).unwrap_or_default();
        Self { account, list, records, name: None, tier }
    }
}

/// The holder hands a guardian the card for a list, which may not be on chain yet.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Handover {
    pub card: Card,
    pub holder: HolderCredential,
}

/// A guardian's confirmation that they have stored a hidden list.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct ListKept {
    pub account: AccountId,
    pub guardian: Address,
    /// The list's fingerprint.
    pub list: B256,
}

statements! {
    Handover: "handover", |handover| (handover.card.account, Speaker::MailKey(handover.holder.mail_key));
    ListKept: "list_kept", |kept| (kept.account, Speaker::Guardian(kept.guardian));
}

impl Signed<Handover> {
    pub fn check(&self, state: &AccountState) -> Result<(&Card, &CircleList), Refusal> {
        let card = &from_holder(self, |handover| &handover.holder, state)?.card;
        Ok((card, card.list.as_ref().filter(|list| list.is_sound()).ok_or(Refusal::LinkDamaged)?))
    }
}
