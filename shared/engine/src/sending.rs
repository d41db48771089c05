//! This device's transactions. Each is recorded before it is sent, and followed until the chain settles it.

use alloy_primitives::{B256, keccak256};
use keykin_api::{ErrorCode, Notice, NoticeCode};
use keykin_protocol::{
    account::{AccountId, AccountState},
    duration::DAY,
    safe::Call,
};
use keykin_words::say;

use crate::{
    Engine,
    chain::{Chain, Fees},
    fault::Result,
    patience,
    reading::staleness,
    store::{Records, Sending},
};

/// By the chain's clock, so blocks have been made without it.
const STUCK_SECONDS: u64 = 45;
/// Each is by half, so the tip grows to 11 times what the user saw, at most.
const MAX_RAISES: usize = 6;

/// A transaction is sent again only while this stays the same. A forgotten stop must not cancel a later recovery.
fn circumstances(state: &AccountState) -> B256 {
    let pending: Vec<u64> = state.pending().iter().map(|(_, pending)| pending.ready_at).collect();
    let nonces: Vec<u64> = state.schemes.iter().map(|scheme| scheme.nonce).collect();
    keccak256(format!("{} {pending:?} {nonces:?}", state.safe_nonce))
}

pub enum Aim<'a> {
    Create(AccountId),
    /// The account's own transaction. One that is only a stop says so.
    Order(&'a AccountState, bool),
    Errand(&'a AccountState),
}

fn on_record(engine: &Engine) -> Vec<Sending> {
    engine.read_records(|records| records.all()).unwrap_or_default()
}

/// The lowest nonce that no other stop holds, what waits there, and fees that outbid it.
fn place(
    engine: &Engine,
    chain: &Chain<'_>,
    must_stay: impl Fn(&Sending) -> bool,
) -> Result<(u64, Option<Sending>, Fees)> {
    let (payer, waiting) = (engine.keys()?.owner_address(), on_record(engine));
    let at = |nonce: u64| waiting.iter().find(|one| (one.account.chain_id, one.prepared.nonce) == (chain.id(), nonce));
    let mut nonce = chain.count(payer, "latest")?;
    while at(nonce).is_some_and(|one| one.is_stop && !one.is_given_up && must_stay(one)) {
        nonce += 1;
    }
    let fees = chain.fees()?;
    let fees = match at(nonce) {
        Some(earlier) => fees.outbidding(earlier.prepared.fees),
        // Its fees are not known.
        None if chain.count(payer, "pending")? > nonce => fees.outbidding(fees.outbidding(fees)),
        None => fees,
    };
    Ok((nonce, at(nonce).cloned(), fees))
}

/// Gives its hash once it is mined. With any other transaction waiting, this one outbids it and takes its place,
/// unless that would push out a stop.
pub fn send(engine: &Engine, chain: &Chain<'_>, call: &Call, aim: &Aim<'_>) -> Result<B256> {
    let (account, state, is_stop) = match *aim {
        Aim::Create(account) => (account, None, false),
        Aim::Order(state, is_stop) => (state.id, Some(state), is_stop || !state.is_clear()),
        Aim::Errand(state) => (state.id, Some(state), false),
    };
    let is_order = matches!(aim, Aim::Order(..));
    let is_another = |one: &Sending| !(is_order && one.account == account);
    // One that was dropped would leave a gap before this one.
    follow_all(engine, |one| one.is_stop && one.account.chain_id == chain.id() && is_another(one));
    let (nonce, earlier, fees) = place(engine, chain, is_another)?;
    let prepared = chain.prepare(&*engine.keys()?, call, nonce, fees)?;
    let (circumstances, sent_at) = (state.map(circumstances), state.map_or(0, |state| state.time));
    let sending = Sending {
        account,
        call: call.clone(),
        prepared,
        is_order,
        is_stop,
        circumstances,
        sent_at,
        raises: 0,
        is_given_up: false,
    };
    // A full disk must not hold back a stop.
    engine.records(|records| records.put(&sending)).or_else(|fault| if is_stop { Ok(()) } else { Err(fault) })?;
    if let Err(fault) = chain.broadcast(&sending.prepared) {
        let _ = replace(engine, &sending, earlier.as_ref());
        return Err(fault);
    }
    let same_call = earlier.filter(|earlier| earlier.call == *call).map(|earlier| earlier.prepared.hash);
    let outcome = chain.confirm(&sending.prepared, same_call.as_slice());
    if !outcome.as_ref().is_err_and(|fault| fault.0.code.is_unknown_outcome()) {
        let _ = replace(engine, &sending, None);
    }
    outcome
}

/// Whether it was still the one on record. The window and the command line may both be following it.
fn replace(engine: &Engine, old: &Sending, new: Option<&Sending>) -> Result<bool> {
    engine.records(|records| {
        if records.get::<Sending>(&old.name())?.is_none_or(|kept| kept.prepared.hash != old.prepared.hash) {
            return Ok(false);
        }
        records.remove::<Sending>(&old.name())?;
        new.into_iter().try_for_each(|new| records.put(new)).map(|()| true)
    })
}

fn is_wanted(sending: &Sending, state: &AccountState) -> bool {
    let is_urgent = sending.is_order && !state.is_clear();
    sending.circumstances == Some(circumstances(state))
        && (is_urgent || state.time.saturating_sub(sending.sent_at) < DAY)
}

fn follow(engine: &Engine, sending: &Sending) -> Result<()> {
    let (keys, chain, prepared) = (engine.keys()?, engine.chain(sending.account.chain_id)?, &sending.prepared);
    let state = match engine.read_on(&chain, sending.account.address) {
        Err(fault) if fault.0.code == ErrorCode::NoAccountHere && sending.circumstances.is_none() => None,
        read => Some(read?),
    };
    if chain.count(keys.owner_address(), "latest")? > prepared.nonce {
        return replace(engine, sending, None).map(drop);
    }
    match &state {
        Some(state) if state.time < sending.sent_at || staleness(state).is_some() => return Ok(()),
        // Its fees stay on record, since a node may still hold it.
        Some(state) if !is_wanted(sending, state) => {
            return replace(
                engine,
                sending,
                Some(&Sending { is_given_up: state.dissenter.is_none(), ..sending.clone() }),
            )
            .map(drop);
        }
        _ => {}
    }
    let now = state.map_or(0, |state| state.time);
    if sending.is_order && sending.raises < MAX_RAISES && now.saturating_sub(sending.sent_at) >= STUCK_SECONDS {
        // It moves up if the stop ahead of it was given up.
        let (nonce, _, fees) = place(engine, &chain, |one| one.prepared.nonce < prepared.nonce)?;
        if let Ok(prepared) = chain.prepare(&keys, &sending.call, nonce, fees) {
            let raised = Sending { prepared, sent_at: now, raises: sending.raises + 1, ..sending.clone() };
            return if replace(engine, sending, Some(&raised))? { chain.broadcast(&raised.prepared) } else { Ok(()) };
        }
    }
    if chain.has_never_seen(prepared.hash) { chain.broadcast(prepared) } else { Ok(()) }
}

fn follow_all(engine: &Engine, wanted: impl Fn(&Sending) -> bool) {
    let waiting = on_record(engine).into_iter().filter(|one| !one.is_given_up && wanted(one));
    patience::within(2 * patience::ASIDE, || waiting.for_each(|sending| _ = follow(engine, &sending)));
}

/// Sends again what was dropped, and raises the fee of a stuck order. What fails is tried at the next look.
pub fn resume(engine: &Engine) {
    follow_all(engine, |_| true);
}

pub fn notice(records: &Records<'_>, state: &AccountState) -> Result<Option<Notice>> {
    let waiting = records
        .all::<Sending>()?
        .into_iter()
        .rfind(|one| one.account == state.id && !one.is_given_up && is_wanted(one, state));
    let message = say!("transaction-waiting");
    Ok(waiting.map(|_| Notice::new(NoticeCode::TransactionWaiting, message)))
}
