//! Requests for several accounts that share one call code.

use alloy_primitives::{B256, keccak256};
use keykin_words::say;
use serde::{Deserialize, Serialize};

use crate::base::{Refusal, code::Code};

/// A guardian reads every account before typing the code, and the set's link must stay short enough to send.
pub const MAX_ACCOUNTS: usize = 8;

/// The digests of requests that were made together, in ascending order.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct RequestSet(Vec<B256>);

pub fn require_room(accounts: usize) -> Result<(), Refusal> {
    match accounts {
        0 => Err(Refusal::BadInput(say!("set-empty"))),
        1..=MAX_ACCOUNTS => Ok(()),
        _ => Err(Refusal::BadInput(say!("set-too-large", max = MAX_ACCOUNTS, accounts))),
    }
}

impl RequestSet {
    /// Gives `None` for too many digests, and for fewer than two, since one request has a code of its own.
    pub fn new(mut digests: Vec<B256>) -> Option<Self> {
        digests.sort();
        digests.dedup();
        (2..=MAX_ACCOUNTS).contains(&digests.len()).then_some(Self(digests))
    }

    pub fn digests(&self) -> &[B256] {
        &self.0
    }

    pub fn contains(&self, digest: B256) -> bool {
        self.0.contains(&digest)
    }

    pub fn hash(&self) -> B256 {
        keccak256(self.0.concat())
    }

    pub fn code(&self) -> Code {
        Code::for_set(self.hash())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn set(seeds: &[u8]) -> Option<RequestSet> {
        RequestSet::new(seeds.iter().copied().map(B256::repeat_byte).collect())
    }

    #[test]
    fn the_code_binds_the_exact_set_in_any_order() {
        let code = |seeds: &[u8]| set(seeds).unwrap().code();
        assert_eq!(code(&[1, 2, 3]), code(&[3, 1, 2, 1]));
        for other in [&[1, 2][..], &[1, 2, 3, 4], &[1, 2, 4]] {
            assert_ne!(code(&[1, 2, 3]), code(other));
        }
    }

    #[test]
    fn no_single_request_has_a_sets_code() {
        let both = set(&[1, 2]).unwrap();
        assert_ne!(both.code(), Code::for_call(both.hash()));
    }

    #[test]
    fn a_set_has_two_to_eight_requests() {
        let sizes = [1, 2, 8, 9].map(|size| set(&Vec::from_iter(0..size)).is_some());
        assert_eq!(sizes, [false, true, true, false]);
        assert_eq!([0, 1, 8, 9].map(|size| require_room(size).is_ok()), [false, true, true, false]);
    }
}
