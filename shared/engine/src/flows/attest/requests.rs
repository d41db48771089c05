//! Sending a request's code, and signing when it comes back.

use keykin_api::spoken_duration;
use keykin_protocol::message::{CodeEntry, Verdict};
use keykin_protocol::recovery::attest::{Outcome, SENDS};
use keykin_protocol::recovery::objection::{Bearing, Objector, Standing};

use super::attester::{self, Attester, Log};
use crate::account::prelude::*;
use crate::account::present::{checksummed, succession};
use crate::adapters::keys::Mailbox;
use crate::roles::guardian::approval::{self, Approvable};
use crate::roles::guardian::{checking, objections, requests};

/// The text names no guardian: a name is someone else's text, and this message must be the service's own.
fn warning(Standing { objection, bearing }: &Standing, now: u64) -> String {
    let who = match objection.by {
        Objector::Holder => "The account's old device said \"not me\" to",
        Objector::Own | Objector::Guardian(_) => "A guardian warned against",
    };
    let what = match bearing {
        Bearing::ThisRequest => "this request",
        Bearing::SameKey => "another request with the same key",
        Bearing::OtherKey => "another request with a different key",
    };
    format!("WARNING: {who} {what}, heard {} ago. ", spoken_duration(now.saturating_sub(objection.heard_at)))
}

impl Attester<'_> {
    pub(super) fn answer_requests(&self, log: Log<'_>) -> Result<()> {
        let context = self.context;
        let waiting = context.all_records::<Incoming>()?.into_iter();
        let mut outcomes = Vec::new();
        // Each request is tried only once, so that a flood leaves no backlog of codes to send in later hours.
        for Incoming { proposal, .. } in waiting.filter(|request| !request.was_challenged && request.ended.is_none()) {
            outcomes.push(self.challenge(&proposal, log).map(drop));
        }
        for PendingCodeEntry { entry, sender, relays } in context.all_records()? {
            context.records(|records| records.remove::<PendingCodeEntry>(&entry.nonce.to_string()))?;
            outcomes.push(self.judge(&entry, sender, log).and_then(|outcome| {
                // The sender is a stranger, so their relays are dialled only after the right code.
                let relays = if outcome == Outcome::Accepted { &relays[..] } else { &[] };
                let verdict = Verdict { nonce: entry.nonce, outcome, record: None };
                self.verdicts.send(Mailbox::Guardian(entry.proposal.account), (sender, relays), verdict)
            }));
        }
        outcomes.into_iter().collect()
    }

    fn challenge(&self, proposal: &Proposal, log: Log<'_>) -> Result<Outcome> {
        let (context, account) = (self.context, proposal.account);
        let Some(RegisteredContact { contact, .. }) = context.record(account)? else { return Ok(Outcome::Expired) };
        let state = context.read(account)?;
        requests::update(context, proposal, |request| request.was_challenged = true)?;
        if proposal.open_in(&state).is_err() {
            return Ok(Outcome::Expired);
        }
        if !self.may_send(format!("request/{account}"), &SENDS)? {
            return Ok(Outcome::TooManySends);
        }
        let standing = context.read_records(|records| objections::standing(records, proposal, state.time))?;
        let warnings: String = standing.iter().map(|one| warning(one, state.time)).collect();
        let removals = succession(&state, &proposal.new_owners, proposal.new_threshold).warnings;
        let warnings = removals.iter().fold(warnings, |all, removal| format!("{all}{} ", removal.message));
        let words = |code: &str| {
            format!(
                "{warnings}Your Keykin code is {code}. It helps give the account {} on {} to the new key {}. Type it only into \
                 your own new device, and only if that shows the same key. Never tell it to anyone. It lasts {}.",
                account.address,
                chains::describe(account.chain_id),
                checksummed(&proposal.new_owners).join(", "),
                spoken_duration(self.code_life),
            )
        };
        let outcome = self.send_code(proposal.fingerprint(), &contact, words, log)?;
        // A service has no person to override objections, so entering a code that was sent with them overrides them.
        requests::update(context, proposal, |request| {
            request.overridden = standing.iter().map(Standing::id).collect()
        })?;
        Ok(outcome)
    }

    fn judge(&self, CodeEntry { proposal, code, .. }: &CodeEntry, sender: B256, log: Log<'_>) -> Result<Outcome> {
        attester::require_no_lock(self.context)?;
        let Some(code) = code else { return self.challenge(proposal, log) };
        let passed = match self.try_code(proposal.fingerprint(), code)? {
            Ok(passed) => passed,
            Err(outcome) => return Ok(outcome),
        };
        let (checked, state) = checking::check(self.context, proposal.clone())?;
        let approvable = Approvable { confirmed: checked.attest(&passed)?, state };
        requests::update(self.context, proposal, |request| _ = request.askers.insert(sender))?;
        let signature = self.context.keys()?.approve(&approvable.confirmed)?;
        match approval::keep(self.context, &approvable, signature, Some("Its code was entered.".into())) {
            // A warning came after this code was sent, so a new code is needed, whose message will include the warning.
            Err(fault) if fault.code() == ErrorCode::WarnedAgainst => Ok(Outcome::Expired),
            kept => kept.map(|()| Outcome::Accepted),
        }
    }
}
