//! Recovery schemes, each behind the one [`Scheme`] interface.

mod module;
mod recognise;

use alloy_primitives::{Address, B256, Bytes};
use serde::{Deserialize, Serialize};

pub use self::recognise::{LISTED, MODEL, recognise};
use crate::{account::SchemeState, proposal::Proposal, quorum::Approvals, safe::Call};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum SchemeKind {
    /// Candide's Social Recovery Module.
    Module,
}

impl SchemeKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Module => "module",
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Release {
    #[serde(rename = "module-0.1.0")]
    Module010,
}

/// A recovery contract that was recognised by its code.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Contract {
    pub address: Address,
    pub release: Release,
    pub window_seconds: u64,
}

impl Contract {
    pub fn scheme(&self) -> &'static dyn Scheme {
        match self.release {
            Release::Module010 => &module::Module010,
        }
    }

    pub fn kind(&self) -> SchemeKind {
        self.scheme().kind()
    }
}

/// Builds calls and reads their answers. It sends nothing.
pub trait Scheme {
    fn kind(&self) -> SchemeKind;
    fn version(&self) -> &'static str;

    fn state_calls(&self, contract: Address, account: Address) -> Vec<Call>;
    /// `None` if the answers to [`Self::state_calls`] are not the contract's.
    fn read_state(&self, contract: Contract, answers: &[Bytes]) -> Option<SchemeState>;

    /// What guardians sign.
    fn digest(&self, proposal: &Proposal) -> B256;
    /// The same, as `eth_signTypedData_v4` takes it.
    fn typed_data(&self, proposal: &Proposal) -> serde_json::Value;
    /// Asks the contract for its own digest.
    fn digest_call(&self, proposal: &Proposal) -> Call;
    /// Reverts unless the contract would take this as the guardian's approval.
    fn verify_call(&self, proposal: &Proposal, guardian: Address, signature: Bytes) -> Call;

    /// The account's calls that lead from the current list to this one. They void no approval.
    fn configure(&self, current: &SchemeState, guardians: &[Address], threshold: u64) -> Vec<Call>;
    /// The account's calls that cancel what is pending and void every approval given so far.
    fn stop(&self, current: &SchemeState) -> Vec<Call>;
    fn start(&self, proposal: &Proposal, approvals: &Approvals) -> Call;
    fn finish(&self, contract: Address, account: Address) -> Call;
}
