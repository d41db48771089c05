//! The events that the chain alone shows: what changed, a running recovery, and an unsafe set-up.

use keykin_api::{Event, EventKind as Kind, Tier};
use keykin_protocol::recovery::changes::{self, Change, Urgency};

use super::source::{EventSource, KeyedEvents, leading_to, with_warnings};
use crate::account::present;
use crate::account::present::{checksummed, succession};
use crate::account::{alarm_ids, claims};
use crate::account::{alarm_ids::window_key, own_requests, prelude::*};

pub fn changes(source: &EventSource<'_>, before: &AccountState, state: &AccountState) -> Vec<Event> {
    let ((whose, name), owners) = (source.whose(), checksummed(&state.owners));
    let advice = || say!("event-advice-unexpected");
    let new_owners = || say!("event-new-owners-detail", owners = owners.join(", "));
    let words = |change| match change {
        Change::RecoveryReplaced => {
            (Kind::RecoveryReplaced, say!("event-replaced", whose, name), say!("event-replaced-detail"))
        }
        Change::RecoveryCancelled => {
            (Kind::RecoveryCancelled, say!("event-cancelled", whose, name), say!("event-cancelled-detail"))
        }
        Change::RecoveryExpired => {
            (Kind::RecoveryCancelled, say!("event-expired", whose, name), say!("event-expired-detail"))
        }
        Change::RecoveryFinished => (Kind::RecoveryFinished, say!("event-finished", whose, name), new_owners()),
        Change::ClaimCancelled => {
            (Kind::RecoveryCancelled, say!("event-claim-stopped", whose, name), say!("event-cancelled-detail"))
        }
        Change::ClaimExpired => {
            (Kind::RecoveryCancelled, say!("event-claim-expired", whose, name), say!("claim-expired-detail"))
        }
        Change::ClaimFinished => (Kind::RecoveryFinished, say!("event-claim-finished", whose, name), new_owners()),
        Change::Heirs => (Kind::HeirsChanged, say!("event-heirs-changed", whose, name), advice()),
        Change::HostileEntryGone => {
            (Kind::AtRisk, say!("event-hostile-gone", whose, name), say!("event-hostile-gone-detail"))
        }
        Change::Owners => (Kind::OwnersChanged, say!("event-owners-changed", whose, name), new_owners()),
        Change::Guardians => (Kind::GuardiansChanged, say!("event-guardians-changed", whose, name), advice()),
        Change::Anchor => (Kind::AnchorRotated, say!("event-anchor-changed", whose, name), advice()),
        Change::Modules => (Kind::ModulesChanged, say!("event-powers-changed", whose, name), advice()),
    };
    let event = |change| {
        let (kind, title, message) = words(change);
        let is_heirs =
            matches!(change, Change::ClaimCancelled | Change::ClaimExpired | Change::ClaimFinished | Change::Heirs);
        let tier = if is_heirs { Tier::Heirs } else { Tier::Guardians };
        let new_owners = if kind == Kind::OwnersChanged { owners.clone() } else { vec![] };
        Event { new_owners, tier, ..source.event(kind, title, message) }
    };
    changes::between(before, state).into_iter().map(event).collect()
}

