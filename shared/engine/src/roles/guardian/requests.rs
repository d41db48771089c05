//! The guardian's list of requests, and what became of each.

use keykin_api::Decline;
use keykin_protocol::{base::duration::DAY, history::Kind, recovery::set::RequestSet};

use super::{checking, decisions, groups, reserve};
use crate::account::notes::{self, Details};
use crate::account::{endings::stage_now, prelude::*, present::typed_id};

/// Anyone can mail a request, so mail stops adding them once an account has this many unanswered. Links have no limit.
pub const MAX_MAILED: usize = 50;

/// Returns the account's requests that can still be approved, oldest first.
pub fn open_requests(records: &Records<'_>, state: &AccountState) -> Result<Vec<Incoming>> {
    Ok(records.all::<Incoming>()?.into_iter().filter(|request| request.proposal.open_in(state).is_ok()).collect())
}

/// Whether one more request may come by mail. At the limit, a request that was ignored for a day is removed for it.
pub fn make_room(records: &Records<'_>, state: &AccountState) -> Result<bool> {
    let waiting: Vec<Incoming> = open_requests(records, state)?.into_iter().filter(Incoming::is_unanswered).collect();
    match waiting.iter().find(|request| records.now().abs_diff(request.received_at) > DAY) {
        _ if waiting.len() < MAX_MAILED => Ok(true),
        Some(old) => records.remove::<Incoming>(&id_of(old.proposal.fingerprint())).map(|()| true),
        None => Ok(false),
    }
}

pub fn stored(context: &Context, id: &str) -> Result<Incoming> {
    context.record(typed_id(id))?.ok_or_else(|| Fault::not_found(say!("request-not-found")))
}

/// Changes a request as it is stored now, adding it if need be.
pub fn update(context: &Context, proposal: &Proposal, change: impl FnOnce(&mut Incoming)) -> Result<Incoming> {
    context.records(|records| {
        let is_new = records.get::<Incoming>(&id_of(proposal.fingerprint()))?.is_none();
        records.upsert(Guarded::new(proposal.account), |guarded| {
            if is_new {
                guarded.burst.note_request(records.now());
            }
        })?;
        if is_new {
            notes::plain(records, proposal, Kind::RequestReceived)?;
        }
        records.upsert(Incoming::new(proposal.clone(), records.now()), change)
    })
}

pub fn receive_request(context: &Context, proposal: Proposal, state: &AccountState) -> Result<Filed> {
    let known = context.record::<Incoming>(id_of(proposal.fingerprint()))?;
    let stage = stage_now(&proposal, known.as_ref().and_then(|known| known.ended), state);
    let summary = match stage {
        Stage::Open => {
            checking::admit(context, &proposal, state)?;
            if proposal.tier().is_heirs() { say!("claim-opened") } else { say!("request-opened") }
        }
        // It is too late to approve, but not to warn.
        Stage::Running { .. } if proposal.tier().is_heirs() => say!("claim-started"),
        Stage::Running { .. } => say!("request-started"),
        _ if known.is_none() => return Err(proposal.open_in(state).err().unwrap_or(Refusal::RequestOver).into()),
        Stage::Finished => say!("request-finished"),
        Stage::Replaced | Stage::Stopped => say!("request-over"),
    };
    update(context, &proposal, |_| ())?;
    context.reconcile(state)?;
    Ok(Filed::about(&proposal, Next::Review, summary))
}

/// The guardian chose to open this request's link, and sends the approval back the same way.
pub fn note_link(
    context: &Context,
    proposal: &Proposal,
    reserve_to: Option<B256>,
    set: Option<RequestSet>,
) -> Result<()> {
    let note = |request: &mut Incoming| {
        reserve::note_receiver(request, reserve_to, true);
        request.came_by_link = true;
        // A link with no set may be older than the set.
        if set.is_some() {
            groups::note_set(request, set, groups::Source::Link);
        }
    };
    update(context, proposal, note).map(drop)
}

/// In a group, the requests that were approved stay so, and the others are declined.
pub fn decline(context: &Context, Decline { id, reason }: Decline) -> Result<()> {
    let (requests, reason) = (groups::one_or_all(context, &id)?, decisions::reason(reason.as_deref())?);
    let mut outcome = fail(ErrorCode::AlreadyApproved, say!("request-already-approved"));
    for Incoming { proposal, .. } in requests {
        if update(context, &proposal, |request| request.declined = request.signature.is_none())?.declined {
            let details = Details { reason: reason.clone(), ..Details::default() };
            outcome = Ok(context.records(|records| notes::add(records, &proposal, Kind::Declined, details))?);
        }
    }
    outcome
}
