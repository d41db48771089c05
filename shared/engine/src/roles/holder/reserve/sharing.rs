//! Giving the reserve to the guardians and heirs, sealed to each one's mailbox.

use keykin_protocol::message::{HolderCredential, ReserveOffer};
use keykin_protocol::recovery::reserve::{keepers, list_id};

use crate::account::health_settings;
use crate::account::mailboxes;
use crate::account::{credential, prelude::*};

/// Returns `None` unless the holder wants a reserve for the present list, and some guardian has a mailbox. It writes
/// only if the offer has changed, so that its link stays the same.
pub fn offer(
    records: &Records<'_>,
    keys: &Keys,
    held: &Held,
    holder: &HolderCredential,
    state: &AccountState,
) -> Result<Option<Signed<ReserveOffer>>> {
    let (Some(stored), Ok(list)) = (records.of::<Reserve>(state.id)?, list_id(state)) else { return Ok(None) };
    if !stored.is_wanted || stored.list != Some(list) || health_settings::has_unaccepted_heirs(records, state)? {
        return Ok(None);
    }
    let mailboxes =
        keepers(state)?.into_iter().filter_map(|keeper| mailboxes::of_person(records, held, keeper).transpose());
    let mailboxes: Vec<B256> = mailboxes.collect::<Result<_>>()?;
    let wallet = credential::wallet(held, state).filter(|_| !state.owners.contains(&keys.owner_address()));
    let owner = wallet.unwrap_or(keys.owner_address());
    let reserve = keys.seal_reserve(&keys.reserve(state.id, list)?, owner, &mailboxes)?;
    let earlier = stored.offer.as_ref().and_then(|signed| signed.verified().ok());
    if reserve.copies.is_empty() {
        return Ok(None);
    } else if earlier.is_some_and(|earlier| earlier.reserve == reserve && earlier.holder == *holder) {
        return Ok(stored.offer);
    }
    let issued_at = records.now().max(earlier.map_or(0, |earlier| earlier.issued_at + 1));
    let offer = Some(keys.as_holder(ReserveOffer { account: state.id, holder: holder.clone(), reserve, issued_at })?);
    records.put(&Reserve { offer: offer.clone(), ..stored }).map(|()| offer)
}
