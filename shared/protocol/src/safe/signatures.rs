//! Owners' signatures in the Safe's own encoding.

use std::collections::BTreeMap;

use alloy_primitives::{Address, B256, Bytes, U256, eip191_hash_message};
use alloy_sol_types::SolValue;

use crate::evm::signature;

/// Anyone can write these bytes, so the work that they can cause is bounded.
pub(crate) const MAX_SIGNERS: usize = 100;

const CONTRACT: u8 = 0;
const ON_CHAIN: u8 = 1;
/// A Safe marks a signature over the digest as text by adding this to its `v`.
const AS_TEXT: u8 = 4;

/// A signature for each signer, in the ascending order that the contracts demand. An empty one was given on chain.
pub type Signatures = BTreeMap<Address, Bytes>;

/// As [`signature::recover`], and also for the `eth_sign` form that only a Safe takes.
pub fn key_behind(digest: B256, given: &[u8]) -> Option<(Address, Bytes)> {
    let (start, [v @ (31 | 32)]) = given.split_at_checked(64)? else { return signature::recover(digest, given) };
    let (key, tidied) = signature::recover(eip191_hash_message(digest), &[start, &[v - AS_TEXT]].concat())?;
    Some((key, [&tidied[..64], &[tidied[64] + AS_TEXT]].concat().into()))
}

pub(crate) fn is_by_key(signer: Address, digest: B256, given: &[u8]) -> bool {
    key_behind(digest, given).is_some_and(|(key, _)| key == signer)
}

/// Packs signatures for a Safe. Any bytes that the signer's key did not sign are packed as a contract's signature.
pub fn pack_signatures(digest: B256, signatures: &Signatures) -> Bytes {
    let (mut fixed, mut appended) = (Vec::new(), Vec::new());
    for (signer, bytes) in signatures {
        let pointer = |offset: usize, kind: u8| [&(signer, U256::from(offset)).abi_encode()[..], &[kind]].concat();
        match key_behind(digest, bytes) {
            Some((key, tidied)) if key == *signer => fixed.extend(tidied),
            _ if bytes.is_empty() => fixed.extend(pointer(0, ON_CHAIN)),
            _ => {
                fixed.extend(pointer(65 * signatures.len() + appended.len(), CONTRACT));
                appended.extend((U256::from(bytes.len()), bytes).abi_encode_packed());
            }
        }
    }
    [fixed, appended].concat().into()
}

/// Each signer that packed signatures name, with their signature. Only a key's signature is verified here.
pub fn unpack_signatures(digest: B256, packed: &[u8]) -> Vec<(Address, Bytes)> {
    let (mut signers, mut end) = (Vec::new(), packed.len());
    for (at, fixed) in packed.as_chunks::<65>().0.iter().take(MAX_SIGNERS).enumerate() {
        if at * 65 >= end {
            break;
        }
        let named = Address::from_slice(&fixed[12..32]);
        signers.extend(match fixed[64] {
            CONTRACT => {
                let offset: usize = U256::from_be_slice(&fixed[32..64]).saturating_to();
                end = end.min(offset);
                let appended = packed.get(offset..).and_then(<[u8]>::split_first_chunk::<32>);
                let bytes =
                    appended.and_then(|(length, rest)| rest.get(..U256::from_be_bytes(*length).saturating_to()));
                bytes.map(|bytes| (named, Bytes::copy_from_slice(bytes)))
            }
            ON_CHAIN => Some((named, Bytes::new())),
            _ => key_behind(digest, fixed).map(|(key, _)| (key, Bytes::copy_from_slice(fixed))),
        });
    }
    signers
}

/// The one owner that these bytes name, if they are exactly its contract signature or its approval on chain.
pub fn named_owner(digest: B256, packed: &[u8]) -> Option<(Address, Bytes)> {
    let named = unpack_signatures(digest, packed).pop().filter(|(owner, bytes)| !is_by_key(*owner, digest, bytes))?;
    (pack_signatures(digest, &[named.clone()].into())[..] == *packed).then_some(named)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{Wallet, key};

    #[test]
    fn all_four_kinds_of_signature_are_packed_and_read_back() {
        let (digest, [plain, as_text]) = (B256::repeat_byte(7), [1, 2].map(Wallet::new));
        let mut marked = as_text.sign(eip191_hash_message(digest)).to_vec();
        assert!(!is_by_key(as_text.address(), digest, &marked));
        marked[64] += AS_TEXT;
        let all = Signatures::from([
            (plain.address(), plain.sign(digest)),
            (as_text.address(), marked.into()),
            (key(3), Bytes::new()),
            (key(4), vec![9; 130].into()),
        ]);
        let packed = pack_signatures(digest, &all);
        assert_eq!((packed.len(), Signatures::from_iter(unpack_signatures(digest, &packed))), (422, all.clone()));
        let alone = all.iter().filter_map(|(owner, bytes)| {
            named_owner(digest, &pack_signatures(digest, &[(*owner, bytes.clone())].into())).map(|(owner, _)| owner)
        });
        assert_eq!((Vec::from_iter(alone), named_owner(digest, &packed)), (vec![key(3), key(4)], None));
    }
}
