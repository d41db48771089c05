//! Which step comes next. It is worked out from the chain and the devices, so users may wander off and back.
//!
//! The guide's number never falls. If something that is needed was undone, doing it again is a detour.

use keykin_api::{AccountStatus, AccountView, Overview, RecoveryView, Seat, Stage, tour::StepView};
use keykin_protocol::message::{Message, id_of};
use keykin_words::say;

use crate::cast::{Cast, Role, THRESHOLD};
use crate::steps::{Step, TOTAL};
use crate::{Result, memory::Memory};

/// What every device shows at one moment.
struct Scene {
    seen: Vec<(Role, Overview)>,
    memory: Memory,
}

/// The id that the holder's device gives to the acceptance in this link.
pub fn acceptance_id(link: &str) -> Option<String> {
    let Ok(Message::Acceptance(acceptance)) = Message::from_text(link) else { return None };
    Some(id_of(acceptance.digest()))
}

/// The first guardian on the list whose approval has not reached the requester. One who has declined comes last.
pub fn yet_to_approve(memory: &Memory, request: &RecoveryView) -> Option<Role> {
    let seat = |guardian| request.seats.iter().find(|seat| Some(&seat.guardian) == memory.address_of(guardian));
    let waited_for =
        Role::guardians().filter_map(|guardian| Some((guardian, seat(guardian).filter(|seat| !seat.approved)?)));
    waited_for.min_by_key(|(_, seat)| seat.declined).map(|(guardian, _)| guardian)
}

impl Scene {
    fn of(&self, role: Role) -> &Overview {
        &self.seen.iter().find(|(own, _)| *own == role).expect("every role was seen").1
    }

    fn held(&self) -> Option<&AccountView> {
        self.of(Role::Holder).accounts.iter().find(|view| self.memory.is_about(&view.account))
    }

    fn has_reached(&self, step: &Step) -> bool {
        self.memory.furthest >= step.number()
    }

    /// The holder can take a step only while their device shows the account.
    fn by_holder(&self, step: Step) -> Step {
        if self.held().is_some() { step } else { Step::AddBack }
    }

    fn set_up(&self) -> Step {
        let Some(account) = self.held() else { return Step::AddBack };
        let missing = self.memory.not_enrolled(account);
        let has_replied = |guardian: &Role| {
            let mut replies =
                self.of(*guardian).guarded.iter().filter_map(|it| acceptance_id(&it.acceptance.as_ref()?.link));
            replies.any(|id| account.invited.iter().any(|invited| invited.acceptances.contains(&id)))
        };
        let is_invited = |guardian: &Role| {
            let Overview { invitations, guarded, .. } = self.of(*guardian);
            let accepted = guarded.iter().filter(|it| it.acceptance.is_some()).map(|it| &it.account);
            let mut accounts = invitations.iter().map(|it| &it.account).chain(accepted);
            !account.invited.is_empty() && accounts.any(|account| self.memory.is_about(account))
        };
        match Role::guardians().count() - missing.len() {
            0 => (Role::guardians().find(has_replied).map(Step::Confirm))
                .or(Role::guardians().find(is_invited).map(Step::Accept))
                .unwrap_or(Step::Invite),
            _ if missing.is_empty() => Step::Protect,
            enrolled if self.memory.was_protected && enrolled >= THRESHOLD as usize => Step::Protect,
            _ => Step::InviteTheRest(missing),
        }
    }

    /// The owners say how far the ending has got, whatever became of the requests and of the guardians.
    fn ending(&self, cast: &Cast, status: &AccountStatus) -> Result<Option<Step>> {
        let is_enough = |key: &String| status.owner_threshold == 1 && status.owners.contains(key);
        let owns = |role| self.of(role).device.iter().any(|device| is_enough(&device.owner));
        Ok(if is_enough(&cast.wallet().address()?.to_string()) {
            Some(if cast.wallet().spent()?.is_zero() { Step::Spend } else { Step::Recovered })
        } else if owns(Role::NewDevice) {
            Some(Step::Move)
        } else if owns(Role::Holder) {
            None
        } else {
            Some(if owns(Role::Impostor) { Step::Stolen } else { Step::GivenAway })
        })
    }

