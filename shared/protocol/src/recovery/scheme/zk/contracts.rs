//! Where a circle and the verifier are, and the calls that create them.

use alloy_primitives::{Address, B256, U256, address, b256, keccak256};
use alloy_sol_types::SolValue;

use crate::evm::deployer::{self, compiled};
use crate::evm::{AccountId, Creation, Published};
use crate::recovery::scheme::hub::CircleList;

/// Semaphore's own verifier, compiled from its published source.
pub const VERIFIER: Published = Published {
    address: address!("708816a9e8C3F625420B88D72Dc373eEA8FdFa5c"),
    code_hash: b256!("79f96136461c32d3223fc18f10daa9d3d58c07a812fca1723c94ae86a3490761"),
};
pub const CIRCLE_CODE_HASH: B256 = b256!("c388d3cb46f09369c5b9180de1e202e946010df649d648dc41e8ad4ed2ccd9f4");

const VERIFIER_CODE: &str = include_str!("../../../../../../contracts/SemaphoreVerifier.hex");
const CIRCLE_CODE: &str = include_str!("../../../../../../contracts/ZkCircle.hex");
/// Anyone can write a transaction's calldata, so the work of searching it is bounded.
const MAX_CREATIONS: usize = 4;

pub fn verifier() -> Creation {
    deployer::creation(B256::ZERO, &compiled(VERIFIER_CODE))
}

/// The circle's salt covers the guardians' addresses, which the root does not, and hides them behind the list's salt.
pub fn circle(account: AccountId, list: &CircleList) -> Option<Creation> {
    let salt = keccak256((account.chain_id, account.address, list.fingerprint()).abi_encode());
    let arguments = (list.group()?.root(), U256::from(list.threshold)).abi_encode();
    Some(deployer::creation(salt, &[compiled(CIRCLE_CODE), arguments].concat()))
}

/// The address and root of each circle that this calldata could create. The address proves the root, whoever sent it.
pub fn circles_in(input: &[u8]) -> Vec<(Address, B256)> {
    let code = compiled(CIRCLE_CODE);
    let creations = input.windows(32 + code.len() + 64).filter(|found| found[32..].starts_with(&code));
    let read = |found: &[u8]| {
        let (salt, creation) = found.split_at(32);
        (deployer::address(B256::from_slice(salt), creation), B256::from_slice(&creation[code.len()..][..32]))
    };
    creations.take(MAX_CREATIONS).map(read).collect()
}
