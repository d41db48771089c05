//! Filling the outbox. It is worked out from the records each time, so nothing is lost to a crash between doing a thing
//! and queueing its letter, and what no longer matters is not sent.

use super::contents::{Outbox, Outgoing};
use super::{guardian, holder, requester};
use crate::account::prelude::*;

/// The outbox's items by name, and the guardians whose mailbox is not known.
type Gathered = (Vec<(String, Outgoing)>, Vec<Address>);

pub fn gather(context: &Context, network: &Network, state: &AccountState) -> Result<Gathered> {
    let keys = context.keys()?;
    let gather = |records: &Records<'_>| {
        let mut outbox = Outbox { records, keys: &keys, network, state, items: vec![], unlocated: vec![] };
        let profile = records.get::<Profile>("")?.unwrap_or_default();
        guardian::add(&mut outbox, &profile)?;
        holder::add(&mut outbox, profile)?;
        requester::add(&mut outbox)?;
        outbox.unlocated.sort();
        outbox.unlocated.dedup();
        Ok((outbox.items, outbox.unlocated))
    };
    // Gathering seldom has anything to save, and only then needs the write lock.
    context.read_records(gather).or_else(|_| context.records(gather))
}
