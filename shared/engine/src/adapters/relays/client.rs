//! Letters and postings, as the rest of the engine sees them, over any transport.

use alloy_primitives::hex;
use nostr::{Filter, Keys, Kind};

use super::envelope::{self, Item, Letter, Secret, Wrap, event_for, keys};
use super::transport::{Gaps, RelayTransport, wraps_for};
use crate::base::prelude::*;

pub struct Relays {
    pub transport: Box<dyn RelayTransport>,
    pub clock: Arc<dyn Clock>,
}

/// A relay is logged by its place, since its address may hold a token. `urls` must begin with the network's own.
fn log_gaps(urls: &[String], gaps: &Gaps) {
    for (url, gap) in gaps {
        warn!(
            "A relay was not read to its end.",
            place = urls.iter().position(|it| it == url).map(|at| at + 1),
            gap = *gap
        );
    }
}

impl Relays {
    /// Gives, for each item, whether any of its relays took it.
    pub fn send(&self, items: Vec<(Item, Vec<String>)>) -> Vec<bool> {
        let _span = span!("relays", action = "send");
        let events = Vec::from_iter(items.into_iter().map(|(item, urls)| (event_for(item, self.clock.now()), urls)));
        let taken = self.transport.send(&events);
        match taken.iter().filter(|is_taken| !**is_taken).count() {
            0 => debug!("The relays took all that was sent.", count = taken.len()),
            count => warn!("No relay took some of what was sent.", count),
        }
        taken
    }

    /// Tests the relays by asking for a random mailbox, so that they learn of no account.
    pub fn probe(&self, urls: &[String]) -> Gaps {
        let _span = span!("relays", action = "probe");
        let (_, gaps) = self.transport.query(urls, &wraps_for(Keys::generate().public_key()));
        log_gaps(urls, &gaps);
        gaps
    }

    /// Gives the postings in these slots or, with a poster named, all of theirs. `None` if no relay answered.
    pub fn look_up(&self, urls: &[String], slots: &[B256], poster: Option<&Secret>) -> Option<(Vec<Vec<u8>>, Gaps)> {
        let _span = span!("relays", action = "look up");
        let filter = Filter::new().kind(Kind::ApplicationSpecificData);
        let filter = match poster {
            Some(poster) => filter.author(keys(poster)?.public_key()),
            None => filter.identifiers(slots.iter().map(hex::encode)),
        };
        let (events, gaps) = self.transport.query(urls, &filter);
        // No place is logged, since `urls` includes relays that are not in the network's list.
        gaps.iter().for_each(|(_, gap)| warn!("A relay was not read to its end.", gap = *gap));
        (gaps.len() < urls.len() || !events.is_empty())
            .then(|| (events.iter().filter_map(|event| hex::decode(&event.content).ok()).collect(), gaps))
    }

    /// Gives a mailbox's wraps, and the relays that have not shown them all.
    pub fn collect(&self, mailbox: &Secret, urls: &[String], everything: bool) -> (Vec<Wrap>, Gaps) {
        let _span = span!("relays", action = "collect");
        let (events, gaps) =
            keys(mailbox).map(|keys| self.transport.collect(&keys, urls, everything)).unwrap_or_default();
        log_gaps(urls, &gaps);
        (events.into_iter().map(Wrap::of).collect(), gaps)
    }

    pub fn arrived(&self, mailbox: &Secret, urls: &[String]) -> Vec<Wrap> {
        keys(mailbox).iter().flat_map(|keys| self.transport.arrived(keys, urls)).map(Wrap::of).collect()
    }

    /// The next round of mail gets these wraps again, but they do not make that round start sooner.
    pub fn put_back(&self, mailbox: &Secret, urls: &[String], wraps: Vec<Wrap>) {
        if let Some(keys) = keys(mailbox) {
            self.transport.put_back(&keys, urls, wraps.into_iter().map(|wrap| wrap.event).collect());
        }
    }

    pub fn open(&self, mailbox: &Secret, wrap: &Wrap) -> Option<Letter> {
        match envelope::open(mailbox, wrap) {
            Some((letter, expires_at)) if self.clock.now() < expires_at => return Some(letter),
            // Relays keep old wraps, and serve them again after every restart.
            Some(_) => debug!("A letter was dropped.", reason = "Expired"),
            None => warn!("A letter was dropped.", reason = "Unsound"),
        }
        None
    }
}
