use crate::{AccountRef, AccountStatus, Link, Notice, Person, Sent, Target};

commands! {
    CreateAccount { network: Option<String> } -> AccountAdded;
    AddAccount { target: Target } -> AccountAdded;
    /// Forgets an account that is held, guarded or being recovered here. Nothing changes on chain.
    RemoveAccount { target: Target } -> ();
    GetStatus { target: Target } -> AccountStatus;
    GetCard { target: Target } -> Link;
    /// Remembers that this card was saved, so that it can be named once it no longer works.
    NoteCardSaved { link: String } -> ();

    Invite {
        target: Target,
        name: String,
        /// Such as "24h": how soon an institution agrees to answer any request.
        respond_within: Option<String>,
    } -> Link;
    /// Has an email or SMS service send a code to `contact` or, given that code, makes the service a guardian to be.
    RegisterContact { target: Target, service: String, contact: String, code: Option<String> } -> Option<GuardianAdded>;
    /// If several people answered the acceptance's invitation, the code chooses among them.
    ConfirmGuardian { id: String, code: String } -> GuardianAdded;
    /// No reply to it can be confirmed afterwards. It is named by its [`crate::Invited::id`] or by whom it is for.
    WithdrawInvitation { target: Target, invitation: String } -> ();
    /// Forgets a person who is not on the list, by name or address.
    RemovePerson { target: Target, person: String } -> ();
    /// Names a guardian who does not use Keykin, or renames any guardian.
    NameGuardian { target: Target, name: String, address: String } -> GuardianAdded;

    GetChoices { target: Target } -> Choices;
    ReviewGuardians { choice: GuardianChoice } -> Review;
    /// Gives a hidden list to its guardians ahead of the switch, and says who has it so far.
    HandOverList { choice: GuardianChoice } -> HandoverView;
    /// Refused unless it would send exactly what the review with this id showed.
    SetGuardians { choice: GuardianChoice, review: String } -> Sent;
    TurnOff { target: Target } -> Sent;
    /// The full stop: cancels what is pending and voids every approval given so far.
    Cancel { target: Target } -> Sent;
    /// Tells the guardians that the requests heard of so far are not the holder's. It has no fee, and stops nothing.
    NotMe { target: Target } -> Link;
}

views! {
    AccountAdded { account: AccountRef }
    GuardianAdded {
        guardian: String,
        name: String,
        /// Says so if someone else answered the same invitation.
        warning: Option<String>,
    }

    Choices {
        /// The windows that this network offers, in seconds.
        windows: Vec<u64>,
        /// Those of the module's release 0.2.0.
        later_windows: Vec<u64>,
        /// Whether this network also has what any other window, and a hidden list, need.
        any_window: bool,
        recommended_window: u64,
        /// Indexed by the number of guardians.
        recommended_thresholds: Vec<u64>,
    }

    GuardianChoice {
        target: Target,
        guardians: Vec<String>,
        threshold: u64,
        /// Such as "3d". Left out, it stays as it is.
        window: Option<String>,
        module: Option<String>,
        /// "public", "hidden" or "zk". Left out, it stays as it is.
        privacy: Option<String>,
        /// "module-0.1.0", "module-0.2.0" or "hub". Left out, the window and the privacy decide.
        scheme: Option<String>,
        /// Switch to a hidden list before enough guardians have confirmed that they have it.
        without_waiting: bool,
    }

    Review {
        id: String,
        guardians: Vec<Person>,
        removed: Vec<Person>,
        threshold: u64,
        window_seconds: u64,
        /// Who could then take the account, in one blunt sentence.
        consequence: String,
        warnings: Vec<Notice>,
        module: String,
        /// The account's calls, as address and calldata.
        calls: Vec<(String, String)>,
        hidden: bool,
        /// Its guardians approve by proofs, and are never named on chain.
        zk: bool,
        /// Too few guardians have this hidden list yet: see [`HandOverList`].
        needs_handover: bool,
    }

    HandoverView {
        link: String,
        guardians: Vec<Person>,
        /// The addresses of those who have confirmed that they have the list.
        confirmed: Vec<String>,
        needed: u64,
        /// What makes the switch.
        choice: GuardianChoice,
    }
}

impl HandoverView {
    /// Enough guardians have the list for the switch.
    pub fn is_kept(&self) -> bool {
        self.confirmed.len() as u64 >= self.needed
    }
}
