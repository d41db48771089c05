//! Messages whose meaning depends on which roles this device has for their account.

use keykin_protocol::message::{self, Card, Request, Warning};

use crate::account::{credential::holds, mailboxes, names, prelude::*, temporary};
use crate::roles::requester::{payment_requests::next_step, resuming};
use crate::roles::{guardian, holder};

/// The error names the account, since the user may still guard or own it with a wallet.
fn no_role(account: AccountId) -> Fault {
    Fault::from(Refusal::NotOurAccount).about(account)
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
    let (listed, is_open) = (context.guardian_address(state.id)?, proposal.stage(&state) == Stage::Open);
    // Only those on a request's own list are asked to approve it. Once it runs, anyone on either list can warn.
    let is_asked = state.is_on(proposal.tier(), listed) || !is_open && state.has_guardian(listed);
    if is_asked && (own.is_none() || proposal.tier().is_guardians()) {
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
    // An heir gains if a recovery fails, so a warning counts as an objection only within the request's own list.
    let (tier, own) = (warning.proposal.tier(), context.guardian_address(state.id)?);
    let is_guardian = state.is_on(tier, own) && state.is_on(tier, warning.guardian);
    let as_guardian = is_guardian.then(|| guardian::warning::receive_warning(context, warning, &state)).transpose()?;
    if is_concerned(context, &state)? && (as_guardian.is_none() || warning.proposal.scheme_in(&state).is_ok()) {
        holder::alarms::receive_request(context, warning.proposal.clone(), Some(warning.guardian), &state)
    } else if let Some(received) = as_guardian {
        Ok(received)
    } else if state.has_guardian(own) {
        fail(ErrorCode::NotAGuardian, say!("warning-for-holder-only"))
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
        outcome if proposal.tier().is_heirs() => outcome.map(|_| say!("claim-payment-opened"))?,
        outcome => outcome.map(|_| say!("payment-request-opened"))?,
    };
    context.records(|records| records.put(&KeptPaymentRequest(request)))?;
    Ok(Filed::about(&proposal, Next::Errand, summary))
}

pub fn receive_card(context: &Context, card: &Card) -> Result<Filed> {
    let (account, state) = (card.account, context.read(card.account)?);
    if card.tier.is_heirs() {
        return receive_will_page(context, card, &state);
    }
    if state.lacks_card(Tier::Guardians) {
        return fail(ErrorCode::CardNeeded, say!("card-outdated"));
    }
    let has_list = card.list.as_ref().is_some_and(|list| state.has_hidden(list));
    context.records(|records| if has_list { mailboxes::note_card(records, card) } else { Ok(()) })?;
    let (next, summary) = if has_list && state.is_on(Tier::Guardians, context.guardian_address(account)?) {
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

/// The page that is kept with a will leads an heir to their claim, and gives a hidden list back to its holder.
fn receive_will_page(context: &Context, card: &Card, state: &AccountState) -> Result<Filed> {
    if state.lacks_card(Tier::Heirs) {
        return fail(ErrorCode::CardNeeded, say!("will-page-no-longer-fits"));
    }
    let (account, heirs) = (state.id, &state.claimable()?.guardians);
    if card.list.as_ref().is_some_and(|list| state.has_hidden(list)) {
        context.records(|records| mailboxes::note_card(records, card))?;
    }
    let (next, summary) = if heirs.contains(&context.guardian_address(account)?) {
        context.upsert(Guarded::new(account), |_| ())?;
        (Next::Guarded, say!("will-page-opened-by-heir"))
    } else if holds(context, state)? {
        context.upsert(Held::new(account), |_| ())?;
        (Next::Heirs, say!("will-page-opened-by-holder"))
    } else {
        return Err(Fault::from(Refusal::NotAnHeir).about(account));
    };
    context.reconcile(state)?;
    Ok(Filed::new(account, keccak256(account.to_string()), next, summary))
}
