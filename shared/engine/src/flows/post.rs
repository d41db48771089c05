//! What a running engine keeps between rounds of mail.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::{Arc, Condvar, Mutex, OnceLock};

use crate::account::{deliveries::MailStatus, prelude::*};
use crate::adapters::ports::Ports;
use crate::adapters::relays::{Gap, Gaps, Relays, StartTransport};

/// What a running engine keeps between rounds of mail.
pub struct Post {
    pub status: MailStatus,
    start_transport: Arc<StartTransport>,
    clock: Arc<dyn Clock>,
    relays: OnceLock<Relays>,
    bell: Arc<Bell>,
    /// Held for a whole round, so that two do not send the same letter.
    pub(super) memory: Mutex<MailMemory>,

    /// Pushes that are on their way or were taken, so that no two threads send the same one.
    pub(super) pushed: Mutex<HashSet<String>>,
}

#[derive(Default)]
pub struct MailMemory {
    /// Wraps that need no second look.
    pub(super) finished: HashSet<B256>,
    /// By chain, where the last look for backups failed.
    pub(super) unread_backups: BTreeMap<u64, UnreadBackups>,
    pub(super) looked_up: HashMap<(AccountId, Vec<alloy_primitives::Address>), Moment>,
}

pub struct UnreadBackups {
    pub(super) relays: Vec<String>,
    pub(super) problem: String,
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
    pub fn new(ports: &Ports) -> Self {
        let (status, relays, bell, memory, pushed) = Default::default();
        Self { status, start_transport: ports.relays.clone(), clock: ports.clock.clone(), relays, bell, memory, pushed }
    }

    pub fn wake(&self) {
        self.bell.ring();
    }

    pub(super) fn relays(&self) -> Result<&Relays> {
        if let Some(relays) = self.relays.get() {
            return Ok(relays);
        }
        let bell = self.bell.clone();
        let transport = (self.start_transport)(Box::new(move || bell.ring()))
            .map_err(|error| Fault::new(ErrorCode::Internal, say!("mail-not-started", error)))?;
        Ok(self.relays.get_or_init(|| Relays { transport, clock: self.clock.clone() }))
    }

    /// The relays that would not show a mailbox.
    pub fn probe(&self, urls: &[String]) -> Result<Gaps> {
        Ok(self.relays()?.probe(urls))
    }

    /// Whether it was woken before `timeout` ran out.
    pub fn wait(&self, timeout: Duration) -> bool {
        let waited = self.bell.1.wait_timeout_while(lock(&self.bell.0), timeout, |rung| !*rung);
        waited.is_ok_and(|(mut rung, _)| std::mem::take(&mut *rung))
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

pub fn unreachable(network: &Network) -> String {
    say!("mail-unreachable", network = network.name)
}

/// Why a mailbox cannot be called empty, naming each relay that is the cause.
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
