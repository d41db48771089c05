//! What each scheme's contracts logged. Only these readers know one scheme's events from another's.

mod hub;
mod module;
mod zk;

use std::collections::BTreeMap;

use alloy_primitives::{Address, Bytes, U256};
use alloy_sol_types::SolCall;

use self::{hub::Hub, module::Module, zk::Circles};
use super::{Entry, Mined, safe::Safe};
use crate::evm::{AccountId, Call};
use crate::recovery::account::{AccountState, SchemeState};
use crate::recovery::scheme::{Contract, Release, SchemeKind, hub::queue::txCreatedAtCall};

/// The times of this many of a hub's newest entries are clues.
const MAX_ENTRIES_TIMED: u64 = 16;

/// Whether a guardian could log an approval in this contract now.
pub fn logs_approvals(state: &SchemeState) -> bool {
    state.contract.release == Release::Module020 && state.has_guardians()
}

/// A hub keeps the time of every entry that it ever queued. These calls read the newest.
pub fn clue_calls(state: &AccountState) -> Vec<Call> {
    let calls = |scheme: &SchemeState| {
        let (delay, end) = (scheme.contract.address, scheme.queue().map_or(0, |queue| queue.end));
        let newest = (end.saturating_sub(MAX_ENTRIES_TIMED)..end).rev();
        newest.map(move |index| Call::new(delay, &txCreatedAtCall { index: U256::from(index) }))
    };
    state.schemes.iter().chain(&state.dormant).flat_map(calls).collect()
}

/// When each running recovery started, and the times in the answers to [`clue_calls`].
pub fn clues(state: &AccountState, answers: &[Bytes]) -> impl Iterator<Item = u64> {
    let start = |it: &SchemeState| it.pending.as_ref()?.ready_at.checked_sub(it.contract.window_seconds);
    let queued =
        answers.iter().filter_map(|answer| Some(txCreatedAtCall::abi_decode_returns(answer).ok()?.saturating_to()));
    state.schemes.iter().chain(&state.dormant).filter_map(start).chain(queued)
}

/// Each recovery contract, as far as its logs have been replayed.
#[derive(Default)]
pub struct Schemes {
    modules: BTreeMap<Address, Module>,
    hubs: BTreeMap<Address, Hub>,
    circles: Circles,
}

impl Schemes {
    /// `safe` is the account before and after the transaction.
    pub fn replay(&mut self, account: AccountId, contract: Contract, safe: [&Safe; 2], mined: &Mined) -> Vec<Entry> {
        let at = contract.address;
        match contract.kind() {
            SchemeKind::Module => {
                let entries = self.modules.entry(at).or_default().replay(account, contract, safe[1], mined);
                self.circles.expand_proofs(mined, entries)
            }
            SchemeKind::Hub => self.hubs.entry(at).or_default().replay(account.address, at, safe, mined),
        }
    }

    pub fn add_up_to(&self, now: &SchemeState) -> bool {
        let at = now.contract.address;
        self.modules.get(&at).is_some_and(|module| module.adds_up_to(now))
            || self.hubs.get(&at).is_some_and(|hub| hub.adds_up_to(now))
    }
}
