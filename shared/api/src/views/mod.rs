//! What screens are drawn from.

mod account;
mod guarding;
mod heirs;
mod notices;
mod recovery;
mod watch;

pub use account::*;
pub use guarding::*;
pub use heirs::*;
pub use notices::*;
pub use recovery::*;
pub use watch::*;

views! {
    /// All that this device knows: what it holds, guards and has asked for.
    Overview {
        /// `None` until a key is made.
        device: Option<DeviceView>,
        networks: Vec<NetworkView>,
        /// The names of the shipped networks that were not added.
        offered_networks: Vec<String>,
        /// Why the last fetch may have missed mail.
        mail_problem: Option<String>,
        /// Mail is on, and the first fetch has not ended.
        mail_pending: bool,
        /// The accounts that this device holds or watches.
        accounts: Vec<AccountView>,
        guarded: Vec<GuardedView>,
        /// Invitations to this device that it has not answered.
        invitations: Vec<InvitationView>,
        /// Requests that came to this device as a guardian, newest first.
        requests: Vec<RequestView>,
        /// Requests that this device made, newest first.
        recoveries: Vec<RecoveryView>,
        /// The alarms on every account, held or guarded.
        alarms: Vec<StandingAlarm>,
        /// The holder's people, over all accounts.
        people: Vec<crate::PersonView>,
        /// The sets among `recoveries`, newest first.
        recovery_sets: Vec<crate::RecoverySet>,
        /// The holder's other devices.
        devices: Vec<crate::LinkedDevice>,
        /// This device's offer to link another, until it is taken up or ends.
        device_offer: Option<crate::DeviceOffer>,
    }

    /// This installation and its key.
    DeviceView {
        /// The user's name, as others see it.
        name: String,
        /// The address of this device's key.
        owner: String,
        /// The user has shown that the twelve words are written down.
        backed_up: bool,
        /// The key is in an encrypted file, and not in the keychain.
        key_in_file: bool,
        /// The address of this device's ntfy topic, if it has one.
        push: Option<String>,
        app_lock: bool,
        /// Present if the key is for one visit.
        #[serde(skip_serializing_if = "Option::is_none")]
        temporary: Option<TemporaryView>,
    }

    /// A key that is for one visit. It never owns or guards an account, and is not sent money.
    TemporaryView {
        /// The wallet that signed in. It is the only new owner that this key asks for.
        wallet: Option<String>,
        /// Another device can get this key: the wallet was seen to sign alike, or the twelve words are written down.
        can_return: bool,
    }

    /// A network that was added. Its providers' addresses are left out, since they may hold API keys.
    NetworkView {
        name: String,
        chain_id: u64,
        /// It is the local practice network.
        practice: bool,
        /// The Nostr relays that mail goes through. Empty while mail is off.
        relays: Vec<String>,
        /// The relays that a new device starts with on this network.
        default_relays: Vec<String>,
        /// Records and backups are neither posted to the default relays nor looked for there.
        own_relays_only: bool,
        /// While mail is off, the relays that it last went through.
        idle_relays: Vec<String>,
        /// In an overview: the last request to one of its providers failed because of the proxy.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        is_proxy_failing: bool,
    }

    /// An account and its network.
    AccountRef {
        /// Both in one, as `eip155:CHAIN_ID:ADDRESS`. A command takes this wherever it takes an account.
        id: String,
        address: String,
        chain_id: u64,
        /// The network's name.
        network: String,
        /// Keykin knows a block explorer for the network.
        has_explorer: bool,
        /// The account's page in Safe{Wallet}, on a network that Keykin ships.
        safe_wallet: Option<String>,
        /// What the account is called, if anyone has named it.
        name: Option<String>,
        /// Someone else chose that name, and nothing verifies it. Show it as theirs.
        is_name_theirs: bool,
    }

    /// The time by which an institution agreed to answer a request.
    Due {
        /// The deadline, by this device's clock.
        at: u64,
        is_overdue: bool,
    }

    /// A recovery's window, by the chain's clock.
    Countdown {
        /// When the window ends, and the recovery can finish.
        ready_at: u64,
        /// The time until `ready_at`, or 0 once it has passed.
        seconds_left: u64,
        /// The whole length of the window.
        window_seconds: u64,
        /// The last moment to finish, in a hub whose recoveries expire.
        expires_at: Option<u64>,
        /// The time until `expires_at`.
        seconds_to_expiry: Option<u64>,
    }

    /// What became of a request that is over.
    Ending {
        cause: EndingCause,
        title: String,
        /// What is known of it, and what can still be done.
        detail: String,
        /// No approval of it can ever count again, and it did not finish.
        approvals_void: bool,
    }
}

choices! {
    /// How far a message has got by mail.
    #[derive(Copy, PartialOrd, Ord)]
    Delivery {
        /// Mail is off, or no mailbox is known, so the user must pass the link on.
        #[default]
        ByHand,
        /// No relay has taken it yet.
        Waiting,
        /// A relay has taken it.
        Sent,
        /// A recipient's device has confirmed that it came.
        Delivered,
    }

    /// Why a request is over.
    #[derive(Copy)]
    #[non_exhaustive]
    EndingCause {
        /// It can no longer be used, and the account does not show why.
        #[default]
        Unknown,
        /// It gave the account to its new owners.
        Finished,
        /// It finished although a guardian warned against it, or the holder said "not me".
        FinishedDespiteWarning,
        /// The account now belongs to a key that it did not ask for.
        Taken,
        /// Its window passed, and nobody finished it in the time that a hub allows.
        Expired,
        /// Another recovery started in its place.
        Replaced,
        /// The guardian list changed.
        GuardiansChanged,
        /// The owners changed, and a request in a hub names the old ones.
        OwnersChanged,
        /// Recovery was turned off.
        RecoveryOff,
    }

    /// How far the facts beside it can be trusted. Only `Fresh` may be shown as "all clear".
    Check {
        Fresh,
        #[default]
        NotYet,
        /// The latest read failed. `last_checked` is the time of the last one that did not.
        Failed { message: String, last_checked: Option<u64> },
    }
}

/// How far a request has got.
#[derive(Debug, Clone, Default, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub enum Stage {
    /// The chain has not been read yet.
    #[default]
    Unknown,
    /// It is collecting approvals.
    Open,
    /// It has started on chain, and has not finished.
    Running(Countdown),
    Finished,
    /// Another recovery started in its place.
    Replaced,
    /// It was cancelled, has expired, or was voided by a change to the account.
    Stopped,
}

impl Stage {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Unknown => "unknown",
            Self::Open => "open",
            Self::Running(_) => "running",
            Self::Finished => "finished",
            Self::Replaced => "replaced",
            Self::Stopped => "stopped",
        }
    }

    pub fn is_over(&self) -> bool {
        matches!(self, Self::Finished | Self::Replaced | Self::Stopped)
    }
}

impl NetworkView {
    /// Whether [`crate::SetOwnRelaysOnly`] makes a difference: mail is on, and a default relay is not among its own.
    pub fn has_relay_choice(&self) -> bool {
        !self.relays.is_empty() && self.default_relays.iter().any(|relay| !self.relays.contains(relay))
    }
}

impl AccountRef {
    pub fn target(&self) -> crate::Target {
        self.id.as_str().into()
    }
}
