//! What a watcher has seen, told and yet to deliver. If the disk is full it is kept here, so alarms still go out.

use std::collections::{HashMap, HashSet};

use alloy_primitives::B256;
use keykin_api::Event;
use keykin_protocol::{account::AccountId, changes};

use crate::{
    Engine,
    fault::Result,
    keys::Sealer,
    store::{Acknowledged, Records, Undelivered, Watched},
};

pub struct Memory<'a> {
    engine: &'a Engine,
    pub name: &'static str,
    /// A watcher with no key keeps only public facts.
    pub keyless: bool,
    known: HashMap<AccountId, Watched>,
    unsaved: HashSet<AccountId>,
    /// Accounts on which a recovery ended. If a reorganisation brings it back, that is a new alarm.
    calmed: HashSet<AccountId>,
    /// Each with a hash of its outlet's address. Read from the store at first use.
    queue: Option<Vec<(B256, Event)>>,
    queue_is_saved: bool,
}

impl<'a> Memory<'a> {
    pub fn new(engine: &'a Engine, name: &'static str) -> Self {
        Self {
            engine,
            name,
            keyless: false,
            known: HashMap::new(),
            unsaved: HashSet::new(),
            calmed: HashSet::new(),
            queue: None,
            queue_is_saved: true,
        }
    }

    pub fn records<T>(&self, work: impl FnOnce(&Records<'_>) -> Result<T>) -> Result<T> {
        if self.keyless { self.engine.store.records(&Sealer::public(), work) } else { self.engine.records(work) }
    }

    pub fn read_records<T>(&self, work: impl FnOnce(&Records<'_>) -> Result<T>) -> Result<T> {
        let sealer = if self.keyless { Sealer::public() } else { self.engine.keys()?.sealer() };
        self.engine.store.read_records(&sealer, work)
    }

    /// Reads from the store what earlier runs knew.
    pub fn recall(&mut self, accounts: &[AccountId]) -> Result<()> {
        let stored: Vec<Watched> = self.read_records(|records| {
            let unknown = accounts.iter().copied().filter(|account| !self.known.contains_key(account));
            unknown.filter_map(|account| records.get(&Watched::key_of(self.name, account)).transpose()).collect()
        })?;
        self.known.extend(stored.into_iter().map(|watched| (watched.account, watched)));
        Ok(())
    }

    pub fn watched(&self, account: AccountId) -> Option<&Watched> {
        self.known.get(&account)
    }

    pub fn note(&mut self, watched: Watched) {
        let before = self.watched(watched.account).and_then(|before| before.state.as_ref());
        if before.zip(watched.state.as_ref()).is_some_and(|(before, now)| changes::has_any_ended(before, now)) {
            self.calmed.insert(watched.account);
        }
        self.unsaved.insert(watched.account);
        self.known.insert(watched.account, watched);
    }

    pub fn change_queue<T>(&mut self, change: impl FnOnce(&mut Vec<(B256, Event)>) -> T) -> Result<T> {
        let stored = || {
            Ok(self
                .read_records(|records| records.get::<Undelivered>(self.name))?
                .map(|stored| stored.events)
                .unwrap_or_default())
        };
        let before: Vec<_> = self.queue.clone().map_or_else(stored, Result::Ok)?;
        let queue = self.queue.insert(before.clone());
        let value = change(queue);
        self.queue_is_saved &= *queue == before;
        Ok(value)
    }

    /// One transaction, so that no event is remembered as told without being queued for its outlets.
    pub fn save(&mut self) -> Result<()> {
        if self.unsaved.is_empty() && self.queue_is_saved {
            return Ok(());
        }
        self.records(|records| {
            self.unsaved.iter().try_for_each(|account| records.put(&self.known[account]))?;
            self.calmed.iter().try_for_each(|account| records.remove::<Acknowledged>(&account.to_string()))?;
            self.queue
                .iter()
                .try_for_each(|events| records.put(&Undelivered { watcher: self.name.into(), events: events.clone() }))
        })?;
        self.unsaved.clear();
        self.calmed.clear();
        self.queue_is_saved = true;
        Ok(())
    }
}
