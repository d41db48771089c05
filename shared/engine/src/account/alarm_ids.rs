//! The ids of alarms, which are the same in every watcher and on every screen.

use alloy_primitives::hex;
use keykin_api::EventKind as Kind;
use keykin_protocol::recovery::account::Pending;
use keykin_protocol::recovery::changes::{self, Urgency};
use keykin_protocol::recovery::claim;

use crate::base::prelude::*;

pub fn alarm_id(account: AccountId, key: &str) -> String {
    hex::encode(&keccak256(format!("{account}/{key}"))[..8])
}

pub fn window_key(kind: Kind, scheme: &SchemeState, pending: &Pending) -> String {
    let identity = pending.queued.as_ref().map_or(format!("{:?}", pending.new_owners), |it| it.index.to_string());
    format!("{kind:?}/{}/{}/{identity}", scheme.contract.address, pending.ready_at)
}

pub fn kind_now(state: &AccountState, scheme: &SchemeState, pending: &Pending) -> Kind {
    match changes::urgency(state, scheme, pending) {
        Urgency::Running => Kind::RecoveryPending,
        Urgency::NearEnd => Kind::RecoveryNearEnd,
        Urgency::Ready => Kind::RecoveryReady,
    }
}

/// The key of the alarm that a running window raises now for its holder. A claim's changes with each reminder.
pub fn holders_key(state: &AccountState, scheme: &SchemeState, pending: &Pending) -> String {
    let key = window_key(kind_now(state, scheme, pending), scheme, pending);
    claim::reminder(state, scheme, pending).into_iter().fold(key, |key, reminder| format!("{key}/{reminder}"))
}

pub fn window_alarm_id(state: &AccountState, scheme: &SchemeState, pending: &Pending) -> String {
    alarm_id(state.id, &holders_key(state, scheme, pending))
}
