//! What a request asks for, and what has become of it.

use alloy_primitives::{Address, B256, keccak256};
use alloy_sol_types::SolValue;
use keykin_words::say;
use serde::{Deserialize, Serialize};

use super::account::{AccountState, Pending, SchemeState};
use super::claim;
use super::identity;
use super::scheme::{SchemeKind, hub::CircleTerms};
use crate::base::{Refusal, chains};
use crate::evm::AccountId;
use crate::safe::{Release, SENTINEL, Transaction, owners};

pub const MAX_NEW_OWNERS: usize = 20;

/// What a request asks for, unchecked. It carries no digest: the receiver computes that from these fields.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Proposal {
    pub account: AccountId,
    pub scheme: SchemeKind,
    pub contract: Address,
    pub nonce: u64,
    pub new_owners: Vec<Address>,
    pub new_threshold: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub circle: Option<CircleTerms>,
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
    /// The request was cancelled, or voided by a change of guardians.
    Stopped,
}

impl Stage {
    pub fn is_live(self) -> bool {
        matches!(self, Self::Open | Self::Running { .. })
    }
}

/// Safe{Wallet} calls a queued batch malicious unless it goes through the MultiSendCallOnly of the account's own release.
/// Only the networks that Keykin ships are known to have the MultiSendCallOnly of all three releases.
fn batcher(state: &AccountState, new_owners: &[Address], new_threshold: u64) -> Option<Release> {
    let is_batch = owners::change(state.id.address, &state.owners, new_owners, new_threshold).plain().is_none();
    let has_all = state.id.chain_id == chains::PRACTICE || chains::by_id(state.id.chain_id).is_some();
    state.release.filter(|release| is_batch && has_all && *release != Release::Safe141)
}

impl Proposal {
    /// A request at the scheme's current nonce.
    pub fn new(state: &AccountState, scheme: &SchemeState, new_owners: Vec<Address>, new_threshold: u64) -> Self {
        let (contract, batcher) = (scheme.contract, batcher(state, &new_owners, new_threshold));
        Self {
            account: state.id,
            circle: scheme.circle().map(|circle| CircleTerms {
                address: circle.address,
                old_owners: state.owners.clone(),
                new_commitment: None,
                batcher,
            }),
            scheme: contract.kind(),
            contract: contract.address,
            nonce: scheme.nonce,
            new_owners,
            new_threshold,
        }
    }

    /// Through a hub, the account's anchor is rotated along with its owners. Otherwise this changes nothing.
    pub fn rotating_to(mut self, state: &AccountState, commitment: B256) -> Self {
        if let Some(terms) = &mut self.circle {
            terms.new_commitment = state.can_rotate_to(commitment).then_some(commitment);
            // Safe{Wallet} flags a rotation whichever batcher is used, and older Keykin versions know only the default.
            terms.batcher = terms.batcher.filter(|_| terms.new_commitment.is_none());
        }
        self
    }

    pub fn new_commitment(&self) -> Option<B256> {
        self.circle.as_ref()?.new_commitment
    }

    /// Stands for a recovery that was started by another tool. It can never be approved: its nonce is spent or,
    /// in a hub, is only its place in the queue.
    pub fn behind(state: &AccountState, scheme: &SchemeState, pending: &Pending) -> Self {
        let nonce = pending.queued.as_ref().map_or(scheme.nonce.saturating_sub(1), |queued| queued.index);
        let new_owners = pending.claimed_for.map_or_else(|| pending.new_owners.clone(), |new_owner| vec![new_owner]);
        Self { nonce, circle: None, ..Self::new(state, scheme, new_owners, pending.new_threshold) }
    }

    /// What a circle queues for this request.
    pub fn owner_change(&self) -> Transaction {
        if let Some(new_owner) = self.claimed_for() {
            return claim::transaction(self.account.address, new_owner, self.new_threshold);
        }
        let old = self.circle.as_ref().map_or(&[][..], |terms| &terms.old_owners);
        let change = owners::change(self.account.address, old, &self.new_owners, self.new_threshold);
        let change =
            self.new_commitment().into_iter().fold(change, |change, new| identity::with_rotation(&change, new));
        self.batcher().into_iter().fold(change, Transaction::batched_by)
    }

    pub(crate) fn batcher(&self) -> Option<Release> {
        self.circle.as_ref()?.batcher
    }

    /// Names the request the same on every device. It is not what guardians sign.
    pub fn fingerprint(&self) -> B256 {
        let Self { account, scheme, contract, nonce, new_owners, new_threshold, circle } = self;
        let fields =
            (account.chain_id, account.address, scheme.name(), contract, nonce, new_owners.as_slice(), new_threshold);
        let terms = circle.iter().flat_map(|terms| (terms.address, terms.old_owners.as_slice()).abi_encode());
        let rotation = self.new_commitment().into_iter().flatten();
        let batcher = self.batcher().into_iter().flat_map(|release| release.batcher().into_array());
        keccak256(fields.abi_encode().into_iter().chain(terms).chain(rotation).chain(batcher).collect::<Vec<_>>())
    }

