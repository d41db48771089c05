use crate::{AccountRef, Check, Countdown, Delivery, Stage};

views! {
    /// A request that this device made.
    RecoveryView {
        id: String,
        account: AccountRef,
        check: Check,
        stage: Stage,
        link: String,
        /// The call code, which the requester reads out to each guardian.
        code: String,
        /// The EIP-712 hash that guardians sign.
        digest: String,
        typed_data: serde_json::Value,
        new_owners: Vec<String>,
        new_threshold: u64,
        /// The commitment that it makes the identity anchor, if it rotates that.
        new_commitment: Option<String>,
        /// The guardians approve by zero-knowledge proofs, and are never named on chain.
        zk: bool,
        /// The chain does not show the guardians yet.
        hidden: bool,
        /// Each guardian's answer so far.
        seats: Vec<Seat>,
        approvals: u64,
        /// The guardians' threshold or, to replace a rival, one more approval than that has.
        needed: u64,
        window_seconds: u64,
        rival: Option<Rival>,
        conflicts: Vec<Conflict>,
        /// The change of owners. Empty once the request is over.
        owners: Succession,
        /// The warnings of `owners`, and any about an unproven new owner or about owners that changed since.
        warnings: Vec<crate::Notice>,
        ending: Option<crate::Ending>,
        /// The keys that own the account in place of the lost one or the new one. This device asked for none of them.
        taken_by: Vec<String>,
        /// A new request could give the account back. It cannot while a rival runs that cannot be replaced.
        can_ask_again: bool,
        /// The present list is hidden from this device, so a new request takes a new card first.
        needs_card: bool,
        /// The id of the [`crate::RecoverySet`] that it is in. Guardians then take that set's code as well as `code`.
        set: Option<String>,
        /// Present if it is an heir's claim. `seats` are then the heirs.
        claim: Option<crate::ClaimFacts>,
    }

    /// An account's owners now, and after a change.
    Succession {
        /// The owners now.
        before: Vec<String>,
        /// How many owners must sign now.
        threshold_before: u64,
        /// The owners afterwards.
        after: Vec<String>,
        /// How many owners must sign afterwards.
        threshold: u64,
        /// The owners who are only in `after`.
        added: Vec<String>,
        /// The owners who are only in `before`.
        removed: Vec<String>,
        /// Both thresholds in a sentence. Empty if one key follows one key.
        signing: String,
        /// For an account with several owners: who is removed, and whether the threshold falls.
        warnings: Vec<crate::Notice>,
    }

    /// One guardian's part in a request that this device made.
    Seat {
        /// The guardian's address.
        guardian: String,
        name: Option<String>,
        approved: bool,
        declined: bool,
        /// How far the request has got on its way to them.
        delivery: Delivery,
        /// They are a service that approves for a code, which it sends by email or SMS.
        is_service: bool,
        /// When their answer is due, while they owe one by an agreed time.
        due: Option<crate::Due>,
        /// For a guardian that is a Safe: how many of its owners have signed so far.
        owner_signatures: u64,
        /// Their Keykin was last known to be one that takes only this account's own link and code, and not a set's.
        needs_own_code: bool,
    }

    /// Someone else's recovery, whose window is running.
    Rival {
        new_owners: Vec<String>,
        /// How many approvals the module counted. It is 0 in a hub.
        approvals: u64,
        countdown: Countdown,
        /// False in a hub, and when every guardian approved it, since replacing takes one more.
        replaceable: bool,
        /// How many approvals would replace it and by when, in plain words.
        advice: String,
    }

    /// A guardian's approval of a different request for the same account. It is never counted.
    Conflict {
        /// The guardian's address.
        guardian: String,
        name: Option<String>,
        /// The new owners in the request that they approved.
        new_owners: Vec<String>,
    }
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
