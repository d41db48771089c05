//! Where a guardian stands: on the list, on the way to it, or off it.

use keykin_api as api;
use keykin_protocol::recovery::listing::{Listing, listing};

use crate::account::{hidden_lists, prelude::*};

/// Returns the hidden list that this guardian keeps, and that the holder has yet to switch to.
pub fn awaited_list(guarded: &Guarded, state: Option<&AccountState>) -> Option<B256> {
    let on_chain = state.and_then(|state| hidden_lists::fingerprint(state, Tier::Guardians));
    guarded.kept_list.filter(|kept| !guarded.is_kept_list_past && Some(*kept) != on_chain)
}

pub fn view(guarded: &Guarded, tier: Tier, guardian: Address, state: Option<&AccountState>) -> api::Listing {
    let Some(state) = state else { return api::Listing::Unread };
    let (was_listed, awaited, has_accepted) = match guarded.heir.as_ref().filter(|_| tier.is_heirs()) {
        Some(seat) => (seat.was_listed, seat.awaited_list, true),
        None => (
            guarded.was_listed,
            awaited_list(guarded, Some(state)),
            guarded.acceptance.is_some() && !guarded.is_heir_only,
        ),
    };
    match listing(state, tier, guardian, was_listed) {
        Listing::Listed if guarded.resignation.is_some() => api::Listing::SteppedDown,
        Listing::Listed => api::Listing::Listed,
        _ if awaited.is_some() => api::Listing::KeepsList,
        Listing::Removed => api::Listing::Removed,
        Listing::RecoveryOff => api::Listing::RecoveryOff,
        Listing::Unknown => api::Listing::Unknown,
        Listing::NotYet if has_accepted && guarded.resignation.is_none() => api::Listing::Accepted,
        Listing::NotYet => api::Listing::NotListed,
    }
}
