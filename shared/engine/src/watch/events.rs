//! What there is to tell about an account, in words for whoever is watching it.

use alloy_primitives::Address;
use keykin_api::{Event, EventKind as Kind, Next, spoken_duration};
use keykin_protocol::{
    account::{AccountId, AccountState},
    changes::{self, Change, Urgency},
    proposal::{Proposal, Stage},
};

use crate::{
    fault::Result,
    guardian, holder,
    present::{checksummed, id_of},
    reading::{Reading, now},
    recovery,
    store::{Guarded, Held, Incoming, Records, Watched},
};

/// Things that are so now, each under a key that changes when it should be told anew.
type Standing = Vec<(String, Event)>;

pub struct Subject<'a> {
    records: &'a Records<'a>,
    account: AccountId,
    /// This device's owner address. `None` for a watcher with no key.
    device: Option<Address>,
    held: Option<Held>,
    guarded: Option<Guarded>,
}

pub fn test() -> Event {
    let message = "This is how Keykin will tell you if someone tries to take an account. Nothing is wrong.".into();
    Event {
        event: Kind::Test,
        alarm: true,
        title: "Keykin test alarm".into(),
        message,
        time: now(),
        next: Next::Home,
        ..Event::default()
    }
}

/// A command that has just started says what is wrong, whether or not an earlier one did.
pub fn is_worth_restating(event: &Event) -> bool {
    event.alarm || matches!(event.event, Kind::RecoveryPending | Kind::CouldNotCheck)
}

impl<'a> Subject<'a> {
    pub fn new(records: &'a Records<'a>, account: AccountId, device: Option<Address>) -> Result<Self> {
        Ok(Self { records, account, device, held: records.of(account)?, guarded: records.of(account)? })
    }

    fn whose(&self) -> String {
        match (&self.held, self.guarded.as_ref().map(|guarded| &guarded.holder_name)) {
            (Some(_), _) => "your account".into(),
            (None, Some(Some(name))) => format!("{name}’s account"),
            (None, Some(None)) => "an account that you guard".into(),
            (None, None) => "a watched account".into(),
        }
    }

    fn event(&self, event: Kind, title: String, message: impl Into<String>) -> Event {
        let (account, chain_id) = (self.account.address.to_string(), self.account.chain_id);
        let next = if self.held.is_some() { Next::Account } else { Next::Home };
        Event { event, account, chain_id, title, message: message.into(), time: now(), next, ..Event::default() }
    }

    pub fn changes(&self, before: &AccountState, state: &AccountState) -> Vec<Event> {
        let (whose, owners) = (self.whose(), checksummed(&state.owners).join(", "));
        let look = "If this was not expected, look at the account now.";
        let tell = |change| match change {
            Change::RecoveryReplaced => self.event(
                Kind::RecoveryReplaced,
                format!("A recovery of {whose} was replaced"),
                "Another, with more approvals, took its place.",
            ),
            Change::RecoveryCancelled => self.event(
                Kind::RecoveryCancelled,
                format!("A recovery of {whose} was cancelled"),
                "It can no longer finish.",
            ),
            Change::RecoveryFinished => self.event(
                Kind::RecoveryFinished,
                format!("A recovery of {whose} finished"),
                format!("It now belongs to {owners}."),
            ),
            Change::Owners => self.event(
                Kind::OwnersChanged,
                format!("The owners of {whose} changed"),
                format!("It now belongs to {owners}. {look}"),
            ),
            Change::Guardians => self.event(Kind::GuardiansChanged, format!("The guardians of {whose} changed"), look),
            Change::Modules => self.event(Kind::ModulesChanged, format!("What has power over {whose} changed"), look),
        };
        changes::between(before, state).into_iter().map(tell).collect()
    }

    pub fn standing(&self, reading: &Reading, watched: &Watched) -> Result<Standing> {
        let (mut standing, unseen) = (Standing::new(), now().saturating_sub(watched.checked_at));
        if let Some(failure) = reading.failure() {
            let whose = self.whose();
            standing.push((
                "unchecked".into(),
                self.event(Kind::CouldNotCheck, format!("Could not check {whose}"), failure.clone()),
            ));
            if unseen >= changes::blind_limit(watched.state.as_ref()) {
                let title = format!("No check of {whose} for {}", spoken_duration(unseen));
                let event =
                    self.event(Kind::UncheckedTooLong, title, format!("A recovery could be running unseen. {failure}"));
                standing.push((format!("blind/{}", watched.checked_at), Event { alarm: true, ..event }));
            }
        }
        let remembered = watched.state.clone().map(|state| AccountState { time: state.time + unseen, ..state });
        let Some(state) = reading.state.as_ref().or(remembered.as_ref()) else { return Ok(standing) };
        let requests: Vec<Incoming> = self.records.all()?;
        self.running(state, &requests, &mut standing);
        if !state.dormant.iter().all(|scheme| scheme.pending.is_none())
            || state.fallback_handler.is_some_and(|handler| state.scheme(handler).is_some())
        {
            let event = self.event(
                Kind::AtRisk,
                format!("The set-up of {} is unsafe", self.whose()),
                "It could be taken without its guardians' say or its window. Look at its status.",
            );
            standing.push((format!("at_risk/{}", state.safe_nonce), Event { alarm: true, ..event }));
        }
        if let Some(device) = self.device {
            self.as_holder(state, device, &mut standing)?;
            self.as_guardian(state, &mut standing)?;
            self.as_new_device(state, &mut standing)?;
        }
        Ok(standing)
    }

