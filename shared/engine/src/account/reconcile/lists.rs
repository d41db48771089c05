//! Following the list that is on chain: which hidden list it is, and whether this guardian is on it.

use keykin_protocol::recovery::changes;

use crate::account::{guardian_key, hidden_lists, prelude::*};

pub fn note_hidden_list(records: &Records<'_>, state: &AccountState) -> Result<()> {
    let (Some(list), Some(mut lists)) = (state.hidden_list(), records.of::<Lists>(state.id)?) else { return Ok(()) };
    if lists.draft.as_ref().is_some_and(|draft| draft.list == *list) {
        lists.seated = lists.draft.take();
        records.put(&lists)?;
    }
    if lists.known.first() == Some(list) { Ok(()) } else { hidden_lists::keep(records, state, list) }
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
        before.into_iter().chain([state]).any(|look| look.has_guardian(guardian))
    };
    let is_kept_list_past = guarded.is_kept_list_past
        || before.is_some_and(|before| {
            let has_left = guarded.kept_list.is_some() && hidden_lists::fingerprint(before) == guarded.kept_list;
            has_left || !changes::has_the_same_lists(before, state)
        });
    if (was_listed, is_kept_list_past) == (guarded.was_listed, guarded.is_kept_list_past) {
        return Ok(());
    }
    records.put(&Guarded { was_listed, is_kept_list_past, ..guarded })
}
