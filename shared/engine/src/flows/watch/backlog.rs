//! The events that wait for one channel, the most urgent first.

use std::collections::{BTreeMap, HashMap};

use keykin_api::{Event, EventKind};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Rank {
    /// A danger that this channel has not been told of.
    Alarm,
    /// An alarm's repeat, or a long failure to check, of which an outage makes one for every account.
    Reminder,
    News,
    /// A passing failure to check.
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

/// An event's rank, and then its turn.
pub type Place = (Rank, u64);

/// How many events may wait. Noise is counted apart, so it can push out nothing else.
#[derive(Clone, Copy)]
pub struct Room {
    pub noise: usize,
    pub others: usize,
}

#[derive(Default)]
pub struct Backlog {
    waiting: BTreeMap<Place, Event>,
    turns: u64,
}

/// What an event shares with its earlier copies. A change has no copies: each one is told.
fn subject(event: &Event) -> Option<String> {
    let Event { event: kind, account, chain_id, alarm, alarm_id, .. } = event;
    (*alarm || *kind == EventKind::CouldNotCheck).then(|| format!("{kind:?}/{chain_id}/{account}/{alarm_id}"))
}

impl Backlog {
    /// An event takes the place of its earlier copy.
    pub fn add(&mut self, events: impl IntoIterator<Item = (Rank, Event)>, room: Room) {
        let mut copies: HashMap<String, Place> =
            self.iter().filter_map(|(place, event)| Some((subject(event)?, place))).collect();
        for (rank, event) in events {
            let subject = subject(&event);
            let earlier = subject.as_ref().and_then(|subject| copies.remove(subject));
            earlier.inspect(|earlier| _ = self.waiting.remove(earlier));
            self.turns += 1;
            let place = (earlier.map_or(rank, |earlier| earlier.0.min(rank)), self.turns);
            copies.extend(subject.map(|subject| (subject, place)));
            self.waiting.insert(place, event);
        }
        self.trim(room);
    }

    fn trim(&mut self, room: Room) {
        let (noise, mut others): (Vec<Place>, Vec<Place>) =
            self.waiting.keys().partition(|(rank, _)| *rank == Rank::Noise);
        others.sort_by_key(|place| (self.waiting[place].alarm, std::cmp::Reverse(place.0)));
        for (places, most) in [(noise, room.noise), (others, room.others)] {
            places[..places.len().saturating_sub(most)].iter().for_each(|place| _ = self.waiting.remove(place));
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (Place, &Event)> {
        self.waiting.iter().map(|(place, event)| (*place, event))
    }

    pub fn remove(&mut self, place: Place) {
        self.waiting.remove(&place);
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
        let (mut backlog, room) = (Backlog::default(), Room { noise: 10, others: 4 });
        backlog.add([ranked(EventKind::GuardiansChanged, 0, ""), ranked(EventKind::UncheckedTooLong, 0, "a")], room);
        backlog.add((0..2000).map(|account| ranked(EventKind::CouldNotCheck, account, "")), room);
        backlog.add(["b", "c", "b"].map(|id| ranked(EventKind::RecoveryPending, 0, id)), room);
        let order: Vec<Event> = std::iter::from_fn(|| backlog.pop()).collect();
        assert_eq!(order[..3].iter().map(|event| &event.alarm_id[..]).collect::<Vec<_>>(), ["c", "b", "a"]);
        assert_eq!((order[3].event, order.len()), (EventKind::GuardiansChanged, 14));
    }
}
