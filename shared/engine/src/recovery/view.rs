//! A request as the device that made it sees it.

use alloy_primitives::Address;
use keykin_api::{AccountRef, Conflict, RecoveryView, Rival, Seat, count, spoken_duration};
use keykin_protocol::{
    account::{AccountState, SchemeState},
    message::{Message, Request},
    proposal::Proposal,
    quorum,
};

use crate::{
    fault::Result,
    mail::{Purpose, delivery},
    present::{checksummed, countdown, id_of},
    reading::Reading,
    store::{Records, Recovery},
};

/// Approvals from those who are still guardians.
pub fn count_of(recovery: &Recovery, scheme: &SchemeState) -> u64 {
    scheme.guardians.iter().filter(|guardian| recovery.approvals.contains_key(*guardian)).count() as u64
}

fn rival(proposal: &Proposal, state: &AccountState, scheme: &SchemeState) -> Option<Rival> {
    let pending = scheme.pending.as_ref().filter(|pending| !proposal.asks_the_same_as(pending))?;
    let countdown = countdown(state, proposal.contract, pending.ready_at);
    let (needed, guardians) = (quorum::needed(scheme), scheme.guardians.len() as u64);
    let by_when = match countdown.seconds_left {
        0 => "now, since anyone can finish it at any moment".into(),
        left => format!("within {}", spoken_duration(left)),
    };
    let replaceable = needed <= guardians;
    let advice = if replaceable {
        format!(
            "It has {}. To replace it, you need {needed} of your {guardians} guardians to approve yours {by_when}.",
            count(pending.approvals, "approval")
        )
    } else {
        format!(
            "Too many guardians approved it for it to be replaced. Only the old key, or its recovery phrase, can \
             stop it, {by_when}."
        )
    };
    Some(Rival {
        new_owners: checksummed(&pending.new_owners),
        approvals: pending.approvals,
        countdown,
        replaceable,
        advice,
    })
}

pub fn view(
    records: &Records<'_>,
    recovery: &Recovery,
    account: AccountRef,
    reading: &Reading,
) -> Result<RecoveryView> {
    let proposal = &recovery.proposal;
    let name = |guardian: &Address| recovery.names.get(guardian).cloned();
    let conflict = |(guardian, owners): (&Address, &Vec<Address>)| Conflict {
        guardian: guardian.to_string(),
        name: name(guardian),
        new_owners: checksummed(owners),
    };
    let view = RecoveryView {
        id: id_of(proposal.fingerprint()),
        account,
        check: reading.check.clone(),
        stage: reading.stage(proposal, recovery.ended),
        link: Message::Request(Request { proposal: proposal.clone() }).to_link(),
        code: recovery.call_code.clone(),
        digest: recovery.digest.to_string(),
        typed_data: recovery.typed_data.clone(),
        new_owners: checksummed(&proposal.new_owners),
        conflicts: recovery.conflicts.iter().map(conflict).collect(),
        ..RecoveryView::default()
    };
    let Some((state, scheme)) =
        reading.state.as_ref().and_then(|state| Some((state, state.scheme(proposal.contract)?)))
    else {
        return Ok(view);
    };
    let seat = |guardian: &Address| {
        Ok(Seat {
            declined: recovery.declined_by.contains(guardian),
            delivery: delivery(records, state.id, &Purpose::Request(proposal, *guardian))?,
            guardian: guardian.to_string(),
            name: name(guardian),
            approved: recovery.approvals.contains_key(guardian),
        })
    };
    Ok(RecoveryView {
        seats: scheme.guardians.iter().rev().map(seat).collect::<Result<_>>()?,
        approvals: count_of(recovery, scheme),
        needed: quorum::needed(scheme),
        window_seconds: scheme.contract.window_seconds,
        rival: rival(proposal, state, scheme),
        ..view
    })
}