    fn running(&self, status: &AccountStatus) -> Option<Step> {
        let pending = status.schemes.iter().find_map(|scheme| scheme.pending.as_ref())?;
        Some(match self.memory.own.iter().any(|own| own.new_owners == pending.new_owners) {
            true if pending.countdown.seconds_left > 0 => Step::Wait,
            true => Step::Finish,
            false => self.by_holder(Step::Stop),
        })
    }

    /// The next step of the impostor's story, or `None` once it is over. That story is never told twice.
    fn impostor(&self, cast: &Cast) -> Option<Step> {
        if self.has_reached(&Step::Ask) || !self.memory.own.is_empty() {
            return None;
        }
        let Some(request) = self.memory.hostile.last() else { return Some(Step::ImpostorAsks) };
        let kept = self.of(Role::Impostor).recoveries.iter().find(|kept| kept.id == request.id);
        let received =
            |guardian| Some(cast.sees(guardian).ok()?.requests.into_iter().find(|it| it.id == request.id)?.stage);
        let stage = kept.map(|kept| kept.stage.clone()).or_else(|| Role::guardians().find_map(received));
        let alarms = self.held().map_or(&[][..], |held| &held.alarms);
        let is_alarmed = self.has_reached(&Step::Stop) || !alarms.is_empty();
        // While nobody has approved, the holder's screen offers "not me" ahead of the stop.
        let is_disowned = !alarms.is_empty() && alarms.iter().all(|alarm| alarm.denial.is_some());
        match stage {
            None => (!is_alarmed).then_some(Step::ImpostorAsks),
            Some(stage) if stage.is_over() || is_disowned => None,
            Some(_) => {
                let warner = yet_to_approve(&self.memory, kept.unwrap_or(request)).filter(|_| !is_alarmed);
                Some(self.by_holder(warner.map_or(Step::Stop, Step::Warn)))
            }
        }
    }

    fn recovery(&self) -> Step {
        let Some(request) = self.memory.live_request(self.of(Role::NewDevice)) else { return Step::Ask };
        let is_played = |seat: &&Seat| Role::guardians().any(|it| self.memory.address_of(it) == Some(&seat.guardian));
        let within_reach =
            request.approvals + request.seats.iter().filter(is_played).filter(|it| !it.approved).count() as u64;
        match yet_to_approve(&self.memory, request) {
            _ if matches!(request.stage, Stage::Running(_)) => Step::Wait,
            _ if request.approvals >= request.needed => Step::Start,
            Some(guardian) if within_reach >= request.needed => Step::Approve(guardian),
            // Too many guardians on the list are addresses that nobody in the cast plays.
            _ => self.set_up(),
        }
    }
}

pub fn next_step(cast: &Cast) -> Result<Step> {
    // The holder comes last, so that the account's status is no older than any request's stage.
    let look = |role| if matches!(role, Role::Guardian(_)) { cast.stored(role) } else { cast.sees(role) };
    let seen = Role::all().rev().map(|role| Ok((role, look(role)?))).collect::<Result<_>>()?;
    let scene = Scene { seen, memory: cast.memory().clone() };
    let status = || scene.held().and_then(|held| held.status.clone()).map_or_else(|| cast.status(), Ok);
    let step = match scene.memory.account.is_some().then(status).transpose()? {
        None => Step::Create,
        Some(status) => match scene.ending(cast, &status)?.or_else(|| scene.running(&status)) {
            Some(step) => step,
            None if status.protection().is_none() => scene.set_up(),
            None => scene.impostor(cast).unwrap_or_else(|| scene.recovery()),
        },
    };
    let mut memory = cast.memory();
    memory.furthest = memory.furthest.max(step.number());
    Ok(step)
}

pub fn view(cast: &Cast) -> Result<StepView> {
    let step = next_step(cast)?;
    let number = cast.memory().furthest;
    let text = if step.number() < number { say!("tour-detour", step = step.text()) } else { step.text() };
    Ok(StepView { number, total: TOTAL, role: step.role().map(Role::id), text })
}
