//! Keeping to a few events a minute on each relay, and backing off from one that refuses them.
//!
//! Each urgency has its own allowance and its own backoff, so that routine mail never stands in an alarm's way. The
//! count is stored, since single commands and a watcher all speak from the same address.

use keykin_protocol::{base::duration::HOUR, message::News};

use crate::account::{deliveries::Purpose, prelude::*};
use crate::adapters::database::with_short_wait;
use crate::adapters::relays::{Gap, Item, Schedule, is_local};
use crate::flows::mailer::{Mailer, Retry};

const MINUTE: u64 = 60;

/// The most urgent comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Urgency {
    /// What may stop a theft, or a service's word that a code was right. No stranger can bring these about.
    Alarm,
    /// What moves a recovery on.
    Urgent,
    /// A report to the holder, a letter that someone waits for, or an urgent letter that is sent again.
    Pressing,
    Routine,
}

impl Urgency {
    pub fn of(purpose: &Purpose<'_>) -> Self {
        use Purpose::*;
        match purpose {
            Warning(_) | PeerWarning(_) | NotMe(_) | Removal(_) | Report(_, News::Approved) => Self::Alarm,
            Request(..) | Approval(_) => Self::Urgent,
            Report(..) | Invitation(_) | Acceptance(_) | Resignation(_) | Handover(_) | ListKept(_) | Reserve(_)
            | HeirLetter(_) => Self::Pressing,
            Hello(_) | Health(_) | Seats(_) => Self::Routine,
        }
    }

    /// An event waits while its relay was sent this many, of any urgency, in the last minute.
    fn allowance(self) -> usize {
        match self {
            Self::Alarm => 20,
            Self::Urgent => 14,
            Self::Pressing => 7,
            Self::Routine => 4,
        }
    }

    fn backoff(self) -> Schedule {
        match self {
            Self::Alarm | Self::Urgent => Schedule { first: 6, longest: 40 },
            Self::Pressing => Schedule { first: 15, longest: 80 },
            Self::Routine => Schedule { first: 60, longest: 600 },
        }
    }
}

pub struct Parcel {
    pub item: Item,
    pub urgency: Urgency,
    pub relays: Vec<String>,
    /// Those of `relays` that the recipient is known to read.
    pub theirs: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Taken,
    NotTaken(Gap),
    /// The relay was not offered it, because of its allowance or its backoff.
    Withheld(Gap),
}

impl Outcome {
    fn is_limited(self) -> bool {
        matches!(self, Self::NotTaken(Gap::Limited) | Self::Withheld(Gap::Limited))
    }
}

/// What became of a parcel on each of its relays.
pub struct Fate {
    pub outcomes: Vec<(String, Outcome)>,
    pub is_sent: bool,
    /// It was not sent, and a limit is among the causes.
    pub is_held_back: bool,
}

impl Fate {
    /// A letter that a limit kept from its recipient's relays is not sent, whichever others took it.
    fn of(parcel: &Parcel, outcomes: Vec<Outcome>) -> Self {
        let outcomes = Vec::from_iter(parcel.relays.iter().cloned().zip(outcomes));
        let theirs = || outcomes.iter().filter(|(url, _)| parcel.theirs.contains(url)).map(|(_, outcome)| *outcome);
        let is_kept_from_them = theirs().any(Outcome::is_limited) && theirs().all(|it| it != Outcome::Taken);
        let is_sent = !is_kept_from_them && outcomes.iter().any(|(_, outcome)| *outcome == Outcome::Taken);
        let is_held_back = !is_sent && outcomes.iter().any(|(_, outcome)| outcome.is_limited());
        Self { outcomes, is_sent, is_held_back }
    }

    /// The relays that took it, or refused it for a reason other than a limit.
    pub fn judges(&self) -> impl Iterator<Item = &String> {
        let is_verdict =
            |it: Outcome| matches!(it, Outcome::Taken | Outcome::NotTaken(Gap::Refused | Gap::AuthRequired));
        self.outcomes.iter().filter(move |(_, outcome)| is_verdict(*outcome)).map(|(relay, _)| relay)
    }
}

/// When a relay may next be offered an event, and why not before. `None` means now.
fn next_turn(paces: &RelayPaces, url: &str, urgency: Urgency, now: u64) -> Option<(u64, Gap)> {
    let pace = paces.relays.get(url)?;
    // A wait that ends later than any could comes from a clock that was set back.
    let is_running =
        |wait: &&SendingWait| (now + 1..=now + Urgency::Routine.backoff().longest_wait()).contains(&wait.until);
    let waits = pace.waits[..=urgency as usize].iter().filter(is_running);
    let backoffs = waits.map(|wait| (wait.until, if wait.is_limit { Gap::Limited } else { Gap::Refused }));
    let recent = Vec::from_iter(pace.sent_at.iter().filter(|at| at.abs_diff(now) < MINUTE));
    let allowance = recent.len().checked_sub(urgency.allowance()).map(|at| (recent[at] + MINUTE, Gap::Limited));
    backoffs.chain(allowance).max_by_key(|(until, _)| *until)
}

