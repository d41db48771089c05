//! Sending what is due, again and again until it is acknowledged.

use alloy_primitives::{Address, B256, keccak256};
use keykin_api::Delivery;
use keykin_protocol::{
    account::{AccountId, AccountState},
    duration::HOUR,
};

use super::{
    Memory, directory,
    due::{BACKUP, Debts, Due, Purpose},
    nostr::Item,
};
use crate::{
    Engine,
    fault::Result,
    reading::now,
    store::{LastSeen, Network, Outgoings, Progress, Records},
};

/// No relay promises to keep anything.
const REPOST_SECONDS: u64 = 24 * HOUR;

/// After 10 seconds, then four times as long each time, up to six hours.
fn resend_after(sends: u32) -> u64 {
    (10 * 4_u64.pow(sends.clamp(1, 7) - 1)).min(6 * HOUR)
}

fn is_time_for(due: &Due, progress: &Progress) -> bool {
    let wait = if matches!(due, Due::Relayed(Item::Posting { .. }, _)) {
        REPOST_SECONDS
    } else {
        resend_after(progress.sends)
    };
    !progress.delivered && (progress.sends == 0 || now().abs_diff(progress.sent_at) >= wait)
}

/// The furthest that it has got with any of its recipients.
pub fn delivery(records: &Records<'_>, account: AccountId, purpose: &Purpose<'_>) -> Result<Delivery> {
    let (all, prefix) = (records.of::<Outgoings>(account)?.unwrap_or(Outgoings::new(account)), purpose.to_string());
    let reached = |progress: &Progress| match progress {
        Progress { delivered: true, .. } => Delivery::Delivered,
        Progress { sends: 0, .. } => Delivery::Waiting,
        _ => Delivery::Sent,
    };
    Ok(all
        .progress
        .iter()
        .filter(|(name, _)| name.starts_with(&prefix))
        .map(|(_, progress)| reached(progress))
        .max()
        .unwrap_or_default())
}

/// How many of its recipients have acknowledged it.
pub fn receipts(records: &Records<'_>, account: AccountId, purpose: &Purpose<'_>) -> Result<usize> {
    let (all, prefix) = (records.of::<Outgoings>(account)?.unwrap_or(Outgoings::new(account)), purpose.to_string());
    Ok(all.progress.iter().filter(|(name, progress)| name.starts_with(&prefix) && progress.delivered).count())
}

/// Only the mailbox that a letter went to can acknowledge it.
pub fn note_receipt(records: &Records<'_>, account: AccountId, sender: B256, letter: B256) -> Result<()> {
    let mark = |all: &mut Outgoings| {
        let to_sender = all.progress.iter_mut().filter(|(name, _)| name.ends_with(&sender.to_string()));
        to_sender.for_each(|(_, progress)| progress.delivered |= progress.letter == letter);
    };
    records.upsert(Outgoings::new(account), mark).map(drop)
}

pub fn resend(records: &Records<'_>, account: AccountId, purpose: &Purpose<'_>, to: B256) -> Result<()> {
    records.upsert(Outgoings::new(account), |all| _ = all.progress.remove(&format!("{purpose}{to}"))).map(drop)
}

/// What is due, by its name, and the guardians whose mailbox is not known.
type Gathered = (Vec<(String, Due)>, Vec<Address>);

pub(super) fn gather(engine: &Engine, network: &Network, state: &AccountState) -> Result<Gathered> {
    let keys = engine.keys()?;
    let gather = |records: &Records<'_>| Debts::gather(records, &keys, network, state).map(|it| (it.due, it.unlocated));
    // It seldom has anything to save, and only then needs the write lock.
    engine.read_records(gather).or_else(|_| engine.records(gather))
}

/// Gives the number of letters that no relay has taken yet.
pub(super) fn send_due(engine: &Engine, memory: &mut Memory, network: &Network, account: AccountId) -> Result<u64> {
    let state = match engine.read_records(|records| records.of::<LastSeen>(account))? {
        Some(seen) => seen.state,
        None => engine.observe(account)?,
    };
    let gather = || gather(engine, network, &state);
    let (mut due, mut to_find) = gather()?;
    let before = engine.read_records(|records| records.of::<Outgoings>(account))?.unwrap_or(Outgoings::new(account));
    let goes_unanswered = |(name, due): &(String, Due)| {
        matches!(due, Due::Relayed(Item::Letter { .. }, _))
            && before.progress.get(name).is_some_and(|sent| sent.sends >= 2 && is_time_for(due, sent))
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
        !has_new_backup || directory::restore_backups(engine, &directory::posting_relays(network))?.is_some();
    if has_new_backup || !to_find.is_empty() {
        directory::find(engine, memory, network, account, to_find)?;
        due = gather()?.0;
    }
    due.retain(|(name, _)| may_post_backup || !is_new_backup(name));
    let names: Vec<String> = due.iter().map(|(name, _)| name.clone()).collect();
    due.retain(|(_, due)| matches!(due, Due::Relayed(..)));
    due.retain(|(name, due)| before.progress.get(name).is_none_or(|progress| is_time_for(due, progress)));
    if due.is_empty() {
        return Ok(0);
    }

    let (mut relayed, mut labels) = (vec![], vec![]);
    for (name, due) in due {
        let Due::Relayed(item, relays) = due else { continue };
        labels.push((name, if let Item::Letter { link, .. } = &item { keccak256(link) } else { B256::ZERO }));
        relayed.push((item, relays));
    }
    // Recorded first: a receipt can come back to another process before the relay has answered this one.
    engine.records(|records| {
        records.upsert(Outgoings::new(account), |all| {
            all.progress.retain(|name, _| names.contains(name));
            labels.iter().for_each(|(name, letter)| all.progress.entry(name.clone()).or_default().letter = *letter);
        })
    })?;
    let taken = engine.post.relays()?.send(relayed);
    engine.records(|records| {
        records.upsert(Outgoings::new(account), |all| {
            for ((name, _), _) in labels.iter().zip(&taken).filter(|(_, taken)| **taken) {
                let progress = all.progress.entry(name.clone()).or_default();
                (progress.sends, progress.sent_at) = (progress.sends + 1, now());
            }
        })
    })?;
    let untaken = labels.iter().zip(taken).filter(|((_, letter), taken)| !taken && !letter.is_zero()).count();
    Ok(untaken as u64)
}
