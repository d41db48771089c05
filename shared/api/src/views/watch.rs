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
        /// Names no address, so it is fit for a push.
        title: String,
        message: String,
        /// By the device's clock.
        time: u64,
        new_owners: Vec<String>,
        ready_at: Option<u64>,
        /// The screen that it leads to, and the id of what that shows.
        next: Next,
        id: String,
    }

    /// Where a watcher sends events, besides to its caller. These addresses may hold secrets.
    Outlets {
        webhooks: Vec<String>,
        /// Topics' addresses.
        ntfy: Vec<String>,
        email: Option<Email>,
    }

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
        AtRisk,
        CouldNotCheck,
        UncheckedTooLong,
        RequestReceived,
        GuardianWarning,
        NotMe,
        AcceptanceReceived,
        ApprovalReceived,
        GuardianResigned,
        #[default]
        Test,
    }
}
