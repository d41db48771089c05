//! What ended a request or an order, as far as the account shows it. What it does not show is called unknown.

use alloy_primitives::Address;
use serde::{Deserialize, Serialize};

use super::account::{AccountState, SchemeState};
use super::proposal::{Proposal, Stage};
use super::{changes, plan::Intent};
use crate::safe::owners::are_the_same;

/// Why a request that did not finish is over.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Cause {
    /// The window passed, and nobody finished the recovery in the time that a hub allows.
    Expired,
    Replaced,
    GuardiansChanged,
    /// The owners changed, and a hub's request names the owners that it replaces. For a claim, their threshold changed.
    OwnersChanged,
    RecoveryOff,
    /// The account shows no cause. Neither a stop nor a rival recovery that has since ended can be told from its state.
    Unknown,
}

impl Proposal {
    fn has_expired_in(&self, state: &AccountState) -> bool {
        let Some(scheme) = state.scheme(self.contract) else { return false };
        let last = scheme.queue().and_then(|queue| queue.end.checked_sub(1));
        let is_this_request = |(index, hash): &(u64, _)| match self.circle {
            // An earlier request for the same keys has the same hash, so only the last entry can be this one.
            Some(_) => *hash == self.owner_change().hash() && last == Some(*index),
            None => *index == self.nonce,
        };
        self.is_latest_in(state) && scheme.expired_entries().iter().any(is_this_request)
    }

    /// The stage to remember for a request that now looks like `stage`. `before` is the last look at which it was live.
    pub fn lasting_stage(&self, stage: Stage, before: Option<&AccountState>, state: &AccountState) -> Stage {
        // Anyone can ask for the owners that the account has already, and a stop then looks like a finish.
        let changed_nothing = |before: &AccountState| {
            let could_finish = matches!(self.stage(before), Stage::Running { ready_at } if ready_at <= state.time);
            self.is_installed_in(before) && !could_finish
        };
        let is_rival_disputed = || state.pending().iter().all(|(_, pending)| pending.is_disputed);
        match stage {
            Stage::Finished if before.is_some_and(changed_nothing) => Stage::Stopped,
            Stage::Replaced if is_rival_disputed() => Stage::Stopped,
            stage => stage,
        }
    }

    /// Why the request ended at `stage`. `before` is the last look at which it was live, if there was one.
    pub fn cause_of_ending(&self, stage: Stage, before: Option<&AccountState>, state: &AccountState) -> Cause {
        let tier = self.tier();
        match &self.circle {
            _ if self.has_expired_in(state) => Cause::Expired,
            _ if stage == Stage::Replaced => Cause::Replaced,
            _ if !state.has_list(tier) => Cause::RecoveryOff,
            _ if state.scheme(self.contract).is_none() => Cause::GuardiansChanged,
            _ if before.is_some_and(|before| !changes::has_the_same_lists(tier, before, state)) => {
                Cause::GuardiansChanged
            }
            _ if tier.is_heirs() && self.claimed_for().is_some() && self.new_threshold != state.owner_threshold => {
                Cause::OwnersChanged
            }
            Some(terms) if tier.is_guardians() && !are_the_same(&terms.old_owners, &state.owners) => {
                Cause::OwnersChanged
            }
            _ => Cause::Unknown,
        }
    }

    /// Whether no approval of the request can ever count again. Approvals in a contract that is only disabled could.
    pub fn are_approvals_void(&self, state: &AccountState) -> bool {
        let mut schemes = state.schemes.iter().chain(&state.dormant);
        schemes.find(|scheme| scheme.contract.address == self.contract).is_some_and(|scheme| {
            let installed = scheme.circle_address();
            let has_another_circle = self.circle.as_ref().zip(installed).is_some_and(|(own, now)| own.address != now);
            has_another_circle || scheme.nonce > self.nonce
        })
    }

    /// The unexpected owners: keys that replaced a key which this request was to remove or install, or keys that were
    /// added and can meet the threshold by themselves.
    ///
    /// `then` is the owners while the request was live. A co-owner who changes their own key is not a usurper.
    pub fn usurpers(&self, then: &[Address], has_finished: bool, state: &AccountState) -> Vec<Address> {
        // A claim takes nobody's place, so the owners are free to change until it has finished.
        if self.claimed_for().is_some_and(|new_owner| !has_finished || state.owners.contains(&new_owner)) {
            return vec![];
        }
        let (from, other) = if has_finished { (&self.new_owners[..], then) } else { (then, &self.new_owners[..]) };
        let is_displaced = from.iter().any(|key| !other.contains(key) && !state.owners.contains(key));
        let is_stranger = |key: &&Address| !from.contains(key) && !self.new_owners.contains(key);
        let strangers: Vec<Address> = state.owners.iter().filter(is_stranger).copied().collect();
        let has_grown = !has_finished && !then.is_empty() && state.owners.len() > then.len();
        let is_bypassed = has_grown && strangers.len() as u64 >= state.owner_threshold;
        if is_displaced || is_bypassed { strangers } else { vec![] }
    }
}

