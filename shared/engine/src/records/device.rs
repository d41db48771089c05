//! What is stored about this device, and about the accounts that it knows.

use crate::base::prelude::*;

records! {
    Profile: "profile", |_| String::new();
    LastSeen: "last_seen", |seen| seen.state.id.to_string();
    Forgotten: "forgotten", |forgotten| forgotten.account.to_string();
    AccountName: "account_name", |named| named.account.to_string();
    Balance: "balance", |balance| balance.account.to_string();
}

#[derive(Default, Serialize, Deserialize)]
pub struct Profile {
    pub name: String,
    pub backed_up: bool,
    /// This device's ntfy topic.
    #[serde(default)]
    pub push: Option<String>,
    #[serde(default)]
    pub starts_at_login: bool,
    /// The sites at which these twelve words have been used in a browser, the latest first. Older data has none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sites: Vec<String>,
    /// `None` for a key that lasts, as every older one does.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub temporary: Option<TemporaryKey>,
}

/// A key that is for one visit, beside a wallet.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct TemporaryKey {
    /// The wallet that signed in. `None` until one has, on this device.
    pub wallet: Option<Address>,
    /// The wallet has given this key more than once.
    pub is_repeatable: bool,
}

#[derive(Serialize, Deserialize)]
pub struct LastSeen {
    pub state: AccountState,
    pub checked_at: u64,
}

/// An account that the user removed, which a backup on the relays must not bring back.
#[derive(Serialize, Deserialize)]
pub struct Forgotten {
    pub account: AccountId,
    /// The account was only watched: this device neither guarded it nor had a credential for it.
    #[serde(default)]
    pub was_only_watched: bool,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct AccountName {
    pub account: AccountId,
    /// The name that the user chose, here or on a linked device.
    pub own: Option<String>,
    /// When they last set or removed it, so that the later of two copies wins.
    pub changed_at: u64,
    /// The name that came from someone else: from the holder to a guardian, or on a guardian's card.
    pub theirs: Option<String>,
}

impl AccountName {
    pub fn new(account: AccountId) -> Self {
        with_defaults! { account; own, changed_at, theirs }
    }
}

/// What a held account had of the network's coin.
#[derive(Serialize, Deserialize)]
pub struct Balance {
    pub account: AccountId,
    pub wei: U256,
    pub checked_at: u64,
    /// The account's nonce at the check. A later transaction may have spent some.
    pub safe_nonce: u64,
}
