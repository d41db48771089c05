//! A stop: cancelling what is pending and voiding the approvals so far, as far as the providers' word allows.

use alloy_primitives::Address;

use super::account::{AccountState, SchemeState};
use super::{consensus::Version, gas::Usage, plan::Plan};
use crate::safe::{self, SENTINEL};
use crate::{base::Refusal, evm::Call};

/// What a stop leaves as it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Undone {
    /// A request in this disabled module. Clearing it means enabling the module for a moment.
    Dormant(Address),
    /// Approvals that were given and not yet used. In a hub, voiding them means installing a new circle.
    Approvals,
    /// Approvals of a claim that has not started, where the stop leaves the heirs' circle as it is.
    HeirsApprovals,
}

/// Disables a hub that someone else controls. Only the controller can drop what is queued there.
fn disable_if_controlled(state: &AccountState, scheme: &SchemeState, modules: &mut Vec<Address>) -> Option<Call> {
    let address = scheme.contract.address;
    (scheme.controller().is_some() && scheme.pending.is_some())
        .then(|| safe::disable_module(state.id.address, safe::unlink(modules, address), address))
}

fn dormant_with_pending(state: &AccountState) -> impl Iterator<Item = &SchemeState> {
    state.dormant.iter().filter(|scheme| scheme.pending.is_some())
}

/// The requests that wait in disabled modules.
pub fn sleeping(state: &AccountState) -> impl Iterator<Item = Undone> {
    dormant_with_pending(state).map(|scheme| Undone::Dormant(scheme.contract.address))
}

/// The calls of a stop that give power to nobody. Each can be made by itself, and those that cancel come first.
pub fn plain_calls(state: &AccountState) -> Vec<Call> {
    let (mut modules, mut urgent, mut rest) = (state.modules.clone(), Vec::new(), Vec::new());
    // Only the first call may get made, so a claim comes after any recovery that would be ready before it.
    let soonest = state.pending().first().map(|(scheme, _)| scheme.tier());
    let mut schemes = Vec::from_iter(&state.schemes);
    schemes.sort_by_key(|scheme| scheme.tier() != soonest.unwrap_or_default());
    for scheme in schemes {
        let mut own = Plan::default();
        scheme.contract.scheme().halt(scheme, &mut own);
        let mut calls = own.all_calls().into_iter().chain(disable_if_controlled(state, scheme, &mut modules));
        urgent.extend(scheme.pending.as_ref().and_then(|_| calls.next()));
        rest.extend(calls);
    }
    urgent.extend(rest);
    urgent
}

/// What is left of a whole stop once these plain calls are made.
pub fn left_after(state: &AccountState, calls: &[Call]) -> Vec<Undone> {
    let is_left = |scheme: &SchemeState| {
        let voids = |call: &Call| call.to == scheme.contract.address && scheme.contract.scheme().voids(call);
        scheme.can_void_approvals() && !calls.iter().any(voids)
    };
    sleeping(state).chain(state.schemes.iter().any(is_left).then_some(Undone::Approvals)).collect()
}

impl Plan {
    /// A whole stop. It enables a module, or installs a circle, only where the version confirms that contract.
    pub fn stop(version: &Version) -> Self {
        let (account, mut modules, mut plan) = (version.id.address, version.modules.clone(), Self::default());
        for scheme in &version.schemes {
            if version.spares(scheme) {
                scheme.contract.scheme().halt(scheme, &mut plan);
            } else if version.confirms(scheme) {
                scheme.contract.scheme().stop(version, scheme, &mut plan);
            } else {
                scheme.contract.scheme().halt(scheme, &mut plan);
                plan.undone.extend(scheme.founders().map(|_| Undone::Approvals));
            }
            plan.calls.extend(disable_if_controlled(version, scheme, &mut modules));
        }
        // A module may refuse the account's calls while it is disabled, so it is enabled just for the stop.
        for scheme in dormant_with_pending(version) {
            let address = scheme.contract.address;
            if version.confirms(scheme) {
                plan.calls.push(safe::enable_module(account, address));
                scheme.contract.scheme().stop(version, scheme, &mut plan);
                plan.calls.push(safe::disable_module(account, SENTINEL, address));
            } else {
                plan.undone.push(Undone::Dormant(address));
            }
        }
        // A stop of only plain calls is marked as partial, so a co-owner whose providers do agree can sign the same.
        let plain = plain_calls(version);
        plan.is_partial = !plan.undone.is_empty() && plan.all_calls().iter().all(|call| plain.contains(call));
        let has_spared = version.schemes.iter().any(|scheme| version.spares(scheme) && scheme.can_void_approvals());
        plan.undone.extend(has_spared.then_some(Undone::HeirsApprovals));
        plan
    }

    pub fn undone(&self) -> &[Undone] {
        &self.undone
    }

    /// What the plan uses, if it is a stop.
    pub(crate) fn stop_usage(&self, state: &AccountState) -> Usage {
        if self.creations.is_empty() { Usage::PLAIN_STOP } else { state.stop_usage() }
    }

    /// A part of a stop, for when the whole stop cannot be sent. It is refused if any call does more than stop.
    pub fn stop_by(state: &AccountState, calls: Vec<Call>) -> Result<Self, Refusal> {
        let plain = plain_calls(state);
        // A hub's queue may have grown since the calls were chosen.
        let cancels = |call: &Call| state.scheme(call.to).is_some_and(|it| it.contract.scheme().is_cancel(call));
        if calls.is_empty() || !calls.iter().all(|call| plain.contains(call) || cancels(call)) {
            return Err(Refusal::OrderOutdated);
        }
        Ok(Self { undone: left_after(state, &calls), calls, is_partial: true, ..Self::default() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        fixtures::{consensus, key, pending, state},
        recovery::scheme::{LISTED, module},
    };

    #[test]
    fn a_disabled_module_is_woken_only_if_every_provider_shows_it() {
        let mut asleep = state();
        asleep.dormant =
            vec![SchemeState { pending: Some(pending(vec![key(9)], 1)), ..SchemeState::unused(LISTED[1]) }];
        let waking = safe::enable_module(asleep.id.address, LISTED[1].address);
        let stop = |answers: &[&AccountState]| {
            let plan = Plan::stop(&consensus(answers).versions()[0]);
            (plan.all_calls().contains(&waking), plan.undone)
        };
        assert_eq!(stop(&[&asleep, &asleep]), (true, vec![]));
        assert_eq!(stop(&[&asleep, &asleep, &state()]), (false, vec![Undone::Dormant(LISTED[1].address)]));
        assert_eq!(Plan::stop_by(&asleep, vec![waking]).unwrap_err(), Refusal::OrderOutdated);
    }

    #[test]
    fn the_cancel_comes_before_every_other_plain_call() {
        let mut state = state();
        state.schemes.push(SchemeState { pending: Some(pending(vec![key(9)], 1)), ..SchemeState::unused(LISTED[5]) });
        let calls = plain_calls(&state);
        assert_eq!(calls[0], Call::new(LISTED[5].address, &module::cancelRecoveryCall {}));
        assert_eq!([left_after(&state, &calls[..1]), left_after(&state, &calls)], [vec![Undone::Approvals], vec![]]);
    }
}
