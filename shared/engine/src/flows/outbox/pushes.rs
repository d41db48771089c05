//! A guardian's pushes to the holder's phone. They are alarms, so they wait for no relay.

use super::{contents::Outgoing, gathering};
use crate::account::pushing::{self, Push};
use crate::adapters::{allowance::Urgency, database::with_short_wait};
use crate::{account::prelude::*, flows::mailer::Mailer};

/// Returns the accounts for which a push may be due.
pub fn accounts(context: &Context) -> Result<Vec<AccountId>> {
    context.read_records(|records| {
        let mut guarded = records.all::<Guarded>()?;
        guarded.retain(|guarded| guarded.holders.iter().any(|device| device.push.is_some()));
        let requests = if guarded.is_empty() { vec![] } else { records.all::<Incoming>()? };
        let is_asked_for =
            |account: &AccountId| requests.iter().any(|it| it.proposal.account == *account && it.ended.is_none());
        Ok(guarded.iter().map(|guarded| guarded.account).filter(is_asked_for).collect())
    })
}

/// Returns how many pushes no server took.
pub fn send(context: &Context, mailer: &Mailer, account: AccountId) -> Result<u64> {
    let (seen, sent) = context.read_records(|records| Ok((records.of::<LastSeen>(account)?, records.of(account)?)))?;
    let (Some(seen), sent) = (seen, sent.unwrap_or(OutboxProgress::new(account))) else { return Ok(0) };
    let mut failures = 0;
    for (name, item) in gathering::gather(context, &context.network_of(account.chain_id)?, &seen.state)?.0 {
        let Outgoing::Push { topic, words } = item else { continue };
        let is_delivered = sent.progress.get(&name).is_some_and(|progress| progress.delivered);
        if is_delivered || !lock(&mailer.pushed).insert(name.clone()) {
            continue;
        }
        let _span = span!("delivery", channel = "holder's ntfy");
        if let Err(fault) =
            pushing::send(context, Push { topic: &topic, words: &words, urgency: Urgency::Alarm, arose_at: None })
        {
            failure!("A push was not delivered.", fault.error);
            lock(&mailer.pushed).remove(&name);
            failures += 1;
            continue;
        }
        // If this cannot be saved, the push comes once more after a restart.
        let note = |all: &mut OutboxProgress| all.progress.entry(name).or_default().delivered = true;
        let _ = with_short_wait(|| context.upsert(OutboxProgress::new(account), note));
    }
    Ok(failures)
}
