//! Mail: the same envelopes as links, carried over Nostr relays. Everything here may fail without stopping a recovery.

use std::{sync::atomic::Ordering, thread};

use keykin_api::{FetchMail, MailReport, SendMail};

use super::directory::{posting_relays, restore_backups};
use super::inbox::letters;
use super::mailer::{self, Intake, MailRound, Mailer, UnreadBackups};
use super::outbox::{pushes, sending};
use crate::account::{prelude::*, targets::known_accounts};
use crate::base::{budget::in_parallel, threads::joined};

/// Whether a round also sends a guardian's pushes, or leaves them to its caller.
#[derive(Clone, Copy, PartialEq)]
pub enum Pushes {
    Included,
    Apart,
}

pub fn send(context: &Context, mailer: &Mailer, _: SendMail) -> Result<MailReport> {
    round(context, mailer, Intake::Nothing)
}

pub fn fetch(context: &Context, mailer: &Mailer, _: FetchMail) -> Result<MailReport> {
    round(context, mailer, Intake::Everything)
}

pub fn round(context: &Context, mailer: &Mailer, intake: Intake) -> Result<MailReport> {
    round_with(context, mailer, intake, Pushes::Included, &|_| ())
}

/// `on_received` is called for each account as soon as its mail is stored.
pub fn round_with(
    context: &Context,
    mailer: &Mailer,
    intake: Intake,
    pushes: Pushes,
    on_received: &dyn Fn(AccountId),
) -> Result<MailReport> {
    let mut networks: Vec<Network> = context.store.networks()?;
    // A network with no relays has only pushes to send, which are not worth a keychain prompt.
    networks.retain(|network| !network.relays.is_empty() || context.keyring.is_unlocked());
    if networks.is_empty() || context.identity()?.is_none() {
        *lock(&mailer.status.problem) = None;
        return Ok(MailReport::default());
    }
    let exchange = || {
        let mut round = MailRound { context, mailer, memory: lock(&mailer.memory), on_received };
        exchange_letters(&mut round, &networks, intake)
    };
    if pushes == Pushes::Apart {
        return exchange();
    }
    let (early, report) = thread::scope(|scope| {
        let early = scope.spawn(in_current_span(|| push_all(context, mailer)));
        let report = exchange();
        (joined(early), report)
    });
    let mut report = report?;
    // The mail may have called for more pushes. A server that has just failed is not waited for twice.
    let again = |failed| if failed == 0 && intake != Intake::Nothing { push_all(context, mailer) } else { Ok(failed) };
    match early.and_then(again) {
        Ok(failed) => report.waiting += failed,
        Err(fault) => report.could_not_check = Some(fault.error.message),
    }
    Ok(report)
}

fn push_all(context: &Context, mailer: &Mailer) -> Result<u64> {
    let accounts = pushes::accounts(context)?;
    in_parallel(accounts.len(), &accounts, |account| pushes::send(context, mailer, *account)).into_iter().sum()
}

fn exchange_letters(round: &mut MailRound<'_>, networks: &[Network], intake: Intake) -> Result<MailReport> {
    let MailRound { context, mailer, .. } = *round;
    let mut report = MailReport::default();
    let has_relays = |chain_id: &u64| networks.iter().any(|it| it.chain_id == *chain_id && !it.relays.is_empty());
    round.memory.unread_backups.retain(|chain_id, _| has_relays(chain_id));
    for network in networks {
        let intake = if network.relays.is_empty() { Intake::Nothing } else { intake };
        look_for_backups(round, network, intake)?;
        let accounts = context.read_records(known_accounts)?;
        for account in accounts.into_iter().filter(|account| account.chain_id == network.chain_id) {
            // One account's trouble must not hold up another's alarm.
            if intake != Intake::Nothing {
                let early = receive_arrivals(round, networks);
                let own = letters::receive(round, network, account, intake);
                report.could_not_check =
                    own.and(early).err().map(|fault| fault.error.message).or(report.could_not_check);
            }
            match sending::send(round, network, account) {
                Ok(waiting) => report.waiting += waiting,
                Err(fault) => report.could_not_check = Some(fault.error.message),
            }
        }
    }
    if intake != Intake::Nothing {
        let about_backups = round.memory.unread_backups.values().next().map(|unread| unread.problem.clone());
        report.could_not_check = report.could_not_check.or(about_backups);
        lock(&mailer.status.problem).clone_from(&report.could_not_check);
        mailer.status.has_fetched.store(true, Ordering::SeqCst);
    }
    Ok(report)
}

/// Restores backups at each full fetch. It also does so at once when failed relays are replaced, to clear their error.
fn look_for_backups(round: &mut MailRound<'_>, network: &Network, intake: Intake) -> Result<()> {
    let MailRound { context, mailer, memory, .. } = round;
    let relays = posting_relays(network);
    let were_replaced = memory.unread_backups.get(&network.chain_id).is_some_and(|unread| unread.relays != relays);
    if intake == Intake::Everything || intake == Intake::Live && were_replaced {
        memory.unread_backups.remove(&network.chain_id);
        let problem = match restore_backups(context, mailer, &relays) {
            Ok(Some(_)) => return Ok(()),
            Ok(None) => mailer::unreachable(network),
            Err(fault) if fault.code() == ErrorCode::Storage => fault.error.message,
            Err(fault) => return Err(fault),
        };
        memory.unread_backups.insert(network.chain_id, UnreadBackups { relays, problem });
    }
    Ok(())
}

/// Receives pushed letters between one account and the next, so that they do not wait for a slow relay's full fetch.
fn receive_arrivals(round: &mut MailRound<'_>, networks: &[Network]) -> Result<()> {
    let mut outcome = Ok(());
    if round.mailer.relays()?.transport.take_news() {
        for account in round.context.read_records(known_accounts)? {
            if let Some(network) = networks.iter().find(|it| it.chain_id == account.chain_id && !it.relays.is_empty()) {
                outcome = outcome.and(letters::receive(round, network, account, Intake::Arrived));
            }
        }
    }
    outcome
}
