use crate::{AccountRef, Check, Countdown, Notice};

views! {
    /// An account that this device holds or watches.
    AccountView {
        account: AccountRef,
        check: Check,
        /// The last status that was read. `check` says how old it may be.
        status: Option<AccountStatus>,
        /// The guardians on the list, then the people who could be put on it.
        people: Vec<Person>,
        invited: Vec<Invited>,
        alarms: Vec<Alarm>,
        orders: Vec<crate::OrderSummary>,
        /// A hidden list that was handed over, and is not on chain yet.
        handover: Option<crate::HandoverView>,
        verdict: Verdict,
        heirs: crate::HeirsSetUp,
    }

    /// An account as the chain shows it, with what this device knows of it.
    AccountStatus {
        account: String,
        chain_id: u64,
        owners: Vec<String>,
        /// How many owners must sign a transaction.
        owner_threshold: u64,
        /// This device's key is an owner, and can act for the account by itself.
        owned_here: bool,
        /// This device is an owner or speaks for one, though a change may need other signatures too.
        managed_here: bool,
        /// The address of the owner in another wallet that this device speaks for.
        own_wallet: Option<String>,
        /// The name of the linked device on whose word guardians hear this one. This device can then say "not me", and
        /// cannot change the list.
        linked_by: Option<String>,
        /// What the account holds of the network's coin, such as "1.2 ETH". `None` unless it was read lately.
        balance: Option<String>,
        /// The same in wei.
        balance_wei: Option<String>,
        warnings: Vec<Notice>,
        /// The alarms that have not been acknowledged.
        alarms: Vec<crate::StandingAlarm>,
        /// Someone is asking for the account and no approval is known, so the free "not me" is offered before the stop.
        not_me_first: bool,
        /// The recovery contracts that the account has enabled, the guardians' before the heirs'.
        schemes: Vec<SchemeView>,
        /// Everything, besides this device, its connected wallet and the guardians, that has power over the account.
        powers: Vec<Notice>,
        /// `None` unless the account has guardians and this device manages it.
        health: Option<crate::Health>,
        /// `None` unless the account has heirs and this device manages it.
        heirs: Option<crate::HeirsStatus>,
    }

    /// One recovery contract, as it is set up for the account.
    SchemeView {
        /// "module" for the recovery module, or "hub" for a Delay module that queues recoveries.
        kind: String,
        /// The contract's version, such as "0.1.0".
        release: String,
        /// The contract's address.
        address: String,
        /// How long a recovery must wait before it can finish.
        window_seconds: u64,
        /// How many guardians must approve.
        threshold: u64,
        /// The guardians' addresses. Empty for a hidden list whose card this device lacks.
        guardians: Vec<String>,
        /// The recovery that has started, if one has.
        pending: Option<PendingView>,
        /// What a hub has queued after `pending`.
        behind: Vec<PendingView>,
        /// The list was set up so that the chain does not name the guardians.
        hidden: bool,
        /// The guardians approve by zero-knowledge proofs, and are never named on chain.
        zk: bool,
        /// Whether more approvals can replace a running recovery.
        can_replace: bool,
        /// It is a hub that another app set up. Each of its guardians can start a recovery alone.
        made_elsewhere: bool,
        /// With "heirs", `guardians` are the heirs and the window is their wait.
        tier: crate::Tier,
    }

    /// A recovery that has started on chain, or anything else that a hub has queued.
    PendingView {
        new_owners: Vec<String>,
        /// How many of the new owners would have to sign a transaction.
        new_threshold: u64,
        /// The commitment that it makes the identity anchor, if it rotates that.
        new_commitment: Option<String>,
        /// How many approvals the module counted. It is 0 in a hub.
        approvals: u64,
        /// It is not known to be only a change of owners. It then has no `new_owners`.
        hostile: bool,
        /// What a hostile one does, in words.
        harm: Vec<String>,
        /// The address that it adds as an owner, if it is an heir's honest claim.
        claimed_for: Option<String>,
        #[serde(flatten)]
        countdown: Countdown,
    }

    /// A guardian, or someone who could be put on the list.
    Person {
        /// The name that this device knows them by.
        name: Option<String>,
        address: String,
        /// They are one of the account's guardians now.
        on_list: bool,
        /// They have stepped down. They stay on the list until the holder changes it.
        resigned: bool,
        /// They are an email or SMS service.
        is_service: bool,
        /// How soon they agreed to answer any request, if they are an institution.
        response_seconds: Option<u64>,
        /// They are one of the account's heirs, or were invited as one.
        is_heir: bool,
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
        /// What a site's host could do, in plain words, if a reply came from a key that has been used in a browser.
        origin_caution: Option<String>,
        /// The id of the person to whom it goes over an earlier pairing, so that their acceptance needs no code.
        person: Option<String>,
        /// How far it has got by mail. Only an invitation over a pairing goes that way.
        delivery: crate::Delivery,
        /// Which list they were invited to.
        tier: crate::Tier,
    }

    /// Someone is asking for the holder's account.
    Alarm {
        /// Changes when the danger grows, so that an alarm set aside comes back.
        key: String,
        /// The [`crate::StandingAlarm`]s that this shows.
        ids: Vec<String>,
        new_owners: Vec<String>,
        /// The commitment that the request makes the identity anchor, if it rotates that.
        new_commitment: Option<String>,
        /// What is queued, in words, if it is not a change of owners.
        harm: Vec<String>,
        /// `None` while the window has not started.
        countdown: Option<Countdown>,
        /// The names of the guardians who warned of it.
        warned_by: Vec<String>,
        /// How far the holder's "not me" has got, once it is said.
        denial: Option<crate::Delivery>,
        /// The "not me" to pass on by hand, once it is said.
        denial_link: Option<String>,
        /// No approval is known, so the free "not me" is offered before the stop, which has a fee.
        not_me_first: bool,
        /// The change of owners, if it is one. Its warnings are among the alarm's.
        owners: crate::Succession,
        warnings: Vec<Notice>,
        /// Present if it comes from the heirs.
        claim: Option<crate::ClaimFacts>,
    }
}

