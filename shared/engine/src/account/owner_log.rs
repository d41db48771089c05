//! Keeping the log of owner changes for an installation's own accounts. Any read adds to it, whoever made the read.

use keykin_protocol::recovery::ownership::OwnerLog;

use super::{own_requests, prelude::*, wallets};

pub fn stored(records: &Records<'_>, account: AccountId) -> Result<Option<OwnerLog>> {
    Ok(records.of::<OwnersSeen>(account)?.map(|seen| seen.log))
}

/// The log with `state` counted, even if that could not be saved. A state older than the last one seen is
/// left out, since its old owners would look like a second change.
pub fn current(records: &Records<'_>, state: &AccountState) -> Result<Option<OwnerLog>> {
    let is_overtaken = records.of::<LastSeen>(state.id)?.is_some_and(|seen| seen.state.time > state.time);
    Ok(before_and_after(records, state)?.map(|[before, after]| if is_overtaken { before } else { after }))
}

/// Call this before requests' endings are noted, and before `state` is stored as `LastSeen`.
pub fn note(records: &Records<'_>, state: &AccountState) -> Result<()> {
    let key = state.id.to_string();
    match before_and_after(records, state)? {
        Some([before, after]) if before == after => Ok(()),
        Some([_, log]) => records.put(&OwnersSeen { account: state.id, log }),
        // An account that is added again starts afresh.
        None => records.remove::<OwnersSeen>(&key).and(records.remove::<AcknowledgedOwners>(&key)),
    }
}

/// The log as it was stored, and as it is after `state`.
fn before_and_after(records: &Records<'_>, state: &AccountState) -> Result<Option<[OwnerLog; 2]>> {
    // A claim adds to the owners who were there before it.
    let earlier = records.of::<LastSeen>(state.id)?.map_or_else(|| state.owners.clone(), |seen| seen.state.owners);
    let requests = own_requests::live(records, state)?;
    let asked_for = requests.iter().map(|own| own.wanted_owners(&earlier));
    let own = Vec::from_iter(asked_for.chain(wallets::expected_owners(records, state.id)?));
    let has_asked = own_requests::of_account(records, state)?.iter().any(|own| !own.dismissed);
    if !has_asked && records.of::<Held>(state.id)?.is_none() && records.of::<Guarded>(state.id)?.is_none() {
        return Ok(None);
    }
    let before = match stored(records, state.id)? {
        Some(log) => log,
        // Nothing is stored until the first change.
        None => OwnerLog::starting_at(records.of::<LastSeen>(state.id)?.as_ref().map_or(state, |seen| &seen.state)),
    };
    let mut after = before.clone();
    after.note(state, &own);
    for claim in requests.iter().filter(|own| own.claimed_for().is_some_and(|wallet| !earlier.contains(&wallet))) {
        after.note_inheritance(&claim.wanted_owners(&earlier));
    }
    Ok(Some([before, after]))
}
