//! Warning the holder, and hearing another guardian's warning.

use keykin_api::{Contact, Next, Warn, WarningDraft};
use keykin_protocol::{
    account::AccountState,
    contact,
    message::{Message, NotMe, Signed, Warning},
    proposal::Proposal,
    text,
};

use super::requests::{stored, update};
use crate::{Engine, device::open::Filed, fault::Result, keys::Keys, store::Guarded};

pub fn link(keys: &Keys, proposal: &Proposal, name: &str) -> Result<String> {
    let warning =
        Warning { proposal: proposal.clone(), guardian: keys.guardian_address(proposal.account)?, name: name.into() };
    Ok(Message::Warning(keys.as_guardian(warning)?).to_link())
}

/// Reads no chain: a warning must go out even when the provider is down.
pub fn warn(engine: &Engine, Warn { id }: Warn) -> Result<WarningDraft> {
    let (keys, proposal, name) = (engine.keys()?, stored(engine, &id)?.proposal, engine.profile()?.name);
    let account = proposal.account;
    let link = link(&keys, &proposal, &name)?;
    update(engine, &proposal, |request| request.warned = true)?;

    let message = format!(
        "It's {name}. Someone is asking your guardians for your account. If it isn't you, open this link in Keykin \
         and stop it, then call me.\n\n{link}"
    );
    let contact = |text: String| Contact {
        compose: contact::compose(&text, "Someone is asking for your account", &message),
        text,
    };
    let saved = engine.records(|records| records.of::<Guarded>(account))?.map(|guarded| guarded.contacts);
    let contacts = saved.into_iter().flatten().map(contact).collect();
    Ok(WarningDraft { link, message, contacts })
}

pub fn file(engine: &Engine, warning: &Warning, state: &AccountState) -> Result<Filed> {
    warning.proposal.scheme_in(state)?;
    let name = text::untrusted(&warning.name, text::MAX_NAME_CHARS);
    let own = warning.guardian == engine.keys()?.guardian_address(state.id)?;
    update(engine, &warning.proposal, |request| match own {
        true => request.warned = true,
        false => drop(request.warned_by.insert(warning.guardian, name.clone())),
    })?;
    engine.settle(state)?;
    Ok(Filed::about(&warning.proposal, Next::Review, format!("A guardian, “{name}”, warns against this request.")))
}

pub fn file_denial(engine: &Engine, signed: &Signed<NotMe>) -> Result<Filed> {
    let state = engine.read(signed.verified()?.proposal.account)?;
    let proposal = &signed.check(&state)?.proposal;
    proposal.scheme_in(&state)?;
    if !state.has_guardian(engine.keys()?.guardian_address(state.id)?) {
        return Err(keykin_protocol::Refusal::NotOurAccount.into());
    }
    update(engine, proposal, |request| request.denied = true)?;
    engine.settle(&state)?;
    Ok(Filed::about(proposal, Next::Review, "The holder's device says that this request is not theirs."))
}
