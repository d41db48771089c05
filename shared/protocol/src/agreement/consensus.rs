//! What the providers say about one account, and what may be shown, signed or sent on their word.

use std::{cmp::Reverse, ops::Deref};

use alloy_primitives::Address;

use super::{Camp, Dispute, Lone, Spread, camps};
use crate::{
    Refusal,
    account::{AccountState, SchemeState},
    safe::owners::are_the_same,
    scheme::hub::Hub,
};

/// Honest providers are often a block or two apart.
const LAG_SECONDS: u64 = 60;

#[derive(Default)]
pub struct Answers {
    /// How many providers the network has.
    pub providers: usize,
    /// Read at the common block or, if they were all the same, each at its provider's newest.
    pub settled: Vec<(usize, AccountState)>,
    /// Read at a provider's newest block, where that is not the common one.
    pub elsewhere: Vec<(usize, AccountState)>,
    /// Providers that say that there is no Safe at the address.
    pub deniers: Vec<usize>,
}

#[derive(Debug, Clone)]
pub struct Consensus {
    providers: usize,
    /// The most believable first. There is at least one.
    camps: Vec<Camp<AccountState>>,
    /// What one provider shows a moment past the common block. It may only be the first to know.
    ahead: Option<Camp<AccountState>>,
    deniers: Vec<usize>,
    /// In a tie, the hubs that someone else controlled when the account was last seen.
    seen_controlled: Vec<Address>,
}

/// An account as every provider that answered shows it. Nothing but a stop is signed from anything else.
#[derive(Debug, Clone)]
pub struct Agreed {
    state: AccountState,
    places: Vec<usize>,
}

/// An account as some providers show it. Only a stop is made from one, since a stop cannot wait for agreement.
#[derive(Debug, Clone)]
pub struct Version {
    state: AccountState,
    places: Vec<usize>,
    is_corroborated: bool,
    /// The recovery contracts that no provider disputes, and that two show if two are set.
    confirmed: Vec<Address>,
}

fn all_schemes(state: &AccountState) -> impl Iterator<Item = &SchemeState> {
    state.schemes.iter().chain(&state.dormant)
}

/// The hubs that someone else controls.
fn controlled(state: &AccountState) -> impl Iterator<Item = Address> {
    let is_controlled = |scheme: &&SchemeState| scheme.hub.as_ref().is_some_and(|hub| hub.controller.is_some());
    state.schemes.iter().filter(is_controlled).map(|scheme| scheme.contract.address)
}

fn dangers(state: &AccountState) -> usize {
    all_schemes(state).flat_map(SchemeState::all_pending).count()
}

fn shows_more_than(state: &AccountState, other: &AccountState) -> bool {
    let known = Vec::from_iter(all_schemes(other).flat_map(SchemeState::all_pending));
    all_schemes(state).flat_map(SchemeState::all_pending).any(|pending| !known.contains(&pending))
}

/// A contract that only one side shows is taken in for its alarm. Nobody becomes a guardian by that.
fn alarm_only(scheme: &SchemeState) -> SchemeState {
    let hub = |hub: &Hub| Hub { next: hub.next, end: hub.end, expiration: hub.expiration, ..Hub::default() };
    SchemeState { nonce: scheme.nonce, hub: scheme.hub.as_ref().map(hub), ..SchemeState::unused(scheme.contract) }
}

fn add_pending(into: &mut Vec<SchemeState>, from: &[SchemeState]) {
    for (theirs, pending) in from.iter().flat_map(|scheme| scheme.all_pending().map(move |one| (scheme, one))) {
        let at = into.iter().position(|ours| ours.contract.address == theirs.contract.address).unwrap_or_else(|| {
            into.push(alarm_only(theirs));
            into.len() - 1
        });
        let ours = &mut into[at];
        match &ours.pending {
            _ if ours.all_pending().any(|known| known == pending) => {}
            Some(_) => ours.behind.push(pending.clone()),
            None => ours.pending = Some(pending.clone()),
        }
    }
}

