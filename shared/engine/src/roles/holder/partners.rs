//! Owners who use Safe{Wallet}: an order goes to them through the Safe Transaction Service.
//!
//! Drafting, signing and sending never wait for the service, unless an order cannot go out without what it holds.

use keykin_api::{FetchConfirmations, PartnersView, ProposeOrder};
use keykin_protocol::safe::service;

use super::orders::{self, DraftTransaction};
use super::safe_service::{queue, settings};
use crate::account::{app_lock::Gate, prelude::*};

fn required(context: &Context, id: &str) -> Result<SafeService> {
    let off = || Fault::new(ErrorCode::Unsupported, say!("safe-service-off"));
    settings::of(context, orders::kept(context, id)?.order.account.chain_id)?.ok_or_else(off)
}

/// Keeps the confirmations that prove good, and counts the others. Returns `None` if the order was never proposed.
fn read_back(context: &Context, service: &SafeService, draft: &mut DraftTransaction<'_>) -> Result<Option<usize>> {
    let (digest, intent) = (draft.checked.order().digest, draft.checked.order().intent.clone());
    let reply = budget::within(budget::SIDE_TASK, || service.get(context, &service::transaction_path(digest)))?;
    let Some(reply) = reply else { return Ok(None) };
    let claims = service::confirmations(digest, &reply);
    let claims = claims.ok_or_else(|| service.failure(say!("safe-service-cause-status", status = 200)))?;
    // Signatures by plain keys are added first: they need no provider, so a provider's failure cannot lose them.
    let others = claims.into_iter().filter(|claim| claim.as_ref().is_none_or(|it| draft.checked.add(&it.1).is_err()));
    let (others, mut bad, mut failure) = (Vec::from_iter(others), 0, None);
    for claim in others {
        let ask = |probe| orders::ask_about(&draft.chain, &intent, probe);
        match claim.map_or(Ok(false), |(owner, given)| draft.checked.add_claim(owner, &given, ask)) {
            Ok(is_good) => bad += usize::from(!is_good),
            Err(fault) => failure = Some(fault),
        }
    }
    draft.keep(context)?;
    failure.filter(|_| !draft.checked.is_signed()).map_or(Ok(Some(bad)), Err)
}

/// Just before an order is sent, this asks the service, if it is on, for any signatures that the order lacks.
pub fn top_up(context: &Context, draft: &mut DraftTransaction<'_>) -> Result<()> {
    let service = if draft.checked.is_signed() { None } else { settings::of(context, draft.state.id.chain_id)? };
    service.iter().try_for_each(|service| read_back(context, service, draft).map(drop))
}

fn view(context: &Context, service: &SafeService, draft: &DraftTransaction<'_>, bad: Option<usize>) -> PartnersView {
    let (DraftTransaction { state, checked, .. }, nonce) = (draft, draft.state.safe_nonce);
    let mut warnings =
        queue::displaced(context, service, (state.id, nonce..=nonce, Some(checked.order().digest)), false);
    let ignored =
        |count| Notice::new(NoticeCode::ConfirmationIgnored, say!("safe-service-confirmations-ignored", count));
    warnings.extend(bad.filter(|count| *count > 0).map(ignored));
    let (have, need) = (checked.order().signatures.len(), state.owner_threshold);
    let summary = if bad.is_some() { say!("order-proposed", nonce, have, need) } else { say!("order-not-proposed") };
    PartnersView { is_proposed: bad.is_some(), summary, warnings }
}

pub fn fetch(context: &Context, FetchConfirmations { id }: FetchConfirmations) -> Result<PartnersView> {
    let (service, mut draft) = (required(context, &id)?, DraftTransaction::stored(context, &id)?);
    let bad = read_back(context, &service, &mut draft)?;
    Ok(view(context, &service, &draft, bad))
}

/// Proposing an order again adds the signatures that were gathered here meanwhile.
pub fn propose(context: &Context, gate: &Gate, ProposeOrder { id }: ProposeOrder) -> Result<PartnersView> {
    let service = required(context, &id)?;
    orders::guard_kept(context, gate, &id)?;
    let draft = DraftTransaction::stored(context, &id)?;
    let unsigned = || Fault::new(ErrorCode::OwnersNeeded, say!("order-sign-before-proposing"));
    let (path, body) = draft.checked.proposal().ok_or_else(unsigned)?;
    service.post(context, &path, &body)?;
    Ok(view(context, &service, &draft, Some(0)))
}
