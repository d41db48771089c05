use crate::{AccountRef, Link, Notice, Target};

commands! {
    /// Contacts and a question that are left out stay as they were saved.
    Accept { id: String, contacts: Vec<String>, question: Option<String> } -> Accepted;
    DismissInvitation { id: String } -> ();
    EditContacts { target: Target, contacts: Vec<String>, question: Option<String> } -> ();
    Resign { target: Target } -> Link;

    /// Checks a request exactly as [`Approve`] does, short of the call code.
    ReviewRequest { id: String } -> RequestReview;
    /// The further step that approving takes after a warning or a "not me". It approves nothing.
    ///
    /// It names the [`Objection`]s that the guardian was shown, in place of any named before. While another bears on
    /// the request, approving fails with [`crate::ErrorCode::WarnedAgainst`].
    OverrideObjections { id: String, objections: Vec<String> } -> ();
    /// The reason is logged. An institution must give one.
    Approve { id: String, code: String, reason: Option<String> } -> Approved;
    Decline { id: String, reason: Option<String> } -> ();
    Warn { id: String, reason: Option<String> } -> WarningDraft;
    /// The message that [`Warn`] gives. Asking for it warns nobody.
    GetWarning { id: String } -> WarningDraft;
    /// The guardian's word that they have sent their warning by hand.
    NoteWarningSent { id: String } -> ();
    /// Oldest first.
    GetDecisions {} -> Vec<DecisionView>;
}

views! {
    Accepted { guardian: String, link: String, pairing_code: String }
    Approved { link: String, guardian: String, signature: String }

    RequestReview {
        id: String,
        account: AccountRef,
        holder_name: Option<String>,
        contacts: Vec<String>,
        question: Option<String>,
        new_owners: Vec<String>,
        new_threshold: u64,
        /// What it rotates the identity anchor to.
        new_commitment: Option<String>,
        /// Its warnings are among the review's.
        owners: crate::Succession,
        /// What approving does, in plain words.
        consequence: String,
        warnings: Vec<Notice>,
        guardian: String,
        module: String,
        nonce: u64,
        digest: String,
        needs_reason: bool,
        /// Each is among the warnings too. With any, approving takes [`OverrideObjections`] first.
        objections: Vec<Objection>,
    }

    /// A warning or a "not me", about this request or one of the last 30 days for the same account.
    Objection {
        id: String,
        /// "holder", "you" or "guardian".
        by: String,
        /// As another guardian gave it.
        name: Option<String>,
        /// "this_request", or another with the "same_key" or an "other_key".
        about: String,
        /// When this device first had it, by the chain's clock.
        heard_at: u64,
        message: String,
    }

    DecisionView {
        /// By the device's clock.
        time: u64,
        /// "approved", "declined" or "warned".
        decision: String,
        reason: Option<String>,
        request: String,
        account: AccountRef,
        new_owners: Vec<String>,
        /// It is an approval that can never count again, as of the last look at the account.
        is_void: bool,
    }

    WarningDraft {
        link: String,
        /// Ready to send, with the link in it.
        message: String,
        contacts: Vec<Contact>,
    }

    Contact {
        text: String,
        /// A `mailto:` or `sms:` address holding the message, if the text has an email address or a number.
        compose: Option<String>,
    }
}
