views! {
    /// A warning or a piece of advice.
    Notice {
        code: NoticeCode,
        message: String,
        /// The address of the guardian whom it is about, if it is about one.
        #[serde(skip_serializing_if = "Option::is_none")]
        guardian: Option<String>,
    }
}

choices! {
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
        /// An heir can queue any transaction, and not only an honest claim.
        HeirCanQueueAnything,
        /// The heirs' wait leaves a holder who has lost their key little time to recover and deny a claim.
        ShortWait,
        /// Someone who is to be an heir has accepted only as a guardian.
        HeirNotInvited,
        /// The guardians were turned off, and the heirs can still claim.
        HeirsKept,
        /// An heir has not confirmed for a long time, or has stepped down.
        HeirQuiet,
        /// An heir says that they have no backup of their key.
        HeirLacksBackup,
        /// Too few heirs have confirmed, or have the hidden list, for a claim to be sure to work.
        TooFewHeirs,
        /// The list of heirs is hidden from this device.
        HeirsHidden,
        /// The heirs were changed, and not on this device.
        HeirsChangedElsewhere,
        /// The page to keep with a will no longer fits the heirs.
        WillPageOutdated,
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
                | HeirQuiet
                | HeirLacksBackup
                | TooFewHeirs
                | HeirsHidden
                | HeirsChangedElsewhere
                | WillPageOutdated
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
