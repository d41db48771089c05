//! A guardian's pushes to the holder's phone. They are alarms, so they wait for no relay.

use keykin_protocol::account::AccountId;

use super::{due::Due, outbox};
use crate::{
    Engine,
    engine::lock,
    fault::Result,
    store::{Guarded, Incoming, LastSeen, Outgoings, briefly},
    watch,
};

/// The accounts for which a push may be due.
pub fn accounts(engine: &Engine) -> Result<Vec<AccountId>> {
    engine.read_records(|records| {
        let mut guarded = records.all::<Guarded>()?;
        guarded.retain(|guarded| guarded.holders.iter().any(|device| device.push.is_some()));
        let requests = if guarded.is_empty() { vec![] } else { records.all::<Incoming>()? };
        let is_asked_for =
            |account: &AccountId| requests.iter().any(|it| it.proposal.account == *account && it.ended.is_none());
        Ok(guarded.iter().map(|guarded| guarded.account).filter(is_asked_for).collect())
    })
}

/// Gives the number that no server took.
pub fn send_due(engine: &Engine, account: AccountId) -> Result<u64> {
    let (seen, sent) = engine.read_records(|records| Ok((records.of::<LastSeen>(account)?, records.of(account)?)))?;
    let (Some(seen), sent) = (seen, sent.unwrap_or(Outgoings::new(account))) else { return Ok(0) };
    let mut failures = 0;
    for (name, due) in outbox::gather(engine, &engine.network_of(account.chain_id)?, &seen.state)?.0 {
        let Due::Push { topic, words } = due else { continue };
        let is_delivered = sent.progress.get(&name).is_some_and(|progress| progress.delivered);
        if is_delivered || !lock(&engine.post.pushed).insert(name.clone()) {
            continue;
        }
        if watch::push(engine, &topic, &words, true).is_err() {
            lock(&engine.post.pushed).remove(&name);
            failures += 1;
            continue;
        }
        // If this cannot be saved, the push comes once more after a restart.
        let note = |all: &mut Outgoings| all.progress.entry(name).or_default().delivered = true;
        let _ = briefly(|| engine.records(|records| records.upsert(Outgoings::new(account), note)));
    }
    Ok(failures)
}
