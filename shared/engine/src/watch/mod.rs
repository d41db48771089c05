//! Watching accounts, and telling of each thing once, or until it is acknowledged if it is an alarm.

mod events;
mod memory;
mod outlets;

use std::time::{Duration, Instant};

use keykin_api::{Acknowledge, Check, Error, ErrorCode, Event, Outlets};
use keykin_protocol::{
    account::{AccountId, AccountState},
    account_list,
};
use keykin_words::say;

pub use self::outlets::{push, send_test};
use self::{events::Subject, memory::Memory};
use crate::{
    Engine,
    device::{overview::read_all, targets::known_accounts},
    fault::{Result, fail},
    keys::Sealer,
    mail::{self, Intake},
    patience,
    reading::{Reading, lag, now},
    store::{Acknowledged, Records, Watched},
};

/// The window's watcher and the command line's keep separate memories, so that neither swallows the other's events.
const NAMES: [&str; 2] = ["window", "command"];
/// New mail is pushed to us. This is for what a broken connection missed.
const FULL_FETCH: Duration = Duration::from_secs(60);

/// Enough for a long list through a provider that must be asked about each account.
const ROUND_PATIENCE: Duration = Duration::from_secs(10 * 60);
/// The clock alone is not worth a write each round.
const RESAVE_SECONDS: u64 = 60;

/// Call [`Self::round`] and [`Self::wait`] in turn.
pub struct Watcher<'a> {
    engine: &'a Engine,
    memory: Memory<'a>,
    /// Accounts from a file, which need no key. Otherwise it watches all that the installation holds or guards.
    listed: Option<Vec<AccountId>>,
    outlets: Outlets,
    repeat: Duration,
    has_run: bool,
    fetched: Option<Instant>,
    said_broken: Option<Instant>,
}

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Round {
    pub accounts: usize,
    pub events: Vec<Event>,
    /// Why an account or the mail could not be checked, or an outlet has not taken an event. Each is tried again.
    pub trouble: Option<Error>,
}

impl<'a> Watcher<'a> {
    /// A longer list is refused, so a caller need read only one byte more.
    pub const MAX_LIST_BYTES: usize = account_list::MAX_BYTES;

    pub fn for_window(engine: &'a Engine) -> Self {
        let (outlets, repeat) = (Outlets::default(), Duration::from_secs(15 * 60));
        Self {
            engine,
            memory: Memory::new(engine, NAMES[0]),
            listed: None,
            outlets,
            repeat,
            has_run: false,
            fetched: None,
            said_broken: None,
        }
    }

    pub fn for_command(engine: &'a Engine, outlets: Outlets, repeat: Duration) -> std::result::Result<Self, Error> {
        outlets::check(&outlets).map_err(|fault| fault.0)?;
        Ok(Self { memory: Memory::new(engine, NAMES[1]), outlets, repeat, ..Self::for_window(engine) })
    }

    /// Watches the accounts in a list instead, and touches no key.
    pub fn only(mut self, list: &[u8], network: Option<&str>) -> std::result::Result<Self, Error> {
        let read = || -> Result<_> {
            let chain_id = self.engine.network_named(network)?.chain_id;
            Ok(account_list::parse(list, chain_id)?
                .into_iter()
                .map(|address| AccountId { chain_id, address })
                .collect())
        };
        self.listed = Some(read().map_err(|fault| fault.0)?);
        self.memory.keyless = true;
        Ok(self)
    }

    /// Sends a test alarm to every outlet, and gives it.
    pub fn test(&self) -> std::result::Result<Event, Error> {
        self.all_outlets()
            .and_then(|outlets| send_test(self.engine, &outlets))
            .map(|()| events::test())
            .map_err(|fault| fault.0)
    }

    /// A block on Ethereum. Practice is local, and can be asked more often.
    pub fn usual_interval(&self) -> Duration {
        let is_practice = |networks: Vec<crate::store::Network>| {
            networks.iter().all(|network| network.chain_id == keykin_protocol::chains::PRACTICE)
        };
        Duration::from_secs(if self.engine.store.networks().is_ok_and(is_practice) { 2 } else { 12 })
    }

