//! What is stored about changes on their way to the chain.

use keykin_protocol::recovery::{order::Order, plan::Intent};

use crate::{adapters::chain::Prepared, base::prelude::*};

records! {
    KeptOrder: "order", |kept| id_of(kept.order.digest);
    PastOrders: "past_orders", |_| String::new();
    PendingTransaction: "sending", |pending| pending.name();
}

#[derive(Clone, Serialize, Deserialize)]
pub struct KeptOrder {
    pub order: Order,
    pub safe_nonce: u64,
    /// The account's owners when it was last signed or saved.
    #[serde(default)]
    pub owners: Vec<Address>,
}

/// The latest orders whose nonces their accounts have used, the newest first.
#[derive(Default, Serialize, Deserialize)]
pub struct PastOrders(pub Vec<PastOrder>);

#[derive(Serialize, Deserialize)]
pub struct PastOrder {
    pub id: String,
    pub account: AccountId,
    pub intent: Intent,
    /// Whether the account was as the order asked, once the order's nonce had been used.
    pub is_done: bool,
}

/// A transaction of this device's that the chain has not settled.
#[derive(Clone, Serialize, Deserialize)]
pub struct PendingTransaction {
    pub account: AccountId,
    pub call: Call,
    pub prepared: Prepared,
    pub is_order: bool,
    pub is_stop: bool,
    /// A hash of the account's nonces and recoveries when it was sent. The account's creation has none.
    pub circumstances: Option<B256>,
    /// This time is by the chain's clock.
    pub sent_at: u64,
    pub raises: usize,
    pub is_given_up: bool,
}

impl PendingTransaction {
    pub fn name(&self) -> String {
        format!("{}/{}", self.account.chain_id, self.prepared.nonce)
    }
}
