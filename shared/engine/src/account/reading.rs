//! What is known about an account, and how far that can be trusted.

use keykin_api::{self as api, Check};
use keykin_protocol::recovery::changes;

use super::{endings::stage_now, prelude::*, present};
use crate::adapters::chain::STALE_SECONDS;

pub struct Reading {
    pub state: Option<AccountState>,
    pub check: Check,
}

impl Reading {
    pub fn fresh(state: AccountState) -> Self {
        Self { state: Some(state), check: Check::Fresh }
    }

    /// A stale answer is kept only if it shows a danger.
    pub fn of(answer: Result<AccountState>, now: u64) -> Self {
        let (failure, state) = match answer {
            Ok(state) => (doubt(&state, now), Some(state).filter(|it| staleness(it, now).is_none() || !it.is_clear())),
            Err(fault) => (Some(fault.error.message), None),
        };
        let last_checked = state.as_ref().map(|_| now);
        Self { state, check: failure.map_or(Check::Fresh, |message| Check::Failed { message, last_checked }) }
    }

    /// The last stored answer, with its time advanced by its age so that a countdown does not stand still.
    pub fn remembered(records: &Records<'_>, account: AccountId, failure: Option<String>) -> Result<Self> {
        let seen = records.of::<LastSeen>(account)?;
        let last_checked = seen.as_ref().map(|seen| seen.checked_at);
        let aged = |seen: LastSeen| AccountState {
            time: seen.state.time + records.now().saturating_sub(seen.checked_at),
            ..seen.state
        };
        let check = failure.map_or(Check::NotYet, |message| Check::Failed { message, last_checked });
        Ok(Self { state: seen.map(aged), check })
    }

    pub fn failure(&self) -> Option<String> {
        if let Check::Failed { message, .. } = &self.check { Some(message.clone()) } else { None }
    }

    /// This is empty once the request is over, since the present owners then say nothing about it.
    pub fn succession(&self, proposal: &Proposal, stage: &api::Stage) -> api::Succession {
        let state = self.state.as_ref().filter(|_| !stage.is_over());
        state.map(|state| present::succession_by(state, proposal)).unwrap_or_default()
    }

    pub fn stage(&self, proposal: &Proposal, ended: Option<Stage>) -> api::Stage {
        let stage = |state| present::stage(stage_now(proposal, ended, state), state, proposal.contract);
        self.state.as_ref().map_or(api::Stage::Unknown, stage)
    }
}

/// Why an answer must not be shown as "all clear". It can still be acted on: the fault may be the device's clock.
pub fn staleness(state: &AccountState, now: u64) -> Option<String> {
    let age = now.saturating_sub(state.time);
    (state.id.chain_id != chains::PRACTICE && age > STALE_SECONDS)
        .then(|| say!("provider-stale", age = spoken_duration(age)))
}

/// Gives a message if `state` predates a recovery that `seen` shows. An answer older than `STALE_SECONDS` is left to
/// [`staleness`].
pub fn lag(seen: &AccountState, state: &AccountState) -> Option<String> {
    let is_behind = (1..=STALE_SECONDS).contains(&seen.time.saturating_sub(state.time));
    // One provider may have dated `seen` ahead, so `state` is accepted if it shows a recovery that `seen` lacks.
    let shows_more = changes::has_any_ended(state, seen);
    (is_behind && changes::has_any_ended(seen, state) && !shows_more).then(|| say!("provider-behind"))
}

pub fn dispute(state: &AccountState) -> Option<String> {
    state.dispute().map(|dispute| Refusal::Disputed { chain_id: state.id.chain_id, dispute }.to_string())
}

pub fn doubt(state: &AccountState, now: u64) -> Option<String> {
    staleness(state, now).or_else(|| dispute(state))
}
