//! Making a claim. One device is both its requester and the first of its guardians.

use keykin_api::{Claim, ClaimReview, RecoveryView, ReviewClaim};
use keykin_protocol::evm::signature;

use crate::account::{own_requests, prelude::*, transactions::received_reserves};
use crate::roles::{guardian, requester};

pub fn review(context: &Context, ReviewClaim { target, new_owner }: ReviewClaim) -> Result<ClaimReview> {
    let (mut review, proposal, now) = requester::claim::review(context, &target, new_owner)?;
    let standing = context.read_records(|records| guardian::objections::standing(records, &proposal, now))?;
    review.warnings.splice(0..0, standing.iter().map(|one| guardian::objections::notice(one, now)));
    Ok(review)
}

pub fn claim(context: &Context, Claim { target, new_owner }: Claim) -> Result<RecoveryView> {
    let id = requester::claim::start(context, &target, new_owner)?.id;
    let own = own_requests::stored(context, &id)?;
    let (state, heir) = (context.read(own.proposal.account)?, context.guardian_address(own.proposal.account)?);
    let reserves = guardian::heir::note_own_claim(context, &own, state.time)?;
    received_reserves::keep(context, &own.proposal, heir, &reserves)?;
    if own.proposal.stage(&state) == Stage::Open
        && let Some(approval) = guardian::heir::approve_own_claim(context, &own)?
    {
        requester::approvals::add(context, &id, &signature::parse(&approval)?, None)?;
    }
    context.reconcile(&state)?;
    requester::view::of_stored(context, &id, state)
}
