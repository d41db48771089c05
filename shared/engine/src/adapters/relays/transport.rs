//! The relay transport, which is a port. It carries signed events, and knows nothing of what is inside them.

use keykin_log::loggable_enum;
use nostr::prelude::*;

/// Why a relay may hold something that was not read.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Gap {
    Silent,
    Refused,
    /// There was too much for one round.
    Unfinished,
    /// Some events cannot be reached by paging, which goes by whole seconds.
    Buried,
}

/// The relays that may hold more than was read, and why.
pub type Gaps = Vec<(String, Gap)>;

pub fn wraps_for(mailbox: PublicKey) -> Filter {
    Filter::new().kind(Kind::GiftWrap).pubkey(mailbox)
}

loggable_enum!(Gap { Silent, Refused, Unfinished, Buried });

/// A transport calls this when a relay pushes a wrap.
pub type OnArrival = Box<dyn Fn() + Send + Sync>;

/// A transport is started only when mail is first used, since it may need a thread.
pub type StartTransport = dyn Fn(OnArrival) -> std::io::Result<Box<dyn RelayTransport>> + Send + Sync;

pub trait RelayTransport: Send + Sync {
    /// Gives, for each event, whether any of its relays took it. No relay waits for another.
    fn send(&self, events: &[(Option<Event>, Vec<String>)]) -> Vec<bool>;

    /// Asks under a throwaway key. Gives each event once, the newest first.
    fn query(&self, urls: &[String], filter: &Filter) -> (Vec<Event>, Gaps);

    /// Gives a mailbox's wraps, and subscribes to new ones. Unless `everything`, relays already read are skipped.
    fn collect(&self, mailbox: &Keys, urls: &[String], everything: bool) -> (Vec<Event>, Gaps);

    /// Whether any relay has pushed a wrap since this was last asked.
    fn take_news(&self) -> bool;

    /// Takes the wraps that relays have pushed for a mailbox, and waits for no relay.
    fn arrived(&self, mailbox: &Keys, urls: &[String]) -> Vec<Event>;

    /// Makes these wraps arrive again, without counting them as news.
    fn put_back(&self, mailbox: &Keys, urls: &[String], wraps: Vec<Event>);
}
