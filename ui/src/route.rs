//! Where the user is. A route holds ids, and each screen looks up what they name.

use keykin_api::{AccountRef, Next, Notice, Opened, Overview, RequestView, Step, Tier};

/// The reasons to come to Keykin.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    Guard,
    Protect,
    Recover,
    Join,
}

#[derive(Clone, Default, PartialEq)]
pub enum Route {
    #[default]
    Home,
    Setup(Goal),
    Restore,
    Restored,
    Open,
    Backup,
    Settings,
    AppLock,
    ExportKey,
    BugReport,
    Erase,
    AddNetwork,
    Relays(u64),
    Providers(u64),
    Proxy,
    WebAddress,
    Alerts(Box<Route>),
    Card(AccountRef),
    History(AccountRef),
    VerifyHistory,
    NameAccount(AccountRef),
    Devices,
    LinkDevice,
    Join,
    ConfirmDevice(String),

    AddAccount,
    Account(AccountRef),
    Invite(AccountRef),
    SamePeople(AccountRef),
    Invited {
        account: AccountRef,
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
    Stopped {
        account: AccountRef,
        /// What the stop left undone.
        left: Vec<Notice>,
        /// Whose request it stopped.
        tier: Tier,
    },
    Handover(AccountRef),
    Order(String),
    AddService(AccountRef),
    Health(AccountRef),
    ShareList(AccountRef),
    Identity(AccountRef),
    Reserve {
        account: AccountRef,
        /// The screen that follows during set-up.
        then: Option<Box<Route>>,
    },
    Move(AccountRef),
    Spend(AccountRef),
    Sweep {
        account: Option<AccountRef>,
        to: String,
    },
    Drill(AccountRef),
    Guardian {
        account: AccountRef,
        address: String,
    },
    Nudge {
        account: AccountRef,
        address: String,
    },
    Person(String),
    Replace {
        person: String,
        /// The person who takes their place, once chosen.
        coming: Option<String>,
    },

    Heirs(AccountRef),
    InviteHeir(AccountRef),
    EditHeirs(AccountRef),
    HeirsHandover(AccountRef),
    Heir {
        account: AccountRef,
        address: String,
    },
    Letter {
        account: AccountRef,
        address: String,
    },
    WillPage(AccountRef),
    Inheritance(AccountRef),
    Claim(AccountRef),

    Invitation {
        account: AccountRef,
        id: String,
    },
    Guarded(AccountRef),
    GuardedPerson(String),
    GuardianCard(AccountRef),
    EditContacts(AccountRef),
    Resign(AccountRef),
    /// The id is one request's or a group's, here and in a warning.
    Request(String),
    Warn(String),
    Decisions,
    CheckIn(AccountRef),
    AnswerDrill(AccountRef),

    Borrowed,
    Recover(Vec<AccountRef>),
    /// The id is one request's or a set's.
    Recovery(String),
    OwnCodes(String),
    OutsideSignature(String),
    ServiceCode {
        id: String,
        guardian: String,
    },
    PayElsewhere {
        id: String,
        step: Box<Step>,
    },
    PaymentRequest(String),
}

impl Goal {
    pub fn route(self) -> Route {
        match self {
            Self::Guard => Route::Open,
            Self::Protect => Route::AddAccount,
            Self::Recover => Route::Recover(vec![]),
            Self::Join => Route::Join,
        }
    }
}

impl Route {
    /// Where Back leads if the user came from no other screen.
    pub fn parent(&self) -> Option<Self> {
        Some(match self.clone() {
            Self::Home => return None,
            Self::AddNetwork
            | Self::AppLock
            | Self::ExportKey
            | Self::BugReport
            | Self::Erase
            | Self::Relays(_)
            | Self::Providers(_)
            | Self::Proxy
            | Self::WebAddress
            | Self::Decisions
            | Self::Devices
            | Self::Sweep { account: None, .. }
            | Self::VerifyHistory => Self::Settings,
            Self::Sweep { account: Some(account), .. } => Self::Spend(account),
            Self::LinkDevice => Self::Devices,
            Self::Alerts(then) => *then,
            Self::Replace { person, .. } => Self::Person(person),
            Self::Invite(account)
            | Self::SamePeople(account)
            | Self::Invited { account, .. }
            | Self::Confirm { account, .. }
            | Self::NameAddress { account, .. }
            | Self::EditList(account)
            | Self::TurnOff(account)
            | Self::Handover(account)
            | Self::AddService(account)
            | Self::Health(account)
            | Self::Identity(account)
            | Self::Move(account)
            | Self::Spend(account)
            | Self::Heirs(account)
            | Self::Reserve { account, then: Some(_) }
            | Self::Stopped { account, .. } => Self::Account(account),
            Self::Drill(account)
            | Self::ShareList(account)
            | Self::Reserve { account, then: None }
            | Self::Guardian { account, .. }
            | Self::Nudge { account, .. } => Self::Health(account),
            Self::InviteHeir(account)
            | Self::EditHeirs(account)
            | Self::HeirsHandover(account)
            | Self::WillPage(account)
            | Self::Heir { account, .. } => Self::Heirs(account),
            Self::Letter { account, address } => Self::Heir { account, address },
            Self::EditContacts(account)
            | Self::Resign(account)
            | Self::GuardianCard(account)
            | Self::Inheritance(account)
            | Self::Claim(account) => Self::Guarded(account),
            Self::Warn(id) => Self::Request(id),
            Self::OutsideSignature(id)
            | Self::OwnCodes(id)
            | Self::ServiceCode { id, .. }
            | Self::PayElsewhere { id, .. } => Self::Recovery(id),
            _ => Self::Home,
        })
    }

