//! The Safe account: its published contracts, and the calls that create and operate one.

pub mod builder;
mod contract_owner;
pub mod guards;
mod new;
pub mod owners;
pub mod service;
pub(crate) mod signatures;
pub(crate) mod transaction;
pub mod version;

use alloy_primitives::{Address, B256, address, b256};
use alloy_sol_types::sol;

pub use self::{
    contract_owner::Question,
    new::NewSafe,
    signatures::{Signatures, key_behind, named_owner, pack_signatures, unpack_signatures},
    transaction::{SafeTx, Transaction, message},
    version::Release,
};
use crate::evm;
#[doc(hidden)]
pub use crate::moved::from_safe::*;

sol! {
    function getOwners() returns (address[]);
    function getThreshold() returns (uint256);
    function nonce() returns (uint256);
    function getModulesPaginated(address start, uint256 pageSize) returns (address[] modules, address next);
    function getStorageAt(uint256 offset, uint256 length) returns (bytes);
    function enableModule(address module);
    function disableModule(address previous, address module);
}

/// This address stands before the first entry of the contracts' linked lists.
pub const SENTINEL: Address = Address::with_last_byte(1);
pub const GUARD_SLOT: B256 = b256!("4a204f620c8c5ccdca3fd54d003badd85ba500436a431f0cbda4f558c93c34c8");
pub const FALLBACK_HANDLER_SLOT: B256 = b256!("6c9a6c4a39284e37ed1cf53d337577d14212a4870fb976a4366c693b939918d5");

pub const SINGLETON: evm::Published = evm::Published {
    address: address!("41675C099F32341bf84BFc5382aF534df5C7461a"),
    code_hash: b256!("1fe2df852ba3299d6534ef416eefa406e56ced995bca886ab7a553e6d0c5e1c4"),
};
pub const SINGLETON_L2: evm::Published = evm::Published {
    address: address!("29fcB43b46531BcA003ddC8FCB67FFE91900C762"),
    code_hash: b256!("b1f926978a0f44a2c0ec8fe822418ae969bd8c3f18d61e5103100339894f81ff"),
};
pub const FACTORY: evm::Published = evm::Published {
    address: address!("4e1DCf7AD4e460CfD30791CCC4F9c8a4f820ec67"),
    code_hash: b256!("50c3cdc4074750a7a974204a716c999edd37482f907608d960b2b025ee0b3317"),
};
pub const FALLBACK_HANDLER: evm::Published = evm::Published {
    address: address!("fd0732Dc9E303f09fCEf3a7388Ad10A83459Ec99"),
    code_hash: b256!("7c6007a5d711cea8dfd5d91f5940ec29c7f200fe511eb1fc1397b367af3c42f9"),
};
pub const MULTI_SEND_CALL_ONLY: evm::Published = evm::Published {
    address: address!("9641d764fc13c8B624c04430C7356C1C7C8102e2"),
    code_hash: b256!("ecd5bd14a08c5d2122379900b2f272bdf107a7e92423c10dd5fe3254386c9939"),
};

/// Safe4337Module 0.3.0, which acts only on the signatures of the Safe's present owners.
pub const ERC4337_MODULE: evm::Published = evm::Published {
    address: address!("75cf11467937ce3F2f357CE24ffc3DBF8fD5c226"),
    code_hash: b256!("2aea997c4e3cf0e2f333025372e219abcfde81c21fc2f8fb066414a5685dd3e0"),
};

const HANDLER_150: Address = address!("3EfCBb83A4A7AfcB4F68D501E2c2203a38be77f4");

/// Whether this is Safe's own fallback handler of 1.3.0 (two addresses), 1.4.1 or 1.5.0, or its ERC-4337 module. These
/// accept a signature only if the Safe's owners gave it.
pub fn is_usual_handler(handler: Address) -> bool {
    [
        address!("f48f2B2d2a534e402487b3ee7C18c33Aec0Fe5e4"),
        address!("017062a1dE2FE6b99BE3d9d37841FeD19F573804"),
        FALLBACK_HANDLER.address,
        HANDLER_150,
        ERC4337_MODULE.address,
    ]
    .contains(&handler)
}

/// Whether a Safe with this handler can sign for a circle, which asks by an earlier draft of ERC-1271.
pub fn can_sign_for_a_circle(handler: Address) -> bool {
    is_usual_handler(handler) && handler != HANDLER_150
}

/// Whether this is the code hash of Safe 1.3.0, 1.4.1 or 1.5.0, plain or L2.
pub fn is_singleton(code_hash: B256) -> bool {
    Release::of(code_hash).is_some()
}

pub(crate) fn has_module_guard(code_hash: B256) -> bool {
    Release::of(code_hash) == Some(Release::Safe150)
}

/// Takes `entry` out of a copy of a linked list, and gives the entry that stood before it.
pub(crate) fn unlink(list: &mut Vec<Address>, entry: Address) -> Address {
    let previous = list.iter().copied().take_while(|other| *other != entry).last().unwrap_or(SENTINEL);
    list.retain(|other| *other != entry);
    previous
}

/// `on` is a Safe, or a Delay, which has the same two functions for its recoverers.
pub(crate) fn enable_module(on: Address, module: Address) -> evm::Call {
    evm::Call::new(on, &enableModuleCall { module })
}

pub(crate) fn disable_module(on: Address, previous: Address, module: Address) -> evm::Call {
    evm::Call::new(on, &disableModuleCall { previous, module })
}
