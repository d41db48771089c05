//! The guardian's side of check-ins and drills.

use keykin_api::{Answering, Asked, GiveAnswer, Link};
use keykin_protocol::base::{code::Code, duration::DAY};
use keykin_protocol::message::{Answer, CheckIn, Drill, Heartbeat, Word};

use super::{lists, signer};
use crate::account::deliveries::{Purpose, delivery};
use crate::account::own_requests;
use crate::account::{guarded_people, guardian_key, prelude::*, sites};

/// One person's check-ins that were made this close together are one question.
const SAME_ROUND: u64 = 7 * DAY;

pub fn questions(records: &Records<'_>, account: AccountId) -> Result<HealthQuestions> {
    Ok(records.of(account)?.unwrap_or(HealthQuestions::new(account)))
}

/// A heartbeat is the device's own answer to a check-in. It needs no person.
pub fn heartbeat(records: &Records<'_>, keys: &Keys, check_in: &Signed<CheckIn>) -> Result<String> {
    let CheckIn { account, guardian, .. } = *check_in.verified()?;
    let heartbeat =
        Heartbeat { account, guardian, check_in: check_in.digest(), sites: sites::of_own_key(records, account)? };
    Ok(Message::Heartbeat(signer::sign_statement(records, keys, heartbeat)?).to_link())
}

fn keep_question(context: &Context, state: &AccountState, keep: impl FnOnce(&mut HealthQuestions)) -> Result<()> {
    if !state.has_guardian(context.guardian_address(state.id)?) {
        return Err(Fault::from(Refusal::NotOurAccount).about(state.id));
    }
    state
        .hidden_list(Tier::Guardians)
        .into_iter()
        .try_for_each(|list| lists::require_own_commitment(context, state.id, list))?;
    context.records(|records| {
        records.upsert(Guarded::new(state.id), |_| ()).and(records.upsert(HealthQuestions::new(state.id), keep))
    })?;
    context.reconcile(state)
}

/// The account's check-in, if it wants a person whose key is on this device. One answer can then serve several.
fn shared_check_in(records: &Records<'_>, account: AccountId) -> Result<Option<(Signed<CheckIn>, bool)>> {
    let (HealthQuestions { check_in, confirmation, .. }, seen) = (questions(records, account)?, records.of(account)?);
    let guarded = records.of::<Guarded>(account)?.filter(|it| it.outside.is_none() && it.resignation.is_none());
    let is_good = |signed: &Signed<CheckIn>| {
        let is_asked = |LastSeen { state, .. }: &LastSeen| {
            signed.check(state).is_ok_and(|asked| asked.wants_person && state.has_guardian(asked.guardian))
        };
        guarded.is_some() && seen.as_ref().is_some_and(is_asked)
    };
    let is_answered = |signed: &Signed<CheckIn>| confirmation.as_ref().is_some_and(|it| it.subject == signed.digest());
    Ok(check_in.filter(is_good).map(|signed| (signed.clone(), is_answered(&signed))))
}

fn person_of(records: &Records<'_>, account: AccountId) -> Result<Option<GuardedPerson>> {
    let id = records.of::<Guarded>(account)?.and_then(|guarded| guarded.person);
    Ok(id.map(|id| records.get(&id.to_string())).transpose()?.flatten())
}

/// Whether the same person's check-in on another account stands for this account's.
fn is_asked_elsewhere(records: &Records<'_>, account: AccountId) -> Result<bool> {
    let other = person_of(records, account)?.and_then(|person| person.asked_on).filter(|other| *other != account);
    let Some(other) = other else { return Ok(false) };
    Ok(match (shared_check_in(records, account)?, shared_check_in(records, other)?) {
        (Some((own, _)), Some((shown, is_answered))) => {
            // An answer that was given already counts here only at a holder who knows the two seats to be one person's.
            let (own, holders) =
                (own.verified()?, records.of::<Guarded>(account)?.map(|it| it.holders).unwrap_or_default());
            let is_counted = holders.iter().any(|it| it.reads_seats && it.credential.mail_key == own.holder.mail_key);
            !is_answered || is_counted && own.issued_at.abs_diff(shown.verified()?.issued_at) < SAME_ROUND
        }
        _ => false,
    })
}

/// A check-in whose link was opened is always the one shown.
fn choose_shown(records: &Records<'_>, account: AccountId, is_by_mail: bool) -> Result<()> {
    match person_of(records, account)? {
        Some(person) if !is_by_mail || !is_asked_elsewhere(records, account)? => {
            records.put(&GuardedPerson { asked_on: Some(account), ..person })
        }
        _ => Ok(()),
    }
}

/// Gives the same answer to the person's other check-ins that wait. One set of twelve words is behind them all.
fn answer_the_rest(context: &Context, given: &Answer) -> Result<()> {
    for account in context.read_records(|records| guarded_people::accounts(records, given.account))? {
        if let Some((signed, false)) = context.read_records(|records| shared_check_in(records, account))? {
            let (guardian, subject) = (signed.verified()?.guardian, signed.digest());
            let answer = Answer { account, guardian, subject, ..given.clone() };
            keep(context, Answer { signature: context.keys()?.answer(&answer)?, ..answer })?;
        }
    }
    Ok(())
}

