//! Warning the holder, and receiving another guardian's warning or the holder's "not me".

use keykin_api::{Contact, GetMessage, GetWarning, NoteWarningSent, Warn, WarningDraft};
use keykin_protocol::base::{contact, text};
use keykin_protocol::history::Kind;
use keykin_protocol::message::{NotMe, Warning};
use keykin_protocol::recovery::objection::{Bearing, Objector};

use super::requests::update;
use super::{decisions, groups, holder_devices, objections, signer};
use crate::account::notes::{self, Details};
use crate::account::{guarded_people, guardian_key, hidden_lists, messages, prelude::*};

pub fn link(records: &Records<'_>, keys: &Keys, proposal: &Proposal, name: &str) -> Result<String> {
    Ok(message(records, keys, proposal, name)?.to_link())
}

fn message(records: &Records<'_>, keys: &Keys, proposal: &Proposal, name: &str) -> Result<Message> {
    let (guardian, list) = (
        guardian_key::address(records, keys, proposal.account)?,
        hidden_lists::last_seen(records, proposal.account, proposal.tier())?,
    );
    let warning = Warning { proposal: proposal.clone(), guardian, name: name.into(), list };
    Ok(Message::Warning(signer::sign_statement(records, keys, warning)?))
}

/// Gives a link, and the requests that it warns of. That is all of them if the holder's Keykin is known to read such a
/// link, and otherwise the first whose warning is still to be sent.
fn one_link<'a>(context: &Context, requests: &'a [Incoming]) -> Result<(String, &'a [Incoming])> {
    let (keys, name) = (context.keys()?, context.profile()?.name);
    context.read_records(|records| {
        let each = requests.iter().map(|request| message(records, &keys, &request.proposal, &name));
        let (all, accounts) =
            (each.collect::<Result<Vec<_>>>()?, guarded_people::all_of(records, requests[0].proposal.account)?);
        let is_read = accounts.iter().flat_map(|guarded| &guarded.holders).any(|device| device.reads_seats);
        let first = requests.iter().position(|request| request.is_warning_unsent || !request.warned).unwrap_or(0);
        Ok(match Message::several(all.clone()) {
            Ok(together) if is_read => (together.to_link(), requests),
            _ => (all[first].to_link(), &requests[first..=first]),
        })
    })
}

fn draft(context: &Context, requests: &[Incoming]) -> Result<WarningDraft> {
    let (link, proposal) = (one_link(context, requests)?.0, &requests[0].proposal);
    let message = messages::ready(context, GetMessage { link: link.clone() })?.message;
    let contact = |text: String| Contact { compose: contact::compose(&text, &say!("warning-subject"), &message), text };
    let saved = context.record::<Guarded>(proposal.account)?;
    let contacts = saved.into_iter().flat_map(|guarded| guarded.contacts).map(contact).collect();
    Ok(WarningDraft { link, message, contacts })
}

pub fn show(context: &Context, GetWarning { id }: GetWarning) -> Result<WarningDraft> {
    draft(context, &groups::one_or_all(context, &id)?)
}

/// No chain is read here: a warning must go out even when the provider is down.
pub fn warn(context: &Context, Warn { id, reason }: Warn) -> Result<WarningDraft> {
    let requests = groups::one_or_all(context, &id)?;
    let (draft, reason) = (draft(context, &requests)?, decisions::reason(reason.as_deref())?);
    requests.iter().try_for_each(|request| note_warned(context, &request.proposal, reason.clone())).map(|()| draft)
}

fn note_warned(context: &Context, proposal: &Proposal, reason: Option<String>) -> Result<()> {
    context.records(|records| objections::note_own(records, proposal))?;
    update(context, proposal, |request| {
        request.is_warning_unsent |= !request.warned;
        request.warned = true;
        // A later approval must override every objection anew. An approval that was already given keeps its
        // overrides, except the override of this guardian's own warning.
        let (is_approved, own) = (request.signature.is_some(), Objector::Own.id(Bearing::ThisRequest));
        request.overridden.retain(|id| is_approved && *id != own);
    })?;
    let details = Details { reason, ..Details::default() };
    context.records(|records| notes::add(records, proposal, Kind::Warned, details))
}

pub fn note_sent(context: &Context, NoteWarningSent { id }: NoteWarningSent) -> Result<()> {
    let note = |request: &Incoming| update(context, &request.proposal, |it| it.is_warning_unsent = false).map(drop);
    one_link(context, &groups::one_or_all(context, &id)?)?.1.iter().try_for_each(note)
}

/// An objection stays with the account even if its request is over, or was for a contract that the account has left.
fn keep_objection(
    context: &Context,
    state: &AccountState,
    (by, name): (Objector, Option<String>),
    proposal: &Proposal,
    mark: impl FnOnce(&mut Incoming),
) -> Result<Next> {
    context.upsert(Guarded::new(state.id), |_| ())?;
    let is_for_its_scheme = proposal.scheme_in(state).is_ok();
    if is_for_its_scheme {
        update(context, proposal, mark)?;
    }
    context.reconcile(state)?;
    context.records(|records| objections::note(records, by, name, proposal))?;
    Ok(if is_for_its_scheme { Next::Review } else { Next::Guarded })
}

pub fn receive_warning(context: &Context, warning: &Warning, state: &AccountState) -> Result<Filed> {
    let (proposal, name) = (&warning.proposal, text::untrusted(&warning.name, text::MAX_NAME_CHARS));
    let name = if name.is_empty() { warning.guardian.to_string() } else { name };
    let next = if warning.guardian == context.guardian_address(state.id)? {
        keep_objection(context, state, (Objector::Own, None), proposal, |request| request.warned = true)?
    } else {
        let mark = |request: &mut Incoming| drop(request.warned_by.insert(warning.guardian, name.clone()));
        let objector = (Objector::Guardian(warning.guardian), Some(name.clone()));
        let next = keep_objection(context, state, objector, proposal, mark)?;
        let details = Details { guardian: Some(warning.guardian), ..Details::default() };
        context.records(|records| notes::add(records, proposal, Kind::WarningReceived, details))?;
        next
    };
    Ok(Filed::about(proposal, next, say!("request-warned-against", name)))
}

pub fn receive_not_me(context: &Context, signed: &Signed<NotMe>) -> Result<Filed> {
    let state = context.read(signed.verified()?.proposal.account)?;
    let proposal = &signed.check(&state, &holder_devices::removed(context, state.id)?)?.proposal;
    if !state.has_guardian(context.guardian_address(state.id)?) {
        return Err(keykin_protocol::base::Refusal::NotOurAccount.into());
    }
    let next = keep_objection(context, &state, (Objector::Holder, None), proposal, |request| request.denied = true)?;
    context.records(|records| notes::plain(records, proposal, Kind::NotMe))?;
    let summary = if proposal.tier().is_heirs() { say!("claim-disowned") } else { say!("request-disowned") };
    Ok(Filed::about(proposal, next, summary))
}
