//! Mail: the same envelopes as links, carried over Nostr relays. Everything here may fail without stopping a recovery.

use std::{sync::atomic::Ordering, thread};

use keykin_api::{FetchMail, MailReport, SendMail};

use super::directory::{posting_relays, restore_backups};
use super::inbox::letters;
use super::outbox::{pushes, sending};
use super::post::{self, Intake, MailMemory, Post, UnreadBackups};
use crate::account::{prelude::*, targets::known_accounts};
use crate::base::{budget::in_parallel, threads::joined};

pub fn send(context: &Context, post: &Post, _: SendMail) -> Result<MailReport> {
    round(context, post, Intake::Nothing)
}

pub fn fetch(context: &Context, post: &Post, _: FetchMail) -> Result<MailReport> {
    round(context, post, Intake::Everything)
}

/// Whether a round sends a guardian's pushes too, or its caller does that apart.
#[derive(Clone, Copy, PartialEq)]
pub enum Pushes {
    Included,
    Apart,
}

pub fn round(context: &Context, post: &Post, intake: Intake) -> Result<MailReport> {
    round_with(context, post, intake, Pushes::Included, &|_| ())
}

/// `taken_in` hears of each account as soon as its mail is filed.
pub fn round_with(
    context: &Context,
    post: &Post,
    intake: Intake,
    pushes: Pushes,
    taken_in: &dyn Fn(AccountId),
) -> Result<MailReport> {
    let mut networks: Vec<Network> = context.store.networks()?;
    // With no relays only pushes are sent, and the keychain is not asked just for those.
    networks.retain(|network| !network.relays.is_empty() || context.keyring.is_unlocked());
    if networks.is_empty() || context.identity()?.is_none() {
        *lock(&post.status.problem) = None;
        return Ok(MailReport::default());
    }
    if pushes == Pushes::Apart {
        return exchange_letters(context, post, &networks, intake, taken_in);
    }
    let (early, report) = thread::scope(|scope| {
        let early = scope.spawn(|| push_all(context, post));
        let report = exchange_letters(context, post, &networks, intake, taken_in);
        (joined(early), report)
    });
    let mut report = report?;
    // The mail may have made more of them due. A server that has just failed is not waited for twice.
    match early
        .and_then(|failed| if failed == 0 && intake != Intake::Nothing { push_all(context, post) } else { Ok(failed) })
    {
        Ok(failed) => report.waiting += failed,
        Err(fault) => report.could_not_check = Some(fault.error.message),
    }
    Ok(report)
}

fn push_all(context: &Context, post: &Post) -> Result<u64> {
    let accounts = pushes::accounts(context)?;
    in_parallel(accounts.len(), &accounts, |account| pushes::send_due(context, post, *account)).into_iter().sum()
}

fn exchange_letters(
    context: &Context,
    post: &Post,
    networks: &[Network],
    intake: Intake,
    taken_in: &dyn Fn(AccountId),
) -> Result<MailReport> {
    let mut memory = lock(&post.memory);
    let mut report = MailReport::default();
    let has_relays = |chain_id: &u64| networks.iter().any(|it| it.chain_id == *chain_id && !it.relays.is_empty());
    memory.unread_backups.retain(|chain_id, _| has_relays(chain_id));
    for network in networks {
        let intake = if network.relays.is_empty() { Intake::Nothing } else { intake };
        look_for_backups(context, post, &mut memory, network, intake)?;
        for account in
            context.read_records(known_accounts)?.into_iter().filter(|account| account.chain_id == network.chain_id)
        {
            // One account's trouble must not hold up another's alarm.
            if intake != Intake::Nothing {
                let early = take_in_arrivals(context, post, &mut memory, networks, taken_in);
                let own = letters::take_in(context, post, &mut memory, network, account, intake, taken_in);
                report.could_not_check =
                    own.and(early).err().map(|fault| fault.error.message).or(report.could_not_check);
            }
            match sending::send_due(context, post, &mut memory, network, account) {
                Ok(waiting) => report.waiting += waiting,
                Err(fault) => report.could_not_check = Some(fault.error.message),
            }
        }
    }
    if intake != Intake::Nothing {
        let about_backups = memory.unread_backups.values().next().map(|unread| unread.problem.clone());
        report.could_not_check = report.could_not_check.or(about_backups);
        lock(&post.status.problem).clone_from(&report.could_not_check);
        post.status.has_fetched.store(true, Ordering::SeqCst);
    }
    Ok(report)
}

/// At each full fetch, and at once if the relays that failed were replaced: their problem is then no longer true.
fn look_for_backups(
    context: &Context,
    post: &Post,
    memory: &mut MailMemory,
    network: &Network,
    intake: Intake,
) -> Result<()> {
    let relays = posting_relays(network);
    let were_replaced = memory.unread_backups.get(&network.chain_id).is_some_and(|unread| unread.relays != relays);
    if intake == Intake::Everything || intake == Intake::Live && were_replaced {
        memory.unread_backups.remove(&network.chain_id);
        let problem = match restore_backups(context, post, &relays) {
            Ok(Some(_)) => return Ok(()),
            Ok(None) => post::unreachable(network),
            Err(fault) if fault.code() == ErrorCode::Storage => fault.error.message,
            Err(fault) => return Err(fault),
        };
        memory.unread_backups.insert(network.chain_id, UnreadBackups { relays, problem });
    }
    Ok(())
}

/// Between two mailboxes, so that a letter from a quick relay does not wait for a slow one to show them all.
fn take_in_arrivals(
    context: &Context,
    post: &Post,
    memory: &mut MailMemory,
    networks: &[Network],
    taken_in: &dyn Fn(AccountId),
) -> Result<()> {
    let mut outcome = Ok(());
    if post.relays()?.transport.take_news() {
        for account in context.read_records(known_accounts)? {
            if let Some(network) = networks.iter().find(|it| it.chain_id == account.chain_id && !it.relays.is_empty()) {
                outcome =
                    outcome.and(letters::take_in(context, post, memory, network, account, Intake::Arrived, taken_in));
            }
        }
    }
    outcome
}
