//! Sending events to a webhook, a phone or an inbox. A channel's address may hold a secret, so no error repeats it.

use keykin_api::{Email, Event, EventKind, Outlets};

use super::{backlog::Rank, events::about_watcher};
use crate::account::context::Context;
use crate::account::pushing::{self, Push};
use crate::adapters::push::{self, web_address};
use crate::adapters::{allowance::Urgency, smtp::Mail};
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
    let is_claim = event.tier == keykin_api::Tier::Heirs;
    match event.event {
        EventKind::Test => say!("push-test"),
        EventKind::RecoveryPending if is_claim => say!("push-claim-running"),
        EventKind::RecoveryNearEnd if is_claim => say!("push-claim-near-end"),
        EventKind::RecoveryReady if is_claim => say!("push-claim-ready"),
        EventKind::RecoveryExpiring if is_claim => say!("push-claim-expiring"),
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
        EventKind::EmailBlocked => say!("push-email-blocked"),
        _ => say!("push-changed"),
    }
}

fn send_push(context: &Context, topic: &str, event: &Event, rank: Rank) -> Result<()> {
    // The watcher raises these anew for as long as their cause lasts.
    let recurs = matches!(event.event, EventKind::UncheckedTooLong | EventKind::WatcherRestarted);
    let urgency = match rank {
        Rank::Alarm if !recurs => Urgency::Alarm,
        Rank::Alarm | Rank::Reminder => Urgency::Repeat,
        Rank::News | Rank::Noise => Urgency::Routine,
    };
    let arose_at = match event.event {
        EventKind::Test => None,
        // Each start raises this, and a watcher may be started every minute, so any push of it today will do.
        EventKind::EmailBlocked => Some(0),
        _ => Some(event.time),
    };
    pushing::send(context, Push { topic, words: &push_words(event), urgency, arose_at })
}

fn email(context: &Context, smtp: &str, from: &str, to: &[String], event: &Event) -> Result<Mail> {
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
    Mail::new(context.router(), smtp, from, to, &format!("Keykin: {}", event.title), body)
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
        match event.event {
            EventKind::CouldNotCheck => matches!(self, Self::Webhook(_)),
            EventKind::EmailBlocked => !matches!(self, Self::Email { .. }),
            _ => true,
        }
    }

    pub fn send(&self, context: &Context, event: &Event, rank: Rank) -> Result<()> {
        let (channel, send): (_, &dyn Fn() -> Result<()>) = match self {
            Self::Webhook(url) => ("webhook", &move || push::webhook(context.http(), url, event)),
            Self::Ntfy(topic) => ("ntfy", &move || send_push(context, topic, event, rank)),
            Self::Email { smtp, from, to } => ("email", &move || email(context, smtp, from, to, event)?.send()),
        };
        let _span = span!("delivery", channel, is_alarm = event.alarm);
        send()
            .inspect(|()| info!("An event was delivered."))
            .inspect_err(|fault| failure!("An event was not delivered.", fault.error))
    }
}

/// Finds a mistyped address at the start, and not on the day of an alarm. If email is well addressed and yet has no
/// route, this gives the reason, since that must not silence the other channels.
pub fn check(context: &Context, channels: &Outlets) -> Result<Option<Fault>> {
    channels.webhooks.iter().chain(&channels.ntfy).try_for_each(|url| web_address(url).map(drop))?;
    let Some(Email { smtp, from, to }) = &channels.email else { return Ok(None) };
    match email(context, smtp, from, to, &about_watcher::test(0)) {
        Err(fault) if fault.code() == ErrorCode::BadInput => Err(fault),
        built => Ok(built.err()),
    }
}

pub fn send_test(context: &Context, channels: &Outlets) -> Result<()> {
    send_now(context, &each(channels), &about_watcher::test(context.now()))
}

pub fn send_now(context: &Context, channels: &[AlertChannel], event: &Event) -> Result<()> {
    in_parallel(channels.len(), channels, |channel| channel.send(context, event, Rank::Alarm)).into_iter().collect()
}
