//! One relay in memory, which stands behind every relay address.

use nostr::prelude::{Event, Filter, Keys, Kind, MatchEventOptions};

use crate::adapters::relays::{Gap, Gaps, RelayTransport};
use crate::base::prelude::*;

/// It keeps every event, even one that a later posting replaces, and pushes none.
#[derive(Clone, Default)]
pub struct FakeRelay {
    events: Arc<Mutex<Vec<Event>>>,
    failure: Arc<Mutex<Option<Gap>>>,
}

impl FakeRelay {
    /// While it fails, it takes nothing and shows nothing.
    pub fn set_failure(&self, failure: Option<Gap>) {
        *lock(&self.failure) = failure;
    }

    pub fn postings(&self) -> usize {
        lock(&self.events).iter().filter(|event| event.kind == Kind::ApplicationSpecificData).count()
    }

    pub fn letters(&self) -> usize {
        lock(&self.events).iter().filter(|event| event.kind == Kind::GiftWrap).count()
    }
}

impl RelayTransport for FakeRelay {
    fn send(&self, events: &[(Option<Event>, Vec<String>)]) -> Vec<bool> {
        let take = |(event, urls): &(Option<Event>, Vec<String>)| {
            let taken = event.clone().filter(|_| !urls.is_empty() && lock(&self.failure).is_none());
            taken.map(|event| lock(&self.events).push(event)).is_some()
        };
        events.iter().map(take).collect()
    }

    fn query(&self, urls: &[String], filter: &Filter) -> (Vec<Event>, Gaps) {
        if let Some(gap) = *lock(&self.failure) {
            return (vec![], urls.iter().map(|url| (url.clone(), gap)).collect());
        }
        let is_wanted = |event: &&Event| filter.match_event(event, MatchEventOptions::new());
        (lock(&self.events).iter().rev().filter(is_wanted).cloned().collect(), vec![])
    }

    fn collect(&self, mailbox: &Keys, urls: &[String], _: bool) -> (Vec<Event>, Gaps) {
        self.query(urls, &Filter::new().kind(Kind::GiftWrap).pubkey(mailbox.public_key()))
    }

    fn take_news(&self) -> bool {
        false
    }

    fn arrived(&self, _: &Keys, _: &[String]) -> Vec<Event> {
        vec![]
    }

    /// `collect` gives every wrap again anyway.
    fn put_back(&self, _: &Keys, _: &[String], _: Vec<Event>) {}
}
