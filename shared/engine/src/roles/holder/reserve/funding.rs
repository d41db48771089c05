//! Showing the reserve, filling it and taking it back.

use keykin_api::{FundReserve, GetReserve, ReserveView, Sent, Swept, TakeBackReserve, Target};
use keykin_protocol::recovery::reserve::{self, Level};

use super::{balance, following};
use crate::account::gas::{self, Age};
use crate::account::health_settings;
use crate::account::transactions::{self, received_reserves, transfers};
use crate::account::{custody, prelude::*, present};
use crate::adapters::{chain::round_up, keys::Payer};
use crate::roles::holder::accounts;

/// Reads an account that this device manages, with its reserve brought to the present list.
fn present_reserve<'a>(context: &'a Context, target: &Target) -> Result<(Chain<'a>, AccountState, B256)> {
    custody::require(context)?;
    let managed = accounts::managed(context, target).or_else(|fault| match fault.code() {
        ErrorCode::NotAnOwner => fail(fault.code(), say!("reserve-needs-holder")),
        _ => Err(fault),
    })?;
    let (chain, state) = context.read_agreed(managed.id)?;
    let list = reserve::list_id(&state)?;
    if context.read_records(|records| health_settings::has_unaccepted_heirs(records, &state))? {
        return fail(ErrorCode::ReviewOutdated, say!("reserve-heirs-not-accepted"));
    }
    following::move_to_list(context, &chain, &state, true)?;
    match context.record::<Reserve>(state.id)? {
        Some(reserve) if reserve.list != Some(list) => {
            fail(ErrorCode::ReviewOutdated, say!("reserve-list-not-accepted"))
        }
        _ => Ok((chain, state, list)),
    }
}

fn top_up(ReserveBalance { wei, needed, .. }: ReserveBalance) -> Option<U256> {
    // Fees move with every block, so a reserve that is nearly full is left as it is.
    let (full, nearly_full) =
        (needed.saturating_mul(U256::from(reserve::HEADROOM)), needed.saturating_add(needed >> 1));
    (wei < nearly_full).then(|| round_up(full - wei))
}

pub fn show(context: &Context, GetReserve { target }: GetReserve) -> Result<ReserveView> {
    let (keys, (chain, state, list)) = (context.keys()?, present_reserve(context, &target)?);
    let ((reserve, balance), address) =
        (balance::look(context, &chain, &state, list, Age::UnlessFailed)?, keys.reserve(state.id, list)?.address());
    let level = reserve::level(balance.wei, balance.needed, reserve.most);
    Ok(ReserveView {
        address: address.to_string(),
        wei: balance.wei.to_string(),
        needed_wei: balance.needed.to_string(),
        top_up: top_up(balance).map(|wei| chains::amount(chain.id(), wei)),
        top_up_wei: top_up(balance).map(|wei| wei.to_string()),
        sentence: balance::describe(&reserve, &state).0,
        is_funded: level != Level::Unfunded || !balance.left_over.is_zero(),
        is_enough: level == Level::Enough,
        caution: if state.has_list(Tier::Heirs) { say!("reserve-caution-heirs") } else { say!("reserve-caution") },
        kept_by: context.read_records(|records| balance::keepers(records, &state, &reserve))?,
        link: reserve.offer.map(|offer| Message::Reserve(offer).to_link()),
    })
}

pub fn fund(context: &Context, FundReserve { target, most_wei }: FundReserve) -> Result<Option<Sent>> {
    let (keys, (chain, state, list)) = (context.keys()?, present_reserve(context, &target)?);
    let (payer, address) = (keys.payer(), keys.reserve(state.id, list)?.address());
    let rolled_over = transfers::empty(&chain, &received_reserves::leftovers(context, state.id)?, address)?;
    let Some(wei) = top_up(balance::look(context, &chain, &state, list, Age::Fresh)?.1) else {
        return Ok(rolled_over.map(|swept| Sent { transaction: swept.transaction, ..Sent::default() }));
    };
    let most =
        most_wei.map(|most| most.parse().or_else(|_| fail(ErrorCode::BadInput, say!("reserve-amount-malformed"))));
    let wei = wei.min(most.transpose()?.unwrap_or(U256::MAX));
    let schedule = gas::schedule(context, &chain, Age::UnlessFailed)?;
    let dearest = chain.require_alike_fees(reserve::needed(&state)?.at(schedule))?;
    let wei = wei.min(dearest.saturating_mul(U256::from(reserve::HEADROOM)));
    transactions::following::require_none_waiting(context, chain.id())?;
    // Guardians can spend the reserve, so the money for a stop must stay out of it.
    let stop = state.stop_usage().at(schedule);
    let with_a_stop = wei.saturating_add(chain.cost_of(stop)?);
    let transfer = match chain.transfer_all(payer.address(), address)? {
        Some(all) if all.wei >= with_a_stop => all.of(wei),
        _ => return Err(chain.needs_money(payer.address(), with_a_stop.saturating_add(with_a_stop >> 2))),
    };
    let transaction = chain.confirm(&[&chain.begin_transfer(&payer, &transfer)?], &[])?;
    // The transfer is on chain. If the new balance cannot be saved, the next read does that.
    let filled = |reserve: &mut Reserve| (reserve.most, reserve.balance, reserve.checked_at) = (wei, None, 0);
    let noted = context.upsert(Reserve::new(state.id, Some(list)), filled);
    let _ = noted.and_then(|_| balance::look(context, &chain, &state, list, Age::Any));
    Ok(Some(present::sent(chain.id(), transaction)))
}

/// Returns every key that this reserve has had, the present one first, and then any left over from a recovery.
pub fn payers(context: &Context, reserve: &Reserve) -> Result<Vec<Payer>> {
    let keys = context.keys()?;
    let own = reserve.list.iter().chain(&reserve.earlier).map(|list| keys.reserve(reserve.account, *list));
    own.chain(received_reserves::leftovers(context, reserve.account)?.into_iter().map(Ok)).collect()
}

/// The user need not own the account: this phrase controls the money, even after the account has gone to another key.
pub fn take_back(context: &Context, TakeBackReserve { target }: TakeBackReserve) -> Result<Swept> {
    custody::require(context)?;
    let (keys, state) = (context.keys()?, context.read(context.resolve(&target)?)?);
    let list = reserve::list_id(&state).ok();
    let mut reserve = context.record(state.id)?.unwrap_or(Reserve::new(state.id, list));
    reserve.earlier.extend(list.filter(|list| reserve.list != Some(*list) && !reserve.earlier.contains(list)));
    let chain = context.chain(state.id.chain_id)?;
    let swept = transfers::empty(&chain, &payers(context, &reserve)?, keys.owner_address())?;
    let Some(swept) = swept else { return fail(ErrorCode::NothingToSend, say!("reserve-nothing-to-take")) };
    let _ = context
        .records(|records| records.put(&Reserve { earlier: reserve.earlier, ..Reserve::new(state.id, reserve.list) }));
    Ok(swept)
}
