//! A guardian that is itself a Safe. Its owners' signatures are collected here, and become its one approval.

use alloy_primitives::{Address, Bytes};
use keykin_api::ErrorCode;
use keykin_protocol::{
    account::{AccountState, SchemeState},
    proposal::Proposal,
    safe::{self, Signatures},
    signature,
    typed::Signable,
};

use crate::{chain::Chain, fault::Result};

pub struct GuardianSafe {
    pub state: AccountState,
    /// What each of its owners signs.
    pub signable: Signable,
}

impl GuardianSafe {
    /// `None` for any other kind of guardian, and for a delegated key, which signs for itself.
    pub fn read(
        chain: &Chain<'_>,
        scheme: &SchemeState,
        proposal: &Proposal,
        guardian: Address,
    ) -> Result<Option<Self>> {
        let state = match chain.agreed_account(guardian) {
            Err(fault) if matches!(fault.0.code, ErrorCode::NoAccountHere | ErrorCode::NotASafe) => return Ok(None),
            read => read?.into_state(),
        };
        let signable = safe::message(state.id, scheme.contract.scheme().contract_message(proposal));
        Ok((!state.is_delegated).then_some(Self { state, signable }))
    }

    /// The owner who signed, and the signature in the Safe's form.
    pub fn owner_of(&self, given: &Bytes) -> Option<(Address, Bytes)> {
        signature::recover(self.signable.digest(), given).filter(|(key, _)| self.state.owners.contains(key))
    }

    /// The Safe's own signature, or how many more owners must sign. Those who have left it do not count.
    pub fn combine(&self, mut signatures: Signatures) -> std::result::Result<Bytes, u64> {
        signatures.retain(|owner, _| self.state.owners.contains(owner));
        match self.state.owner_threshold.saturating_sub(signatures.len() as u64) {
            0 => Ok(safe::pack_signatures(self.signable.digest(), &signatures)),
            missing => Err(missing),
        }
    }
}
