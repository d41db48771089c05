//! Letting someone else pay to start or finish a recovery.

use keykin_api::{ErrandView, ErrorCode, Next, ReviewErrand, SendErrand, Sent};
use keykin_protocol::{
    message::{self, Message},
    proposal::{Proposal, Stage},
    scheme::zk,
};
use keykin_words::{say, spoken_duration};

use super::{
    request::{of_account, stored},
    window::Errand,
};
use crate::{
    Engine,
    device::open::{Filed, holds},
    fault::{Fault, Result, fail},
    holder,
    present::{checksummed, id_of, succession, typed_id},
    store::{KeptErrand, Recovery},
};

pub fn link_to_start(engine: &Engine, id: &str) -> Result<String> {
    let Recovery { proposal, approvals, .. } = stored(engine, id)?;
    let state = Errand::to_start(engine, &proposal, &approvals)?.state;
    // Whoever pays for a zero-knowledge list learns neither it nor who approved.
    let (approvals, list) = (
        zk::approval::pool(&state, &proposal, &approvals)?,
        state.hidden_list().filter(|list| list.is_needed_to_start()).cloned(),
    );
    Ok(Message::Errand(message::Errand { proposal, approvals, list }).to_link())
}

/// It can be made while the window still runs.
pub fn link_to_finish(engine: &Engine, target: &keykin_api::Target) -> Result<String> {
    let state = engine.observe(engine.resolve(target)?)?;
    let mut own =
        engine.read_records(|records| of_account(records, &state))?.into_iter().filter(|own| own.ended.is_none());
    let Some(Recovery { proposal, .. }) = own.rfind(|own| matches!(own.proposal.stage(&state), Stage::Running { .. }))
    else {
        return fail(ErrorCode::NothingPending, say!("errand-nothing"));
    };
    Ok(Message::Errand(message::Errand { proposal, approvals: Default::default(), list: None }).to_link())
}

fn kept(engine: &Engine, id: &str) -> Result<message::Errand> {
    Ok(engine
        .read_records(|records| records.get::<KeptErrand>(&typed_id(id)))?
        .ok_or_else(|| Fault::not_found(say!("errand-not-found")))?
        .0)
}

/// Whichever of its two steps is next.
fn next_step<'a>(
    engine: &'a Engine,
    message::Errand { proposal, approvals, .. }: &message::Errand,
) -> Result<Errand<'a>> {
    let state = engine.read_agreed(proposal.account)?.1;
    let running = proposal.scheme_in(&state)?.all_pending().find(|pending| proposal.asks_the_same_as(pending)).cloned();
    // `review` words it by the same stage.
    match running.filter(|_| proposal.stage(&state) != Stage::Open) {
        Some(pending) => Errand::to_finish(engine, state, proposal.contract, &pending),
        None => Errand::to_start(engine, proposal, approvals),
    }
}

pub fn prepare<'a>(engine: &'a Engine, id: &str) -> Result<Errand<'a>> {
    next_step(engine, &kept(engine, id)?)
}

pub fn review(engine: &Engine, ReviewErrand { id }: ReviewErrand) -> Result<ErrandView> {
    let errand = kept(engine, &id)?;
    let (Errand { state, .. }, Proposal { new_owners, contract, .. }) = (next_step(engine, &errand)?, &errand.proposal);
    let window = spoken_duration(state.scheme(*contract).map_or(0, |scheme| scheme.contract.window_seconds));
    let (title, consequence) = match errand.proposal.stage(&state) {
        Stage::Open => (say!("errand-start"), say!("errand-start-consequence", window)),
        _ => (say!("errand-finish"), say!("errand-finish-consequence")),
    };
    let account = engine.account_ref(state.id)?;
    Ok(ErrandView {
        id: typed_id(&id),
        account,
        title,
        consequence,
        new_owners: checksummed(new_owners),
        owners: succession(&state, new_owners, errand.proposal.new_threshold),
        new_commitment: errand.proposal.new_commitment().map(|new| new.to_string()),
    })
}

pub fn send(engine: &Engine, SendErrand { id }: SendErrand) -> Result<Sent> {
    Ok(prepare(engine, &id)?.send(engine)?.0)
}

/// To the account's own holder this is no errand, but an alarm.
pub fn file(engine: &Engine, errand: message::Errand) -> Result<Filed> {
    let (proposal, state) = (errand.proposal.clone(), engine.read(errand.proposal.account)?);
    let is_own = engine.read_records(|records| records.get::<Recovery>(&id_of(proposal.fingerprint())))?.is_some();
    if !is_own && holds(engine, &state)? {
        return holder::alarms::file(engine, proposal, None, &state);
    }
    let summary = match next_step(engine, &errand) {
        Err(fault) if fault.0.code == ErrorCode::TooEarly => fault.0.message,
        outcome => outcome.map(|_| say!("errand-opened"))?,
    };
    engine.records(|records| records.put(&KeptErrand(errand)))?;
    Ok(Filed::about(&proposal, Next::Errand, summary))
}
