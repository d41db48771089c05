//! Finding calls in a transaction, however other tools wrapped them. A call is only a hint until a log confirms it.

use alloy_primitives::{Address, B256, Bytes};
use alloy_sol_types::SolCall;

use crate::safe::signatures::{MAX_SIGNERS, is_by_key};

/// Anyone can write a transaction's calldata, so the work of decoding it is bounded.
const MAX_CALLS: usize = 16;
const MAX_CALL_BYTES: usize = 32 * 1024;

pub fn mentions(input: &[u8], address: Address) -> bool {
    input.windows(20).any(|found| found == address)
}

pub fn calls<C: SolCall>(input: &[u8]) -> impl Iterator<Item = C> {
    let places = input.windows(4).enumerate().filter(|(_, found)| *found == C::SELECTOR).take(MAX_CALLS);
    places.filter_map(|(at, _)| C::abi_decode(&input[at..input.len().min(at + MAX_CALL_BYTES)]).ok())
}

/// Keeps one signature for each guardian. A signature by the guardian's key is preferred, so a decoy cannot replace it.
pub fn one_per_guardian(digest: B256, mut given: Vec<(Address, Bytes)>) -> Vec<(Address, Bytes)> {
    given.truncate(MAX_SIGNERS);
    given.sort_by_cached_key(|(guardian, signature)| (*guardian, !is_by_key(*guardian, digest, signature)));
    given.dedup_by_key(|(guardian, _)| *guardian);
    given
}
