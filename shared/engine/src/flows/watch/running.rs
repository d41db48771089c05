//! Watching until stopped. Each network, the mail, each alert channel and the disk has a thread of its own.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::thread::{self, Scope};

use keykin_api::{Error, Event};

use super::updates::{Announcements, Occasion, Update, Updates};
use super::watcher::{ROUND_BUDGET, Watcher};
use super::workers::{Workers, panics};
use super::{backlog::Rank, channels::AlertChannel, events::about_watcher, memory::Host};
use crate::flows::{mail::Pushes, outbox::pushes, polling};
use crate::{account::transactions::following, base::prelude::*};

/// Asking for a locked key raises a prompt, so the app asks seldom. Any command that succeeds ends the wait.
const LOCKED_PAUSE: Duration = Duration::from_secs(15 * 60);
/// Announcing a panic can itself panic, so this pause holds however short the repeat is.
const PANIC_PAUSE: Duration = Duration::from_secs(60);
/// A mail failure is announced once it has lasted this many repeat intervals, and then once a day.
const UNREAD_REPEATS: u32 = 4;
const UNREAD_PAUSE: Duration = Duration::from_secs(24 * 60 * 60);

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Job {
    /// This job finds the accounts and the channels, and starts the other jobs.
    Plan,
    Read(u64),
    /// This job does what follows a read of one network, and needs its providers again.
    FollowUp(u64),
    Resend,
    Mail,
    /// This job sends a guardian's pushes to the holder's phone, for one chain and account.
    Push(u64, alloy_primitives::Address),
    Deliver(AlertChannel),
    /// This job lets new alarms pass an event that a slow channel is still taking.
    Overtake(AlertChannel),
    Save,
}

impl Job {
    fn name(&self) -> &'static str {
        match self {
            Self::Plan => "plan",
            Self::Read(_) | Self::FollowUp(_) => "read",
            Self::Resend => "resend",
            Self::Mail | Self::Push(..) => "mail",
            Self::Deliver(_) | Self::Overtake(_) => "deliver",
            Self::Save => "save",
        }
    }
}

#[derive(Default)]
struct Status {
    accounts: Vec<AccountId>,
    /// These states, by chain, come from the last read and are yet to be followed up.
    states: HashMap<u64, Vec<AccountState>>,
    troubles: HashMap<Job, Error>,
    /// These jobs could do nothing at all.
    failures: HashMap<Job, Error>,
    announced_broken: Option<Moment>,
    announced_panic: Option<Moment>,
    mail_unread_since: Option<Moment>,
    announced_unread: Option<Moment>,
}

struct Run<'a> {
    watcher: &'a Watcher<'a>,
    workers: Workers<Job>,
    updates: Updates,
    status: Mutex<Status>,
    was_woken: AtomicBool,
    is_stopping: AtomicBool,
}

impl Watcher<'_> {
    /// Watches until `listen` breaks, and then waits for the requests that are under way.
    ///
    /// `listen` runs on this thread, and holds up no alert channel if it blocks. A panic, there or in any part of the
    /// watcher, is announced as an event, and that part runs again. With no `interval`, each network is read as
    /// often as its accounts need: see [`Self::usual_interval`].
    pub fn run<B>(&mut self, interval: Option<Duration>, mut listen: impl FnMut(&Update) -> ControlFlow<B>) -> B {
        let run = &Run {
            watcher: self,
            workers: Workers::new(),
            updates: Updates::default(),
            status: Mutex::default(),
            was_woken: true.into(),
            is_stopping: false.into(),
        };
        thread::scope(|scope| {
            scope.spawn(move || run.keep_time(scope, interval));
            loop {
                let (update, mut flow) = (run.updates.wait(), ControlFlow::Continue(()));
                // The update may be an alarm, so it gets a second try.
                if panics(|| flow = listen(&update)) {
                    run.announce_panic(scope);
                    panics(|| flow = listen(&update));
                }
                if let ControlFlow::Break(value) = flow {
                    run.is_stopping.store(true, SeqCst);
                    run.watcher.mailer.wake();
                    return value;
                }
            }
        })
    }
}

/// Whether `pause` has passed since `last`. If so, `last` is set to now.
fn is_time(last: &mut Option<Moment>, pause: Duration, clock: &dyn Clock) -> bool {
    let is_time = last.is_none_or(|at| clock.since(at) >= pause);
    if is_time {
        *last = Some(clock.moment());
    }
    is_time
}

