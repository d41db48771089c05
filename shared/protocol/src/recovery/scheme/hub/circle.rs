//! The circle: a Safe whose owners are the guardians. Its address commits to the list, so a hidden one need not exist
//! until a recovery.

use alloy_primitives::{Address, B256, Bytes, U256, keccak256};
use alloy_sol_types::{SolCall, SolValue};
use serde::{Deserialize, Serialize};

use super::Hub;
use crate::evm::{AccountId, Call, Creation};
use crate::recovery::account::{AccountState, SchemeState};
use crate::recovery::policy::MAX_GUARDIANS;
use crate::recovery::tier::Tier;
use crate::safe::owners::are_the_same;
use crate::safe::{self, NewSafe};

/// How far a circle's generation may run ahead of the account's nonce, which ERC-4337 operations do not move.
const MAX_GENERATIONS_AHEAD: u64 = 64;
/// This many generations are tried from each end, so that an account with a huge nonce cannot stall a watcher.
const MAX_GENERATIONS_TRIED: usize = 50_000;

/// All that fixes a circle's address, apart from its generation.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct CircleList {
    /// The guardians, in ascending order.
    pub guardians: Vec<Address>,
    pub threshold: u64,
    /// The salt is random for a hidden list, and zero for a public one.
    pub salt: B256,
    /// The account's nonce when the list was drawn up. No generation is lower.
    pub since: u64,
    /// Each guardian's commitment, in the guardians' order, if the list is a zero-knowledge one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub commitments: Vec<B256>,
    /// The same people get another circle as heirs than as guardians.
    #[serde(default, skip_serializing_if = "Tier::is_guardians")]
    pub tier: Tier,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Circle {
    pub address: Address,
    pub deployed: bool,
    /// The circle's hidden list and its generation, if this device has them.
    pub hidden: Option<(CircleList, u64)>,
}

/// What a request through a circle names, besides the new owners.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct CircleTerms {
    pub address: Address,
    /// The owners that the request replaces, in the Safe's order, on which the owner change depends.
    pub old_owners: Vec<Address>,
    /// What the identity anchor is rotated to, in the same batch.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub new_commitment: Option<B256>,
    /// The release whose MultiSendCallOnly makes the batch, if that is not 1.4.1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub batcher: Option<safe::Release>,
}

impl CircleList {
    pub fn new(mut guardians: Vec<Address>, threshold: u64, salt: B256, since: u64) -> Self {
        guardians.sort();
        Self { guardians, threshold, salt, since, commitments: vec![], tier: Tier::Guardians }
    }

    pub fn is_hidden(&self) -> bool {
        !self.salt.is_zero()
    }

    /// Whether the list is fit to be handed over as a hidden list.
    pub fn is_sound(&self) -> bool {
        self.is_hidden()
            && self.can_be_a_safe()
            && (!self.is_zk() || self.tier.is_guardians() && self.group().is_some())
    }

    fn can_be_a_safe(&self) -> bool {
        self.guardians.len() <= MAX_GUARDIANS
            && self.guardians.is_sorted_by(|one, next| one < next)
            && (1..=self.guardians.len() as u64).contains(&self.threshold)
    }

    /// A hash that names the list without giving it away.
    pub fn fingerprint(&self) -> B256 {
        let terms = (self.guardians.as_slice(), self.threshold, self.salt, self.since).abi_encode();
        keccak256([&terms, &self.commitments.concat(), self.tier_mark()].concat())
    }

