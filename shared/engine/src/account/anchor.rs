//! Whether the identity anchor is this device's to rotate.

use super::prelude::*;

/// One of several owners may rightly leave the anchor to another, but not to whoever had it before a recovery.
pub fn left_to_rotate(records: &Records<'_>, keys: &Keys, state: &AccountState) -> Result<Option<Notice>> {
    if state.anchor.is_none() || !state.can_rotate_to(keys.enrolment_commitment(state.id)) {
        return Ok(None);
    }
    let outlived_a_recovery = records.of::<Held>(state.id)?.is_some_and(|held| held.unrotated == state.anchor);
    let is_ours_to_do = outlived_a_recovery || state.owners == [keys.owner_address()];
    Ok(is_ours_to_do.then(|| Notice::new(NoticeCode::AnchorNotRotated, say!("anchor-not-rotated"))))
}
