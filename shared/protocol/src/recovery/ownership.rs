//! Changes of an account's owners that a device did not ask for. They are kept, since the chain shows only the last.

use alloy_primitives::Address;
use serde::{Deserialize, Serialize};

use super::{account::AccountState, proposal::Proposal};
use crate::safe::owners::are_the_same;

/// For this long after a change, a provider that still shows the earlier owners is taken to be lagging.
const LAG_SECONDS: u64 = 30 * 60;
const MAX_CHANGES: usize = 20;
/// Disputed changes are counted apart, so that one provider's inventions cannot push out a real change.
const MAX_DISPUTED: usize = 3;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Owners {
    pub addresses: Vec<Address>,
    pub threshold: u64,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct OwnerChange {
    /// How many changes came before this one, which tells it from a second change to the same owners.
    pub number: u64,
    pub to: Owners,
    /// Whether one provider showed these owners, and another did not.
    pub is_disputed: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct OwnerLog {
    known: Owners,
    /// The chain's time when `known` was first seen.
    since: u64,
    before: Option<Owners>,
    count: u64,
    unasked: Vec<OwnerChange>,
}

impl Owners {
    pub fn of(state: &AccountState) -> Self {
        Self { addresses: state.owners.clone(), threshold: state.owner_threshold }
    }

    fn are(&self, other: &Self) -> bool {
        self.threshold == other.threshold && are_the_same(&self.addresses, &other.addresses)
    }

    fn has_a_key_in(&self, other: &Self) -> bool {
        self.addresses.iter().any(|key| other.addresses.contains(key))
    }

    fn were_asked_for(&self, own: &[Self]) -> bool {
        own.iter().any(|own| own.are(self))
    }
}

impl Proposal {
    /// The owners that the request asks for, on an account that has these.
    pub fn wanted_owners(&self, present: &[Address]) -> Owners {
        Owners { addresses: self.owners_after(present), threshold: self.new_threshold }
    }
}

impl OwnerLog {
    pub fn starting_at(state: &AccountState) -> Self {
        Self { known: Owners::of(state), since: state.time, before: None, count: 0, unasked: vec![] }
    }

    /// The changes that this device did not ask for, oldest first.
    pub fn unasked(&self) -> &[OwnerChange] {
        &self.unasked
    }

    /// `own` is the sets of owners that this device was still asking for before `state`. Noting a state twice has no
    /// effect.
    pub fn note(&mut self, state: &AccountState, own: &[Owners]) {
        let shown = Owners::of(state);
        // A `since` that is much later than this state's time was one provider's false date, and is ignored.
        let is_earlier = (1..=LAG_SECONDS).contains(&self.since.saturating_sub(state.time));
        let is_behind = (is_earlier || state.time == self.since) && self.came_before(&shown);
        if !shown.are(&self.known) && !is_behind {
            let (is_own, is_tied) =
                (shown.were_asked_for(own), state.claimed_owners.is_some() && state.tied_with.is_some());
            if is_own || !is_tied && !is_earlier {
                self.move_on(shown, state.time, is_own);
            } else {
                self.dispute(shown, state.time);
            }
        }
        let claimed = state.claimed_owners.clone().map(|(addresses, threshold)| Owners { addresses, threshold });
        if let Some(claimed) = claimed.filter(|claimed| !claimed.are(&self.known) && !claimed.were_asked_for(own)) {
            self.dispute(claimed, state.time);
        }
    }

    /// An heir who has inherited the account took it with the owners that it had. Earlier changes are no news to them.
    pub fn note_inheritance(&mut self, inherited: &Owners) {
        if self.known.are(inherited) {
            self.unasked.retain(|change| change.is_disputed);
        }
    }

    fn came_before(&self, owners: &Owners) -> bool {
        self.before.as_ref().is_some_and(|before| before.are(owners))
    }

    fn move_on(&mut self, to: Owners, time: u64, is_own: bool) {
        self.unasked.retain(|change| !(change.is_disputed && change.to.are(&to)));
        if is_own {
            // The user chose the new owners, so undisputed changes to owners who are now all gone are dropped.
            self.unasked.retain(|change| change.is_disputed || change.to.has_a_key_in(&to));
        } else {
            self.add(to.clone(), false, MAX_CHANGES);
        }
        self.before = Some(std::mem::replace(&mut self.known, to));
        (self.since, self.count) = (time, self.count + 1);
    }

    fn dispute(&mut self, to: Owners, time: u64) {
        let is_behind = self.came_before(&to) && time <= self.since.saturating_add(LAG_SECONDS);
        let is_noted = self.unasked.iter().any(|change| change.number == self.count && change.to.are(&to));
        if !is_behind && !is_noted {
            self.add(to, true, MAX_DISPUTED);
        }
    }

    fn add(&mut self, to: Owners, is_disputed: bool, most: usize) {
        self.unasked.push(OwnerChange { number: self.count, to, is_disputed });
        let alike: Vec<usize> =
            (0..self.unasked.len()).filter(|at| self.unasked[*at].is_disputed == is_disputed).collect();
        if alike.len() > most {
            self.unasked.remove(alike[0]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{key, state};

    fn showing(owner: u8, claimed: Option<u8>, seconds_later: u64) -> AccountState {
        let claimed_owners = claimed.map(|claimed| (vec![key(claimed)], 1));
        let time = state().time + seconds_later;
        AccountState { owners: vec![key(owner)], owner_threshold: 1, claimed_owners, time, ..state() }
    }

    /// Each change's owner, and whether it is disputed. The account begins with owner 50.
    fn after(looks: &[AccountState], own: &[Owners]) -> Vec<(Address, bool)> {
        let mut log = OwnerLog::starting_at(&showing(50, None, 0));
        looks.iter().flat_map(|look| [look, look]).for_each(|look| log.note(look, own));
        log.unasked().iter().map(|change| (change.to.addresses[0], change.is_disputed)).collect()
    }

    #[test]
    fn a_change_that_is_undone_stays_on_record() {
        assert_eq!(after(&[showing(66, None, 10), showing(50, None, 20)], &[]), [(key(66), false), (key(50), false)]);
    }

    #[test]
    fn one_providers_word_is_a_disputed_change_until_the_others_follow() {
        let tied = AccountState { tied_with: Some(0), ..showing(66, Some(50), 10) };
        for disputed in [showing(50, Some(66), 10), tied] {
            assert_eq!(after(&[disputed.clone(), showing(50, None, 20)], &[]), [(key(66), true)]);
            assert_eq!(after(&[disputed, showing(66, None, 20)], &[]), [(key(66), false)]);
        }
    }

    #[test]
    fn a_change_that_two_providers_show_is_a_new_alarm_whatever_a_third_said_or_says() {
        assert_eq!(after(&[showing(50, Some(66), 10), showing(66, Some(50), 20)], &[]), [(key(66), false)]);
        let after_a_false_date = [showing(66, None, 1 << 30), showing(50, None, 10), showing(66, None, 20)];
        assert_eq!(after(&after_a_false_date, &[]), [66, 50, 66].map(|owner| (key(owner), false)));
    }

    #[test]
    fn an_own_recovery_is_no_change_while_providers_catch_up_with_it() {
        let own = [Owners { addresses: vec![key(60)], threshold: 1 }];
        let looks =
            [showing(50, Some(60), 10), showing(60, Some(50), 20), showing(50, None, 15), showing(60, None, 30)];
        assert_eq!(after(&looks, &own), []);
        assert_eq!(after(&[showing(60, None, 10), showing(60, Some(50), 9000)], &own), [(key(50), true)]);
    }

    #[test]
    fn an_own_recovery_ends_the_alarm_about_owners_that_it_removed() {
        let own = [Owners { addresses: vec![key(60)], threshold: 1 }];
        assert_eq!(after(&[showing(66, None, 10), showing(60, None, 20)], &own), []);
    }

    #[test]
    fn a_provider_that_invents_owners_pushes_out_no_real_change() {
        let looks: Vec<_> = [None].into_iter().chain((100..200).map(Some)).map(|lie| showing(66, lie, 10)).collect();
        let changes = after(&looks, &[]);
        assert_eq!((changes[0], changes.len()), ((key(66), false), 1 + MAX_DISPUTED));
    }
}
