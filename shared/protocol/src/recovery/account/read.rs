//! What a Safe says about itself, and the registry about its anchor.

use alloy_primitives::{Address, B256, Bytes, U256};
use alloy_sol_types::SolCall;

use super::AccountState;
use crate::evm::{AccountId, Call};
use crate::recovery::identity::{Anchor, REGISTRY, anchorOfCall};
use crate::safe::{
    FALLBACK_HANDLER_SLOT, GUARD_SLOT, Release, SENTINEL, getModulesPaginatedCall, getOwnersCall, getStorageAtCall,
    getThresholdCall, guards, has_module_guard, nonceCall,
};

const MAX_MODULES: u64 = 100;

impl AccountState {
    /// The calls that read an account. `singleton` is the hash of the code that the Safe runs.
    pub fn calls(safe: Address, singleton: B256) -> Vec<Call> {
        let slot = |slot: B256| Call::new(safe, &getStorageAtCall { offset: slot.into(), length: U256::ONE });
        let mut calls = vec![
            Call::new(safe, &getOwnersCall {}),
            Call::new(safe, &getThresholdCall {}),
            Call::new(safe, &nonceCall {}),
            Call::new(safe, &getModulesPaginatedCall { start: SENTINEL, pageSize: U256::from(MAX_MODULES) }),
            slot(GUARD_SLOT),
            slot(FALLBACK_HANDLER_SLOT),
            Call::new(REGISTRY.address, &anchorOfCall { account: safe }),
        ];
        calls.extend(has_module_guard(singleton).then(|| slot(guards::MODULE_GUARD_SLOT)));
        calls
    }

    /// Reads the answers to [`Self::calls`]. The account's schemes are read separately.
    pub fn read(id: AccountId, time: u64, singleton: B256, answers: &[Bytes]) -> Option<Self> {
        let [owners, threshold, nonce, modules, guard, handler, anchor, module_guard @ ..] = answers else {
            return None;
        };
        let stored_address = |answer: &Bytes| {
            let word = B256::try_from(&getStorageAtCall::abi_decode_returns(answer).ok()?[..]).ok()?;
            Some(Some(Address::from_word(word)).filter(|address| !address.is_zero()))
        };
        let page = getModulesPaginatedCall::abi_decode_returns(modules)
            .ok()
            .filter(|page| page.next == SENTINEL && page.modules.len() as u64 <= MAX_MODULES)?;
        Some(Self {
            id,
            time,
            owners: getOwnersCall::abi_decode_returns(owners).ok().filter(|owners| !owners.is_empty())?,
            owner_threshold: getThresholdCall::abi_decode_returns(threshold).ok()?.try_into().ok()?,
            safe_nonce: nonceCall::abi_decode_returns(nonce).ok()?.try_into().ok()?,
            modules: page.modules,
            guard: stored_address(guard)?,
            module_guard: module_guard.first().map_or(Some(None), stored_address)?,
            fallback_handler: stored_address(handler)?,
            schemes: vec![],
            dormant: vec![],
            obedient_modules: vec![],
            is_delegated: false,
            dissenter: None,
            tied_with: None,
            lone: None,
            claimed_owners: None,
            anchor: Anchor::read(anchor)?,
            release: Release::of(singleton),
            vouchers: vec![],
        })
    }
}