    /// Returns early, with `true`, when mail comes or [`Engine::wake_watcher`] is called.
    pub fn wait(&self, interval: Duration) -> bool {
        let woken = self.engine.post.wait(interval);
        // Letters come in bursts, and a flood must not turn into a flood of reads.
        if woken {
            std::thread::sleep(Duration::from_millis(100));
            self.engine.post.wait(Duration::ZERO);
        }
        woken
    }

    /// Looks at the mail and the chains. `tell` hears each event before any slow outlet does.
    pub fn round(&mut self, tell: impl FnMut(&Event)) -> std::result::Result<Round, Error> {
        let round = patience::within(ROUND_PATIENCE, || self.try_round(tell)).map_err(|fault| fault.0);
        match &round {
            Ok(_) => self.said_broken = None,
            // The queue is in the store, which may be what is broken.
            Err(error) if self.said_broken.is_none_or(|at| at.elapsed() >= self.repeat) => {
                let sent = outlets::send_now(self.engine, &self.outlets, &events::broken(error));
                self.said_broken = sent.ok().map(|()| Instant::now());
            }
            Err(_) => {}
        }
        round
    }

    fn all_outlets(&self) -> Result<Outlets> {
        let mut outlets = self.outlets.clone();
        if self.listed.is_none() && self.engine.identity()?.is_some() {
            outlets.ntfy.extend(self.engine.profile()?.push.filter(|own| !self.outlets.ntfy.contains(own)));
        }
        Ok(outlets)
    }

    fn try_round(&mut self, mut tell: impl FnMut(&Event)) -> Result<Round> {
        // The chains come first, all the way to the outlets: a slow relay must not hold up an alarm.
        let readings = self.read()?;
        let mut round = Round { accounts: readings.len(), ..Round::default() };
        let mut problem = readings.iter().find_map(|(_, reading)| reading.failure());
        let mut trouble = self.announce(&readings, &mut round, &mut tell)?;
        if self.listed.is_none() {
            let full = self.fetched.is_none_or(|at| at.elapsed() >= FULL_FETCH);
            let report = mail::round(self.engine, if full { Intake::Everything } else { Intake::Live })?;
            self.fetched = if full { Some(Instant::now()) } else { self.fetched };
            problem = problem.or(report.could_not_check);
            trouble = self.announce(&readings, &mut round, &mut tell)?;
        }
        round.trouble = problem.map(|problem| Error::new(ErrorCode::CouldNotCheck, problem)).or(trouble);
        Ok(round)
    }

    /// Tells what is due, and gives why some of it could not be saved or delivered.
    fn announce(
        &mut self,
        readings: &[(AccountId, Reading)],
        round: &mut Round,
        tell: &mut impl FnMut(&Event),
    ) -> Result<Option<Error>> {
        let (outlets, restate) = (self.all_outlets()?, !std::mem::replace(&mut self.has_run, true));

        let mut changed = Vec::new();
        let due = self.memory.read_records(|records| self.due(records, readings, restate, &mut changed))?;
        let fresh = due.iter().filter(|(_, is_due)| *is_due).map(|(event, _)| event);
        self.memory.change_queue(|queue| outlets::enqueue(queue, &outlets, fresh))?;
        changed.into_iter().for_each(|watched| self.memory.note(watched));
        let _ = self.memory.save();
        for (event, _) in due {
            tell(&event);
            round.events.push(event);
        }
        let undelivered = self.memory.change_queue(|queue| outlets::deliver(self.engine, queue, &outlets))?;
        Ok(self.memory.save().err().or(undelivered).map(|fault| fault.0))
    }

