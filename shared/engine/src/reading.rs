//! Reading an account, and remembering the last answer for when the next read fails.

use std::{
    panic::resume_unwind,
    thread,
    time::{SystemTime, UNIX_EPOCH},
};

use keykin_api::{self as api, Check};
use keykin_protocol::{
    account::{AccountId, AccountState},
    chains,
    proposal::{Proposal, Stage},
};

use crate::{
    Engine,
    fault::Result,
    guardian, present, recovery,
    store::{LastSeen, Records},
};

/// An unchanged answer is saved again only this often, to spare the disk.
const RESAVE_SECONDS: u64 = 60;

/// Real networks make a block every few seconds.
const STALE_SECONDS: u64 = 30 * 60;

/// What is known about an account, and how far it can be trusted.
pub struct Reading {
    pub state: Option<AccountState>,
    pub check: Check,
}

pub fn now() -> u64 {
    SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |since| since.as_secs())
}

/// Why an answer must not be shown as "all clear". It can still be acted on: the fault may be the device's clock.
pub fn staleness(state: &AccountState) -> Option<String> {
    let age = now().saturating_sub(state.time);
    (state.id.chain_id != chains::PRACTICE && age > STALE_SECONDS).then(|| {
        format!(
            "Could not check: the provider's newest block is {} old. Check this device's clock, or use another \
             provider.",
            api::spoken_duration(age)
        )
    })
}

/// Reads several accounts at once, so that one slow network does not hold up an alarm on another.
pub fn in_parallel<T: Send>(accounts: &[AccountId], read: impl Fn(AccountId) -> T + Sync) -> Vec<T> {
    const READERS: usize = 8;
    thread::scope(|scope| {
        let shares = accounts.chunks(accounts.len().div_ceil(READERS).max(1));
        let readers: Vec<_> =
            shares.map(|share| scope.spawn(|| share.iter().copied().map(&read).collect::<Vec<_>>())).collect();
        readers.into_iter().flat_map(|reader| reader.join().unwrap_or_else(|panic| resume_unwind(panic))).collect()
    })
}

impl Engine {
    /// Reads the chain and saves nothing.
    pub(crate) fn read(&self, account: AccountId) -> Result<AccountState> {
        self.chain(account.chain_id)?.account(account.address)
    }

    /// Reads the chain, and brings what is stored about the account up to date.
    pub(crate) fn observe(&self, account: AccountId) -> Result<AccountState> {
        let state = self.read(account)?;
        self.settle(&state)?;
        Ok(state)
    }

    pub(crate) fn settle(&self, state: &AccountState) -> Result<()> {
        let owner = self.keys()?.owner_address();
        self.records(|records| {
            let seen = records.of::<LastSeen>(state.id)?;
            // A provider that has fallen behind must not erase an alarm that was already seen.
            if staleness(state).is_some() && seen.as_ref().is_some_and(|seen| seen.state.time > state.time) {
                return Ok(());
            }
            guardian::requests::settle(records, state)?;
            recovery::request::settle(records, state, owner)?;
            let unchanged = seen.is_some_and(|seen| {
                now().abs_diff(seen.checked_at) < RESAVE_SECONDS
                    && state.time.abs_diff(seen.state.time) < RESAVE_SECONDS
                    && seen.state.differs_only_in_time(state)
            });
            if unchanged { Ok(()) } else { records.put(&LastSeen { state: state.clone(), checked_at: now() }) }
        })
    }
}

impl Reading {
    pub fn fresh(state: AccountState) -> Self {
        Self { state: Some(state), check: Check::Fresh }
    }

    /// The last answer, its clock moved on by its age so that a countdown does not stand still.
    pub fn remembered(records: &Records<'_>, account: AccountId, failure: Option<String>) -> Result<Self> {
        let seen = records.of::<LastSeen>(account)?;
        let last_checked = seen.as_ref().map(|seen| seen.checked_at);
        let aged = |seen: LastSeen| AccountState {
            time: seen.state.time + now().saturating_sub(seen.checked_at),
            ..seen.state
        };
        Ok(Self {
            state: seen.map(aged),
            check: failure.map_or(Check::NotYet, |message| Check::Failed { message, last_checked }),
        })
    }

    pub fn failure(&self) -> Option<String> {
        if let Check::Failed { message, .. } = &self.check { Some(message.clone()) } else { None }
    }

    pub fn stage(&self, proposal: &Proposal, ended: Option<Stage>) -> api::Stage {
        let stage = |state| present::stage(stage_now(proposal, ended, state), state, proposal.contract);
        self.state.as_ref().map_or(api::Stage::Unknown, stage)
    }
}

/// A request keeps the ending that was seen, whatever later recoveries do, unless the chain has since reopened it.
pub fn stage_now(proposal: &Proposal, ended: Option<Stage>, state: &AccountState) -> Stage {
    match proposal.stage(state) {
        Stage::Open => Stage::Open,
        stage => ended.unwrap_or(stage),
    }
}

/// The ending to remember for a request, if it has one.
pub fn ending(proposal: &Proposal, ended: Option<Stage>, state: &AccountState) -> Option<Stage> {
    let stage = stage_now(proposal, ended, state);
    // A request in a disabled module only sleeps, and wakes if the module is enabled again.
    let asleep = stage == Stage::Stopped && state.scheme(proposal.contract).is_none();
    if asleep { ended } else { Some(stage).filter(|stage| !stage.is_live()) }
}
