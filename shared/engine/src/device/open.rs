//! Opening a message: finding which of this device's parts it is for.

use alloy_primitives::B256;
use keykin_api::{ErrorCode, MessageKind as Kind, Next, Open, OpenFile, Opened};
use keykin_protocol::{
    Refusal,
    account::{AccountId, AccountState},
    message::{Message, Signed, Warning},
    proposal::Proposal,
    text,
};

use crate::{
    Engine,
    fault::{Result, fail},
    guardian, holder,
    present::id_of,
    recovery,
    store::{Held, Recovery},
};

/// What became of a message.
pub struct Filed {
    pub account: AccountId,
    pub subject: B256,
    pub next: Next,
    pub summary: String,
}

impl Filed {
    pub fn about(proposal: &Proposal, next: Next, summary: impl Into<String>) -> Self {
        Self { account: proposal.account, subject: proposal.fingerprint(), next, summary: summary.into() }
    }
}

pub fn file(engine: &Engine, OpenFile { bytes }: OpenFile) -> Result<Opened> {
    if bytes.len() > keykin_api::MAX_FILE_BYTES {
        return Err(Refusal::LinkTooLarge.into());
    }
    text(engine, Open { text: text::decode(&bytes) })
}

pub fn text(engine: &Engine, Open { text }: Open) -> Result<Opened> {
    let (kind, Filed { account, subject, next, summary }) = match guardian::backup::import_file(engine, &text)? {
        Some(filed) => (Kind::Backup, filed),
        None => file_message(engine, Message::from_text(&text)?)?,
    };
    Ok(Opened { kind, id: id_of(subject), account: engine.account_ref(account)?, summary, next })
}

pub fn file_message(engine: &Engine, message: Message) -> Result<(Kind, Filed)> {
    engine.keys()?;
    Ok(match message {
        Message::NotMe(denial) => (Kind::NotMe, guardian::warning::file_denial(engine, &denial)?),
        Message::Hello(_) | Message::Report(_) | Message::Record(_) | Message::Receipt(_) => {
            return fail(
                ErrorCode::Unsupported,
                "Keykin sends this kind of message by itself. There is nothing to open.",
            );
        }
        Message::Invitation(invitation) => {
            (Kind::Invitation, guardian::enrolment::file_invitation(engine, invitation)?)
        }
        Message::Acceptance(acceptance) => (Kind::Acceptance, holder::enrolment::file_acceptance(engine, acceptance)?),
        Message::Request(request) => (Kind::Request, file_request(engine, request.proposal)?),
        Message::Approval(approval) => (Kind::Approval, recovery::approvals::file(engine, approval)?),
        Message::Warning(warning) => (Kind::Warning, file_warning(engine, &warning)?),
        Message::Resignation(resignation) => {
            (Kind::Resignation, holder::enrolment::file_resignation(engine, &resignation)?)
        }
        Message::Card(card) => (Kind::Card, recovery::request::file_card(engine, card)?),
    })
}

/// A device restored from its phrase owns its accounts before it has any record of them.
fn holds(engine: &Engine, state: &AccountState) -> Result<bool> {
    let recorded = engine.records(|records| records.of::<Held>(state.id))?.is_some();
    Ok(recorded || state.owners.contains(&engine.keys()?.owner_address()))
}

fn file_request(engine: &Engine, proposal: Proposal) -> Result<Filed> {
    let state = engine.read(proposal.account)?;
    let own = engine.records(|records| records.get::<Recovery>(&id_of(proposal.fingerprint())))?;
    if state.has_guardian(engine.keys()?.guardian_address(state.id)?) {
        guardian::requests::file(engine, proposal, &state)
    } else if own.is_some() {
        Ok(Filed::about(&proposal, Next::Recovery, "This is your own request. Send it to your guardians."))
    } else if holds(engine, &state)? {
        holder::alarms::file(engine, proposal, None, &state)
    } else {
        proposal.scheme_in(&state)?;
        Err(Refusal::NotOurAccount.into())
    }
}

fn file_warning(engine: &Engine, signed: &Signed<Warning>) -> Result<Filed> {
    let warning = signed.verified()?;
    let state = engine.read(warning.proposal.account)?;
    if !state.has_guardian(warning.guardian) {
        return Err(Refusal::NotAGuardian(warning.guardian).into());
    }
    let keys = engine.keys()?;
    if holds(engine, &state)? {
        holder::alarms::file(engine, warning.proposal.clone(), Some(warning.guardian), &state)
    } else if state.has_guardian(keys.guardian_address(state.id)?) {
        guardian::warning::file(engine, warning, &state)
    } else {
        let summary = "A guardian warns that someone is asking for this account. Only a device that owns the account \
                       can stop that. If it is yours and the key is lost, ask your guardians to recover it for you.";
        Ok(Filed::about(&warning.proposal, Next::StartRecovery, summary))
    }
}
