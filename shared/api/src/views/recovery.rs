use crate::{AccountRef, Check, Countdown, Delivery, Stage};

views! {
    /// A request that this device made.
    RecoveryView {
        id: String,
        account: AccountRef,
        check: Check,
        stage: Stage,
        link: String,
        code: String,
        digest: String,
        typed_data: serde_json::Value,
        new_owners: Vec<String>,
        new_threshold: u64,
        /// What it rotates the identity anchor to.
        new_commitment: Option<String>,
        /// Its guardians approve by proofs, and are never named on chain.
        zk: bool,
        /// The chain does not show its guardians yet.
        hidden: bool,
        seats: Vec<Seat>,
        approvals: u64,
        needed: u64,
        window_seconds: u64,
        rival: Option<Rival>,
        conflicts: Vec<Conflict>,
        /// Empty once the request is over.
        owners: Succession,
        /// Those of `owners`, a new owner that has not proved itself, and owners that changed since it was made.
        warnings: Vec<crate::Notice>,
        ending: Option<crate::Ending>,
        /// The keys that own the account in place of the lost one or the new one. This device asked for none of them.
        taken_by: Vec<String>,
        /// A new request could give the account back. It cannot while a rival runs that cannot be replaced.
        can_ask_again: bool,
        /// The present list is hidden from this device, so a new request takes a new card first.
        needs_card: bool,
    }

    /// An account's owners now, and after a change.
    Succession {
        before: Vec<String>,
        threshold_before: u64,
        after: Vec<String>,
        threshold: u64,
        added: Vec<String>,
        removed: Vec<String>,
        /// How many must sign, now and afterwards. Empty if one key follows one key.
        signing: String,
        /// For an account with several owners: each one who goes, and a lower threshold.
        warnings: Vec<crate::Notice>,
    }

    Seat {
        guardian: String,
        name: Option<String>,
        approved: bool,
        declined: bool,
        delivery: Delivery,
        /// It approves for a code that it sends by email or SMS.
        is_service: bool,
        /// While an agreed answer is owed.
        due: Option<crate::Due>,
        /// For a Safe: how many of its owners have signed so far.
        owner_signatures: u64,
    }

    /// Someone else's recovery, whose window is running.
    Rival {
        new_owners: Vec<String>,
        approvals: u64,
        countdown: Countdown,
        /// False in a hub, and when every guardian approved it, since replacing takes one more.
        replaceable: bool,
        /// How many approvals would replace it and by when, in plain words.
        advice: String,
    }

    /// A guardian approved a different request for the same account. It is never counted.
    Conflict { guardian: String, name: Option<String>, new_owners: Vec<String> }
}

impl RecoveryView {
    pub fn has_enough_approvals(&self) -> bool {
        self.needed > 0 && self.approvals >= self.needed
    }
}

impl Seat {
    pub fn has_news(&self) -> bool {
        self.approved || self.declined || self.owner_signatures > 0 || self.delivery != Delivery::ByHand
    }

    pub fn progress(&self) -> &'static str {
        match self.delivery {
            _ if self.approved => "Approved",
            _ if self.declined => "Declined",
            _ if self.owner_signatures > 0 => "Some of its owners have signed",
            _ if self.due.as_ref().is_some_and(|due| due.is_overdue) => "Past the time that they agreed to. Call them",
            _ if self.is_service => "Enter the code from its email or text message",
            Delivery::Delivered => "Delivered. Waiting for their call",
            Delivery::Sent => "Sent. Ask them to open Keykin",
            Delivery::Waiting => "Not sent yet. Send them the link",
            Delivery::ByHand => "Send them the link",
        }
    }
}
