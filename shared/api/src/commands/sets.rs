//! One request for several accounts, with one call code.

use crate::{AccountRef, Approved, Error, Link, Notice, RecoveryView, Replacement, RequestReview};

/// No more accounts than this are asked for together, so a front end can say so before it asks for their keys.
pub const MAX_SET_ACCOUNTS: usize = 8;

commands! {
    /// Asks for several accounts at once. One that cannot be asked for now is left out, and the rest go on. In each
    /// replacement, `lost` may name keys that own only the others.
    StartReplacements { replacements: Vec<Replacement> } -> RecoverySet;
    /// As [`crate::ReviewRequest`], for one person's open requests in a set. It takes a [`crate::RequestView::group`],
    /// or the id of the set or of any request in it. [`crate::Decline`] and [`crate::Warn`] take the first two as well.
    ReviewRequests { id: String } -> GroupReview;
    /// Approves the requests of a [`GroupReview`], given the set's call code. One that fails holds up no other.
    ApproveRequests {
        id: String,
        /// The ids of the reviews that were shown. No other request is approved.
        requests: Vec<String>,
        /// It may be empty unless [`GroupReview::needs_code`].
        code: String,
        reason: Option<String>,
    } -> GroupApproved;
    /// Gives a group's approvals so far as one link.
    GetApprovals { id: String } -> Link;
}

views! {
    /// Several requests that this device made as one.
    RecoverySet {
        id: String,
        /// It shows each guardian only the accounts that they already know. The first releases cannot read it: they
        /// take each account's own link and code.
        link: String,
        /// The one call code. It changes if any account is added, dropped or changed.
        code: String,
        /// Each account's request, which goes at its own pace.
        accounts: Vec<RecoveryView>,
        /// The accounts that could not be asked for. Only a new set has these.
        left_out: Vec<LeftOut>,
    }

    /// An account that a step for several accounts went on without.
    LeftOut {
        account: AccountRef,
        /// Why it was left out.
        error: Option<Error>,
    }

    /// What a guardian reads before approving several of one person's accounts.
    GroupReview {
        /// The group's id.
        id: String,
        holder_name: Option<String>,
        contacts: Vec<String>,
        question: Option<String>,
        /// One for each account that can be approved now, and has not been.
        reviews: Vec<RequestReview>,
        /// The accounts that could not be checked. They can be approved later.
        left_out: Vec<LeftOut>,
        /// The digests of the set's other requests, which is all that this device knows of them.
        others: Vec<String>,
        /// The warnings about the set as a whole. Each review has its own too.
        warnings: Vec<Notice>,
        /// False once this guardian has typed this set's code for the same person.
        needs_code: bool,
    }

    /// A guardian's approvals of several accounts.
    GroupApproved {
        /// All of the group's approvals so far, for the requester.
        link: String,
        /// The approvals that were just given.
        approved: Vec<Approved>,
        left_out: Vec<LeftOut>,
    }
}
