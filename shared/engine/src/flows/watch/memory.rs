//! What a watcher has seen, announced and yet to deliver. If saving fails it stays in memory, so alarms still go out.

use std::{collections::HashSet, mem::take, sync::MutexGuard};

use keykin_protocol::recovery::changes;

use super::queue::Queue;
use crate::account::{prelude::*, reading::Reading};
use crate::adapters::keys::Sealer;

/// The program that runs a watcher. Each has a memory of its own, so that neither swallows the other's events.
#[derive(Clone, Copy, PartialEq)]
pub enum Host {
    App,
    CommandLine,
}

impl Host {
    /// The host's records are stored under this name, so it never changes.
    pub fn name(self) -> &'static str {
        match self {
            Self::App => "window",
            Self::CommandLine => "command",
        }
    }
}

pub struct Memory<'a> {
    context: &'a Context,
    pub host: Host,
    /// A watcher with no key keeps only public facts.
    pub keyless: bool,
    pub queue: Queue,
    seen: Mutex<Seen>,
    /// Saves run one at a time, so that an older save cannot overwrite a newer one.
    saving: Mutex<()>,
}

#[derive(Default)]
pub struct Seen {
    known: HashMap<AccountId, Arc<Watched>>,
    /// New mail is judged against these, the latest reading of each account.
    pub readings: HashMap<AccountId, Reading>,
    /// This run has already announced these accounts' standing alarms.
    pub restated: HashSet<AccountId>,
    unsaved: HashSet<AccountId>,
    /// A recovery ended on these accounts. If a reorganisation brings it back, that is a new alarm.
    recovery_ended: HashSet<AccountId>,
}

impl Seen {
    pub fn watched(&self, account: AccountId) -> Option<&Watched> {
        self.known.get(&account).map(Arc::as_ref)
    }

    pub fn note(&mut self, watched: Watched) {
        let before = self.watched(watched.account).and_then(|before| before.state.as_ref());
        if before.zip(watched.state.as_ref()).is_some_and(|(before, now)| changes::has_any_ended(before, now)) {
            self.recovery_ended.insert(watched.account);
        }
        self.unsaved.insert(watched.account);
        self.known.insert(watched.account, watched.into());
    }
}

impl<'a> Memory<'a> {
    pub fn new(context: &'a Context, host: Host) -> Self {
        let (queue, seen, saving) = Default::default();
        Self { context, host, keyless: false, queue, seen, saving }
    }

    /// Never wait for the network or the database's write lock while holding this: every alarm passes through here.
    pub fn seen(&self) -> MutexGuard<'_, Seen> {
        lock(&self.seen)
    }

    fn sealer(&self) -> Result<Sealer> {
        Ok(if self.keyless { Sealer::public() } else { self.context.keys()?.sealer() })
    }

    pub fn read_records<T>(&self, work: impl FnOnce(&Records<'_>) -> Result<T>) -> Result<T> {
        self.context.store.read_records(&self.sealer()?, work)
    }

    /// Reads from the store what earlier runs knew.
    pub fn recall(&self, accounts: &[AccountId]) -> Result<()> {
        let seen = self.seen();
        let unknown: Vec<&AccountId> = accounts.iter().filter(|account| !seen.known.contains_key(account)).collect();
        drop(seen);
        let stored: Vec<Watched> = self.read_records(|records| {
            self.queue
                .load(|| Ok(records.get::<Undelivered>(self.host.name())?.map(|it| it.events).unwrap_or_default()))?;
            let keys = unknown.iter().map(|account| Watched::key_of(self.host.name(), **account));
            keys.filter_map(|key| records.get(&key).transpose()).collect()
        })?;
        let mut seen = self.seen();
        stored.into_iter().for_each(|watched| _ = seen.known.entry(watched.account).or_insert(watched.into()));
        Ok(())
    }

    /// This is one transaction, so that no event is remembered as announced without being queued for its channels.
    pub fn save(&self) -> Result<()> {
        let (_one_at_a_time, mut seen) = (lock(&self.saving), self.seen());
        let watched: Vec<Arc<Watched>> = take(&mut seen.unsaved).iter().map(|it| seen.known[it].clone()).collect();
        let recovery_ended = take(&mut seen.recovery_ended);
        let queue = self.queue.take_unsaved().map(|events| Undelivered { watcher: self.host.name().into(), events });
        drop(seen);
        if watched.is_empty() && queue.is_none() {
            return Ok(());
        }
        let write = |records: &Records<'_>| {
            watched.iter().try_for_each(|watched| records.put(&**watched))?;
            recovery_ended.iter().try_for_each(|account| records.remove::<Acknowledged>(&account.to_string()))?;
            queue.iter().try_for_each(|queue| records.put(queue))
        };
        self.sealer().and_then(|sealer| self.context.store.records(&sealer, write)).inspect_err(|_| {
            let mut seen = self.seen();
            seen.unsaved.extend(watched.iter().map(|watched| watched.account));
            seen.recovery_ended.extend(&recovery_ended);
            self.queue.mark_unsaved();
        })
    }
}
