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

    /// A warning or a piece of advice.
    Notice {
        code: NoticeCode,
        message: String,
        /// The address of the guardian whom it is about, if it is about one.
        #[serde(skip_serializing_if = "Option::is_none")]
        guardian: Option<String>,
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

    /// What a notice is about.
    #[derive(Copy)]
    #[non_exhaustive]
    NoticeCode {
        /// The account has no guardians that Keykin can see.
        #[default]
        NotProtected,
        /// Recovery is turned off.
        RecoveryOff,
        /// A recovery has started on chain.
        RecoveryPending,
        /// A recovery waits in a disabled module, and could finish if that were enabled.
        DormantRecovery,
        /// A part of the check or of the step failed, or the providers disagree.
        CouldNotCheck,
        /// Someone is asking the guardians for the account, or a guardian warns against a request.
        GuardianWarning,
        /// A guardian has stepped down, and is still on the list.
        GuardianResigned,
        /// One guardian alone can take the account.
        OneIsEnough,
        /// Recovery needs every guardian, or every one who still answers.
        NoneToSpare,
        /// The window is under a day.
        ShortWindow,
        /// An address begins and ends like another that is known here.
        LookAlike,
        /// A guardian's address has no contract on this network, so only an ordinary wallet works there.
        NoContract,
        /// A module that Keykin cannot watch can move everything in the account.
        UnknownModule,
        /// A guard contract can block the account's transactions.
        Guard,
        /// An unusual fallback handler answers other contracts in the account's name.
        FallbackHandler,
        /// The recovery contract is also the account's fallback handler, which puts the account at risk.
        ModuleIsFallbackHandler,
        /// Another key is an owner.
        OtherOwner,
        /// There is more than one request for the account.
        OtherRequest,
        /// The guardian has saved no contact or question for the holder.
        NoSavedContact,
        /// A call code that was typed for this request belonged to another.
        CodeMismatch,
        /// The holder's device says that a request is not theirs.
        NotMe,
        /// So many requests came that some were left out.
        Flood,
        /// A hub has queued something that is not known to be only a change of owners.
        HostileTransaction,
        /// The list is hidden, and this device lacks the account card.
        CardNeeded,
        /// With this list, guardians cannot replace a recovery that has started.
        CannotReplace,
        /// One address, which was set up outside Keykin, can do anything with the account after the window.
        LoneRecoverer,
        /// Another address can remove the hub's window, and then take the account.
        OutsideController,
        /// Its makers list this release of the recovery contract as faulty.
        FaultyContract,
        /// The hub's recoveries never expire, so one that fails blocks all others until it is cancelled.
        NeverExpires,
        /// The guardians of a hidden list are public, or will be.
        ListRevealed,
        /// Too few guardians have confirmed that they have the hidden list.
        ListNotKept,
        /// The account is a delegated key (EIP-7702), and no recovery can revoke that key.
        KeyCannotBeRevoked,
        /// A stop leaves some approvals, or a lone recoverer, able to start another recovery.
        ApprovalsNotVoided,
        /// Email and SMS services are enough by themselves to take the account.
        ServicesSuffice,
        /// A guardian is a contract that may be able to approve only by a transaction.
        ApprovesOnChainOnly,
        /// Fewer guardians than the threshold have confirmed in the last year.
        TooFewConfirmed,
        /// A guardian has not confirmed for a long time.
        GuardianQuiet,
        /// A guardian says that they have no backup of their key.
        GuardianLacksBackup,
        /// One household or organisation has enough guardians to take the account.
        OneHousehold,
        /// Two guardians together can take the account.
        TwoAreEnough,
        /// This device lately left the account unwatched for a whole window.
        SeldomWatched,
        /// No alarm reaches the holder while Keykin is closed.
        NoAlerts,
        /// Neither this device nor an owner is known to have enough for a stop's fee.
        CannotPayToCancel,
        /// Approvals were given and never used, and they still count.
        UnusedApprovals,
        /// The list was changed outside this device.
        ChangedElsewhere,
        /// A transaction of this device's is not confirmed yet.
        TransactionWaiting,
        /// This uses a contract of Keykin's own, which nobody has audited.
        Unaudited,
        /// This device cannot tell whether a zero-knowledge list's keys belong to the guardians named.
        CommitmentsUnconfirmed,
        /// The identity anchor is still another device's.
        AnchorNotRotated,
        /// The answer rests on one provider alone.
        SingleProvider,
        /// Only one provider shows this danger.
        Disputed,
        /// A guard contract can block a stop.
        BlocksStop,
        /// A guard contract can keep a recovery from finishing.
        BlocksRecovery,
        /// A stop needs several owners' signatures.
        StopNeedsOwners,
        /// The stop went out, but a recovery still shows in a disabled module or at one provider.
        StopIncomplete,
        /// A stop now could leave too little to pay for the next one.
        StopDrainsFunds,
        /// The owners changed, and this device did not ask for that.
        OwnersChanged,
        /// A hidden list's guardian was not looked up, since that would name them to the provider.
        NotLookedUp,
        /// The account's only key is on this device, and its twelve words are not written down.
        KeyNotBackedUp,
        /// Some mail is unread, so a warning may be missing.
        MailUnread,
        /// The change removes two or more of several owners, or the signer's own key.
        OwnersRemoved,
        /// The change removes one of several owners.
        OwnerReplaced,
        /// The change lets fewer owners spend.
        ThresholdLowered,
        /// A new owner is not this device's key, and has not shown that it can sign.
        WalletUnproven,
        /// The fee reserve no longer covers a recovery at today's fees.
        ReserveOutgrown,
        /// Money was taken out of the fee reserve.
        ReserveDrained,
        /// A change of the list moved the fee reserve's money, or may have failed to.
        ReserveMoved,
        /// The owners have changed since the request was made, and finishing would undo that.
        RequestOutdated,
        /// The order takes the nonce of a transaction that is, or may be, queued in Safe{Wallet}.
        DisplacesQueued,
        /// A confirmation from the Safe Transaction Service is no owner's signature of the order.
        ConfirmationIgnored,
        /// The recovery expires soon unless it is finished.
        ExpiresSoon,
        /// The account went to a key that this device did not ask for, while its request still counts.
        AccountTaken,
        /// The account card that was saved here no longer works.
        CardOutdated,
        /// A guardian's key has been used in a browser, so that site's host could have them sign anything.
        GuardianInBrowser,
        /// The guardians who have used one origin in a browser are enough to take the account.
        OneOrigin,
        /// This device's key is an owner and has been used in a browser, so that site's host could take the account.
        KeyInBrowser,
        /// One request asks for the accounts of different people.
        SeveralHolders,
        /// This guardian guards more of that person's accounts than the request asks for.
        OtherAccounts,
        /// Some or all guardians do not hear this linked device.
        DeviceUnheard,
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

impl Notice {
    pub fn new(code: NoticeCode, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), guardian: None }
    }
}

impl NoticeCode {
    /// Whether it belongs with the account's health: it rests on check-ins or this device, and not on the chain alone.
    pub fn is_about_upkeep(self) -> bool {
        use NoticeCode::*;
        matches!(
            self,
            TooFewConfirmed
                | GuardianQuiet
                | GuardianLacksBackup
                | OneHousehold
                | OneOrigin
                | KeyInBrowser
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

    /// Whether a recovery or a stop might fail, or the only key has no copy. The health screen leads with these.
    pub fn is_fault(self) -> bool {
        use NoticeCode::*;
        matches!(self, TooFewConfirmed | ListNotKept | BlocksRecovery | BlocksStop | KeyNotBackedUp)
    }

    /// Whether it is only worth knowing, and nothing is wrong.
    pub fn is_advice(self) -> bool {
        matches!(self, Self::TwoAreEnough | Self::SingleProvider | Self::GuardianInBrowser)
    }

    /// Whether the account could be taken, as opposed to being set up unwisely.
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
