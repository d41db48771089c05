//! Reading an account, and remembering the last answer for when the next read fails.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use alloy_primitives::Address;
use keykin_api::{self as api, Check};
use keykin_protocol::{
    Refusal,
    account::{AccountId, AccountState},
    agreement::{Agreed, Consensus},
    chains, changes,
    proposal::{Proposal, Stage},
    scheme::hub::queue,
};
use keykin_words::{say, spoken_duration};

use crate::{
    Engine,
    chain::Chain,
    device::lists,
    endings::stage_now,
    fault::{Result, fail},
    guardian, holder, patience, present, recovery,
    store::{self, Acknowledged, Held, Incoming, KeptErrand, LastSeen, Lists, Records, Recovery},
    upkeep,
};

/// An unchanged answer is saved again only this often, to spare the disk.
const RESAVE_SECONDS: u64 = 60;

/// Real networks make a block every few seconds.
pub const STALE_SECONDS: u64 = 30 * 60;

/// Time for a block that one provider has to reach the others.
const CATCH_UP: Duration = Duration::from_millis(1500);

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
    (state.id.chain_id != chains::PRACTICE && age > STALE_SECONDS)
        .then(|| say!("provider-stale", age = spoken_duration(age)))
}

/// Its time is far from the device's, on a network whose clock nobody moves.
pub fn is_off_the_clock(state: &AccountState) -> bool {
    state.id.chain_id != chains::PRACTICE && now().abs_diff(state.time) > STALE_SECONDS
}

/// An answer from before a recovery that was already seen. Further back than this, it is stale anyway.
pub fn lag(seen: &AccountState, state: &AccountState) -> Option<String> {
    let is_behind = (1..=STALE_SECONDS).contains(&seen.time.saturating_sub(state.time));
    // What was seen may have been one provider's, and dated ahead.
    let shows_more = changes::has_any_ended(state, seen);
    let message = say!("provider-behind");
    (is_behind && changes::has_any_ended(seen, state) && !shows_more).then_some(message)
}

pub fn dispute(state: &AccountState) -> Option<String> {
    state.dispute().map(|dispute| Refusal::Disputed { chain_id: state.id.chain_id, dispute }.to_string())
}

pub fn doubt(state: &AccountState) -> Option<String> {
    staleness(state).or_else(|| dispute(state))
}

impl Engine {
    /// Reads the chain and saves nothing. This is for screens and alarms: see [`Self::agreed`] for a signature.
    pub(crate) fn read(&self, account: AccountId) -> Result<AccountState> {
        self.read_on(&self.chain(account.chain_id)?, account.address)
    }

    /// The chains' answers alone. `accounts` are grouped by chain, and one slow network does not hold up another.
    pub(crate) fn survey(&self, accounts: &[AccountId]) -> Vec<Result<AccountState>> {
        let groups: Vec<&[AccountId]> = accounts.chunk_by(|one, next| one.chain_id == next.chain_id).collect();
        let read = |group: &&[AccountId]| match self.chain(group[0].chain_id) {
            Ok(chain) => {
                chain.accounts(&group.iter().map(|account| account.address).collect::<Vec<_>>(), &|id| self.recall(id))
            }
            Err(fault) => vec![Err(fault); group.len()],
        };
        patience::in_parallel(groups.len(), &groups, read).into_iter().flatten().collect()
    }

    pub(crate) fn read_on(&self, chain: &Chain<'_>, address: Address) -> Result<AccountState> {
        let state = chain.accounts(&[address], &|id| self.recall(id)).remove(0)?;
        holder::vouchers::recheck(self, chain, state.id);
        Ok(self.complete(state))
    }

    /// The account as it was last seen, if that can be had with no keychain prompt.
    fn recall(&self, account: AccountId) -> Option<AccountState> {
        let seen = self.is_unlocked().then(|| self.read_records(|records| records.of::<LastSeen>(account)))?;
        Some(seen.ok()??.state)
    }

    /// Each provider's word, for a stop.
    pub(crate) fn consult(&self, chain: &Chain<'_>, address: Address) -> Result<Consensus> {
        let mut consensus = chain.consult(address, &|id| self.recall(id))?;
        consensus.complete(|state| *state = self.complete(state.clone()));
        Ok(consensus)
    }

    /// For when one provider showed a change that the others did not show yet.
    pub(crate) fn consult_again(&self, chain: &Chain<'_>, address: Address, first: Consensus) -> Consensus {
        patience::pause(CATCH_UP);
        // That provider must not be left to answer alone, for having used up the others' time.
        let kept = self.consult(chain, address).ok().filter(|again| again.witnesses().len() >= 2).unwrap_or(first);
        chain.rest_on(&kept);
        kept
    }

    /// What every provider that answers shows at one block. Whatever is signed or sent is built from this.
    pub(crate) fn agreed(&self, chain: &Chain<'_>, address: Address) -> Result<Agreed> {
        if self.is_unlocked() {
            holder::vouchers::recheck(self, chain, AccountId { chain_id: chain.id(), address });
        }
        let first = self.consult(chain, address)?;
        let has_time = patience::left() > patience::ASIDE;
        let consensus = if first.is_moving() && has_time { self.consult_again(chain, address, first) } else { first };
        // Whatever this is for, an alarm that it shows is kept.
        let _ = self.is_unlocked().then(|| store::briefly(|| self.settle(&consensus.view())));
        Ok(consensus.agreed()?)
    }

