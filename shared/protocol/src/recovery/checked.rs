//! The only way to a guardian's signature: check the request against the chain, then against the call code.

use alloy_primitives::{Address, B256, Bytes};

use super::account::{AccountState, SchemeState};
use super::{attest::Passed, consensus::Agreed, proposal::Proposal, scheme::hub::CircleList, set::RequestSet};
use crate::base::{Refusal, code::Code};
use crate::evm::typed::Signable;

/// A request that this guardian could approve now. The review screen is drawn from it.
#[derive(Debug)]
pub struct CheckedProposal {
    proposal: Proposal,
    guardian: Address,
    signable: Signable,
    /// The list to prove membership of, if the request is approved by a proof.
    zk_list: Option<CircleList>,
}

/// A checked request whose code was typed. The engine signs nothing else as an approval.
#[derive(Debug)]
pub struct ConfirmedProposal(CheckedProposal);

impl Proposal {
    /// As [`Self::open_in`], if this guardian is on the list.
    pub fn open_to<'a>(&self, guardian: Address, state: &'a AccountState) -> Result<&'a SchemeState, Refusal> {
        Some(self.open_in(state)?).filter(|scheme| scheme.guardians.contains(&guardian)).ok_or(Refusal::NotOurAccount)
    }

    /// Refuses unless the chain gave each of the scheme's probes its expected answer.
    pub fn heed(&self, scheme: &SchemeState, answers: &[Option<Bytes>]) -> Result<(), Refusal> {
        let mut probes = scheme.contract.scheme().probes(scheme, self).into_iter().enumerate();
        let failed = probes.find(|(at, (probe, _))| !probe.passes(answers.get(*at).and_then(Option::as_ref)));
        failed.map_or(Ok(()), |(_, (_, refusal))| Err(refusal))
    }
}

impl CheckedProposal {
    /// `answers` are the chain's answers to the scheme's probes, in order. They are only compared, never signed.
    pub fn check(
        proposal: Proposal,
        state: &Agreed,
        guardian: Address,
        answers: &[Option<Bytes>],
    ) -> Result<Self, Refusal> {
        let scheme = proposal.open_to(guardian, state)?;
        proposal.heed(scheme, answers)?;
        let signable = scheme.contract.scheme().signable(&proposal);
        Ok(Self { zk_list: scheme.zk_list().cloned(), proposal, guardian, signable })
    }

    pub fn confirm(self, typed: Code) -> Result<ConfirmedProposal, Refusal> {
        if typed != Code::for_call(self.digest()) {
            return Err(Refusal::WrongCallCode);
        }
        Ok(ConfirmedProposal(self))
    }

    /// As [`Self::confirm`], and the code of a set that holds this very request will do too.
    pub fn confirm_in(self, set: Option<&RequestSet>, typed: Code) -> Result<ConfirmedProposal, Refusal> {
        match set.is_some_and(|set| set.contains(self.digest()) && typed == set.code()) {
            true => Ok(ConfirmedProposal(self)),
            false => self.confirm(typed),
        }
    }

    /// Confirms the request for a service, whose own code takes the place of the call.
    pub fn attest(self, passed: &Passed) -> Result<ConfirmedProposal, Refusal> {
        if passed.subject() != self.proposal.fingerprint() {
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
        self.signable.digest()
    }

    pub fn zk_list(&self) -> Option<&CircleList> {
        self.zk_list.as_ref()
    }

    pub fn signable(&self) -> &Signable {
        &self.signable
    }

    /// Whether a plain signature can approve the request. If not, only a proof can.
    pub fn takes_signatures(&self) -> bool {
        self.zk_list().is_none()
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
    use crate::fixtures::{consensus, key, proposal, state};

    fn agreed() -> Agreed {
        consensus(&[&state()]).agreed().unwrap()
    }

    fn digest(proposal: &Proposal) -> B256 {
        state().schemes[0].contract.scheme().digest(proposal)
    }

    fn check(proposal: Proposal, guardian: Address) -> Result<CheckedProposal, Refusal> {
        let digest = digest(&proposal);
        CheckedProposal::check(proposal, &agreed(), guardian, &[Some(digest.into())])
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
        let refusal = CheckedProposal::check(proposal(), &agreed(), key(11), &[Some(B256::ZERO.into())]).unwrap_err();
        assert_eq!(refusal, Refusal::DigestMismatch);
    }
}
