//! What is stored about hidden lists, and the cards that carry them.

use keykin_protocol::{message::Handover, recovery::scheme::hub::CircleList};

use crate::base::prelude::*;

records! {
    Lists: "lists", |lists| lists.account.to_string();
    SavedCard: "saved_card", |saved| saved.account.to_string();
}

/// An account's hidden lists. They outlast removing the account, since this may be the only copy.
#[derive(Serialize, Deserialize)]
pub struct Lists {
    pub account: AccountId,
    /// The list that is on chain comes first, then the newest.
    pub known: Vec<CircleList>,
    /// A list that the holder drew up for a review, and has told nobody of yet.
    pub reviewed: Option<CircleList>,
    /// A list that the holder is handing over, and that is not on chain yet.
    pub draft: Option<Handout>,
    /// The holder's last draft that reached the chain.
    pub seated: Option<Handout>,
}

impl Lists {
    pub fn new(account: AccountId) -> Self {
        Self { account, known: vec![], reviewed: None, draft: None, seated: None }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Handout {
    pub list: CircleList,
    pub handover: Signed<Handover>,
    pub window_seconds: u64,
    pub kept_by: BTreeSet<Address>,
}

/// The account card that was last saved on this device.
#[derive(Serialize, Deserialize)]
pub struct SavedCard {
    pub account: AccountId,
    /// The fingerprint of the hidden list that it carries.
    pub list: Option<B256>,
    pub saved_at: u64,
}