    /// The guardians' mark is empty, so that their lists keep the hashes and addresses that they have always had.
    fn tier_mark(&self) -> &'static [u8] {
        if self.tier.is_heirs() { b"heirs" } else { b"" }
    }

    fn safe(&self, account: AccountId) -> NewSafe {
        NewSafe::new(account.chain_id, self.guardians.clone(), self.threshold)
    }

    fn salt_for(&self, account: AccountId, generation: u64) -> B256 {
        keccak256([&(account.chain_id, account.address, self.salt, generation).abi_encode(), self.tier_mark()].concat())
    }

    /// Tries generations until one gives the address, which is how an old card still works after any number of stops.
    fn generation_of(&self, state: &AccountState, circle: Address) -> Option<u64> {
        let (safe, all) = (self.safe(state.id), self.since..=state.safe_nonce.saturating_add(MAX_GENERATIONS_AHEAD));
        let ends = all.clone().zip(all.rev()).take_while(|(early, late)| early <= late).take(MAX_GENERATIONS_TRIED);
        ends.flat_map(<[u64; 2]>::from).find(|generation| safe.address(self.salt_for(state.id, *generation)) == circle)
    }

    /// A circle's generation is the account's nonce when it was installed, so a retired circle is never used again.
    pub(super) fn next_circle(&self, state: &AccountState, current: &SchemeState) -> Creation {
        let (safe, installed) = (self.safe(state.id), current.hub.as_ref().and_then(Hub::sole_recoverer));
        let soonest = state.safe_nonce.max(self.since);
        let is_installed = |generation: &u64| Some(safe.address(self.salt_for(state.id, *generation))) == installed;
        let found = (soonest..soonest.saturating_add(MAX_GENERATIONS_AHEAD)).find(is_installed);
        safe.creation(self.salt_for(state.id, found.map_or(soonest, |generation| generation + 1)))
    }
}

impl Circle {
    /// The call that creates a hidden circle. `None` once the circle exists.
    pub(super) fn creation(&self, account: AccountId) -> Option<Creation> {
        let (list, generation) = self.hidden.as_ref().filter(|_| !self.deployed)?;
        Some(list.safe(account).creation(list.salt_for(account, *generation)))
    }

    pub fn state_calls(circle: Address) -> Vec<Call> {
        vec![
            Call::new(circle, &safe::getOwnersCall {}),
            Call::new(circle, &safe::getThresholdCall {}),
            Call::new(circle, &safe::nonceCall {}),
            Call::new(circle, &safe::getModulesPaginatedCall { start: safe::SENTINEL, pageSize: U256::ONE }),
        ]
    }
}

impl SchemeState {
    pub fn circle(&self) -> Option<&Circle> {
        self.hub.as_ref()?.circle.as_ref()
    }

    pub fn hidden_list(&self) -> Option<&CircleList> {
        self.zk_list().or_else(|| Some(&self.circle()?.hidden.as_ref()?.0))
    }

    pub fn is_hidden(&self) -> bool {
        self.hidden_list().is_some() || self.lacks_card()
    }

    pub fn founders(&self) -> Option<&CircleList> {
        self.hub.as_ref()?.founders.as_ref()
    }

    /// Whether the circle's owners have changed its list or its threshold since it was seated.
    pub fn is_circle_edited(&self) -> bool {
        self.founders()
            .is_some_and(|list| list.threshold != self.threshold || !are_the_same(&list.guardians, &self.guardians))
    }

    /// Reads a deployed Safe's answers to [`Circle::state_calls`]. Its owners can make it answer anything, so a bad
    /// answer is never an error: a failed read would hide what they have queued.
    pub fn read_circle(&mut self, address: Address, answers: &[Bytes]) {
        match (terms_of_a_circle(answers), &mut self.hub) {
            (Some(terms), Some(hub)) => {
                (self.guardians, self.threshold, self.nonce) = terms;
                hub.circle = Some(Circle { address, deployed: true, hidden: None });
            }
            _ => self.lose_circle(),
        }
    }

    /// Records that the hub's one recoverer is not a circle.
    pub fn lose_circle(&mut self) {
        if let Some(hub) = &mut self.hub {
            hub.has_no_circle = true;
            (self.guardians, self.threshold) = (hub.recoverers.clone(), 1);
        }
    }
}

/// A circle's owners, threshold and nonce. A Safe with a module is not a circle, since a module acts without guardians.
fn terms_of_a_circle(answers: &[Bytes]) -> Option<(Vec<Address>, u64, u64)> {
    let [owners, threshold, nonce, modules] = answers else { return None };
    let guardians = safe::getOwnersCall::abi_decode_returns(owners).ok()?;
    let threshold = safe::getThresholdCall::abi_decode_returns(threshold).ok()?.try_into().ok()?;
    let nonce: u32 = safe::nonceCall::abi_decode_returns(nonce).ok()?.try_into().ok()?;
    let is_circle = safe::getModulesPaginatedCall::abi_decode_returns(modules).ok()?.modules.is_empty()
        && CircleList::new(guardians.clone(), threshold, B256::ZERO, 0).can_be_a_safe();
    is_circle.then_some((guardians, threshold, nonce.into()))
}

