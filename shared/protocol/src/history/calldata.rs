//! Finding calls in a transaction, however other tools wrapped them. What is found is a hint, until a log bears it out.

use alloy_primitives::{Address, B256, Bytes, U256, eip191_hash_message};
use alloy_sol_types::SolCall;

use crate::signature;

/// Anyone can write a transaction, so the work that one can cause is bounded.
const MAX_CALLS: usize = 16;
const MAX_SIGNERS: usize = 100;
const MAX_CALL_BYTES: usize = 32 * 1024;

pub fn names(input: &[u8], address: Address) -> bool {
    input.windows(20).any(|found| found == address)
}

pub fn calls<C: SolCall>(input: &[u8]) -> impl Iterator<Item = C> {
    let places = input.windows(4).enumerate().filter(|(_, found)| *found == C::SELECTOR).take(MAX_CALLS);
    places.filter_map(|(at, _)| C::abi_decode(&input[at..input.len().min(at + MAX_CALL_BYTES)]).ok())
}

/// A Safe marks a signature over the digest as text by adding 4 to its `v`.
fn key_behind(digest: B256, given: &[u8]) -> Option<Address> {
    let signed = match given.split_at_checked(64)? {
        (start, [v @ 31..=255]) => signature::recover(eip191_hash_message(digest), &[start, &[v - 4]].concat()),
        _ => signature::recover(digest, given),
    };
    Some(signed?.0)
}

pub fn is_signed_by(guardian: Address, digest: B256, given: &[u8]) -> bool {
    key_behind(digest, given) == Some(guardian)
}

/// One for each guardian, so that a decoy cannot displace a real signature.
pub fn best(digest: B256, mut given: Vec<(Address, Bytes)>) -> Vec<(Address, Bytes)> {
    given.truncate(MAX_SIGNERS);
    given.sort_by_cached_key(|(guardian, signature)| (*guardian, !is_signed_by(*guardian, digest, signature)));
    given.dedup_by_key(|(guardian, _)| *guardian);
    given
}

/// Each signer in a Safe's packed signatures, with their signature. One given on chain is empty.
pub fn signers(digest: B256, packed: &[u8]) -> Vec<(Address, Bytes)> {
    let (mut signers, mut end) = (Vec::new(), packed.len());
    for (at, fixed) in packed.as_chunks::<65>().0.iter().take(MAX_SIGNERS).enumerate() {
        if at * 65 >= end {
            break;
        }
        let named = Address::from_slice(&fixed[12..32]);
        signers.extend(match fixed[64] {
            0 => {
                let offset: usize = U256::from_be_slice(&fixed[32..64]).saturating_to();
                end = end.min(offset);
                let appended = packed.get(offset..).and_then(<[u8]>::split_first_chunk::<32>);
                let bytes =
                    appended.and_then(|(length, rest)| rest.get(..U256::from_be_bytes(*length).saturating_to()));
                bytes.map(|bytes| (named, Bytes::copy_from_slice(bytes)))
            }
            1 => Some((named, Bytes::new())),
            _ => key_behind(digest, fixed).map(|key| (key, Bytes::copy_from_slice(fixed))),
        });
    }
    signers
}
