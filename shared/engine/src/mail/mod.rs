//! Mail: the same envelopes as links, carried over Nostr relays. Everything here may fail without stopping a recovery.

mod directory;
mod due;
pub mod exchange;
mod inbox;
mod nostr;
mod outbox;
mod paging;
mod peers;
pub mod pushes;

use std::{
    collections::{BTreeMap, HashMap, HashSet},
    sync::{
        Arc, Condvar, Mutex, OnceLock,
        atomic::{AtomicBool, Ordering},
    },
    thread,
    time::{Duration, Instant},
};

use alloy_primitives::B256;
use keykin_api::{ErrorCode, FetchMail, MailReport, SendMail};
use keykin_protocol::account::AccountId;
use keykin_words::say;

use self::nostr::{Gaps, Relays};
pub use self::{
    directory::{note_record, own_record, posting_relays, restore_backups},
    due::Purpose,
    nostr::Letter,
    outbox::{delivery, receipts},
    paging::Gap,
};
use crate::{
    Engine,
    device::targets::known_accounts,
    engine::lock,
    fault::{Fault, Result},
    patience::{in_parallel, joined},
    store::Network,
};

/// What a running engine keeps between rounds of mail.
#[derive(Default)]
pub struct Post {
    relays: OnceLock<Relays>,
    bell: Arc<Bell>,
    /// Held for a whole round, so that two do not send the same letter.
    memory: Mutex<Memory>,
    problem: Mutex<Option<String>>,
    has_fetched: AtomicBool,
    /// Pushes that are on their way or were taken, so that no two threads send the same one.
    pushed: Mutex<HashSet<String>>,
}

#[derive(Default)]
struct Memory {
    /// Wraps that need no second look.
    finished: HashSet<B256>,
    /// By chain, where the last look for backups failed.
    unread_backups: BTreeMap<u64, UnreadBackups>,
    looked_up: HashMap<(AccountId, Vec<alloy_primitives::Address>), Instant>,
}

struct UnreadBackups {
    relays: Vec<String>,
    problem: String,
}

/// Wakes a watcher when mail comes or the user does something.
#[derive(Default)]
struct Bell(Mutex<bool>, Condvar);

impl Bell {
    fn ring(&self) {
        *lock(&self.0) = true;
        self.1.notify_all();
    }
}

impl Post {
    fn relays(&self) -> Result<&Relays> {
        if let Some(relays) = self.relays.get() {
            return Ok(relays);
        }
        let bell = self.bell.clone();
        let relays = Relays::new(move || bell.ring())
            .map_err(|error| Fault::new(ErrorCode::Internal, say!("mail-not-started", error)))?;
        Ok(self.relays.get_or_init(|| relays))
    }

    /// The relays that would not show a mailbox.
    pub fn probe(&self, urls: &[String]) -> Result<Gaps> {
        Ok(self.relays()?.probe(urls))
    }

    pub fn problem(&self) -> Option<String> {
        lock(&self.problem).clone()
    }

    /// Whether this network has mail that no round has looked at, as when a link has just opened the app.
    pub fn is_pending(&self, network: &Network) -> bool {
        !network.relays.is_empty() && !self.has_fetched.load(Ordering::SeqCst)
    }

    /// Whether it was woken before `patience` ran out.
    pub fn wait(&self, patience: Duration) -> bool {
        let waited = self.bell.1.wait_timeout_while(lock(&self.bell.0), patience, |rung| !*rung);
        waited.is_ok_and(|(mut rung, _)| std::mem::take(&mut *rung))
    }
}

