//! Sending events to a webhook, a phone or an inbox. A channel's address may hold a secret, so no error repeats it.

use keykin_api::{Email, Event, EventKind, Outlets};

use super::events::about_watcher;
use crate::adapters::push::{self, web_address};
use crate::adapters::{http::Http, smtp::Mail};
use crate::base::{budget::in_parallel, prelude::*};

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum AlertChannel {
    Webhook(String),
    Ntfy(String),
    Email { smtp: String, from: String, to: Vec<String> },
}

pub fn each(Outlets { webhooks, ntfy, email }: &Outlets) -> Vec<AlertChannel> {
    let email = email.clone().map(|Email { smtp, from, to }| AlertChannel::Email { smtp, from, to });
    let webhooks = webhooks.iter().cloned().map(AlertChannel::Webhook);
    webhooks.chain(ntfy.iter().cloned().map(AlertChannel::Ntfy)).chain(email).collect()
}

fn push_words(event: &Event) -> String {
    match event.event {
        EventKind::Test => say!("push-test"),
        EventKind::RecoveryPending => say!("push-started"),
        EventKind::RecoveryNearEnd | EventKind::RecoveryReady => say!("push-near-end"),
        EventKind::RequestReceived | EventKind::GuardianWarning | EventKind::NotMe => say!("push-asked"),
        EventKind::GuardianQuiet | EventKind::CheckInReceived | EventKind::DrillReceived | EventKind::DrillAnswered => {
            say!("push-routine")
        }
        EventKind::RecoveryExpiring => say!("push-expiring"),
        EventKind::UncheckedTooLong => say!("push-unchecked"),
        EventKind::OwnersChanged if event.alarm => say!("push-owners-changed", is_disputed = event.disputed),
        EventKind::WatcherRestarted => say!("push-watcher-restarted"),
        EventKind::MailUnread => say!("push-mail-unread"),
        _ => say!("push-changed"),
    }
}

fn email(smtp: &str, from: &str, to: &[String], event: &Event) -> Result<Mail> {
    let mut account = String::new();
    if !event.account.is_empty() {
        account += &format!("\n\nAccount: {} (chain {})", event.account, event.chain_id);
    }
    if !event.name.is_empty() {
        account += &format!("\nName: {}", event.name);
    }
    if !event.alarm_id.is_empty() {
        account += &format!("\nAlarm: {}", event.alarm_id);
    }
    let body = format!("{}.\n\n{}{account}\n", event.title, event.message);
    Mail::new(smtp, from, to, &format!("Keykin: {}", event.title), body)
}

impl AlertChannel {
    pub fn id(&self) -> B256 {
        match self {
            Self::Webhook(url) | Self::Ntfy(url) => keccak256(url),
            Self::Email { to, .. } => keccak256(to.join(" ")),
        }
    }

    /// A passing failure to check goes only to webhooks. A person is told once the failure has lasted.
    pub fn wants(&self, event: &Event) -> bool {
        event.event != EventKind::CouldNotCheck || matches!(self, Self::Webhook(_))
    }

    pub fn send(&self, http: &dyn Http, event: &Event) -> Result<()> {
        let (channel, send): (_, &dyn Fn() -> Result<()>) = match self {
            Self::Webhook(url) => ("webhook", &move || push::webhook(http, url, event)),
            Self::Ntfy(topic) => ("ntfy", &move || push::ntfy(http, topic, &push_words(event), event.alarm)),
            Self::Email { smtp, from, to } => ("email", &move || email(smtp, from, to, event)?.send()),
        };
        let _span = span!("delivery", channel, is_alarm = event.alarm);
        send()
            .inspect(|()| info!("An event was delivered."))
            .inspect_err(|fault| failure!("An event was not delivered.", fault.error))
    }
}

/// Finds a mistyped address at the start, and not on the day of an alarm.
pub fn check(channels: &Outlets) -> Result<()> {
    each(channels).iter().try_for_each(|channel| match channel {
        AlertChannel::Webhook(url) | AlertChannel::Ntfy(url) => web_address(url).map(drop),
        AlertChannel::Email { smtp, from, to } => email(smtp, from, to, &about_watcher::test(0)).map(drop),
    })
}

pub fn send_test(http: &dyn Http, channels: &Outlets, now: u64) -> Result<()> {
    send_now(http, &each(channels), &about_watcher::test(now))
}

pub fn send_now(http: &dyn Http, channels: &[AlertChannel], event: &Event) -> Result<()> {
    in_parallel(channels.len(), channels, |channel| channel.send(http, event)).into_iter().collect()
}
