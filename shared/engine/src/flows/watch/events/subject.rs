//! What there is to tell about an account, in words for whoever is watching it.

use keykin_api::{Event, EventKind as Kind, Succession};
use keykin_protocol::base::duration::DAY;
use keykin_protocol::recovery::changes::{self, Change, Urgency};
use keykin_protocol::recovery::ownership::OwnerLog;

use crate::account::alarm_ids::{alarm_id, window_key};
use crate::account::present::{self, checksummed, succession};
use crate::account::{endings::stage_now, own_requests, prelude::*, reading::Reading};
use crate::roles::holder::{self, funds};
use crate::roles::{guardian, requester};

/// Things that are so now, each under a key that changes when it should be told anew.
pub type Standing = Vec<(String, Event)>;

pub struct Subject<'a> {
    pub(super) records: &'a Records<'a>,
    pub(super) account: AccountId,
    /// This device's owner address. `None` for a watcher with no key.
    device: Option<Address>,
    pub(super) held: Option<Held>,
    pub(super) guarded: Option<Guarded>,
}

/// A command that has just started says what is wrong, whether or not an earlier one did.
pub fn is_worth_restating(event: &Event) -> bool {
    event.alarm || matches!(event.event, Kind::RecoveryPending | Kind::CouldNotCheck)
}

impl<'a> Subject<'a> {
    pub fn new(records: &'a Records<'a>, account: AccountId, device: Option<Address>) -> Result<Self> {
        let (held, guarded) =
            if device.is_some() { (records.of(account)?, records.of(account)?) } else { (None, None) };
        Ok(Self { records, account, device, held, guarded })
    }

    /// The variant of the message `whose-account`, and the holder's name for it.
    pub(super) fn whose(&self) -> (&'static str, &str) {
        match (&self.held, self.guarded.as_ref().map(|guarded| &guarded.holder_name)) {
            (Some(_), _) => ("yours", ""),
            (None, Some(Some(name))) => ("named", name),
            (None, Some(None)) => ("guarded", ""),
            (None, None) => ("watched", ""),
        }
    }

    pub(super) fn event(&self, event: Kind, title: String, message: impl Into<String>) -> Event {
        let (account, chain_id) = (self.account.address.to_string(), self.account.chain_id);
        let next = if self.held.is_some() { Next::Account } else { Next::Home };
        Event {
            event,
            account,
            chain_id,
            title,
            message: message.into(),
            time: self.records.now(),
            next,
            ..Event::default()
        }
    }

    pub fn changes(&self, before: &AccountState, state: &AccountState) -> Vec<Event> {
        let ((whose, name), owners) = (self.whose(), checksummed(&state.owners).join(", "));
        let look = || say!("event-advice-unexpected");
        let tell = |change| match change {
            Change::RecoveryReplaced => {
                self.event(Kind::RecoveryReplaced, say!("event-replaced", whose, name), say!("event-replaced-detail"))
            }
            Change::RecoveryCancelled => self.event(
                Kind::RecoveryCancelled,
                say!("event-cancelled", whose, name),
                say!("event-cancelled-detail"),
            ),
            Change::RecoveryExpired => {
                self.event(Kind::RecoveryCancelled, say!("event-expired", whose, name), say!("event-expired-detail"))
            }
            Change::RecoveryFinished => self.event(
                Kind::RecoveryFinished,
                say!("event-finished", whose, name),
                say!("event-new-owners-detail", owners),
            ),
            Change::HostileEntryGone => {
                self.event(Kind::AtRisk, say!("event-hostile-gone", whose, name), say!("event-hostile-gone-detail"))
            }
            Change::Owners => Event {
                new_owners: checksummed(&state.owners),
                ..self.event(
                    Kind::OwnersChanged,
                    say!("event-owners-changed", whose, name),
                    say!("event-new-owners-detail", owners),
                )
            },
            Change::Guardians => {
                self.event(Kind::GuardiansChanged, say!("event-guardians-changed", whose, name), look())
            }
            Change::Anchor => self.event(Kind::AnchorRotated, say!("event-anchor-changed", whose, name), look()),
            Change::Modules => self.event(Kind::ModulesChanged, say!("event-powers-changed", whose, name), look()),
        };
        changes::between(before, state).into_iter().map(tell).collect()
    }

