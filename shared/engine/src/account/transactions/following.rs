//! Following a transaction until the chain settles it: sending it again, raising its fee, or giving it up.

use keykin_protocol::recovery::consensus::{Consensus, Version};

use super::pending::{self, is_wanted, on_record, place};
use crate::account::{prelude::*, reading::staleness};
use crate::adapters::chain::{Fees, Gas, Prepared, Terms};
use crate::adapters::database;

/// An order is stuck after this long by the chain's clock, since blocks have then been made without it.
const STUCK_SECONDS: u64 = 45;
/// Each raise adds 50%, so the tip grows to at most about 11 times what the user saw.
const MAX_RAISES: usize = 6;

/// Fails while a stop is unmined, since any other order would take the account's nonce from that stop.
pub fn require_no_stop_waiting(context: &Context, account: AccountId) -> Result<()> {
    let is_its_stop = |one: &PendingTransaction| one.account == account && one.is_stop && !one.is_given_up;
    follow_all(context, is_its_stop);
    if on_record(context).iter().any(is_its_stop) {
        fail(ErrorCode::TransactionRejected, say!("transfer-must-wait"))
    } else {
        Ok(())
    }
}

/// Fails while a recorded transaction is unmined. Transfers are not recorded, so they must not take its nonce.
pub fn require_none_waiting(context: &Context, chain_id: u64) -> Result<()> {
    follow_all(context, |one| one.account.chain_id == chain_id);
    match on_record(context).iter().any(|one| one.account.chain_id == chain_id && !one.is_given_up) {
        true => fail(ErrorCode::TransactionRejected, say!("transfer-must-wait")),
        false => Ok(()),
    }
}

#[derive(Debug, PartialEq)]
pub(super) enum Step {
    Wait,
    Resend,
    Raise { at: u64 },
    GiveUp { is_corroborated: bool },
}

/// `versions` is empty while the account does not exist. `now` is the device's time, used only to spot a stale answer.
pub(super) fn next_step(sending: &PendingTransaction, versions: &[Version], now: u64) -> Step {
    let may_raise = sending.is_order && sending.raises < MAX_RAISES;
    match versions.iter().find(|version| is_wanted(sending, version)).or(versions.first()) {
        Some(state) if state.time < sending.sent_at || staleness(state, now).is_some() => Step::Wait,
        Some(state) if !is_wanted(sending, state) => Step::GiveUp { is_corroborated: state.is_corroborated() },
        Some(state) if may_raise && state.time - sending.sent_at >= STUCK_SECONDS => Step::Raise { at: state.time },
        _ => Step::Resend,
    }
}

fn follow(context: &Context, sending: &PendingTransaction) -> Result<()> {
    let (keys, chain, prepared) = (context.keys()?, context.chain(sending.account.chain_id)?, &sending.prepared);
    let consensus = match context.consult(&chain, sending.account.address) {
        Err(fault) if fault.code() == ErrorCode::NoAccountHere && sending.circumstances.is_none() => None,
        read => Some(read?),
    };
    if chain.count(keys.owner_address())? > prepared.nonce {
        return pending::replace(context, sending, None).map(drop);
    }
    let versions = consensus.as_ref().map(Consensus::versions).unwrap_or_default();
    match next_step(sending, &versions, context.now()) {
        Step::Wait => return Ok(()),
        // The record keeps the fees, as a node may still hold the transaction. Giving up needs a corroborated answer.
        Step::GiveUp { is_corroborated } => {
            let given_up = PendingTransaction { is_given_up: is_corroborated, ..sending.clone() };
            return pending::replace(context, sending, Some(&given_up)).map(drop);
        }
        Step::Raise { at } => {
            if let Ok(prepared) = raise(context, &chain, sending, None) {
                let raised =
                    PendingTransaction { prepared, sent_at: at, raises: sending.raises + 1, ..sending.clone() };
                let is_recorded = pending::replace(context, sending, Some(&raised))?;
                return if is_recorded { resend(context, &chain, raised) } else { Ok(()) };
            }
        }
        Step::Resend => {}
    }
    if chain.who_lacks(prepared.hash)?.contains(&true) { resend(context, &chain, sending.clone()) } else { Ok(()) }
}

/// An order whose fee is refused as too low is raised at once, up to the fee's cap.
fn resend(context: &Context, chain: &Chain<'_>, sending: PendingTransaction) -> Result<()> {
    let reception = chain.broadcast(&sending.prepared);
    let Some(fees) = reception.raised(chain.id(), sending.prepared.fees).filter(|_| sending.is_order) else {
        return reception.into_result();
    };
    let raised = PendingTransaction { prepared: raise(context, chain, &sending, Some(fees))?, ..sending.clone() };
    if pending::replace(context, &sending, Some(&raised))? { resend(context, chain, raised) } else { Ok(()) }
}

fn raise(
    context: &Context,
    chain: &Chain<'_>,
    PendingTransaction { call, prepared, is_stop, .. }: &PendingTransaction,
    fees: Option<Fees>,
) -> Result<Prepared> {
    let before = (prepared.cost / U256::from(prepared.fees.max_per_gas.max(1))).saturating_to();
    let (keys, gas) =
        (context.keys()?, if *is_stop { Gas::ForAStop { usual: before, most: before } } else { Gas::Estimated });
    let terms = chain.offers(keys.owner_address(), call, gas)?.first;
    let terms = fees.map_or(terms, |fees| Terms { fees, is_taken: false, ..terms });
    // The transaction takes a lower nonce if the stop ahead of it was given up.
    let (terms, _) = place(&on_record(context), chain, terms, |one| one.prepared.nonce < prepared.nonce);
    chain.prepare(&keys.payer(), call, terms)
}

pub fn follow_all(context: &Context, wanted: impl Fn(&PendingTransaction) -> bool) {
    let waiting = on_record(context).into_iter().filter(|one| !one.is_given_up && wanted(one));
    budget::within(2 * budget::SIDE_TASK, || {
        database::with_short_wait(|| waiting.for_each(|sending| _ = follow(context, &sending)))
    });
}

/// Sends again what was dropped, and raises the fee of a stuck order. A step that fails is tried at the next look.
pub fn resume(context: &Context) {
    follow_all(context, |_| true);
}
