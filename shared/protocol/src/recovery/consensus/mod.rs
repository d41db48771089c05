//! Weighing what the providers say about one account: alarm on anyone's word, and act only on agreement.

#[cfg(test)]
mod tests;
mod trust;
mod view;

use std::cmp::Reverse;

use alloy_primitives::Address;

pub use self::trust::{Agreed, Version};
use super::account::{AccountState, SchemeState};
use crate::base::providers::{Camp, Dispute, Lone, Spread, camps};

/// Honest providers are often a block or two apart.
const LAG_SECONDS: u64 = 60;

#[derive(Default)]
pub struct Answers {
    /// How many providers the network has.
    pub providers: usize,
    /// States read at the common block or, if they were all the same, each at its provider's newest.
    pub settled: Vec<(usize, AccountState)>,
    /// States read at a provider's newest block, where that is not the common one.
    pub elsewhere: Vec<(usize, AccountState)>,
    /// Providers that say that there is no Safe at the address.
    pub deniers: Vec<usize>,
}

#[derive(Debug, Clone)]
pub struct Consensus {
    providers: usize,
    /// The groups of providers that agree, the most believable first. There is at least one.
    camps: Vec<Camp<AccountState>>,
    /// What one provider shows just after the common block. That provider may simply be the first to see a change.
    ahead: Option<Camp<AccountState>>,
    deniers: Vec<usize>,
    /// In a tie, the hubs that someone else controlled when the account was last seen.
    seen_controlled: Vec<Address>,
}

fn all_schemes(state: &AccountState) -> impl Iterator<Item = &SchemeState> {
    state.schemes.iter().chain(&state.dormant)
}

/// The hubs that someone else controls.
fn controlled(state: &AccountState) -> impl Iterator<Item = Address> {
    state.schemes.iter().filter(|scheme| scheme.controller().is_some()).map(|scheme| scheme.contract.address)
}

fn pending_count(state: &AccountState) -> usize {
    all_schemes(state).flat_map(SchemeState::all_pending).count()
}

fn shows_more_than(state: &AccountState, other: &AccountState) -> bool {
    let known = Vec::from_iter(all_schemes(other).flat_map(SchemeState::all_pending));
    all_schemes(state).flat_map(SchemeState::all_pending).any(|pending| !known.contains(&pending))
}

/// An upper bound on the chain's time. Warnings expire by it, so one provider of three must not set it far ahead.
fn latest_credible_time<'a>(answers: impl Iterator<Item = &'a (usize, AccountState)>) -> u64 {
    let mut newest = Vec::from_iter(answers.map(|(place, state)| (*place, Reverse(state.time))));
    newest.sort_unstable();
    newest.dedup_by_key(|(place, _)| *place);
    newest.sort_unstable_by_key(|(_, time)| *time);
    if let [_, (_, Reverse(second)), _, ..] = newest[..] { second.saturating_add(LAG_SECONDS) } else { u64::MAX }
}

impl Consensus {
    /// `None` if no provider gave a state. `recall` gives the account as it was last seen, and is used only in a tie.
    pub fn new(answers: Answers, recall: impl FnOnce() -> Option<AccountState>) -> Option<Self> {
        let Answers { providers, mut settled, mut elsewhere, deniers } = answers;
        if settled.is_empty() {
            settled = std::mem::take(&mut elsewhere);
        }
        let latest_time = latest_credible_time(settled.iter().chain(&elsewhere));
        let times = Vec::from_iter(settled.iter().map(|(place, state)| (*place, state.time)));
        let mut camps = camps(settled, AccountState::differs_only_in_time);
        for camp in &mut camps {
            let own = times.iter().filter(|(place, _)| camp.places.contains(place));
            camp.answer.time = Spread::of(own.map(|(_, time)| *time))?.high;
        }
        camps.first()?;
        // Answers that match a group are added first, so that a differing answer is weighed against the whole group.
        elsewhere.sort_by_key(|(_, state)| camps.iter().all(|camp| !camp.answer.differs_only_in_time(state)));
        let mut consensus = Self { providers, camps, ahead: None, deniers, seen_controlled: vec![] };
        for (place, state) in elsewhere {
            let own_time = times.iter().find(|(settler, _)| *settler == place).map(|(_, time)| *time);
            consensus.add_from_another_block(place, state, own_time);
        }
        consensus.complete(|state| state.time = state.time.min(latest_time));
        consensus.rank(recall);
        Some(consensus)
    }