    pub fn standing(&self, reading: &Reading, watched: &Watched, log: Option<&OwnerLog>) -> Result<Standing> {
        let mut standing = Standing::new();
        if let Some(failure) = reading.failure() {
            let (whose, name) = self.whose();
            standing.push((
                "unchecked".into(),
                self.event(Kind::CouldNotCheck, say!("event-unchecked", whose, name), failure.clone()),
            ));
            if self.records.now().saturating_sub(watched.checked_at) >= changes::blind_limit(watched.state.as_ref()) {
                standing.push(self.blind(watched, &failure));
            }
        }
        let remembered = reading.state.is_none().then(|| watched.aged(self.records.now())).flatten();
        let state = reading.state.as_ref().or(remembered.as_ref());
        standing.extend(self.dangers(state, log)?);
        if let Some(state) = state.filter(|_| self.device.is_some()) {
            self.as_new_device(state, &mut standing)?;
            self.upkeep(state, &mut standing)?;
        }
        Ok(standing)
    }

    /// The alarm for an account that has gone unchecked too long.
    pub fn blind(&self, watched: &Watched, failure: &str) -> (String, Event) {
        let ((whose, name), key) = (self.whose(), format!("blind/{}", watched.checked_at));
        let title = say!(
            "event-unchecked-too-long",
            whose,
            name,
            time = spoken_duration(self.records.now().saturating_sub(watched.checked_at))
        );
        let event = self.event(Kind::UncheckedTooLong, title, say!("event-unchecked-too-long-detail", failure));
        let alarm_id = alarm_id(self.account, &key);
        (key, Event { alarm: true, alarm_id, ..event })
    }

    /// Every alarm that the chain and the records give, with the news that belongs beside them.
    pub fn dangers(&self, state: Option<&AccountState>, log: Option<&OwnerLog>) -> Result<Standing> {
        let mut standing = self.owner_changes(log)?;
        if let Some(state) = state {
            if !state.is_clear() {
                self.running(state, &self.records.all()?, &own_requests::live(self.records, state)?, &mut standing);
            }
            standing.extend(self.at_risk(state));
            if let Some(device) = self.device {
                self.as_holder(state, device, &mut standing)?;
                self.as_guardian(state, &mut standing)?;
            }
        }
        for (key, event) in standing.iter_mut().filter(|(_, event)| event.alarm) {
            event.alarm_id = alarm_id(self.account, key);
        }
        Ok(standing)
    }

    /// One for each cause, so that acknowledging one silences no other.
    fn at_risk(&self, state: &AccountState) -> Standing {
        let asleep = state.dormant.iter().flat_map(|scheme| {
            scheme.all_pending().map(move |one| (window_key(Kind::AtRisk, scheme, one), one.is_disputed))
        });
        let controlled = state
            .schemes
            .iter()
            .filter_map(|scheme| Some(format!("controller/{}/{}", scheme.contract.address, scheme.controller()?)));
        let handler = state.fallback_handler.filter(|handler| state.scheme(*handler).is_some());
        let set_up = controlled.chain(handler.map(|handler| format!("handler/{handler}"))).map(|cause| (cause, false));
        let alarm = |(cause, disputed): (String, bool)| {
            let (whose, name) = self.whose();
            let event = self.event(Kind::AtRisk, say!("event-unsafe", whose, name), say!("event-unsafe-detail"));
            (format!("at_risk/{}/{cause}", state.safe_nonce), Event { alarm: true, disputed, ..event })
        };
        asleep.chain(set_up).map(alarm).collect()
    }

