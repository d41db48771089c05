use crate::{Accepted, AccountRef, Check, Stage};

views! {
    InvitationView {
        id: String,
        account: AccountRef,
        /// As the sender wrote it.
        holder_name: String,
    }

    GuardedView {
        account: AccountRef,
        check: Check,
        /// `None` on a device restored from its phrase.
        holder_name: Option<String>,
        contacts: Vec<String>,
        question: Option<String>,
        on_list: bool,
        acceptance: Option<Accepted>,
        resignation_link: Option<String>,
    }

    /// A request to a guardian. It never holds the call code.
    RequestView {
        id: String,
        account: AccountRef,
        check: Check,
        holder_name: Option<String>,
        new_owners: Vec<String>,
        stage: Stage,
        /// Present once this guardian has approved.
        approval_link: Option<String>,
        declined: bool,
        warned: bool,
        /// Other guardians who warned against it.
        warned_by: Vec<String>,
    }
}