impl Intent {
    /// Whether the account is now as this intent asked. `before` is a look from when its order was still waiting.
    /// `owners` are those for whom the order was drawn up.
    pub fn is_met(&self, owners: &[Address], before: &AccountState, state: &AccountState) -> bool {
        match self {
            Self::Stop => {
                let round = |it: &SchemeState| (it.nonce, it.circle_address());
                let has_moved = |then: &SchemeState| {
                    state.scheme(then.contract.address).is_none_or(|now| round(now) != round(then))
                };
                // A stop that has anything else to do may leave the heirs' circle as it is.
                let may_stay =
                    |then: &SchemeState| then.tier().is_heirs() && (then.pending.is_some() || before.schemes.len() > 1);
                state.is_clear()
                    && are_the_same(owners, &state.owners)
                    && before.schemes.iter().all(|it| has_moved(it) || may_stay(it))
            }
            Self::TurnOff | Self::TurnHeirsOff { .. } => !self.stopped_tiers().iter().any(|tier| state.has_list(*tier)),
            Self::Protect(policy) => state.terms(policy.tier()) == Some(policy.terms()),
            Self::Enrol(commitment) => state.anchor.is_some_and(|anchor| anchor.commitment == *commitment),
            Self::HandOver(it) => state.owners.contains(&it.to) && state.owners.contains(&it.from) == it.keep,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        fixtures::{key, pending, proposal, state},
        recovery::account::Pending,
    };

    fn cause(change: impl FnOnce(&mut AccountState), is_watched: bool) -> Cause {
        let (before, mut now) = (state(), state());
        now.schemes[0].nonce += 1;
        change(&mut now);
        proposal().cause_of_ending(proposal().stage(&now), is_watched.then_some(&before), &now)
    }

    #[test]
    fn a_cause_is_named_only_if_the_account_shows_it() {
        let add_one = |now: &mut AccountState| now.schemes[0].guardians.push(key(77));
        assert_eq!(cause(|_| (), true), Cause::Unknown);
        assert_eq!(cause(add_one, true), Cause::GuardiansChanged);
        assert_eq!(cause(add_one, false), Cause::Unknown);
        assert_eq!(cause(|now| now.schemes.clear(), false), Cause::RecoveryOff);
    }

    #[test]
    fn a_stop_is_not_remembered_as_a_finish_or_as_one_providers_rival() {
        let (before, mut now) = (state(), state());
        now.schemes[0].nonce += 1;
        let idle = Proposal { new_owners: before.owners.clone(), ..proposal() };
        assert_eq!(idle.lasting_stage(idle.stage(&now), Some(&before), &now), Stage::Stopped);
        for (is_disputed, stage) in [(true, Stage::Stopped), (false, Stage::Replaced)] {
            now.schemes[0].pending = Some(Pending { is_disputed, ..pending(vec![key(66)], 1) });
            assert_eq!(proposal().lasting_stage(proposal().stage(&now), Some(&before), &now), stage);
        }
    }

    #[test]
    fn a_stop_that_lost_the_race_is_not_met() {
        let (own, before) = (state().owners, AccountState { owners: vec![key(66)], ..state() });
        let now = AccountState { schemes: vec![], ..before.clone() };
        assert!(!Intent::Stop.is_met(&own, &before, &now) && Intent::Stop.is_met(&now.owners, &before, &now));
    }

    #[test]
    fn approvals_in_a_contract_that_is_only_switched_off_are_not_void() {
        let mut state = state();
        state.dormant = std::mem::take(&mut state.schemes);
        assert!(!proposal().are_approvals_void(&state));
        state.dormant[0].nonce += 1;
        assert!(proposal().are_approvals_void(&state));
    }

    #[test]
    fn only_a_key_in_the_place_of_the_lost_one_or_the_new_one_is_a_usurper() {
        let (lost, partner, new, thief) = (key(50), key(51), key(60), key(66));
        let request = Proposal { new_owners: vec![new, partner], ..proposal() };
        let usurpers = |owners: &[Address], has_finished| {
            request.usurpers(&[lost, partner], has_finished, &AccountState { owners: owners.to_vec(), ..state() })
        };
        assert_eq!(usurpers(&[thief, partner], false), [thief]);
        assert_eq!(usurpers(&[thief, partner], true), [thief]);
        assert_eq!(usurpers(&[lost, partner], true), [lost]);
        assert_eq!(usurpers(&[lost, partner, thief], false), [thief]);
        for (owners, has_finished) in [([lost, key(52)], false), ([new, key(52)], true), ([new, partner], false)] {
            assert!(usurpers(&owners, has_finished).is_empty());
        }
    }
}
