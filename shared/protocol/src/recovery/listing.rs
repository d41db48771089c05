//! Where a guardian stands with an account's list.

use alloy_primitives::Address;

use super::account::AccountState;
use super::tier::Tier;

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

pub fn listing(state: &AccountState, tier: Tier, guardian: Address, was_listed: bool) -> Listing {
    match was_listed {
        _ if state.is_on(tier, guardian) => Listing::Listed,
        false => Listing::NotYet,
        true if state.lacks_card(tier) => Listing::Unknown,
        true if state.has_list(tier) => Listing::Removed,
        true => Listing::RecoveryOff,
    }
}
