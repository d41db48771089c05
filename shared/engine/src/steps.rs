//! From a step, as a front end names it, to the one call that takes it: to price it, export it or hand it on.

use alloy_primitives::Address;
use keykin_api::{DrawUpOrder, ErrorCode, Export, ExportStep, Fee, HandOff, Link, OrderView, QuoteFee, Step};
use keykin_protocol::{account::AccountId, builder, plan::Intent, safe::Call};
use keykin_words::say;

use crate::{
    Engine,
    chain::Chain,
    fault::{Result, fail},
    holder::{accounts, actions, cosigning, credential, guardian_list::Planned, identity, moving, orders::Drawn, stop},
    present,
    reading::now,
    recovery::{
        errands,
        reserve::{self, Cover},
        window::{self, Errand},
    },
};

pub fn is_holders(step: &Step) -> bool {
    matches!(
        step,
        Step::SetGuardians { .. }
            | Step::TurnOff(_)
            | Step::Cancel(_)
            | Step::Order(_)
            | Step::Enrol(_)
            | Step::MoveAccount(_)
    )
}

/// It changes nothing, so for a list it skips the checks that come before sending.
fn preview<'a>(engine: &'a Engine, step: &Step) -> Result<Drawn<'a>> {
    match step {
        Step::SetGuardians { choice, .. } => Ok(Planned::new(engine, choice)?.drawn),
        Step::TurnOff(target) => actions::draw_up(engine, target, Intent::TurnOff),
        Step::Cancel(target) => actions::draw_up(engine, target, Intent::Stop),
        Step::Enrol(target) => identity::draw_up(engine, target),
        Step::MoveAccount(choice) => Ok(moving::preview(engine, choice)?.0),
        Step::Order(id) => Drawn::stored(engine, id),
        _ => fail(ErrorCode::Usage, say!("step-needs-no-owner")),
    }
}

fn commit<'a>(engine: &'a Engine, step: &Step) -> Result<Drawn<'a>> {
    match step {
        Step::SetGuardians { choice, review } => Planned::new(engine, choice)?.commit(engine, choice, review),
        Step::MoveAccount(choice) => Ok(moving::commit(engine, choice)?.0),
        _ => match preview(engine, step)? {
            // Another owner's hand-over is expected here only once it is signed here.
            drawn if matches!(drawn.checked.order().intent, Intent::HandOver(_)) => Ok(drawn),
            drawn => drawn.expect(engine).map(|()| drawn),
        },
    }
}

pub fn draw_up(engine: &Engine, DrawUpOrder { step }: DrawUpOrder) -> Result<OrderView> {
    let mut drawn = commit(engine, &step)?;
    drawn.keep(engine)?;
    cosigning::view(engine, &drawn)
}

/// The transaction with which `sender` would take a step, and the account that it is about.
pub fn transaction<'a>(engine: &'a Engine, step: &Step, sender: Address) -> Result<(Chain<'a>, AccountId, Call)> {
    let Errand { chain, state, call } = match step {
        Step::CreateAccount { network } => {
            let (chain, creation) = accounts::creation(engine, network.as_deref(), sender)?;
            let account = AccountId { chain_id: chain.id(), address: creation.address };
            return Ok((chain, account, creation.call));
        }
        Step::SubmitRecovery(id) => window::starting(engine, id)?,
        Step::FinishRecovery(target) => window::finishing(engine, target)?.0,
        Step::Errand(id) => errands::prepare(engine, id)?,
        _ => {
            let Drawn { chain, state, checked } = preview(engine, step)?;
            Errand { call: checked.execution_by(sender)?, chain, state }
        }
    };
    Ok((chain, state.id, call))
}

/// Another wallet shows only calldata, so it is never given a recovery that the user has not seen as their own.
pub fn require_own_ending(engine: &Engine, step: &Step) -> Result<()> {
    match step {
        Step::FinishRecovery(target) if !window::finishing(engine, target)?.1.is_own => {
            fail(ErrorCode::NotFound, say!("step-not-own"))
        }
        _ => Ok(()),
    }
}

pub fn quote(engine: &Engine, QuoteFee { step }: QuoteFee) -> Result<Option<Fee>> {
    let device = engine.keys()?.owner_address();
    if !is_holders(&step) {
        let (chain, account, call) = transaction(engine, &step, device)?;
        let reserve = Cover::find(engine, &chain, account, &call).ok().and_then(|cover| cover.sentence(chain.id()));
        return Ok(Some(Fee { reserve, ..chain.quote(device, &call)? }));
    }
    let Drawn { chain, state, checked } = preview(engine, &step)?;
    let sendable = state.owners.iter().find_map(|owner| Some((*owner, checked.execution_by(*owner).ok()?)));
    let Some((owner, call)) = sendable else { return Ok(None) };
    let fee = chain.quote(owner, &call)?;
    let is_covered = matches!(step, Step::MoveAccount(_))
        && state.is_clear()
        && reserve::would_step_in(engine, &chain, state.id, &fee).unwrap_or(false);
    Ok(Some(Fee { reserve: is_covered.then(|| say!("reserve-pays")), ..fee }))
}

pub fn export(engine: &Engine, ExportStep { step }: ExportStep) -> Result<Export> {
    let shown = |call: Call| present::calls(&[call]).pop();
    if !is_holders(&step) {
        require_own_ending(engine, &step)?;
        let (_, account, call) = transaction(engine, &step, engine.keys()?.owner_address())?;
        return Ok(Export { chain_id: account.chain_id, transaction: shown(call), ..Export::default() });
    }
    let Drawn { state, checked, .. } = commit(engine, &step)?;
    Ok(Export {
        warnings: stop::notices(checked.undone()).into_iter().chain(present::lone_provider(&state)).collect(),
        chain_id: state.id.chain_id,
        transaction: checked.execution().ok().and_then(shown),
        calls: present::calls(checked.calls()),
        builder_file: Some(builder::file(state.id, &cosigning::title(&checked.order().intent), now(), checked.calls())),
    })
}

pub fn hand_off(engine: &Engine, HandOff { step }: HandOff) -> Result<Link> {
    let link = match &step {
        Step::SubmitRecovery(id) => errands::link_to_start(engine, id)?,
        Step::FinishRecovery(target) => errands::link_to_finish(engine, target)?,
        _ => {
            let (mut drawn, device) = (commit(engine, &step)?, engine.keys()?.owner_address());
            // An order that came by link is signed only on purpose.
            if !matches!(step, Step::Order(_)) {
                drawn.sign_as_owner(engine)?;
            }
            drawn.keep(engine)?;
            cosigning::view(engine, &drawn)?.link.ok_or_else(|| credential::missing(device))?
        }
    };
    Ok(Link { link })
}

/// Any money counts, since the amount that was asked for has a margin. The step itself says if it is still short.
pub fn check_funding(engine: &Engine, keykin_api::CheckFunding { funding }: keykin_api::CheckFunding) -> Result<bool> {
    let Some(then) = funding.held_wei.and_then(|wei| wei.parse::<alloy_primitives::U256>().ok()) else {
        return Ok(false);
    };
    let chain = engine.chain(engine.network_named(Some(&funding.network))?.chain_id)?;
    Ok(chain.balance(keykin_protocol::address::parse(&funding.address)?.address)? > then)
}
