//! The tour's steps. The current one is worked out from the devices and the chain, so users may wander off and back.

use keykin_api::{RecoveryView, Stage, tour::StepView};
use keykin_words::say;

use crate::{
    Result,
    cast::{Cast, GUARDIANS, Role},
};

const FIRST: Role = Role::Guardian(0);
const TOTAL: usize = 16;

#[derive(Debug, Clone, Copy)]
pub enum Step {
    Create,
    Invite,
    Accept,
    Confirm,
    InviteTheRest,
    Protect,
    ImpostorAsks,
    Warn(Role),
    Stop,
    Ask,
    Approve(Role),
    Start,
    Wait,
    Finish,
    Move,
    Spend,
    Recovered,
    Stolen,
}

impl Step {
    pub fn current(cast: &Cast) -> Result<Self> {
        let Some(account) = cast.sees(Role::Holder)?.accounts.into_iter().next() else { return Ok(Self::Create) };
        if account.status.as_ref().and_then(|status| status.protection()).is_none() {
            let first = cast.sees(FIRST)?;
            return Ok(match account.people.len() {
                0 if account.invited.iter().any(|invited| !invited.acceptances.is_empty()) => Self::Confirm,
                0 if first.invitations.is_empty() && first.guarded.is_empty() => Self::Invite,
                0 => Self::Accept,
                count if count < GUARDIANS.len() => Self::InviteTheRest,
                _ => Self::Protect,
            });
        }
        // The chain says how far the ending has got, since a finished request is put away.
        let is_owner = |key: String| account.status.iter().any(|status| status.owners.contains(&key));
        if is_owner(cast.wallet().address()?.to_string()) {
            return Ok(if cast.wallet().spent()?.is_zero() { Self::Spend } else { Self::Recovered });
        } else if is_owner(cast.owner_key(Role::NewDevice)?) {
            return Ok(Self::Move);
        }
        let latest = |role| Ok(cast.sees(role)?.recoveries.into_iter().next());
        let (hostile, own): (Option<RecoveryView>, Option<RecoveryView>) =
            (latest(Role::Impostor)?, latest(Role::NewDevice)?);
        let stage = |request: &Option<RecoveryView>| request.as_ref().map(|request| request.stage.clone());
        Ok(match (stage(&hostile), stage(&own), own) {
            (_, Some(Stage::Running(countdown)), _) if countdown.seconds_left > 0 => Self::Wait,
            (_, Some(Stage::Running(_)), _) => Self::Finish,
            (_, Some(Stage::Open), Some(own)) if own.approvals >= own.needed => Self::Start,
            (_, Some(Stage::Open), Some(own)) => yet_to_approve(cast, &own)?.map_or(Self::Stop, Self::Approve),
            (None, ..) => Self::ImpostorAsks,
            (Some(Stage::Finished), ..) => Self::Stolen,
            (Some(Stage::Open), ..) if account.alarms.is_empty() => hostile
                .map(|hostile| yet_to_approve(cast, &hostile))
                .transpose()?
                .flatten()
                .map_or(Self::Stop, Self::Warn),
            (Some(Stage::Open | Stage::Running(_)), ..) => Self::Stop,
            _ => Self::Ask,
        })
    }

    fn script(self) -> (usize, Option<Role>, String) {
        let (holder, new_device) = (Some(Role::Holder), Some(Role::NewDevice));
        match self {
            Self::Create => (1, holder, say!("tour-create")),
            Self::Invite => (2, holder, say!("tour-invite")),
            Self::Accept => (3, Some(FIRST), say!("tour-accept")),
            Self::Confirm => (4, holder, say!("tour-confirm")),
            Self::InviteTheRest => (5, holder, say!("tour-invite-the-rest")),
            Self::Protect => (6, holder, say!("tour-protect")),
            Self::ImpostorAsks => (7, Some(Role::Impostor), say!("tour-impostor")),
            Self::Warn(guardian) => (8, Some(guardian), say!("tour-warn")),
            Self::Stop => (9, holder, say!("tour-stop")),
            Self::Ask => (10, new_device, say!("tour-ask")),
            Self::Approve(guardian) => (11, Some(guardian), say!("tour-approve")),
            Self::Start => (12, new_device, say!("tour-start")),
            Self::Wait => (13, new_device, say!("tour-wait")),
            Self::Finish => (14, new_device, say!("tour-finish")),
            Self::Move => (15, new_device, say!("tour-move")),
            Self::Spend => (16, new_device, say!("tour-spend")),
            Self::Recovered => (TOTAL, None, say!("tour-recovered")),
            Self::Stolen => (TOTAL, None, say!("tour-stolen")),
        }
    }

    pub fn role(self) -> Option<Role> {
        self.script().1
    }

    pub fn view(self) -> StepView {
        let (number, role, text) = self.script();
        StepView { number, total: TOTAL, role: role.map(Role::id), text }
    }

    pub fn play(self, cast: &Cast) -> Result<()> {
        match self {
            Self::Create => cast.create_account().map(drop),
            Self::Invite => cast.invite(FIRST).map(drop),
            Self::Accept => cast.accept(FIRST).map(drop),
            Self::Confirm => cast.enrol(FIRST),
            Self::InviteTheRest => Role::guardians().try_for_each(|guardian| cast.enrol(guardian)),
            Self::Protect => cast.protect().map(drop),
            Self::ImpostorAsks => cast.ask(Role::Impostor).map(drop),
            Self::Warn(guardian) => cast.warn(guardian).map(drop),
            Self::Stop => cast.stop().map(drop),
            Self::Ask => cast.ask(Role::NewDevice).map(drop),
            Self::Approve(guardian) => cast.approve(guardian, Role::NewDevice),
            Self::Start => cast.fund(Role::NewDevice).and_then(|()| cast.submit(Role::NewDevice)).map(drop),
            Self::Wait => cast.skip_wait(),
            Self::Finish => cast.finish(Role::NewDevice).map(drop),
            Self::Move => cast.fund(Role::NewDevice).and_then(|()| cast.move_to_wallet()).map(drop),
            Self::Spend => cast.spend().map(drop),
            Self::Recovered | Self::Stolen => Ok(()),
        }
    }
}

/// The first guardian on the list whose approval has not reached the asker.
pub fn yet_to_approve(cast: &Cast, request: &RecoveryView) -> Result<Option<Role>> {
    for guardian in Role::guardians() {
        let guarded = cast.device(guardian).run(keykin_api::GetOverview { check: false })?.guarded;
        let mut own = guarded.iter().filter_map(|guarded| guarded.acceptance.as_ref());
        if own.any(|own| request.seats.iter().any(|seat| seat.guardian == own.guardian && !seat.approved)) {
            return Ok(Some(guardian));
        }
    }
    Ok(None)
}
