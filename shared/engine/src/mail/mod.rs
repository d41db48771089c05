//! Mail: the same envelopes as links, carried over Nostr relays. Everything here may fail without stopping a recovery.

mod directory;
mod due;
pub mod exchange;
mod inbox;
mod nostr;
mod outbox;
mod peers;

use std::{
    collections::{HashMap, HashSet},
    sync::{Arc, Condvar, Mutex, OnceLock},
    time::{Duration, Instant},
};

use alloy_primitives::B256;
use keykin_api::{FetchMail, MailReport, SendMail};
use keykin_protocol::account::AccountId;
use keykin_words::say;

use self::nostr::Relays;
pub use self::{
    directory::{note_record, own_record},
    due::Purpose,
    nostr::Letter,
    outbox::delivery,
};
use crate::{
    Engine,
    device::targets::known_accounts,
    engine::lock,
    fault::{Fault, Result},
    patience::in_parallel,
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
}

#[derive(Default)]
struct Memory {
    /// Wraps that need no second look.
    finished: HashSet<B256>,
    looked_up: HashMap<(AccountId, Vec<alloy_primitives::Address>), Instant>,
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
            .map_err(|error| Fault::new(keykin_api::ErrorCode::Internal, say!("mail-not-started", error)))?;
        Ok(self.relays.get_or_init(|| relays))
    }

    /// Asks each for a slot that is nobody's, so they learn of no account.
    pub fn silent_relays(&self, urls: &[String]) -> Result<Vec<String>> {
        let relays = self.relays()?;
        let answers =
            in_parallel(urls.len(), urls, |url| relays.look_up(std::slice::from_ref(url), &[B256::ZERO], None));
        Ok(urls.iter().zip(answers).filter(|(_, answer)| answer.is_none()).map(|(url, _)| url.clone()).collect())
    }

    pub fn problem(&self) -> Option<String> {
        lock(&self.problem).clone()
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

pub fn round(engine: &Engine, intake: Intake) -> Result<MailReport> {
    let mut networks: Vec<Network> = engine.store.networks()?;
    // With no relays only pushes are sent, and the keychain is not asked just for those.
    networks.retain(|network| !network.relays.is_empty() || engine.is_unlocked());
    if networks.is_empty() || engine.identity()?.is_none() {
        *lock(&engine.post.problem) = None;
        return Ok(MailReport::default());
    }
    let mut memory = lock(&engine.post.memory);
    let mut report = MailReport::default();
    for network in &networks {
        let intake = if network.relays.is_empty() { Intake::Nothing } else { intake };
        if intake == Intake::Everything && !directory::restore_backups(engine, network)? {
            report.could_not_check = Some(unreachable(network));
        }
        for account in
            engine.read_records(known_accounts)?.into_iter().filter(|account| account.chain_id == network.chain_id)
        {
            // One account's trouble must not hold up another's alarm.
            if intake != Intake::Nothing
                && let Err(fault) = inbox::take_in(engine, &mut memory, network, account, intake)
            {
                report.could_not_check = Some(fault.0.message);
            }
            match outbox::send_due(engine, &mut memory, network, account) {
                Ok(waiting) => report.waiting += waiting,
                Err(fault) => report.could_not_check = Some(fault.0.message),
            }
        }
    }
    if intake == Intake::Everything {
        lock(&engine.post.problem).clone_from(&report.could_not_check);
    }
    Ok(report)
}

fn unreachable(network: &Network) -> String {
    say!("mail-unreachable", network = network.name)
}
