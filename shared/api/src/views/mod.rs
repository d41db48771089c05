//! What screens are drawn from.

mod account;
mod guarding;
mod recovery;
mod watch;

pub use account::*;
pub use guarding::*;
pub use recovery::*;
pub use watch::*;

views! {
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
        accounts: Vec<AccountView>,
        guarded: Vec<GuardedView>,
        invitations: Vec<InvitationView>,
        /// Newest first.
        requests: Vec<RequestView>,
        /// Newest first.
        recoveries: Vec<RecoveryView>,
        /// On all of the accounts, held or guarded.
        alarms: Vec<StandingAlarm>,
    }

    DeviceView { name: String, owner: String, backed_up: bool, key_in_file: bool, push: Option<String>, app_lock: bool }

    /// Without its providers' addresses, which may hold API keys.
    NetworkView {
        name: String,
        chain_id: u64,
        practice: bool,
        relays: Vec<String>,
        /// Those that a new device starts with on this network.
        default_relays: Vec<String>,
        /// Records and backups are neither posted to the default relays nor looked for there.
        own_relays_only: bool,
        /// While mail is off, the relays that it last went through.
        idle_relays: Vec<String>,
    }

    AccountRef {
        /// Names the account and its network, for a [`crate::Target`].
        id: String,
        address: String,
        chain_id: u64,
        network: String,
        has_explorer: bool,
        /// Its page in Safe{Wallet}, on a network that Keykin ships.
        safe_wallet: Option<String>,
    }

    /// When an agreed answer is due, by this device's clock.
    Due { at: u64, is_overdue: bool }

    Notice {
        code: NoticeCode,
        message: String,
        /// Whom it is about, if that is one guardian.
        #[serde(skip_serializing_if = "Option::is_none")]
        guardian: Option<String>,
    }

    /// By the chain's clock.
    Countdown {
        ready_at: u64,
        seconds_left: u64,
        window_seconds: u64,
        /// In a hub, the last moment to finish.
        expires_at: Option<u64>,
        /// How long it is until then.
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
        /// Mail is off, or no mailbox is known: pass the link on.
        #[default]
        ByHand,
        /// No relay has taken it yet.
        Waiting,
        Sent,
        Delivered,
    }

    #[derive(Copy)]
    #[non_exhaustive]
    EndingCause {
        /// It can no longer be used, and the account does not show why.
        #[default]
        Unknown,
        Finished,
        /// It finished although a guardian warned against it, or the holder said "not me".
        FinishedDespiteWarning,
        /// The account now belongs to a key that it did not ask for.
        Taken,
        Expired,
        Replaced,
        GuardiansChanged,
        OwnersChanged,
        RecoveryOff,
    }

    /// How far the facts beside it can be trusted. Only `Fresh` may be shown as "all clear".
    Check {
        Fresh,
        #[default]
        NotYet,
        Failed { message: String, last_checked: Option<u64> },
    }

    #[derive(Copy)]
    #[non_exhaustive]
    NoticeCode {
        #[default]
        NotProtected,
        RecoveryOff,
        RecoveryPending,
        DormantRecovery,
        CouldNotCheck,
        GuardianWarning,
        GuardianResigned,
        OneIsEnough,
        NoneToSpare,
        ShortWindow,
        LookAlike,
        NoContract,
        UnknownModule,
        Guard,
        FallbackHandler,
        ModuleIsFallbackHandler,
        OtherOwner,
        OtherRequest,
        NoSavedContact,
        CodeMismatch,
        NotMe,
        Flood,
        HostileTransaction,
        CardNeeded,
        CannotReplace,
        LoneRecoverer,
        OutsideController,
        FaultyContract,
        NeverExpires,
        ListRevealed,
        ListNotKept,
        KeyCannotBeRevoked,
        ApprovalsNotVoided,
        ServicesSuffice,
        ApprovesOnChainOnly,
        TooFewConfirmed,
        GuardianQuiet,
        GuardianLacksBackup,
        OneHousehold,
        TwoAreEnough,
        SeldomWatched,
        NoAlerts,
        CannotPayToCancel,
        UnusedApprovals,
        ChangedElsewhere,
        TransactionWaiting,
        Unaudited,
        CommitmentsUnconfirmed,
        AnchorNotRotated,
        SingleProvider,
        Disputed,
        BlocksStop,
        BlocksRecovery,
        StopNeedsOwners,
        StopIncomplete,
        StopDrainsFunds,
        OwnersChanged,
        NotLookedUp,
        KeyNotBackedUp,
        MailUnread,
        OwnersRemoved,
        OwnerReplaced,
        ThresholdLowered,
        WalletUnproven,
        ReserveOutgrown,
        ReserveDrained,
        ReserveMoved,
        RequestOutdated,
        DisplacesQueued,
        ConfirmationIgnored,
        ExpiresSoon,
        AccountTaken,
        CardOutdated,
    }
}

#[derive(Debug, Clone, Default, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Stage {
    /// The chain has not been read yet.
    #[default]
    Unknown,
    Open,
    Running(Countdown),
    Finished,
    Replaced,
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

impl Notice {
    pub fn new(code: NoticeCode, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), guardian: None }
    }
}

impl NoticeCode {
    /// It comes from keeping the list alive, and not from the chain alone.
    pub fn is_about_upkeep(self) -> bool {
        use NoticeCode::*;
        matches!(
            self,
            TooFewConfirmed
                | GuardianQuiet
                | GuardianLacksBackup
                | OneHousehold
                | TwoAreEnough
                | SeldomWatched
                | NoAlerts
                | CannotPayToCancel
                | UnusedApprovals
                | ChangedElsewhere
                | SingleProvider
                | ListNotKept
                | KeyNotBackedUp
                | StopNeedsOwners
                | ReserveOutgrown
                | ReserveDrained
                | CardOutdated
        )
    }

    /// A recovery or a stop might fail, or the only key has no copy. It takes Health's headline.
    pub fn is_fault(self) -> bool {
        use NoticeCode::*;
        matches!(self, TooFewConfirmed | ListNotKept | BlocksRecovery | BlocksStop | KeyNotBackedUp)
    }

    /// It is worth knowing, and nothing is wrong.
    pub fn is_advice(self) -> bool {
        matches!(self, Self::TwoAreEnough | Self::SingleProvider)
    }

    /// The account could be taken, as opposed to being set up unwisely.
    pub fn is_urgent(self) -> bool {
        use NoticeCode::*;
        matches!(
            self,
            RecoveryPending
                | DormantRecovery
                | GuardianWarning
                | ModuleIsFallbackHandler
                | UnknownModule
                | HostileTransaction
                | OutsideController
                | OwnersChanged
        )
    }
}
