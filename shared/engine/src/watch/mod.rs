//! Watching accounts, and telling of each thing once, or until it is acknowledged if it is an alarm.

mod acknowledge;
mod announcing;
mod backlog;
mod events;
mod lanes;
mod memory;
mod outlets;
pub mod owners;
mod queue;
mod running;
mod updates;

use std::{
    sync::{Mutex, mpsc},
    thread,
    time::{Duration, Instant},
};

use keykin_api::{Error, ErrorCode, Event, Outlets};
use keykin_protocol::{account::AccountId, account_list};

pub use self::{
    acknowledge::{acknowledge, acknowledge_all, acknowledge_one, standing_alarms},
    events::{alarm_id, window_alarm_id},
    outlets::{push, send_test},
    updates::Update,
};
use self::{announcing::Told, memory::Memory, outlets::Outlet};
use crate::{
    Engine,
    device::{overview, targets::known_accounts},
    engine::lock,
    fault::{Fault, Result},
    mail::{self, Intake, Pushes},
    patience::{self, in_parallel, joined},
    sending,
    store::briefly,
};

/// The window's watcher and the command line's keep separate memories, so that neither swallows the other's events.
const NAMES: [&str; 2] = ["window", "command"];
/// New mail is pushed to us. This is for what a broken connection missed.
const FULL_FETCH: Duration = Duration::from_secs(60);

/// Enough for a long list through a provider that must be asked about each account.
const ROUND_PATIENCE: Duration = Duration::from_secs(10 * 60);

/// Call [`Self::run`] to keep watching, or [`Self::round`] to look once.
pub struct Watcher<'a> {
    engine: &'a Engine,
    memory: Memory<'a>,
    /// Accounts from a file, which need no key. Otherwise it watches all that the installation holds or guards.
    listed: Option<Vec<AccountId>>,
    outlets: Outlets,
    /// The installation's own ntfy topic, as it was last read.
    topic: Mutex<Option<String>>,
    repeat: Duration,
    fetched: Mutex<Option<Instant>>,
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
            topic: Mutex::default(),
            fetched: Mutex::default(),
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
        self.read_topic()
            .and_then(|()| outlets::send_now(self.engine, &self.channels(), &events::test()))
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

    /// Looks at the chains and the mail once, and waits for all of it. `tell` hears each event as it is found, and
    /// neither it nor an outlet holds up another.
    pub fn round(&mut self, tell: impl FnMut(&Event)) -> std::result::Result<Round, Error> {
        let round = patience::within(ROUND_PATIENCE, || self.try_round(tell)).map_err(|fault| fault.0);
        match &round {
            Ok(_) => self.said_broken = None,
            // The queue is in the store, which may be what is broken.
            Err(error) if self.said_broken.is_none_or(|at| at.elapsed() >= self.repeat) => {
                let sent = outlets::send_now(self.engine, &outlets::each(&self.outlets), &events::broken(error));
                self.said_broken = sent.ok().map(|()| Instant::now());
            }
            Err(_) => {}
        }
        round
    }

    fn read_topic(&self) -> Result<()> {
        if self.listed.is_none() && self.engine.identity()?.is_some() {
            let topic = self.engine.profile()?.push.filter(|own| !self.outlets.ntfy.contains(own));
            *lock(&self.topic) = topic;
        }
        Ok(())
    }

    fn channels(&self) -> Vec<Outlet> {
        outlets::each(&self.outlets).into_iter().chain(lock(&self.topic).clone().map(Outlet::Ntfy)).collect()
    }

    /// Reads what is stored, and gives the accounts to watch, grouped by chain.
    fn prepare(&self) -> Result<Vec<AccountId>> {
        let accounts = self.listed.clone().map_or_else(|| self.engine.read_records(known_accounts), Ok)?;
        // Without its network none of a list can be read. That is an alarm now, and no provider's passing failure.
        if let Some(listed) = self.listed.iter().flatten().next() {
            self.engine.network_of(listed.chain_id)?;
        }
        self.memory.recall(&accounts)?;
        self.read_topic().map(|()| accounts)
    }

    /// Tells what each account's mail brings, and gives why some may be missing.
    fn mail(&self, pushes: Pushes, tell: &dyn Fn(Told)) -> Result<Option<String>> {
        let is_full = lock(&self.fetched).is_none_or(|at| at.elapsed() >= FULL_FETCH);
        let intake = if is_full { Intake::Everything } else { Intake::Live };
        // If telling fails, the next read tells it or says why not.
        let report = mail::round_with(self.engine, intake, pushes, &|account| _ = self.recheck(&[account], tell))?;
        if is_full {
            *lock(&self.fetched) = Some(Instant::now());
        }
        Ok(report.could_not_check)
    }

    fn try_round(&self, tell: impl FnMut(&Event)) -> Result<Round> {
        let ((sender, told), allowed) = (mpsc::channel(), patience::left());
        thread::scope(|scope| {
            let looking = scope.spawn(move || {
                let pass_on = |told: Told| told.into_iter().for_each(|(event, _)| _ = sender.send(event));
                patience::afresh(allowed, || self.look_once(&pass_on))
            });
            let events = told.into_iter().inspect(tell).collect();
            Ok(Round { events, ..joined(looking)? })
        })
    }

    fn look_once(&self, tell: &(dyn Fn(Told) + Sync)) -> Result<Round> {
        let accounts = self.prepare()?;
        // The chains come first, each all the way to the outlets: a slow relay must not hold up an alarm.
        let chains: Vec<&[AccountId]> = accounts.chunk_by(|one, next| one.chain_id == next.chain_id).collect();
        let looks = in_parallel(chains.len(), &chains, |on_one| Ok((self.check(on_one, tell)?, self.deliver())));
        let (mut problem, mut undelivered, mut states) = (None, None, vec![]);
        for (look, trouble) in looks.into_iter().collect::<Result<Vec<_>>>()? {
            (problem, undelivered) = (problem.or(look.failure), undelivered.or(trouble));
            states.extend(look.states);
        }
        if self.listed.is_none() {
            briefly(|| sending::resume(self.engine));
            overview::follow_up(self.engine, &states);
            problem = problem.or(self.mail(Pushes::Included, tell)?);
            self.recheck(&accounts, tell)?;
            undelivered = self.deliver();
        }
        let trouble = self.memory.save().err().or(undelivered).map(|fault| fault.0);
        let trouble = problem.map(|problem| Error::new(ErrorCode::CouldNotCheck, problem)).or(trouble);
        Ok(Round { accounts: accounts.len(), events: vec![], trouble })
    }

    /// To all outlets at once. Gives why some event is left.
    fn deliver(&self) -> Option<Fault> {
        // If the process is killed meanwhile, the queue is then on disk.
        let (_, outlets) = (briefly(|| self.memory.save()), self.channels());
        let deliver = |outlet: &Outlet| self.memory.queue.deliver(self.engine, outlet, |_| true);
        in_parallel(outlets.len(), &outlets, deliver).into_iter().flatten().next()
    }
}
