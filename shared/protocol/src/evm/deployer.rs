//! Creating Keykin's own contracts through the deterministic deployment proxy, so that an address proves its code.

use alloy_primitives::{Address, B256, address, b256, hex};

use super::{Call, Creation, Published};

pub const DEPLOYER: Published = Published {
    address: address!("4e59b44847b379578588920cA78FbF26c0B4956C"),
    code_hash: b256!("2fa86add0aed31f33a762c9d88e807c475bd51d0f52bd0955754b2608f7e4989"),
};

/// Decodes the text of one of the `.hex` files in `contracts/`.
pub(crate) fn compiled(file: &str) -> Vec<u8> {
    hex::decode(file.trim()).expect("a test checks each file")
}

pub(crate) fn address(salt: B256, code: &[u8]) -> Address {
    DEPLOYER.address.create2_from_code(salt, code)
}

pub(crate) fn creation(salt: B256, code: &[u8]) -> Creation {
    let call = Call { to: DEPLOYER.address, data: [&salt[..], code].concat().into() };
    Creation { address: address(salt, code), call, needs: vec![DEPLOYER] }
}