impl Consensus {
    /// `None` if no provider gave a state. `recall` gives the account as it was last seen, and is used only in a tie.
    pub fn new(answers: Answers, recall: impl FnOnce() -> Option<AccountState>) -> Option<Self> {
        let Answers { providers, mut settled, mut elsewhere, deniers } = answers;
        if settled.is_empty() {
            settled = std::mem::take(&mut elsewhere);
        }
        let times = Vec::from_iter(settled.iter().map(|(place, state)| (*place, state.time)));
        let mut camps = camps(settled, AccountState::differs_only_in_time);
        for camp in &mut camps {
            let own = times.iter().filter(|(place, _)| camp.places.contains(place));
            camp.answer.time = Spread::of(own.map(|(_, time)| *time))?.high;
        }
        camps.first()?;
        let mut consensus = Self { providers, camps, ahead: None, deniers, seen_controlled: vec![] };
        for (place, state) in elsewhere {
            let own_time = times.iter().find(|(settler, _)| *settler == place).map(|(_, time)| *time);
            consensus.add_from_another_block(place, state, own_time);
        }
        consensus.rank(recall);
        Some(consensus)
    }

    /// `own_time` is the common block's by this provider, since another could give an old block a new date.
    fn add_from_another_block(&mut self, place: usize, state: AccountState, own_time: Option<u64>) {
        let was_settled = self.camps.iter().any(|camp| camp.places.contains(&place));
        if let Some(camp) = self.camps.iter_mut().find(|camp| camp.answer.differs_only_in_time(&state)) {
            // Its own newest block shows nothing new, so an old block that another provider chose sets no clock back.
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

    /// In a tie, a provider must not be able to put in owners, modules or nonces of its choice.
    fn rank(&mut self, recall: impl FnOnce() -> Option<AccountState>) {
        self.camps.sort_by_key(|camp| Reverse(camp.places.len()));
        let is_tied = matches!(&self.camps[..], [first, second, ..] if first.places.len() == second.places.len());
        let Some(seen) = is_tied.then(recall) else { return };
        let lists = |state: &AccountState| {
            let terms =
                |it: &SchemeState| (it.hub.as_ref().map(|hub| hub.recoverers.clone()), it.as_on_chain().guardians);
            Vec::from_iter(state.schemes.iter().map(terms).map(|(hub, module)| hub.unwrap_or(module)))
        };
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
            Reverse((places.len(), likeness(answer), dangers(answer), answer.time))
        });
    }

    pub fn states(&self) -> impl Iterator<Item = &AccountState> {
        self.camps.iter().chain(&self.ahead).map(|camp| &camp.answer)
    }

    /// A provider whose answer is like this.
    pub fn place_of(&self, is_it: impl Fn(&AccountState) -> bool) -> Option<usize> {
        self.camps.iter().chain(&self.ahead).find(|camp| is_it(&camp.answer)).map(|camp| camp.places[0])
    }

    /// For what this device itself knows, such as a hidden list, which holds for every answer alike.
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

    /// What screens and alarms are drawn from: the most believable answer, with every danger that any other shows.
    pub fn into_view(self) -> AccountState {
        let (dispute, lone) = (self.dispute(), self.lone());
        let mut states = self.camps.into_iter().chain(self.ahead).map(|camp| camp.answer);
        let mut view = states.next().expect("there is at least one camp");
        for other in states {
            add_pending(&mut view.schemes, &other.schemes);
            add_pending(&mut view.dormant, &other.dormant);
            if other.owner_threshold != view.owner_threshold || !are_the_same(&other.owners, &view.owners) {
                view.claimed_owners.get_or_insert((other.owners, other.owner_threshold));
            }
        }
        let (dissenter, tied_with) = (dispute.map(|it| it.dissenter), dispute.and_then(|it| it.tied_with));
        AccountState { dissenter, tied_with, lone, ..view }
    }

    pub fn view(&self) -> AccountState {
        self.clone().into_view()
    }

    pub fn agreed(&self) -> Result<Agreed, Refusal> {
        match self.dispute() {
            Some(dispute) => Err(Refusal::Disputed(dispute)),
            None => Ok(Agreed {
                state: AccountState { lone: self.lone(), ..self.camps[0].answer.clone() },
                places: self.witnesses(),
            }),
        }
    }

