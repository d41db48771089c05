//! A whole recovery inside one `eth_call`. The guardians and the wait are overridden, and all else is the live account.

use alloy_primitives::{Address, B256, Bytes, U256, hex};

use crate::evm::{Call, Published};
use crate::recovery::{account::SchemeState, quorum::Approvals};

/// Code that answers any call with that call's own selector, which is how both drafts of ERC-1271 say yes.
pub const ALWAYS_AGREES: [u8; 17] = hex!("60003560e01c60e01b60005260206000f3");

#[derive(Default)]
pub struct Trial {
    pub code: Vec<(Address, Bytes)>,
    /// Slots that are set to zero.
    pub cleared: Vec<(Address, B256)>,
    /// Who makes the calls, if it matters.
    pub sender: Option<Address>,
    pub calls: Vec<Call>,
    /// The contracts that a real recovery relies on, but that the trial does not call.
    pub needs: Vec<Published>,
}

impl Trial {
    /// Makes a quorum agree to anything, and gives their approvals.
    pub(super) fn with_quorum(current: &SchemeState) -> (Self, Approvals) {
        let quorum = || current.guardians.iter().copied().take(current.threshold as usize);
        let code = quorum().map(|guardian| (guardian, ALWAYS_AGREES.into())).collect();
        (Self { code, ..Self::default() }, quorum().map(|guardian| (guardian, [1].into())).collect())
    }
}

/// A module's window is an immutable, which Solidity writes into the code after a PUSH32.
pub(super) fn without_window(code: &[u8], window_seconds: u64) -> Option<Bytes> {
    let pushed = [&[0x7f][..], &U256::from(window_seconds).to_be_bytes::<32>()].concat();
    let mut changed = code.to_vec();
    for (at, _) in code.windows(pushed.len()).enumerate().filter(|(_, found)| *found == pushed) {
        changed[at + 1..][..32].fill(0);
    }
    (changed != code).then(|| changed.into())
}
