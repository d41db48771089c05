//! The relay connections, and what else a running engine keeps between rounds of mail.

use std::collections::HashSet;
use std::sync::{Condvar, MutexGuard, OnceLock};

use crate::account::{deliveries::MailStatus, prelude::*};
use crate::adapters::ports::Ports;
use crate::adapters::relays::{Gap, Gaps, Relays, StartTransport};

pub struct Mailer {
    pub status: MailStatus,
    start_transport: Arc<StartTransport>,
    clock: Arc<dyn Clock>,
    relays: OnceLock<Relays>,
    wakeup: Arc<Wakeup>,
    /// This lock is held for a whole round, so that two rounds do not send the same letter.
    pub(super) memory: Mutex<MailMemory>,
    /// The names of pushes that are being sent or were delivered, so that no two threads send the same push.
    pub(super) pushed: Mutex<HashSet<String>>,
}

impl Mailer {
    pub fn new(ports: &Ports) -> Self {
        let (status, relays, wakeup, memory, pushed) = Default::default();
        let (start_transport, clock) = (ports.relays.clone(), ports.clock.clone());
        Self { status, start_transport, clock, relays, wakeup, memory, pushed }
    }

    pub fn wake(&self) {
        self.wakeup.notify();
    }

    pub(super) fn relays(&self) -> Result<&Relays> {
        if let Some(relays) = self.relays.get() {
            return Ok(relays);
        }
        let wakeup = self.wakeup.clone();
        let transport = (self.start_transport)(Box::new(move || wakeup.notify()))
            .map_err(|error| Fault::new(ErrorCode::Internal, say!("mail-not-started", error)))?;
        Ok(self.relays.get_or_init(|| Relays { transport, clock: self.clock.clone() }))
    }

    /// Returns the relays that would not show a mailbox.
    pub fn probe(&self, urls: &[String]) -> Result<Gaps> {
        Ok(self.relays()?.probe(urls))
    }

    /// Returns whether it was woken before `timeout` ran out.
    pub fn wait(&self, timeout: Duration) -> bool {
        let waited = self.wakeup.1.wait_timeout_while(lock(&self.wakeup.0), timeout, |is_set| !*is_set);
        waited.is_ok_and(|(mut is_set, _)| std::mem::take(&mut *is_set))
    }
}

/// What the parts of one round of mail share.
pub struct MailRound<'a> {
    pub context: &'a Context,
    pub mailer: &'a Mailer,
    pub memory: MutexGuard<'a, MailMemory>,
    /// This is called for each account as soon as its mail is stored.
    pub on_received: &'a dyn Fn(AccountId),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Intake {
    Nothing,
    /// The round reads only what the relays have pushed.
    Arrived,
    /// The round reads what the relays have pushed, and fetches in full any mailbox that has no subscription yet.
    Live,
    Everything,
}

#[derive(Default)]
pub struct MailMemory {
    /// These wrapped letters need no second look.
    pub(super) finished: HashSet<B256>,
    /// The last look for backups failed on these chains.
    pub(super) unread_backups: BTreeMap<u64, UnreadBackups>,
    pub(super) looked_up: HashMap<(AccountId, Vec<Address>), Moment>,
}

pub struct UnreadBackups {
    pub(super) relays: Vec<String>,
    pub(super) problem: String,
}

/// Wakes a watcher when mail comes or the user does something.
#[derive(Default)]
struct Wakeup(Mutex<bool>, Condvar);

impl Wakeup {
    fn notify(&self) {
        *lock(&self.0) = true;
        self.1.notify_all();
    }
}

pub fn unreachable(network: &Network) -> String {
    say!("mail-unreachable", network = network.name)
}

/// Says why a mailbox cannot be called empty, naming each relay that is the cause.
pub fn unread(network: &Network, gaps: &Gaps) -> Option<String> {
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
