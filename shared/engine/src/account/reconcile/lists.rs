//! Following the list that is on chain: which hidden list it is, and whether this guardian is on it.

use keykin_protocol::recovery::changes;

use crate::account::{guardian_key, hidden_lists, prelude::*};

pub fn note_hidden_list(records: &Records<'_>, state: &AccountState) -> Result<()> {
    let on_chain = hidden_lists::on_chain(state);
    let (Some(first), Some(mut lists)) = (on_chain.first(), records.of::<Lists>(state.id)?) else { return Ok(()) };
    for list in &on_chain {
        let handouts = lists.of(list.tier);
        if handouts.draft.as_ref().is_some_and(|draft| draft.list == **list) {
            handouts.seated = handouts.draft.take();
            records.put(&lists)?;
        }
    }
    let is_in_front = lists.known.iter().take(on_chain.len()).eq(on_chain.iter().copied());
    if is_in_front { Ok(()) } else { hidden_lists::keep(records, state, first) }
}

/// Notes whether the guardian has been on the list, and whether the list that they keep has been replaced.
pub fn note_listing(
    records: &Records<'_>,
    keys: &Keys,
    before: Option<&AccountState>,
    state: &AccountState,
) -> Result<()> {
    let Some(guarded) = records.of::<Guarded>(state.id)? else { return Ok(()) };
    let was_listed = guarded.was_listed || {
        let guardian = guardian_key::address(records, keys, state.id)?;
        before.into_iter().chain([state]).any(|look| look.is_on(Tier::Guardians, guardian))
    };
    let is_kept_list_past = guarded.is_kept_list_past
        || before.is_some_and(|before| {
            let has_left =
                guarded.kept_list.is_some() && hidden_lists::fingerprint(before, Tier::Guardians) == guarded.kept_list;
            has_left || !changes::has_the_same_lists(Tier::Guardians, before, state)
        });
    if (was_listed, is_kept_list_past) == (guarded.was_listed, guarded.is_kept_list_past) {
        return Ok(());
    }
    records.put(&Guarded {
        was_listed,
        is_heir_only: guarded.is_heir_only && !was_listed,
        is_kept_list_past,
        ..guarded
    })
}

/// Notes whether this device has been among the heirs, and whether a hidden list of theirs is still awaited. Call this
/// after [`note_listing`].
pub fn note_heir(
    records: &Records<'_>,
    keys: &Keys,
    before: Option<&AccountState>,
    state: &AccountState,
) -> Result<()> {
    if !before.into_iter().chain([state]).any(|look| look.has_list(Tier::Heirs)) {
        return Ok(());
    }
    let Some(mut guarded) = records.of::<Guarded>(state.id)? else { return Ok(()) };
    let earlier = guarded.heir.clone();
    if state.is_on(Tier::Heirs, guardian_key::address(records, keys, state.id)?) {
        guarded.heir_mut().was_listed = true;
    }
    let has_changed = before.is_some_and(|before| !changes::has_the_same_lists(Tier::Heirs, before, state));
    let on_chain = hidden_lists::fingerprint(state, Tier::Heirs);
    guarded
        .heir
        .iter_mut()
        .for_each(|seat| _ = seat.awaited_list.take_if(|list| has_changed || Some(*list) == on_chain));
    if guarded.heir == earlier { Ok(()) } else { records.put(&guarded) }
}
