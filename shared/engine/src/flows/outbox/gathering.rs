//! Filling the outbox. It is worked out from the records each time, so nothing is lost to a crash between doing a thing
//! and queueing its letter, and what no longer matters is not sent.

use super::contents::{Outbox, Outgoing, posting};
use super::{guardian, holder, requester};
use crate::account::prelude::*;
use crate::roles::holder::devices::postings::{self, Post};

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

/// What this device posts for linked devices. It is about all accounts, and so is in an outbox of its own.
pub fn for_linked_devices(context: &Context, network: &Network) -> Result<Gathered> {
    let keys = context.keys()?;
    let posts = context.read_records(|records| postings::outgoing(records, &keys))?.into_iter();
    Ok((posts.filter_map(|Post { version, item }| posting(network, "linked/", &version, item)).collect(), vec![]))
}
