//! Where a guardian stands with an account's list.

use alloy_primitives::Address;

use super::account::{AccountState, SchemeState};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Listing {
    Listed,
    /// The holder has not put them on the list, as far as their device has seen.
    NotYet,
    Removed,
    /// The account has no guardians at all any more.
    RecoveryOff,
    /// The present list is hidden from their device, so they may be on it or not.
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
