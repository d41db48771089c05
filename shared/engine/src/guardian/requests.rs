//! The guardian's list of requests, and what became of each.

use keykin_api::{AccountRef, Decline, Delivery, Ending, ErrorCode, Next, RequestView};
use keykin_protocol::{
    Refusal,
    account::AccountState,
    duration::DAY,
    ending::Cause,
    history::Kind,
    objection::{self, Bearing, Standing},
    proposal::{Proposal, Stage},
};
use keykin_words::say;

use super::{approval, checking, decisions, objections};
use crate::{
    Engine,
    device::open::Filed,
    endings::{self, Ended, Reader, stage_now},
    fault::{Fault, Result, fail},
    history::notes::{self, Details},
    keys::Keys,
    mail::{Purpose, delivery},
    present::{checksummed, id_of, typed_id},
    reading::{Reading, now},
    store::{Guarded, Incoming, Records},
};

/// Anyone can send a request, so mail can leave only this many unanswered for one account. A link is always taken.
pub const MAX_MAILED: usize = 50;

/// The account's requests that can still be approved, oldest first.
pub fn open_ones(records: &Records<'_>, state: &AccountState) -> Result<Vec<Incoming>> {
    Ok(records.all::<Incoming>()?.into_iter().filter(|request| request.proposal.open_in(state).is_ok()).collect())
}

/// Whether one more request may come by mail. One that was ignored for a day gives way to it.
pub fn make_room(records: &Records<'_>, state: &AccountState) -> Result<bool> {
    let waiting: Vec<Incoming> = open_ones(records, state)?.into_iter().filter(Incoming::is_unanswered).collect();
    match waiting.iter().find(|request| now().abs_diff(request.received_at) > DAY) {
        _ if waiting.len() < MAX_MAILED => Ok(true),
        Some(old) => records.remove::<Incoming>(&id_of(old.proposal.fingerprint())).map(|()| true),
        None => Ok(false),
    }
}

pub fn stored(engine: &Engine, id: &str) -> Result<Incoming> {
    engine
        .read_records(|records| records.get(&typed_id(id)))?
        .ok_or_else(|| Fault::not_found(say!("request-not-found")))
}

/// Changes a request as it is stored now, adding it if need be.
pub fn update(engine: &Engine, proposal: &Proposal, change: impl FnOnce(&mut Incoming)) -> Result<Incoming> {
    engine.records(|records| {
        let is_new = records.get::<Incoming>(&id_of(proposal.fingerprint()))?.is_none();
        records.upsert(Guarded::new(proposal.account), |guarded| {
            if is_new {
                guarded.burst.note_request();
            }
        })?;
        if is_new {
            notes::plain(records, proposal, Kind::RequestReceived)?;
        }
        records.upsert(Incoming::new(proposal.clone()), change)
    })
}

pub fn file(engine: &Engine, proposal: Proposal, state: &AccountState) -> Result<Filed> {
    let known = engine.read_records(|records| records.get::<Incoming>(&id_of(proposal.fingerprint())))?;
    let stage = stage_now(&proposal, known.as_ref().and_then(|known| known.ended), state);
    let summary = match stage {
        Stage::Open => {
            checking::admit(engine, &proposal, state)?;
            say!("request-opened")
        }
        // Too late to approve, but not to warn.
        Stage::Running { .. } => say!("request-started"),
        _ if known.is_none() => return Err(proposal.open_in(state).err().unwrap_or(Refusal::RequestOver).into()),
        Stage::Finished => say!("request-finished"),
        Stage::Replaced | Stage::Stopped => say!("request-over"),
    };
    update(engine, &proposal, |_| ())?;
    engine.settle(state)?;
    Ok(Filed::about(&proposal, Next::Review, summary))
}

pub fn decline(engine: &Engine, Decline { id, reason }: Decline) -> Result<()> {
    let (proposal, reason) = (stored(engine, &id)?.proposal, decisions::reason(reason.as_deref())?);
    if update(engine, &proposal, |request| request.declined = request.signature.is_none())?.signature.is_some() {
        return fail(ErrorCode::AlreadyApproved, say!("request-already-approved"));
    }
    engine.records(|records| notes::add(records, &proposal, Kind::Declined, Details { reason, ..Details::default() }))
}

