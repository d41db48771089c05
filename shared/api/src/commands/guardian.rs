use crate::{AccountRef, Link, Notice, Target};

commands! {
    /// Accepts an invitation. Contacts and a question that are left out stay as they were saved.
    Accept { id: String, contacts: Vec<String>, question: Option<String> } -> Accepted;
    DismissInvitation { id: String } -> ();
    EditContacts { target: Target, contacts: Vec<String>, question: Option<String> } -> ();
    Resign { target: Target } -> Link;

    /// Checks a request exactly as [`Approve`] does, short of the call code.
    ReviewRequest { id: String } -> RequestReview;
    /// Takes the further step that approving needs after a warning or a "not me". It approves nothing.
    ///
    /// It names the [`Objection`]s that the guardian was shown, in place of any named before. While another bears on
    /// the request, approving fails with [`crate::ErrorCode::WarnedAgainst`].
    OverrideObjections { id: String, objections: Vec<String> } -> ();
    /// Approves a request, given its call code. The reason is kept with the decision, and an institution must give one.
    Approve { id: String, code: String, reason: Option<String> } -> Approved;
    Decline { id: String, reason: Option<String> } -> ();
    /// Warns the holder and the other guardians against a request.
    Warn { id: String, reason: Option<String> } -> WarningDraft;
    /// Gives the same message as [`Warn`], and warns nobody.
    GetWarning { id: String } -> WarningDraft;
    /// Records the guardian's word that they have sent their warning by hand.
    NoteWarningSent { id: String } -> ();
    /// Gives this guardian's decisions, oldest first.
    GetDecisions {} -> Vec<DecisionView>;
}

views! {
    /// A guardian's acceptance of an invitation.
    Accepted {
        /// The address that will go on the list.
        guardian: String,
        /// The acceptance, for the holder.
        link: String,
        /// The code that the guardian reads out when the holder calls. It must never be sent. It is empty if
        /// the invitation came over an earlier pairing, and so needs no call.
        pairing_code: String,
    }
    /// A guardian's approval of a request.
    Approved {
        /// The approval, for the requester.
        link: String,
        /// The address that approved.
        guardian: String,
        /// The signature in hex or, on a zero-knowledge list, the proof.
        signature: String,
    }

    /// What a guardian reads before approving.
    RequestReview {
        id: String,
        account: AccountRef,
        holder_name: Option<String>,
        contacts: Vec<String>,
        question: Option<String>,
        new_owners: Vec<String>,
        new_threshold: u64,
        /// The commitment that it makes the identity anchor, if it rotates that.
        new_commitment: Option<String>,
        /// The change of owners. Its warnings are among the review's.
        owners: crate::Succession,
        /// What approving does, in plain words.
        consequence: String,
        warnings: Vec<Notice>,
        /// The address that would approve.
        guardian: String,
        /// The recovery contract's address.
        module: String,
        nonce: u64,
        digest: String,
        /// This guardian is an institution, so approving needs a reason.
        needs_reason: bool,
        /// Each is among the warnings too. With any, approving takes [`OverrideObjections`] first.
        objections: Vec<Objection>,
        /// Present if another heir asks this one to approve a claim.
        claim: Option<crate::ClaimFacts>,
    }

    /// A warning or a "not me", about this request or one of the last 30 days for the same account.
    Objection {
        id: String,
        /// Who objects: "holder", "you" or "guardian".
        by: String,
        /// Another guardian's name, as they gave it.
        name: Option<String>,
        /// The request that it was made against: "this_request", or another for the "same_key" or for an "other_key".
        about: String,
        /// When this device first had it, by the chain's clock.
        heard_at: u64,
        message: String,
    }

    /// A guardian's answer to one request.
    DecisionView {
        /// When it was given, by this device's clock.
        time: u64,
        /// "approved", "declined" or "warned".
        decision: String,
        /// The reason that the guardian gave.
        reason: Option<String>,
        /// The request's id.
        request: String,
        account: AccountRef,
        new_owners: Vec<String>,
        /// It is an approval that can never count again, as of the last look at the account.
        is_void: bool,
    }

    /// A guardian's warning, for sending by hand.
    WarningDraft {
        link: String,
        /// A text that is ready to send, with the link in it.
        message: String,
        /// The saved ways to reach the holder.
        contacts: Vec<Contact>,
    }

    /// One way to reach the holder.
    Contact {
        /// The contact as the guardian wrote it.
        text: String,
        /// A `mailto:` or `sms:` address holding the message, if the text has an email address or a number.
        compose: Option<String>,
    }
}
