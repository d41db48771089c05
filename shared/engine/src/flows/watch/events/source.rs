//! One account as a source of events, with the roles that this device has for it.

use keykin_api::{Event, EventKind as Kind, Succession};

use crate::account::claims;
use crate::account::present;
use crate::account::{prelude::*, present::checksummed};

/// Events that stand now, each under a key that changes when it should be announced anew. The keys are stored.
pub type KeyedEvents = Vec<(String, Event)>;

pub struct EventSource<'a> {
    pub records: &'a Records<'a>,
    pub account: AccountId,
    /// This is the device's owner address, or `None` for a watcher with no key.
    pub device: Option<Address>,
    /// This is what a watched list calls the account, or else empty.
    pub name: &'a str,
    pub held: Option<Held>,
    pub guarded: Option<Guarded>,
    pub account_name: Option<AccountName>,
}

impl<'a> EventSource<'a> {
    pub fn new(records: &'a Records<'a>, account: AccountId, device: Option<Address>) -> Result<Self> {
        let (held, guarded) =
            if device.is_some() { (records.of(account)?, records.of(account)?) } else { (None, None) };
        let account_name = if device.is_some() { records.of(account)? } else { None };
        Ok(Self { records, account, device, name: "", held, guarded, account_name })
    }

    /// Returns the variant of the message `whose-account`, and the holder's name for it.
    pub fn whose(&self) -> (&'static str, &str) {
        self.reader().whose()
    }

    pub fn reader(&self) -> claims::Reader<'_> {
        claims::Reader::new(self.held.as_ref(), self.guarded.as_ref())
    }

    pub fn event(&self, event: Kind, title: String, message: String) -> Event {
        let (account, chain_id) = (self.account.address.to_string(), self.account.chain_id);
        let next = if self.held.is_some() { Next::Account } else { Next::Home };
        let (name, title) = match &self.account_name {
            Some(AccountName { own: Some(account), .. }) => (account.clone(), say!("event-named", account, title)),
            Some(AccountName { theirs: Some(account), .. }) => {
                (String::new(), say!("event-named-by-them", account, title))
            }
            _ => (self.name.into(), title),
        };
        let time = self.records.now();
        Event { event, account, chain_id, name, title, message, time, next, ..Event::default() }
    }

    /// Makes an event of a check-in or a drill, which is never an alarm.
    pub fn health_event(&self, key: String, next: Next, kind: Kind, title: String, message: String) -> (String, Event) {
        (format!("{kind:?}/{key}"), Event { next, ..self.event(kind, title, message) })
    }
}

pub fn with_warnings(message: String, owners: &Succession) -> String {
    owners.warnings.iter().fold(message, |message, warning| format!("{message} {}", warning.message))
}

pub fn leading_to(next: Next, proposal: &Proposal, event: Event) -> Event {
    let (id, tier) = (id_of(proposal.fingerprint()), present::tier(proposal.tier()));
    // A claim's own list holds only the owner that it adds.
    let new_owners = if proposal.tier().is_heirs() && !event.new_owners.is_empty() {
        event.new_owners
    } else {
        checksummed(&proposal.new_owners)
    };
    Event { next, id, tier, new_owners, ..event }
}
