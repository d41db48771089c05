//! A guardian's events: requests, objections to them, check-ins and drills.

use keykin_api::{Asked, Event, EventKind as Kind};

use super::source::{EventSource, KeyedEvents, leading_to};
use crate::account::{endings::stage_now, prelude::*, present::response_due};
use crate::roles::guardian::heir;
use crate::roles::guardian::{check_ins, groups, invitations, requests};

/// Any number of requests within an hour make one notification, except for an institution, which hears of each.
pub fn add(source: &EventSource<'_>, state: &AccountState, events: &mut KeyedEvents) -> Result<()> {
    let (open, (whose, name)) = (requests::open_requests(source.records, state)?, source.whose());
    let institution = source.guarded.as_ref().filter(|guarded| guarded.is_institution());
    for request in open.iter().filter(|request| request.is_unanswered() && institution.is_some()) {
        let (id, agreed) = (id_of(request.proposal.fingerprint()), institution.and_then(Guarded::response_seconds));
        let advice = match agreed {
            Some(seconds) => say!("request-decide-within", time = spoken_duration(seconds)),
            None => say!("request-decide"),
        };
        let event =
            |kind, title| leading_to(Next::Review, &request.proposal, source.event(kind, title, advice.clone()));
        events.push((format!("asked/{id}"), event(Kind::RequestReceived, say!("request-arrived", whose, name))));
        if response_due(request.received_at, agreed, source.records.now()).is_some_and(|due| due.is_overdue) {
            let event = event(Kind::ResponseOverdue, say!("request-overdue", whose, name));
            events.push((format!("overdue/{id}"), Event { alarm: true, ..event }));
        }
    }
    add_late_objections(source, state, events)?;
    let mut unanswered = None;
    for request in open.iter().filter(|request| request.is_unanswered() && institution.is_none()) {
        if !groups::is_announced_by_another(source.records, request)? {
            unanswered = Some(request);
            break;
        }
    }
    let warned = open.iter().find(|request| request.signature.is_none() && !request.warned_by.is_empty());
    let denied = open.iter().find(|request| request.signature.is_none() && request.denied);
    let burst = source.guarded.as_ref().map_or(0, |guarded| guarded.burst.0);
    for (request, kind, title, message) in [
        (unanswered, Kind::RequestReceived, say!("request-arrived", whose, name), say!("request-call-first")),
        (warned, Kind::GuardianWarning, say!("request-warning", whose, name), say!("request-warning-detail")),
        (denied, Kind::NotMe, say!("request-disowned-title", whose, name), say!("request-disowned-detail")),
    ] {
        let Some(Incoming { proposal, .. }) = request else { continue };
        let claim = source.reader().request(Some(state), proposal, true).filter(|_| kind == Kind::RequestReceived);
        let (title, message) = claim.map_or((title, message), |claim| (claim.title, claim.detail));
        let event = leading_to(Next::Review, proposal, source.event(kind, title, message));
        events.push((format!("guarding/{kind:?}/{}/{burst}", proposal.nonce), event));
    }
    Ok(())
}

/// Each objection that comes after this guardian approved is announced, even once the window runs.
fn add_late_objections(source: &EventSource<'_>, state: &AccountState, events: &mut KeyedEvents) -> Result<()> {
    let (requests, (whose, name)) = (source.records.all::<Incoming>()?, source.whose());
    for request in requests.iter().filter(|request| request.proposal.account == state.id) {
        let objectors = request.objectors_since_approval();
        if objectors == 0 || !stage_now(&request.proposal, request.ended, state).is_live() {
            continue;
        }
        let (kind, title) = match request.denied {
            true => (Kind::NotMe, say!("request-disowned-title", whose, name)),
            false => (Kind::GuardianWarning, say!("request-warning", whose, name)),
        };
        let event = source.event(kind, title, say!("request-doubted-after-approval"));
        let is_own = heir::is_settled_own_claim(source.records, request, Some(state))?;
        let event = leading_to(if is_own { Next::Recovery } else { Next::Review }, &request.proposal, event);
        events.push((format!("doubted/{}/{objectors}", event.id), event));
    }
    Ok(())
}

pub fn add_invitations(source: &EventSource<'_>, events: &mut KeyedEvents) -> Result<()> {
    let Some(guarded) = &source.guarded else { return Ok(()) };
    for ReceivedInvitation { invitation, .. } in invitations::waiting(source.records, guarded)? {
        let name = guarded.holder_name.clone().unwrap_or(invitations::holder_name(invitation.verified()?));
        let (title, id) = (say!("event-invited-again", name), id_of(invitation.digest()));
        let event = source.event(Kind::InvitationReceived, String::new(), say!("event-invited-again-detail"));
        let AccountId { chain_id, address } = invitation.verified()?.account;
        let (account, name) = (address.to_string(), String::new());
        events
            .push((format!("invited/{id}"), Event { next: Next::Accept, id, title, account, chain_id, name, ..event }));
    }
    Ok(())
}

pub fn add_health(source: &EventSource<'_>, state: &AccountState, events: &mut KeyedEvents) -> Result<()> {
    if source.guarded.as_ref().is_none_or(|guarded| guarded.resignation.is_some()) {
        return Ok(());
    }
    let (whose, name) = source.whose();
    let [check_in, drill] = check_ins::views(source.records, state)?.map(|it| it.filter(|it| it.link.is_none()));
    if check_in.is_some() {
        let asked = check_ins::questions(source.records, state.id)?.check_in.map(|signed| signed.digest());
        let is_heir = source.guarded.as_ref().is_some_and(|guarded| guarded.is_heir_only);
        let title = if is_heir { say!("event-heir-check-in") } else { say!("event-check-in", whose, name) };
        let message = say!("event-check-in-detail");
        events.push(source.health_event(format!("{asked:?}"), Next::CheckIn, Kind::CheckInReceived, title, message));
    }
    if let Some(Asked { pretend_key: Some(key), .. }) = drill {
        let (title, message) = (say!("event-drill", whose, name), say!("event-drill-detail"));
        events.push(source.health_event(key, Next::AnswerDrill, Kind::DrillReceived, title, message));
    }
    Ok(())
}
