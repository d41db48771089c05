//! Check-ins and drills, and their answers.

use keykin_protocol::message::{Answer, HolderCredential, Word};

use super::gathering::Outbox;
use crate::account::{deliveries::Purpose, health_settings, prelude::*};
use crate::adapters::keys::Mailbox;
use crate::roles::{guardian::check_ins, holder::health::check_ins::Questioner};

impl Outbox<'_> {
    pub(super) fn ask_questions(&mut self, holder: HolderCredential) -> Result<()> {
        if self.network.relays.is_empty() {
            return Ok(());
        }
        let (from, guardians) = (Mailbox::Holder(self.state.id), self.guardians());
        let asker = Questioner { keys: self.keys, holder, relays: &self.network.relays, state: self.state };
        for (guardian, signed) in asker.current(self.records, &guardians)? {
            self.write_to_guardian(
                from,
                &Purpose::Health(signed.digest()),
                guardian,
                &Message::CheckIn(signed).to_link(),
            )?;
        }
        let care = health_settings::of(self.records, self.state.id)?;
        let Some(rehearsal) = health_settings::running_drill(&care, self.state) else { return Ok(()) };
        let (purpose, link) =
            (Purpose::Health(rehearsal.drill.digest()), Message::Drill(rehearsal.drill.clone()).to_link());
        guardians.into_iter().try_for_each(|guardian| self.write_to_guardian(from, &purpose, guardian, &link))
    }

    pub(super) fn answer_questions(&mut self) -> Result<()> {
        let HealthQuestions { check_in, confirmation, drill, drill_answer, account } =
            check_ins::questions(self.records, self.state.id)?;
        let (from, state) = (Mailbox::Guardian(account), self.state);
        let letter = |answer: Answer| (Purpose::Health(answer.signable().digest()), Message::Answer(answer).to_link());
        if let Some(signed) = &check_in
            && let Ok(asked) = signed.check(state)
        {
            let heartbeat = (Purpose::Health(signed.digest()), check_ins::heartbeat(self.records, self.keys, signed)?);
            // A service has no person, so it confirms by itself, with the key that is on the list.
            let own = Answer {
                account,
                guardian: asked.guardian,
                subject: signed.digest(),
                word: Word::HasBackup,
                signature: Default::default(),
            };
            let is_service = asked.wants_person && self.records.of::<RegisteredContact>(account)?.is_some();
            let confirmation =
                if is_service { Some(Answer { signature: self.keys.answer(&own)?, ..own }) } else { confirmation };
            for (purpose, link) in confirmation.map(letter).into_iter().chain([heartbeat]) {
                self.letter(from, &purpose, asked.holder.mail_key, &asked.relays, &link);
            }
        }
        if let Some(signed) = &drill
            && let Ok(drill) = signed.check(state)
            && let Some((purpose, link)) = drill_answer.filter(|answer| answer.subject == signed.digest()).map(letter)
        {
            self.letter(from, &purpose, drill.holder.mail_key, &drill.relays, &link);
        }
        Ok(())
    }
}
