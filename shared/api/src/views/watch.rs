use crate::Next;

views! {
    /// Something that a watcher tells of.
    Event {
        event: EventKind,
        /// Empty for an event about no one account.
        account: String,
        chain_id: u64,
        /// It repeats until it is acknowledged.
        alarm: bool,
        /// Names one alarm, for [`crate::AcknowledgeAlarm`]. Empty for anything else.
        alarm_id: String,
        /// Names no address, so it is fit for a push.
        title: String,
        message: String,
        /// By the device's clock.
        time: u64,
        new_owners: Vec<String>,
        /// The present owners whom a request or a running recovery would remove.
        removed_owners: Vec<String>,
        ready_at: Option<u64>,
        /// What is pending is not known to be an owner change and no more.
        hostile: bool,
        /// One provider shows this danger, and another does not.
        disputed: bool,
        /// The screen that it leads to, and the id of what that shows.
        next: Next,
        id: String,
    }

    /// An alarm that has not been acknowledged. Its other fields are those of its [`Event`].
    StandingAlarm {
        id: String,
        /// An [`crate::AccountRef::id`].
        account: String,
        event: EventKind,
        title: String,
        new_owners: Vec<String>,
        ready_at: Option<u64>,
        disputed: bool,
    }

    /// Where a watcher sends events, besides to its caller. These addresses may hold secrets.
    Outlets {
        webhooks: Vec<String>,
        /// Topics' addresses.
        ntfy: Vec<String>,
        email: Option<Email>,
    }

    /// How an email or SMS service sends its codes. These hold secrets.
    Senders {
        /// Such as `smtps://user:password@host`, and the address to send from.
        email: Option<(String, String)>,
        sms: Option<Sms>,
    }

    /// A Twilio-compatible API.
    Sms { url: String, account: String, token: String, from: String }

    Email {
        /// Such as `smtps://user:password@host`.
        smtp: String,
        from: String,
        to: Vec<String>,
    }
}

choices! {
    #[derive(Copy)]
    #[non_exhaustive]
    EventKind {
        RecoveryPending,
        RecoveryNearEnd,
        RecoveryReady,
        RecoveryReplaced,
        RecoveryCancelled,
        RecoveryFinished,
        OwnersChanged,
        GuardiansChanged,
        ModulesChanged,
        AnchorRotated,
        AtRisk,
        CouldNotCheck,
        UncheckedTooLong,
        RequestReceived,
        GuardianWarning,
        NotMe,
        AcceptanceReceived,
        ApprovalReceived,
        GuardianResigned,
        ListKept,
        ResponseOverdue,
        GuardianQuiet,
        CheckInReceived,
        DrillReceived,
        DrillAnswered,
        WatcherRestarted,
        MailUnread,
        RecoveryExpiring,
        #[default]
        Test,
    }
}
