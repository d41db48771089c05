//! Sending the outbox, again and again until each letter is acknowledged.

use keykin_protocol::base::duration::HOUR;

use super::contents::{BACKUP, Outgoing};
use super::gathering::gather;
use crate::flows::{directory, mailer::MailRound};
use crate::{account::prelude::*, adapters::relays::Item};

/// A posting is renewed this often, since no relay promises to keep anything.
const REPOST_SECONDS: u64 = 24 * HOUR;

/// A letter is resent after 10 seconds, and then after four times as long each time, up to six hours.
fn resend_after(sends: u32) -> u64 {
    (10 * 4_u64.pow(sends.clamp(1, 7) - 1)).min(6 * HOUR)
}

fn is_time_for(item: &Outgoing, progress: &Progress, now: u64) -> bool {
    let is_posting = matches!(item, Outgoing::Relayed(Item::Posting { .. }, _));
    let wait = if is_posting { REPOST_SECONDS } else { resend_after(progress.sends) };
    !progress.delivered && (progress.sends == 0 || now.abs_diff(progress.sent_at) >= wait)
}

/// Returns how many letters no relay has taken yet.
pub fn send(round: &mut MailRound<'_>, network: &Network, account: AccountId) -> Result<u64> {
    let MailRound { context, mailer, .. } = *round;
    let state = match context.record::<LastSeen>(account)? {
        Some(seen) => seen.state,
        None => context.observe(account)?,
    };
    let _span = span!("outbox", chain_id = network.chain_id);
    let gather = || gather(context, network, &state);
    let (mut items, mut to_find) = gather()?;
    let before = context.record::<OutboxProgress>(account)?.unwrap_or(OutboxProgress::new(account));
    let goes_unanswered = |(name, item): &(String, Outgoing)| {
        matches!(item, Outgoing::Relayed(Item::Letter { .. }, _))
            && before.progress.get(name).is_some_and(|sent| sent.sends >= 2 && is_time_for(item, sent, context.now()))
    };
    if items.iter().any(goes_unanswered) {
        // A guardian may have moved to other relays.
        let public = state.schemes.iter().filter(|scheme| !scheme.is_hidden());
        to_find = public.flat_map(|scheme| scheme.guardians.clone()).collect();
    }
    // A restored device must read its backup before it posts over it.
    let is_new_backup =
        |name: &String| name.starts_with(BACKUP) && before.progress.get(name).is_none_or(|sent| sent.sends == 0);
    let has_new_backup = items.iter().any(|(name, _)| is_new_backup(name));
    let may_post_backup =
        !has_new_backup || directory::restore_backups(context, mailer, &directory::posting_relays(network))?.is_some();
    if has_new_backup || !to_find.is_empty() {
        directory::find(round, network, account, to_find)?;
        items = gather()?.0;
    }
    items.retain(|(name, _)| may_post_backup || !is_new_backup(name));
    let names: Vec<String> = items.iter().map(|(name, _)| name.clone()).collect();
    items.retain(|(_, item)| matches!(item, Outgoing::Relayed(..)));
    items.retain(|(name, item)| {
        before.progress.get(name).is_none_or(|progress| is_time_for(item, progress, context.now()))
    });
    if items.is_empty() {
        return Ok(0);
    }

    let (mut relayed, mut labels) = (vec![], vec![]);
    for (name, item) in items {
        let Outgoing::Relayed(item, relays) = item else { continue };
        labels.push((name, if let Item::Letter { link, .. } = &item { keccak256(link) } else { B256::ZERO }));
        relayed.push((item, relays));
    }
    // Letters are recorded before sending, since another process may get a receipt before the relay answers this one.
    context.upsert(OutboxProgress::new(account), |all| {
        all.progress.retain(|name, _| names.contains(name));
        labels.iter().for_each(|(name, letter)| all.progress.entry(name.clone()).or_default().letter = *letter);
    })?;
    let taken = mailer.relays()?.send(relayed);
    context.upsert(OutboxProgress::new(account), |all| {
        for ((name, _), _) in labels.iter().zip(&taken).filter(|(_, taken)| **taken) {
            let progress = all.progress.entry(name.clone()).or_default();
            (progress.sends, progress.sent_at) = (progress.sends + 1, context.now());
        }
    })?;
    let untaken = labels.iter().zip(taken).filter(|((_, letter), taken)| !taken && !letter.is_zero()).count();
    Ok(untaken as u64)
}
