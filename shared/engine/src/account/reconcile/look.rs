//! Taking in one look at an account, which is its state as one read of the chain gave it.

use keykin_protocol::recovery::changes;

use super::{holding, lists, requests};
use crate::account::reading::{lag, staleness};
use crate::account::{guarded_people, linked_devices, owner_log, prelude::*};

/// An unchanged answer is saved again only this often, to spare the disk.
const RESAVE_SECONDS: u64 = 60;

/// Keeps `state` as the last one seen, and notes in each role's records what has changed since the one before.
pub fn note(records: &Records<'_>, keys: &Keys, state: &AccountState) -> Result<()> {
    let seen = records.of::<LastSeen>(state.id)?;
    // A provider that has fallen behind must not erase an alarm that was already seen.
    let is_behind = |seen: &LastSeen| {
        staleness(state, records.now()).is_some() && seen.state.time > state.time || lag(&seen.state, state).is_some()
    };
    if seen.as_ref().is_some_and(is_behind) {
        return Ok(());
    }
    if seen.as_ref().is_some_and(|seen| changes::has_any_ended(&seen.state, state)) {
        // If a chain reorganisation brings the recovery back, it must raise a new alarm.
        records.remove::<Acknowledged>(&state.id.to_string())?;
    }
    owner_log::note(records, state)?;
    let before = seen.as_ref().map(|seen| &seen.state);
    lists::note_listing(records, keys, before, state)?;
    lists::note_heir(records, keys, before, state)?;
    requests::note_incoming(records, before, state)?;
    requests::note_own(records, before, state)?;
    guarded_people::place_older(records, state)?;
    linked_devices::note_look(records, keys, before, state)?;
    holding::note_wallets(records, state)?;
    holding::note_past_orders(records, before, state)?;
    lists::note_hidden_list(records, state)?;
    seen.iter().try_for_each(|seen| holding::note_anchor(records, &seen.state, state))?;
    holding::note_health(records, state, seen.as_ref().map(|seen| seen.state.time))?;
    let unchanged = seen.is_some_and(|seen| {
        records.now().abs_diff(seen.checked_at) < RESAVE_SECONDS
            && state.time.abs_diff(seen.state.time) < RESAVE_SECONDS
            && seen.state.differs_only_in_time(state)
    });
    if unchanged { Ok(()) } else { records.put(&LastSeen { state: state.clone(), checked_at: records.now() }) }
}
