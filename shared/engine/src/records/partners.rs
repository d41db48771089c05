//! What is stored about owners who sign elsewhere: in Safe{Wallet}, or as a contract.

use keykin_protocol::{message::HolderCredential, safe::Signatures};

use crate::base::prelude::*;

records! {
    SafeService: "safe_service", |service| service.chain_id.to_string();
    Vouchers: "vouchers", |vouchers| vouchers.account.to_string();
    OwnerParts: "owner_parts", |parts| parts.account.to_string();
}

/// A network's Safe Transaction Service. With no record, it is off.
#[derive(Serialize, Deserialize)]
pub struct SafeService {
    pub chain_id: u64,
    pub url: String,
    pub key: Option<keykin_api::Secret>,
}

/// The holder's credentials that a contract owner confirmed when the chain was last asked, oldest first.
#[derive(Serialize, Deserialize)]
pub struct Vouchers {
    pub account: AccountId,
    pub good: Vec<HolderCredential>,
}

/// The signatures so far of the keys behind owners that are Safes, oldest first.
#[derive(Serialize, Deserialize)]
pub struct OwnerParts {
    pub account: AccountId,
    /// Each is an owner, the digest that its keys sign, and their signatures.
    pub all: Vec<(Address, B256, Signatures)>,
}
