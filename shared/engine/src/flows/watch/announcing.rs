//! Reading accounts, and working out which events to announce. Nothing here waits for mail, a channel or a write lock.

use std::mem::take;

use keykin_api::{Check, Event, EventKind};
use keykin_protocol::recovery::ownership::OwnerLog;

use super::events::source::{EventSource, KeyedEvents};
use super::events::{chain, owners, standing};
use super::memory::{Host, Seen};
use super::updates::{Announcements, Occasion};
use super::{backlog::Rank, watcher::Watcher};
use crate::account::reading::{Reading, lag};
use crate::account::{owner_log, prelude::*};
use crate::flows::polling;

/// A state that differs only in its time is not worth a write each round, so it is saved this often.
const RESAVE_SECONDS: u64 = 60;
/// One provider can invent a new danger at every read, and a push service takes only so many messages a day. So an
/// account gets at most this many new disputed alarms within the same number of repeat intervals.
const MAX_DISPUTED: usize = 4;

pub struct ReadOutcome {
    /// This says why one of the accounts could not be checked.
    pub failure: Option<String>,
    /// These are the installation's own accounts that were read.
    pub states: Vec<AccountState>,
}

impl Watcher<'_> {
    /// Queues the events for the alert channels, and gives them to `tell`, which must not block.
    pub(super) fn check(&self, accounts: &[AccountId], tell: &dyn Fn(Announcements)) -> Result<ReadOutcome> {
        let (readings, states) = match self.listed {
            Some(_) => (self.read_listed(accounts), vec![]),
            None => polling::look(self.context, accounts)?,
        };
        let mut failure = readings.iter().find_map(Reading::failure);
        if let (Some(list), Some(account)) = (&self.listed, accounts.first())
            && failure.is_some()
            && self.context.network_of(account.chain_id).is_err()
        {
            failure = super::listed::missing_networks(self.context, list)?.or(failure);
        }
        let mut seen = self.memory.seen();
        if let Some(AccountId { chain_id, .. }) = accounts.first() {
            let last_states = accounts.iter().map(|account| seen.watched(*account)?.state.as_ref());
            lock(&self.schedule).note_readings(*chain_id, readings.iter().zip(last_states));
        }
        let (events, changed) = self.all_announcements(&seen, accounts.iter().copied().zip(&readings), true)?;
        seen.restated.extend(accounts);
        if self.listed.is_none() {
            seen.readings.extend(accounts.iter().copied().zip(readings));
        }
        self.announce(&mut seen, events, changed, tell);
        Ok(ReadOutcome { failure, states })
    }

    /// Announces what the records have gained since these accounts were read, as by mail.
    pub(super) fn recheck(&self, accounts: &[AccountId], tell: &dyn Fn(Announcements)) -> Result<()> {
        let mut seen = self.memory.seen();
        let readings = accounts.iter().filter_map(|account| Some((*account, seen.readings.get(account)?)));
        let (events, changed) = self.all_announcements(&seen, readings, false)?;
        self.announce(&mut seen, events, changed, tell);
        Ok(())
    }

    fn read_listed(&self, accounts: &[AccountId]) -> Vec<Reading> {
        let (answers, seen) = (self.context.read_many(accounts), self.memory.seen());
        let current = |state: AccountState| {
            let behind = seen.watched(state.id).and_then(|watched| lag(watched.state.as_ref()?, &state));
            behind.map_or(Ok(state), |message| fail(ErrorCode::CouldNotCheck, message))
        };
        let answers =
            answers.into_iter().zip(accounts).map(|(answer, id)| answer.map_err(|it| super::listed::reword(it, *id)));
        answers.map(|answer| Reading::of(answer.and_then(current), self.context.now())).collect()
    }

    fn announce(&self, seen: &mut Seen, events: Announcements, changed: Vec<Watched>, tell: &dyn Fn(Announcements)) {
        events.iter().for_each(|(event, _)| {
            debug!("There is an event to tell.", chain_id = event.chain_id, is_alarm = event.alarm)
        });
        let for_channels = events.iter().filter(|(_, occasion)| *occasion != Occasion::Restated);
        let ranked: Vec<_> =
            for_channels.map(|(event, on)| (Rank::of(event, *on == Occasion::Repeat), event)).collect();
        self.memory.queue.add(&self.channels(), &ranked);
        changed.into_iter().for_each(|watched| seen.note(watched));
        tell(events);
    }

    fn all_announcements<'r>(
        &self,
        seen: &Seen,
        readings: impl Iterator<Item = (AccountId, &'r Reading)>,
        are_new: bool,
    ) -> Result<(Announcements, Vec<Watched>)> {
        let device = self.listed.is_none().then(|| self.context.keys()).transpose()?.map(|keys| keys.owner_address());
        let (mut events, mut changed) = (Announcements::new(), vec![]);
        self.memory.read_records(|records| {
            for (account, reading) in readings {
                let (stored, source) = (seen.watched(account), EventSource::new(records, account, device)?);
                let source = EventSource { name: self.names.get(&account).map_or("", String::as_str), ..source };
                let fresh = || Watched::new(self.memory.host.name(), account, self.context.now());
                let mut watched = stored.cloned().unwrap_or_else(fresh);
                let log = self.owner_log(records, reading, &mut watched)?;
                let mut changes =
                    if are_new { remember(&source, reading, &mut watched, records.now()) } else { vec![] };
                let standing = standing::all(&source, reading, &watched, log.as_ref())?;
                changes.retain(|change| !standing.iter().any(|(_, alarm)| owners::is_same_owner_change(change, alarm)));
                events.extend(changes.into_iter().map(|event| (event, Occasion::First)));
                let restate = are_new && !seen.restated.contains(&account);
                events.extend(self.announcements(records, standing, &mut watched, are_new, restate)?);
                if stored != Some(&watched) {
                    changed.push(watched);
                }
            }
            Ok(())
        })?;
        Ok((events, changed))
    }

    /// For a watched list, the watcher keeps its own owner log. Otherwise it shares one with `status` and the overview.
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

    /// Alarms repeat only on a new reading. With `restate`, standing alarms are returned even if already announced.
    fn announcements(
        &self,
        records: &Records<'_>,
        standing: KeyedEvents,
        watched: &mut Watched,
        is_new: bool,
        restate: bool,
    ) -> Result<Announcements> {
        let acknowledged = if standing.is_empty() { None } else { records.of::<Acknowledged>(watched.account)? };
        let acknowledged = acknowledged.map(|acknowledged| acknowledged.alarms).unwrap_or_default();
        watched.told_at.retain(|known, _| standing.iter().any(|(key, _)| key == known));
        watched.disputed_at.retain(|at| records.now().abs_diff(*at) / (MAX_DISPUTED as u64) < self.repeat.as_secs());
        let is_time = |at: &u64| records.now().abs_diff(*at) >= self.repeat.as_secs();
        // However many alarms are disputed, only one of them is repeated in each interval.
        let mut disputed = standing.iter().filter(|(_, event)| event.disputed);
        let mut may_repeat_disputed = disputed.all(|(key, _)| watched.told_at.get(key).is_none_or(is_time));
        let announce = |(key, event): (String, Event)| {
            let repeats = event.alarm && !acknowledged.contains(&key);
            // A newly started `keykin watch` says what is wrong, whether or not an earlier run did.
            let is_wrong = event.alarm || matches!(event.event, EventKind::RecoveryPending | EventKind::CouldNotCheck);
            let is_worth_restating = repeats || self.memory.host == Host::CommandLine && is_wrong;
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
        Ok(standing.into_iter().filter_map(announce).collect())
    }
}

/// Remembers the reading, and returns what changed since the last.
fn remember(source: &EventSource<'_>, reading: &Reading, watched: &mut Watched, now: u64) -> Vec<Event> {
    // A disputed alarm is remembered too, since the provider that showed it may fail next.
    let is_news = |state: &&AccountState| {
        let is_later = watched.state.iter().all(|before| before.time < state.time);
        reading.check == Check::Fresh || state.dissenter.is_some() && !state.is_clear() && is_later
    };
    let Some(state) = reading.state.as_ref().filter(is_news) else { return vec![] };
    let changes = watched.state.iter().flat_map(|before| chain::changes(source, before, state)).collect();
    let is_same = watched.state.as_ref().is_some_and(|before| before.differs_only_in_time(state));
    if !is_same || now.abs_diff(watched.checked_at) >= RESAVE_SECONDS {
        (watched.state, watched.checked_at) = (Some(state.clone()), now);
    }
    changes
}
