//! What holds for any account or contract on an EVM network: addresses, calls and signatures.

pub mod account_list;
pub mod address;
mod call;
pub mod deployer;
pub mod ens;
mod rows;
pub mod signature;
pub mod typed;
pub mod wallet_files;
mod web_page;

use std::fmt;

use alloy_primitives::Address;
use serde::{Deserialize, Serialize};

pub use self::call::{Call, Creation, Probe, Published};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct AccountId {
    pub chain_id: u64,
    pub address: Address,
}

/// Writes the CAIP-10 form, which [`address::parse`] reads back.
impl fmt::Display for AccountId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "eip155:{}:{}", self.chain_id, self.address)
    }
}

/// The contract that an EIP-7702 account runs, given the account's code.
pub fn delegate(code: &[u8]) -> Option<Address> {
    code.strip_prefix(&[0xef, 0x01, 0x00])?.try_into().ok()
}
