//! Sending pushes within each ntfy server's daily allowance. All of a home's processes count in one file.

use crate::account::context::Context;
use crate::adapters::allowance::{Allowance, Allowances, Urgency, Verdict};
use crate::adapters::{database::PUSHES_FILE, push};
use crate::base::prelude::*;

pub struct Push<'a> {
    pub topic: &'a str,
    pub words: &'a str,
    pub urgency: Urgency,
    /// A push with the same words that was sent since this time may stand in for this one.
    pub arose_at: Option<u64>,
}

/// The counts are not in the database, since no alarm may wait for its lock or a key. Lost counts start from nothing.
fn todays(context: &Context, unsaved: Option<&Allowances>) -> Allowances {
    let stored = || serde_json::from_slice(&context.store.file.read_beside(PUSHES_FILE).ok()??).ok();
    let mut all: Allowances = unsaved.cloned().or_else(stored).unwrap_or_default();
    all.retain(|_, allowance| allowance.is_of(context.now()));
    all
}

fn note(context: &Context, server: B256, change: impl FnOnce(&mut Allowance)) {
    let (mut unsaved, store) = (lock(&context.unsaved_allowances), &context.store);
    let mut all = todays(context, unsaved.as_ref());
    change(all.entry(server).or_insert(Allowance::new(context.now())));
    // Nothing is put back in a home that was erased.
    let is_in_use = store.require_unerased().is_ok() && !store.file.is_gone();
    let is_saved = is_in_use && store.file.write_beside(PUSHES_FILE, json!(all).to_string().as_bytes()).is_ok();
    *unsaved = (!is_saved).then_some(all);
}

/// A push that has to wait fails as a rate limit. A repeat for which there is no room is dropped, since more will come.
pub fn send(context: &Context, Push { topic, words, urgency, arose_at }: Push<'_>) -> Result<()> {
    let server = keccak256(push::web_address(topic)?.origin().ascii_serialization());
    let (content, now) = (keccak256(format!("{topic} {words}")), context.now());
    let allowance = todays(context, lock(&context.unsaved_allowances).as_ref()).remove(&server);
    let allowance = allowance.unwrap_or(Allowance::new(now));
    let urgency = allowance.urgency_of(urgency, content);
    match allowance.judge(urgency, content, arose_at, now) {
        Verdict::Send => {}
        Verdict::AlreadyTold => return Ok(()),
        Verdict::OverShare if urgency == Urgency::Repeat => return Ok(()),
        Verdict::OverShare => return Err(push::must_wait(say!("push-over-allowance"))),
        Verdict::Paused => return Err(push::limited("ntfy")),
    }
    let sent = push::ntfy(context.http(), topic, words, urgency != Urgency::Routine);
    match &sent {
        Ok(()) => note(context, server, |allowance| allowance.note_sent(urgency, content, now)),
        Err(fault) if fault.is_rate_limit => note(context, server, |allowance| allowance.note_limited(urgency, now)),
        Err(_) => {}
    }
    sent
}
