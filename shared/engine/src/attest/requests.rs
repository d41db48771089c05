//! Sending a request's code, and signing when it comes back.

use keykin_api::spoken_duration;
use keykin_protocol::{
    attest::{Outcome, SENDS},
    chains,
    message::{CodeEntry, Message, Verdict},
    proposal::Proposal,
};

use super::{Attester, Log};
use crate::{
    fault::Result,
    guardian::{approval, checking, requests},
    keys::Mailbox,
    mail::exchange,
    present::checksummed,
    store::{Incoming, Petition, Registered},
};

impl Attester<'_> {
    pub(super) fn answer_requests(&self, log: Log<'_>) -> Result<()> {
        let engine = self.engine;
        let waiting = engine.read_records(|records| records.all::<Incoming>())?.into_iter();
        let mut outcomes = Vec::new();
        // Each is offered a code once. A flood must not save up sends for the hours to come.
        for Incoming { proposal, .. } in waiting.filter(|request| !request.was_challenged && request.ended.is_none()) {
            outcomes.push(self.challenge(&proposal, log).map(drop));
        }
        for Petition { entry, sender, relays } in engine.read_records(|records| records.all())? {
            engine.records(|records| records.remove::<Petition>(&entry.nonce.to_string()))?;
            outcomes.push(self.judge(&entry, log).and_then(|outcome| {
                let verdict = Message::Verdict(Verdict { nonce: entry.nonce, outcome, record: None });
                exchange::write(
                    engine,
                    &self.network,
                    Mailbox::Guardian(entry.proposal.account),
                    (sender, &relays),
                    &verdict,
                )
                .map(drop)
            }));
        }
        outcomes.into_iter().collect()
    }

    fn challenge(&self, proposal: &Proposal, log: Log<'_>) -> Result<Outcome> {
        let (engine, account) = (self.engine, proposal.account);
        let Some(Registered { contact, .. }) = engine.read_records(|records| records.of(account))? else {
            return Ok(Outcome::Expired);
        };
        let is_open = proposal.open_in(&engine.read(account)?).is_ok();
        requests::update(engine, proposal, |request| request.was_challenged = true)?;
        if !is_open {
            return Ok(Outcome::Expired);
        }
        if !self.may_send(format!("request/{account}"), &SENDS)? {
            return Ok(Outcome::TooManySends);
        }
        let words = |code: &str| {
            format!(
                "Your Keykin code is {code}. It helps give the account {} on {} to the new key {}. Type it only into \
                 your own new device, and only if that shows the same key. Never tell it to anyone. It lasts {}.",
                account.address,
                chains::describe(account.chain_id),
                checksummed(&proposal.new_owners).join(", "),
                spoken_duration(self.code_life),
            )
        };
        self.send_code(proposal.fingerprint(), &contact, words, log)
    }

    fn judge(&self, CodeEntry { proposal, code, .. }: &CodeEntry, log: Log<'_>) -> Result<Outcome> {
        crate::app_lock::require_off(self.engine)?;
        let Some(code) = code else { return self.challenge(proposal, log) };
        let passed = match self.try_code(proposal.fingerprint(), code)? {
            Ok(passed) => passed,
            Err(outcome) => return Ok(outcome),
        };
        let confirmed = checking::check(self.engine, proposal.clone())?.0.attest(&passed)?;
        let signature = self.engine.keys()?.approve(&confirmed)?;
        approval::keep(self.engine, &confirmed, signature, Some("Its code was entered.".into()))?;
        Ok(Outcome::Accepted)
    }
}
