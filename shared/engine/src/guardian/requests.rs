//! The guardian's list of requests, and what became of each.

use keykin_api::{AccountRef, Decline, ErrorCode, Next, RequestView};
use keykin_protocol::{
    Refusal,
    account::AccountState,
    duration::DAY,
    proposal::{Proposal, Stage},
};

use super::approval;
use crate::{
    Engine,
    device::open::Filed,
    fault::{Fault, Result, fail},
    keys::Keys,
    mail::{Purpose, delivery},
    present::{checksummed, id_of, typed_id},
    reading::{Reading, ending, now, stage_now},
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
    engine.records(|records| records.get(&typed_id(id)))?.ok_or_else(|| Fault::not_found("request"))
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
        records.upsert(Incoming::new(proposal.clone()), change)
    })
}

pub fn file(engine: &Engine, proposal: Proposal, state: &AccountState) -> Result<Filed> {
    let known = engine.records(|records| records.get::<Incoming>(&id_of(proposal.fingerprint())))?;
    let stage = stage_now(&proposal, known.as_ref().and_then(|known| known.ended), state);
    let summary = match stage {
        Stage::Open => {
            approval::check(engine, proposal.clone(), state)?;
            "Someone is asking for this account. Approve only after you have called the holder yourself."
        }
        // Too late to approve, but not to warn.
        Stage::Running { .. } => "This recovery has started. If you doubt that it is the holder's, warn them.",
        _ if known.is_none() => return Err(proposal.open_in(state).err().unwrap_or(Refusal::RequestOver).into()),
        Stage::Finished => "This recovery has finished. There is nothing to approve.",
        Stage::Replaced | Stage::Stopped => "This request is over. It can no longer be approved.",
    };
    update(engine, &proposal, |_| ())?;
    engine.settle(state)?;
    Ok(Filed::about(&proposal, Next::Review, summary))
}

pub fn decline(engine: &Engine, Decline { id }: Decline) -> Result<()> {
    let proposal = stored(engine, &id)?.proposal;
    if update(engine, &proposal, |request| request.declined = request.signature.is_none())?.signature.is_some() {
        return fail(
            ErrorCode::AlreadyApproved,
            "You approved this, and an approval cannot be taken back. Warn the holder, who can stop it.",
        );
    }
    Ok(())
}

/// Notes each request's ending, and adds any recovery that was started without a request reaching this device.
pub fn settle(records: &Records<'_>, state: &AccountState) -> Result<()> {
    if records.of::<Guarded>(state.id)?.is_none() {
        return Ok(());
    }
    let mut running = Vec::new();
    for request in records.all::<Incoming>()?.into_iter().filter(|request| request.proposal.account == state.id) {
        let ended = ending(&request.proposal, request.ended, state);
        if matches!(stage_now(&request.proposal, ended, state), Stage::Running { .. }) {
            running.push(request.proposal.contract);
        }
        if ended != request.ended {
            records.put(&Incoming { ended, ..request })?;
        }
    }
    for (scheme, pending) in
        state.pending().into_iter().filter(|(scheme, _)| !running.contains(&scheme.contract.address))
    {
        records.upsert(Incoming::new(Proposal::behind(state.id, scheme, pending)), |request| request.ended = None)?;
    }
    Ok(())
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
    Ok(RequestView {
        id: id_of(proposal.fingerprint()),
        account,
        check: reading.check.clone(),
        holder_name: records.of::<Guarded>(proposal.account)?.and_then(|guarded| guarded.holder_name),
        new_owners: checksummed(&proposal.new_owners),
        stage: reading.stage(proposal, request.ended),
        approval_link: approval.transpose()?,
        approval_delivery: delivery(records, proposal.account, &Purpose::Approval(proposal))?,
        warning_delivery: delivery(records, proposal.account, &Purpose::Warning(proposal))?,
        denied: request.denied,
        declined: request.declined,
        warned: request.warned,
        warned_by: request.warned_by.values().cloned().collect(),
    })
}