impl AccountState {
    /// The first of these lists whose circle has the address of the scheme's recoverer, with that circle's generation.
    fn matching_list<'a>(
        &self,
        at: usize,
        lists: impl IntoIterator<Item = &'a CircleList>,
    ) -> Option<(CircleList, u64)> {
        let address = self.schemes[at].hub.as_ref()?.sole_recoverer()?;
        let tier = self.schemes[at].tier();
        let mut fit = lists.into_iter().filter(|list| list.tier == tier && list.can_be_a_safe() && !list.is_zk());
        fit.find_map(|list| Some((list.clone(), list.generation_of(self, address)?)))
    }

    /// The public list that each circle claims to have.
    pub fn claimed_lists(&self) -> Vec<CircleList> {
        let circles = self.schemes.iter().filter(|scheme| scheme.circle().is_some());
        let list = |scheme: &SchemeState| CircleList {
            tier: scheme.tier(),
            ..CircleList::new(scheme.guardians.clone(), scheme.threshold, B256::ZERO, 0)
        };
        circles.map(list).collect()
    }

    /// Sets a public circle's `founders` to the list among these that derives its address, or to `None`.
    pub fn prove_public_lists(&mut self, lists: &[CircleList]) {
        for at in 0..self.schemes.len() {
            let found = self.matching_list(at, lists.iter().filter(|list| !list.is_hidden()));
            let hub = self.schemes[at].hub.as_mut();
            if let Some(hub) = hub.filter(|hub| !hub.founders.as_ref().is_some_and(CircleList::is_hidden)) {
                hub.founders = found.map(|(list, _)| list);
            }
        }
    }

    /// Fills in the hidden list, if it is one of these. The right list is the one that derives the recoverer's address.
    pub fn reveal(&mut self, lists: &[CircleList]) {
        for at in 0..self.schemes.len() {
            self.schemes[at].reveal_zk(self.id, lists);
            let Some(found) = self.matching_list(at, lists.iter().filter(|list| list.is_hidden())) else { continue };
            let scheme = &mut self.schemes[at];
            let deployed = scheme.circle().is_some_and(|circle| circle.deployed);
            let Some(hub) = &mut scheme.hub else { continue };
            hub.founders = Some(found.0.clone());
            let Some(address) = hub.circle_address() else { continue };
            if !deployed {
                (scheme.guardians, scheme.threshold) = (found.0.guardians.clone(), found.0.threshold);
            }
            hub.circle = Some(Circle { address, deployed, hidden: Some(found) });
        }
    }

    /// The hidden list, while the chain does not show it. Only then is it a secret that can be leaked or lost.
    pub fn secret_list(&self, tier: Tier) -> Option<&CircleList> {
        let mut secret = self.schemes_of(tier).filter(|scheme| scheme.circle().is_none_or(|circle| !circle.deployed));
        secret.find_map(SchemeState::hidden_list)
    }

    pub fn hidden_list(&self, tier: Tier) -> Option<&CircleList> {
        self.schemes_of(tier).find_map(SchemeState::hidden_list)
    }

    /// Whether this is the hidden list that is on chain for its tier.
    pub fn has_hidden(&self, list: &CircleList) -> bool {
        self.hidden_list(list.tier) == Some(list)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{key, state};

    #[test]
    fn a_generation_is_sought_at_both_ends_and_never_for_ever() {
        let (mut state, list) = (state(), CircleList::new(vec![key(11)], 1, B256::repeat_byte(1), 7));
        state.safe_nonce = u64::MAX;
        let at = |generation| list.safe(state.id).address(list.salt_for(state.id, generation));
        for generation in [7, 900, u64::MAX - 900] {
            assert_eq!(list.generation_of(&state, at(generation)), Some(generation));
        }
        assert_eq!(list.generation_of(&state, key(66)), None);
        assert_eq!(list.next_circle(&state, &state.schemes[0]).address, at(u64::MAX));
    }
}
