use crate::{Accepted, AccountRef, Check, Delivery, Stage};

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
        acceptance_delivery: Delivery,
        resignation_link: Option<String>,
        resignation_delivery: Delivery,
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
        approval_delivery: Delivery,
        warning_delivery: Delivery,
        /// The holder's old device says that this is not their request.
        denied: bool,
        declined: bool,
        warned: bool,
        /// Other guardians who warned against it.
        warned_by: Vec<String>,
    }
}
