//! Transactions that the account itself makes, taken as far as this device can take them.

use alloy_primitives::B256;
use keykin_api::{ErrorCode, Notice, NoticeCode, Sent, Target, TurnOff};
use keykin_protocol::{account::AccountState, plan::Intent, scheme::StopCaveat, stop::Undone};
use keykin_words::say;

use super::{credential, orders::Drawn, partners, stop};
use crate::{
    Engine,
    chain::{Chain, Gas},
    fault::{Fault, Result},
    patience, present,
    sending::{self, Aim},
    store,
};

/// What a stop cannot promise on this account.
pub fn caveats(state: &AccountState) -> Vec<Notice> {
    let words = |caveat| match caveat {
        StopCaveat::LacksCard => say!("stop-lacks-card"),
        StopCaveat::RecovererRemains => say!("stop-recoverer-remains"),
        StopCaveat::ListUnknown => say!("stop-list-unknown"),
    };
    let caveats = state.schemes.iter().filter_map(|scheme| scheme.stop_caveat());
    caveats.map(|caveat| Notice::new(NoticeCode::ApprovalsNotVoided, words(caveat))).collect()
}

pub fn result_unknown(transaction: B256) -> Fault {
    Fault::new(ErrorCode::CouldNotCheck, say!("transaction-result-unknown", transaction))
}

pub fn awaits_others(fault: &Fault) -> bool {
    matches!(fault.0.code, ErrorCode::OwnersNeeded | ErrorCode::NeedsGas)
}

pub fn still_pending() -> Fault {
    let message = say!("stop-still-running");
    Fault::new(ErrorCode::RivalPending, message)
}

/// Reads what a mined order did. `undone` is given if it should have stopped every recovery.
pub fn report(
    engine: &Engine,
    chain: &Chain<'_>,
    before: &AccountState,
    transaction: B256,
    undone: Option<&[Undone]>,
) -> Result<Sent> {
    let after = engine.consult(chain, before.id.address).map_err(|_| result_unknown(transaction))?;
    // It has happened. If this cannot be saved, the next read brings the records up to date.
    let _ = engine.settle(&after.view());
    stop::require_executed(before, &after, transaction)?;
    let warnings = undone.map_or(Ok(vec![]), |undone| stop::outcome(&after, undone))?;
    Ok(Sent { warnings, ..present::sent(chain.id(), transaction) })
}

/// This device pays. An order that stops recoveries fails if one is still running after it.
pub fn send(engine: &Engine, Drawn { chain, state, checked }: &Drawn<'_>) -> Result<Sent> {
    let (call, intent) = (checked.execution()?, &checked.order().intent);
    let send = |aim: Aim<'_>| {
        let transaction = sending::send(engine, chain, &call, &aim)?;
        report(engine, chain, state, transaction, intent.stops_recoveries().then(|| checked.undone()))
    };
    if !intent.stops_recoveries() {
        sending::require_no_stop_waiting(engine, state.id)?;
    }
    if *intent != Intent::Stop {
        return send(Aim::Order(state));
    }
    let gas = Gas::ForAStop { usual: checked.usual_gas(), most: u64::MAX };
    let mut sent = store::briefly(|| stop::with_time(chain, patience::COMMAND, || send(Aim::Stop(state, gas))))?;
    let nonces = state.safe_nonce..=state.safe_nonce;
    sent.warnings.extend(partners::displaced_by_stop(engine, state.id, nonces, Some(checked.order().digest)));
    Ok(sent)
}

/// Signs an order that this device cannot finish, and keeps it for those who can. Gives the error to show.
pub fn keep_for_others(engine: &Engine, mut drawn: Drawn<'_>, fault: Fault) -> Fault {
    let keep = || {
        let device = engine.keys()?.owner_address();
        let is_holder = credential::is_had(&engine.held(drawn.state.id)?, &drawn.state, device);
        let mut fault = if is_holder { fault } else { credential::missing(device) };
        drawn.sign_as_owner(engine)?;
        fault.0.order = Some(drawn.keep(engine)?.into());
        Ok(fault)
    };
    keep().unwrap_or_else(|fault| fault)
}

/// An order that needs others is kept for them.
pub fn carry_out(engine: &Engine, mut drawn: Drawn<'_>) -> Result<Sent> {
    drawn.sign_as_owner(engine)?;
    drawn.add_approvals();
    match send(engine, &drawn) {
        // A request started just ahead of it. A stop by several owners is drawn up anew, and comes back for signatures.
        Err(fault) if fault.0.code == ErrorCode::RivalPending => stop::stop(engine, drawn.state.id),
        Err(fault) if awaits_others(&fault) => Err(keep_for_others(engine, drawn, fault)),
        outcome => outcome,
    }
}

pub fn draw_up<'a>(engine: &'a Engine, target: &Target, intent: Intent) -> Result<Drawn<'a>> {
    let account = engine.resolve(target)?;
    if intent == Intent::Stop {
        return stop::draw_up(engine, account);
    }
    let chain = engine.chain(account.chain_id)?;
    let state = engine.agreed(&chain, account.address)?;
    Drawn::up(engine, chain, state, intent)
}

pub fn turn_off(engine: &Engine, TurnOff { target }: TurnOff) -> Result<Sent> {
    carry_out(engine, draw_up(engine, &target, Intent::TurnOff)?)
}
