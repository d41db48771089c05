//! What a watcher has seen, told and yet to deliver. If the disk is full it is kept here, so alarms still go out.

use std::collections::HashMap;

use alloy_primitives::B256;
use keykin_api::Event;
use keykin_protocol::account::AccountId;

use crate::{
    Engine,
    fault::Result,
    keys::Sealer,
    store::{Records, Undelivered, Watched},
};

pub struct Memory<'a> {
    engine: &'a Engine,
    pub name: &'static str,
    /// A watcher with no key keeps only public facts.
    pub keyless: bool,
    unsaved: HashMap<AccountId, Watched>,
    /// Each with a hash of its outlet's address. Read from the store at first use.
    queue: Option<Vec<(B256, Event)>>,
    queue_is_saved: bool,
}

impl<'a> Memory<'a> {
    pub fn new(engine: &'a Engine, name: &'static str) -> Self {
        Self { engine, name, keyless: false, unsaved: HashMap::new(), queue: None, queue_is_saved: true }
    }

    pub fn records<T>(&self, work: impl FnOnce(&Records<'_>) -> Result<T>) -> Result<T> {
        if self.keyless { self.engine.store.records(&Sealer::public(), work) } else { self.engine.records(work) }
    }

    pub fn watched(&self, records: &Records<'_>, account: AccountId) -> Result<Option<Watched>> {
        self.unsaved
            .get(&account)
            .map_or_else(|| records.get(&Watched::key_of(self.name, account)), |watched| Ok(Some(watched.clone())))
    }

    pub fn note(&mut self, watched: Watched) {
        self.unsaved.insert(watched.account, watched);
    }

    pub fn change_queue<T>(&mut self, change: impl FnOnce(&mut Vec<(B256, Event)>) -> T) -> Result<T> {
        let stored = || {
            Ok(self
                .records(|records| records.get::<Undelivered>(self.name))?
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
            self.unsaved.values().try_for_each(|watched| records.put(watched))?;
            self.queue
                .iter()
                .try_for_each(|events| records.put(&Undelivered { watcher: self.name.into(), events: events.clone() }))
        })?;
        self.unsaved.clear();
        self.queue_is_saved = true;
        Ok(())
    }
}
