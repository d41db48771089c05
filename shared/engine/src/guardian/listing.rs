//! Following a guardian onto the list and off it.

use alloy_primitives::{Address, B256};
use keykin_api as api;
use keykin_protocol::{
    account::AccountState,
    changes,
    listing::{Listing, listing},
};

use super::seat;
use crate::{
    fault::Result,
    keys::Keys,
    store::{Guarded, Records},
};

/// `before` is the look before this one.
pub fn settle(records: &Records<'_>, keys: &Keys, before: Option<&AccountState>, state: &AccountState) -> Result<()> {
    let Some(guarded) = records.of::<Guarded>(state.id)? else { return Ok(()) };
    let was_listed = guarded.was_listed || {
        let guardian = seat::address(records, keys, state.id)?;
        before.into_iter().chain([state]).any(|look| look.has_guardian(guardian))
    };
    let is_kept_list_past = guarded.is_kept_list_past
        || before.is_some_and(|before| {
            let has_left = guarded.kept_list.is_some() && hidden_list(before) == guarded.kept_list;
            has_left || !changes::has_the_same_lists(before, state)
        });
    if (was_listed, is_kept_list_past) == (guarded.was_listed, guarded.is_kept_list_past) {
        return Ok(());
    }
    records.put(&Guarded { was_listed, is_kept_list_past, ..guarded })
}

fn hidden_list(state: &AccountState) -> Option<B256> {
    Some(state.hidden_list()?.fingerprint())
}

/// The hidden list that this guardian keeps, and that the holder has yet to switch to.
pub fn awaited_list(guarded: &Guarded, state: Option<&AccountState>) -> Option<B256> {
    guarded.kept_list.filter(|kept| !guarded.is_kept_list_past && Some(*kept) != state.and_then(hidden_list))
}

pub fn view(guarded: &Guarded, guardian: Address, state: Option<&AccountState>) -> api::Listing {
    let Some(state) = state else { return api::Listing::Unread };
    match listing(state, guardian, guarded.was_listed) {
        Listing::Listed if guarded.resignation.is_some() => api::Listing::SteppedDown,
        Listing::Listed => api::Listing::Listed,
        _ if awaited_list(guarded, Some(state)).is_some() => api::Listing::KeepsList,
        Listing::Removed => api::Listing::Removed,
        Listing::RecoveryOff => api::Listing::RecoveryOff,
        Listing::Unknown => api::Listing::Unknown,
        Listing::NotYet if guarded.acceptance.is_some() && guarded.resignation.is_none() => api::Listing::Accepted,
        Listing::NotYet => api::Listing::NotListed,
    }
}
