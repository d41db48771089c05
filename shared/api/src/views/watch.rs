use crate::Next;

views! {
    /// Something that a watcher reports.
    Event {
        /// What happened.
        event: EventKind,
        /// The account's address. Empty for an event about no one account.
        account: String,
        /// It is 0 for an event about no one account.
        chain_id: u64,
        /// What a watched list or this device calls the account, or else empty. Escape it before use in HTML.
        name: String,
        /// It is an alarm. One about an account repeats until it is acknowledged or its cause is gone.
        alarm: bool,
        /// The id by which to acknowledge this alarm. Empty for any other event.
        alarm_id: String,
        /// A headline. It names no address, so it is fit for a push.
        title: String,
        /// The details, for people.
        message: String,
        /// When the watcher raised it, by this device's clock.
        time: u64,
        /// The owners that a request or a recovery would install, or that the account has after a change.
        new_owners: Vec<String>,
        /// The present owners whom a request or a running recovery would remove.
        removed_owners: Vec<String>,
        /// When a started recovery can finish, by the chain's clock.
        ready_at: Option<u64>,
        /// What is pending is not known to be only a change of owners.
        hostile: bool,
        /// One provider shows this danger, and another does not.
        disputed: bool,
        /// The screen that it leads to in the app.
        next: Next,
        /// The id of the request or the acceptance that this screen shows, or else empty.
        id: String,
        /// It is "heirs" for an event about a claim, or about anything else that heirs have queued.
        tier: crate::Tier,
    }

    /// An alarm that stands until it is acknowledged. The fields without a note are as in its [`Event`].
    StandingAlarm {
        /// Its event's `alarm_id`.
        id: String,
        /// The account and its network, as `eip155:CHAIN_ID:ADDRESS`.
        account: String,
        event: EventKind,
        title: String,
        new_owners: Vec<String>,
        ready_at: Option<u64>,
        disputed: bool,
        tier: crate::Tier,
    }

    /// The alert channels: where a watcher sends events, besides to its caller. These addresses may hold secrets.
    Outlets {
        webhooks: Vec<String>,
        /// The addresses of ntfy topics.
        ntfy: Vec<String>,
        email: Option<Email>,
    }

    /// How an email or SMS service sends its codes. These hold secrets.
    Senders {
        /// The SMTP server, such as `smtps://user:password@host`, and the address to send from.
        email: Option<(String, String)>,
        sms: Option<Sms>,
    }

    /// An account with a Twilio-compatible API.
    Sms { url: String, account: String, token: String, from: String }

    /// An alert channel that sends email.
    Email {
        /// The server, such as `smtps://user:password@host`.
        smtp: String,
        from: String,
        to: Vec<String>,
    }
}

choices! {
    /// What an event reports.
    #[derive(Copy)]
    #[non_exhaustive]
    EventKind {
        /// A recovery's window has started.
        RecoveryPending,
        /// The window is in its last quarter.
        RecoveryNearEnd,
        /// The window has passed, so the recovery can finish.
        RecoveryReady,
        /// Another recovery took a running one's place.
        RecoveryReplaced,
        /// A recovery was cancelled, or has expired.
        RecoveryCancelled,
        /// A recovery gave the account to its new owners.
        RecoveryFinished,
        /// The owners or their threshold changed.
        OwnersChanged,
        /// The guardian list changed.
        GuardiansChanged,
        /// The modules, a guard or the fallback handler changed.
        ModulesChanged,
        /// The identity anchor changed.
        AnchorRotated,
        /// The account could be taken without a new request, or a hostile transaction may have run.
        AtRisk,
        /// A read failed.
        CouldNotCheck,
        /// No read has succeeded for a quarter of the window, or the watcher cannot open its data.
        UncheckedTooLong,
        /// A request for the account came.
        RequestReceived,
        /// A guardian warns against a request.
        GuardianWarning,
        /// The holder's device says that a request is not theirs.
        NotMe,
        /// Someone accepted an invitation.
        AcceptanceReceived,
        /// A guardian approved this device's request.
        ApprovalReceived,
        /// A guardian has stepped down.
        GuardianResigned,
        /// Enough guardians have confirmed that they have a new hidden list.
        ListKept,
        /// An institution has not answered a request in the agreed time.
        ResponseOverdue,
        /// A guardian has not confirmed for a long time.
        GuardianQuiet,
        /// A holder asks this guardian to confirm.
        CheckInReceived,
        /// A holder started a drill.
        DrillReceived,
        /// A guardian answered this device's drill.
        DrillAnswered,
        /// A part of the watcher failed, and was started again.
        WatcherRestarted,
        /// A relay has not shown all of a mailbox for a long time.
        MailUnread,
        /// The watcher started with no route to its mail server, and goes on with its other channels.
        EmailBlocked,
        /// This device's own recovery is ready, and near its expiry.
        RecoveryExpiring,
        /// Someone whom this device guards asks it to guard another account.
        InvitationReceived,
        /// Someone accepted an invitation over their pairing, and can be put on the list.
        GuardianConfirmed,
        /// The heirs, their threshold or their wait changed.
        HeirsChanged,
        /// The user asked for a test alarm.
        #[default]
        Test,
    }
}
