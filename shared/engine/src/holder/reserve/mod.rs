//! The holder's fee reserve: looking at it, filling it and taking it back.

mod following;
mod sharing;

use alloy_primitives::{B256, U256};
use keykin_api::{
    ErrorCode, FundReserve, GetReserve, Notice, NoticeCode, ReserveView, Sent, Swept, TakeBackReserve, Target,
};
use keykin_protocol::{
    account::AccountState,
    chains,
    message::Message,
    reserve::{self, Level},
};
use keykin_words::say;

pub use self::{
    following::{after_change, around_change, follow},
    sharing::offer,
};
use super::credential;
use crate::{
    Engine,
    chain::{Chain, round_down, round_up},
    device::sweep,
    fault::{Result, fail},
    keys::Payer,
    mail::{self, Purpose},
    present,
    reading::now,
    recovery, sending,
    store::{Records, Reserve, ReserveBalance},
    upkeep::care,
};

/// Asks the chain, notes the answer or that there was none, and gives the reserve with its present offer.
fn look(engine: &Engine, chain: &Chain<'_>, state: &AccountState, list: B256) -> Result<(Reserve, ReserveBalance)> {
    let address = engine.keys()?.reserve(state.id, list)?.address();
    let read = || {
        let needed = chain.cost_of(reserve::work(state, state.recoverable()?))?;
        let mut left_over = U256::ZERO;
        for key in recovery::reserve::leftovers(engine, state.id)? {
            left_over = left_over.saturating_add(chain.balance(key.address())?);
        }
        let left_over = if reserve::is_dust(left_over, needed) { U256::ZERO } else { left_over };
        Result::Ok(ReserveBalance { wei: chain.balance(address)?, needed, left_over })
    };
    let balance = read();
    let note = |reserve: &mut Reserve| {
        (reserve.is_wanted, reserve.balance, reserve.checked_at) = (true, balance.as_ref().ok().copied(), now());
        let held = reserve.balance.filter(|balance| !reserve::is_dust(balance.wei, balance.needed));
        reserve.most = reserve.most.max(held.map_or(U256::ZERO, |balance| balance.wei));
    };
    let (keys, held, holder) = (engine.keys()?, engine.held(state.id)?, credential::require(engine, state)?);
    let reserve = engine.records(|records| {
        let reserve = records.upsert(Reserve::new(state.id, Some(list)), note)?;
        Ok(Reserve { offer: offer(records, &keys, &held, &holder, state)?, ..reserve })
    })?;
    Ok((reserve, balance?))
}

/// An account that this device manages, with its reserve brought to the present list.
fn present_reserve<'a>(engine: &'a Engine, target: &Target) -> Result<(Chain<'a>, AccountState, B256)> {
    let managed = care::managed(engine, target).or_else(|fault| match fault.0.code {
        ErrorCode::NotAnOwner => fail(fault.0.code, say!("reserve-needs-holder")),
        _ => Err(fault),
    })?;
    let (chain, state) = engine.read_agreed(managed.id)?;
    let list = reserve::list_id(state.recoverable()?);
    following::move_to_list(engine, &chain, &state, true)?;
    match engine.read_records(|records| records.of::<Reserve>(state.id))? {
        Some(reserve) if reserve.list != Some(list) => {
            fail(ErrorCode::ReviewOutdated, say!("reserve-list-not-accepted"))
        }
        _ => Ok((chain, state, list)),
    }
}

/// The level in words, and its warning's code if it has one.
fn describe(reserve: &Reserve) -> (String, Option<NoticeCode>) {
    if reserve.is_moving {
        return (say!("reserve-moving"), None);
    }
    let Some(ReserveBalance { wei, needed, left_over }) = reserve.balance else {
        return (if reserve.is_wanted { say!("reserve-unchecked") } else { say!("reserve-unfunded") }, None);
    };
    let [amount, needed_amount, most] =
        [wei, needed, reserve.most].map(|wei| chains::amount(reserve.account.chain_id, round_up(wei)));
    match reserve::level(wei, needed, reserve.most) {
        Level::Unfunded if !left_over.is_zero() => {
            (say!("reserve-left-over", amount = chains::amount(reserve.account.chain_id, round_down(left_over))), None)
        }
        Level::Unfunded => (say!("reserve-unfunded"), None),
        Level::Enough => (say!("reserve-enough", amount), None),
        Level::Drained => (say!("reserve-drained", amount, most), Some(NoticeCode::ReserveDrained)),
        Level::Outgrown => {
            (say!("reserve-outgrown", amount, needed = needed_amount), Some(NoticeCode::ReserveOutgrown))
        }
    }
}

/// Money that no guardian can pass on pays for nothing, so this is said wherever the balance is.
fn keepers(records: &Records<'_>, state: &AccountState, reserve: &Reserve) -> Result<String> {
    let Some(offer) = &reserve.offer else { return Ok(say!("reserve-no-keepers")) };
    let confirmed = mail::receipts(records, state.id, &Purpose::Reserve(&offer.verified()?.reserve))?;
    Ok(say!("reserve-kept-by", confirmed, guardians = state.recoverable().map_or(0, |it| it.guardians.len())))
}

