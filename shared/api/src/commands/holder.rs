use crate::{AccountRef, AccountStatus, Link, Notice, Person, Sent, Target};

commands! {
    CreateAccount { network: Option<String> } -> AccountAdded;
    AddAccount { target: Target } -> AccountAdded;
    /// Forgets an account that is held, guarded or being recovered here. Nothing changes on chain.
    RemoveAccount { target: Target } -> ();
    GetStatus { target: Target } -> AccountStatus;
    GetCard { target: Target } -> Link;

    Invite { target: Target, name: String } -> Link;
    ConfirmGuardian { id: String, code: String } -> GuardianAdded;
    /// Names a guardian who does not use Keykin, or renames any guardian.
    NameGuardian { target: Target, name: String, address: String } -> GuardianAdded;

    GetChoices { target: Target } -> Choices;
    ReviewGuardians { choice: GuardianChoice } -> Review;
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
    GuardianAdded { guardian: String, name: String }

    Choices {
        /// The windows that this network offers, in seconds.
        windows: Vec<u64>,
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
        privacy: Option<String>,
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
    }
}
