//! Executing an order, or taking it as far as this device can.

use keykin_api::{Cancel, Sent, Target, TurnHeirsOff, TurnOff};
use keykin_protocol::recovery::consensus::Version;
use keykin_protocol::recovery::plan::{Intent, Plan};
use keykin_protocol::recovery::stop::{self, Undone};

use super::heirs;
use super::stop::alone::{Stop, is_owner_enough};
use super::stop::outcome::{self, result_unknown};
use super::stop::plan;
use super::{orders::DraftTransaction, safe_service::queue};
use crate::account::transactions::following;
use crate::account::transactions::sending::{self, TransactionKind};
use crate::account::{credential, gas, prelude::*, present};
use crate::adapters::database;

pub fn draft<'a>(context: &'a Context, target: &Target, intent: Intent) -> Result<DraftTransaction<'a>> {
    let account = context.resolve(target)?;
    if intent == Intent::Stop {
        return draft_stop(context, account);
    }
    let chain = context.chain(account.chain_id)?;
    let state = context.agreed(&chain, account.address)?;
    DraftTransaction::from_intent(context, chain, state, intent)
}

/// Signs and sends an order. If it needs other signers or a payer, it is kept for them.
pub fn carry_out(context: &Context, mut draft: DraftTransaction<'_>) -> Result<Sent> {
    draft.sign_as_owner(context)?;
    draft.add_approvals();
    match send(context, &draft) {
        // A recovery started just before the order. A stop by several owners is drafted anew, for new signatures.
        Err(fault) if fault.code() == ErrorCode::RivalPending => stop(context, draft.state.id),
        Err(fault) if awaits_others(&fault) => Err(keep_for_others(context, draft, fault)),
        outcome => outcome,
    }
}

/// Sends an order from this device. An order that stops recoveries fails if a recovery is still running after it.
pub fn send(context: &Context, DraftTransaction { chain, state, checked }: &DraftTransaction<'_>) -> Result<Sent> {
    let (call, intent) = (checked.execution()?, &checked.order().intent);
    let send = |aim: TransactionKind<'_>| {
        let transaction = sending::send(context, chain, &call, &aim)?;
        report(context, chain, state, transaction, intent.stopped_tiers(), checked.undone())
    };
    if !intent.stops_everything_in(state) {
        following::require_no_stop_waiting(context, state.id)?;
    }
    if *intent != Intent::Stop {
        return send(TransactionKind::Order(state));
    }
    let gas = gas::for_a_stop(context, chain.id(), checked.stop_usage(), false);
    let mut sent = database::with_short_wait(|| {
        plan::with_time(chain, budget::COMMAND, || send(TransactionKind::Stop(state, gas)))
    })?;
    let nonces = state.safe_nonce..=state.safe_nonce;
    sent.warnings.extend(queue::displaced_by_stop(context, state.id, nonces, Some(checked.order().digest)));
    Ok(sent)
}

/// Reads what a mined order did. It should have stopped all that was running in `tiers`, but for `undone`.
fn report(
    context: &Context,
    chain: &Chain<'_>,
    before: &AccountState,
    transaction: B256,
    tiers: &[Tier],
    undone: &[Undone],
) -> Result<Sent> {
    let after = context.consult(chain, before.id.address).map_err(|_| result_unknown(transaction))?;
    // The order is on chain. If this cannot be saved, the next read brings the records up to date.
    let _ = context.reconcile(&after.view());
    outcome::require_executed(before, &after, transaction)?;
    let warnings = outcome::warnings(&after, tiers, undone)?;
    Ok(Sent { warnings, ..present::sent(chain.id(), transaction) })
}

pub fn awaits_others(fault: &Fault) -> bool {
    fault.code() == ErrorCode::OwnersNeeded || sending::lacks_fee(fault)
}

/// Signs an order that this device cannot finish, and keeps it for those who can. The result is the error to show.
pub fn keep_for_others(context: &Context, mut draft: DraftTransaction<'_>, fault: Fault) -> Fault {
    let keep = || {
        let device = context.keys()?.owner_address();
        let is_holder = credential::exists(&context.held(draft.state.id)?, &draft.state, device);
        let mut fault = if is_holder { fault } else { credential::missing(context, device) };
        draft.sign_as_owner(context)?;
        fault.error.order = Some(draft.keep(context)?.into());
        Ok(fault)
    };
    keep().unwrap_or_else(|fault| fault)
}

pub fn turn_off(context: &Context, TurnOff { target }: TurnOff) -> Result<Sent> {
    let draft = draft(context, &target, Intent::TurnOff)?;
    let kept = heirs::kept_notice(&draft.state);
    let mut sent = carry_out(context, draft)?;
    sent.warnings.extend(kept);
    Ok(sent)
}

pub fn turn_heirs_off(context: &Context, TurnHeirsOff { target, with_guardians }: TurnHeirsOff) -> Result<Sent> {
    carry_out(context, draft(context, &target, Intent::TurnHeirsOff { with_guardians })?)
}

pub fn cancel(context: &Context, Cancel { target }: Cancel) -> Result<Sent> {
    stop(context, context.resolve(&target)?)
}

/// This never returns `Ok` while the chain is known to show a recovery. An order that needs others is kept.
pub fn stop(context: &Context, account: AccountId) -> Result<Sent> {
    let (chain, device) = (context.chain(account.chain_id)?, context.keys()?.owner_address());
    // Two providers may differ on who must sign, and neither may keep the other's stop from being tried.
    let (own, shared): (Vec<_>, Vec<_>) =
        plan::begin(context, &chain, account)?.into_iter().partition(|(version, _)| is_owner_enough(version, device));
    let Some(first @ (version, plan)) = own.first() else {
        return carry_out(context, stop_as_order(context, chain, &shared[0])?);
    };
    let mut stop = Stop { context, chain, device, sent: None, undone: vec![], made: vec![] };
    match (database::with_short_wait(|| stop.run(version.clone(), plan.clone())), shared.first()) {
        (Err(fault), Some(shared)) if stop.sent.is_none() && !fault.code().is_unknown_outcome() => {
            budget::afresh(budget::COMMAND, || carry_out(context, stop_as_order(context, stop.chain, shared)?))
        }
        (Err(fault), _) if awaits_others(&fault) && stop.sent.is_none() => {
            Err(keep_for_others(context, stop_as_order(context, stop.chain, first)?, fault))
        }
        (outcome, _) => outcome,
    }
}

/// Drafts a stop as an order, for other owners or a wallet to sign.
pub fn draft_stop<'a>(context: &'a Context, account: AccountId) -> Result<DraftTransaction<'a>> {
    let chain = context.chain(account.chain_id)?;
    let first = plan::begin(context, &chain, account)?.remove(0);
    stop_as_order(context, chain, &first)
}

/// Nothing shows whether a guard will take a batch until it is signed, and by then the owners may be out of reach. So
/// behind any guard, an order to end a running recovery makes only that one call.
fn stop_as_order<'a>(
    context: &Context,
    chain: Chain<'a>,
    (version, plan): &(Version, Plan),
) -> Result<DraftTransaction<'a>> {
    let is_at_stake = version.guard.is_some() && !version.pending().is_empty();
    let cancel =
        stop::plain_calls(version).into_iter().next().filter(|it| is_at_stake && plan.all_calls() != [it.clone()]);
    let cancel = cancel.map(|call| Plan::stop_by(version, vec![call])).transpose()?;
    DraftTransaction::of(context, chain, AccountState::clone(version), Intent::Stop, cancel.as_ref().unwrap_or(plan))
}
