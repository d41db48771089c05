//! Getting events to a webhook, a phone or a mailbox. An outlet's address may hold a secret, so no error repeats it.

use alloy_primitives::{B256, keccak256};
use keykin_api::{Email, ErrorCode, Event, EventKind, Outlets};
use keykin_words::say;
use reqwest::{Url, blocking::RequestBuilder};

use super::events;
use crate::{
    Engine,
    fault::{Fault, Result, fail},
    patience::in_parallel,
    smtp::Mail,
};

/// One place that takes events.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Outlet {
    Webhook(String),
    Ntfy(String),
    Email { smtp: String, from: String, to: Vec<String> },
}

pub fn each(Outlets { webhooks, ntfy, email }: &Outlets) -> Vec<Outlet> {
    let email = email.clone().map(|Email { smtp, from, to }| Outlet::Email { smtp, from, to });
    webhooks.iter().cloned().map(Outlet::Webhook).chain(ntfy.iter().cloned().map(Outlet::Ntfy)).chain(email).collect()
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
        EventKind::RecoveryExpiring => say!("push-expiring"),
        EventKind::UncheckedTooLong => say!("push-unchecked"),
        EventKind::OwnersChanged if event.alarm => say!("push-owners", is_disputed = event.disputed),
        EventKind::WatcherRestarted => say!("push-restarted"),
        EventKind::MailUnread => say!("push-mail-unread"),
        _ => say!("push-changed"),
    }
}

fn email(smtp: &str, from: &str, to: &[String], event: &Event) -> Result<Mail> {
    let mut account = String::new();
    if !event.account.is_empty() {
        account += &format!("\n\nAccount: {} (chain {})", event.account, event.chain_id);
    }
    if !event.alarm_id.is_empty() {
        account += &format!("\nAlarm: {}", event.alarm_id);
    }
    Mail::new(
        smtp,
        from,
        to,
        &format!("Keykin: {}", event.title),
        format!("{}.\n\n{}{account}\n", event.title, event.message),
    )
}

impl Outlet {
    pub fn id(&self) -> B256 {
        match self {
            Self::Webhook(url) | Self::Ntfy(url) => keccak256(url),
            Self::Email { to, .. } => keccak256(to.join(" ")),
        }
    }

    /// A passing failure to check is for logs and programs. A person hears of it when it has lasted.
    pub fn wants(&self, event: &Event) -> bool {
        event.event != EventKind::CouldNotCheck || matches!(self, Self::Webhook(_))
    }

    pub fn send(&self, engine: &Engine, event: &Event) -> Result<()> {
        match self {
            Self::Webhook(url) => post(engine, url, "webhook", |request| request.json(event)),
            Self::Ntfy(topic) => push(engine, topic, &push_words(event), event.alarm),
            Self::Email { smtp, from, to } => email(smtp, from, to, event)?.send(),
        }
    }
}

/// Finds a mistyped address at the start, and not on the day of an alarm.
pub fn check(outlets: &Outlets) -> Result<()> {
    each(outlets).iter().try_for_each(|outlet| match outlet {
        Outlet::Webhook(url) | Outlet::Ntfy(url) => web_address(url).map(drop),
        Outlet::Email { smtp, from, to } => email(smtp, from, to, &events::test()).map(drop),
    })
}

pub fn send_test(engine: &Engine, outlets: &Outlets) -> Result<()> {
    send_now(engine, &each(outlets), &events::test())
}

pub fn send_now(engine: &Engine, outlets: &[Outlet], event: &Event) -> Result<()> {
    in_parallel(outlets.len(), outlets, |outlet| outlet.send(engine, event)).into_iter().collect()
}
