//! What is stored about hidden lists, and about changes on their way to the chain.

use std::collections::BTreeSet;

use alloy_primitives::{Address, B256};
use keykin_protocol::{
    account::AccountId,
    message::{Errand, Handover, Signed},
    order::Order,
    plan::Intent,
    safe::Call,
    scheme::hub::CircleList,
};
use serde::{Deserialize, Serialize};

use super::records::Record;
use crate::{chain::Prepared, present::id_of};

records! {
    Lists: "lists", |lists| lists.account.to_string();
    KeptOrder: "order", |kept| id_of(kept.order.digest);
    PastOrders: "past_orders", |_| String::new();
    SavedCard: "saved_card", |saved| saved.account.to_string();
    KeptErrand: "errand", |kept| id_of(kept.0.proposal.fingerprint());
    Sending: "sending", |sending| sending.name();
}

/// An account's hidden lists. They outlast removing the account, since this may be the only copy.
#[derive(Serialize, Deserialize)]
pub struct Lists {
    pub account: AccountId,
    /// The one on chain, then the newest.
    pub known: Vec<CircleList>,
    /// The holder's: drawn up for a review, and told to nobody yet.
    pub reviewed: Option<CircleList>,
    /// The holder's: being handed over, and not on chain yet.
    pub draft: Option<Handout>,
    /// The holder's: the last draft that reached the chain.
    pub seated: Option<Handout>,
}

#[derive(Serialize, Deserialize)]
pub struct Handout {
    pub list: CircleList,
    pub handover: Signed<Handover>,
    pub window_seconds: u64,
    pub kept_by: BTreeSet<Address>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct KeptOrder {
    pub order: Order,
    pub safe_nonce: u64,
    /// The account's owners when it was last signed or saved.
    #[serde(default)]
    pub owners: Vec<Address>,
}

/// The latest orders that their accounts have moved past, the newest first.
#[derive(Default, Serialize, Deserialize)]
pub struct PastOrders(pub Vec<PastOrder>);

#[derive(Serialize, Deserialize)]
pub struct PastOrder {
    pub id: String,
    pub account: AccountId,
    pub intent: Intent,
    /// The account was then as it asked.
    pub is_done: bool,
}

/// The account card that was last saved on this device.
#[derive(Serialize, Deserialize)]
pub struct SavedCard {
    pub account: AccountId,
    /// The fingerprint of the hidden list that it carries.
    pub list: Option<B256>,
    /// By the device's clock.
    pub saved_at: u64,
}

#[derive(Serialize, Deserialize)]
pub struct KeptErrand(pub Errand);

/// A transaction of this device's that the chain has not settled.
#[derive(Clone, Serialize, Deserialize)]
pub struct Sending {
    pub account: AccountId,
    pub call: Call,
    pub prepared: Prepared,
    pub is_order: bool,
    pub is_stop: bool,
    /// `None` for the account's creation.
    pub circumstances: Option<B256>,
    /// By the chain's clock.
    pub sent_at: u64,
    pub raises: usize,
    pub is_given_up: bool,
}

impl Sending {
    pub fn name(&self) -> String {
        format!("{}/{}", self.account.chain_id, self.prepared.nonce)
    }
}

impl Lists {
    pub fn new(account: AccountId) -> Self {
        Self { account, known: vec![], reviewed: None, draft: None, seated: None }
    }
}
