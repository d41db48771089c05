//! Getting events to a webhook, a phone or a mailbox. An outlet's address may hold a secret, so no error repeats it.

use alloy_primitives::{B256, keccak256};
use keykin_api::{Email, ErrorCode, Event, EventKind, Outlets};
use keykin_words::say;
use reqwest::{Url, blocking::RequestBuilder};

use super::events;
use crate::{
    Engine,
    fault::{Fault, Result, fail},
    smtp::Mail,
};

/// Past this many waiting for one outlet, the oldest that is no alarm makes room.
const MAX_WAITING: usize = 1000;

/// In one round, for one outlet.
const MAX_REFUSALS: u32 = 10;

enum Outlet<'a> {
    Webhook(&'a str),
    Ntfy(&'a str),
    Email(&'a Email),
}

fn each(outlets: &Outlets) -> Vec<Outlet<'_>> {
    let webhooks = outlets.webhooks.iter().map(|url| Outlet::Webhook(url));
    webhooks
        .chain(outlets.ntfy.iter().map(|url| Outlet::Ntfy(url)))
        .chain(outlets.email.iter().map(Outlet::Email))
        .collect()
}

fn web_address(url: &str) -> Result<Url> {
    let url = Url::parse(url.trim()).ok().filter(|url| ["http", "https"].contains(&url.scheme()));
    url.ok_or_else(|| Fault::new(ErrorCode::BadInput, say!("outlet-address")))
}

fn post(engine: &Engine, url: &str, outlet: &str, fill: impl FnOnce(RequestBuilder) -> RequestBuilder) -> Result<()> {
    let url = web_address(url)?;
    let reply = engine.connections.client(&url).and_then(|client| fill(client.post(url.clone())).send().ok());
    match reply.map(|reply| reply.status()) {
        Some(status) if status.is_success() => Ok(()),
        Some(status) => fail(ErrorCode::Undelivered, say!("outlet-refused", outlet, status = status.as_u16())),
        None => fail(ErrorCode::CouldNotCheck, say!("outlet-unreachable", outlet)),
    }
}

/// Anyone who learns a topic's name can read it, so `words` must name no person, address or link.
pub fn push(engine: &Engine, topic: &str, words: &str, urgent: bool) -> Result<()> {
    let priority = if urgent { "urgent" } else { "default" };
    post(engine, topic, "ntfy", |request| {
        request.header("Title", "Keykin").header("Priority", priority).body(words.to_owned())
    })
}

fn push_words(event: &Event) -> String {
    match event.event {
        EventKind::Test => say!("push-test"),
        EventKind::RecoveryPending => say!("push-started"),
        EventKind::RecoveryNearEnd | EventKind::RecoveryReady => {
            say!("push-near-end")
        }
        EventKind::RequestReceived | EventKind::GuardianWarning | EventKind::NotMe => {
            say!("push-asked")
        }
        EventKind::GuardianQuiet | EventKind::CheckInReceived | EventKind::DrillReceived | EventKind::DrillAnswered => {
            say!("push-routine")
        }
        EventKind::UncheckedTooLong => say!("push-unchecked"),
        _ => say!("push-changed"),
    }
}

fn email(Email { smtp, from, to }: &Email, event: &Event) -> Result<Mail> {
    let account = if event.account.is_empty() {
        String::new()
    } else {
        format!("\n\nAccount: {} (chain {})", event.account, event.chain_id)
    };
    Mail::new(
        smtp,
        from,
        to,
        &format!("Keykin: {}", event.title),
        format!("{}.\n\n{}{account}\n", event.title, event.message),
    )
}

impl Outlet<'_> {
    fn id(&self) -> B256 {
        match self {
            Self::Webhook(url) | Self::Ntfy(url) => keccak256(url),
            Self::Email(email) => keccak256(email.to.join(" ")),
        }
    }

    /// A passing failure to check is for logs and programs. A person hears of it when it has lasted.
    fn wants(&self, event: &Event) -> bool {
        event.event != EventKind::CouldNotCheck || matches!(self, Self::Webhook(_))
    }

    fn send(&self, engine: &Engine, event: &Event) -> Result<()> {
        match self {
            Self::Webhook(url) => post(engine, url, "webhook", |request| request.json(event)),
            Self::Ntfy(topic) => push(engine, topic, &push_words(event), event.alarm),
            Self::Email(settings) => email(settings, event)?.send(),
        }
    }
}

/// Finds a mistyped address at the start, and not on the day of an alarm.
pub fn check(outlets: &Outlets) -> Result<()> {
    each(outlets).iter().try_for_each(|outlet| match outlet {
        Outlet::Webhook(url) | Outlet::Ntfy(url) => web_address(url).map(drop),
        Outlet::Email(settings) => email(settings, &events::test()).map(drop),
    })
}

pub fn send_test(engine: &Engine, outlets: &Outlets) -> Result<()> {
    send_now(engine, outlets, &events::test())
}

pub fn send_now(engine: &Engine, outlets: &Outlets, event: &Event) -> Result<()> {
    let outcomes: Vec<Result<()>> = each(outlets).iter().map(|outlet| outlet.send(engine, event)).collect();
    outcomes.into_iter().collect()
}

pub fn enqueue<'a>(queue: &mut Vec<(B256, Event)>, outlets: &Outlets, events: impl Iterator<Item = &'a Event>) {
    let outlets = each(outlets);
    for event in events {
        for id in outlets.iter().filter(|outlet| outlet.wants(event)).map(Outlet::id) {
            // A repeat of an alarm takes the place of its earlier copy.
            let is_copy = |earlier: &Event| {
                event.alarm
                    && (earlier.event, &earlier.account, &earlier.id) == (event.event, &event.account, &event.id)
            };
            queue.retain(|(outlet, earlier)| *outlet != id || !is_copy(earlier));
            queue.push((id, event.clone()));
        }
    }
    while queue.len() > MAX_WAITING * outlets.len().max(1) {
        queue.remove(queue.iter().position(|(_, event)| !event.alarm).unwrap_or(0));
    }
}

/// Takes from the queue what the outlets accept, and gives why some is left. Alarms go first, and one event that an
/// outlet refuses does not block the next.
pub fn deliver(engine: &Engine, queue: &mut Vec<(B256, Event)>, outlets: &Outlets) -> Option<Fault> {
    queue.sort_by_key(|(_, event)| !event.alarm);
    let mut trouble = None;
    for outlet in each(outlets) {
        let mut patience = MAX_REFUSALS;
        queue.retain(|(id, event)| {
            if *id != outlet.id() || patience == 0 {
                return true;
            }
            let Err(fault) = outlet.send(engine, event) else { return false };
            patience = if fault.0.code == ErrorCode::Undelivered { patience - 1 } else { 0 };
            trouble = Some(fault);
            true
        });
    }
    trouble
}
