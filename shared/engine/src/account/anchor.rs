//! Deciding whether this device should rotate the account's identity anchor.

use super::prelude::*;

/// Gives a notice if the anchor is not this device's. An owner among several may leave the anchor with another owner,
/// so they get the notice only if a recovery left the old anchor in place.
pub fn left_to_rotate(records: &Records<'_>, keys: &Keys, state: &AccountState) -> Result<Option<Notice>> {
    if state.anchor.is_none() || !state.can_rotate_to(keys.enrolment_commitment(state.id)) {
        return Ok(None);
    }
    let outlived_a_recovery = records.of::<Held>(state.id)?.is_some_and(|held| held.unrotated == state.anchor);
    let is_ours_to_do = outlived_a_recovery || state.owners == [keys.owner_address()];
    Ok(is_ours_to_do.then(|| Notice::new(NoticeCode::AnchorNotRotated, say!("anchor-not-rotated"))))
}
