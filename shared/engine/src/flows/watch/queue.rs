//! Each alert channel's undelivered events. Several threads deliver at once, and none holds the lock while sending.

use std::collections::HashSet;

use keykin_api::Event;

use super::backlog::{Backlog, Capacity, Position, Rank};
use super::channels::AlertChannel;
use crate::{account::context::Context, base::prelude::*};

const CAPACITY: Capacity = Capacity { noise: 1000, others: 20_000 };
/// One pass over a channel's events ends after this many refusals.
const MAX_REFUSALS: usize = 10;

#[derive(Default)]
pub struct Queue(Mutex<Contents>);

#[derive(Default)]
struct Contents {
    /// The key is a hash of the channel's address.
    backlogs: HashMap<B256, Backlog>,
    in_flight: HashSet<(B256, Position)>,
    is_loaded: bool,
    is_changed: bool,
}

/// An event on its way. It is offered again if its sender fails or panics.
struct InFlight<'a>(&'a Queue, (B256, Position));

impl Drop for InFlight<'_> {
    fn drop(&mut self) {
        lock(&self.0.0).in_flight.remove(&self.1);
    }
}

impl Queue {
    /// Loads, once, what an earlier run left.
    pub fn load(&self, stored: impl FnOnce() -> Result<Vec<(B256, Event)>>) -> Result<()> {
        if lock(&self.0).is_loaded {
            return Ok(());
        }
        let mut by_channel: HashMap<B256, Vec<(Rank, Event)>> = HashMap::new();
        for (channel, event) in stored()? {
            by_channel.entry(channel).or_default().push((Rank::of(&event, false), event));
        }
        let mut contents = lock(&self.0);
        by_channel
            .into_iter()
            .for_each(|(channel, events)| contents.backlogs.entry(channel).or_default().add(events, CAPACITY));
        contents.is_loaded = true;
        Ok(())
    }

    /// Returns the whole queue if it has changed, but never before it is loaded: saving it would erase what is stored.
    pub fn take_unsaved(&self) -> Option<Vec<(B256, Event)>> {
        let mut contents = lock(&self.0);
        let is_due = contents.is_loaded && std::mem::take(&mut contents.is_changed);
        let all = contents.backlogs.iter().flat_map(|(id, backlog)| backlog.iter().map(|(_, it)| (*id, it.clone())));
        is_due.then(|| all.collect())
    }

    pub fn mark_unsaved(&self) {
        lock(&self.0).is_changed = true;
    }

    pub fn add(&self, channels: &[AlertChannel], events: &[(Rank, &Event)]) {
        let mut contents = lock(&self.0);
        for channel in channels.iter().filter(|channel| events.iter().any(|(_, event)| channel.wants(event))) {
            let wanted = events.iter().filter(|(_, event)| channel.wants(event));
            let backlog = contents.backlogs.entry(channel.id()).or_default();
            backlog.add(wanted.map(|(rank, event)| (*rank, (*event).clone())), CAPACITY);
            contents.is_changed = true;
        }
    }

    /// Whether the channel is busy with a less urgent event, which a new alarm should not wait for.
    pub fn is_busy_with_less(&self, channel: &AlertChannel) -> bool {
        let id = channel.id();
        lock(&self.0).in_flight.iter().any(|(other, (rank, _))| *other == id && *rank > Rank::Alarm)
    }

    fn take(&self, id: B256, is_wanted: impl Fn(Position) -> bool) -> Option<(InFlight<'_>, Event)> {
        let mut contents = lock(&self.0);
        let is_next =
            |(position, _): &(Position, &Event)| is_wanted(*position) && !contents.in_flight.contains(&(id, *position));
        let (position, event) = contents.backlogs.get(&id)?.iter().find(is_next)?;
        let event = event.clone();
        contents.in_flight.insert((id, position));
        Some((InFlight(self, (id, position)), event))
    }

    /// Sends events of the wanted ranks, and returns the last failure, if any. Only a rate limit or an outage
    /// keeps the next event from being tried.
    pub fn deliver(
        &self,
        context: &Context,
        channel: &AlertChannel,
        is_wanted: impl Fn(Rank) -> bool,
    ) -> Option<Fault> {
        let (id, mut refused, mut trouble) = (channel.id(), Vec::new(), None);
        while let Some((sending, event)) =
            self.take(id, |position| is_wanted(position.0) && !refused.contains(&position))
        {
            let (_, position) = sending.1;
            match channel.send(context, &event, position.0) {
                Ok(()) => {
                    let mut contents = lock(&self.0);
                    contents.backlogs.entry(id).or_default().remove(position);
                    contents.is_changed = true;
                }
                Err(fault) if fault.is_rate_limit => return Some(fault),
                Err(fault) if fault.code() == ErrorCode::Undelivered && refused.len() + 1 < MAX_REFUSALS => {
                    refused.push(position);
                    trouble = Some(fault);
                }
                Err(fault) => return Some(fault),
            }
        }
        trouble
    }
}
