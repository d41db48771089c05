//! Messages whose meaning depends on which roles this device has for their account.

use keykin_protocol::message::{self, Card, Request, Warning};

use crate::account::{credential::holds, mailboxes, names, prelude::*, temporary};
use crate::roles::requester::{payment_requests::next_step, resuming};
use crate::roles::{guardian, holder};

/// The error names the account, since the user may still guard or own it with a wallet.
fn no_role(account: AccountId) -> Fault {
    let mut fault = Fault::from(Refusal::NotOurAccount);
    fault.error.account = Some(account.to_string().into());
    fault
}

/// Whether news of another's recovery is an alarm here. A wallet that signed in counts as this device's own key does.
fn is_concerned(context: &Context, state: &AccountState) -> Result<bool> {
    let wallet = context.read_records(temporary::wallet)?;
    Ok(holds(context, state)? || wallet.is_some_and(|wallet| state.owners.contains(&wallet)))
}

pub fn receive_request(context: &Context, Request { proposal, reserve_to, set, .. }: Request) -> Result<Filed> {
    let state = context.read(proposal.account)?;
    let own = context.record::<Recovery>(id_of(proposal.fingerprint()))?;
    let named = context.read_records(temporary::wallet)?.filter(|wallet| proposal.new_owners.contains(wallet));
    if state.has_guardian(context.guardian_address(state.id)?) {
        let received = guardian::requests::receive_request(context, proposal.clone(), &state)?;
        guardian::requests::note_link(
            context,
            &proposal,
            reserve_to,
            guardian::groups::set_of(&proposal, &set, &state),
        )?;
        Ok(received)
    } else if own.is_some() {
        Ok(Filed::about(&proposal, Next::Recovery, say!("open-own-request")))
    } else if let Some(resumed) = resuming::receive_link(context, &proposal, reserve_to, &state)? {
        Ok(resumed)
    } else if is_concerned(context, &state)? || named.is_some_and(|wallet| !proposal.adds_only(wallet, &state)) {
        holder::alarms::receive_request(context, proposal, None, &state)
    } else if named.is_some() {
        // Anyone can name a wallet in a request, so the user makes it anew. The same choices give the same request.
        Ok(Filed::about(&proposal, Next::StartRecovery, say!("open-request-for-own-wallet")))
    } else {
        if proposal.scheme_in(&state)?.is_hidden() && proposal.stage(&state) == Stage::Stopped {
            return Err(Refusal::RequestOver.into());
        }
        Err(no_role(state.id))
    }
}

pub fn receive_warning(context: &Context, signed: &Signed<Warning>) -> Result<Filed> {
    let warning = signed.verified()?;
    let state = context.read(warning.proposal.account)?;
    if !state.has_guardian(warning.guardian) {
        return Err(Refusal::NotAGuardian(warning.guardian).into());
    }
    // A guardian who also watches the account receives the warning in both roles.
    let is_guardian = state.has_guardian(context.guardian_address(state.id)?);
    let as_guardian = is_guardian.then(|| guardian::warning::receive_warning(context, warning, &state)).transpose()?;
    if is_concerned(context, &state)? && (as_guardian.is_none() || warning.proposal.scheme_in(&state).is_ok()) {
        holder::alarms::receive_request(context, warning.proposal.clone(), Some(warning.guardian), &state)
    } else if let Some(received) = as_guardian {
        Ok(received)
    } else if context.read_records(temporary::of)?.is_some_and(|key| key.wallet.is_none()) {
        Err(no_role(state.id))
    } else {
        Ok(Filed::about(&warning.proposal, Next::StartRecovery, say!("open-warning-not-owner")))
    }
}

/// To the account's own holder, someone else's payment request is an alarm.
pub fn receive_payment_request(context: &Context, request: message::Errand) -> Result<Filed> {
    let (proposal, state) = (request.proposal.clone(), context.read(request.proposal.account)?);
    let is_own = context.record::<Recovery>(id_of(proposal.fingerprint()))?.is_some();
    if !is_own && is_concerned(context, &state)? {
        return holder::alarms::receive_request(context, proposal, None, &state);
    }
    let summary = match next_step(context, &request) {
        Err(fault) if fault.code() == ErrorCode::TooEarly => fault.error.message,
        outcome => outcome.map(|_| say!("payment-request-opened"))?,
    };
    context.records(|records| records.put(&KeptPaymentRequest(request)))?;
    Ok(Filed::about(&proposal, Next::Errand, summary))
}

pub fn receive_card(context: &Context, card: &Card) -> Result<Filed> {
    let (account, state) = (card.account, context.read(card.account)?);
    if state.hidden_list().is_none() && state.schemes.iter().any(|scheme| scheme.is_hidden()) {
        return fail(ErrorCode::CardNeeded, say!("card-outdated"));
    }
    let has_list = card.list.is_some() && state.hidden_list() == card.list.as_ref();
    context.records(|records| if has_list { mailboxes::note_card(records, card) } else { Ok(()) })?;
    let (next, summary) = if has_list && state.has_guardian(context.guardian_address(account)?) {
        context.upsert(Guarded::new(account), |_| ())?;
        (Next::Guarded, say!("card-opened-by-guardian"))
    } else if has_list && holds(context, &state)? {
        context.upsert(Held::new(account), |_| ())?;
        (Next::Account, say!("card-opened-by-holder"))
    } else {
        if context.record::<Guarded>(account)?.is_none() {
            context.records(|records| names::note_card(records, card))?;
        }
        (Next::StartRecovery, say!("card-opened"))
    };
    Ok(Filed::new(account, keccak256(account.to_string()), next, summary))
}
