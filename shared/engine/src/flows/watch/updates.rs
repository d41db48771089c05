//! A running watcher's updates for its caller. They are queued here, so a slow or stuck caller holds up nothing.

use std::sync::{Condvar, PoisonError};

use keykin_api::{Error, Event, EventKind};

use super::backlog::{Backlog, Capacity, Rank};
use crate::base::prelude::*;

/// Noise needs no limit: an account has at most one failure to check, and one repeat of each alarm, waiting.
const CAPACITY: Capacity = Capacity { noise: usize::MAX, others: 100_000 };

#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Update {
    Event(Event),
    /// A network was read, or the trouble changed. `trouble` is as in [`crate::Round`].
    Checked {
        accounts: usize,
        trouble: Option<Error>,
    },
    /// Nothing can be watched, as with a locked key or damaged data. It is tried again.
    Failed(Error),
    /// Mail was handled after a command or a letter woke the watcher, so views may have changed.
    Mail,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Occasion {
    First,
    Repeat,
    /// An earlier run told the channels. Only this run's caller hears the event.
    Restated,
}

pub type Announcements = Vec<(Event, Occasion)>;

#[derive(Default)]
pub struct Updates {
    waiting: Mutex<Waiting>,
    arrived: Condvar,
}

impl Updates {
    fn change(&self, change: impl FnOnce(&mut Waiting)) {
        change(&mut lock(&self.waiting));
        self.arrived.notify_all();
    }

    /// Alarms and changes keep their order, and go ahead of repeats and failures to check.
    pub fn add(&self, events: Announcements) {
        let ranked = events.into_iter().map(|(event, occasion)| {
            let can_wait = occasion == Occasion::Repeat || event.event == EventKind::CouldNotCheck;
            (if can_wait { Rank::Noise } else { Rank::News }, event)
        });
        self.change(|waiting| waiting.events.add(ranked, CAPACITY));
    }

    pub fn set_status(&self, status: Update) {
        self.change(|waiting| waiting.status = Some(status));
    }

    pub fn note_mail(&self) {
        self.change(|waiting| waiting.has_mail = true);
    }

    pub fn wait(&self) -> Update {
        let mut waiting = lock(&self.waiting);
        loop {
            if let Some(update) = waiting.events.pop().map(Update::Event).or_else(|| waiting.status.take()) {
                return update;
            }
            if std::mem::take(&mut waiting.has_mail) {
                return Update::Mail;
            }
            waiting = self.arrived.wait(waiting).unwrap_or_else(PoisonError::into_inner);
        }
    }
}

#[derive(Default)]
struct Waiting {
    events: Backlog,
    /// Only the latest status matters.
    status: Option<Update>,
    has_mail: bool,
}
