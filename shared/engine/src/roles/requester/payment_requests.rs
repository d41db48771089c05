//! Letting someone else pay to start or finish a recovery.

use keykin_api::{ErrandView, ReviewErrand, SendErrand, Sent};
use keykin_protocol::{message, recovery::scheme::zk};

use super::start_and_finish::RecoveryCall;
use crate::account::own_requests::{of_account, stored};
use crate::account::prelude::*;
use crate::account::present;
use crate::account::present::{checksummed, succession_by, typed_id};

pub fn link_to_start(context: &Context, id: &str) -> Result<String> {
    let Recovery { proposal, approvals, .. } = stored(context, id)?;
    let state = RecoveryCall::to_start(context, &proposal, &approvals)?.state;
    // Whoever pays for a zero-knowledge list's recovery learns neither the list nor who approved.
    let approvals = zk::approval::pool(&state, &proposal, &approvals)?;
    let list = state.hidden_list(proposal.tier()).filter(|list| list.is_needed_to_start()).cloned();
    Ok(Message::Errand(message::Errand { proposal, approvals, list }).to_link())
}

/// This link can be made while the window still runs.
pub fn link_to_finish(context: &Context, target: &keykin_api::Target) -> Result<String> {
    let state = context.observe(context.resolve(target)?)?;
    let mut own =
        context.read_records(|records| of_account(records, &state))?.into_iter().filter(|own| own.ended.is_none());
    let Some(Recovery { proposal, .. }) = own.rfind(|own| matches!(own.proposal.stage(&state), Stage::Running { .. }))
    else {
        return fail(ErrorCode::NothingPending, say!("payment-request-nothing-pending"));
    };
    Ok(Message::Errand(message::Errand { proposal, approvals: Default::default(), list: None }).to_link())
}

fn kept(context: &Context, id: &str) -> Result<message::Errand> {
    let kept = context.record::<KeptPaymentRequest>(typed_id(id))?;
    Ok(kept.ok_or_else(|| Fault::not_found(say!("payment-request-not-found")))?.0)
}

/// Prepares the start or the finish, whichever is next.
pub fn next_step<'a>(context: &'a Context, request: &message::Errand) -> Result<RecoveryCall<'a>> {
    let message::Errand { proposal, approvals, .. } = request;
    let state = context.read_agreed(proposal.account)?.1;
    let running = proposal.scheme_in(&state)?.all_pending().find(|pending| proposal.asks_the_same_as(pending)).cloned();
    // The stage decides, as in `review`, so that the words shown match the call.
    match running.filter(|_| proposal.stage(&state) != Stage::Open) {
        Some(pending) => RecoveryCall::to_finish(context, state, proposal.contract, &pending),
        None => RecoveryCall::to_start(context, proposal, approvals),
    }
}

pub fn prepare<'a>(context: &'a Context, id: &str) -> Result<RecoveryCall<'a>> {
    next_step(context, &kept(context, id)?)
}

pub fn review(context: &Context, ReviewErrand { id }: ReviewErrand) -> Result<ErrandView> {
    let request = kept(context, &id)?;
    let (RecoveryCall { state, .. }, Proposal { new_owners, contract, .. }) =
        (next_step(context, &request)?, &request.proposal);
    let window = spoken_duration(state.scheme(*contract).map_or(0, |scheme| scheme.contract.window_seconds));
    let (title, consequence) = match request.proposal.stage(&state) {
        Stage::Open if request.proposal.tier().is_heirs() => {
            (say!("claim-pay-start"), say!("claim-pay-start-consequence", window))
        }
        _ if request.proposal.tier().is_heirs() => (say!("claim-pay-finish"), say!("claim-pay-finish-consequence")),
        Stage::Open => (say!("payment-request-start"), say!("payment-request-start-consequence", window)),
        _ => (say!("payment-request-finish"), say!("payment-request-finish-consequence")),
    };
    Ok(ErrandView {
        id: typed_id(&id),
        account: context.account_ref(state.id)?,
        title,
        tier: present::tier(request.proposal.tier()),
        consequence,
        new_owners: checksummed(new_owners),
        owners: succession_by(&state, &request.proposal),
        new_commitment: request.proposal.new_commitment().map(|new| new.to_string()),
    })
}

pub fn send(context: &Context, SendErrand { id }: SendErrand) -> Result<Sent> {
    Ok(prepare(context, &id)?.send(context)?.0)
}