/// Chooses the relays to offer a parcel to, and counts it against them. They are marked as `Taken`.
fn admit(paces: &mut RelayPaces, parcel: &Parcel, now: u64) -> Vec<Outcome> {
    let turn = |url: &String| next_turn(paces, url, parcel.urgency, now);
    let outcomes = parcel.relays.iter().map(|url| turn(url).map_or(Outcome::Taken, |(_, gap)| Outcome::Withheld(gap)));
    let outcomes = Vec::from_iter(outcomes);
    if Fate::of(parcel, outcomes.clone()).is_held_back {
        return vec![Outcome::Withheld(Gap::Limited); outcomes.len()];
    }
    for (url, _) in parcel.relays.iter().zip(&outcomes).filter(|(_, outcome)| **outcome == Outcome::Taken) {
        if !is_local(url) || paces.relays.contains_key(url) {
            let sent_at = &mut paces.relays.entry(url.clone()).or_default().sent_at;
            sent_at.retain(|at| at.abs_diff(now) < MINUTE);
            sent_at.push(now);
        }
    }
    outcomes
}

/// Starts or ends one relay's backoffs, by what it answered.
fn note_answers(paces: &mut RelayPaces, url: &str, answers: &[(Urgency, Outcome)], now: u64) {
    let is_limit = answers.iter().any(|(_, outcome)| *outcome == Outcome::NotTaken(Gap::Limited));
    if is_local(url) && !is_limit && !paces.relays.contains_key(url) {
        return;
    }
    // A relay that takes some events and refuses others has nothing against this device.
    let is_refusing = is_limit || answers.iter().all(|(_, outcome)| *outcome != Outcome::Taken);
    let (pace, mut refused) = (paces.relays.entry(url.into()).or_default(), BTreeSet::new());
    for (urgency, outcome) in answers {
        match outcome {
            Outcome::NotTaken(gap) if gap.is_refusal() => refused.extend(is_refusing.then_some(*urgency)),
            // What never reached the relay does not count against its allowance.
            Outcome::NotTaken(_) => _ = pace.sent_at.pop(),
            Outcome::Taken if !is_limit || *urgency <= Urgency::Urgent => pace.waits[*urgency as usize].refusals = 0,
            _ => {}
        }
    }
    // Routine mail also stands back for what is more urgent, or it would use up the room that comes free.
    refused.extend(refused.first().filter(|_| is_limit).map(|_| Urgency::Routine));
    for urgency in refused {
        let wait = &mut pace.waits[urgency as usize];
        let refusals = wait.refusals.saturating_add(1);
        *wait = SendingWait { refusals, until: now + urgency.backoff().wait_after(refusals), is_limit };
    }
}

/// Mail must go out even if its count cannot be read or saved.
fn change_paces<T>(context: &Context, change: impl FnOnce(&mut RelayPaces, u64) -> T) -> T {
    let (before, now) = (context.record::<RelayPaces>("").ok().flatten().unwrap_or_default(), context.now());
    let mut paces = before.clone();
    let is_recent = |at: &u64| at.abs_diff(now) < HOUR;
    paces.relays.retain(|_, pace| pace.sent_at.iter().chain(pace.waits.iter().map(|wait| &wait.until)).any(is_recent));
    let value = change(&mut paces, now);
    if paces != before {
        let _ = with_short_wait(|| context.records(|records| records.put(&paces)));
    }
    value
}

/// Sends what the relays have room for. Earlier parcels get the room first.
pub async fn send(context: &Context, mailer: &Mailer, parcels: &[&Parcel]) -> Result<Vec<Fate>> {
    if parcels.is_empty() {
        return Ok(vec![]);
    }
    let relays = mailer.relays()?;
    let mut outcomes =
        change_paces(context, |paces, now| Vec::from_iter(parcels.iter().map(|parcel| admit(paces, parcel, now))));
    let offer = |(parcel, outcomes): (&&Parcel, &Vec<Outcome>)| {
        let urls = parcel.relays.iter().zip(outcomes).filter(|(_, outcome)| **outcome == Outcome::Taken);
        let urls = Vec::from_iter(urls.map(|(url, _)| url.clone()));
        (!urls.is_empty()).then(|| (parcel.item.clone(), urls))
    };
    let answers = relays.send(parcels.iter().zip(&outcomes).filter_map(offer).collect()).await;
    let offered = outcomes.iter_mut().flatten().filter(|outcome| **outcome == Outcome::Taken);
    for (outcome, answer) in offered.zip(answers.concat()) {
        *outcome = answer.map_or_else(Outcome::NotTaken, |()| Outcome::Taken);
    }

    let fates = Vec::from_iter(parcels.iter().zip(outcomes).map(|(parcel, outcomes)| Fate::of(parcel, outcomes)));
    let mut by_relay = BTreeMap::<&str, Vec<_>>::new();
    for (parcel, fate) in parcels.iter().zip(&fates) {
        fate.outcomes
            .iter()
            .for_each(|(url, outcome)| by_relay.entry(url).or_default().push((parcel.urgency, *outcome)));
    }
    change_paces(context, |paces, now| {
        by_relay.iter().for_each(|(url, answers)| note_answers(paces, url, answers, now));
        for (parcel, fate) in parcels.iter().zip(&fates) {
            let is_wanted = |url: &String| parcel.theirs.is_empty() || parcel.theirs.contains(url);
            let limited = fate.outcomes.iter().filter(|(url, outcome)| outcome.is_limited() && is_wanted(url));
            let turns = limited.filter_map(|(url, _)| Some(next_turn(paces, url, parcel.urgency, now)?.0));
            if let Some(at) = turns.min().filter(|_| fate.is_held_back && parcel.urgency != Urgency::Routine) {
                mailer.retry_by(Retry { at, is_urgent: parcel.urgency <= Urgency::Urgent });
            }
        }
    });
    Ok(fates)
}
