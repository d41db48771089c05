//! This device's transactions. Each is recorded before it is sent, and followed until the chain settles it.

use alloy_primitives::{B256, U256, keccak256};
use keykin_api::{ErrorCode, Notice, NoticeCode};
use keykin_protocol::{
    account::{AccountId, AccountState},
    agreement::Consensus,
    duration::DAY,
    safe::Call,
};
use keykin_words::say;

use crate::{
    Engine,
    chain::{Chain, Gas, Offers, Prepared, Terms},
    fault::{Result, fail},
    patience,
    reading::staleness,
    recovery::reserve,
    store::{self, Records, Sending},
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
    /// The account's own transaction.
    Order(&'a AccountState),
    Stop(&'a AccountState, Gas),
    Errand(&'a AccountState),
}

fn on_record(engine: &Engine) -> Vec<Sending> {
    engine.read_records(|records| records.all()).unwrap_or_default()
}

/// The terms at the lowest nonce that no other stop holds, with fees that outbid what waits there, and what does.
fn place(
    waiting: &[Sending],
    chain: &Chain<'_>,
    terms: Terms,
    must_stay: impl Fn(&Sending) -> bool,
) -> (Terms, Option<Sending>) {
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

/// Records a transaction and hands it to the providers. `sign` makes one from a provider's terms.
///
/// Two providers cannot outvote each other, so if one refuses a stop, it also gets the stop on its own terms. Those
/// have another nonce or lower fees, and so cannot push out the first.
fn hand_out(
    engine: &Engine,
    chain: &Chain<'_>,
    offers: &Offers,
    sign: impl Fn(Terms) -> Result<(Sending, Option<Sending>)>,
) -> Result<Vec<(Sending, Option<Sending>)>> {
    let offer = |(sending, earlier): &(Sending, Option<Sending>)| {
        // A full disk or a locked database must not hold back a stop.
        engine
            .records(|records| records.put(sending))
            .or_else(|fault| if sending.is_stop { Ok(()) } else { Err(fault) })?;
        let reception = chain.broadcast(&sending.prepared);
        if reception.takers == 0 {
            let _ = replace(engine, sending, earlier.as_ref());
        }
        Result::Ok(reception)
    };
    let first = sign(offers.first)?;
    let (reception, hash, cost) = (offer(&first)?, first.0.prepared.hash, first.0.prepared.cost);
    let differs = |own: &Terms| own.nonce != offers.first.nonce || own.balance.is_some_and(|balance| balance < cost);
    let refused = |place: &usize| reception.refusals.iter().any(|(refuser, _)| refuser == place);
    let own = offers.own.iter().find(|(place, own)| refused(place) && differs(own));
    let own = own.filter(|_| first.0.is_stop && reception.takers < 2 && chain.outcome(hash).is_none());
    let second = own.and_then(|(_, own)| sign(*own).ok()).filter(|second| offer(second).is_ok_and(|it| it.takers > 0));
    match (reception.into_result(), second) {
        (Err(refusal), None) => Err(refusal),
        (taken, second) => Ok(taken.ok().map(|()| first).into_iter().chain(second).collect()),
    }
}

/// Gives its hash once it is mined. A fee reserve that came with approvals pays for a recovery's steps, and for an
/// order that this device cannot afford. It never pays for a stop, since a guardian could replace that transaction.
pub fn send(engine: &Engine, chain: &Chain<'_>, call: &Call, aim: &Aim<'_>) -> Result<B256> {
    let own = || send_own(engine, chain, call, aim);
    let (account, tried) = match *aim {
        Aim::Errand(state) => (state.id, None),
        Aim::Order(state) if state.is_clear() => match own() {
            Err(fault) if fault.0.code == ErrorCode::NeedsGas => (state.id, Some(Err(fault))),
            outcome => return outcome,
        },
        Aim::Create(_) | Aim::Order(_) | Aim::Stop(..) => return own(),
    };
    let reason = match reserve::try_paying(engine, chain, account, call).map(|sent| chain.confirm(&[&sent], &[])) {
        Ok(Err(fault)) if fault.0.code == ErrorCode::TransactionRejected => Some(say!("reserve-displaced")),
        Ok(outcome) => return outcome,
        Err(reason) => reason,
    };
    tried.unwrap_or_else(own).map_err(|fault| reserve::explain(fault, reason))
}

/// An order that stops nothing would take the account's nonce from a stop that is on its way.
pub fn require_no_stop_waiting(engine: &Engine, account: AccountId) -> Result<()> {
    let is_its_stop = |one: &Sending| one.account == account && one.is_stop && !one.is_given_up;
    follow_all(engine, is_its_stop);
    if on_record(engine).iter().any(is_its_stop) {
        fail(ErrorCode::TransactionRejected, say!("transfer-must-wait"))
    } else {
        Ok(())
    }
}

/// A transfer is not on record, so it must not take the place of a transaction that is.
pub fn require_none_waiting(engine: &Engine, chain_id: u64) -> Result<()> {
    follow_all(engine, |one| one.account.chain_id == chain_id);
    match on_record(engine).iter().any(|one| one.account.chain_id == chain_id && !one.is_given_up) {
        true => fail(ErrorCode::TransactionRejected, say!("transfer-must-wait")),
        false => Ok(()),
    }
}

/// This device's key pays. With any other transaction waiting, this one outbids it and takes its place, unless that
/// would push out a stop.
fn send_own(engine: &Engine, chain: &Chain<'_>, call: &Call, aim: &Aim<'_>) -> Result<B256> {
    let (account, state, is_stop, gas) = match *aim {
        Aim::Create(account) => (account, None, false, Gas::Estimated),
        Aim::Order(state) => (state.id, Some(state), !state.is_clear(), Gas::Estimated),
        Aim::Stop(state, gas) => (state.id, Some(state), true, gas),
        Aim::Errand(state) => (state.id, Some(state), false, Gas::Estimated),
    };
    let (keys, is_order) = (engine.keys()?, matches!(aim, Aim::Order(..) | Aim::Stop(..)));
    let is_another = |one: &Sending| !(is_order && one.account == account);
    // One that was dropped would leave a gap before this one.
    follow_all(engine, |one| one.is_stop && one.account.chain_id == chain.id() && is_another(one));
    let offers = chain.offers(keys.owner_address(), call, gas)?;
    // What waits is looked up once, so that a second try is not taken for a rival of the first.
    let waiting = on_record(engine);
    let sign = |terms: Terms| {
        let (terms, earlier) = place(&waiting, chain, terms, is_another);
        let sending = Sending {
            account,
            call: call.clone(),
            prepared: chain.prepare(&keys.payer(), call, terms)?,
            is_order,
            is_stop,
            circumstances: state.map(circumstances),
            sent_at: state.map_or(0, |state| state.time),
            raises: 0,
            is_given_up: false,
        };
        Ok((sending, earlier))
    };
    let tries = hand_out(engine, chain, &offers, sign)?;
    let same_call = tries.iter().filter_map(|(_, earlier)| earlier.as_ref()).filter(|earlier| earlier.call == *call);
    let same_call = Vec::from_iter(same_call.map(|earlier| earlier.prepared.hash));
    let outcome = chain.confirm(&Vec::from_iter(tries.iter().map(|(sending, _)| &sending.prepared)), &same_call);
    let is_open = outcome.as_ref().is_err_and(|fault| fault.0.code.is_unknown_outcome());
    for (sending, _) in &tries {
        // The database may have been locked at the first try.
        let _ = if is_open {
            engine.records(|records| records.upsert(sending.clone(), |_| ())).map(|_| true)
        } else {
            replace(engine, sending, None)
        };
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
    let consensus = match engine.consult(&chain, sending.account.address) {
        Err(fault) if fault.0.code == ErrorCode::NoAccountHere && sending.circumstances.is_none() => None,
        read => Some(read?),
    };
    if chain.count(keys.owner_address())? > prepared.nonce {
        return replace(engine, sending, None).map(drop);
    }
    let versions = consensus.as_ref().map(Consensus::versions).unwrap_or_default();
    let state = versions.iter().find(|version| is_wanted(sending, version)).or(versions.first());
    match state {
        Some(state) if state.time < sending.sent_at || staleness(state).is_some() => return Ok(()),
        // Its fees stay on record, since a node may still hold it. One provider of several cannot end the trying.
        Some(state) if !is_wanted(sending, state) => {
            let given_up = Sending { is_given_up: state.is_corroborated(), ..sending.clone() };
            return replace(engine, sending, Some(&given_up)).map(drop);
        }
        _ => {}
    }
    let now = state.map_or(0, |state| state.time);
    if sending.is_order
        && sending.raises < MAX_RAISES
        && now.saturating_sub(sending.sent_at) >= STUCK_SECONDS
        && let Ok(prepared) = raise(engine, &chain, sending)
    {
        let raised = Sending { prepared, sent_at: now, raises: sending.raises + 1, ..sending.clone() };
        return if replace(engine, sending, Some(&raised))? {
            chain.broadcast(&raised.prepared).into_result()
        } else {
            Ok(())
        };
    }
    if chain.who_lacks(prepared.hash)?.contains(&true) { chain.broadcast(prepared).into_result() } else { Ok(()) }
}

fn raise(engine: &Engine, chain: &Chain<'_>, Sending { call, prepared, is_stop, .. }: &Sending) -> Result<Prepared> {
    let before = (prepared.cost / U256::from(prepared.fees.max_per_gas.max(1))).saturating_to();
    let (keys, gas) =
        (engine.keys()?, if *is_stop { Gas::ForAStop { usual: before, most: before } } else { Gas::Estimated });
    let terms = chain.offers(keys.owner_address(), call, gas)?.first;
    // It moves up if the stop ahead of it was given up.
    let (terms, _) = place(&on_record(engine), chain, terms, |one| one.prepared.nonce < prepared.nonce);
    chain.prepare(&keys.payer(), call, terms)
}

fn follow_all(engine: &Engine, wanted: impl Fn(&Sending) -> bool) {
    let waiting = on_record(engine).into_iter().filter(|one| !one.is_given_up && wanted(one));
    patience::within(2 * patience::ASIDE, || {
        store::briefly(|| waiting.for_each(|sending| _ = follow(engine, &sending)))
    });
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