    fn running(&self, state: &AccountState, requests: &[Incoming], standing: &mut Standing) {
        for (scheme, pending) in state.pending() {
            let own = self.device.is_some_and(|device| pending.new_owners == [device]);
            let advice = match (own, &self.held) {
                (true, _) => "It is this device's own request.",
                (false, Some(_)) => "If it is not you, stop it now.",
                (false, None) => "Call the holder, and check that it is theirs.",
            };
            let (whose, urgency) = (self.whose(), changes::urgency(state, scheme, pending));
            let left = spoken_duration(pending.ready_at.saturating_sub(state.time));
            let when = if urgency == Urgency::Ready { "at any moment".into() } else { format!("in {left}") };
            let message =
                format!("It can finish {when}, for the key {}. {advice}", checksummed(&pending.new_owners).join(", "));
            let later = match urgency {
                Urgency::Running => None,
                Urgency::NearEnd => Some((Kind::RecoveryNearEnd, format!("A recovery of {whose} is near its end"))),
                Urgency::Ready => Some((Kind::RecoveryReady, format!("A recovery of {whose} can finish now"))),
            };
            let is_it = |request: &&Incoming| {
                request.ended.is_none()
                    && request.proposal.account == state.id
                    && request.proposal.asks_the_same_as(pending)
            };
            let request = requests.iter().rfind(is_it).filter(|_| self.held.is_none());
            let (started, is_latest) =
                ((Kind::RecoveryPending, format!("A recovery of {whose} has started")), later.is_none());
            for ((kind, title), is_latest) in [(started, is_latest)].into_iter().chain(later.map(|later| (later, true)))
            {
                let mut event = self.event(kind, title, message.clone());
                (event.alarm, event.new_owners, event.ready_at) =
                    (is_latest && !own, checksummed(&pending.new_owners), Some(pending.ready_at));
                let key = format!("{kind:?}/{}/{}/{:?}", scheme.contract.address, pending.ready_at, pending.new_owners);
                standing.push((
                    key,
                    request
                        .into_iter()
                        .fold(event, |event, request| leading_to(Next::Review, &request.proposal, event)),
                ));
            }
        }
    }

    fn as_holder(&self, state: &AccountState, device: Address, standing: &mut Standing) -> Result<()> {
        let Some(held) = &self.held else { return Ok(()) };
        for alarm in holder::alarms::alarms(held, state, device)
            .into_iter()
            .filter(|alarm| alarm.countdown.is_none() || !alarm.warned_by.is_empty())
        {
            let (kind, title) = match alarm.warned_by.is_empty() {
                true => (Kind::RequestReceived, "Someone is asking for your account"),
                false => (Kind::GuardianWarning, "A guardian warns that someone is asking for your account"),
            };
            let event = self.event(kind, title.into(), "If it is not you, open Keykin and stop it.");
            standing.push((alarm.key, Event { alarm: true, new_owners: alarm.new_owners, ..event }));
        }
        for invited in holder::enrolment::invited(self.records, state)? {
            let Some(id) = invited.acceptances.first() else { continue };
            let event = self.event(
                Kind::AcceptanceReceived,
                "A guardian accepted".into(),
                format!("Call {} for their pairing code.", invited.name),
            );
            standing.push((format!("accepted/{id}"), Event { next: Next::Confirm, id: id.clone(), ..event }));
        }
        for member in held.members.iter().filter(|member| member.resigned && state.has_guardian(member.address)) {
            let message = format!("Take {} off the list.", held.name_of(member.address));
            standing.push((
                format!("resigned/{}", member.address),
                self.event(Kind::GuardianResigned, "A guardian stepped down".into(), message),
            ));
        }
        Ok(())
    }

    /// Any number of requests within an hour make one notification.
    fn as_guardian(&self, state: &AccountState, standing: &mut Standing) -> Result<()> {
        let (open, whose) = (guardian::requests::open_ones(self.records, state)?, self.whose());
        let burst = self.guarded.as_ref().map_or(0, |guarded| guarded.burst.0);
        let kinds = [
            (
                open.iter().find(|request| request.is_unanswered()),
                Kind::RequestReceived,
                format!("Someone is asking for {whose}"),
                "Call them yourself before you do anything.",
            ),
            (
                open.iter().find(|request| !request.warned_by.is_empty()),
                Kind::GuardianWarning,
                format!("A guardian warns about {whose}"),
                "Do not approve before you have called the holder.",
            ),
            (
                open.iter().find(|request| request.denied),
                Kind::NotMe,
                format!("A request for {whose} was disowned"),
                "The holder's device says that it is not theirs.",
            ),
        ];
        for (request, kind, title, message) in kinds {
            let Some(Incoming { proposal, .. }) = request else { continue };
            standing.push((
                format!("guarding/{kind:?}/{}/{burst}", proposal.nonce),
                leading_to(Next::Review, proposal, self.event(kind, title, message)),
            ));
        }
        Ok(())
    }

    fn as_new_device(&self, state: &AccountState, standing: &mut Standing) -> Result<()> {
        for own in recovery::request::of_account(self.records, state)?
            .iter()
            .filter(|own| !own.approvals.is_empty() && own.proposal.stage(state) == Stage::Open)
        {
            let event = self.event(
                Kind::ApprovalReceived,
                "A guardian approved your request".into(),
                format!("Approvals so far: {}.", own.approvals.len()),
            );
            standing.push((
                format!("approvals/{}/{}", own.digest, own.approvals.len()),
                leading_to(Next::Recovery, &own.proposal, event),
            ));
        }
        Ok(())
    }
}

fn leading_to(next: Next, proposal: &Proposal, event: Event) -> Event {
    Event { next, id: id_of(proposal.fingerprint()), new_owners: checksummed(&proposal.new_owners), ..event }
}
