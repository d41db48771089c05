//! Events about the watcher itself.

use keykin_api::{Event, EventKind as Kind};

use crate::base::prelude::*;

pub fn test(now: u64) -> Event {
    let (title, message) = (say!("event-test"), say!("event-test-detail"));
    Event { event: Kind::Test, alarm: true, title, message, time: now, next: Next::Home, ..Event::default() }
}

pub fn broken(error: &keykin_api::Error, now: u64) -> Event {
    let (title, message) = (say!("event-watcher-stopped"), error.message.clone());
    Event { event: Kind::UncheckedTooLong, title, message, ..test(now) }
}

pub fn restarted(now: u64) -> Event {
    let (title, message) = (say!("event-watcher-restarted"), say!("event-watcher-restarted-detail"));
    Event { event: Kind::WatcherRestarted, title, message, ..test(now) }
}

/// This is no alarm, since one relay of several is often down, and the chain is still watched.
pub fn mail_unread(problem: &str, seconds: u64, now: u64) -> Event {
    let message = say!("event-mail-unread-detail", time = spoken_duration(seconds), problem);
    Event { event: Kind::MailUnread, alarm: false, title: say!("event-mail-unread"), message, ..test(now) }
}

pub fn email_blocked(error: &keykin_api::Error, now: u64) -> Event {
    let message = say!("event-email-blocked-detail", problem = error.message);
    Event { event: Kind::EmailBlocked, alarm: false, title: say!("event-email-blocked"), message, ..test(now) }
}
