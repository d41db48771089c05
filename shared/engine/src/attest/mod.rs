//! A guardian that anyone can host. It approves a request once the new device enters the code that it sent to the
//! holder's email address or phone. It is reached over the relays, and opens no port.

mod registrations;
mod requests;
mod senders;

use std::time::{Duration, Instant};

use alloy_primitives::B256;
use keykin_api::{Error, ErrorCode, Senders};
use keykin_protocol::{
    attest::{self, Challenge, Contact, Limit, Outcome, Passed},
    message::{Message, Service},
};

use crate::{
    Engine,
    device::{overview::read_all, targets::known_accounts},
    fault::{Result, fail},
    keys::{Mailbox, random},
    mail::{self, Intake},
    reading::now,
    store::{Challenged, Meter, Network, Records},
};

/// New mail is pushed to us. This is for what a broken connection missed, and for recoveries that others start.
const FULL_ROUND: Duration = Duration::from_secs(60);

/// Call [`Self::round`] and [`Self::wait`] in turn.
pub struct Attester<'a> {
    engine: &'a Engine,
    network: Network,
    senders: Senders,
    code_life: u64,
    daily_registrations: usize,
    last_full_round: Option<Instant>,
}

/// Hears what an operator should know. No line names an address or a number.
type Log<'a> = &'a dyn Fn(&str);

impl<'a> Attester<'a> {
    /// `daily_registrations` bounds what strangers can make it spend. It never holds back a request's code.
    pub fn new(
        engine: &'a Engine,
        network: Option<&str>,
        senders: Senders,
        code_life: Option<&str>,
        daily_registrations: usize,
    ) -> std::result::Result<Self, Error> {
        let build = || {
            senders::check(&senders)?;
            let network = engine.network_named(network)?;
            if network.relays.is_empty() {
                return fail(
                    ErrorCode::Unsupported,
                    "A service is reached only by mail. Give this network some relays.",
                );
            }
            crate::app_lock::require_off(engine)?;
            engine.adopt(network.clone())?;
            let code_life = code_life.map_or(Ok(attest::CODE_LIFE), keykin_protocol::duration::parse)?;
            Ok(Self { engine, network, senders, code_life, daily_registrations, last_full_round: None })
        };
        build().map_err(|fault| fault.0)
    }

    /// What holders register with. It holds no secret.
    pub fn link(&self) -> std::result::Result<String, Error> {
        let build = || {
            let Network { chain_id, relays, .. } = self.network.clone();
            let (name, mailbox) =
                (self.engine.profile()?.name, self.engine.keys()?.mailbox(Mailbox::Service(chain_id))?);
            Result::Ok(Message::Service(Service { name, chain_id, mailbox, relays }).to_link())
        };
        build().map_err(|fault| fault.0)
    }

    pub fn wait(&self) {
        self.engine.post.wait(Duration::from_secs(5));
    }

    /// Answers what has come. What fails is told to `log`.
    pub fn round(&mut self, log: impl Fn(&str)) {
        let is_full = self.last_full_round.is_none_or(|at| at.elapsed() >= FULL_ROUND);
        self.last_full_round = if is_full { Some(Instant::now()) } else { self.last_full_round };
        let take_in = || {
            if is_full {
                self.engine.records(forget_the_stale)?;
                read_all(self.engine, &self.engine.read_records(known_accounts)?, true)?;
            }
            mail::round(self.engine, if is_full { Intake::Everything } else { Intake::Live }).map(drop)
        };
        let outcomes = [
            self.answer_registrations(is_full, &log),
            take_in(),
            self.answer_requests(&log),
            mail::round(self.engine, Intake::Nothing).map(drop),
        ];
        outcomes.into_iter().filter_map(Result::err).for_each(|fault| log(&fault.0.message));
    }

    /// Counts one send under this name, if its limits allow it.
    fn may_send(&self, name: String, limits: &[Limit]) -> Result<bool> {
        let mut allowed = false;
        let meter = Meter { name, sends: Default::default() };
        self.engine.records(|records| records.upsert(meter, |meter| allowed = meter.sends.take(now(), limits)))?;
        Ok(allowed)
    }

    /// Replaces any earlier code for the subject. It is saved first, so that a crash cannot reset its tries.
    fn send_code(&self, subject: B256, to: &Contact, words: impl Fn(&str) -> String, log: Log<'_>) -> Result<Outcome> {
        let (challenge, code) = Challenge::new(subject, u64::from_be_bytes(random()?), now() + self.code_life);
        self.engine.records(|records| records.put(&Challenged { subject, challenge }))?;
        let sent = senders::send(self.engine, &self.senders, to, &words(&code));
        Ok(sent
            .inspect_err(|cause| log(&format!("A code was not sent: {cause}.")))
            .map_or(Outcome::Undeliverable, |()| Outcome::Sent))
    }

    fn try_code(&self, subject: B256, code: &str) -> Result<std::result::Result<Passed, Outcome>> {
        self.engine.records(|records| {
            let Some(mut challenged) = records.get::<Challenged>(&subject.to_string())? else {
                return Ok(Err(Outcome::Expired));
            };
            let tried = challenged.challenge.attempt(code, now());
            records.put(&challenged).map(|()| tried)
        })
    }
}

fn forget_the_stale(records: &Records<'_>) -> Result<()> {
    for stale in records.all::<Challenged>()?.iter().filter(|challenged| challenged.challenge.is_stale(now())) {
        records.remove::<Challenged>(&stale.subject.to_string())?;
    }
    let meters = records.all::<Meter>()?;
    meters.iter().filter(|meter| meter.sends.is_stale(now())).try_for_each(|stale| records.remove::<Meter>(&stale.name))
}
