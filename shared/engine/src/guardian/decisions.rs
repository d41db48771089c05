//! The log of what this guardian decided, and why.

use keykin_api::{DecisionView, Due, ErrorCode, GetDecisions};
use keykin_protocol::{
    history::Kind,
    proposal::{Proposal, Stage},
    text,
};
use keykin_words::say;

use crate::{
    Engine,
    device::networks::account_ref,
    endings::stage_now,
    fault::{Result, fail},
    present::{checksummed, id_of},
    reading::now,
    store::{Decision, Guarded, Incoming, LastSeen, Records},
};

pub fn reason(given: Option<&str>) -> Result<Option<String>> {
    Ok(given.map(text::note).transpose()?.filter(|reason| !reason.is_empty()))
}

/// An institution's operators come and go, so each approval must say why.
pub fn reason_to_approve(engine: &Engine, proposal: &Proposal, given: Option<&str>) -> Result<Option<String>> {
    let guarded = engine.read_records(|records| records.of::<Guarded>(proposal.account))?;
    match reason(given)? {
        None if guarded.is_some_and(|guarded| guarded.is_institution()) => {
            fail(ErrorCode::ReasonNeeded, say!("review-reason-needed"))
        }
        reason => Ok(reason),
    }
}

pub fn list(engine: &Engine, _: GetDecisions) -> Result<Vec<DecisionView>> {
    let networks = engine.store.networks()?;
    let view = |records: &Records<'_>, Decision { proposal, decision, reason, time, .. }| {
        let seen = records.of::<LastSeen>(proposal.account)?.filter(|_| decision == Kind::Approved);
        let ended = records.get::<Incoming>(&id_of(proposal.fingerprint()))?.map(|request| request.ended);
        let is_void = seen.zip(ended).is_some_and(|(LastSeen { state, .. }, ended)| {
            matches!(stage_now(&proposal, ended, &state), Stage::Stopped | Stage::Replaced)
                && proposal.are_approvals_void(&state)
        });
        Ok(DecisionView {
            time,
            decision: decision.name(),
            reason,
            request: id_of(proposal.fingerprint()),
            account: account_ref(&networks, proposal.account),
            new_owners: checksummed(&proposal.new_owners),
            is_void,
        })
    };
    engine.read_records(|records| {
        records.all()?.into_iter().filter(Decision::is_an_answer).map(|made| view(records, made)).collect()
    })
}

pub fn due(asked_at: u64, response_seconds: Option<u64>) -> Option<Due> {
    let at = asked_at.saturating_add(response_seconds.filter(|_| asked_at != 0)?);
    Some(Due { at, is_overdue: now() > at })
}