    /// The scheme that this request names, if the account uses it and has reached the request's nonce.
    pub fn scheme_in<'a>(&self, state: &'a AccountState) -> Result<&'a SchemeState, Refusal> {
        if state.id != self.account {
            return Err(Refusal::WrongAccount);
        }
        match state.scheme(self.contract) {
            Some(scheme)
                if self.scheme != scheme.contract.kind() || self.circle.is_some() && !scheme.takes_circle_terms() =>
            {
                Err(Refusal::WrongModule(self.contract))
            }
            Some(scheme) if scheme.fits(self, &state.owners) && self.nonce > scheme.nonce => Err(Refusal::RequestAhead),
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

    /// Whether one approval is valid for both requests. In a hub, the order of the owners who stay is not signed.
    pub fn signs_as(&self, other: &Self, state: &AccountState) -> bool {
        let digest = |one: &Self| one.scheme_in(state).ok().map(|scheme| scheme.contract.scheme().digest(one));
        self == other || digest(self).is_some_and(|own| Some(own) == digest(other))
    }

    /// As [`Self::scheme_in`], for a request that can still be approved and could finish.
    pub fn open_in<'a>(&self, state: &'a AccountState) -> Result<&'a SchemeState, Refusal> {
        let scheme = self.scheme_in(state)?;
        if self.nonce != scheme.nonce || !self.still_fits(scheme, state) {
            return Err(Refusal::RequestOver);
        }
        scheme.takes_requests()?;
        if scheme.tier().is_heirs() {
            return self.check_claim(state, scheme).map(|()| scheme);
        }
        self.check_new_owners(&scheme.guardians).map_err(Refusal::BadNewOwners)?;
        // Guardians rotate an anchor only along with the owners.
        let keeps_owners = state.is_owned_by(&self.new_owners, self.new_threshold);
        if self.new_commitment().is_some_and(|new| keeps_owners || !state.can_rotate_to(new)) {
            return Err(Refusal::BadNewOwners(say!("new-commitment-unfit")));
        }
        Ok(scheme)
    }

    /// A claim sets the threshold to what it was when the claim was made, so it fits only while that has not changed.
    fn still_fits(&self, scheme: &SchemeState, state: &AccountState) -> bool {
        scheme.fits(self, &state.owners)
            && (scheme.tier().is_guardians() || self.new_threshold == state.owner_threshold)
    }

    /// Refuses new owners that the contracts would reject only at the finish, after the request had blocked all others.
    fn check_new_owners(&self, guardians: &[Address]) -> Result<(), String> {
        let owners = &self.new_owners;
        if !(1..=MAX_NEW_OWNERS).contains(&owners.len()) {
            return Err(say!("new-owners-count", max = MAX_NEW_OWNERS));
        }
        if !(1..=owners.len() as u64).contains(&self.new_threshold) {
            return Err(say!("new-owners-threshold", threshold = self.new_threshold, owners = owners.len()));
        }
        for (at, owner) in owners.iter().enumerate() {
            return Err(match *owner {
                Address::ZERO | SENTINEL => say!("new-owner-is-reserved", owner),
                _ if *owner == self.account.address => say!("new-owner-refused-account", owner),
                _ if guardians.contains(owner) => say!("new-owner-refused-guardian", owner),
                _ if owners[..at].contains(owner) => say!("new-owner-twice", owner),
                _ => continue,
            });
        }
        Ok(())
    }

    /// The stage is read from the present state alone, so it is right after any time offline.
    pub fn stage(&self, state: &AccountState) -> Stage {
        let installed = self.is_installed_in(state);
        let scheme = state.scheme(self.contract);
        let running = scheme.and_then(|scheme| scheme.all_pending().find(|pending| self.asks_the_same_as(pending)));
        match (scheme, running) {
            (Some(scheme), _) if scheme.nonce <= self.nonce && self.still_fits(scheme, state) => Stage::Open,
            (_, Some(pending)) => Stage::Running { ready_at: pending.ready_at },
            _ if installed => Stage::Finished,
            (Some(scheme), _) if scheme.pending.is_some() && scheme.tier().is_guardians() => Stage::Replaced,
            _ => Stage::Stopped,
        }
    }

    /// Whether the scheme's last start had this request's nonce. An earlier request for the same owners looks alike.
    pub fn is_latest_in(&self, state: &AccountState) -> bool {
        let is_last = |scheme: &SchemeState| match (scheme.queue(), &self.circle) {
            (Some(_), None) => true,
            _ => scheme.nonce.checked_sub(1) == Some(self.nonce) && scheme.fits(self, &state.owners),
        };
        state.scheme(self.contract).is_some_and(is_last)
    }

    pub fn asks_the_same_as(&self, pending: &Pending) -> bool {
        let same_owners = pending.new_owners == self.new_owners && pending.new_threshold == self.new_threshold;
        if let Some(new_owner) = self.claimed_for() {
            return pending.queued.as_ref().is_some_and(|queued| {
                // A claim that has turned hostile, because the threshold changed, is no longer what was asked for.
                let is_honest = pending.claimed_for == Some(new_owner) || queued.is_unread();
                let is_in_place = self.circle.is_some() || queued.index == self.nonce;
                is_honest && is_in_place && queued.hash == self.owner_change().hash()
            });
        }
        match (&pending.queued, &self.circle) {
            // Guardians can queue the very call that a claim makes.
            _ if pending.claimed_for.is_some() => false,
            (Some(queued), Some(_)) => queued.hash == self.owner_change().hash(),
            (Some(queued), None) => same_owners && queued.index == self.nonce,
            (None, _) => same_owners,
        }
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
