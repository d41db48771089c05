//! A holder proves that an address or a number is theirs, and the service agrees to guard their account.

use keykin_protocol::base::duration::DAY;
use keykin_protocol::message::{Registration, Terms, Verdict};
use keykin_protocol::recovery::attest::{Contact, Outcome, SENDS};

use super::attester::{Attester, Log};
use super::senders;
use crate::account::{prelude::*, vouchers};
use crate::adapters::{keys::Mailbox, relays::Letter};
use crate::{flows::service_mail, roles::guardian::signer::own_record};

/// An older letter is ignored, since its sender has stopped waiting. The limit allows for a wrong clock.
const MAX_AGE: u64 = 3600;

impl Attester<'_> {
    pub(super) fn answer_registrations(&self, everything: bool, log: Log<'_>) -> Result<()> {
        let (letters, problem) = service_mail::service_letters(self.context, self.mailer, &self.network, everything)?;
        problem.iter().filter(|_| everything).for_each(|problem| log(problem));
        for letter in letters.iter().filter(|letter| self.context.now().abs_diff(letter.written_at) < MAX_AGE) {
            // Junk and forgeries get no answer, and the holder tries again after a failure.
            if let Err(fault) = self.answer_registration(letter, log)
                && fault.code().is_unknown_outcome()
            {
                log(&fault.error.message);
            }
        }
        Ok(())
    }

    fn answer_registration(&self, letter: &Letter, log: Log<'_>) -> Result<()> {
        let (context, from) = (self.context, Mailbox::Service(self.network.chain_id));
        let Message::Registration(signed) = Message::from_text(&letter.link)? else { return Ok(()) };
        let Registration { account, service, .. } = *signed.verified()?;
        let is_repeat = context.record::<ReceivedLetter>(signed.digest())?.is_some();
        if is_repeat || account.chain_id != self.network.chain_id || service != context.keys()?.mailbox(from)? {
            return Ok(());
        }
        let mut state = context.read(account)?;
        vouchers::verify_sender(context, &mut state, &signed.verified()?.holder)?;
        let (registration, is_listed) = (signed.check(&state)?, state.has_guardian(context.guardian_address(account)?));
        context.records(|records| {
            records.put(&ReceivedLetter { letter: signed.digest(), written_at: letter.written_at })
        })?;
        // Anyone can mail a copy of a registration, so its reply relays are dialled only if the holder sent it.
        let relays = if letter.sender == registration.holder.mail_key { &letter.reply_relays[..] } else { &[] };
        let outcome = self.register(registration, is_listed, relays, log)?;
        let keys = context.keys()?;
        let record = || context.read_records(|records| own_record(records, &keys, account, &self.network));
        let record = (outcome == Outcome::Accepted).then(record).transpose()?;
        self.verdicts.send(from, (letter.sender, relays), Verdict { nonce: registration.nonce, outcome, record })
    }

    fn register(
        &self,
        Registration { account, holder, contact, code, .. }: &Registration,
        is_listed: bool,
        relays: &[String],
        log: Log<'_>,
    ) -> Result<Outcome> {
        let contact = Contact::parse(contact)?;
        let subject = keccak256(format!("register {account} {}", contact.text()));
        let which = format!("the account {} on {}", account.address, chains::describe(account.chain_id));
        let Some(code) = code else {
            if !self.may_send(format!("register/{account}"), &SENDS)? {
                return Ok(Outcome::TooManySends);
            }
            // Admitting that this contact has reached its limit would show that someone else is registering it.
            if !self.may_send(format!("contact/{}", contact.text()), &SENDS)? {
                return Ok(Outcome::Sent);
            }
            if !self.may_send("registrations".into(), &[(self.daily_registrations, DAY)])? {
                return Ok(Outcome::TooManySends);
            }
            let words = |code: &str| {
                format!(
                    "Your Keykin code is {code}. It registers you to help recover {which}. If you did not ask for it, ignore it."
                )
            };
            return self.send_code(subject, &contact, words, log);
        };
        if let Err(outcome) = self.try_code(subject, code)? {
            return Ok(outcome);
        }
        let present = self.context.record::<RegisteredContact>(*account)?;
        if is_listed && present.is_some_and(|present| present.contact != contact) {
            return Ok(Outcome::Seated);
        }
        let earlier = self.context.records(|records| {
            records.upsert(Guarded::new(*account), |guarded| {
                guarded.terms = Some(Terms { is_service: true, ..Terms::default() });
                let (credential, relays) = (holder.clone(), relays.to_vec());
                guarded.note_holder(HolderDevice::new(credential, relays));
            })?;
            let earlier = records.of::<RegisteredContact>(*account)?;
            records.put(&RegisteredContact { account: *account, contact: contact.clone() }).map(|()| earlier)
        })?;
        if let Some(RegisteredContact { contact: replaced, .. }) = earlier.filter(|earlier| earlier.contact != contact)
        {
            let words = format!(
                "Keykin codes for {which} now go somewhere else. If you did not do this, someone has your account's key."
            );
            _ = senders::send(self.context, &self.senders, &replaced, &words)
                .inspect_err(|cause| log(&format!("A notice was not sent: {cause}.")));
        }
        Ok(Outcome::Accepted)
    }
}
