//! One hash for an account's guardians, thresholds and windows, by which a device tells that they have changed.

use alloy_primitives::{Address, B256, keccak256};
use alloy_sol_types::SolValue;

use super::account::{AccountState, SchemeState};
use super::tier::Tier;
use super::{policy::Policy, scheme::Contract};

fn fingerprint<'a>(lists: impl Iterator<Item = (Contract, &'a Vec<Address>, u64, Vec<B256>)>) -> B256 {
    let terms = lists.flat_map(|(contract, guardians, threshold, commitments)| {
        let mut guardians = guardians.clone();
        guardians.sort();
        [(contract.address, contract.window_seconds, guardians, threshold).abi_encode(), commitments.concat()].concat()
    });
    keccak256(terms.collect::<Vec<_>>())
}

impl Policy {
    /// What [`AccountState::terms`] gives once this policy is on chain.
    pub fn terms(&self) -> B256 {
        fingerprint([(self.contract, &self.guardians, self.threshold, self.list().commitments)].into_iter())
    }
}

impl AccountState {
    /// A hash of one tier's people, thresholds and windows. `None` while a list is hidden from this device.
    pub fn terms(&self, tier: Tier) -> Option<B256> {
        let armed = || self.schemes_of(tier).filter(|scheme| scheme.is_armed());
        let commitments =
            |scheme: &SchemeState| scheme.zk_list().map(|list| list.commitments.clone()).unwrap_or_default();
        let lists = armed().map(|scheme| (scheme.contract, &scheme.guardians, scheme.threshold, commitments(scheme)));
        armed().all(|scheme| scheme.has_guardians()).then(|| fingerprint(lists))
    }
}