    /// `own_time` is this provider's time for the common block. It is preferred, since another could misdate the block.
    fn add_from_another_block(&mut self, place: usize, state: AccountState, own_time: Option<u64>) {
        let was_settled = self.camps.iter().any(|camp| camp.places.contains(&place));
        if let Some(camp) = self.camps.iter_mut().find(|camp| camp.answer.differs_only_in_time(&state)) {
            // The state is the same at this provider's newest block, so its later time is used. Another provider then
            // cannot set the clock back by choosing an old common block.
            if camp.places.len() <= 2 && camp.places.contains(&place) {
                camp.answer.time = camp.answer.time.max(state.time);
            }
            return camp.places.extend((!was_settled).then_some(place));
        }
        let Camp { places, answer: first } = &self.camps[0];
        let (is_near, is_outvoted) =
            (state.time.abs_diff(own_time.unwrap_or(first.time)) <= LAG_SECONDS, places.len() >= 2);
        if is_near && (was_settled || is_outvoted && state.time > first.time) {
            self.ahead = Some(Camp { places: vec![place], answer: state });
        } else if was_settled || !is_outvoted || !is_near && shows_more_than(&state, first) {
            self.camps.iter_mut().for_each(|camp| camp.places.retain(|other| *other != place));
            self.camps.retain(|camp| !camp.places.is_empty());
            self.camps.push(Camp { places: vec![place], answer: state });
        }
    }

    /// Sorts the groups. A tie goes to the one most like the account as last seen, so that a single provider cannot
    /// substitute its own owners, modules or nonces.
    fn rank(&mut self, recall: impl FnOnce() -> Option<AccountState>) {
        self.camps.sort_by_key(|camp| Reverse(camp.places.len()));
        let is_tied = matches!(&self.camps[..], [first, second, ..] if first.places.len() == second.places.len());
        let Some(seen) = is_tied.then(recall) else { return };
        let lists = |state: &AccountState| Vec::from_iter(state.schemes.iter().map(SchemeState::listed_on_chain));
        let nonces = |state: &AccountState| Vec::from_iter(state.schemes.iter().map(|scheme| scheme.nonce));
        let likeness = |state: &AccountState| {
            seen.as_ref().map(|seen| {
                [
                    (&seen.owners, seen.owner_threshold) == (&state.owners, state.owner_threshold),
                    seen.modules == state.modules,
                    controlled(seen).eq(controlled(state)),
                    lists(seen) == lists(state),
                    nonces(seen) == nonces(state),
                    seen.safe_nonce == state.safe_nonce,
                ]
            })
        };
        self.seen_controlled = seen.iter().flat_map(controlled).collect();
        self.camps.sort_by_cached_key(|Camp { places, answer }| {
            Reverse((places.len(), likeness(answer), pending_count(answer), answer.time))
        });
    }

    pub fn states(&self) -> impl Iterator<Item = &AccountState> {
        self.camps.iter().chain(&self.ahead).map(|camp| &camp.answer)
    }

    /// The place of a provider whose answer passes this test.
    pub fn place_of(&self, is_wanted: impl Fn(&AccountState) -> bool) -> Option<usize> {
        self.camps.iter().chain(&self.ahead).find(|camp| is_wanted(&camp.answer)).map(|camp| camp.places[0])
    }

    /// Adds to every answer what this device itself knows, such as a hidden list.
    pub fn complete(&mut self, mut add: impl FnMut(&mut AccountState)) {
        self.camps.iter_mut().chain(&mut self.ahead).for_each(|camp| add(&mut camp.answer));
    }

    pub fn dispute(&self) -> Option<Dispute> {
        Dispute::between(self.camps.iter().map(|camp| &camp.places[..]).chain([&self.deniers[..]]))
    }

    /// Whether one provider shows a change that the others may be about to show.
    pub fn is_moving(&self) -> bool {
        self.ahead.is_some()
    }

    /// The providers that gave an answer which counts.
    pub fn witnesses(&self) -> Vec<usize> {
        self.camps.iter().flat_map(|camp| &camp.places).chain(&self.deniers).copied().collect()
    }

    fn lone(&self) -> Option<Lone> {
        match self.witnesses().len() {
            _ if self.providers < 2 => Some(Lone::OnlyOneSet),
            1 => Some(Lone::OnlyOneAnswered),
            _ => None,
        }
    }
}