pub fn receive_check_in(context: &Context, signed: &Signed<CheckIn>, is_by_mail: bool) -> Result<Filed> {
    let (keys, state) = (context.keys()?, context.read(signed.verified()?.account)?);
    let (asked, own) = (signed.check(&state)?, context.guardian_address(state.id)?);
    if asked.guardian != own && state.has_guardian(own) {
        return fail(ErrorCode::NotAGuardian, say!("check-in-for-another"));
    }
    keep_question(context, &state, |questions| {
        let order = |asked: &CheckIn| (asked.issued_at, asked.wants_person);
        let kept =
            questions.check_in.take().filter(|kept| kept.check(&state).is_ok_and(|kept| order(kept) > order(asked)));
        questions.check_in = kept.or(Some(signed.clone()));
    })?;
    if asked.wants_person {
        context.records(|records| choose_shown(records, state.id, is_by_mail))?;
    }
    let (next, summary) = match asked.wants_person {
        true if asked.tier.is_heirs() => (Next::CheckIn, say!("check-in-opened-for-heir")),
        true => (Next::CheckIn, say!("check-in-opened")),
        false => (Next::Guarded, say!("check-in-routine")),
    };
    let reply =
        (!asked.wants_person).then(|| context.read_records(|records| heartbeat(records, &keys, signed))).transpose()?;
    Ok(Filed { reply, ..Filed::new(state.id, signed.digest(), next, summary) })
}

pub fn receive_drill(context: &Context, signed: &Signed<Drill>) -> Result<Filed> {
    let state = context.read(signed.verified()?.account)?;
    let issued_at = signed.check(&state)?.issued_at;
    keep_question(context, &state, |questions| {
        let kept =
            questions.drill.take().filter(|kept| kept.check(&state).is_ok_and(|kept| kept.issued_at > issued_at));
        questions.drill = kept.or(Some(signed.clone()));
    })?;
    Ok(Filed::new(state.id, signed.digest(), Next::AnswerDrill, say!("drill-opened")))
}

/// Returns what this guardian would sign. For a drill, the code is checked first.
pub fn unsigned(context: &Context, account: AccountId, answering: &Answering) -> Result<Answer> {
    let (state, questions) = (context.read(account)?, context.read_records(|records| questions(records, account))?);
    let (subject, word) = match answering {
        Answering::CheckIn { has_backup } => {
            let signed = questions.check_in.ok_or_else(|| Fault::not_found(say!("check-in-not-found")))?;
            signed.check(&state)?;
            (signed.digest(), Word::about_backup(*has_backup))
        }
        Answering::Drill { code } => {
            let signed = questions.drill.ok_or_else(|| Fault::not_found(say!("drill-not-found")))?;
            signed.check(&state)?;
            signed.confirm(Code::parse(code)?)?;
            (signed.digest(), Word::Drilled)
        }
    };
    Ok(Answer { account, guardian: context.guardian_address(account)?, subject, word, signature: Bytes::new() })
}

pub fn keep(context: &Context, answer: Answer) -> Result<Link> {
    if answer.signer() != Some(answer.guardian) {
        return fail(ErrorCode::BadSignature, say!("answer-wrong-signature"));
    }
    let keep = |questions: &mut HealthQuestions| {
        *(if answer.word == Word::Drilled { &mut questions.drill_answer } else { &mut questions.confirmation }) =
            Some(answer.clone());
    };
    context.upsert(HealthQuestions::new(answer.account), keep)?;
    Ok(Link { link: Message::Answer(answer).to_link() })
}

pub fn give(context: &Context, GiveAnswer { target, answer }: GiveAnswer) -> Result<Link> {
    let account = context.resolve(&target)?;
    let answer = unsigned(context, account, &answer)?;
    let (HealthQuestions { confirmation, drill_answer, .. }, outside) =
        context.read_records(|records| Ok((questions(records, account)?, guardian_key::outside(records, account)?)))?;
    let earlier = confirmation.into_iter().chain(drill_answer).find(|earlier| earlier.signable() == answer.signable());
    let covers_the_rest = outside.is_none() && answer.word != Word::Drilled;
    let signature = match (earlier, outside) {
        (Some(earlier), _) => earlier.signature,
        (_, None) => context.keys()?.answer(&answer)?,
        (_, Some(OutsideKey { endpoint: Some(url), .. })) => {
            signer::ask_endpoint(&context.connections, &url, answer.guardian, &answer.signable())?
        }
        (_, Some(_)) => return fail(ErrorCode::WalletNeeded, say!("answer-needs-own-wallet")),
    };
    let link = keep(context, Answer { signature, ..answer.clone() })?;
    if covers_the_rest {
        answer_the_rest(context, &answer)?;
    }
    Ok(link)
}

/// Returns the check-in that wants a person, and the drill.
pub fn views(records: &Records<'_>, state: &AccountState) -> Result<[Option<Asked>; 2]> {
    let HealthQuestions { check_in, confirmation, drill, drill_answer, .. } = questions(records, state.id)?;
    let view = |subject: B256, pretend_key: Option<String>, answer: Option<Answer>| {
        let answer = answer.filter(|answer| answer.subject == subject);
        let purpose = Purpose::Health(answer.as_ref().map(|answer| answer.signable().digest()).unwrap_or_default());
        let link = answer.map(|answer| Message::Answer(answer).to_link());
        delivery(records, state.id, &purpose).map(|delivery| Asked { pretend_key, link, delivery })
    };
    let mut check_in = check_in.filter(|signed| signed.check(state).is_ok_and(|asked| asked.wants_person));
    let is_inherited = |own: &Recovery| own.proposal.tier().is_heirs() && own.ended == Some(Stage::Finished);
    if check_in.is_some()
        && (is_asked_elsewhere(records, state.id)?
            || own_requests::of_account(records, state)?.iter().any(is_inherited))
    {
        check_in = None;
    }
    let drill = drill.and_then(|signed| Some((signed.digest(), signed.check(state).ok()?.pretend_key.to_string())));
    Ok([
        check_in.map(|signed| view(signed.digest(), None, confirmation)).transpose()?,
        drill.map(|(subject, key)| view(subject, Some(key), drill_answer)).transpose()?,
    ])
}
