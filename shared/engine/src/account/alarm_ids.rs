//! The ids of alarms, which are the same in every watcher and on every screen.

use alloy_primitives::hex;
use keykin_api::EventKind as Kind;
use keykin_protocol::recovery::account::Pending;
use keykin_protocol::recovery::changes::{self, Urgency};

use crate::base::prelude::*;

pub fn alarm_id(account: AccountId, key: &str) -> String {
    hex::encode(&keccak256(format!("{account}/{key}"))[..8])
}

pub fn window_key(kind: Kind, scheme: &SchemeState, pending: &Pending) -> String {
    let identity = pending.queued.as_ref().map_or(format!("{:?}", pending.new_owners), |it| it.index.to_string());
    format!("{kind:?}/{}/{}/{identity}", scheme.contract.address, pending.ready_at)
}

/// The alarm that a running window raises now.
pub fn window_alarm_id(state: &AccountState, scheme: &SchemeState, pending: &Pending) -> String {
    let kind = match changes::urgency(state, scheme, pending) {
        Urgency::Running => Kind::RecoveryPending,
        Urgency::NearEnd => Kind::RecoveryNearEnd,
        Urgency::Ready => Kind::RecoveryReady,
    };
    alarm_id(state.id, &window_key(kind, scheme, pending))
}
