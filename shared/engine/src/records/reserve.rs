//! What is stored about fee reserves, and about wallets that are to own an account.

use keykin_protocol::message::{HolderCredential, ReserveOffer, SealedReserve};
use keykin_protocol::recovery::ownership::Owners;

use crate::base::prelude::*;

records! {
    Reserve: "reserve", |reserve| reserve.account.to_string();
    ReceivedReserves: "received_reserves", |received| received.account.to_string();
    Wallets: "wallets", |wallets| wallets.account.to_string();
}

/// A holder's own fee reserve. Its keys are derived, not stored. The record is kept after the account is removed.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Reserve {
    pub account: AccountId,
    /// The list that its key is derived from. There is none while recovery is off.
    pub list: Option<B256>,
    /// Lists that it had before, the newest first.
    pub earlier: Vec<B256>,
    /// The key of an earlier list may still hold money that should move to the current list's key.
    pub is_moving: bool,
    /// The holder has looked at the reserve, or it has money. Only then is it sent to guardians and watched.
    pub is_wanted: bool,
    /// The highest balance that was seen since the holder last filled or emptied it.
    pub most: U256,
    /// There is no balance if the last read failed.
    pub balance: Option<ReserveBalance>,
    pub checked_at: u64,
    pub offer: Option<Signed<ReserveOffer>>,
}

impl Reserve {
    pub fn new(account: AccountId, list: Option<B256>) -> Self {
        with_defaults! { account, list; earlier, is_moving, is_wanted, most, balance, checked_at, offer }
    }
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct ReserveBalance {
    pub wei: U256,
    pub needed: U256,
    /// What is left of reserves that paid for this device's own recovery.
    pub left_over: U256,
}

/// A reserve that a guardian keeps, still sealed to their mailbox.
#[derive(Clone, Serialize, Deserialize)]
pub struct KeptReserve {
    pub sealed: SealedReserve,
    pub issued_at: u64,
}

/// The reserves that came to a requester with approvals, still sealed. One guardian's cannot push out another's.
#[derive(Serialize, Deserialize)]
pub struct ReceivedReserves {
    pub account: AccountId,
    pub by_guardian: BTreeMap<Address, Vec<SealedReserve>>,
}

/// Wallets that proved themselves for an account.
#[derive(Serialize, Deserialize)]
pub struct Wallets {
    pub account: AccountId,
    /// Each wallet's proof. Once the wallet is an owner, the proof also serves as this device's credential.
    pub proofs: BTreeMap<Address, HolderCredential>,
    /// The owners after each hand-over that was agreed to here, with the account's nonce for it.
    pub hand_overs: Vec<(Owners, u64)>,
}

impl Wallets {
    pub fn new(account: AccountId) -> Self {
        Self { account, proofs: BTreeMap::new(), hand_overs: vec![] }
    }
}
