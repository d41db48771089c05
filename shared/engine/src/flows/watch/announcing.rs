//! Reading accounts, and working out what is due to be told. Nothing here waits for mail, an outlet or a write lock.

use std::mem::take;

use keykin_api::{Check, Event};
use keykin_protocol::recovery::ownership::OwnerLog;

use super::events::owners;
use super::events::subject::{self, Standing, Subject};
use super::memory::{Host, Seen};
use super::updates::{Occasion, Told};
use super::{backlog::Rank, watcher::Watcher};
use crate::account::reading::{Reading, lag};
use crate::account::{owner_log, prelude::*};
use crate::flows::polling;

/// The clock alone is not worth a write each round.
const RESAVE_SECONDS: u64 = 60;
/// One provider can invent a new danger at every read, and a push service takes only so many messages a day. So only
/// this many new disputed ones are told for an account, in as many repeats of an alarm.
const MAX_DISPUTED: usize = 4;

/// What came of reading some accounts.
pub struct Look {
    /// Why one of them could not be checked.
    pub failure: Option<String>,
    /// The installation's own accounts that were read.
    pub states: Vec<AccountState>,
}

impl Watcher<'_> {
    /// Queues what is due for the outlets, and gives it to `tell`, which must not block.
    pub(super) fn check(&self, accounts: &[AccountId], tell: &dyn Fn(Told)) -> Result<Look> {
        let (readings, states) = match self.listed {
            Some(_) => (self.read_listed(accounts), vec![]),
            None => polling::look(self.context, accounts)?,
        };
        let failure = readings.iter().find_map(Reading::failure);
        let mut seen = self.memory.seen();
        let (told, changed) = self.all_due(&seen, accounts.iter().copied().zip(&readings), true)?;
        seen.restated.extend(accounts);
        if self.listed.is_none() {
            seen.readings.extend(accounts.iter().copied().zip(readings));
        }
        self.announce(&mut seen, told, changed, tell);
        Ok(Look { failure, states })
    }

    /// Tells what the records have gained since these accounts were read, as by mail.
    pub(super) fn recheck(&self, accounts: &[AccountId], tell: &dyn Fn(Told)) -> Result<()> {
        let mut seen = self.memory.seen();
        let readings = accounts.iter().filter_map(|account| Some((*account, seen.readings.get(account)?)));
        let (told, changed) = self.all_due(&seen, readings, false)?;
        self.announce(&mut seen, told, changed, tell);
        Ok(())
    }

    fn read_listed(&self, accounts: &[AccountId]) -> Vec<Reading> {
        let (answers, seen) = (self.context.read_many(accounts), self.memory.seen());
        let current = |state: AccountState| {
            let behind = seen.watched(state.id).and_then(|watched| lag(watched.state.as_ref()?, &state));
            behind.map_or(Ok(state), |message| fail(ErrorCode::CouldNotCheck, message))
        };
        answers.into_iter().map(|answer| Reading::of(answer.and_then(current), self.context.now())).collect()
    }

    fn announce(&self, seen: &mut Seen, told: Told, changed: Vec<Watched>, tell: &dyn Fn(Told)) {
        told.iter().for_each(|(event, _)| {
            debug!("There is an event to tell.", chain_id = event.chain_id, is_alarm = event.alarm)
        });
        let for_outlets = told.iter().filter(|(_, occasion)| *occasion != Occasion::Restated);
        let ranked: Vec<_> = for_outlets.map(|(event, on)| (Rank::of(event, *on == Occasion::Repeat), event)).collect();
        self.memory.queue.add(&self.channels(), &ranked);
        changed.into_iter().for_each(|watched| seen.note(watched));
        tell(told);
    }

    fn all_due<'r>(
        &self,
        seen: &Seen,
        readings: impl Iterator<Item = (AccountId, &'r Reading)>,
        are_new: bool,
    ) -> Result<(Told, Vec<Watched>)> {
        let device = self.listed.is_none().then(|| self.context.keys()).transpose()?.map(|keys| keys.owner_address());
        let (mut told, mut changed) = (Told::new(), vec![]);
        self.memory.read_records(|records| {
            for (account, reading) in readings {
                let (stored, subject) = (seen.watched(account), Subject::new(records, account, device)?);
                let mut watched = stored
                    .cloned()
                    .unwrap_or_else(|| Watched::new(self.memory.host.name(), account, self.context.now()));
                let log = self.owner_log(records, reading, &mut watched)?;
                let mut changes =
                    if are_new { take_in(&subject, reading, &mut watched, records.now()) } else { vec![] };
                let standing = subject.standing(reading, &watched, log.as_ref())?;
                changes.retain(|change| !standing.iter().any(|(_, alarm)| owners::is_same_owner_change(change, alarm)));
                told.extend(changes.into_iter().map(|event| (event, Occasion::First)));
                let restate = are_new && !seen.restated.contains(&account);
                told.extend(self.due(records, standing, &mut watched, are_new, restate)?);
                if stored != Some(&watched) {
                    changed.push(watched);
                }
            }
            Ok(())
        })?;
        Ok((told, changed))
    }

    /// A list's log is the watcher's own. Any other is shared with `status` and the overview.
    fn owner_log(&self, records: &Records<'_>, reading: &Reading, watched: &mut Watched) -> Result<Option<OwnerLog>> {
        match (&self.listed, &reading.state) {
            (None, Some(state)) => owner_log::current(records, state),
            (None, None) => owner_log::stored(records, watched.account),
            (Some(_), state) => {
                if let Some(state) = state {
                    let first = watched.state.as_ref().unwrap_or(state);
                    watched.owners.get_or_insert_with(|| OwnerLog::starting_at(first)).note(state, &[]);
                }
                Ok(watched.owners.clone().filter(|log| !log.unasked().is_empty()))
            }
        }
    }

    /// Only a new reading brings a repeat. On `restate`, standing alarms are given even if they were told.
    fn due(
        &self,
        records: &Records<'_>,
        standing: Standing,
        watched: &mut Watched,
        is_new: bool,
        restate: bool,
    ) -> Result<Told> {
        let acknowledged = if standing.is_empty() { None } else { records.of::<Acknowledged>(watched.account)? };
        let acknowledged = acknowledged.map(|acknowledged| acknowledged.alarms).unwrap_or_default();
        watched.told_at.retain(|told, _| standing.iter().any(|(key, _)| key == told));
        watched.disputed_at.retain(|at| records.now().abs_diff(*at) / (MAX_DISPUTED as u64) < self.repeat.as_secs());
        let is_time = |at: &u64| records.now().abs_diff(*at) >= self.repeat.as_secs();
        // However many are disputed, one repeat serves for them all.
        let mut disputed = standing.iter().filter(|(_, event)| event.disputed);
        let mut may_repeat_disputed = disputed.all(|(key, _)| watched.told_at.get(key).is_none_or(is_time));
        let due = |(key, event): (String, Event)| {
            let repeats = event.alarm && !acknowledged.contains(&key);
            let is_worth_restating =
                repeats || self.memory.host == Host::CommandLine && subject::is_worth_restating(&event);
            let occasion = match watched.told_at.get(&key) {
                None if event.disputed && watched.disputed_at.len() >= MAX_DISPUTED => return None,
                None => {
                    watched.disputed_at.extend(event.disputed.then(|| records.now()));
                    Occasion::First
                }
                Some(at) if is_new && repeats && is_time(at) && (!event.disputed || take(&mut may_repeat_disputed)) => {
                    Occasion::Repeat
                }
                Some(_) => return (restate && is_worth_restating).then_some((event, Occasion::Restated)),
            };
            watched.told_at.insert(key, records.now());
            Some((event, occasion))
        };
        Ok(standing.into_iter().filter_map(due).collect())
    }
}

/// Remembers the reading, and gives what changed since the last.
fn take_in(subject: &Subject<'_>, reading: &Reading, watched: &mut Watched, now: u64) -> Vec<Event> {
    // A disputed alarm is remembered too, since the provider that showed it may fail next.
    let is_news = |state: &&AccountState| {
        let is_later = watched.state.iter().all(|before| before.time < state.time);
        reading.check == Check::Fresh || state.dissenter.is_some() && !state.is_clear() && is_later
    };
    let Some(state) = reading.state.as_ref().filter(is_news) else { return vec![] };
    let changes = watched.state.iter().flat_map(|before| subject.changes(before, state)).collect();
    let is_same = watched.state.as_ref().is_some_and(|before| before.differs_only_in_time(state));
    if !is_same || now.abs_diff(watched.checked_at) >= RESAVE_SECONDS {
        (watched.state, watched.checked_at) = (Some(state.clone()), now);
    }
    changes
}