pub fn add_running(source: &EventSource<'_>, state: &AccountState, events: &mut KeyedEvents) -> Result<()> {
    let (requests, asked) = (source.records.all::<Incoming>()?, own_requests::live(source.records, state)?);
    for (scheme, pending) in state.pending() {
        let (is_own, is_hostile) = (own_requests::is_own(&asked, pending), pending.is_hostile());
        let advice = match (is_own, &source.held) {
            (true, _) => say!("event-advice-own"),
            (false, Some(_)) => say!("event-advice-holder"),
            (false, None) => say!("event-advice-guardian"),
        };
        let ((whose, name), urgency) = (source.whose(), changes::urgency(state, scheme, pending));
        let (is_ready, new_owners) = (urgency == Urgency::Ready, checksummed(&pending.new_owners));
        let time = spoken_duration(pending.ready_at.saturating_sub(state.time));
        let message = match pending.harm() {
            [] => say!("event-pending-detail", is_ready, time, key = new_owners.join(", "), advice),
            harm => say!("event-pending-hostile-detail", is_ready, time, harm = harm.join(" ")),
        };
        let own_claim = asked.iter().find(|own| is_own && own.asks_the_same_as(pending));
        let own_claim = own_claim.and_then(|own| Some((own, claims::own(Some(state), own, true)?)));
        let claim =
            own_claim.clone().map(|(_, facts)| facts).or_else(|| source.reader().running(state, scheme, pending));
        let message = claim.as_ref().map_or(message, |claim| claim.detail.clone());
        let message = if pending.is_disputed { format!("{message} {}", say!("alarm-disputed")) } else { message };
        let owners = succession(state, &pending.new_owners, pending.new_threshold);
        let message = with_warnings(message, &owners);
        let started = (Kind::RecoveryPending, say!("event-started", is_hostile, whose, name));
        let later = match urgency {
            Urgency::Running => None,
            Urgency::NearEnd => Some((Kind::RecoveryNearEnd, say!("event-near-end", is_hostile, whose, name))),
            Urgency::Ready => Some((Kind::RecoveryReady, say!("event-ready", is_hostile, whose, name))),
        };
        let is_it = |it: &&Incoming| {
            it.ended.is_none() && it.proposal.account == state.id && it.proposal.asks_the_same_as(pending)
        };
        let request = requests.iter().rfind(is_it).filter(|_| source.held.is_none());
        let stages = match &claim {
            Some(claim) => vec![((alarm_ids::kind_now(state, scheme, pending), claim.title.clone()), true)],
            None => [(started, later.is_none())].into_iter().chain(later.map(|later| (later, true))).collect(),
        };
        // Guardians are told once at each stage. Whoever watches for the holder is reminded.
        let is_reminded = claim.is_some() && !is_own && (source.held.is_some() || source.guarded.is_none());
        for ((kind, title), is_latest) in stages {
            let mut event = source.event(kind, title, message.clone());
            (event.alarm, event.hostile, event.disputed) = (is_latest && !is_own, is_hostile, pending.is_disputed);
            (event.new_owners, event.removed_owners) = (new_owners.clone(), owners.removed.clone());
            (event.ready_at, event.tier) = (Some(pending.ready_at), present::tier(scheme.tier()));
            let event = match (&own_claim, request) {
                (Some((own, _)), _) => leading_to(Next::Recovery, own, event),
                (None, Some(request)) => leading_to(Next::Review, &request.proposal, event),
                (None, None) => event,
            };
            let key = if is_reminded {
                alarm_ids::holders_key(state, scheme, pending)
            } else {
                window_key(kind, scheme, pending)
            };
            events.push((key, event));
        }
    }
    Ok(())
}

/// Each cause is an alarm of its own, so that acknowledging one silences no other.
pub fn at_risk(source: &EventSource<'_>, state: &AccountState) -> KeyedEvents {
    let dormant = state.dormant.iter().flat_map(|scheme| {
        scheme.all_pending().map(move |one| (window_key(Kind::AtRisk, scheme, one), one.is_disputed))
    });
    let controller = |it: &SchemeState| Some(format!("controller/{}/{}", it.contract.address, it.controller()?));
    let handler = state.fallback_handler.filter(|handler| state.scheme(*handler).is_some());
    let set_up = state.schemes.iter().filter_map(controller).chain(handler.map(|handler| format!("handler/{handler}")));
    let alarm = |(cause, disputed): (String, bool)| {
        let (whose, name) = source.whose();
        let event = source.event(Kind::AtRisk, say!("event-unsafe", whose, name), say!("event-unsafe-detail"));
        (format!("at_risk/{}/{cause}", state.safe_nonce), Event { alarm: true, disputed, ..event })
    };
    dormant.chain(set_up.map(|cause| (cause, false))).map(alarm).collect()
}