    /// The accounts that the route names.
    pub fn accounts_mut(&mut self) -> &mut [AccountRef] {
        use Route::*;
        match self {
            Card(account)
            | History(account)
            | NameAccount(account)
            | Account(account)
            | Invite(account)
            | SamePeople(account)
            | EditList(account)
            | TurnOff(account)
            | Handover(account)
            | AddService(account)
            | Health(account)
            | ShareList(account)
            | Identity(account)
            | Move(account)
            | Spend(account)
            | Drill(account)
            | Guarded(account)
            | GuardianCard(account)
            | EditContacts(account)
            | Resign(account)
            | CheckIn(account)
            | AnswerDrill(account)
            | Heirs(account)
            | InviteHeir(account)
            | EditHeirs(account)
            | HeirsHandover(account)
            | WillPage(account)
            | Inheritance(account)
            | Claim(account)
            | Heir { account, .. }
            | Letter { account, .. }
            | Invited { account, .. }
            | Confirm { account, .. }
            | NameAddress { account, .. }
            | Stopped { account, .. }
            | Reserve { account, .. }
            | Guardian { account, .. }
            | Nudge { account, .. }
            | Invitation { account, .. }
            | Sweep { account: Some(account), .. } => std::slice::from_mut(account),
            Recover(accounts) => accounts,
            _ => &mut [],
        }
    }

    /// A group's id changes with its accounts, which the requester can change during the call. The screen stays open.
    pub fn follow_group(&mut self, before: &Overview, now: &Overview) {
        let (Self::Request(id) | Self::Warn(id)) = self else { return };
        let is_member = |request: &&RequestView| request.group.as_ref() == Some(id);
        if now.requests.iter().any(|request| is_member(&request)) {
            return;
        }
        let mut members = before.requests.iter().filter(is_member);
        if let Some(moved) = members.find_map(|old| now.requests.iter().find(|it| it.id == old.id)) {
            *id = moved.group.clone().unwrap_or_else(|| moved.id.clone());
        }
    }

    /// The screen for an opened message, and a line to show there if the screen does not say it itself.
    pub fn for_opened(Opened { next, id, account, accounts, summary, .. }: Opened) -> (Self, Option<String>) {
        match next {
            Next::Accept => (Self::Invitation { account, id }, None),
            Next::Confirm => (Self::Confirm { account, id }, None),
            Next::Review => (Self::Request(id), None),
            Next::Recovery => (Self::Recovery(id), Some(summary)),
            Next::Handover => (Self::Handover(account), Some(summary)),
            Next::Account => (Self::Account(account), Some(summary)),
            Next::Guarded => (Self::Guarded(account), Some(summary)),
            Next::Order => (Self::Order(id), None),
            Next::Errand => (Self::PaymentRequest(id), None),
            Next::Health => (Self::Health(account), Some(summary)),
            Next::Heirs => (Self::Heirs(account), Some(summary)),
            Next::Drill => (Self::Drill(account), Some(summary)),
            Next::CheckIn => (Self::CheckIn(account), None),
            Next::AnswerDrill => (Self::AnswerDrill(account), None),
            Next::StartRecovery if accounts.is_empty() => (Self::Recover(vec![account]), Some(summary)),
            Next::StartRecovery => (Self::Recover(accounts), Some(summary)),
            Next::ConfirmDevice => (Self::ConfirmDevice(id), None),
            _ => (Self::Home, Some(summary)),
        }
    }
}
