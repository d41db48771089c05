//! Opening a message: finding which of this device's parts it is for.

use alloy_primitives::B256;
use keykin_api::{ErrorCode, MessageKind as Kind, Next, Open, OpenFile, Opened};
use keykin_protocol::{
    Refusal,
    account::{AccountId, AccountState},
    message::{Message, Request, Signed, Warning},
    proposal::{Proposal, Stage},
};
use keykin_words::say;

use super::lists;
use crate::{
    Engine,
    fault::{Fault, Result, fail},
    guardian, holder,
    present::id_of,
    recovery,
    store::{Held, Recovery},
    upkeep::{answering, care, check_ins},
};

/// What became of a message.
pub struct Filed {
    pub account: AccountId,
    pub subject: B256,
    pub next: Next,
    pub summary: String,
    pub reply: Option<String>,
}

impl Filed {
    pub fn new(account: AccountId, subject: B256, next: Next, summary: impl Into<String>) -> Self {
        Self { account, subject, next, summary: summary.into(), reply: None }
    }

    pub fn about(proposal: &Proposal, next: Next, summary: impl Into<String>) -> Self {
        Self::new(proposal.account, proposal.fingerprint(), next, summary)
    }
}

pub fn file(engine: &Engine, OpenFile { bytes }: OpenFile) -> Result<Opened> {
    text(engine, Open { text: super::qr::text_of_file(&bytes).map_err(Fault)? })
}

pub fn text(engine: &Engine, Open { text }: Open) -> Result<Opened> {
    let (kind, Filed { account, subject, next, summary, reply }) = match guardian::backup::import_file(engine, &text)? {
        Some(filed) => (Kind::Backup, filed),
        None => file_message(engine, Message::from_text(&text)?)?,
    };
    let offers_a_stop = next == Next::Account && matches!(kind, Kind::Request | Kind::Warning);
    let drain = offers_a_stop.then(|| care::fresh_drain_notice(engine, account)).flatten();
    let summary = drain.into_iter().fold(summary, |summary, drain| format!("{summary} {}", drain.message));
    Ok(Opened { kind, id: id_of(subject), account: engine.account_ref(account)?, summary, next, reply })
}

pub fn file_message(engine: &Engine, message: Message) -> Result<(Kind, Filed)> {
    engine.keys()?;
    holder::vouchers::examine_message(engine, &message)?;
    if let Some((account, list)) = message.list() {
        lists::learn(engine, &mut engine.read(account)?, list)?;
    }
    Ok(match message {
        Message::Handover(handover) => (Kind::Handover, guardian::lists::file(engine, &handover)?),
        Message::ListKept(kept) => (Kind::ListKept, holder::handover::file_receipt(engine, &kept)?),
        Message::Order(shared) => (Kind::Order, holder::cosigning::file(engine, &shared.order)?),
        Message::NotMe(denial) => (Kind::NotMe, guardian::warning::file_denial(engine, &denial)?),
        Message::Errand(errand) => (Kind::Errand, recovery::errands::file(engine, errand)?),
        Message::CheckIn(signed) => (Kind::CheckIn, answering::file_check_in(engine, &signed)?),
        Message::Drill(signed) => (Kind::Drill, answering::file_drill(engine, &signed)?),
        Message::Heartbeat(signed) => (Kind::Answer, check_ins::file_heartbeat(engine, &signed)?),
        Message::Answer(answer) => (Kind::Answer, check_ins::file_answer(engine, &answer)?),
        Message::Reserve(offer) => (Kind::Reserve, guardian::reserve::file(engine, &offer)?),
        Message::Service(_) => {
            let message = say!("open-service-link");
            return fail(ErrorCode::Unsupported, message);
        }
        Message::Registration(_)
        | Message::CodeEntry(_)
        | Message::Verdict(_)
        | Message::Hello(_)
        | Message::Report(_)
        | Message::Record(_)
        | Message::Receipt(_) => {
            return fail(ErrorCode::Unsupported, say!("open-nothing"));
        }
        Message::Invitation(invitation) => {
            (Kind::Invitation, guardian::enrolment::file_invitation(engine, invitation)?)
        }
        Message::Acceptance(acceptance) => (Kind::Acceptance, holder::enrolment::file_acceptance(engine, acceptance)?),
        Message::Request(request) => (Kind::Request, file_request(engine, request)?),
        Message::Approval(approval) => (Kind::Approval, recovery::approvals::file(engine, approval)?),
        Message::Warning(warning) => (Kind::Warning, file_warning(engine, &warning)?),
        Message::Resignation(resignation) => {
            (Kind::Resignation, holder::enrolment::file_resignation(engine, &resignation)?)
        }
        Message::Card(card) => (Kind::Card, lists::file_card(engine, &card)?),
    })
}

/// A device restored from its phrase owns its accounts before it has any record of them.
pub fn holds(engine: &Engine, state: &AccountState) -> Result<bool> {
    let recorded = engine.read_records(|records| records.of::<Held>(state.id))?.is_some();
    Ok(recorded || state.owners.contains(&engine.keys()?.owner_address()))
}

fn file_request(engine: &Engine, Request { proposal, reserve_to, .. }: Request) -> Result<Filed> {
    let state = engine.read(proposal.account)?;
    let own = engine.read_records(|records| records.get::<Recovery>(&id_of(proposal.fingerprint())))?;
    if state.has_guardian(engine.guardian_address(state.id)?) {
        let filed = guardian::requests::file(engine, proposal.clone(), &state)?;
        // The guardian chose to open this link, and sends the approval back the same way.
        guardian::requests::update(engine, &proposal, |request| {
            guardian::reserve::note_receiver(request, reserve_to, true)
        })?;
        Ok(filed)
    } else if own.is_some() {
        Ok(Filed::about(&proposal, Next::Recovery, say!("open-own-request")))
    } else if holds(engine, &state)? {
        holder::alarms::file(engine, proposal, None, &state)
    } else {
        if proposal.scheme_in(&state)?.is_hidden() && proposal.stage(&state) == Stage::Stopped {
            return Err(Refusal::RequestOver.into());
        }
        let mut fault = Fault::from(Refusal::NotOurAccount);
        fault.0.account = Some(state.id.to_string().into());
        Err(fault)
    }
}

fn file_warning(engine: &Engine, signed: &Signed<Warning>) -> Result<Filed> {
    let warning = signed.verified()?;
    let state = engine.read(warning.proposal.account)?;
    if !state.has_guardian(warning.guardian) {
        return Err(Refusal::NotAGuardian(warning.guardian).into());
    }
    // A guardian who also watches the account hears it in both parts.
    let is_guardian = state.has_guardian(engine.guardian_address(state.id)?);
    let as_guardian = is_guardian.then(|| guardian::warning::file(engine, warning, &state)).transpose()?;
    if holds(engine, &state)? && (as_guardian.is_none() || warning.proposal.scheme_in(&state).is_ok()) {
        holder::alarms::file(engine, warning.proposal.clone(), Some(warning.guardian), &state)
    } else if let Some(filed) = as_guardian {
        Ok(filed)
    } else {
        let summary = say!("open-warning-elsewhere");
        Ok(Filed::about(&warning.proposal, Next::StartRecovery, summary))
    }
}
