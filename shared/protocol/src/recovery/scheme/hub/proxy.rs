//! Each account has its own Delay: a minimal proxy to one of Zodiac's master copies.

use alloy_primitives::{Address, U256, address, b256, hex, keccak256};
use alloy_sol_types::{SolCall, SolValue, sol};

use crate::base::duration::DAY;
use crate::evm::{Call, Creation, Published};
use crate::recovery::scheme::LISTED;
use crate::recovery::scheme::{Contract, Release};
use crate::recovery::tier::Tier;

sol! {
    function setUp(bytes parameters);
    function deployModule(address masterCopy, bytes initializer, uint256 saltNonce);
}

/// An entry can run for this long after its window, which is time enough to come back and finish. With no limit, one
/// entry that reverts would block the queue for ever, and a holder who has lost the key could not cancel it.
const EXPIRATION: u64 = 28 * DAY;
/// An heir comes back after months, and may be settling an estate meanwhile. Missing this costs another whole wait.
const CLAIM_EXPIRATION: u64 = 90 * DAY;

pub const MASTER: Published = Published {
    address: address!("d54895B1121A2eE3f37b502F507631FA1331BED6"),
    code_hash: b256!("c3bdb559318386f67ed2b090e13ff65e04e1b0fa967baa21bdb5f17222681bce"),
};
pub const FACTORY: Published = Published {
    address: address!("000000000000aDdB49795b0f9bA5BC298cDda236"),
    code_hash: b256!("01623cbcf010a1c326230f1b2d5f48a66b440232ee49096102bc84967dc5f21e"),
};

/// Only 1.0.1's code hash is known. The others are known by their published addresses, and only watched and stopped.
const MASTERS: [(Address, Release); 4] = [
    (address!("D62129BF40CD1694b3d9D9847367783a1A4d5cB4"), Release::Delay100),
    (MASTER.address, Release::Delay101),
    (address!("01F8cabB808D7dE0dF4202D4B60C8310d2f1339b"), Release::Delay110),
    (address!("824175b945838d127c1ca83cbce11d8e44f6df01"), Release::Delay111),
];

/// The code of an EIP-1167 proxy to this master copy.
fn code(master: Address) -> Vec<u8> {
    [&hex!("363d3d373d3d3d363d73")[..], &master[..], &hex!("5af43d82803e903d91602b57fd5bf3")].concat()
}

pub(in crate::recovery::scheme) fn recognise(address: Address, found: &[u8]) -> Option<Contract> {
    let (_, release) = MASTERS.into_iter().find(|(master, _)| code(*master) == found)?;
    Some(Contract { address, release, window_seconds: 0, tier: Tier::Guardians })
}

/// The two addresses at which Keykin puts a tier's Delay, so that it can tell its own from any other. The second is
/// a spare, in case someone who once held the account's key has transferred control of the first.
pub fn own(account: Address, tier: Tier) -> [Creation; 2] {
    let settings = (account, account, account, U256::from(EXPIRATION), U256::from(EXPIRATION));
    let initializer = setUpCall { parameters: settings.abi_encode().into() }.abi_encode();
    let creation_code = [&hex!("602d8060093d393df3")[..], &code(MASTER.address)].concat();
    let names = match tier {
        Tier::Guardians => ["keykin/hub/1", "keykin/hub/2"],
        Tier::Heirs => ["keykin/heirs/1", "keykin/heirs/2"],
    };
    names.map(keccak256).map(|nonce| {
        let salt = keccak256([keccak256(&initializer), nonce].concat());
        let call = deployModuleCall::new((MASTER.address, initializer.clone().into(), nonce.into()));
        Creation {
            address: FACTORY.address.create2_from_code(salt, &creation_code),
            call: Call::new(FACTORY.address, &call),
            needs: vec![FACTORY, MASTER],
        }
    })
}

pub fn own_contracts(account: Address, tier: Tier, window_seconds: u64) -> [Contract; 2] {
    own(account, tier).map(|own| Contract { address: own.address, release: Release::Delay101, window_seconds, tier })
}

pub fn is_own(account: Address, tier: Tier, contract: Address) -> bool {
    own(account, tier).iter().any(|own| own.address == contract)
}

/// Any contract but the account's own Delays for heirs is taken for its guardians'.
pub fn tier_at(account: Address, contract: Address) -> Tier {
    // Most accounts use a module, and that is quicker to rule out than two addresses are to derive.
    let is_module = LISTED.iter().any(|listed| listed.address == contract);
    if !is_module && is_own(account, Tier::Heirs, contract) { Tier::Heirs } else { Tier::Guardians }
}

pub fn expiration(tier: Tier) -> u64 {
    if tier.is_heirs() { CLAIM_EXPIRATION } else { EXPIRATION }
}