    /// A stop disables a hub that someone else controls. One provider could call any module that, to be rid of it.
    fn unaccused(&self, answer: &AccountState) -> AccountState {
        let mut state = answer.clone();
        for SchemeState { contract, hub, .. } in &mut state.schemes {
            let accusers = self.states().filter(|other| controlled(other).any(|hub| hub == contract.address)).count();
            if accusers < 2 && !self.seen_controlled.contains(&contract.address) {
                hub.iter_mut().for_each(|hub| hub.controller = None);
            }
        }
        state
    }

    /// Every answer that could be the true one if only one provider lies, the most believable first.
    pub fn versions(&self) -> Vec<Version> {
        let most = self.camps[0].places.len();
        let against =
            |ahead: &Camp<AccountState>| self.camps[0].places.iter().filter(|it| **it != ahead.places[0]).count();
        let ahead = self.ahead.iter().filter(|ahead| against(ahead) < 2);
        let version = |Camp { places, answer }: &Camp<AccountState>| {
            let is_shown_by_all = |scheme: &&SchemeState| {
                let is_enabled = answer.schemes.contains(scheme);
                let shows =
                    |state: &AccountState| if is_enabled { &state.schemes } else { &state.dormant }.contains(scheme);
                self.camps.iter().all(|camp| shows(&camp.answer) && camp.answer.safe_nonce == answer.safe_nonce)
            };
            let has_witnesses = self.deniers.is_empty() && self.lone() != Some(Lone::OnlyOneAnswered);
            let confirmed = all_schemes(answer).filter(|scheme| has_witnesses && is_shown_by_all(scheme));
            Version {
                confirmed: confirmed.map(|scheme| scheme.contract.address).collect(),
                is_corroborated: places.len() >= self.providers.min(2),
                places: places.clone(),
                state: if places.len() < 2 && self.lone().is_none() { self.unaccused(answer) } else { answer.clone() },
            }
        };
        self.camps.iter().filter(|camp| camp.places.len() == most).chain(ahead).map(version).collect()
    }
}

impl Agreed {
    /// Refuses one provider's word where the network has another.
    pub fn require_corroborated(&self) -> Result<(), Refusal> {
        if self.state.lone == Some(Lone::OnlyOneAnswered) { Err(Refusal::Uncorroborated) } else { Ok(()) }
    }

    pub fn version(&self) -> Version {
        let is_corroborated = self.require_corroborated().is_ok();
        let confirmed = all_schemes(&self.state).filter(|_| is_corroborated).map(|scheme| scheme.contract.address);
        Version {
            confirmed: confirmed.collect(),
            is_corroborated,
            places: self.places.clone(),
            state: self.state.clone(),
        }
    }

    pub fn into_state(self) -> AccountState {
        self.state
    }
}

impl Version {
    pub(crate) fn confirms(&self, scheme: &SchemeState) -> bool {
        self.confirmed.contains(&scheme.contract.address)
    }

    /// The same, with no contract confirmed, so that a stop made from it gives no power at all.
    pub fn doubted(&self) -> Self {
        Self { confirmed: vec![], ..self.clone() }
    }

    /// Whether two providers show it, or the only one that is set.
    pub fn is_corroborated(&self) -> bool {
        self.is_corroborated
    }

    pub fn places(&self) -> &[usize] {
        &self.places
    }
}

impl Deref for Agreed {
    type Target = AccountState;

    fn deref(&self) -> &AccountState {
        &self.state
    }
}

impl Deref for Version {
    type Target = AccountState;

