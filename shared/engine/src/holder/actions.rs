//! Transactions that the account itself makes, signed by this device as its owner.

use alloy_primitives::{Address, B256};
use keykin_api::{Cancel, ErrorCode, Sent, TurnOff};
use keykin_protocol::{
    account::AccountState,
    plan,
    safe::{self, Batch, Call},
};

use crate::{
    Engine,
    chain::Chain,
    fault::{Result, fail},
    present,
};

/// A request can start just ahead of a stop, which then misses it. Each round voids the approvals behind it.
const STOP_ROUNDS: usize = 3;

pub fn require_owner(state: &AccountState, device: Address) -> Result<()> {
    if !state.owners.contains(&device) {
        let message = format!(
            "This device is not an owner of the account, so it can only watch it. In the wallet that owns the account, \
             add {device} as an owner."
        );
        return fail(ErrorCode::NotAnOwner, message);
    }
    Ok(())
}

pub fn require_control(state: &AccountState, device: Address) -> Result<()> {
    require_owner(state, device)?;
    if state.owner_threshold > 1 {
        let message = format!(
            "This account needs {} owners to sign, and Keykin signs as one. Make this change in the account's own \
             wallet.",
            state.owner_threshold
        );
        return fail(ErrorCode::Unsupported, message);
    }
    Ok(())
}

/// Gives the transaction and the state after it.
fn execute(engine: &Engine, chain: &Chain<'_>, state: &AccountState, calls: &[Call]) -> Result<(B256, AccountState)> {
    let keys = engine.keys()?;
    require_control(state, keys.owner_address())?;
    // The Safe lends this contract all its power for the batch.
    chain.require(safe::MULTI_SEND_CALL_ONLY)?;
    let batch = Batch::new(state, calls);
    let signature = keys.sign_batch(&batch)?;
    let transaction = chain.send(&keys, &batch.execute(signature))?;
    let after = chain.account(state.id.address).or_else(|_| {
        let message = format!(
            "Transaction {transaction} went through, but its result could not be checked. Look at the account again."
        );
        fail(ErrorCode::CouldNotCheck, message)
    })?;
    Ok((transaction, after))
}

/// Runs calls that include a stop, and does not return `Ok` until the chain shows nothing pending.
pub fn execute_and_clear(engine: &Engine, chain: &Chain<'_>, state: &AccountState, calls: &[Call]) -> Result<Sent> {
    let (mut transaction, mut state) = execute(engine, chain, state, calls)?;
    for _ in 1..STOP_ROUNDS {
        if !state.is_clear() {
            (transaction, state) = execute(engine, chain, &state, &plan::stop(&state))?;
        }
    }
    // It has happened. If this cannot be saved, the next read brings the records up to date.
    let _ = engine.settle(&state);
    if !state.is_clear() {
        return fail(
            ErrorCode::RivalPending,
            "New recoveries keep starting on this account. Change its guardians, then stop it again.",
        );
    }
    Ok(present::sent(transaction))
}

fn run_plan(engine: &Engine, target: &keykin_api::Target, plan: fn(&AccountState) -> Vec<Call>) -> Result<Sent> {
    let account = engine.resolve(target)?;
    let chain = engine.chain(account.chain_id)?;
    let state = chain.account(account.address)?;
    let calls = plan(&state);
    match (calls.is_empty(), state.unknown_modules().next()) {
        (false, _) => execute_and_clear(engine, &chain, &state, &calls),
        (true, Some(module)) => Err(keykin_protocol::Refusal::UnknownModule(module).into()),
        (true, None) => fail(ErrorCode::RecoveryOff, "Recovery is off on this account, so there is nothing to do."),
    }
}

pub fn cancel(engine: &Engine, Cancel { target }: Cancel) -> Result<Sent> {
    run_plan(engine, &target, plan::stop)
}

pub fn turn_off(engine: &Engine, TurnOff { target }: TurnOff) -> Result<Sent> {
    run_plan(engine, &target, plan::turn_off)
}
