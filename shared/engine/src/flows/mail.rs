//! Mail: the same envelopes as links, carried over Nostr relays. Everything here may fail without stopping a recovery.

use std::sync::atomic::Ordering;

use keykin_api::{FetchMail, MailReport, SendMail};

use super::inbox::{collecting, letters};
use super::mailer::{Intake, MailRound, Mailer};
use super::outbox::{pushes, sending};
use super::{directory, own_postings};
use crate::account::{filed::no_account, prelude::*, targets::known_accounts};
use crate::base::budget::in_parallel;
use crate::roles::holder::devices;

/// A single command waits this long at most for a relay's limit to let an urgent letter through.
const MAX_WAIT_SECONDS: u64 = 30;

/// New mail is pushed to us. A full fetch finds what a broken connection missed.
pub const FULL_FETCH: Duration = Duration::from_secs(60);

/// Whether a round also sends a guardian's pushes, or leaves them to its caller.
#[derive(Clone, Copy, PartialEq)]
pub enum Pushes {
    Included,
    Apart,
}

pub async fn send(context: &Context, mailer: &Mailer, _: SendMail) -> Result<MailReport> {
    let (clock, mut left) = (context.clock(), MAX_WAIT_SECONDS);
    loop {
        let report = round(context, mailer, Intake::Nothing).await?;
        // No watcher may follow this command, so a request, an approval or a warning is not left for later.
        let wait =
            mailer.retry().filter(|retry| retry.is_urgent).map(|retry| retry.at.saturating_sub(clock.now()).max(1));
        let Some(wait) = wait.filter(|wait| *wait <= left) else { return Ok(report) };
        left -= wait;
        clock.pause(Duration::from_secs(wait)).await;
    }
}

pub async fn fetch(context: &Context, mailer: &Mailer, _: FetchMail) -> Result<MailReport> {
    round(context, mailer, Intake::Everything).await
}

pub async fn round(context: &Context, mailer: &Mailer, intake: Intake) -> Result<MailReport> {
    round_with(context, mailer, intake, Pushes::Included, &|_| ()).await
}

/// When a device that keeps its mail running last fetched all of it.
#[derive(Default)]
pub struct Routine(Mutex<Option<Moment>>);

impl Routine {
    /// Runs a round, which is a full fetch if one is due.
    pub async fn round(
        &self,
        context: &Context,
        mailer: &Mailer,
        pushes: Pushes,
        on_received: &dyn Fn(AccountId),
    ) -> Result<MailReport> {
        let is_full = lock(&self.0).is_none_or(|at| context.clock().since(at) >= FULL_FETCH);
        let intake = if is_full { Intake::Everything } else { Intake::Live };
        let report = round_with(context, mailer, intake, pushes, on_received).await?;
        if is_full {
            *lock(&self.0) = Some(context.clock().moment());
        }
        Ok(report)
    }
}

/// `on_received` is called for each account as soon as its mail is stored.
async fn round_with(
    context: &Context,
    mailer: &Mailer,
    intake: Intake,
    pushes: Pushes,
    on_received: &dyn Fn(AccountId),
) -> Result<MailReport> {
    mailer.forget_retry();
    let mut networks: Vec<Network> = context.store.networks()?;
    // A network with no relays has only pushes to send, which are not worth a keychain prompt.
    networks.retain(|network| !network.relays.is_empty() || context.keyring.is_unlocked());
    if networks.is_empty() || context.identity()?.is_none() {
        *lock(&mailer.status.problem) = None;
        return Ok(MailReport::default());
    }
    let exchange = async || {
        let mut round = MailRound { context, mailer, memory: lock(&mailer.memory), on_received };
        exchange_letters(&mut round, &networks, intake).await
    };
    if pushes == Pushes::Apart {
        return exchange().await;
    }
    let (early, report) = tasks::both(async || push_all(context, mailer), exchange).await;
    let mut report = report?;
    // The mail may have called for more pushes. A server that has just failed is not waited for twice.
    let again = |failed| if failed == 0 && intake != Intake::Nothing { push_all(context, mailer) } else { Ok(failed) };
    match early.and_then(again) {
        Ok(failed) => report.waiting += failed,
        Err(fault) => report.could_not_check = Some(fault.error.message),
    }
    Ok(report)
}

