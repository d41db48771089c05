//! What a watcher has seen, told and yet to deliver. If it cannot be saved it is kept here, so alarms still go out.

use std::collections::{HashMap, HashSet};
use std::mem::take;
use std::sync::{Arc, Mutex, MutexGuard};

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
    /// Its records are stored under this name.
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
    /// One save at a time, so that an older one cannot land on a newer.
    saving: Mutex<()>,
}

#[derive(Default)]
pub struct Seen {
    known: HashMap<AccountId, Arc<Watched>>,
    /// The latest of each account, against which new mail is told.
    pub readings: HashMap<AccountId, Reading>,
    /// Accounts whose standing alarms this run has given.
    pub restated: HashSet<AccountId>,
    unsaved: HashSet<AccountId>,
    /// Accounts on which a recovery ended. If a reorganisation brings it back, that is a new alarm.
    calmed: HashSet<AccountId>,
}

impl Seen {
    pub fn watched(&self, account: AccountId) -> Option<&Watched> {
        self.known.get(&account).map(Arc::as_ref)
    }

    pub fn note(&mut self, watched: Watched) {
        let before = self.watched(watched.account).and_then(|before| before.state.as_ref());
        if before.zip(watched.state.as_ref()).is_some_and(|(before, now)| changes::has_any_ended(before, now)) {
            self.calmed.insert(watched.account);
        }
        self.unsaved.insert(watched.account);
        self.known.insert(watched.account, watched.into());
    }
}

impl<'a> Memory<'a> {
    pub fn new(context: &'a Context, host: Host) -> Self {
        Self {
            context,
            host,
            keyless: false,
            queue: Queue::default(),
            seen: Mutex::default(),
            saving: Mutex::default(),
        }
    }

    /// Keep the network and the database's write lock away from it: every alarm passes through here.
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
            unknown
                .iter()
                .filter_map(|account| records.get(&Watched::key_of(self.host.name(), **account)).transpose())
                .collect()
        })?;
        let mut seen = self.seen();
        stored.into_iter().for_each(|watched| _ = seen.known.entry(watched.account).or_insert(watched.into()));
        Ok(())
    }

    /// One transaction, so that no event is remembered as told without being queued for its outlets.
    pub fn save(&self) -> Result<()> {
        let (_one_at_a_time, mut seen) = (lock(&self.saving), self.seen());
        let watched: Vec<Arc<Watched>> = take(&mut seen.unsaved).iter().map(|it| seen.known[it].clone()).collect();
        let calmed = take(&mut seen.calmed);
        let queue = self.queue.take_unsaved().map(|events| Undelivered { watcher: self.host.name().into(), events });
        drop(seen);
        if watched.is_empty() && queue.is_none() {
            return Ok(());
        }
        let write = |records: &Records<'_>| {
            watched.iter().try_for_each(|watched| records.put(&**watched))?;
            calmed.iter().try_for_each(|account| records.remove::<Acknowledged>(&account.to_string()))?;
            queue.iter().try_for_each(|queue| records.put(queue))
        };
        self.sealer().and_then(|sealer| self.context.store.records(&sealer, write)).inspect_err(|_| {
            let mut seen = self.seen();
            seen.unsaved.extend(watched.iter().map(|watched| watched.account));
            seen.calmed.extend(&calmed);
            self.queue.mark_unsaved();
        })
    }
}