/// For Health: the reserve at the last look, and a warning if it would not pay for a recovery.
pub fn health(records: &Records<'_>, state: &AccountState) -> Result<(String, Option<Notice>)> {
    let reserve = records.of(state.id)?.unwrap_or(Reserve::new(state.id, None));
    let (sentence, code) = describe(&reserve);
    let has_enough = code.is_none() && reserve.balance.is_some() && !reserve.most.is_zero();
    let sentence = if has_enough { format!("{sentence} {}", keepers(records, state, &reserve)?) } else { sentence };
    Ok((sentence.clone(), code.map(|code| Notice::new(code, sentence))))
}

fn top_up(ReserveBalance { wei, needed, .. }: ReserveBalance) -> Option<U256> {
    // Fees move with every block, so a reserve that is nearly full is left as it is.
    let (full, nearly_full) =
        (needed.saturating_mul(U256::from(reserve::HEADROOM)), needed.saturating_add(needed >> 1));
    (wei < nearly_full).then(|| round_up(full - wei))
}

pub fn show(engine: &Engine, GetReserve { target }: GetReserve) -> Result<ReserveView> {
    let (keys, (chain, state, list)) = (engine.keys()?, present_reserve(engine, &target)?);
    let ((reserve, balance), address) = (look(engine, &chain, &state, list)?, keys.reserve(state.id, list)?.address());
    let level = reserve::level(balance.wei, balance.needed, reserve.most);
    Ok(ReserveView {
        address: address.to_string(),
        wei: balance.wei.to_string(),
        needed_wei: balance.needed.to_string(),
        top_up: top_up(balance).map(|wei| chains::amount(chain.id(), wei)),
        top_up_wei: top_up(balance).map(|wei| wei.to_string()),
        sentence: describe(&reserve).0,
        is_funded: level != Level::Unfunded || !balance.left_over.is_zero(),
        is_enough: level == Level::Enough,
        caution: say!("reserve-caution"),
        kept_by: engine.read_records(|records| keepers(records, &state, &reserve))?,
        link: reserve.offer.map(|offer| Message::Reserve(offer).to_link()),
    })
}

pub fn fund(engine: &Engine, FundReserve { target, most_wei }: FundReserve) -> Result<Option<Sent>> {
    let (keys, (chain, state, list)) = (engine.keys()?, present_reserve(engine, &target)?);
    let (payer, address) = (keys.payer(), keys.reserve(state.id, list)?.address());
    let rolled_over = sweep::empty(&chain, &recovery::reserve::leftovers(engine, state.id)?, address)?;
    let Some(wei) = top_up(look(engine, &chain, &state, list)?.1) else {
        return Ok(rolled_over.map(|swept| Sent { transaction: swept.transaction, ..Sent::default() }));
    };
    let most =
        most_wei.map(|most| most.parse().or_else(|_| fail(ErrorCode::BadInput, say!("reserve-amount-malformed"))));
    let wei = wei.min(most.transpose()?.unwrap_or(U256::MAX));
    sending::require_none_waiting(engine, chain.id())?;
    // Guardians can spend the reserve, so the money for a stop must stay out of it.
    let with_a_stop = wei.saturating_add(chain.cost_of(reserve::Work { gas: state.stop_gas(), calldata_bytes: 0 })?);
    let transfer = match chain.transfer_all(payer.address(), address)? {
        Some(all) if all.wei >= with_a_stop => all.of(wei),
        _ => return Err(chain.needs_money(payer.address(), with_a_stop.saturating_add(with_a_stop >> 2))),
    };
    let transaction = chain.confirm(&[&chain.begin_transfer(&payer, &transfer)?], &[])?;
    // It has happened. If the new balance cannot be noted, the next look does that.
    let filled = |reserve: &mut Reserve| (reserve.most, reserve.balance, reserve.checked_at) = (wei, None, 0);
    let noted = engine.records(|records| records.upsert(Reserve::new(state.id, Some(list)), filled));
    let _ = noted.and_then(|_| look(engine, &chain, &state, list));
    Ok(Some(present::sent(chain.id(), transaction)))
}

/// Every key that this reserve has had, the present one first, and then those that are left over from a recovery.
pub fn payers(engine: &Engine, reserve: &Reserve) -> Result<Vec<Payer>> {
    let keys = engine.keys()?;
    let own = reserve.list.iter().chain(&reserve.earlier).map(|list| keys.reserve(reserve.account, *list));
    own.chain(recovery::reserve::leftovers(engine, reserve.account)?.into_iter().map(Ok)).collect()
}

/// It needs no say over the account: the money is this phrase's, also after the account has gone to another key.
pub fn take_back(engine: &Engine, TakeBackReserve { target }: TakeBackReserve) -> Result<Swept> {
    let (keys, state) = (engine.keys()?, engine.read(engine.resolve(&target)?)?);
    let list = state.recoverable().ok().map(reserve::list_id);
    let mut reserve = engine.read_records(|records| records.of(state.id))?.unwrap_or(Reserve::new(state.id, list));
    reserve.earlier.extend(list.filter(|list| reserve.list != Some(*list) && !reserve.earlier.contains(list)));
    let chain = engine.chain(state.id.chain_id)?;
    let swept = sweep::empty(&chain, &payers(engine, &reserve)?, keys.owner_address())?;
    let Some(swept) = swept else { return fail(ErrorCode::NothingToSend, say!("reserve-nothing-to-take")) };
    let _ = engine
        .records(|records| records.put(&Reserve { earlier: reserve.earlier, ..Reserve::new(state.id, reserve.list) }));
    Ok(swept)
}
