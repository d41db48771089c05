//! This device's transactions that the chain has not settled, and the nonce that a new one takes among them.

use keykin_protocol::base::duration::DAY;

use crate::{account::prelude::*, adapters::chain::Terms};

/// A transaction is resent only while this hash is unchanged, so that an old stop cannot cancel a later recovery.
pub fn circumstances(state: &AccountState) -> B256 {
    let pending: Vec<u64> = state.pending().iter().map(|(_, pending)| pending.ready_at).collect();
    let nonces: Vec<u64> = state.schemes.iter().map(|scheme| scheme.nonce).collect();
    keccak256(format!("{} {pending:?} {nonces:?}", state.safe_nonce))
}

pub fn on_record(context: &Context) -> Vec<PendingTransaction> {
    context.all_records().unwrap_or_default()
}

/// Moves the terms to the lowest nonce not held by a stop that `must_stay`. If a transaction waits at that nonce, it is
/// outbid and returned.
pub fn place(
    waiting: &[PendingTransaction],
    chain: &Chain<'_>,
    terms: Terms,
    must_stay: impl Fn(&PendingTransaction) -> bool,
) -> (Terms, Option<PendingTransaction>) {
    let (mut nonce, fees) = (terms.nonce, terms.fees);
    let at = |nonce: u64| waiting.iter().find(|one| (one.account.chain_id, one.prepared.nonce) == (chain.id(), nonce));
    while at(nonce).is_some_and(|one| one.is_stop && !one.is_given_up && must_stay(one)) {
        nonce += 1;
    }
    let fees = match at(nonce) {
        Some(earlier) => fees.outbidding(earlier.prepared.fees),
        None if nonce == terms.nonce => terms.outbidding_unknown().fees,
        None => fees,
    };
    (Terms { nonce, fees, ..terms }, at(nonce).cloned())
}

/// Gives false if `old` is no longer on record, which can happen when the app and the command line both follow it.
pub fn replace(context: &Context, old: &PendingTransaction, new: Option<&PendingTransaction>) -> Result<bool> {
    context.records(|records| {
        if records.get::<PendingTransaction>(&old.name())?.is_none_or(|kept| kept.prepared.hash != old.prepared.hash) {
            return Ok(false);
        }
        records.remove::<PendingTransaction>(&old.name())?;
        new.into_iter().try_for_each(|new| records.put(new)).map(|()| true)
    })
}

pub fn is_wanted(sending: &PendingTransaction, state: &AccountState) -> bool {
    let is_urgent = sending.is_order && !state.is_clear();
    sending.circumstances == Some(circumstances(state))
        && (is_urgent || state.time.saturating_sub(sending.sent_at) < DAY)
}

pub fn notice(records: &Records<'_>, state: &AccountState) -> Result<Option<Notice>> {
    let is_waiting = |one: &PendingTransaction| one.account == state.id && !one.is_given_up && is_wanted(one, state);
    let has_any = records.all::<PendingTransaction>()?.iter().any(is_waiting);
    Ok(has_any.then(|| Notice::new(NoticeCode::TransactionWaiting, say!("transaction-waiting"))))
}