    fn running(&self, state: &AccountState, requests: &[Incoming], asked: &[Proposal], standing: &mut Standing) {
        for (scheme, pending) in state.pending() {
            let own = own_requests::is_own(asked, pending);
            let advice = match (own, &self.held) {
                (true, _) => say!("event-advice-own"),
                (false, Some(_)) => say!("event-advice-holder"),
                (false, None) => say!("event-advice-guardian"),
            };
            let ((whose, name), urgency) = (self.whose(), changes::urgency(state, scheme, pending));
            let (is_ready, time) =
                (urgency == Urgency::Ready, spoken_duration(pending.ready_at.saturating_sub(state.time)));
            let is_hostile = pending.is_hostile();
            let message = match pending.harm() {
                [] => say!(
                    "event-pending-detail",
                    is_ready,
                    time,
                    key = checksummed(&pending.new_owners).join(", "),
                    advice
                ),
                harm => say!("event-pending-hostile-detail", is_ready, time, harm = harm.join(" ")),
            };
            let message = if pending.is_disputed { format!("{message} {}", say!("alarm-disputed")) } else { message };
            let owners = succession(state, &pending.new_owners, pending.new_threshold);
            let message = with_warnings(message, &owners);
            let later = match urgency {
                Urgency::Running => None,
                Urgency::NearEnd => Some((Kind::RecoveryNearEnd, say!("event-near-end", is_hostile, whose, name))),
                Urgency::Ready => Some((Kind::RecoveryReady, say!("event-ready", is_hostile, whose, name))),
            };
            let is_it = |request: &&Incoming| {
                request.ended.is_none()
                    && request.proposal.account == state.id
                    && request.proposal.asks_the_same_as(pending)
            };
            let request = requests.iter().rfind(is_it).filter(|_| self.held.is_none());
            let (started, is_latest) =
                ((Kind::RecoveryPending, say!("event-started", is_hostile, whose, name)), later.is_none());
            for ((kind, title), is_latest) in [(started, is_latest)].into_iter().chain(later.map(|later| (later, true)))
            {
                let mut event = self.event(kind, title, message.clone());
                (event.alarm, event.new_owners, event.ready_at) =
                    (is_latest && !own, checksummed(&pending.new_owners), Some(pending.ready_at));
                (event.hostile, event.disputed) = (is_hostile, pending.is_disputed);
                event.removed_owners.clone_from(&owners.removed);
                standing.push((
                    window_key(kind, scheme, pending),
                    request
                        .into_iter()
                        .fold(event, |event, request| leading_to(Next::Review, &request.proposal, event)),
                ));
            }
        }
    }

    fn as_holder(&self, state: &AccountState, device: Address, standing: &mut Standing) -> Result<()> {
        let Some(held) = &self.held else { return Ok(()) };
        for alarm in holder::alarms::alarms(held, state, device, &own_requests::live(self.records, state)?)
            .into_iter()
            .filter(|alarm| alarm.countdown.is_none() || !alarm.warned_by.is_empty())
        {
            let (kind, title) = match alarm.warned_by.is_empty() {
                true => (Kind::RequestReceived, say!("event-asked")),
                false => (Kind::GuardianWarning, say!("event-warned")),
            };
            let advice = if alarm.not_me_first { say!("event-asked-not-me") } else { say!("event-asked-detail") };
            let drain = funds::drain_notice(self.records, state, device)?.map(|notice| format!(" {}", notice.message));
            let message = with_warnings(advice, &alarm.owners) + drain.as_deref().unwrap_or_default();
            let (event, removed_owners) = (self.event(kind, title, message), alarm.owners.removed);
            standing.push((alarm.key, Event { alarm: true, new_owners: alarm.new_owners, removed_owners, ..event }));
        }
        for invited in holder::invitations::invited(self.records, state)? {
            let Some(id) = invited.acceptances.first() else { continue };
            let event = self.event(
                Kind::AcceptanceReceived,
                say!("event-accepted"),
                say!("event-accepted-detail", name = invited.name),
            );
            standing.push((format!("accepted/{id}"), Event { next: Next::Confirm, id: id.clone(), ..event }));
        }
        let draft = self.records.of::<Lists>(state.id)?.and_then(|lists| lists.draft);
        if let Some(draft) = draft.filter(|draft| draft.kept_by.len() as u64 >= draft.list.threshold) {
            let event = self.event(Kind::ListKept, say!("event-list-kept"), say!("event-list-kept-detail"));
            standing.push((format!("kept/{}", draft.list.fingerprint()), Event { next: Next::Handover, ..event }));
        }
        for member in held.members.iter().filter(|member| member.resigned && state.has_guardian(member.address)) {
            let message = say!("event-resigned-detail", name = held.name_of(member.address));
            standing.push((
                format!("resigned/{}", member.address),
                self.event(Kind::GuardianResigned, say!("event-resigned"), message),
            ));
        }
        Ok(())
    }

