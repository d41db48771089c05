//! What each outlet has yet to take. Several threads deliver from it at once, and none holds it while sending.

use std::collections::{HashMap, HashSet};
use std::sync::Mutex;

use keykin_api::Event;

use super::backlog::{Backlog, Place, Rank, Room};
use super::channels::AlertChannel;
use crate::{adapters::http::Http, base::prelude::*};

const ROOM: Room = Room { noise: 1000, others: 20_000 };
/// In one pass, for one outlet.
const MAX_REFUSALS: usize = 10;

#[derive(Default)]
pub struct Queue(Mutex<Contents>);

#[derive(Default)]
struct Contents {
    /// By a hash of the outlet's address.
    backlogs: HashMap<B256, Backlog>,
    in_flight: HashSet<(B256, Place)>,
    is_loaded: bool,
    is_changed: bool,
}

/// An event on its way. It is offered again if its sender fails or panics.
struct InFlight<'a>(&'a Queue, (B256, Place));

impl Drop for InFlight<'_> {
    fn drop(&mut self) {
        lock(&self.0.0).in_flight.remove(&self.1);
    }
}

impl Queue {
    /// Takes in, once, what an earlier run left.
    pub fn load(&self, stored: impl FnOnce() -> Result<Vec<(B256, Event)>>) -> Result<()> {
        if lock(&self.0).is_loaded {
            return Ok(());
        }
        let mut by_outlet: HashMap<B256, Vec<(Rank, Event)>> = HashMap::new();
        for (outlet, event) in stored()? {
            by_outlet.entry(outlet).or_default().push((Rank::of(&event, false), event));
        }
        let mut contents = lock(&self.0);
        by_outlet
            .into_iter()
            .for_each(|(outlet, events)| contents.backlogs.entry(outlet).or_default().add(events, ROOM));
        contents.is_loaded = true;
        Ok(())
    }

    /// All of it, if it changed since this was last asked. Never before it is loaded, which would erase the stored.
    pub fn take_unsaved(&self) -> Option<Vec<(B256, Event)>> {
        let mut contents = lock(&self.0);
        let is_due = contents.is_loaded && std::mem::take(&mut contents.is_changed);
        let all = contents.backlogs.iter().flat_map(|(id, backlog)| backlog.iter().map(|(_, it)| (*id, it.clone())));
        is_due.then(|| all.collect())
    }

    pub fn mark_unsaved(&self) {
        lock(&self.0).is_changed = true;
    }

    pub fn add(&self, outlets: &[AlertChannel], events: &[(Rank, &Event)]) {
        let mut contents = lock(&self.0);
        for outlet in outlets.iter().filter(|outlet| events.iter().any(|(_, event)| outlet.wants(event))) {
            let wanted = events.iter().filter(|(_, event)| outlet.wants(event));
            let backlog = contents.backlogs.entry(outlet.id()).or_default();
            backlog.add(wanted.map(|(rank, event)| (*rank, (*event).clone())), ROOM);
            contents.is_changed = true;
        }
    }

    /// Whether the outlet is being sent something that a new alarm should not wait for.
    pub fn is_busy_with_less(&self, outlet: &AlertChannel) -> bool {
        let id = outlet.id();
        lock(&self.0).in_flight.iter().any(|(other, (rank, _))| *other == id && *rank > Rank::Alarm)
    }

    fn take(&self, id: B256, is_wanted: impl Fn(Place) -> bool) -> Option<(InFlight<'_>, Event)> {
        let mut contents = lock(&self.0);
        let is_next = |(place, _): &(Place, &Event)| is_wanted(*place) && !contents.in_flight.contains(&(id, *place));
        let (place, event) = contents.backlogs.get(&id)?.iter().find(is_next)?;
        let event = event.clone();
        contents.in_flight.insert((id, place));
        Some((InFlight(self, (id, place)), event))
    }

    /// Sends events of the wanted ranks, and gives why some are left. One that is refused does not block the next.
    pub fn deliver(&self, http: &dyn Http, outlet: &AlertChannel, is_wanted: impl Fn(Rank) -> bool) -> Option<Fault> {
        let (id, mut refused, mut trouble) = (outlet.id(), Vec::new(), None);
        while let Some((sending, event)) = self.take(id, |place| is_wanted(place.0) && !refused.contains(&place)) {
            let (_, place) = sending.1;
            match outlet.send(http, &event) {
                Ok(()) => {
                    let mut contents = lock(&self.0);
                    contents.backlogs.entry(id).or_default().remove(place);
                    contents.is_changed = true;
                }
                Err(fault) if fault.code() == ErrorCode::Undelivered && refused.len() + 1 < MAX_REFUSALS => {
                    refused.push(place);
                    trouble = Some(fault);
                }
                Err(fault) => return Some(fault),
            }
        }
        trouble
    }
}
