//! The watcher, and one round of it.

use std::sync::{Mutex, mpsc};
use std::thread;

use keykin_api::{Error, Event, Outlets};
use keykin_protocol::evm::account_list;

use super::channels::{self, AlertChannel};
use super::memory::{Host, Memory};
use super::{events::about_watcher, updates::Told};
use crate::account::{prelude::*, targets::known_accounts, transactions::following};
use crate::adapters::database::with_short_wait;
use crate::base::{budget::in_parallel, threads::joined};
use crate::flows::mail::{self, Pushes};
use crate::flows::polling;
use crate::flows::post::{Intake, Post};

/// New mail is pushed to us. This is for what a broken connection missed.
const FULL_FETCH: Duration = Duration::from_secs(60);

/// Enough for a long list through a provider that must be asked about each account.
pub const ROUND_BUDGET: Duration = Duration::from_secs(10 * 60);

/// Call [`Self::run`] to keep watching, or [`Self::round`] to look once.
pub struct Watcher<'a> {
    pub(super) context: &'a Context,
    pub(super) post: &'a Post,
    pub(super) memory: Memory<'a>,
    /// Accounts from a file, which need no key. Otherwise it watches all that the installation holds or guards.
    pub(super) listed: Option<Vec<AccountId>>,
    outlets: Outlets,
    /// The installation's own ntfy topic, as it was last read.
    topic: Mutex<Option<String>>,
    pub(super) repeat: Duration,
    fetched: Mutex<Option<Moment>>,
    said_broken: Option<Moment>,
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

    pub(crate) fn new(context: &'a Context, post: &'a Post, host: Host) -> Self {
        let (memory, repeat) = (Memory::new(context, host), Duration::from_secs(15 * 60));
        let (listed, outlets, topic, fetched, said_broken) = Default::default();
        Self { context, post, memory, listed, outlets, topic, repeat, fetched, said_broken }
    }

    pub(crate) fn telling(self, outlets: Outlets, repeat: Duration) -> Result<Self> {
        channels::check(&outlets).map(|()| Self { outlets, repeat, ..self })
    }

    /// Watches the accounts in a list instead, and touches no key.
    pub fn only(mut self, list: &[u8], network: Option<&str>) -> Result<Self, Error> {
        let read = || -> Result<_> {
            let chain_id = self.context.network_named(network)?.chain_id;
            Ok(account_list::parse(list, chain_id)?
                .into_iter()
                .map(|address| AccountId { chain_id, address })
                .collect())
        };
        self.listed = Some(read().map_err(|fault| fault.error)?);
        self.memory.keyless = true;
        Ok(self)
    }

    /// Sends a test alarm to every outlet, and gives it.
    pub fn test(&self) -> Result<Event, Error> {
        self.read_topic()
            .and_then(|()| {
                channels::send_now(self.context.http(), &self.channels(), &about_watcher::test(self.context.now()))
            })
            .map(|()| about_watcher::test(self.context.now()))
            .map_err(|fault| fault.error)
    }

    /// A block on Ethereum. Practice is local, and can be asked more often.
    pub fn usual_interval(&self) -> Duration {
        let is_practice = |networks: Vec<Network>| {
            networks.iter().all(|network| network.chain_id == keykin_protocol::base::chains::PRACTICE)
        };
        Duration::from_secs(if self.context.store.networks().is_ok_and(is_practice) { 2 } else { 12 })
    }

    /// Returns early, with `true`, when mail comes or [`crate::Engine::wake_watcher`] is called.
    pub fn wait(&self, interval: Duration) -> bool {
        let woken = self.post.wait(interval);
        // Letters come in bursts, and a flood must not turn into a flood of reads.
        if woken {
            self.context.clock().sleep(Duration::from_millis(100));
            self.post.wait(Duration::ZERO);
        }
        woken
    }

    /// Looks at the chains and the mail once, and waits for all of it. `tell` hears each event as it is found, and
    /// neither it nor an outlet holds up another.
    pub fn round(&mut self, tell: impl FnMut(&Event)) -> Result<Round, Error> {
        let round = budget::within(ROUND_BUDGET, || self.try_round(tell)).map_err(|fault| fault.error);
        round
            .iter()
            .flat_map(|round| &round.trouble)
            .chain(round.as_ref().err())
            .for_each(|error| failure!("A round of watching had trouble.", error));
        match &round {
            Ok(_) => self.said_broken = None,
            // The queue is in the store, which may be what is broken.
            Err(error) if self.said_broken.is_none_or(|at| self.context.clock().since(at) >= self.repeat) => {
                let sent = channels::send_now(
                    self.context.http(),
                    &channels::each(&self.outlets),
                    &about_watcher::broken(error, self.context.now()),
                );
                self.said_broken = sent.ok().map(|()| self.context.clock().moment());
            }
            Err(_) => {}
        }
        round
    }

    fn read_topic(&self) -> Result<()> {
        if self.listed.is_none() && self.context.identity()?.is_some() {
            let topic = self.context.profile()?.push.filter(|own| !self.outlets.ntfy.contains(own));
            *lock(&self.topic) = topic;
        }
        Ok(())
    }

    pub(super) fn channels(&self) -> Vec<AlertChannel> {
        channels::each(&self.outlets).into_iter().chain(lock(&self.topic).clone().map(AlertChannel::Ntfy)).collect()
    }

    /// Reads what is stored, and gives the accounts to watch, grouped by chain.
    pub(super) fn prepare(&self) -> Result<Vec<AccountId>> {
        let accounts = self.listed.clone().map_or_else(|| self.context.read_records(known_accounts), Ok)?;
        // Without its network none of a list can be read. That is an alarm now, and no provider's passing failure.
        if let Some(listed) = self.listed.iter().flatten().next() {
            self.context.network_of(listed.chain_id)?;
        }
        self.memory.recall(&accounts)?;
        self.read_topic().map(|()| accounts)
    }

    /// Tells what each account's mail brings, and gives why some may be missing.
    pub(super) fn mail(&self, pushes: Pushes, tell: &dyn Fn(Told)) -> Result<Option<String>> {
        let is_full = lock(&self.fetched).is_none_or(|at| self.context.clock().since(at) >= FULL_FETCH);
        let intake = if is_full { Intake::Everything } else { Intake::Live };
        // If telling fails, the next read tells it or says why not.
        let report =
            mail::round_with(self.context, self.post, intake, pushes, &|account| _ = self.recheck(&[account], tell))?;
        if is_full {
            *lock(&self.fetched) = Some(self.context.clock().moment());
        }
        Ok(report.could_not_check)
    }

    fn try_round(&self, tell: impl FnMut(&Event)) -> Result<Round> {
        let ((sender, told), allowed) = (mpsc::channel(), budget::left());
        thread::scope(|scope| {
            let looking = scope.spawn(move || {
                let pass_on = |told: Told| told.into_iter().for_each(|(event, _)| _ = sender.send(event));
                budget::separately(allowed, || self.look_once(&pass_on))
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
            with_short_wait(|| following::resume(self.context));
            polling::follow_up(self.context, &states);
            problem = problem.or(self.mail(Pushes::Included, tell)?);
            self.recheck(&accounts, tell)?;
            undelivered = self.deliver();
        }
        let trouble = self.memory.save().err().or(undelivered).map(|fault| fault.error);
        let trouble = problem.map(|problem| Error::new(ErrorCode::CouldNotCheck, problem)).or(trouble);
        Ok(Round { accounts: accounts.len(), events: vec![], trouble })
    }

    /// To all outlets at once. Gives why some event is left.
    fn deliver(&self) -> Option<Fault> {
        // If the process is killed meanwhile, the queue is then on disk.
        let (_, outlets) = (with_short_wait(|| self.memory.save()), self.channels());
        let deliver = |outlet: &AlertChannel| self.memory.queue.deliver(self.context.http(), outlet, |_| true);
        in_parallel(outlets.len(), &outlets, deliver).into_iter().flatten().next()
    }
}
