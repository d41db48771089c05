//! Noting how requests ended: a guardian's incoming ones, and this device's own.

use crate::account::endings::{self, Ended, stage_now};
use crate::account::{linked_devices, own_requests::of_account, prelude::*};

/// Notes each request's ending, and adds any recovery that was started without a request reaching this device.
pub fn note_incoming(records: &Records<'_>, before: Option<&AccountState>, state: &AccountState) -> Result<()> {
    if records.of::<Guarded>(state.id)?.is_none() {
        return Ok(());
    }
    let mut running = Vec::new();
    for request in records.all::<Incoming>()?.into_iter().filter(|request| request.proposal.account == state.id) {
        let ended = endings::of_incoming(&request).after(&request.proposal, before, state);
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
        records.upsert(Incoming::new(Proposal::behind(state, scheme, pending), records.now()), |request| {
            (request.ended, request.cause, request.owners_then) = (None, None, state.owners.clone());
        })?;
    }
    Ok(())
}

/// Notes each request's ending. Once a request has finished, whoever finished it, this device holds the account.
pub fn note_own(records: &Records<'_>, before: Option<&AccountState>, state: &AccountState) -> Result<()> {
    for recovery in of_account(records, state)? {
        let Ended { stage: ended, cause } = endings::of_own(&recovery).after(&recovery.proposal, before, state);
        if ended == recovery.ended {
            continue;
        }
        if ended == Some(Stage::Finished) {
            linked_devices::end_after_recovery(records, state.id)?;
            let mailboxes = records.all::<GuardianMailbox>()?;
            records.upsert(Held::new(state.id), |held| {
                held.unrotated = state.anchor.filter(|_| recovery.proposal.new_commitment().is_none());
                for known in mailboxes.iter().filter(|it| it.account == state.id && state.has_guardian(it.guardian)) {
                    let (member, terms) = (held.member_mut(known.guardian), known.terms());
                    (member.is_service, member.response_seconds) = (terms.is_service, terms.response_seconds);
                }
                for (guardian, name) in &recovery.names {
                    held.member_mut(*guardian).name.get_or_insert_with(|| name.clone());
                }
            })?;
            // Whoever approved has just spoken with the holder, which is as good as any check-in.
            let approvers = recovery.approvals.keys().chain(&recovery.on_chain).filter(|it| state.has_guardian(**it));
            let asked_at = recovery.asked_at.min(state.time);
            records.upsert(HealthSettings::new(state.id), |settings| {
                approvers.for_each(|guardian| settings.guardian(*guardian).pulse.note_person(asked_at, None));
            })?;
        }
        records.put(&Recovery { ended, cause, ..recovery })?;
    }
    Ok(())
}
