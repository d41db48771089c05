//! The tour's steps: what each says, and how the tour does it for the user.

use keykin_words::say;

use crate::Result;
use crate::cast::{Cast, Role};

pub const TOTAL: usize = 16;

#[derive(Debug, Clone)]
pub enum Step {
    Create,
    /// The holder's device was made to forget the account.
    AddBack,
    Invite,
    Accept(Role),
    Confirm(Role),
    InviteTheRest(Vec<Role>),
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
    /// The account's owner is a key that nobody here plays.
    GivenAway,
}

impl Step {
    fn script(&self) -> (usize, Option<Role>, String) {
        let (holder, new_device) = (Some(Role::Holder), Some(Role::NewDevice));
        match *self {
            Self::Create => (1, holder, say!("tour-create")),
            Self::AddBack => (1, holder, say!("tour-add-back")),
            Self::Invite => (2, holder, say!("tour-invite")),
            Self::Accept(guardian) => (3, Some(guardian), say!("tour-accept")),
            Self::Confirm(_) => (4, holder, say!("tour-confirm")),
            Self::InviteTheRest(ref rest) => {
                let names: Vec<_> = rest.iter().map(|guardian| guardian.name()).collect();
                (5, holder, say!("tour-more-invitations", names = names.join(", ")))
            }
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
            Self::GivenAway => (TOTAL, None, say!("tour-given-away")),
        }
    }

    pub fn number(&self) -> usize {
        self.script().0
    }

    pub fn role(&self) -> Option<Role> {
        self.script().1
    }

    pub fn text(&self) -> String {
        self.script().2
    }

    pub fn play(self, cast: &Cast) -> Result<()> {
        // The user may have spent the coins that a step's fee needs.
        if matches!(self, Self::Create | Self::Protect | Self::Stop | Self::Start | Self::Finish | Self::Move) {
            self.role().into_iter().try_for_each(|payer| cast.fund(payer))?;
        }
        match self {
            Self::Create => cast.create_account().map(drop),
            Self::AddBack => cast.hold(Role::Holder),
            Self::Invite => cast.invite(Role::Guardian(0)).map(drop),
            Self::Accept(guardian) => cast.accept(guardian).map(drop),
            Self::Confirm(guardian) => cast.enrol(guardian),
            Self::InviteTheRest(_) => cast.enrol_the_rest(),
            Self::Protect => cast.enrol_the_rest().and_then(|()| cast.protect()).map(drop),
            Self::ImpostorAsks => cast.ask(Role::Impostor).map(drop),
            Self::Warn(guardian) => cast.warn(guardian).map(drop),
            Self::Stop => cast.stop().map(drop),
            Self::Ask => cast.ask(Role::NewDevice).map(drop),
            Self::Approve(guardian) => cast.approve(guardian, Role::NewDevice),
            Self::Start => cast.submit(Role::NewDevice).map(drop),
            Self::Wait => cast.skip_wait(),
            Self::Finish => cast.finish(Role::NewDevice).map(drop),
            Self::Move => cast.hold(Role::NewDevice).and_then(|()| cast.move_to_wallet()).map(drop),
            Self::Spend => cast.spend().map(drop),
            Self::Recovered | Self::Stolen | Self::GivenAway => Ok(()),
        }
    }
}