impl Run<'_> {
    fn keep_time<'s>(&'s self, scope: &'s Scope<'s, '_>, interval: Option<Duration>) {
        while !self.is_stopping.load(SeqCst) {
            let mut pause = interval.unwrap_or(Duration::from_secs(12));
            let tick = || {
                self.work(scope, &Job::Plan);
                let is_locked = lock(&self.status).failures.values().any(|error| error.code.is_about_the_key());
                pause = match is_locked && self.watcher.memory.host == Host::App {
                    true => LOCKED_PAUSE,
                    false => interval.unwrap_or_else(|| self.watcher.tick()),
                };
            };
            if panics(tick) {
                self.announce_panic(scope);
            }
            let was_woken = self.watcher.wait(pause);
            self.was_woken.fetch_or(was_woken, SeqCst);
            // A job that could do nothing at all is tried again at once, since it was not held up by providers.
            if was_woken || interval.is_some() || !lock(&self.status).failures.is_empty() {
                lock(&self.watcher.schedule).hasten();
            }
        }
    }

    fn start<'s>(&'s self, scope: &'s Scope<'s, '_>, job: Job) {
        self.workers.start(scope, job.clone(), move || self.work(scope, &job), move || self.announce_panic(scope));
    }

    fn work<'s>(&'s self, scope: &'s Scope<'s, '_>, job: &Job) {
        if self.is_stopping.load(SeqCst) && !matches!(job, Job::Deliver(_) | Job::Overtake(_) | Job::Save) {
            return;
        }
        let _span = span!("watch", job = job.name());
        let outcome = budget::separately(ROUND_BUDGET, || self.try_work(scope, job));
        self.report(scope, job, outcome);
    }

    /// Returns `Ok(Some(_))` if the job ran but had trouble, and `Err` if it could do nothing at all.
    fn try_work<'s>(&'s self, scope: &'s Scope<'s, '_>, job: &Job) -> Result<Option<Error>> {
        let Watcher { context, mailer, memory, .. } = self.watcher;
        let tell = |events: Announcements| self.pass_on(scope, events);
        let unchecked = |message: Option<String>| message.map(|message| Error::new(ErrorCode::CouldNotCheck, message));
        match job {
            Job::Plan => self.plan(scope)?,
            Job::Read(chain_id) => {
                let look = self.watcher.check(&self.accounts_on(*chain_id), &tell)?;
                self.start(scope, Job::Save);
                if !look.states.is_empty() {
                    lock(&self.status).states.insert(*chain_id, look.states);
                    self.start_pushes(scope);
                    self.start(scope, Job::FollowUp(*chain_id));
                }
                return Ok(unchecked(look.failure));
            }
            Job::FollowUp(chain_id) => {
                let states = lock(&self.status).states.remove(chain_id).unwrap_or_default();
                // What this finds is announced after the next read.
                polling::follow_up(context, &self.watcher.take_follow_ups(states), budget::COMMAND);
            }
            Job::Resend => following::resume(context),
            Job::Mail => {
                let was_woken = self.was_woken.swap(false, SeqCst);
                let problem = self
                    .watcher
                    .mail(Pushes::Apart, &tell)
                    .map_or_else(|fault| Some(fault.error.message), |mail| mail.could_not_check);
                self.start_pushes(scope);
                self.note_mail_problem(scope, problem.as_deref());
                if was_woken {
                    self.updates.note_mail();
                }
                return Ok(unchecked(problem));
            }
            // A push that fails is tried again after the next read.
            Job::Push(chain_id, address) => {
                let _ = pushes::send(context, mailer, AccountId { chain_id: *chain_id, address: *address });
            }
            Job::Deliver(channel) => {
                let is_wanted = |rank| rank == Rank::Alarm || !self.is_stopping.load(SeqCst);
                let trouble = memory.queue.deliver(context, channel, is_wanted);
                self.start(scope, Job::Save);
                return Ok(trouble.map(|fault| fault.error));
            }
            // What fails here is tried again, and reported, by the channel's `Deliver` job.
            Job::Overtake(channel) => _ = memory.queue.deliver(context, channel, |rank| rank == Rank::Alarm),
            Job::Save => return Ok(memory.save().err().map(|fault| fault.error)),
        }
        Ok(None)
    }

    fn plan<'s>(&'s self, scope: &'s Scope<'s, '_>) -> Result<()> {
        let (prepared, channels) = (self.watcher.prepare(), self.watcher.channels());
        // What is queued goes out even if the store is broken.
        channels.iter().for_each(|channel| self.start(scope, Job::Deliver(channel.clone())));
        let accounts = prepared?;
        self.watcher.take_email_fault()?.into_iter().for_each(|event| self.announce(scope, event));
        let mut chains: Vec<u64> = accounts.iter().map(|account| account.chain_id).collect();
        chains.dedup();
        let is_current = |job: &Job, _: &mut Error| match job {
            Job::Read(chain_id) => chains.contains(chain_id),
            Job::Deliver(channel) => channels.contains(channel),
            _ => true,
        };
        let mut status = lock(&self.status);
        status.accounts.clone_from(&accounts);
        status.troubles.retain(is_current);
        status.failures.retain(is_current);
        drop(status);
        self.watcher.take_due(&accounts).into_iter().for_each(|chain_id| self.start(scope, Job::Read(chain_id)));
        if self.watcher.listed.is_none() {
            self.start(scope, Job::Mail);
            self.start(scope, Job::Resend);
            self.start_pushes(scope);
        }
        Ok(())
    }

    fn accounts_on(&self, chain_id: u64) -> Vec<AccountId> {
        lock(&self.status).accounts.iter().copied().filter(|account| account.chain_id == chain_id).collect()
    }

    fn start_pushes<'s>(&'s self, scope: &'s Scope<'s, '_>) {
        for AccountId { chain_id, address } in pushes::accounts(self.watcher.context).unwrap_or_default() {
            self.start(scope, Job::Push(chain_id, address));
        }
    }

    /// Passes events to the caller and starts their delivery. They must already be queued for the channels.
    fn pass_on<'s>(&'s self, scope: &'s Scope<'s, '_>, events: Announcements) {
        if events.is_empty() {
            return;
        }
        self.updates.add(events);
        for channel in self.watcher.channels() {
            if self.watcher.memory.queue.is_busy_with_less(&channel) {
                self.start(scope, Job::Overtake(channel.clone()));
            }
            self.start(scope, Job::Deliver(channel));
        }
    }

    fn queue(&self, event: &Event) {
        self.watcher.memory.queue.add(&self.watcher.channels(), &[(Rank::of(event, false), event)]);
    }

    fn announce<'s>(&'s self, scope: &'s Scope<'s, '_>, event: Event) {
        self.queue(&event);
        self.pass_on(scope, vec![(event, Occasion::First)]);
    }

    fn announce_panic<'s>(&'s self, scope: &'s Scope<'s, '_>) {
        let (pause, clock) = (self.watcher.repeat.max(PANIC_PAUSE), self.watcher.context.clock());
        if is_time(&mut lock(&self.status).announced_panic, pause, clock) {
            self.announce(scope, about_watcher::restarted(clock.now()));
        }
    }

    fn note_mail_problem<'s>(&'s self, scope: &'s Scope<'s, '_>, problem: Option<&str>) {
        let mut status = lock(&self.status);
        let Some(problem) = problem else { return status.mail_unread_since = None };
        let clock = self.watcher.context.clock();
        let lasted = clock.since(*status.mail_unread_since.get_or_insert(clock.moment()));
        if lasted >= self.watcher.repeat.saturating_mul(UNREAD_REPEATS)
            && is_time(&mut status.announced_unread, UNREAD_PAUSE, clock)
        {
            drop(status);
            self.announce(scope, about_watcher::mail_unread(problem, lasted.as_secs().max(1), clock.now()));
        }
    }

    fn report<'s>(&'s self, scope: &'s Scope<'s, '_>, job: &Job, outcome: Result<Option<Error>>) {
        let mut status = lock(&self.status);
        let before = (status.troubles.remove(job), status.failures.remove(job));
        let now = match outcome {
            Ok(trouble) => (trouble, None),
            Err(Fault { error, .. }) => (None, Some(error)),
        };
        now.0.iter().chain(&now.1).filter(|_| now != before).for_each(|error| failure!("Watching had trouble.", error));
        status.troubles.extend(now.0.clone().map(|error| (job.clone(), error)));
        status.failures.extend(now.1.clone().map(|error| (job.clone(), error)));
        if status.failures.is_empty() {
            status.announced_broken = None;
        } else if let Some(error) = &now.1
            && is_time(&mut status.announced_broken, self.watcher.repeat, self.watcher.context.clock())
        {
            self.queue(&about_watcher::broken(error, self.watcher.context.now()));
            self.watcher.channels().into_iter().for_each(|channel| self.start(scope, Job::Deliver(channel)));
        }
        let ends_a_look = matches!(job, Job::Read(_)) || *job == Job::Plan && status.accounts.is_empty();
        if ends_a_look || now.1.is_some() || now != before {
            let first = |errors: &HashMap<Job, Error>| Some(errors.iter().min_by_key(|(job, _)| *job)?.1.clone());
            let checked = || Update::Checked { accounts: status.accounts.len(), trouble: first(&status.troubles) };
            self.updates.set_status(first(&status.failures).map_or_else(checked, Update::Failed));
        }
    }
}
