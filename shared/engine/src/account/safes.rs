//! A guardian or an owner that is itself a Safe. Its owners' signatures are combined here into the Safe's signature.

use keykin_protocol::safe::{self, Signatures};
use keykin_protocol::{evm::typed::Signable, recovery::consensus::Agreed};

use super::prelude::*;

pub struct SigningSafe {
    pub state: AccountState,
    /// What each of its owners signs.
    pub signable: Signable,
}

impl SigningSafe {
    /// Gives `None` for anything but a Safe, and for a delegated key, which signs for itself.
    fn of(read: Result<AccountState>, message: Bytes) -> Result<Option<Self>> {
        let state = match read {
            Err(fault) if matches!(fault.code(), ErrorCode::NoAccountHere | ErrorCode::NotASafe) => return Ok(None),
            read => read?,
        };
        let signable = safe::message(state.id, message);
        Ok((!state.is_delegated).then_some(Self { state, signable }))
    }

    /// Reads a guardian who is about to approve this request.
    pub fn read_guardian(
        chain: &Chain<'_>,
        scheme: &SchemeState,
        proposal: &Proposal,
        guardian: Address,
    ) -> Result<Option<Self>> {
        let read = chain.agreed_account(guardian).map(Agreed::into_state);
        Self::of(read, scheme.contract.scheme().contract_message(proposal))
    }

    /// Reads an owner even if providers disagree. A stop cannot wait, and no provider affects what the keys sign.
    pub fn read_owner(chain: &Chain<'_>, owner: Address, message: Bytes) -> Result<Option<Self>> {
        Self::of(chain.account(owner), message)
    }

    /// The owner who signed, and the signature in the Safe's form.
    pub fn owner_of(&self, given: &Bytes) -> Option<(Address, Bytes)> {
        safe::key_behind(self.signable.digest(), given).filter(|(key, _)| self.state.owners.contains(key))
    }

    /// The Safe's own signature, or how many more owners must sign. Signatures of former owners do not count.
    pub fn combine(&self, mut signatures: Signatures) -> Result<Bytes, u64> {
        signatures.retain(|owner, _| self.state.owners.contains(owner));
        match self.state.owner_threshold.saturating_sub(signatures.len() as u64) {
            0 => Ok(safe::pack_signatures(self.signable.digest(), &signatures)),
            missing => Err(missing),
        }
    }
}
