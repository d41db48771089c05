use crate::{Accepted, AccountRef, Check, Delivery, Stage};

views! {
    InvitationView {
        id: String,
        account: AccountRef,
        /// As the sender wrote it.
        holder_name: String,
        /// Accepting agrees to answer any request this soon.
        response_seconds: Option<u64>,
        /// The wallet or signer that will guard, if one is connected.
        outside_key: Option<String>,
    }

    GuardedView {
        account: AccountRef,
        check: Check,
        /// `None` on a device restored from its phrase.
        holder_name: Option<String>,
        contacts: Vec<String>,
        question: Option<String>,
        on_list: bool,
        response_seconds: Option<u64>,
        /// The guardian's address, if its key is in a wallet or behind a signer.
        outside_key: Option<String>,
        acceptance: Option<Accepted>,
        acceptance_delivery: Delivery,
        resignation_link: Option<String>,
        resignation_delivery: Delivery,
        /// Tells the holder that this device has their hidden list. Present until that list is on chain.
        list_receipt: Option<String>,
        list_receipt_delivery: Delivery,
        /// Present if the latest check-in asks for a person.
        check_in: Option<crate::Asked>,
        drill: Option<crate::Asked>,
        listing: Listing,
        /// Names the account card that was saved here, if it no longer works.
        outdated_card: Option<String>,
    }

    /// A request to a guardian. It never holds the call code.
    RequestView {
        id: String,
        account: AccountRef,
        check: Check,
        holder_name: Option<String>,
        new_owners: Vec<String>,
        /// Empty once the request is over.
        owners: crate::Succession,
        stage: Stage,
        /// Present once this guardian has approved.
        approval_link: Option<String>,
        approval_delivery: Delivery,
        warning_delivery: Delivery,
        /// The holder's old device says that this is not their request.
        denied: bool,
        /// While an agreed answer is owed.
        due: Option<crate::Due>,
        declined: bool,
        warned: bool,
        /// Other guardians who warned against it.
        warned_by: Vec<String>,
        /// The ids of the [`crate::Objection`]s that have come and bear on it, while it is open.
        objections: Vec<String>,
        ending: Option<crate::Ending>,
        /// It is live, and this guardian's warning has neither gone by mail nor been sent by hand.
        warning_unsent: bool,
        /// A warning or a "not me" has come that this guardian did not have when they approved.
        objected_since_approval: bool,
        /// This guardian approved, and then warned.
        warned_since_approval: bool,
    }
}

choices! {
    /// Where a guardian stands with the account's list.
    #[derive(Copy)]
    #[non_exhaustive]
    Listing {
        /// The account has never been read.
        #[default]
        Unread,
        /// They accepted, and have not been seen on the list since.
        Accepted,
        /// They keep a hidden list that is not on chain yet.
        KeepsList,
        Listed,
        /// They stepped down, and are still on the list.
        SteppedDown,
        Removed,
        RecoveryOff,
        /// The present list is hidden from this device.
        Unknown,
        NotListed,
    }
}
