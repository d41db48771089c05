//! Calls to contracts, and the contracts that they create or rely on.

use alloy_primitives::{Address, B256, Bytes};
use alloy_sol_types::SolCall;
use serde::{Deserialize, Serialize};

/// A call to a contract. It has no `value`, since Keykin's contract calls send no coins.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Call {
    pub to: Address,
    pub data: Bytes,
}

impl Call {
    pub fn new(to: Address, call: &impl SolCall) -> Self {
        Self { to, data: call.abi_encode().into() }
    }

    /// The call's arguments, if its data is exactly this function's encoding with nothing added.
    pub(crate) fn decode<C: SolCall>(&self) -> Option<C> {
        C::abi_decode(&self.data).ok().filter(|call| call.abi_encode() == self.data[..])
    }
}

/// A call that creates a contract at a fixed address. It reverts if anyone has made it already.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Creation {
    pub address: Address,
    pub call: Call,
    /// The published contracts that the creation relies on.
    pub needs: Vec<Published>,
}

/// A contract at its canonical address. Compare the code before relying on it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Published {
    pub address: Address,
    pub code_hash: B256,
}

/// A read-only call, with the answer that it must return to pass.
#[derive(Clone)]
pub struct Probe {
    pub from: Address,
    pub call: Call,
    pub expected: B256,
}

impl Probe {
    /// An answer of `None` means that the call reverted.
    pub fn passes(&self, answer: Option<&Bytes>) -> bool {
        answer.is_some_and(|answer| answer[..] == self.expected[..])
    }
}
