//! A requester's events: approvals that came or are overdue, and a recovery that is about to expire.

use keykin_api::EventKind as Kind;
use keykin_protocol::base::duration::DAY;

use super::source::{EventSource, KeyedEvents, leading_to};
use crate::account::{own_requests, prelude::*, reading::Reading};
use crate::roles::requester::view;

pub fn add(source: &EventSource<'_>, state: &AccountState, events: &mut KeyedEvents) -> Result<()> {
    for own in own_requests::live(source.records, state)? {
        let Some(notice) = view::expiry_notice(&own, state) else { continue };
        let title = if own.tier().is_heirs() { say!("event-claim-expiring") } else { say!("event-expiring") };
        let event = source.event(Kind::RecoveryExpiring, title, notice.message);
        // The expiry is announced again each day, since missing it costs a whole new round of calls.
        let key = format!("expiring/{}/{}", own.fingerprint(), state.time / DAY);
        events.push((key, leading_to(Next::Recovery, &own, event)));
    }
    let (reading, requests) = (Reading::fresh(state.clone()), own_requests::of_account(source.records, state)?);
    for own in requests.iter().filter(|own| own.proposal.stage(state) == Stage::Open) {
        let view = view::view(source.records, own, Default::default(), &reading, source.device)?;
        let event =
            |kind, title, message| leading_to(Next::Recovery, &own.proposal, source.event(kind, title, message));
        // An heir's own approval is no news to them.
        if view.approvals > u64::from(view.claim.is_some()) {
            let message = say!("event-approved-detail", approvals = view.approvals);
            let event = event(
                Kind::ApprovalReceived,
                if view.claim.is_some() { say!("event-heir-approved") } else { say!("event-approved") },
                message,
            );
            events.push((format!("approvals/{}/{}", own.digest, view.approvals), event));
        }
        for late in view.seats.iter().filter(|it| !own.dismissed && it.due.as_ref().is_some_and(|due| due.is_overdue)) {
            let message = say!("event-answer-overdue-detail", guardian = late.guardian);
            let event = event(Kind::ResponseOverdue, say!("event-answer-overdue"), message);
            events.push((format!("overdue/{}/{}", own.digest, late.guardian), event));
        }
    }
    Ok(())
}
