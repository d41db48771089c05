//! Signs that someone is asking for a held account: a window running on chain, or a guardian's warning.

use alloy_primitives::Address;
use keykin_api::{Alarm, Next};
use keykin_protocol::{
    account::AccountState,
    proposal::{Proposal, Stage},
};

use crate::{
    Engine,
    device::open::Filed,
    fault::Result,
    present::{self, checksummed, id_of},
    store::{Alert, Held},
};

const MAX_ALERTS: usize = 20;

pub fn file(engine: &Engine, proposal: Proposal, warned_by: Option<Address>, state: &AccountState) -> Result<Filed> {
    proposal.scheme_in(state)?;
    let held = engine.records(|records| {
        records.upsert(Held::new(state.id), |held| {
            held.alerts.retain(|alert| alert.proposal.stage(state).is_live());
            let earlier =
                held.alerts.iter().position(|alert| alert.proposal == proposal).map(|at| held.alerts.remove(at));
            let mut alert = earlier.unwrap_or(Alert { proposal: proposal.clone(), warned_by: vec![] });
            alert.warned_by.extend(warned_by.filter(|guardian| !alert.warned_by.contains(guardian)));
            held.alerts.insert(0, alert);
            // One stop ends them all, so the oldest can go.
            held.alerts.truncate(MAX_ALERTS);
        })
    })?;
    engine.settle(state)?;
    let summary = match (proposal.stage(state), warned_by) {
        (Stage::Finished, _) => "That recovery has finished: its new key owns the account.".into(),
        (Stage::Replaced, _) => "That request is over, but another recovery is running on your account.".into(),
        (Stage::Stopped, _) => "That request was already stopped. Its approvals are void.".into(),
        (_, Some(guardian)) => format!(
            "{} warns that someone is asking for your account. If it is not you, stop it.",
            held.name_of(guardian)
        ),
        (_, None) => "Someone is asking your guardians for your account. If it is not you, stop it.".into(),
    };
    Ok(Filed::about(&proposal, Next::Account, summary))
}

/// Running windows first. A recovery to this device's key alone is the user's own, and no alarm.
pub fn alarms(held: &Held, state: &AccountState, device: Address) -> Vec<Alarm> {
    let running = state.pending().into_iter().map(|(scheme, pending)| Proposal::behind(state.id, scheme, pending));
    let asked =
        held.alerts.iter().map(|alert| alert.proposal.clone()).filter(|proposal| proposal.stage(state) == Stage::Open);
    let alarm = |proposal: Proposal| {
        let stage = proposal.stage(state);
        let countdown = match stage {
            Stage::Running { ready_at } => Some(present::countdown(state, proposal.contract, ready_at)),
            _ => None,
        };
        let about_it = held
            .alerts
            .iter()
            .filter(|alert| alert.proposal.new_owners == proposal.new_owners && alert.proposal.stage(state) == stage);
        let warned_by: Vec<String> =
            about_it.flat_map(|alert| &alert.warned_by).map(|guardian| held.name_of(*guardian)).collect();
        let urgency = match &countdown {
            None => "asked",
            Some(countdown) if countdown.seconds_left == 0 => "ready",
            Some(countdown) if countdown.seconds_left <= countdown.window_seconds / 4 => "closing",
            Some(_) => "running",
        };
        Alarm {
            key: format!("{}/{urgency}/{}", id_of(proposal.fingerprint()), warned_by.len()),
            new_owners: checksummed(&proposal.new_owners),
            warnings: present::look_alikes(&proposal.new_owners, state),
            countdown,
            warned_by,
        }
    };
    running.chain(asked).filter(|proposal| proposal.new_owners != [device]).map(alarm).collect()
}