    /// As [`Self::agreed`], with the chain on which to ask further.
    pub(crate) fn read_agreed(&self, account: AccountId) -> Result<(Chain<'_>, AccountState)> {
        let chain = self.chain(account.chain_id)?;
        let state = self.agreed(&chain, account.address)?.into_state();
        Ok((chain, state))
    }

    /// Adds what only this device knows: a hidden list, and requests that a hub has queued.
    pub(crate) fn complete(&self, mut state: AccountState) -> AccountState {
        holder::vouchers::recall(self, &mut state);
        if !state.schemes.iter().any(|scheme| scheme.needs_local_records()) {
            return state;
        }
        // With no key the list stays hidden and the entries hostile, which is said and is safe.
        let lists = self.read_records(|records| records.of::<Lists>(state.id)).ok().flatten();
        state.reveal(&lists.map(|lists| lists.known).unwrap_or_default());
        let _ = self.read_records(|records| {
            let asked = records.all::<Recovery>()?.into_iter().map(|own| own.proposal);
            let heard = records.all::<Incoming>()?.into_iter().map(|request| request.proposal);
            let alerts = records.of::<Held>(state.id)?.into_iter().flat_map(|held| held.alerts);
            let errands = records.all::<KeptErrand>()?.into_iter().map(|kept| kept.0.proposal);
            let known = asked.chain(heard).chain(errands).chain(alerts.map(|alert| alert.proposal));
            let known: Vec<_> = known.filter(|one| one.account == state.id).map(|one| one.owner_change()).collect();
            queue::explain(&mut state, &known);
            Ok(())
        });
        if let Some(keys) = self.is_unlocked().then(|| self.keys().ok()).flatten() {
            let account = state.id;
            state.expose_foreign_rotations(keys.owner_address(), || keys.enrolment_commitment(account));
        }
        state
    }

    /// Refuses an answer that would erase an alarm. With no key to tell by, it is let through.
    pub(crate) fn require_current(&self, state: AccountState) -> Result<AccountState> {
        let seen = self.read_records(|records| records.of::<LastSeen>(state.id)).ok().flatten();
        seen.and_then(|seen| lag(&seen.state, &state))
            .map_or(Ok(state), |message| fail(api::ErrorCode::CouldNotCheck, message))
    }

    /// Reads the chain, and brings what is stored about the account up to date.
    pub(crate) fn observe(&self, account: AccountId) -> Result<AccountState> {
        let state = self.read(account)?;
        self.settle(&state)?;
        Ok(state)
    }

    pub(crate) fn settle(&self, state: &AccountState) -> Result<()> {
        let keys = self.keys()?;
        self.records(|records| {
            let seen = records.of::<LastSeen>(state.id)?;
            // A provider that has fallen behind must not erase an alarm that was already seen.
            let is_behind = |seen: &LastSeen| {
                staleness(state).is_some() && seen.state.time > state.time || lag(&seen.state, state).is_some()
            };
            if seen.as_ref().is_some_and(is_behind) {
                return Ok(());
            }
            if seen.as_ref().is_some_and(|seen| changes::has_any_ended(&seen.state, state)) {
                // If a reorganisation brings it back, that is a new alarm.
                records.remove::<Acknowledged>(&state.id.to_string())?;
            }
            crate::watch::owners::settle(records, state)?;
            let before = seen.as_ref().map(|seen| &seen.state);
            guardian::listing::settle(records, &keys, before, state)?;
            guardian::requests::settle(records, before, state)?;
            recovery::request::settle(records, before, state)?;
            holder::wallets::settle(records, state)?;
            holder::past_orders::settle(records, before, state)?;
            lists::settle(records, state)?;
            seen.iter().try_for_each(|seen| holder::identity::settle(records, &seen.state, state))?;
            upkeep::care::settle(records, state, seen.as_ref().map(|seen| seen.state.time))?;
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

    /// A stale answer is kept only if it shows a danger.
    pub fn of(answer: Result<AccountState>) -> Self {
        let (failure, state) = match answer {
            Ok(state) => (doubt(&state), Some(state).filter(|state| staleness(state).is_none() || !state.is_clear())),
            Err(fault) => (Some(fault.0.message), None),
        };
        let last_checked = state.as_ref().map(|_| now());
        Self { state, check: failure.map_or(Check::Fresh, |message| Check::Failed { message, last_checked }) }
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

    /// Empty once the request is over, since the present owners then say nothing about it.
    pub fn succession(&self, proposal: &Proposal, stage: &api::Stage) -> api::Succession {
        let state = self.state.as_ref().filter(|_| !stage.is_over());
        state.map(|state| present::succession(state, &proposal.new_owners, proposal.new_threshold)).unwrap_or_default()
    }

    pub fn stage(&self, proposal: &Proposal, ended: Option<Stage>) -> api::Stage {
        let stage = |state| present::stage(stage_now(proposal, ended, state), state, proposal.contract);
        self.state.as_ref().map_or(api::Stage::Unknown, stage)
    }
}
