//! What a request asks for, and what has become of it.

use alloy_primitives::{Address, B256, keccak256};
use alloy_sol_types::SolValue;
use serde::{Deserialize, Serialize};

use crate::{
    Refusal,
    account::{AccountId, AccountState, Pending, SchemeState},
    safe::SENTINEL,
    scheme::SchemeKind,
};

pub const MAX_NEW_OWNERS: usize = 20;

/// An unchecked claim. It carries no digest: the receiver computes that from these fields.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Proposal {
    pub account: AccountId,
    pub scheme: SchemeKind,
    pub contract: Address,
    pub nonce: u64,
    pub new_owners: Vec<Address>,
    pub new_threshold: u64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Stage {
    /// Approvals still count.
    Open,
    Running {
        ready_at: u64,
    },
    Finished,
    /// Another recovery is running in its place.
    Replaced,
    /// Cancelled, or voided by a change of guardians.
    Stopped,
}

impl Stage {
    pub fn is_live(self) -> bool {
        matches!(self, Self::Open | Self::Running { .. })
    }
}

impl Proposal {
    /// A request at the scheme's current nonce.
    pub fn new(account: AccountId, scheme: &SchemeState, new_owners: Vec<Address>, new_threshold: u64) -> Self {
        let contract = scheme.contract;
        Self {
            account,
            scheme: contract.kind(),
            contract: contract.address,
            nonce: scheme.nonce,
            new_owners,
            new_threshold,
        }
    }

    /// Stands for a recovery that was started by another tool. Its nonce is spent, so it can never be approved.
    pub fn behind(account: AccountId, scheme: &SchemeState, pending: &Pending) -> Self {
        let nonce = scheme.nonce.saturating_sub(1);
        Self { nonce, ..Self::new(account, scheme, pending.new_owners.clone(), pending.new_threshold) }
    }

    /// Names the request the same on every device. It is not what guardians sign.
    pub fn fingerprint(&self) -> B256 {
        let Self { account, scheme, contract, nonce, new_owners, new_threshold } = self;
        let fields =
            (account.chain_id, account.address, scheme.name(), contract, nonce, new_owners.as_slice(), new_threshold);
        keccak256(fields.abi_encode())
    }