    fn read(&mut self) -> Result<Vec<(AccountId, Reading)>> {
        let Some(listed) = &self.listed else {
            let accounts = self.engine.read_records(known_accounts)?;
            self.memory.recall(&accounts)?;
            return Ok(accounts.iter().copied().zip(read_all(self.engine, &accounts, true)?).collect());
        };
        self.memory.recall(listed)?;
        let current = |state: AccountState| {
            let behind = self.memory.watched(state.id).and_then(|watched| lag(watched.state.as_ref()?, &state));
            behind.map_or(Ok(state), |message| fail(ErrorCode::CouldNotCheck, message))
        };
        let readings = self.engine.survey(listed).into_iter().map(|answer| Reading::of(answer.and_then(current)));
        Ok(listed.iter().copied().zip(readings).collect())
    }

    /// Each event with whether outlets should get it. On `restate`, standing alarms are given even if they were told.
    fn due(
        &self,
        records: &Records<'_>,
        readings: &[(AccountId, Reading)],
        restate: bool,
        changed: &mut Vec<Watched>,
    ) -> Result<Vec<(Event, bool)>> {
        let (mut due, device) =
            (vec![], self.listed.is_none().then(|| self.engine.keys()).transpose()?.map(|keys| keys.owner_address()));
        for (account, reading) in readings {
            let stored = self.memory.watched(*account);
            let blank = || Watched {
                watcher: self.memory.name.into(),
                account: *account,
                state: None,
                checked_at: now(),
                told_at: Default::default(),
            };
            let mut watched = stored.cloned().unwrap_or_else(blank);
            let subject = Subject::new(records, *account, device)?;
            // A disputed alarm is remembered too, since the provider that showed it may fail next.
            let is_news = |state: &&AccountState| match reading.check {
                Check::Fresh => true,
                _ => {
                    state.dissenter.is_some()
                        && !state.is_clear()
                        && watched.state.iter().all(|before| before.time < state.time)
                }
            };
            if let Some(state) = reading.state.as_ref().filter(is_news) {
                due.extend(
                    watched.state.iter().flat_map(|before| subject.changes(before, state)).map(|event| (event, true)),
                );
                let same = watched.state.as_ref().is_some_and(|before| before.differs_only_in_time(state));
                if !same || now().abs_diff(watched.checked_at) >= RESAVE_SECONDS {
                    (watched.state, watched.checked_at) = (Some(state.clone()), now());
                }
            }
            let standing = subject.standing(reading, &watched)?;
            let acknowledged = if standing.is_empty() { None } else { records.of::<Acknowledged>(*account)? };
            let acknowledged = acknowledged.map(|acknowledged| acknowledged.alarms).unwrap_or_default();
            watched.told_at.retain(|told, _| standing.iter().any(|(key, _)| key == told));
            for (key, event) in standing {
                let repeats = event.alarm && !acknowledged.contains(&key);
                let is_due =
                    watched.told_at.get(&key).is_none_or(|at| repeats && now().abs_diff(*at) >= self.repeat.as_secs());
                if is_due {
                    watched.told_at.insert(key, now());
                }
                if is_due || restate && (repeats || self.memory.name == NAMES[1] && events::is_worth_restating(&event))
                {
                    due.push((event, is_due));
                }
            }
            if stored != Some(&watched) {
                changed.push(watched);
            }
        }
        Ok(due)
    }
}

pub fn acknowledge(engine: &Engine, Acknowledge { target }: Acknowledge) -> Result<()> {
    let account = engine.resolve(&target)?;
    let note = |records: &Records<'_>| {
        let watched =
            NAMES.iter().filter_map(|name| records.get::<Watched>(&Watched::key_of(name, account)).transpose());
        let watched = watched.collect::<Result<Vec<_>>>()?;
        let alarms = watched.iter().flat_map(|watched| watched.told_at.keys().cloned()).collect();
        records.put(&Acknowledged { account, alarms }).map(|()| !watched.is_empty())
    };
    let is_listed = engine.store.records(&Sealer::public(), note)?;
    let is_own = match engine.identity()?.map(|_| engine.records(note)) {
        Some(Err(fault)) if !is_listed => return Err(fault),
        noted => matches!(noted, Some(Ok(true))),
    };
    if is_listed || is_own { Ok(()) } else { fail(ErrorCode::NotFound, say!("watcher-none")) }
}
