//! Warning the holder, and hearing another guardian's warning.

use keykin_api::{Contact, GetWarning, Next, NoteWarningSent, Warn, WarningDraft};
use keykin_protocol::{
    account::AccountState,
    contact,
    history::Kind,
    message::{Message, NotMe, Signed, Warning},
    objection::{Bearing, Objector},
    proposal::Proposal,
    text,
};
use keykin_words::say;

use super::{
    decisions, objections,
    requests::{stored, update},
    seat,
};
use crate::{
    Engine,
    device::{lists, open::Filed},
    fault::Result,
    history::notes::{self, Details},
    keys::Keys,
    store::{Guarded, Incoming, Records},
};

pub fn link(records: &Records<'_>, keys: &Keys, proposal: &Proposal, name: &str) -> Result<String> {
    let (guardian, list) =
        (seat::address(records, keys, proposal.account)?, lists::last_seen(records, proposal.account)?);
    let warning = Warning { proposal: proposal.clone(), guardian, name: name.into(), list };
    Ok(Message::Warning(seat::say(records, keys, warning)?).to_link())
}

fn draft(engine: &Engine, proposal: &Proposal) -> Result<WarningDraft> {
    let (keys, name) = (engine.keys()?, engine.profile()?.name);
    let link = engine.read_records(|records| link(records, &keys, proposal, &name))?;
    let message = say!("warning-to-send", name, link);
    let contact = |text: String| Contact { compose: contact::compose(&text, &say!("warning-subject"), &message), text };
    let saved = engine.read_records(|records| records.of::<Guarded>(proposal.account))?;
    let contacts = saved.into_iter().flat_map(|guarded| guarded.contacts).map(contact).collect();
    Ok(WarningDraft { link, message, contacts })
}

pub fn show(engine: &Engine, GetWarning { id }: GetWarning) -> Result<WarningDraft> {
    draft(engine, &stored(engine, &id)?.proposal)
}

/// Reads no chain: a warning must go out even when the provider is down.
pub fn warn(engine: &Engine, Warn { id, reason }: Warn) -> Result<WarningDraft> {
    let proposal = stored(engine, &id)?.proposal;
    let (draft, reason) = (draft(engine, &proposal)?, decisions::reason(reason.as_deref())?);
    engine.records(|records| objections::note_own(records, &proposal))?;
    update(engine, &proposal, |request| {
        request.is_warning_unsent |= !request.warned;
        request.warned = true;
        // Approving in spite of a warning must be chosen anew. An approval keeps what it was given in spite of.
        let (is_approved, own) = (request.signature.is_some(), Objector::Own.id(Bearing::ThisRequest));
        request.overridden.retain(|id| is_approved && *id != own);
    })?;
    engine.records(|records| notes::add(records, &proposal, Kind::Warned, Details { reason, ..Details::default() }))?;
    Ok(draft)
}

pub fn note_sent(engine: &Engine, NoteWarningSent { id }: NoteWarningSent) -> Result<()> {
    update(engine, &stored(engine, &id)?.proposal, |request| request.is_warning_unsent = false).map(drop)
}

/// It follows the account even if its request is over, or was for a recovery contract that the account has left.
fn receive(
    engine: &Engine,
    state: &AccountState,
    (by, name): (Objector, Option<String>),
    proposal: &Proposal,
    mark: impl FnOnce(&mut Incoming),
) -> Result<Next> {
    engine.records(|records| records.upsert(Guarded::new(state.id), |_| ()))?;
    let is_for_its_scheme = proposal.scheme_in(state).is_ok();
    if is_for_its_scheme {
        update(engine, proposal, mark)?;
    }
    engine.settle(state)?;
    engine.records(|records| objections::note(records, by, name, proposal))?;
    Ok(if is_for_its_scheme { Next::Review } else { Next::Guarded })
}

pub fn file(engine: &Engine, warning: &Warning, state: &AccountState) -> Result<Filed> {
    let (proposal, name) = (&warning.proposal, text::untrusted(&warning.name, text::MAX_NAME_CHARS));
    let next = if warning.guardian == engine.guardian_address(state.id)? {
        receive(engine, state, (Objector::Own, None), proposal, |request| request.warned = true)?
    } else {
        let mark = |request: &mut Incoming| drop(request.warned_by.insert(warning.guardian, name.clone()));
        let next = receive(engine, state, (Objector::Guardian(warning.guardian), Some(name.clone())), proposal, mark)?;
        let details = Details { guardian: Some(warning.guardian), ..Details::default() };
        engine.records(|records| notes::add(records, proposal, Kind::WarningReceived, details))?;
        next
    };
    Ok(Filed::about(proposal, next, say!("request-warned-against", name)))
}

pub fn file_denial(engine: &Engine, signed: &Signed<NotMe>) -> Result<Filed> {
    let state = engine.read(signed.verified()?.proposal.account)?;
    let proposal = &signed.check(&state)?.proposal;
    if !state.has_guardian(engine.guardian_address(state.id)?) {
        return Err(keykin_protocol::Refusal::NotOurAccount.into());
    }
    let next = receive(engine, &state, (Objector::Holder, None), proposal, |request| request.denied = true)?;
    engine.records(|records| notes::plain(records, proposal, Kind::NotMe))?;
    Ok(Filed::about(proposal, next, say!("request-disowned")))
}