choices! {
    /// The gravest thing that is true of an account. The first of these that applies is the verdict.
    #[derive(Copy)]
    #[non_exhaustive]
    Verdict {
        /// The owners changed, and the alarm has not been acknowledged.
        OwnersChanged,
        /// Someone is asking for the account, or a recovery is running.
        Asked,
        /// One provider shows a change of owners, and another does not.
        OwnersDisputed,
        /// The latest read failed.
        CouldNotCheck,
        /// The account has not been read yet.
        #[default]
        Checking,
        /// The account could be taken without a new request. Its warnings say how.
        AtRisk,
        /// This device is no owner, and speaks for none.
        WatchingOnly,
        /// The account has no guardians.
        NotProtected,
        /// Too few guardians have confirmed or have the hidden list, or a guard can block a recovery.
        RecoveryMightFail,
        /// A guard can block a stop.
        StopMightFail,
        /// The account has some other warning.
        NeedsALook,
        /// The account has guardians, and no warning beyond advice.
        Protected,
    }
}

impl AccountStatus {
    /// Whether guardians take this device's "not me".
    pub fn has_voice(&self) -> bool {
        self.managed_here || self.linked_by.is_some()
    }

    /// The first scheme that has guardians.
    pub fn protection(&self) -> Option<&SchemeView> {
        self.list(crate::Tier::Guardians)
    }

    /// The first scheme of this tier that has anyone on its list.
    pub fn list(&self, tier: crate::Tier) -> Option<&SchemeView> {
        self.schemes.iter().find(|scheme| scheme.tier == tier && (scheme.threshold > 0 || scheme.hidden))
    }
}
