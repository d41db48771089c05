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
    /// The lists that are on chain come first, then the newest.
    pub known: Vec<CircleList>,
    /// These fields are stored at the top level, where they were before there were heirs.
    #[serde(flatten)]
    guardians: Handouts,
    #[serde(default)]
    heirs: Handouts,
}

impl Lists {
    pub fn new(account: AccountId) -> Self {
        with_defaults! { account; known, guardians, heirs }
    }

    pub fn of(&mut self, tier: Tier) -> &mut Handouts {
        if tier.is_heirs() { &mut self.heirs } else { &mut self.guardians }
    }

    pub fn into_handouts(mut self, tier: Tier) -> Handouts {
        std::mem::take(self.of(tier))
    }
}

/// One tier's hidden lists on their way from the holder to those who are on them.
#[derive(Default, Serialize, Deserialize)]
pub struct Handouts {
    /// A list that the holder drew up for a review, and has told nobody of yet.
    pub reviewed: Option<CircleList>,
    /// A list that the holder is handing over, and that is not on chain yet.
    pub draft: Option<Handout>,
    /// The holder's last draft that reached the chain.
    pub seated: Option<Handout>,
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