    fn deref(&self) -> &AccountState {
        &self.state
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{key, pending, state};

    fn of(providers: usize, settled: Vec<AccountState>, elsewhere: Vec<(usize, AccountState)>) -> Consensus {
        let answers =
            Answers { providers, settled: settled.into_iter().enumerate().collect(), elsewhere, deniers: vec![] };
        Consensus::new(answers, || Some(state())).unwrap()
    }

    fn changed(time: u64, change: impl FnOnce(&mut AccountState)) -> AccountState {
        let mut state = AccountState { time, ..state() };
        change(&mut state);
        state
    }

    fn alarmed(time: u64) -> AccountState {
        changed(time, |state| state.schemes[0].pending = Some(pending(vec![key(9)], 1)))
    }

    #[test]
    fn a_provider_that_is_ahead_raises_an_alarm_and_decides_nothing() {
        let mut ahead = alarmed(1001);
        (ahead.schemes[0].nonce, ahead.owners) = (8, vec![key(66)]);
        let consensus = of(3, vec![state(); 3], vec![(0, ahead)]);
        let (agreed, view) = (consensus.agreed().unwrap(), consensus.view());
        assert_eq!((agreed.schemes[0].nonce, agreed.is_clear(), consensus.versions().len()), (7, true, 1));
        assert_eq!((view.pending().len(), view.dissenter, &view.owners), (1, None, &state().owners));
        assert_eq!(view.claimed_owners, Some((vec![key(66)], 1)));
    }

    #[test]
    fn a_provider_that_is_behind_two_others_is_no_dissenter_unless_it_long_shows_a_danger() {
        let dissenter = |behind| of(3, vec![state(); 2], vec![(2, behind)]).view().dissenter;
        assert_eq!(dissenter(changed(100, |state| state.safe_nonce -= 1)), None);
        assert_eq!([dissenter(alarmed(988)), dissenter(alarmed(900))], [None, Some(2)]);
    }

    #[test]
    fn of_two_providers_the_one_far_behind_is_named_and_both_versions_can_be_stopped() {
        let consensus = of(2, vec![state(); 2], vec![(1, alarmed(1600))]);
        assert_eq!(consensus.dispute(), Some(Dispute { dissenter: 0, tied_with: Some(1) }));
        let versions = consensus.versions();
        assert_eq!(
            Vec::from_iter(versions.iter().map(|it| (it.is_clear(), it.confirmed.len()))),
            [(false, 0), (true, 0)]
        );
    }

    #[test]
    fn in_a_tie_the_owners_that_were_last_seen_stand_and_a_strangers_list_names_no_guardian() {
        let mut lie = alarmed(1001);
        (lie.schemes[0].contract.address, lie.schemes[0].guardians, lie.owners) =
            (key(77), vec![key(66)], vec![key(66)]);
        let view = of(2, vec![lie, state()], vec![]).into_view();
        assert_eq!((&view.owners, view.pending().len(), view.has_guardian(key(66))), (&state().owners, 1, false));
    }

    #[test]
    fn in_a_tie_a_later_time_wins_no_threshold_and_no_nonce() {
        let lies: [fn(&mut AccountState); 3] =
            [|it| it.owner_threshold += 1, |it| it.schemes[0].nonce += 1, |it| it.safe_nonce += 1];
        for lie in lies {
            assert!(*of(2, vec![changed(1001, lie), state()], vec![]).versions()[0] == state());
        }
    }

    #[test]
    fn an_old_block_with_a_new_date_is_not_agreed_on() {
        let now = changed(5000, |state| state.owners = vec![key(60)]);
        let consensus = of(2, vec![changed(4999, |_| ()), state()], vec![(1, now)]);
        assert!(consensus.agreed().is_err());
    }

    #[test]
    fn a_module_is_not_disabled_because_one_provider_of_two_calls_it_a_controlled_hub() {
        let mut accused = alarmed(1000);
        accused.schemes[0].hub = Some(Hub { controller: Some(key(66)), ..Hub::default() });
        let disables = |answers: Vec<AccountState>| {
            let calls = of(2, answers, vec![]).versions().into_iter().flat_map(|it| crate::stop::plain_calls(&it));
            calls.into_iter().any(|call| call.to == state().id.address)
        };
        assert_eq!([disables(vec![accused.clone(), state()]), disables(vec![accused; 2])], [false, true]);
    }

    #[test]
    fn one_answer_confirms_a_contract_only_where_one_provider_is_set() {
        let confirms = |providers| {
            let consensus = of(providers, vec![state()], vec![]);
            (
                consensus.versions()[0].confirms(&state().schemes[0]),
                consensus.agreed().unwrap().require_corroborated().is_ok(),
            )
        };
        assert_eq!([confirms(1), confirms(2)], [(true, true), (false, false)]);
    }
}