/// Gives how many pushes no server took.
pub fn push_all(context: &Context, mailer: &Mailer) -> Result<u64> {
    let accounts = pushes::accounts(context)?;
    in_parallel(accounts.len(), &accounts, |account| pushes::send(context, mailer, *account)).into_iter().sum()
}

fn accounts_on<'a>(context: &Context, networks: &'a [Network]) -> Result<Vec<(&'a Network, AccountId)>> {
    let with_network =
        |account: AccountId| Some((networks.iter().find(|it| it.chain_id == account.chain_id)?, account));
    Ok(context.read_records(known_accounts)?.into_iter().filter_map(with_network).collect())
}

/// Each account has an outbox. What linked devices are owed has one for each different set of relays.
fn outboxes<'a>(context: &Context, networks: &'a [Network]) -> Result<Vec<(&'a Network, AccountId)>> {
    let (mut all, mut seen) = (accounts_on(context, networks)?, BTreeSet::new());
    if context.read_records(devices::postings::has_any)? {
        let distinct = networks.iter().filter(|network| seen.insert(directory::posting_relays(network)));
        all.extend(distinct.map(|network| (network, no_account(network.chain_id))));
    }
    Ok(all)
}

async fn exchange_letters(round: &mut MailRound<'_>, networks: &[Network], intake: Intake) -> Result<MailReport> {
    let MailRound { context, mailer, .. } = *round;
    let has_relays = |chain_id: &u64| networks.iter().any(|it| it.chain_id == *chain_id && !it.relays.is_empty());
    round.memory.unread_backups.retain(|chain_id, _| has_relays(chain_id));
    // Once mail is off everywhere, one more intake closes the connections that are open.
    let takes_in =
        intake != Intake::Nothing && (mailer.is_started() || networks.iter().any(|it| !it.relays.is_empty()));
    round.memory.holdings.backups_read.clear();
    let unread = if takes_in { take_in(round, networks, intake).await? } else { None };
    let mut report = sending::send(round, &outboxes(context, networks)?).await;
    if intake != Intake::Nothing {
        let about_backups = round.memory.unread_backups.values().next().map(|unread| unread.problem.clone());
        report.could_not_check = report.could_not_check.or(unread).or(about_backups);
        lock(&mailer.status.problem).clone_from(&report.could_not_check);
        mailer.status.has_fetched.store(true, Ordering::SeqCst);
    }
    Ok(report)
}

/// Reads the mailboxes and this device's own postings at once. Returns the reason if some mail could not be read.
async fn take_in(round: &mut MailRound<'_>, networks: &[Network], intake: Intake) -> Result<Option<String>> {
    let MailRound { context, mailer, .. } = *round;
    let (relays, began_at, everything) = (mailer.relays()?, context.now(), intake == Intake::Everything);
    let mut mailboxes = collecting::mailboxes(context, &accounts_on(context, networks)?)?;
    let ((), looked) = tasks::both(
        async || collecting::collect(relays, &mut mailboxes, everything).await,
        async || own_postings::look(context, mailer, &mut round.memory, networks, intake).await,
    )
    .await;
    // The wraps are in hand, so a fault with the postings must not cost them.
    let mut problem = looked.err().map(|fault| fault.error.message);
    // A backup may have brought accounts back.
    let restored = everything.then(|| collecting::mailboxes(context, &accounts_on(context, networks)?));
    if let Some(mut more) = restored.and_then(Result::ok).filter(|more| more.len() > mailboxes.len()) {
        mailboxes.into_iter().for_each(|one| round.memory.put_off.entry(one.mailbox).or_default().extend(one.wraps));
        collecting::collect(relays, &mut more, true).await;
        mailboxes = more;
    }
    for of_one in mailboxes.chunk_by_mut(|one, next| one.account == next.account) {
        let account = of_one[0].account;
        // One account's trouble must not hold up another's alarm.
        for network in networks.iter().filter(|network| network.chain_id == account.chain_id) {
            problem = letters::receive(round, network, account, of_one).err().map(|it| it.error.message).or(problem);
        }
    }
    if everything {
        collecting::mark(context, &mailboxes, began_at);
    }
    Ok(problem)
}
