//! Reading all the accounts that this device knows, and what follows each read.

use crate::account::{prelude::*, reading::Reading, transactions::following};
use crate::adapters::database::with_short_wait;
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

/// Makes the further reads that no alarm depends on. Any that fails is tried again after the next look.
pub fn follow_up(context: &Context, states: &[AccountState]) {
    let each = |state| {
        let _ =
            requester::approvals::refresh(context, state).and_then(|()| holder::funds::check(context, state, false));
        let _ = holder::reserve::following::follow(context, state, false);
    };
    with_short_wait(|| budget::within(budget::SIDE_TASK, || states.iter().for_each(each)));
}

pub fn read_all(context: &Context, accounts: &[AccountId], check: bool) -> Result<Vec<Reading>> {
    if !check {
        return context.read_records(|records| {
            accounts.iter().map(|account| Reading::remembered(records, *account, None)).collect()
        });
    }
    with_short_wait(|| following::resume(context));
    let (readings, states) = look(context, accounts)?;
    follow_up(context, &states);
    Ok(readings)
}
