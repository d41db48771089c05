//! Reading all the accounts that this device knows, and what follows each read.

use keykin_protocol::recovery::reserve;

use crate::account::{prelude::*, reading::Reading, transactions::following};
use crate::adapters::{chain::sharing_answers, database::with_short_wait};
use crate::roles::{holder, requester};

/// Reads the chains, and waits for nothing else. It returns each account's reading, and the states that were read.
pub fn look(context: &Context, accounts: &[AccountId]) -> Result<(Vec<Reading>, Vec<AccountState>)> {
    let (mut readings, mut states) = (vec![], vec![]);
    for (account, answer) in accounts.iter().zip(context.read_many(accounts)) {
        let answer = answer.and_then(|state| context.require_current(context.complete(state)));
        if let Ok(state) = &answer {
            // Neither a full disk nor another process's lock may hide what was just read.
            let _ = with_short_wait(|| context.reconcile(state));
            states.push(state.clone());
        }
        readings.push(match Reading::of(answer, context.now()) {
            blank @ Reading { state: None, .. } => {
                context.read_records(|records| Reading::remembered(records, *account, blank.failure()))?
            }
            reading => reading,
        });
    }
    Ok((readings, states))
}

/// Makes the further reads that no alarm depends on. Any that fails is tried again at the next follow-up.
pub fn follow_up(context: &Context, states: &[AccountState], most: Duration) {
    let each = |state| {
        let _ =
            requester::approvals::refresh(context, state).and_then(|()| holder::funds::check(context, state, false));
        let _ = holder::reserve::following::follow(context, state, false);
    };
    let all = || {
        states.iter().for_each(|state| _ = expect_follow_up(context, state));
        states.iter().for_each(each);
    };
    with_short_wait(|| budget::within(most, || sharing_answers(all)));
}

/// Lets the checks of an account's funds and reserve share one round trip, with those of other accounts too.
pub fn expect_follow_up(context: &Context, state: &AccountState) -> Result<()> {
    let (Ok(list), Ok(usage), Some(_)) =
        (reserve::list_id(state), reserve::needed(state), context.record::<Held>(state.id)?)
    else {
        return Ok(());
    };
    let (chain, keys) = (context.chain(state.id.chain_id)?, context.keys()?);
    let has_reserve = context.record::<Reserve>(state.id)?.is_none_or(|reserve| reserve.is_wanted);
    let reserve = has_reserve.then(|| keys.reserve(state.id, list)).transpose()?;
    reserve.iter().for_each(|_| chain.expect_cost(usage.calldata_bytes as usize));
    let payers = [keys.owner_address()].into_iter().chain(state.owners.iter().copied());
    chain.expect_funds(payers.chain(reserve.map(|key| key.address())));
    Ok(())
}

pub fn read_all(context: &Context, accounts: &[AccountId], check: bool) -> Result<Vec<Reading>> {
    if !check {
        return context.read_records(|records| {
            accounts.iter().map(|account| Reading::remembered(records, *account, None)).collect()
        });
    }
    with_short_wait(|| following::resume(context));
    let (readings, states) = look(context, accounts)?;
    // Balances are read only for someone who is looking, and so not in a watcher's follow-up.
    states.iter().for_each(|state| _ = holder::balance::expect(context, state, false));
    follow_up(context, &states, budget::SIDE_TASK);
    let balances = || states.iter().for_each(|state| _ = holder::balance::refresh(context, state, false));
    with_short_wait(|| budget::within(budget::SIDE_TASK, balances));
    Ok(readings)
}
