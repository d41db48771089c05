//! What a held account has of the network's coin. It is only shown, and nothing rests on it.

use keykin_api::AccountStatus;

use crate::account::prelude::*;
use crate::adapters::chain::round_down;

const REFRESH_SECONDS: u64 = 5 * 60;
/// An older balance is not shown, since it may no longer be true.
const SHOWN_SECONDS: u64 = 30 * 60;

fn recent(records: &Records<'_>, state: &AccountState, seconds: u64) -> Result<Option<U256>> {
    let is_recent = |it: &Balance| it.safe_nonce == state.safe_nonce && records.now().abs_diff(it.checked_at) < seconds;
    Ok(records.of(state.id)?.filter(is_recent).map(|balance| balance.wei))
}

fn is_due(context: &Context, state: &AccountState, at_once: bool) -> Result<bool> {
    context.read_records(|records| {
        Ok(records.of::<Held>(state.id)?.is_some() && (at_once || recent(records, state, REFRESH_SECONDS)?.is_none()))
    })
}

/// Lets [`refresh`] share a round trip.
pub fn expect(context: &Context, state: &AccountState, at_once: bool) -> Result<()> {
    if is_due(context, state, at_once)? {
        context.chain(state.id.chain_id)?.expect_balance(state.id.address);
    }
    Ok(())
}

pub fn refresh(context: &Context, state: &AccountState, at_once: bool) -> Result<()> {
    if !is_due(context, state, at_once)? {
        return Ok(());
    }
    let wei = context.chain(state.id.chain_id)?.balance(state.id.address)?;
    let balance = Balance { account: state.id, wei, checked_at: context.now(), safe_nonce: state.safe_nonce };
    context.records(|records| records.put(&balance))
}

pub fn add(records: &Records<'_>, state: &AccountState, status: &mut AccountStatus) -> Result<()> {
    let wei = recent(records, state, SHOWN_SECONDS)?;
    status.balance = wei.map(|wei| chains::amount(state.id.chain_id, shown(wei)));
    status.balance_wei = wei.map(|wei| wei.to_string());
    Ok(())
}

/// Rounds down to four decimals or, for less than those would show, to its first digits.
fn shown(wei: U256) -> U256 {
    let step = U256::from(10_u64.pow(14));
    if wei < step { round_down(wei) } else { wei - wei % step }
}