    /// Any number of requests within an hour make one notification, except for an institution, which hears of each.
    fn as_guardian(&self, state: &AccountState, standing: &mut Standing) -> Result<()> {
        let (open, (whose, name)) = (guardian::requests::open_ones(self.records, state)?, self.whose());
        let burst = self.guarded.as_ref().map_or(0, |guarded| guarded.burst.0);
        let institution = self.guarded.as_ref().filter(|guarded| guarded.is_institution());
        for request in open.iter().filter(|request| request.is_unanswered() && institution.is_some()) {
            let (id, agreed) = (id_of(request.proposal.fingerprint()), institution.and_then(Guarded::response_seconds));
            let advice = match agreed {
                Some(seconds) => say!("request-decide-within", time = spoken_duration(seconds)),
                None => say!("request-decide"),
            };
            let tell =
                |kind, title| leading_to(Next::Review, &request.proposal, self.event(kind, title, advice.clone()));
            standing.push((format!("asked/{id}"), tell(Kind::RequestReceived, say!("request-arrived", whose, name))));
            if present::response_due(request.received_at, agreed, self.records.now()).is_some_and(|due| due.is_overdue)
            {
                let event = tell(Kind::ResponseOverdue, say!("request-overdue", whose, name));
                standing.push((format!("overdue/{id}"), Event { alarm: true, ..event }));
            }
        }
        self.doubted_approvals(state, standing)?;
        let unapproved = || open.iter().filter(|request| request.signature.is_none());
        let kinds = [
            (
                open.iter().find(|request| request.is_unanswered() && institution.is_none()),
                Kind::RequestReceived,
                say!("request-arrived", whose, name),
                say!("request-call-first"),
            ),
            (
                unapproved().find(|request| !request.warned_by.is_empty()),
                Kind::GuardianWarning,
                say!("request-warning", whose, name),
                say!("request-warning-detail"),
            ),
            (
                unapproved().find(|request| request.denied),
                Kind::NotMe,
                say!("request-disowned-title", whose, name),
                say!("request-disowned-detail"),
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

    /// Each objection that comes after this guardian approved is told, even once the window runs.
    fn doubted_approvals(&self, state: &AccountState, standing: &mut Standing) -> Result<()> {
        let (requests, (whose, name)) = (self.records.all::<Incoming>()?, self.whose());
        for request in requests.iter().filter(|request| request.proposal.account == state.id) {
            let objectors = request.objectors_since_approval();
            if objectors == 0 || !stage_now(&request.proposal, request.ended, state).is_live() {
                continue;
            }
            let (kind, title) = match request.denied {
                true => (Kind::NotMe, say!("request-disowned-title", whose, name)),
                false => (Kind::GuardianWarning, say!("request-warning", whose, name)),
            };
            let event = leading_to(
                Next::Review,
                &request.proposal,
                self.event(kind, title, say!("request-doubted-after-approval")),
            );
            standing.push((format!("doubted/{}/{objectors}", event.id), event));
        }
        Ok(())
    }

    fn as_new_device(&self, state: &AccountState, standing: &mut Standing) -> Result<()> {
        let reading = Reading::fresh(state.clone());
        for own in own_requests::live(self.records, state)? {
            let Some(notice) = requester::view::expiry_notice(&own, state) else { continue };
            let event = self.event(Kind::RecoveryExpiring, say!("event-expiring"), notice.message);
            // It is told again each day, since missing it costs a whole new round of calls.
            standing.push((
                format!("expiring/{}/{}", own.fingerprint(), state.time / DAY),
                leading_to(Next::Recovery, &own, event),
            ));
        }
        for own in
            own_requests::of_account(self.records, state)?.iter().filter(|own| own.proposal.stage(state) == Stage::Open)
        {
            let view = requester::view::view(self.records, own, Default::default(), &reading, self.device)?;
            let tell =
                |kind, title, message| leading_to(Next::Recovery, &own.proposal, self.event(kind, title, message));
            if view.approvals > 0 {
                let event = tell(
                    Kind::ApprovalReceived,
                    say!("event-approved"),
                    say!("event-approved-detail", approvals = view.approvals),
                );
                standing.push((format!("approvals/{}/{}", own.digest, view.approvals), event));
            }
            for late in
                view.seats.iter().filter(|seat| !own.dismissed && seat.due.as_ref().is_some_and(|due| due.is_overdue))
            {
                let event = tell(
                    Kind::ResponseOverdue,
                    say!("event-answer-overdue"),
                    say!("event-answer-overdue-detail", guardian = late.guardian),
                );
                standing.push((format!("overdue/{}/{}", own.digest, late.guardian), event));
            }
        }
        Ok(())
    }
}

fn with_warnings(message: String, owners: &Succession) -> String {
    owners.warnings.iter().fold(message, |message, warning| format!("{message} {}", warning.message))
}

fn leading_to(next: Next, proposal: &Proposal, event: Event) -> Event {
    Event { next, id: id_of(proposal.fingerprint()), new_owners: checksummed(&proposal.new_owners), ..event }
}
