//! The fee reserve: a key with a little money, which guardians pass on so that a recovery pays for itself.

use std::collections::BTreeSet;

use alloy_primitives::{Address, B256, U256, keccak256};

use super::account::{AccountState, SchemeState};
use super::gas::Usage;
use crate::base::Refusal;

/// A reserve is filled to this many times what a recovery takes today, since fees move.
pub const HEADROOM: u64 = 2;

/// The lists whose people are given the reserve. There are none while the guardians' list is hidden from this device.
fn keeping_schemes(state: &AccountState) -> Result<Vec<&SchemeState>, Refusal> {
    match (state.recoverable(), state.claimable()) {
        (Err(refusal @ Refusal::CardNeeded), _) | (Err(refusal), Err(_)) => Err(refusal),
        (guardians, heirs) => Ok(guardians.into_iter().chain(heirs).collect()),
    }
}

/// The guardians and heirs, who may know the reserve's key, in ascending order.
pub fn keepers(state: &AccountState) -> Result<Vec<Address>, Refusal> {
    let all = keeping_schemes(state)?.into_iter().flat_map(|scheme| scheme.guardians.iter().copied());
    Ok(BTreeSet::from_iter(all).into_iter().collect())
}

/// A hash of the keepers. A stop, or a new threshold or window, keeps the same key.
pub fn list_id(state: &AccountState) -> Result<B256, Refusal> {
    Ok(keccak256(keepers(state)?.concat()))
}

/// What the dearer of a recovery and a claim uses.
pub fn needed(state: &AccountState) -> Result<Usage, Refusal> {
    Ok(keeping_schemes(state)?.into_iter().map(|scheme| usage(state, scheme)).fold(Usage::default(), Usage::or))
}

/// What the start, the finish and the hand-over use together. The finish adds an owner and removes each old one. A
/// claim removes none, and needs no hand-over.
pub fn usage(state: &AccountState, scheme: &SchemeState) -> Usage {
    let (finish, hand_over) = (Usage::transaction(300, 2, 28), Usage::transaction(500, 2, 14));
    if scheme.tier().is_heirs() {
        return scheme.start_usage() + finish;
    }
    let other_owners = Usage::part(400, 0, 18).times((state.owners.len() as u64).saturating_sub(1));
    scheme.start_usage() + finish + hand_over + other_owners
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Unfunded,
    Enough,
    /// Most of what the reserve held has gone.
    Drained,
    /// The reserve has kept its money, but a recovery now costs more.
    Outgrown,
}

/// `most` is the highest balance seen since the holder last filled or emptied the reserve. Dust does not count.
pub fn level(wei: U256, needed: U256, most: U256) -> Level {
    match () {
        () if most.is_zero() => Level::Unfunded,
        () if wei >= needed => Level::Enough,
        () if wei < most / U256::from(2) => Level::Drained,
        () => Level::Outgrown,
    }
}

/// Emptying a key leaves the unspent part of that transfer's fee behind, which must not count as funding.
pub fn is_dust(wei: U256, needed: U256) -> bool {
    wei <= needed / U256::from(20)
}

/// Whether a change of owners leaves a reserve with no owner. `named` are the owners that the reserve's copies name. A
/// named key that was not an owner before the change may be the earlier key of a co-owner who stays.
pub fn is_left_over(named: &[Address], before: &[Address], after: &[Address]) -> bool {
    let any_in = |keys: &[Address], owners: &[Address]| keys.iter().any(|key| owners.contains(key));
    !any_in(named, after) && (any_in(named, before) || !any_in(before, after))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{key, state};

    #[test]
    fn a_reserve_that_lost_its_money_is_told_from_one_that_fees_outgrew() {
        let levels = [(0, 0), (100, 100), (3, 100), (40, 40)]
            .map(|(wei, most)| level(U256::from(wei), U256::from(50), U256::from(most)));
        assert_eq!(levels, [Level::Unfunded, Level::Enough, Level::Drained, Level::Outgrown]);
    }

    #[test]
    fn a_reserve_whose_owner_is_unknown_is_left_over_only_if_no_partner_stays() {
        let left_over =
            |after: [u8; 2]| [1, 2, 9].map(|one| is_left_over(&[key(one)], &[key(1), key(2)], &after.map(key)));
        assert_eq!((left_over([3, 2]), left_over([3, 4])), ([true, false, false], [true; 3]));
    }

    #[test]
    fn the_key_changes_with_the_guardians_and_with_nothing_else() {
        let (first, mut state) = (list_id(&state()), state());
        state.schemes[0].guardians.reverse();
        (state.schemes[0].threshold, state.schemes[0].nonce) = (1, 99);
        assert_eq!(list_id(&state), first);
        state.schemes[0].guardians.pop();
        assert_ne!(list_id(&state), first);
    }
}
