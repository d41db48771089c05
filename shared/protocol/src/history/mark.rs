//! A digest of an account's state at one block. If two blocks have the same, the logs between them need not be read.
//!
//! That holds because each of the owners' transactions moves the Safe's nonce, and each step of a recovery moves a
//! counter or a request in its contract. A [`Doubt`] names whatever could act and leave no such trace.

use alloy_primitives::{Address, B256, Bytes, keccak256};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::scheme;
use crate::evm::{AccountId, Call};
use crate::recovery::account::{AccountState, SchemeState};
use crate::recovery::scheme::Contract;

/// Why equal marks do not rule out an event between them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Doubt {
    /// The state shows no account. Only the log of its creation proves that there was none.
    Absent,
    /// This address could make a change and undo it, with no transaction of the owners'.
    Power(Address),
    /// The contract logs approvals, which its state shows only to someone who knows the request.
    Approvals,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mark {
    pub(super) nonce: u64,
    /// A hash of all that cannot change without a log: the owners, modules, anchor, lists and requests.
    pub(super) digest: B256,
    /// A hash of the rest of what the recovery contracts hold.
    pub(super) rest: B256,
    pub(super) doubt: Option<Doubt>,
}

impl Mark {
    pub(super) const ABSENT: Self = Self { nonce: 0, digest: B256::ZERO, rest: B256::ZERO, doubt: Some(Doubt::Absent) };
}

/// What an account's marks are made from.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Subject {
    /// The recovery contracts that the account has used. Any other changes only by the owners' transactions.
    contracts: Vec<Contract>,
    is_delegated: bool,
}

pub fn contract_calls(account: Address, contracts: &[Contract]) -> Vec<Call> {
    contracts.iter().flat_map(|contract| contract.scheme().state_calls(contract.address, account)).collect()
}

/// A contract that is not deployed yet and one that holds nothing for the account are both left out.
fn in_use(account: AccountId, contracts: &[Contract], mut answers: &[Bytes]) -> Vec<SchemeState> {
    let read = |contract: &Contract| {
        let own = answers.split_off(..contract_calls(account.address, &[*contract]).len())?;
        contract.scheme().read_state(*contract, account, own).filter(|state| *state != SchemeState::unused(*contract))
    };
    contracts.iter().filter_map(read).collect()
}

impl Subject {
    /// Takes in the answers to [`contract_calls`] at the newest block.
    pub fn update(&mut self, now: &AccountState, contracts: &[Contract], answers: &[Bytes]) {
        self.is_delegated = now.is_delegated;
        in_use(now.id, contracts, answers).into_iter().for_each(|state| self.add(state.contract.address, contracts));
        now.modules.iter().for_each(|module| self.add(*module, contracts));
    }

    /// Adds this address, if it is one of `contracts`.
    pub fn add(&mut self, address: Address, contracts: &[Contract]) {
        if self.contracts.iter().all(|known| known.address != address) {
            self.contracts.extend(contracts.iter().find(|contract| contract.address == address));
        }
    }

    pub fn calls(&self, account: Address) -> Vec<Call> {
        [AccountState::calls(account, B256::ZERO), contract_calls(account, &self.contracts)].concat()
    }

    /// Reads the answers to [`Self::calls`]. `known` are all the recovery contracts that were recognised.
    pub fn mark(&self, account: AccountId, known: &[Contract], answers: &[Bytes]) -> Mark {
        let split = answers.split_at_checked(AccountState::calls(account.address, B256::ZERO).len());
        let safe = split.and_then(|(own, rest)| Some((AccountState::read(account, 0, B256::ZERO, own)?, rest)));
        let Some((safe, rest)) = safe else { return Mark::ABSENT };
        let schemes = in_use(account, &self.contracts, rest);
        let is_known = |address: &Address| known.iter().any(|known| known.address == *address);
        let power = (safe.modules.iter().copied().find(|module| !is_known(module)))
            .or(safe.fallback_handler.filter(is_known))
            .or(schemes.iter().find_map(SchemeState::controller))
            .or(self.is_delegated.then_some(account.address));
        let approvals = schemes.iter().any(scheme::logs_approvals).then_some(Doubt::Approvals);
        let logged = |it: &SchemeState| {
            let (listed, queued) = (it.listed_on_chain(), it.queue().map_or(0, |queue| queue.end));
            let is_used = !listed.is_empty() || queued > 0;
            is_used.then(|| json!([it.contract.address, listed, it.pending, queued]))
        };
        let lists = Vec::from_iter(schemes.iter().filter_map(logged));
        let rotations = safe.anchor.map_or(0, |anchor| anchor.rotations);
        let [digest, rest] =
            [json!([safe.owners, safe.owner_threshold, safe.modules, rotations, lists]), json!(schemes)]
                .map(|shown| keccak256(shown.to_string()));
        Mark { nonce: safe.safe_nonce, digest, rest, doubt: power.map(Doubt::Power).or(approvals) }
    }
}
