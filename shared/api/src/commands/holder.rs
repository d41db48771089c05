use crate::{AccountRef, AccountStatus, Link, Notice, Person, Sent, Target};

commands! {
    CreateAccount { network: Option<String> } -> AccountAdded;
    AddAccount { target: Target } -> AccountAdded;
    /// Forgets an account that is held, guarded or being recovered here. Nothing changes on chain.
    RemoveAccount { target: Target } -> ();
    GetStatus { target: Target } -> AccountStatus;
    /// Gives the account card: a link that names the account, its network and any hidden list.
    GetCard { target: Target } -> Link;
    /// Remembers that this card was saved, so that it can be named once it no longer works.
    NoteCardSaved { link: String } -> ();

    Invite {
        target: Target,
        name: String,
        /// How soon an institution agrees to answer any request, such as "24h".
        respond_within: Option<String>,
    } -> Link;
    /// Has an email or SMS service send a code to `contact` or, given that code, adds the service as someone who can be
    /// put on the list.
    RegisterContact { target: Target, service: String, contact: String, code: Option<String> } -> Option<GuardianAdded>;
    /// Confirms an acceptance by its pairing code. If several people answered the invitation, the code chooses among
    /// them.
    ConfirmGuardian { id: String, code: String } -> GuardianAdded;
    /// Withdraws an invitation, named by its [`crate::Invited::id`] or by whom it is for. No reply to it can be
    /// confirmed afterwards.
    WithdrawInvitation { target: Target, invitation: String } -> ();
    /// Forgets a person who is not on the list, by name or address.
    RemovePerson { target: Target, person: String } -> ();
    /// Names a guardian who does not use Keykin, or renames any guardian.
    NameGuardian { target: Target, name: String, address: String } -> GuardianAdded;

    GetChoices { target: Target } -> Choices;
    ReviewGuardians { choice: GuardianChoice } -> Review;
    /// Gives a hidden list to its guardians ahead of the switch, and says who has it so far.
    HandOverList { choice: GuardianChoice } -> HandoverView;
    /// Sets the list on chain. It is refused unless it would send exactly what the review with this id showed.
    SetGuardians { choice: GuardianChoice, review: String } -> Sent;
    /// Turns recovery by guardians off. Any heirs stay: see [`crate::TurnHeirsOff`].
    TurnOff { target: Target } -> Sent;
    /// Makes a stop: cancels what is pending, and voids every approval given so far.
    Cancel { target: Target } -> Sent;
    /// Tells the guardians that the requests heard of so far are not the holder's. It has no fee, and stops nothing.
    NotMe { target: Target } -> Link;
}

views! {
    AccountAdded { account: AccountRef }
    /// Someone who can now be put on the list.
    GuardianAdded {
        /// Their address.
        guardian: String,
        name: String,
        /// A sentence for the holder, if someone else answered the same invitation.
        warning: Option<String>,
        /// The origins of the sites at which their key has been used in a browser.
        origins: Vec<String>,
        /// What the hosts of those sites could do, in plain words. `None` if there are none.
        origin_caution: Option<String>,
        /// Which list they were invited to.
        tier: crate::Tier,
    }

    /// What a new guardian list can be on this account's network.
    Choices {
        /// The windows that this network offers, in seconds.
        windows: Vec<u64>,
        /// The windows of the module's release 0.2.0.
        later_windows: Vec<u64>,
        /// The network also has the contracts that any other window, and a hidden list, need.
        any_window: bool,
        recommended_window: u64,
        /// The threshold to recommend, indexed by the number of guardians.
        recommended_thresholds: Vec<u64>,
        /// The heirs' wait to recommend, in seconds. Heirs need `any_window`.
        recommended_wait: u64,
    }

    /// The guardian list that a holder wants.
    GuardianChoice {
        target: Target,
        /// Their addresses. A command also takes the names that they have on this account.
        guardians: Vec<String>,
        threshold: u64,
        /// The window, such as "3d". Left out, it stays as it is.
        window: Option<String>,
        /// The address of the recovery module, for a holder who wants a particular one.
        module: Option<String>,
        /// "public", "hidden" or "zk". Left out, it stays as it is.
        privacy: Option<String>,
        /// "module-0.1.0", "module-0.2.0" or "hub". Left out, the window and the privacy decide.
        scheme: Option<String>,
        /// Switch to a hidden list before enough guardians have confirmed that they have it.
        without_waiting: bool,
        /// With "heirs", `guardians` are the heirs and `window` is their wait, which is 180 days unless it is given or
        /// was set before. `privacy` is then "public" or "hidden", and `module` and `scheme` must be left out.
        tier: crate::Tier,
    }

    /// What a holder reads before setting a guardian list.
    Review {
        /// Names exactly this change, for [`SetGuardians`].
        id: String,
        guardians: Vec<Person>,
        removed: Vec<Person>,
        threshold: u64,
        window_seconds: u64,
        /// Who could then take the account, in one blunt sentence.
        consequence: String,
        warnings: Vec<Notice>,
        /// The recovery contract's address.
        module: String,
        /// The account's calls, as address and calldata.
        calls: Vec<(String, String)>,
        hidden: bool,
        /// The guardians approve by zero-knowledge proofs, and are never named on chain.
        zk: bool,
        /// Too few guardians have this hidden list yet: see [`HandOverList`].
        needs_handover: bool,
        /// With "heirs", `guardians` and `removed` are heirs, and the window is their wait.
        tier: crate::Tier,
    }

    /// A hidden list on its way to its guardians, before it goes on chain.
    HandoverView {
        link: String,
        guardians: Vec<Person>,
        /// The addresses of those who have confirmed that they have the list.
        confirmed: Vec<String>,
        /// How many must have it, which is the list's threshold.
        needed: u64,
        /// The choice that puts this list on chain.
        choice: GuardianChoice,
    }
}

impl HandoverView {
    /// Enough guardians have the list for the switch.
    pub fn is_kept(&self) -> bool {
        self.confirmed.len() as u64 >= self.needed
    }
}