    /// The scheme that this request names, if the account uses it and has reached the request's nonce.
    pub fn scheme_in<'a>(&self, state: &'a AccountState) -> Result<&'a SchemeState, Refusal> {
        if state.id != self.account {
            return Err(Refusal::WrongAccount);
        }
        match state.scheme(self.contract) {
            Some(scheme) if self.nonce > scheme.nonce => Err(Refusal::RequestAhead),
            Some(scheme) => Ok(scheme),
            None if state.modules.contains(&self.contract) => Err(Refusal::UnknownModule(self.contract)),
            None if state.modules.is_empty()
                || state.dormant.iter().any(|off| off.contract.address == self.contract) =>
            {
                Err(Refusal::RecoveryOff)
            }
            None => Err(Refusal::WrongModule(self.contract)),
        }
    }

    /// As [`Self::scheme_in`], for a request that can still be approved and could finish.
    pub fn open_in<'a>(&self, state: &'a AccountState) -> Result<&'a SchemeState, Refusal> {
        let scheme = self.scheme_in(state)?;
        if self.nonce != scheme.nonce {
            return Err(Refusal::RequestOver);
        }
        if !scheme.has_guardians() {
            return Err(Refusal::NoGuardians);
        }
        self.installable(&scheme.guardians).map_err(Refusal::BadNewOwners)?;
        Ok(scheme)
    }

    /// The module checks these only at the very end, when the request has already blocked all others.
    fn installable(&self, guardians: &[Address]) -> Result<(), String> {
        let owners = &self.new_owners;
        if !(1..=MAX_NEW_OWNERS).contains(&owners.len()) {
            return Err(format!("it needs between 1 and {MAX_NEW_OWNERS} new owners"));
        }
        if !(1..=owners.len() as u64).contains(&self.new_threshold) {
            return Err(format!("it would need {} signatures from {} owners", self.new_threshold, owners.len()));
        }
        for (at, owner) in owners.iter().enumerate() {
            let fault = match *owner {
                Address::ZERO | SENTINEL => "is a reserved address",
                _ if *owner == self.account.address => "is the account itself",
                _ if guardians.contains(owner) => "is one of the guardians",
                _ if owners[..at].contains(owner) => "is named twice",
                _ => continue,
            };
            return Err(format!("the new owner {owner} {fault}"));
        }
        Ok(())
    }

    /// Read from the present state alone, so it is right after any time offline.
    pub fn stage(&self, state: &AccountState) -> Stage {
        let installed = state.owner_threshold == self.new_threshold
            && state.owners.len() == self.new_owners.len()
            && state.owners.iter().all(|owner| self.new_owners.contains(owner));
        match state.scheme(self.contract).map(|scheme| (scheme.nonce, &scheme.pending)) {
            Some((nonce, _)) if nonce <= self.nonce => Stage::Open,
            Some((_, Some(pending))) if self.asks_the_same_as(pending) => Stage::Running { ready_at: pending.ready_at },
            _ if installed => Stage::Finished,
            Some((_, Some(_))) => Stage::Replaced,
            _ => Stage::Stopped,
        }
    }

    pub fn asks_the_same_as(&self, pending: &Pending) -> bool {
        pending.new_owners == self.new_owners && pending.new_threshold == self.new_threshold
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{key, pending, proposal, state};

    #[test]
    fn owners_that_could_never_be_installed_are_refused() {
        let state = state();
        let guardian = state.schemes[0].guardians[0];
        let crowd = (100..121).map(key).collect();
        for new_owners in [
            vec![],
            vec![Address::ZERO],
            vec![SENTINEL],
            vec![state.id.address],
            vec![guardian],
            vec![key(9); 2],
            crowd,
        ] {
            let proposal = Proposal { new_owners, new_threshold: 1, ..proposal() };
            assert!(matches!(proposal.open_in(&state), Err(Refusal::BadNewOwners(_))), "{proposal:?}");
        }
        for new_threshold in [0, 5] {
            assert!(matches!(Proposal { new_threshold, ..proposal() }.open_in(&state), Err(Refusal::BadNewOwners(_))));
        }
    }

    #[test]
    fn only_the_current_nonce_of_the_accounts_own_module_is_open() {
        let (state, right) = (state(), proposal());
        let refusal = |wrong: Proposal| wrong.open_in(&state).unwrap_err();
        assert!(right.open_in(&state).is_ok());
        assert_eq!(refusal(Proposal { nonce: right.nonce - 1, ..proposal() }), Refusal::RequestOver);
        assert_eq!(refusal(Proposal { nonce: right.nonce + 1, ..proposal() }), Refusal::RequestAhead);
        assert_eq!(refusal(Proposal { contract: key(77), ..proposal() }), Refusal::WrongModule(key(77)));
        let account = AccountId { chain_id: 1, ..right.account };
        assert_eq!(refusal(Proposal { account, ..proposal() }), Refusal::WrongAccount);
    }

    #[test]
    fn the_stage_follows_the_chain() {
        let (mut state, proposal) = (state(), proposal());
        assert_eq!(proposal.stage(&state), Stage::Open);
        state.schemes[0].nonce += 1;
        assert_eq!(proposal.stage(&state), Stage::Stopped);
        state.schemes[0].pending = Some(pending(vec![key(66)], 1));
        assert_eq!(proposal.stage(&state), Stage::Replaced);
        state.schemes[0].pending = Some(pending(proposal.new_owners.clone(), proposal.new_threshold));
        assert_eq!(proposal.stage(&state), Stage::Running { ready_at: 9000 });
        state.schemes[0].pending = None;
        state.owners = proposal.new_owners.iter().rev().copied().collect();
        state.owner_threshold = proposal.new_threshold;
        assert_eq!(proposal.stage(&state), Stage::Finished);
    }
}
