//! Warning the holder, and hearing another guardian's warning.

use keykin_api::{Contact, Next, Warn, WarningDraft};
use keykin_protocol::{
    account::AccountState,
    contact,
    history::Kind,
    message::{Message, NotMe, Signed, Warning},
    proposal::Proposal,
    text,
};
use keykin_words::say;

use super::{
    decisions,
    requests::{stored, update},
    seat,
};
use crate::{
    Engine,
    device::{lists, open::Filed},
    fault::Result,
    history::notes::{self, Details},
    keys::Keys,
    store::{Guarded, Records},
};

pub fn link(records: &Records<'_>, keys: &Keys, proposal: &Proposal, name: &str) -> Result<String> {
    let (guardian, list) =
        (seat::address(records, keys, proposal.account)?, lists::last_seen(records, proposal.account)?);
    let warning = Warning { proposal: proposal.clone(), guardian, name: name.into(), list };
    Ok(Message::Warning(seat::say(records, keys, warning)?).to_link())
}

/// Reads no chain: a warning must go out even when the provider is down.
pub fn warn(engine: &Engine, Warn { id, reason }: Warn) -> Result<WarningDraft> {
    let (keys, proposal, name) = (engine.keys()?, stored(engine, &id)?.proposal, engine.profile()?.name);
    let account = proposal.account;
    let link = engine.read_records(|records| link(records, &keys, &proposal, &name))?;
    let reason = decisions::reason(reason.as_deref())?;
    update(engine, &proposal, |request| request.warned = true)?;
    engine.records(|records| notes::add(records, &proposal, Kind::Warned, Details { reason, ..Details::default() }))?;

    let message = say!("warning-to-send", name, link);
    let contact = |text: String| Contact { compose: contact::compose(&text, &say!("warning-subject"), &message), text };
    let saved = engine.read_records(|records| records.of::<Guarded>(account))?.map(|guarded| guarded.contacts);
    let contacts = saved.into_iter().flatten().map(contact).collect();
    Ok(WarningDraft { link, message, contacts })
}

pub fn file(engine: &Engine, warning: &Warning, state: &AccountState) -> Result<Filed> {
    warning.proposal.scheme_in(state)?;
    let name = text::untrusted(&warning.name, text::MAX_NAME_CHARS);
    let own = warning.guardian == engine.guardian_address(state.id)?;
    update(engine, &warning.proposal, |request| match own {
        true => request.warned = true,
        false => drop(request.warned_by.insert(warning.guardian, name.clone())),
    })?;
    engine.settle(state)?;
    if !own {
        let details = Details { guardian: Some(warning.guardian), ..Details::default() };
        engine.records(|records| notes::add(records, &warning.proposal, Kind::WarningReceived, details))?;
    }
    Ok(Filed::about(&warning.proposal, Next::Review, say!("request-warned-against", name)))
}

pub fn file_denial(engine: &Engine, signed: &Signed<NotMe>) -> Result<Filed> {
    let state = engine.read(signed.verified()?.proposal.account)?;
    let proposal = &signed.check(&state)?.proposal;
    proposal.scheme_in(&state)?;
    if !state.has_guardian(engine.guardian_address(state.id)?) {
        return Err(keykin_protocol::Refusal::NotOurAccount.into());
    }
    update(engine, proposal, |request| request.denied = true)?;
    engine.records(|records| notes::plain(records, proposal, Kind::NotMe))?;
    engine.settle(&state)?;
    Ok(Filed::about(proposal, Next::Review, say!("request-disowned")))
}
