//! What happened to an account between two looks at it.

use alloy_primitives::Address;

use crate::{
    account::{AccountState, Pending, SchemeState},
    proposal::{Proposal, Stage},
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Change {
    RecoveryReplaced,
    RecoveryCancelled,
    RecoveryFinished,
    Owners,
    Guardians,
    Modules,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Urgency {
    Running,
    /// The last quarter of the window.
    NearEnd,
    Ready,
}

pub fn urgency(state: &AccountState, scheme: &SchemeState, pending: &Pending) -> Urgency {
    match pending.ready_at.saturating_sub(state.time) {
        0 => Urgency::Ready,
        left if left <= scheme.contract.window_seconds / 4 => Urgency::NearEnd,
        _ => Urgency::Running,
    }
}

/// How long an account may go unchecked before that is an alarm: a quarter of its shortest window, or of three days.
pub fn blind_limit(state: Option<&AccountState>) -> u64 {
    let windows = state.iter().flat_map(|state| &state.schemes).map(|scheme| scheme.contract.window_seconds);
    windows.min().unwrap_or(3 * crate::duration::DAY) / 4
}

fn sorted(addresses: &[Address]) -> Vec<Address> {
    let mut addresses = addresses.to_vec();
    addresses.sort();
    addresses
}

pub fn between(before: &AccountState, now: &AccountState) -> Vec<Change> {
    let endings = before.pending().into_iter().filter_map(|(scheme, pending)| {
        match Proposal::behind(before.id, scheme, pending).stage(now) {
            Stage::Finished => Some(Change::RecoveryFinished),
            Stage::Replaced => Some(Change::RecoveryReplaced),
            // Open again means that a reorganisation undid its start.
            Stage::Stopped | Stage::Open => Some(Change::RecoveryCancelled),
            Stage::Running { .. } => None,
        }
    });
    let owners = |state: &AccountState| (sorted(&state.owners), state.owner_threshold);
    let lists = |state: &AccountState| {
        state.schemes.iter().map(|scheme| (sorted(&scheme.guardians), scheme.threshold)).collect::<Vec<_>>()
    };
    let powers = |state: &AccountState| (sorted(&state.modules), state.guard, state.fallback_handler);
    let differences = [
        (owners(before) != owners(now), Change::Owners),
        (lists(before) != lists(now), Change::Guardians),
        (powers(before) != powers(now), Change::Modules),
    ];
    endings.chain(differences.into_iter().filter_map(|(differs, change)| differs.then_some(change))).collect()
}
