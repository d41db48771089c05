//! Recovery schemes, each behind the one [`Scheme`] interface.

pub mod hub;
pub(crate) mod module;
mod recognise;
pub mod trial;
pub mod zk;

use alloy_primitives::{Address, B256, Bytes};
use serde::{Deserialize, Serialize};

pub use self::recognise::{Build, LISTED, MODEL, MODEL_020, recognise};
use crate::{
    Refusal,
    account::{AccountId, AccountState, Pending, SchemeState},
    plan::Plan,
    policy::Policy,
    proposal::Proposal,
    quorum::Approvals,
    safe::Call,
    typed::Signable,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum SchemeKind {
    /// Candide's Social Recovery Module.
    Module,
    /// A Zodiac Delay, as in Safe{RecoveryHub}.
    Hub,
}

impl SchemeKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Module => "module",
            Self::Hub => "hub",
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Release {
    #[serde(rename = "module-0.1.0")]
    Module010,
    #[serde(rename = "module-0.2.0")]
    Module020,
    #[serde(rename = "delay-1.0.0")]
    Delay100,
    #[serde(rename = "delay-1.0.1")]
    Delay101,
    #[serde(rename = "delay-1.1.0")]
    Delay110,
    #[serde(rename = "delay-1.1.1")]
    Delay111,
}

impl Release {
    pub fn version(self) -> &'static str {
        match self {
            Self::Module010 => "0.1.0",
            Self::Module020 => "0.2.0",
            Self::Delay100 => "1.0.0",
            Self::Delay101 => "1.0.1",
            Self::Delay110 => "1.1.0",
            Self::Delay111 => "1.1.1",
        }
    }
}

/// A recovery contract that was recognised by its code.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Contract {
    pub address: Address,
    pub release: Release,
    /// A module's code fixes it. A hub's is known only once its state is read.
    pub window_seconds: u64,
}

impl Contract {
    pub fn scheme(&self) -> &'static dyn Scheme {
        match self.release {
            Release::Module010 => &module::Module::Release010,
            Release::Module020 => &module::Module::Release020,
            Release::Delay100 | Release::Delay101 | Release::Delay110 | Release::Delay111 => &hub::Delay,
        }
    }

    pub fn kind(&self) -> SchemeKind {
        self.scheme().kind()
    }
}

/// A question to the chain, with the only answer that will do.
#[derive(Clone)]
pub struct Probe {
    pub from: Address,
    pub call: Call,
    pub expected: B256,
}

impl Probe {
    /// `None` is a revert.
    pub fn passes(&self, answer: Option<&Bytes>) -> bool {
        answer.is_some_and(|answer| answer[..] == self.expected[..])
    }
}

/// Builds calls and reads their answers. It sends nothing.
pub trait Scheme {
    fn kind(&self) -> SchemeKind;
    /// Whether more guardians can replace a running recovery. See also [`SchemeState::can_replace`].
    fn can_replace(&self) -> bool;

    fn state_calls(&self, contract: Address, account: Address) -> Vec<Call>;
    /// `None` if the answers to [`Self::state_calls`] are not the contract's.
    fn read_state(&self, contract: Contract, account: AccountId, answers: &[Bytes]) -> Option<SchemeState>;

    /// What guardians sign.
    fn signable(&self, proposal: &Proposal) -> Signable;
    fn digest(&self, proposal: &Proposal) -> B256 {
        self.signable(proposal).digest()
    }
    /// What the chain must confirm before anyone signs or sends, each with the refusal if it does not.
    fn probes(&self, current: &SchemeState, proposal: &Proposal) -> Vec<(Probe, Refusal)>;
    /// What a guardian that is a contract is asked about, and so what its own owners sign over.
    fn contract_message(&self, proposal: &Proposal) -> Bytes;
    /// Passes if the scheme would take this from a guardian that is a contract.
    fn contract_probe(&self, proposal: &Proposal, guardian: Address, signature: Bytes) -> Probe;
    /// The calls by which a guardian approves with a transaction of their own.
    fn approve_on_chain(&self, current: &SchemeState, proposal: &Proposal) -> Vec<Call>;
    /// Passes if the guardian approved by a transaction of their own.
    fn on_chain_probe(&self, proposal: &Proposal, guardian: Address) -> Probe;

    /// As much of a stop as gives power to nobody.
    fn halt(&self, current: &SchemeState, plan: &mut Plan);
    /// Cancels what is pending and voids every approval given so far.
    fn stop(&self, state: &AccountState, current: &SchemeState, plan: &mut Plan);
    /// A stop, and then this list.
    fn configure(&self, state: &AccountState, current: &SchemeState, policy: &Policy, plan: &mut Plan);
    /// A stop, and then no list.
    fn empty(&self, current: &SchemeState, plan: &mut Plan);
    /// Whether this call does nothing but cancel what is pending.
    fn is_cancel(&self, call: &Call) -> bool;
    /// Whether this one call voids every approval given so far.
    fn voids(&self, call: &Call) -> bool;

    fn start(&self, current: &SchemeState, proposal: &Proposal, approvals: &Approvals) -> Result<Call, Refusal>;
    /// Starts and finishes `proposal` at once, given the contract's code. `None` if that cannot be arranged.
    fn trial(&self, current: &SchemeState, proposal: &Proposal, code: &[u8]) -> Option<trial::Trial>;

    fn finish(&self, account: Address, current: &SchemeState, pending: &Pending) -> Result<Call, Refusal>;
}
