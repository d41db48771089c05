//! Transactions that the account itself makes, taken as far as this device can take them.

use keykin_api::{Cancel, ErrorCode, Notice, NoticeCode, Sent, Target, TurnOff};
use keykin_protocol::{account::AccountState, plan::Intent};
use keykin_words::say;

use super::{credential, orders::Drawn};
use crate::{
    Engine,
    fault::{Fault, Result, fail},
    present,
    sending::{self, Aim},
};

/// A request can start just ahead of a stop, which then misses it. Each round voids the approvals behind it.
const STOP_ROUNDS: usize = 3;

/// What a stop cannot promise on this account.
pub fn caveats(state: &AccountState) -> Vec<Notice> {
    let caveat = |hub: &keykin_protocol::scheme::hub::Hub| match (hub.lacks_card(), hub.lone_recoverers()) {
        (true, _) => Some(say!("stop-lacks-card")),
        (_, [_, ..]) => Some(say!("stop-recoverer-remains")),
        _ if hub.circle.is_some() && hub.founders.is_none() => Some(say!("stop-list-unknown")),
        _ => None,
    };
    let hubs = state.schemes.iter().filter_map(|scheme| scheme.hub.as_ref());
    hubs.filter_map(caveat).map(|message| Notice::new(NoticeCode::ApprovalsNotVoided, message)).collect()
}

/// Gives the state after it too.
pub fn send(engine: &Engine, Drawn { chain, state, checked }: &Drawn<'_>) -> Result<(Sent, AccountState)> {
    let transaction = sending::send(
        engine,
        chain,
        &checked.execution()?,
        &Aim::Order(state, checked.order().intent == Intent::Stop),
    )?;
    let after = engine.read_on(chain, state.id.address).or_else(|_| {
        let message = say!("transaction-result-unknown", transaction);
        fail(ErrorCode::CouldNotCheck, message)
    })?;
    // It has happened. If this cannot be saved, the next read brings the records up to date.
    let _ = engine.settle(&after);
    let warnings = if checked.order().intent.stops_recoveries() { caveats(&after) } else { vec![] };
    Ok((Sent { warnings, ..present::sent(chain.id(), transaction) }, after))
}

pub fn is_done(drawn: &Drawn<'_>, after: &AccountState) -> bool {
    after.is_clear() || !drawn.checked.order().intent.stops_recoveries()
}

pub fn awaits_others(fault: &Fault) -> bool {
    matches!(fault.0.code, ErrorCode::OwnersNeeded | ErrorCode::NeedsGas)
}

pub fn still_pending() -> Fault {
    let message = say!("stop-still-running");
    Fault::new(ErrorCode::RivalPending, message)
}

/// Does not return `Ok` until the chain shows nothing pending. An order that needs others is kept for them.
pub fn carry_out<'a>(engine: &'a Engine, mut drawn: Drawn<'a>) -> Result<Sent> {
    let device = engine.keys()?.owner_address();
    for round in 1..=STOP_ROUNDS {
        drawn.sign_as_owner(engine)?;
        let is_stop = drawn.checked.order().intent == Intent::Stop;
        let state = match send(engine, &drawn) {
            Ok((sent, after)) if is_done(&drawn, &after) => return Ok(sent),
            Ok((_, after)) => after,
            // Anyone can make a stop revert once, by creating its new circle first.
            Err(fault) if fault.0.code == ErrorCode::TransactionReverted && is_stop && round == 1 => {
                let now = engine.read_on(&drawn.chain, drawn.state.id.address)?;
                if drawn.is_as_planned(&now)? {
                    return Err(fault);
                }
                now
            }
            Err(fault) if awaits_others(&fault) => {
                let is_holder = credential::is_had(&engine.held(drawn.state.id)?, &drawn.state, device);
                let mut fault = if is_holder { fault } else { credential::missing(device) };
                fault.0.order = Some(drawn.keep(engine)?.into());
                return Err(fault);
            }
            Err(fault) => return Err(fault),
        };
        drawn = Drawn::up(engine, drawn.chain, state, Intent::Stop)?;
    }
    Err(still_pending())
}

pub fn draw_up<'a>(engine: &'a Engine, target: &Target, intent: Intent) -> Result<Drawn<'a>> {
    let account = engine.resolve(target)?;
    let chain = engine.chain(account.chain_id)?;
    let state = engine.read_on(&chain, account.address)?;
    Drawn::up(engine, chain, state, intent)
}

pub fn cancel(engine: &Engine, Cancel { target }: Cancel) -> Result<Sent> {
    carry_out(engine, draw_up(engine, &target, Intent::Stop)?)
}

pub fn turn_off(engine: &Engine, TurnOff { target }: TurnOff) -> Result<Sent> {
    carry_out(engine, draw_up(engine, &target, Intent::TurnOff)?)
}
