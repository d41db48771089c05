use crate::{Accepted, AccountRef, Check, Delivery, Stage};

views! {
    /// An invitation to guard an account.
    InvitationView {
        id: String,
        account: AccountRef,
        /// The holder's name, as the sender wrote it.
        holder_name: String,
        /// Accepting agrees to answer any request this soon.
        response_seconds: Option<u64>,
        /// The address of the wallet or signer that will guard, if one is connected.
        outside_key: Option<String>,
        /// The [`GuardedView::person`] who sent it, if this device knows them. `holder_name` is then the saved name, and
        /// their contacts need not be given again.
        person: Option<String>,
        /// It came over that person's pairing, so accepting needs no call.
        is_by_pairing: bool,
        /// Which list it invites to.
        tier: crate::Tier,
    }

    /// An account that this device guards.
    GuardedView {
        account: AccountRef,
        check: Check,
        /// `None` on a device restored from its phrase.
        holder_name: Option<String>,
        /// The guardian's own notes on how to reach the holder.
        contacts: Vec<String>,
        /// A private question that the guardian saved, to tell the holder from an impostor.
        question: Option<String>,
        on_list: bool,
        /// How soon this guardian agreed to answer any request, if they are an institution.
        response_seconds: Option<u64>,
        /// The guardian's address, if its key is in a wallet or behind a signer.
        outside_key: Option<String>,
        acceptance: Option<Accepted>,
        acceptance_delivery: Delivery,
        resignation_link: Option<String>,
        resignation_delivery: Delivery,
        /// A link that tells the holder that this device has their hidden list. Present until that list is on chain.
        list_receipt: Option<String>,
        list_receipt_delivery: Delivery,
        /// Present if the latest check-in asks the guardian in person, and not only their device.
        check_in: Option<crate::Asked>,
        drill: Option<crate::Asked>,
        listing: Listing,
        /// A sentence about the account card that was saved here, if that no longer works.
        outdated_card: Option<String>,
        /// The same for all of one person's accounts. They share contacts, a question and a check-in.
        person: String,
        /// Present if this device is one of the account's heirs, or was invited as one.
        heir: Option<crate::HeirView>,
        /// This device is an heir, and no guardian. `listing` and `on_list` are always about the guardians' list.
        is_heir_only: bool,
    }

    /// A request to a guardian. It never holds the call code.
    RequestView {
        id: String,
        account: AccountRef,
        check: Check,
        holder_name: Option<String>,
        new_owners: Vec<String>,
        /// The change of owners. Empty once the request is over.
        owners: crate::Succession,
        stage: Stage,
        /// Present once this guardian has approved.
        approval_link: Option<String>,
        approval_delivery: Delivery,
        warning_delivery: Delivery,
        /// The holder's old device says that this is not their request.
        denied: bool,
        /// Present while this guardian owes an answer by an agreed time.
        due: Option<crate::Due>,
        declined: bool,
        warned: bool,
        /// The names of other guardians who warned against it.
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
        /// The same for one person's requests that came as a set, and so share a call code.
        group: Option<String>,
        /// Present if it comes from the heirs. Only another heir is asked to approve it.
        claim: Option<crate::ClaimFacts>,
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
        /// They are on the list.
        Listed,
        /// They stepped down, and are still on the list.
        SteppedDown,
        /// They were on the list, and have been taken off.
        Removed,
        /// Recovery is turned off on the account.
        RecoveryOff,
        /// The present list is hidden from this device.
        Unknown,
        /// They have not been seen on the list, and have no acceptance that waits.
        NotListed,
    }
}
