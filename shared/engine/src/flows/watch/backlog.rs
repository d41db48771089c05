//! The events that wait for one channel, the most urgent first.

use keykin_api::{Event, EventKind};

use crate::base::prelude::*;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Rank {
    /// The channel has not yet been told of this danger.
    Alarm,
    /// An alarm's repeat, or a long failure to check. The latter is here since an outage raises one for every account.
    Reminder,
    News,
    /// This is a passing failure to check.
    Noise,
}

impl Rank {
    pub fn of(event: &Event, is_repeat: bool) -> Self {
        let is_about_an_outage = event.event == EventKind::UncheckedTooLong && !event.account.is_empty();
        match event.alarm {
            true if is_repeat || is_about_an_outage => Self::Reminder,
            true => Self::Alarm,
            false if event.event == EventKind::CouldNotCheck => Self::Noise,
            false => Self::News,
        }
    }
}

/// An event's rank, and then its order of arrival.
pub type Position = (Rank, u64);

/// How many events may wait. Noise is counted apart, so it can push out nothing else.
#[derive(Clone, Copy)]
pub struct Capacity {
    pub noise: usize,
    pub others: usize,
}

#[derive(Default)]
pub struct Backlog {
    waiting: BTreeMap<Position, Event>,
    arrivals: u64,
}

/// Repeats of an alarm or a failure to check share this key. Other events have no key, so none replaces another.
fn copy_key(event: &Event) -> Option<String> {
    let Event { event: kind, account, chain_id, alarm, alarm_id, .. } = event;
    (*alarm || *kind == EventKind::CouldNotCheck).then(|| format!("{kind:?}/{chain_id}/{account}/{alarm_id}"))
}

impl Backlog {
    /// An event takes the place of its earlier copy.
    pub fn add(&mut self, events: impl IntoIterator<Item = (Rank, Event)>, capacity: Capacity) {
        let mut copies: HashMap<String, Position> =
            self.iter().filter_map(|(position, event)| Some((copy_key(event)?, position))).collect();
        for (rank, event) in events {
            let copy_key = copy_key(&event);
            let earlier = copy_key.as_ref().and_then(|copy_key| copies.remove(copy_key));
            earlier.inspect(|earlier| _ = self.waiting.remove(earlier));
            self.arrivals += 1;
            let position = (earlier.map_or(rank, |earlier| earlier.0.min(rank)), self.arrivals);
            copies.extend(copy_key.map(|copy_key| (copy_key, position)));
            self.waiting.insert(position, event);
        }
        self.trim(capacity);
    }

    fn trim(&mut self, capacity: Capacity) {
        let (noise, mut others): (Vec<Position>, Vec<Position>) =
            self.waiting.keys().partition(|(rank, _)| *rank == Rank::Noise);
        others.sort_by_key(|position| (self.waiting[position].alarm, std::cmp::Reverse(position.0)));
        for (positions, most) in [(noise, capacity.noise), (others, capacity.others)] {
            positions[..positions.len().saturating_sub(most)]
                .iter()
                .for_each(|position| _ = self.waiting.remove(position));
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (Position, &Event)> {
        self.waiting.iter().map(|(position, event)| (*position, event))
    }

    pub fn remove(&mut self, position: Position) {
        self.waiting.remove(&position);
    }

    pub fn pop(&mut self) -> Option<Event> {
        self.waiting.pop_first().map(|(_, event)| event)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ranked(event: EventKind, account: usize, alarm_id: &str) -> (Rank, Event) {
        let (account, alarm) = (account.to_string(), !alarm_id.is_empty());
        let event = Event { event, account, alarm, alarm_id: alarm_id.into(), ..Event::default() };
        (Rank::of(&event, false), event)
    }

    #[test]
    fn an_outage_pushes_out_no_change_and_an_alarm_goes_ahead_of_it() {
        let (mut backlog, capacity) = (Backlog::default(), Capacity { noise: 10, others: 4 });
        backlog
            .add([ranked(EventKind::GuardiansChanged, 0, ""), ranked(EventKind::UncheckedTooLong, 0, "a")], capacity);
        backlog.add((0..2000).map(|account| ranked(EventKind::CouldNotCheck, account, "")), capacity);
        backlog.add(["b", "c", "b"].map(|id| ranked(EventKind::RecoveryPending, 0, id)), capacity);
        let order: Vec<Event> = std::iter::from_fn(|| backlog.pop()).collect();
        assert_eq!(order[..3].iter().map(|event| &event.alarm_id[..]).collect::<Vec<_>>(), ["c", "b", "a"]);
        assert_eq!((order[3].event, order.len()), (EventKind::GuardiansChanged, 14));
    }
}
