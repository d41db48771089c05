use crate::{Countdown, Delivery, GuardianHealth, HandoverView, Listing, Person};

views! {
    /// An account's heirs, as a device that manages the account knows them.
    HeirsStatus {
        /// Who could take the account and after how long, in one blunt sentence.
        consequence: String,
        /// How many have confirmed that they still have their key, in a sentence.
        sentence: String,
        wait_seconds: u64,
        /// How many heirs must approve a claim. It is 0 if the list is hidden from this device.
        threshold: u64,
        /// The list was set up so that the chain does not name the heirs.
        hidden: bool,
        /// Each heir's check-ins. Empty if the list is hidden from this device.
        heirs: Vec<GuardianHealth>,
        page: WillPage,
        /// The fee reserve's level, in a sentence.
        reserve: String,
        /// These two settings are the account's, and the same as in [`crate::Health`].
        check_in_seconds: u64,
        watched_elsewhere: bool,
    }

    /// What a holder needs in order to change an account's heirs.
    HeirsSetUp {
        /// The heirs on the list, then those who were invited as heirs, then other people who could be heirs. Here
        /// `on_list` is about the heirs' list.
        people: Vec<Person>,
        /// A hidden list of heirs that was handed over, and is not on chain yet.
        handover: Option<HandoverView>,
        /// The letters that were written on this device.
        letters: Vec<LetterView>,
    }

    /// A holder's letter to an heir.
    LetterView {
        /// The heir's address.
        heir: String,
        /// Empty if the letter was taken back.
        text: String,
        /// The sealed letter, to send by hand. Only that heir's key opens it.
        link: String,
        delivery: Delivery,
        /// When the heir can read it, in plain words.
        caution: String,
    }

    /// This device's place among an account's heirs.
    HeirView {
        /// As for a guardian, about the heirs' list.
        listing: Listing,
        /// How long a claim waits. It is 0 while this heir is not known to be on the list.
        wait_seconds: u64,
        /// How many heirs must approve a claim.
        threshold: u64,
        /// How many heirs there are.
        heirs: u64,
        /// A link that tells the holder that this device has their hidden list of heirs. Present until that list is on
        /// chain.
        list_receipt: Option<String>,
        list_receipt_delivery: Delivery,
        /// The latest letter from each of the holder's devices, the newest first.
        letters: Vec<ReceivedLetter>,
        /// The id of this device's own claim, while that is open or running.
        claim: Option<String>,
        /// Running claims that this device has no record of making, as after its storage was lost.
        other_claims: Vec<RunningClaim>,
    }

    /// A letter that an heir was left.
    ReceivedLetter {
        /// The writer's name, as they gave it.
        from: String,
        /// When it was written, by the writer's clock.
        written_at: u64,
        /// Plain text, with line breaks.
        text: String,
        /// It is given if a later letter from the account's only owner has replaced this one.
        caution: Option<String>,
    }

    /// A claim whose wait has begun.
    RunningClaim {
        /// The address that it makes an owner.
        new_owner: String,
        countdown: Countdown,
    }

    /// What sets an heir's claim apart from a recovery, in words for whoever reads it.
    ClaimFacts {
        /// The address that it makes an owner. `None` for anything else that heirs have queued, which is hostile.
        new_owner: Option<String>,
        /// A headline. For a holder it names the heir, as far as this device knows them.
        title: String,
        /// What it means, and what to do, for a screen that shows the key and the time by itself.
        lead: String,
        /// The same, with the key and the time.
        detail: String,
    }
}

choices! {
    /// Which of an account's two lists something is about.
    #[derive(Copy)]
    #[non_exhaustive]
    Tier {
        /// The guardians, who can give the account to a new key.
        #[default]
        Guardians,
        /// The heirs, who can add an owner after a longer wait.
        Heirs,
    }

    /// Whether the page to keep with a will was made on this device.
    #[derive(Copy)]
    #[non_exhaustive]
    WillPage {
        /// It was not made here.
        #[default]
        NotMade,
        /// It was made for the present heirs.
        Current,
        /// The heirs, their threshold or the wait have changed since.
        Outdated,
    }
}
