//! The requests that this device made.

use keykin_protocol::recovery::account::Pending;

use super::{prelude::*, present::typed_id};

pub fn stored(context: &Context, id: &str) -> Result<Recovery> {
    context.record(typed_id(id))?.ok_or_else(|| Fault::not_found(say!("recovery-not-found")))
}

/// The oldest request comes first.
pub fn of_account(records: &Records<'_>, state: &AccountState) -> Result<Vec<Recovery>> {
    Ok(records.all::<Recovery>()?.into_iter().filter(|recovery| recovery.proposal.account == state.id).collect())
}

/// The requests that this device made and has not seen end. Another's request for this device's key does not count.
pub fn live(records: &Records<'_>, state: &AccountState) -> Result<Vec<Proposal>> {
    Ok(of_account(records, state)?.into_iter().filter(Recovery::is_live).map(|own| own.proposal).collect())
}

pub fn is_own(own: &[Proposal], pending: &Pending) -> bool {
    !pending.is_hostile() && own.iter().any(|own| own.asks_the_same_as(pending))
}
