//! A request as its guardian sees it.

use keykin_api::{AccountRef, Delivery, Ending, RequestView};
use keykin_protocol::recovery::ending::Cause;
use keykin_protocol::recovery::objection::{self, Bearing, Standing};

use super::{approval, groups, objections};
use crate::account::claims;
use crate::account::deliveries::{Purpose, delivery};
use crate::account::endings::{self, Reader, stage_now};
use crate::account::present::{self, checksummed};
use crate::account::{prelude::*, reading::Reading};

/// Whether a later recovery, which this guardian approved, has taken the account from this request's keys.
fn is_undone(records: &Records<'_>, request: &Incoming, state: &AccountState) -> Result<bool> {
    let undoes = |other: &Incoming| {
        (other.proposal.account, other.ended) == (state.id, Some(Stage::Finished))
            && other.signature.is_some()
            && other.received_at >= request.received_at
            && other.proposal != request.proposal
    };
    Ok(!request.proposal.is_installed_in(state) && records.all()?.iter().any(undoes))
}

/// An objection to another request with the same new key counts too, so that asking again cannot escape an objection.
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
    let is_recent =
        records.now().abs_diff(request.received_at) < objection::LIFE || request.cause == Some(Cause::Replaced);
    let usurpers = if is_recent { proposal.usurpers(&request.owners_then, false, state) } else { vec![] };
    let reader = Reader::Guardian { holder_name: name, has_objection };
    Ok(endings::ending(proposal, endings::of_incoming(request), &usurpers, state, reader))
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
        Some(state) => objection::standing(
            &objections::heard_for_person(records, proposal.account)?,
            proposal,
            &state.owners,
            state.time,
        ),
        None => vec![],
    };
    let name = guarded.as_ref().and_then(|guarded| guarded.holder_name.as_deref());
    let ending = reading.state.as_ref().map(|state| ending(records, request, name, state)).transpose()?.flatten();
    let response_seconds = guarded.as_ref().filter(|_| is_owed).and_then(Guarded::response_seconds);
    let warning_delivery = delivery(records, proposal.account, &Purpose::Warning(proposal))?;
    Ok(RequestView {
        claim: claims::Reader::new(None, guarded.as_ref()).request(reading.state.as_ref(), proposal, !stage.is_over()),
        ending,
        group: groups::hash_of(records, request)?.map(id_of),
        warning_unsent: request.is_warning_unsent && warning_delivery < Delivery::Sent && !stage.is_over(),
        warned_since_approval: request.has_warned_since_approval(),
        objected_since_approval: request.objectors_since_approval() > 0,
        objections: standing.iter().map(Standing::id).collect(),
        due: present::response_due(request.received_at, response_seconds, records.now()),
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
