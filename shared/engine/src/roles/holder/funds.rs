//! Whether the holder could pay for a stop.

use keykin_protocol::base::duration::HOUR;

use crate::account::gas::{self, Age};
use crate::account::{custody, health_settings, prelude::*};
use crate::adapters::database::with_short_wait;

/// Unless `at_once`, the last check is reused: for an hour if funds are ample and no request is live, else a minute.
pub fn check(context: &Context, state: &AccountState, at_once: bool) -> Result<()> {
    let Some(HealthSettings { funds, .. }) = context.record(state.id)? else { return Ok(()) };
    // The warnings ask for money at this device's key. If it may have none, the wallet shows what it can pay.
    if !custody::is_allowed(context)? {
        return Ok(());
    }
    let is_quiet =
        state.is_clear() && !context.held(state.id)?.alerts.iter().any(|alert| alert.proposal.stage(state).is_live());
    let is_recent = |funds: Funds| {
        let is_good = funds.suffice == Some(true) && !funds.would_drain && is_quiet;
        funds.safe_nonce == state.safe_nonce
            && context.now().abs_diff(funds.checked_at) < if is_good { HOUR } else { 60 }
    };
    if !at_once && funds.is_some_and(is_recent) || state.recoverable().is_err() && !state.has_list(Tier::Heirs) {
        return Ok(());
    }
    let stops = stops_paid_for(context, state, if at_once { Age::UnlessFailed } else { Age::Any }).ok();
    let funds = Funds {
        suffice: stops.map(|stops| stops > 0),
        would_drain: stops == Some(1),
        checked_at: context.now(),
        safe_nonce: state.safe_nonce,
    };
    context.upsert(HealthSettings::new(state.id), |settings| settings.funds = Some(funds)).map(drop)
}

/// Money has come on this chain, so each account there that was short is checked again at once.
pub fn recheck_shortfalls(context: &Context, chain_id: u64) -> Result<()> {
    let is_short = |funds: Funds| funds.suffice == Some(false) || funds.would_drain;
    for settings in context.read_records(|records| records.all::<HealthSettings>())? {
        if settings.account.chain_id == chain_id
            && settings.funds.is_some_and(is_short)
            && let Some(LastSeen { state, .. }) = context.record(settings.account)?
        {
            with_short_wait(|| check(context, &state, true))?;
        }
    }
    Ok(())
}

/// Counts, up to two, the stops in a row that this device and the owners could pay for.
fn stops_paid_for(context: &Context, state: &AccountState, age: Age) -> Result<usize> {
    let (device, chain) = (context.keys()?.owner_address(), context.chain(state.id.chain_id)?);
    let payers: Vec<Address> =
        [device].into_iter().chain(state.owners.iter().copied().filter(|it| *it != device)).collect();
    chain.expect_funds(payers.iter().copied());
    let gas = state.stop_usage().at(gas::schedule(context, &chain, age)?).gas;
    if chain.can_pay(&payers, gas.saturating_mul(2))? {
        return Ok(2);
    }
    payers.chunks(1).map(|payer| chain.can_pay(payer, gas).map(usize::from)).sum::<Result<usize>>().map(|it| it.min(2))
}

/// An alarm that offers a stop carries this notice if the fee would use up the funds, or exceed them.
pub fn drain_notice(records: &Records<'_>, state: &AccountState, device: Address) -> Result<Option<Notice>> {
    let message =
        match health_settings::of(records, state.id)?.funds.filter(|funds| funds.safe_nonce == state.safe_nonce) {
            Some(Funds { suffice: Some(false), .. }) => say!("stop-may-lack-funds", device),
            Some(Funds { would_drain: true, .. }) => say!("stop-drains-funds", device),
            _ => return Ok(None),
        };
    Ok(Some(Notice::new(NoticeCode::StopDrainsFunds, message)))
}

/// This is [`drain_notice`] for a request that has just come. It is left out if the funds cannot be checked soon.
pub fn fresh_drain_notice(context: &Context, account: AccountId) -> Option<Notice> {
    let LastSeen { state, .. } = context.record(account).ok()??;
    with_short_wait(|| budget::within(budget::SIDE_TASK, || check(context, &state, true))).ok()?;
    let device = context.keys().ok()?.owner_address();
    context.read_records(|records| drain_notice(records, &state, device)).ok()?
}
