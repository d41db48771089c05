//! The holder's side of check-ins: asking, and hearing from devices and people.

use keykin_api::{Answering, GetMessage, Nudge, Nudged};
use keykin_protocol::message::{Answer, CheckIn, Heartbeat, HolderCredential, Word};
use keykin_protocol::{base::duration::DAY, health::USUAL_INTERVAL};

use super::drills;
use crate::account::{credential, health_settings, mailboxes, messages, prelude::*};
use crate::adapters::keys::random;
use crate::roles::holder::{accounts, pairing, people};

/// This many check-ins are remembered for each guardian, which covers five years of monthly ones.
const MAX_REMEMBERED: usize = 64;

/// This device as it signs check-ins. Answers should go to its `relays`.
pub struct CheckInSender<'a> {
    pub keys: &'a Keys,
    pub holder: HolderCredential,
    pub relays: &'a [String],
    pub state: &'a AccountState,
}

impl CheckInSender<'_> {
    fn ask(&self, guardian: Address, record: &mut GuardianCheckIns, wants_person: bool) -> Result<Signed<CheckIn>> {
        let (account, issued_at, holder) = (self.state.id, self.state.time, self.holder.clone());
        let (relays, nonce) = (self.relays.to_vec(), random()?.into());
        let tier = people::first_tier(self.state, guardian);
        let signed =
            self.keys.as_holder(CheckIn { account, holder, relays, guardian, issued_at, wants_person, tier, nonce })?;
        record.asked.insert(0, (signed.digest(), issued_at));
        record.asked.truncate(MAX_REMEMBERED);
        record.pulse.asked_at = Some(issued_at);
        Ok(record.check_in.insert(signed).clone())
    }

    /// Returns each guardian's latest check-in, made anew if one is due.
    pub fn current(&self, records: &Records<'_>, guardians: &[Address]) -> Result<Vec<(Address, Signed<CheckIn>)>> {
        health_settings::change(records, self.state.id, |settings| {
            let (interval, now, mut all) = (settings.interval.unwrap_or(USUAL_INTERVAL), self.state.time, Vec::new());
            for &guardian in guardians {
                let record = settings.guardian(guardian);
                if record.pulse.is_due(now, interval) {
                    self.ask(guardian, record, record.pulse.wants_person(now))?;
                }
                all.extend(record.check_in.clone().map(|signed| (guardian, signed)));
            }
            Ok(all)
        })
    }
}

/// Makes a check-in that a person must answer. An unanswered one from the last week is used again.
fn ask_now(context: &Context, state: &AccountState, guardian: Address) -> Result<Signed<CheckIn>> {
    let (keys, relays) = (context.keys()?, context.network_of(state.id.chain_id)?.relays);
    let sender = CheckInSender { keys: &keys, holder: credential::require(context, state)?, relays: &relays, state };
    context.records(|records| {
        health_settings::change(records, state.id, |settings| {
            let record = settings.guardian(guardian);
            let is_waiting = |asked: &CheckIn| {
                asked.wants_person
                    && record.pulse.person_at < Some(asked.issued_at)
                    && state.time.abs_diff(asked.issued_at) < 7 * DAY
            };
            let waiting = record.check_in.clone().filter(|signed| signed.check(state).is_ok_and(is_waiting));
            waiting.map_or_else(|| sender.ask(guardian, record, true), Ok)
        })
    })
}

pub fn nudge(context: &Context, Nudge { target, guardian }: Nudge) -> Result<Nudged> {
    let state = accounts::managed(context, &target)?;
    let guardian = people::find_listed(context, &state, &guardian)?;
    let link = Message::CheckIn(ask_now(context, &state, guardian)?).to_link();
    let message = messages::ready(context, GetMessage { link: link.clone() })?.message;
    Ok(Nudged { link, message })
}

fn date_of(record: &GuardianCheckIns, subject: alloy_primitives::B256) -> Result<u64> {
    let unknown = || Fault::new(ErrorCode::NotFound, say!("answer-unasked"));
    record.asked.iter().find(|(digest, _)| *digest == subject).map(|(_, date)| *date).ok_or_else(unknown)
}

pub fn receive_heartbeat(context: &Context, signed: &Signed<Heartbeat>) -> Result<Filed> {
    let Heartbeat { account, guardian, check_in, ref sites } = *signed.verified()?;
    context.records(|records| {
        mailboxes::note_sites(records, account, guardian, sites)?;
        health_settings::change(records, account, |settings| {
            let record = settings.guardian(guardian);
            record.pulse.device_at = record.pulse.device_at.max(Some(date_of(record, check_in)?));
            Ok(())
        })
    })?;
    let summary = say!("answer-from-device", name = context.held(account)?.name_of(guardian));
    Ok(Filed::new(account, check_in, Next::Health, summary))
}

