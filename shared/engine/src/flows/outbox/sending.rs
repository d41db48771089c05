//! Sending what is due, again and again until it is acknowledged.

use keykin_protocol::base::duration::HOUR;

use super::gathering::{BACKUP, Outbox, Outgoing};
use crate::flows::directory;
use crate::flows::post::{MailMemory, Post};
use crate::{account::prelude::*, adapters::relays::Item};

/// No relay promises to keep anything.
const REPOST_SECONDS: u64 = 24 * HOUR;

/// After 10 seconds, then four times as long each time, up to six hours.
fn resend_after(sends: u32) -> u64 {
    (10 * 4_u64.pow(sends.clamp(1, 7) - 1)).min(6 * HOUR)
}

fn is_time_for(due: &Outgoing, progress: &Progress, now: u64) -> bool {
    let wait = if matches!(due, Outgoing::Relayed(Item::Posting { .. }, _)) {
        REPOST_SECONDS
    } else {
        resend_after(progress.sends)
    };
    !progress.delivered && (progress.sends == 0 || now.abs_diff(progress.sent_at) >= wait)
}

/// What is due, by its name, and the guardians whose mailbox is not known.
type Gathered = (Vec<(String, Outgoing)>, Vec<Address>);

pub(super) fn gather(context: &Context, network: &Network, state: &AccountState) -> Result<Gathered> {
    let keys = context.keys()?;
    let gather =
        |records: &Records<'_>| Outbox::gather(records, &keys, network, state).map(|it| (it.due, it.unlocated));
    // It seldom has anything to save, and only then needs the write lock.
    context.read_records(gather).or_else(|_| context.records(gather))
}

/// Gives the number of letters that no relay has taken yet.
pub fn send_due(
    context: &Context,
    post: &Post,
    memory: &mut MailMemory,
    network: &Network,
    account: AccountId,
) -> Result<u64> {
    let state = match context.record::<LastSeen>(account)? {
        Some(seen) => seen.state,
        None => context.observe(account)?,
    };
    let _span = span!("outbox", chain_id = network.chain_id);
    let gather = || gather(context, network, &state);
    let (mut due, mut to_find) = gather()?;
    let before = context.record::<OutboxProgress>(account)?.unwrap_or(OutboxProgress::new(account));
    let goes_unanswered = |(name, due): &(String, Outgoing)| {
        matches!(due, Outgoing::Relayed(Item::Letter { .. }, _))
            && before.progress.get(name).is_some_and(|sent| sent.sends >= 2 && is_time_for(due, sent, context.now()))
    };
    if due.iter().any(goes_unanswered) {
        // A guardian may have moved to other relays.
        to_find = state
            .schemes
            .iter()
            .filter(|scheme| !scheme.is_hidden())
            .flat_map(|scheme| scheme.guardians.clone())
            .collect();
    }
    // A restored device must take in its backup before it posts over it.
    let is_new_backup =
        |name: &String| name.starts_with(BACKUP) && before.progress.get(name).is_none_or(|sent| sent.sends == 0);
    let has_new_backup = due.iter().any(|(name, _)| is_new_backup(name));
    let may_post_backup =
        !has_new_backup || directory::restore_backups(context, post, &directory::posting_relays(network))?.is_some();
    if has_new_backup || !to_find.is_empty() {
        directory::find(context, post, memory, network, account, to_find)?;
        due = gather()?.0;
    }
    due.retain(|(name, _)| may_post_backup || !is_new_backup(name));
    let names: Vec<String> = due.iter().map(|(name, _)| name.clone()).collect();
    due.retain(|(_, due)| matches!(due, Outgoing::Relayed(..)));
    due.retain(|(name, due)| {
        before.progress.get(name).is_none_or(|progress| is_time_for(due, progress, context.now()))
    });
    if due.is_empty() {
        return Ok(0);
    }

    let (mut relayed, mut labels) = (vec![], vec![]);
    for (name, due) in due {
        let Outgoing::Relayed(item, relays) = due else { continue };
        labels.push((name, if let Item::Letter { link, .. } = &item { keccak256(link) } else { B256::ZERO }));
        relayed.push((item, relays));
    }
    // Recorded first: a receipt can come back to another process before the relay has answered this one.
    context.upsert(OutboxProgress::new(account), |all| {
        all.progress.retain(|name, _| names.contains(name));
        labels.iter().for_each(|(name, letter)| all.progress.entry(name.clone()).or_default().letter = *letter);
    })?;
    let taken = post.relays()?.send(relayed);
    context.upsert(OutboxProgress::new(account), |all| {
        for ((name, _), _) in labels.iter().zip(&taken).filter(|(_, taken)| **taken) {
            let progress = all.progress.entry(name.clone()).or_default();
            (progress.sends, progress.sent_at) = (progress.sends + 1, context.now());
        }
    })?;
    let untaken = labels.iter().zip(taken).filter(|((_, letter), taken)| !taken && !letter.is_zero()).count();
    Ok(untaken as u64)
}
