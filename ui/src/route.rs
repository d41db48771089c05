//! Where the user is. A route holds ids, and each screen looks up what they name.

use keykin_api::{AccountRef, Next, Opened};

/// The three reasons to come to Keykin.
#[derive(Clone, Copy, PartialEq)]
pub enum Door {
    Guard,
    Protect,
    Recover,
}

#[derive(Clone, Default, PartialEq)]
pub enum Route {
    #[default]
    Home,
    Setup(Door),
    Restore,
    Open,
    Backup,
    Settings,
    AddNetwork,
    Relays(u64),
    Alerts(Box<Route>),
    Card(AccountRef),

    AddAccount,
    Account(AccountRef),
    Invite(AccountRef),
    Invited {
        account: AccountRef,
        name: String,
        link: String,
    },
    Confirm {
        account: AccountRef,
        id: String,
    },
    NameAddress {
        account: AccountRef,
        address: Option<String>,
    },
    EditList(AccountRef),
    TurnOff(AccountRef),
    Stopped(AccountRef),

    Invitation {
        account: AccountRef,
        id: String,
    },
    Guarded(AccountRef),
    EditContacts(AccountRef),
    Resign(AccountRef),
    Request(String),
    Warn(String),

    Recover(Option<AccountRef>),
    Recovery(String),
    OutsideSignature(String),
}

impl Door {
    pub fn route(self) -> Route {
        match self {
            Self::Guard => Route::Open,
            Self::Protect => Route::AddAccount,
            Self::Recover => Route::Recover(None),
        }
    }
}

impl Route {
    /// Where Back leads.
    pub fn parent(&self) -> Option<Self> {
        Some(match self.clone() {
            Self::Home => return None,
            Self::AddNetwork | Self::Relays(_) => Self::Settings,
            Self::Alerts(then) => *then,
            Self::Invite(account)
            | Self::Invited { account, .. }
            | Self::Confirm { account, .. }
            | Self::NameAddress { account, .. }
            | Self::EditList(account)
            | Self::TurnOff(account)
            | Self::Stopped(account) => Self::Account(account),
            Self::EditContacts(account) | Self::Resign(account) => Self::Guarded(account),
            Self::Warn(id) => Self::Request(id),
            Self::OutsideSignature(id) => Self::Recovery(id),
            _ => Self::Home,
        })
    }

    /// The screen for an opened message, and a line to show there if the screen does not say it itself.
    pub fn for_opened(Opened { next, id, account, summary, .. }: Opened) -> (Self, Option<String>) {
        match next {
            Next::Accept => (Self::Invitation { account, id }, None),
            Next::Confirm => (Self::Confirm { account, id }, None),
            Next::Review => (Self::Request(id), None),
            Next::Recovery => (Self::Recovery(id), Some(summary)),
            Next::Account => (Self::Account(account), Some(summary)),
            Next::Home => (Self::Home, Some(summary)),
            Next::StartRecovery => (Self::Recover(Some(account)), Some(summary)),
        }
    }
}