/// Whether asking the provider about this guardian would give away that they are on the list.
pub fn is_secret(state: &AccountState, guardian: Address) -> bool {
    Tier::ALL.iter().filter_map(|tier| state.secret_list(*tier)).any(|list| list.guardians.contains(&guardian))
}

/// Whether a guardian is known to have a key, as all on a zero-knowledge list do.
pub fn has_key(state: &AccountState, guardian: Address) -> bool {
    state.hidden_list(Tier::Guardians).is_some_and(|list| list.commitment_of(guardian).is_some())
}

/// A Safe has no key of its own, so any one of its owners answers for it. This names the guardian to the provider.
pub fn signers(context: &Context, state: &AccountState, guardian: Address) -> Result<Vec<Address>> {
    if has_key(state, guardian) {
        return Ok(vec![guardian]);
    }
    match context.chain(state.id.chain_id)?.agreed_account(guardian).map(|safe| safe.into_state()) {
        Err(fault) if matches!(fault.code(), ErrorCode::NoAccountHere | ErrorCode::NotASafe) => Ok(vec![guardian]),
        read => read.map(|safe| [safe.owners, Vec::from_iter(safe.is_delegated.then_some(guardian))].concat()),
    }
}

/// Anyone can send an answer as a message, so it never makes this device ask a provider about a hidden guardian.
pub fn receive_answer(context: &Context, answer: &Answer) -> Result<Filed> {
    let (state, guardian) = (context.read(answer.account)?, answer.guardian);
    if !state.has_guardian(guardian) {
        return Err(Refusal::NotAGuardian(guardian).into());
    }
    let signer = answer.signer().ok_or(Refusal::Forged)?;
    if signer != guardian && (is_secret(&state, guardian) || !signers(context, &state, guardian)?.contains(&signer)) {
        return Err(Refusal::Forged.into());
    }
    keep_answer(context, &state, answer)
}

/// The caller must have checked who signed the answer.
pub fn keep_answer(context: &Context, state: &AccountState, answer: &Answer) -> Result<Filed> {
    let guardian = answer.guardian;
    let name = context.held(state.id)?.name_of(guardian);
    let (next, summary) = context.records(|records| {
        health_settings::change(records, state.id, |settings| {
            if answer.word == Word::Drilled {
                return drills::note_answer(settings, state, answer, records.now())
                    .map(|()| (Next::Drill, say!("answer-to-drill", name)));
            }
            let record = settings.guardian(guardian);
            let asked_at = date_of(record, answer.subject)?;
            record.pulse.note_person(asked_at, Some(answer.word == Word::HasBackup));
            for (account, guardian) in pairing::seats_with_the_same_key(records, state.id, guardian)? {
                health_settings::change(records, account, |settings| {
                    settings.guardian(guardian).pulse.note_person(asked_at, Some(answer.word == Word::HasBackup));
                    Ok(())
                })?;
            }
            Ok(match people::first_tier(state, guardian) {
                Tier::Guardians => (Next::Health, say!("answer-from-person", name)),
                Tier::Heirs => (Next::Health, say!("answer-from-heir", name)),
            })
        })
    })?;
    Ok(Filed::new(state.id, answer.subject, next, summary))
}

/// Returns what a guardian who has only a wallet may sign here, the newest first.
pub fn answerable(
    context: &Context,
    state: &AccountState,
    guardian: Address,
    answering: &Answering,
) -> Result<Vec<Answer>> {
    let blank = |subject, word| Answer { account: state.id, guardian, subject, word, signature: Bytes::new() };
    let Answering::CheckIn { has_backup } = answering else {
        let settings = context.read_records(|records| health_settings::of(records, state.id))?;
        let running = health_settings::running_drill(&settings, state).ok_or(Refusal::DrillOver)?;
        return Ok(vec![blank(running.drill.digest(), Word::Drilled)]);
    };
    ask_now(context, state, guardian)?;
    let asked =
        context.read_records(|records| Ok(health_settings::of(records, state.id)?.guardian(guardian).asked.clone()))?;
    Ok(asked.into_iter().map(|(subject, _)| blank(subject, Word::about_backup(*has_backup))).collect())
}
