//! Messages whose meaning depends on which roles this device has for their account.

use keykin_protocol::message::{self, Request, Warning};

use crate::account::{credential::holds, prelude::*};
use crate::roles::{guardian, holder, requester::payment_requests::next_step};

/// To the account's own holder this is no errand, but an alarm.
pub fn receive_payment_request(context: &Context, errand: message::Errand) -> Result<Filed> {
    let (proposal, state) = (errand.proposal.clone(), context.read(errand.proposal.account)?);
    let is_own = context.record::<Recovery>(id_of(proposal.fingerprint()))?.is_some();
    if !is_own && holds(context, &state)? {
        return holder::alarms::receive_request(context, proposal, None, &state);
    }
    let summary = match next_step(context, &errand) {
        Err(fault) if fault.code() == ErrorCode::TooEarly => fault.error.message,
        outcome => outcome.map(|_| say!("payment-request-opened"))?,
    };
    context.records(|records| records.put(&KeptPaymentRequest(errand)))?;
    Ok(Filed::about(&proposal, Next::Errand, summary))
}

pub fn receive_request(context: &Context, Request { proposal, reserve_to, .. }: Request) -> Result<Filed> {
    let state = context.read(proposal.account)?;
    let own = context.record::<Recovery>(id_of(proposal.fingerprint()))?;
    if state.has_guardian(context.guardian_address(state.id)?) {
        let filed = guardian::requests::receive_request(context, proposal.clone(), &state)?;
        // The guardian chose to open this link, and sends the approval back the same way.
        guardian::requests::update(context, &proposal, |request| {
            guardian::reserve::note_receiver(request, reserve_to, true)
        })?;
        Ok(filed)
    } else if own.is_some() {
        Ok(Filed::about(&proposal, Next::Recovery, say!("open-own-request")))
    } else if holds(context, &state)? {
        holder::alarms::receive_request(context, proposal, None, &state)
    } else {
        if proposal.scheme_in(&state)?.is_hidden() && proposal.stage(&state) == Stage::Stopped {
            return Err(Refusal::RequestOver.into());
        }
        let mut fault = Fault::from(Refusal::NotOurAccount);
        fault.error.account = Some(state.id.to_string().into());
        Err(fault)
    }
}

pub fn receive_warning(context: &Context, signed: &Signed<Warning>) -> Result<Filed> {
    let warning = signed.verified()?;
    let state = context.read(warning.proposal.account)?;
    if !state.has_guardian(warning.guardian) {
        return Err(Refusal::NotAGuardian(warning.guardian).into());
    }
    // A guardian who also watches the account hears it in both parts.
    let is_guardian = state.has_guardian(context.guardian_address(state.id)?);
    let as_guardian = is_guardian.then(|| guardian::warning::receive_warning(context, warning, &state)).transpose()?;
    if holds(context, &state)? && (as_guardian.is_none() || warning.proposal.scheme_in(&state).is_ok()) {
        holder::alarms::receive_request(context, warning.proposal.clone(), Some(warning.guardian), &state)
    } else if let Some(filed) = as_guardian {
        Ok(filed)
    } else {
        let summary = say!("open-warning-not-owner");
        Ok(Filed::about(&warning.proposal, Next::StartRecovery, summary))
    }
}
