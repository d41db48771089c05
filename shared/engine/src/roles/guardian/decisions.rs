//! The log of what this guardian decided, and why.

use keykin_api::{DecisionView, GetDecisions};
use keykin_protocol::{base::text, history::Kind};

use crate::account::{endings::stage_now, networks::named_ref, prelude::*, present::checksummed};

pub fn reason(given: Option<&str>) -> Result<Option<String>> {
    Ok(given.map(text::note).transpose()?.filter(|reason| !reason.is_empty()))
}

/// An institution's operators come and go, so each approval must say why.
pub fn reason_to_approve(context: &Context, proposal: &Proposal, given: Option<&str>) -> Result<Option<String>> {
    let guarded = context.record::<Guarded>(proposal.account)?;
    match reason(given)? {
        None if guarded.is_some_and(|guarded| guarded.is_institution()) => {
            fail(ErrorCode::ReasonNeeded, say!("review-reason-needed"))
        }
        reason => Ok(reason),
    }
}

pub fn list(context: &Context, _: GetDecisions) -> Result<Vec<DecisionView>> {
    let networks = context.store.networks()?;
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
            account: named_ref(records, &networks, proposal.account)?,
            new_owners: checksummed(&proposal.new_owners),
            is_void,
        })
    };
    context.read_records(|records| {
        records.all()?.into_iter().filter(Decision::is_an_answer).map(|made| view(records, made)).collect()
    })
}
