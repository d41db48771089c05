//! Looking at the reserve, and saying whether it would pay for a recovery.

use keykin_protocol::recovery::reserve::{self, Level};

use super::sharing::offer;
use crate::account::deliveries::{self, Purpose};
use crate::account::gas::{self, Age};
use crate::account::{credential, prelude::*, transactions::received_reserves};
use crate::adapters::chain::{round_down, round_up};

/// Reads the balance, records it or the failure to read it, and returns the reserve with its present offer.
pub fn look(
    context: &Context,
    chain: &Chain<'_>,
    state: &AccountState,
    list: B256,
    age: Age,
) -> Result<(Reserve, ReserveBalance)> {
    let address = context.keys()?.reserve(state.id, list)?.address();
    let read = || {
        let usage = reserve::needed(state)?;
        chain.expect_cost(usage.calldata_bytes as usize);
        chain.expect_funds([address]);
        let needed = chain.cost_of(usage.at(gas::schedule(context, chain, age)?))?;
        let mut left_over = U256::ZERO;
        for key in received_reserves::leftovers(context, state.id)? {
            left_over = left_over.saturating_add(chain.balance(key.address())?);
        }
        let left_over = if reserve::is_dust(left_over, needed) { U256::ZERO } else { left_over };
        Ok::<_, Fault>(ReserveBalance { wei: chain.balance(address)?, needed, left_over })
    };
    let balance = read();
    let note = |reserve: &mut Reserve| {
        (reserve.is_wanted, reserve.balance, reserve.checked_at) =
            (true, balance.as_ref().ok().copied(), context.now());
        let held = reserve.balance.filter(|balance| !reserve::is_dust(balance.wei, balance.needed));
        reserve.most = reserve.most.max(held.map_or(U256::ZERO, |balance| balance.wei));
    };
    let (keys, held, holder) = (context.keys()?, context.held(state.id)?, credential::require(context, state)?);
    let reserve = context.records(|records| {
        let reserve = records.upsert(Reserve::new(state.id, Some(list)), note)?;
        Ok(Reserve { offer: offer(records, &keys, &held, &holder, state)?, ..reserve })
    })?;
    Ok((reserve, balance?))
}

/// Returns the level in words, and its warning's code if it has one.
pub fn describe(reserve: &Reserve, state: &AccountState) -> (String, Option<NoticeCode>) {
    let lists = match Tier::ALL.map(|tier| state.has_list(tier)) {
        [_, false] => "guardians",
        [false, true] => "heirs",
        [true, true] => "both",
    };
    if reserve.is_moving {
        return (say!("reserve-moving"), None);
    }
    let Some(ReserveBalance { wei, needed, left_over }) = reserve.balance else {
        return (if reserve.is_wanted { say!("reserve-unchecked") } else { say!("reserve-unfunded", lists) }, None);
    };
    let [amount, needed_amount, most] =
        [wei, needed, reserve.most].map(|wei| chains::amount(reserve.account.chain_id, round_up(wei)));
    match reserve::level(wei, needed, reserve.most) {
        Level::Unfunded if !left_over.is_zero() => {
            (say!("reserve-left-over", amount = chains::amount(reserve.account.chain_id, round_down(left_over))), None)
        }
        Level::Unfunded => (say!("reserve-unfunded", lists), None),
        Level::Enough => (say!("reserve-enough", lists, amount), None),
        Level::Drained => (say!("reserve-drained", amount, most), Some(NoticeCode::ReserveDrained)),
        Level::Outgrown => {
            (say!("reserve-outgrown", lists, amount, needed = needed_amount), Some(NoticeCode::ReserveOutgrown))
        }
    }
}

/// Says how many guardians keep the reserve. This goes with the balance, since a reserve that none keeps cannot pay.
pub fn keepers(records: &Records<'_>, state: &AccountState, reserve: &Reserve) -> Result<String> {
    let Some(offer) = &reserve.offer else { return Ok(say!("reserve-no-keepers")) };
    let confirmed = deliveries::receipts(records, state.id, &Purpose::Reserve(&offer.verified()?.reserve))?;
    let guardians = reserve::keepers(state).map_or(0, |keepers| keepers.len());
    Ok(match state.claimable() {
        Ok(_) => say!("reserve-kept-with-heirs", confirmed, people = guardians),
        Err(_) => say!("reserve-kept-by", confirmed, guardians),
    })
}

/// Describes the reserve as last read, for the health report, and warns if it would not pay for a recovery.
pub fn health(records: &Records<'_>, state: &AccountState) -> Result<(String, Option<Notice>)> {
    let reserve = records.of(state.id)?.unwrap_or(Reserve::new(state.id, None));
    let (sentence, code) = describe(&reserve, state);
    let has_enough = code.is_none() && reserve.balance.is_some() && !reserve.most.is_zero();
    let sentence = if has_enough { format!("{sentence} {}", keepers(records, state, &reserve)?) } else { sentence };
    Ok((sentence.clone(), code.map(|code| Notice::new(code, sentence))))
}