impl Engine {
    /// Makes a [`crate::Watcher`] look now. Call it after a command, so that its mail goes out at once.
    pub fn wake_watcher(&self) {
        self.post.bell.ring();
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Intake {
    Nothing,
    /// Only what the relays have pushed.
    Arrived,
    /// What the relays have pushed, and all of any mailbox that is not listened to yet.
    Live,
    Everything,
}

pub fn send(engine: &Engine, _: SendMail) -> Result<MailReport> {
    round(engine, Intake::Nothing)
}

pub fn fetch(engine: &Engine, _: FetchMail) -> Result<MailReport> {
    round(engine, Intake::Everything)
}

/// Whether a round sends a guardian's pushes too, or its caller does that apart.
#[derive(Clone, Copy, PartialEq)]
pub enum Pushes {
    Included,
    Apart,
}

pub fn round(engine: &Engine, intake: Intake) -> Result<MailReport> {
    round_with(engine, intake, Pushes::Included, &|_| ())
}

/// `taken_in` hears of each account as soon as its mail is filed.
pub fn round_with(engine: &Engine, intake: Intake, pushes: Pushes, taken_in: &dyn Fn(AccountId)) -> Result<MailReport> {
    let mut networks: Vec<Network> = engine.store.networks()?;
    // With no relays only pushes are sent, and the keychain is not asked just for those.
    networks.retain(|network| !network.relays.is_empty() || engine.is_unlocked());
    if networks.is_empty() || engine.identity()?.is_none() {
        *lock(&engine.post.problem) = None;
        return Ok(MailReport::default());
    }
    if pushes == Pushes::Apart {
        return exchange_letters(engine, &networks, intake, taken_in);
    }
    let (early, report) = thread::scope(|scope| {
        let early = scope.spawn(|| push_all(engine));
        let report = exchange_letters(engine, &networks, intake, taken_in);
        (joined(early), report)
    });
    let mut report = report?;
    // The mail may have made more of them due. A server that has just failed is not waited for twice.
    match early.and_then(|failed| if failed == 0 && intake != Intake::Nothing { push_all(engine) } else { Ok(failed) })
    {
        Ok(failed) => report.waiting += failed,
        Err(fault) => report.could_not_check = Some(fault.0.message),
    }
    Ok(report)
}

fn push_all(engine: &Engine) -> Result<u64> {
    let accounts = pushes::accounts(engine)?;
    in_parallel(accounts.len(), &accounts, |account| pushes::send_due(engine, *account)).into_iter().sum()
}

fn exchange_letters(
    engine: &Engine,
    networks: &[Network],
    intake: Intake,
    taken_in: &dyn Fn(AccountId),
) -> Result<MailReport> {
    let mut memory = lock(&engine.post.memory);
    let mut report = MailReport::default();
    let has_relays = |chain_id: &u64| networks.iter().any(|it| it.chain_id == *chain_id && !it.relays.is_empty());
    memory.unread_backups.retain(|chain_id, _| has_relays(chain_id));
    for network in networks {
        let intake = if network.relays.is_empty() { Intake::Nothing } else { intake };
        look_for_backups(engine, &mut memory, network, intake)?;
        for account in
            engine.read_records(known_accounts)?.into_iter().filter(|account| account.chain_id == network.chain_id)
        {
            // One account's trouble must not hold up another's alarm.
            if intake != Intake::Nothing {
                let early = take_in_arrivals(engine, &mut memory, networks, taken_in);
                let own = inbox::take_in(engine, &mut memory, network, account, intake, taken_in);
                report.could_not_check = own.and(early).err().map(|fault| fault.0.message).or(report.could_not_check);
            }
            match outbox::send_due(engine, &mut memory, network, account) {
                Ok(waiting) => report.waiting += waiting,
                Err(fault) => report.could_not_check = Some(fault.0.message),
            }
        }
    }
    if intake != Intake::Nothing {
        let about_backups = memory.unread_backups.values().next().map(|unread| unread.problem.clone());
        report.could_not_check = report.could_not_check.or(about_backups);
        lock(&engine.post.problem).clone_from(&report.could_not_check);
        engine.post.has_fetched.store(true, Ordering::SeqCst);
    }
    Ok(report)
}

/// At each full fetch, and at once if the relays that failed were replaced: their problem is then no longer true.
fn look_for_backups(engine: &Engine, memory: &mut Memory, network: &Network, intake: Intake) -> Result<()> {
    let relays = posting_relays(network);
    let were_replaced = memory.unread_backups.get(&network.chain_id).is_some_and(|unread| unread.relays != relays);
    if intake == Intake::Everything || intake == Intake::Live && were_replaced {
        memory.unread_backups.remove(&network.chain_id);
        let problem = match restore_backups(engine, &relays) {
            Ok(Some(_)) => return Ok(()),
            Ok(None) => unreachable(network),
            Err(fault) if fault.0.code == ErrorCode::Storage => fault.0.message,
            Err(fault) => return Err(fault),
        };
        memory.unread_backups.insert(network.chain_id, UnreadBackups { relays, problem });
    }
    Ok(())
}

/// Between two mailboxes, so that a letter from a quick relay does not wait for a slow one to show them all.
fn take_in_arrivals(
    engine: &Engine,
    memory: &mut Memory,
    networks: &[Network],
    taken_in: &dyn Fn(AccountId),
) -> Result<()> {
    let mut outcome = Ok(());
    if engine.post.relays()?.take_news() {
        for account in engine.read_records(known_accounts)? {
            if let Some(network) = networks.iter().find(|it| it.chain_id == account.chain_id && !it.relays.is_empty()) {
                outcome = outcome.and(inbox::take_in(engine, memory, network, account, Intake::Arrived, taken_in));
            }
        }
    }
    outcome
}

fn unreachable(network: &Network) -> String {
    say!("mail-unreachable", network = network.name)
}

/// Why a mailbox cannot be called empty, naming each relay that is the cause.
fn unread(network: &Network, gaps: &Gaps) -> Option<String> {
    if gaps.len() > 1 && gaps.len() == network.relays.len() && gaps.iter().all(|(_, gap)| *gap == Gap::Silent) {
        return Some(unreachable(network));
    }
    let cause = |(relay, gap): &(String, Gap)| match gap {
        Gap::Silent => say!("relay-silent", relay),
        Gap::Refused => say!("relay-refused", relay),
        Gap::Unfinished => say!("relay-unfinished", relay),
        Gap::Buried => say!("relay-buried", relay),
    };
    let causes = gaps.iter().map(cause).collect::<Vec<_>>().join(" ");
    (!gaps.is_empty()).then(|| say!("relays-unread", causes, network = network.name))
}