/// Notes each request's ending, and adds any recovery that was started without a request reaching this device.
pub fn settle(records: &Records<'_>, before: Option<&AccountState>, state: &AccountState) -> Result<()> {
    if records.of::<Guarded>(state.id)?.is_none() {
        return Ok(());
    }
    let mut running = Vec::new();
    for request in records.all::<Incoming>()?.into_iter().filter(|request| request.proposal.account == state.id) {
        let ended = ended(&request).after(&request.proposal, before, state);
        let stage = stage_now(&request.proposal, ended.stage, state);
        if matches!(stage, Stage::Running { .. }) {
            running.push(request.proposal.clone());
        }
        let last_live = [Some(state), before.filter(|_| request.ended.is_none())].into_iter().flatten();
        let mut last_live = last_live.filter(|look| stage_now(&request.proposal, request.ended, look).is_live());
        let owners_then = last_live.next().map_or(&request.owners_then, |look| &look.owners).clone();
        if ended.stage != request.ended || owners_then != request.owners_then {
            records.put(&Incoming { ended: ended.stage, cause: ended.cause, owners_then, ..request })?;
        }
    }
    for (scheme, pending) in state.pending() {
        if running.iter().any(|known| known.contract == scheme.contract.address && known.asks_the_same_as(pending)) {
            continue;
        }
        records.upsert(Incoming::new(Proposal::behind(state, scheme, pending)), |request| {
            (request.ended, request.cause, request.owners_then) = (None, None, state.owners.clone());
        })?;
    }
    Ok(())
}

fn ended(request: &Incoming) -> Ended {
    Ended { stage: request.ended, cause: request.cause }
}

/// A later recovery, which this guardian approved, has taken the account from this one's keys.
fn is_undone(records: &Records<'_>, request: &Incoming, state: &AccountState) -> Result<bool> {
    let undoes = |other: &Incoming| {
        (other.proposal.account, other.ended) == (state.id, Some(Stage::Finished))
            && other.signature.is_some()
            && other.received_at >= request.received_at
            && other.proposal != request.proposal
    };
    let Proposal { new_owners, new_threshold, .. } = &request.proposal;
    Ok(!state.is_owned_by(new_owners, *new_threshold) && records.all()?.iter().any(undoes))
}

/// An objection to another request with the same new key counts, since asking again must not shed one.
fn ending(
    records: &Records<'_>,
    request: &Incoming,
    name: Option<&str>,
    state: &AccountState,
) -> Result<Option<Ending>> {
    let proposal = &request.proposal;
    let has_finished = stage_now(proposal, request.ended, state) == Stage::Finished;
    let has_objection = has_finished && !is_undone(records, request, state)? && {
        let heard = objections::heard(records, proposal.account)?;
        let standing = objection::standing(&heard, proposal, &request.owners_then, state.time);
        let is_marked = request.warned || request.denied || !request.warned_by.is_empty();
        is_marked || standing.iter().any(|one| one.bearing >= Bearing::SameKey)
    };
    // Later changes of owners are no news about a request that ended long before them.
    let is_recent = now().abs_diff(request.received_at) < objection::LIFE || request.cause == Some(Cause::Replaced);
    let usurpers = if is_recent { proposal.usurpers(&request.owners_then, false, state) } else { vec![] };
    let reader = Reader::Guardian { holder_name: name, has_objection };
    Ok(endings::ending(proposal, ended(request), &usurpers, state, reader))
}

pub fn view(
    records: &Records<'_>,
    request: &Incoming,
    account: AccountRef,
    reading: &Reading,
    keys: &Keys,
) -> Result<RequestView> {
    let proposal = &request.proposal;
    let approval = request.signature.clone().map(|signature| approval::link(records, keys, proposal, signature));
    let (guarded, stage) = (records.of::<Guarded>(proposal.account)?, reading.stage(proposal, request.ended));
    let is_owed = request.is_unanswered() && stage == keykin_api::Stage::Open;
    let standing = match reading.state.as_ref().filter(|_| stage == keykin_api::Stage::Open) {
        Some(state) => {
            objection::standing(&objections::heard(records, proposal.account)?, proposal, &state.owners, state.time)
        }
        None => vec![],
    };
    let name = guarded.as_ref().and_then(|guarded| guarded.holder_name.as_deref());
    let ending = reading.state.as_ref().map(|state| ending(records, request, name, state)).transpose()?.flatten();
    let warning_delivery = delivery(records, proposal.account, &Purpose::Warning(proposal))?;
    Ok(RequestView {
        ending,
        warning_unsent: request.is_warning_unsent && warning_delivery < Delivery::Sent && !stage.is_over(),
        warned_since_approval: request.has_warned_since_approval(),
        objected_since_approval: request.objectors_since_approval() > 0,
        objections: standing.iter().map(Standing::id).collect(),
        due: decisions::due(
            request.received_at,
            guarded.as_ref().filter(|_| is_owed).and_then(Guarded::response_seconds),
        ),
        id: id_of(proposal.fingerprint()),
        account,
        check: reading.check.clone(),
        holder_name: guarded.and_then(|guarded| guarded.holder_name),
        new_owners: checksummed(&proposal.new_owners),
        owners: reading.succession(proposal, &stage),
        stage,
        approval_link: approval.transpose()?,
        approval_delivery: delivery(records, proposal.account, &Purpose::Approval(proposal))?,
        warning_delivery,
        denied: request.denied,
        declined: request.declined,
        warned: request.warned,
        warned_by: request.warned_by.values().cloned().collect(),
    })
}
