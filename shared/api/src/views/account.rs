use crate::{AccountRef, Check, Countdown, Notice};

views! {
    AccountView {
        account: AccountRef,
        check: Check,
        /// The last that was read. `check` says how old it may be.
        status: Option<AccountStatus>,
        /// Those on the list, then those who could be.
        people: Vec<Person>,
        invited: Vec<Invited>,
        alarms: Vec<Alarm>,
        orders: Vec<crate::OrderSummary>,
        /// A hidden list that was handed over, and is not on chain yet.
        handover: Option<crate::HandoverView>,
        verdict: Verdict,
    }

    AccountStatus {
        account: String,
        chain_id: u64,
        owners: Vec<String>,
        owner_threshold: u64,
        /// This device can act for the account by itself.
        owned_here: bool,
        /// This device speaks for an owner, though a change may need other signatures too.
        managed_here: bool,
        /// The owner in another wallet that this device speaks for.
        own_wallet: Option<String>,
        warnings: Vec<Notice>,
        alarms: Vec<crate::StandingAlarm>,
        /// As [`Alarm::not_me_first`].
        not_me_first: bool,
        schemes: Vec<SchemeView>,
        /// Everything, besides this device, its connected wallet and the guardians, that has power over the account.
        powers: Vec<Notice>,
        /// For a protected account that this device manages.
        health: Option<crate::Health>,
    }

    SchemeView {
        kind: String,
        release: String,
        address: String,
        window_seconds: u64,
        threshold: u64,
        /// Empty for a hidden list whose card this device lacks.
        guardians: Vec<String>,
        pending: Option<PendingView>,
        /// What a hub has queued after `pending`.
        behind: Vec<PendingView>,
        hidden: bool,
        /// Its guardians approve by proofs, and are never named on chain.
        zk: bool,
        /// Whether more approvals can replace a running recovery.
        can_replace: bool,
        /// A hub that another app set up. Each of its guardians can start a recovery alone.
        made_elsewhere: bool,
    }

    PendingView {
        new_owners: Vec<String>,
        new_threshold: u64,
        /// What it rotates the identity anchor to.
        new_commitment: Option<String>,
        approvals: u64,
        /// It is not known to be an owner change and no more. It then has no new owners, and `harm` says what it does.
        hostile: bool,
        harm: Vec<String>,
        #[serde(flatten)]
        countdown: Countdown,
    }

    Person {
        name: Option<String>,
        address: String,
        on_list: bool,
        resigned: bool,
        /// An email or SMS service.
        is_service: bool,
        /// How soon they agreed to answer a request.
        response_seconds: Option<u64>,
    }

    /// An invitation that is neither used nor expired.
    Invited {
        id: String,
        name: String,
        link: String,
        /// Ids of the acceptances that await a pairing code.
        acceptances: Vec<String>,
        /// More than one key has answered it, so its link has reached someone whom it was not meant for.
        went_astray: bool,
    }

    /// Someone is asking for the holder's account.
    Alarm {
        /// Changes when the danger grows, so that an alarm set aside comes back.
        key: String,
        /// The [`crate::StandingAlarm`]s that this shows.
        ids: Vec<String>,
        new_owners: Vec<String>,
        /// What it rotates the identity anchor to.
        new_commitment: Option<String>,
        /// What it does, if it is not an owner change.
        harm: Vec<String>,
        /// `None` while the window has not started.
        countdown: Option<Countdown>,
        warned_by: Vec<String>,
        /// How far the holder's "not me" has got, once it is said.
        denial: Option<crate::Delivery>,
        /// The "not me" to pass on by hand, once it is said.
        denial_link: Option<String>,
        /// No approval is known, so the free "not me" is offered before the stop, which has a fee.
        not_me_first: bool,
        /// Its warnings are among the alarm's. Empty for anything but an owner change.
        owners: crate::Succession,
        warnings: Vec<Notice>,
    }
}

choices! {
    /// The gravest thing that is true of an account. Every screen that judges the account says this.
    #[derive(Copy)]
    #[non_exhaustive]
    Verdict {
        OwnersChanged,
        Asked,
        OwnersDisputed,
        CouldNotCheck,
        #[default]
        Checking,
        AtRisk,
        WatchingOnly,
        NotProtected,
        RecoveryMightFail,
        StopMightFail,
        NeedsALook,
        Protected,
    }
}

impl AccountStatus {
    /// The first scheme that has guardians.
    pub fn protection(&self) -> Option<&SchemeView> {
        self.schemes.iter().find(|scheme| scheme.threshold > 0 || scheme.hidden)
    }
}
