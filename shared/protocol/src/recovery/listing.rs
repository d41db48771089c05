//! Where a guardian stands with an account's list.

use alloy_primitives::Address;

use super::account::{AccountState, SchemeState};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Listing {
    Listed,
    /// The holder has not put the guardian on the list, as far as the guardian's device has seen.
    NotYet,
    Removed,
    /// The account has no guardians at all any more.
    RecoveryOff,
    /// The present list is hidden from the guardian's device, so the guardian may or may not be on it.
    Unknown,
}

pub fn listing(state: &AccountState, guardian: Address, was_listed: bool) -> Listing {
    match was_listed {
        _ if state.has_guardian(guardian) => Listing::Listed,
        false => Listing::NotYet,
        true if state.schemes.iter().any(SchemeState::lacks_card) => Listing::Unknown,
        true if state.schemes.iter().any(SchemeState::is_armed) => Listing::Removed,
        true => Listing::RecoveryOff,
    }
}
