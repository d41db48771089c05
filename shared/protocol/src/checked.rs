//! The only road to a guardian's signature: check the request against the chain, then against the call code.

use alloy_primitives::{Address, B256};

use crate::{Refusal, account::AccountState, code::Code, proposal::Proposal};

/// A request that this guardian could approve now. The review screen is drawn from it.
#[derive(Debug)]
pub struct CheckedProposal {
    proposal: Proposal,
    guardian: Address,
    digest: B256,
}

/// A checked request whose call code was typed. The engine signs nothing else as an approval.
#[derive(Debug)]
pub struct ConfirmedProposal(CheckedProposal);

impl CheckedProposal {
    /// `contract_digest` is the contract's own answer for these fields. It is compared, never signed.
    pub fn check(
        proposal: Proposal,
        state: &AccountState,
        guardian: Address,
        contract_digest: B256,
    ) -> Result<Self, Refusal> {
        let scheme = proposal.open_in(state)?;
        if !scheme.guardians.contains(&guardian) {
            return Err(Refusal::NotOurAccount);
        }
        let digest = scheme.contract.scheme().digest(&proposal);
        if digest != contract_digest {
            return Err(Refusal::DigestMismatch);
        }
        Ok(Self { proposal, guardian, digest })
    }

    pub fn confirm(self, typed: Code) -> Result<ConfirmedProposal, Refusal> {
        if typed != Code::for_call(self.digest) {
            return Err(Refusal::WrongCallCode);
        }
        Ok(ConfirmedProposal(self))
    }

    pub fn proposal(&self) -> &Proposal {
        &self.proposal
    }

    pub fn guardian(&self) -> Address {
        self.guardian
    }

    pub fn digest(&self) -> B256 {
        self.digest
    }
}

impl ConfirmedProposal {
    pub fn checked(&self) -> &CheckedProposal {
        &self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{key, proposal, state};

    fn digest(proposal: &Proposal) -> B256 {
        state().schemes[0].contract.scheme().digest(proposal)
    }

    fn check(proposal: Proposal, guardian: Address) -> Result<CheckedProposal, Refusal> {
        let digest = digest(&proposal);
        CheckedProposal::check(proposal, &state(), guardian, digest)
    }

    #[test]
    fn the_code_of_the_original_does_not_confirm_an_altered_request() {
        let code = Code::for_call(digest(&proposal()));
        assert!(check(proposal(), key(11)).unwrap().confirm(code).is_ok());
        let mut reordered = proposal();
        reordered.new_owners.reverse();
        let mut swapped = proposal();
        swapped.new_owners[0] = key(66);
        for altered in [reordered, swapped, Proposal { new_threshold: 1, ..proposal() }] {
            assert_eq!(check(altered, key(11)).unwrap().confirm(code).unwrap_err(), Refusal::WrongCallCode);
        }
    }

    #[test]
    fn a_key_that_is_not_on_the_list_cannot_approve() {
        assert_eq!(check(proposal(), key(99)).unwrap_err(), Refusal::NotOurAccount);
    }

    #[test]
    fn a_digest_that_the_contract_disputes_is_not_signed() {
        let refusal = CheckedProposal::check(proposal(), &state(), key(11), B256::ZERO).unwrap_err();
        assert_eq!(refusal, Refusal::DigestMismatch);
    }
}
