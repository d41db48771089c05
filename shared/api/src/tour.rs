//! The guided tour of the practice network. While it runs, the engine's commands go to the role being played.

use crate::Opened;

commands! {
    GetTour {} -> TourState;
    StartTour {} -> ();
    LeaveTour {} -> ();
    SwitchRole { role: String } -> ();
    /// Does the tour's current step on the user's behalf.
    PlayStep {} -> ();
    /// Moves the chain's clock to the end of the running window.
    SkipWait {} -> ();
    /// Gives the current role practice coins.
    GetCoins {} -> ();
    /// Has the holder's pretend wallet prove itself, and gives its address.
    UsePretendWallet { target: crate::Target } -> String;
    /// That wallet pays someone from the account, with no help from Keykin. Gives what happened, in words.
    SpendInPractice {} -> String;
    /// Carries a link to whom it is for, switches to that role and opens it.
    Deliver { link: String } -> Opened;
}

#[derive(Debug, Clone, Default, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum TourState {
    #[default]
    Off,
    Starting,
    On(TourView),
}

views! {
    TourView {
        /// The [`RoleView::id`] of the role being played.
        role: String,
        roles: Vec<RoleView>,
        step: StepView,
        calls: Vec<Call>,
        /// The practice account, which a real holder would have written down.
        account: Option<String>,
        can_skip_wait: bool,
        /// The role being played has a pretend wallet.
        has_wallet: bool,
    }

    RoleView { id: String, label: String }

    StepView {
        number: usize,
        total: usize,
        /// The role whose turn it is. `None` when the tour is over.
        role: Option<String>,
        text: String,
    }

    /// What the other end of a pretend phone call says about the request or acceptance with this id.
    Call { about: String, words: String, code: Option<String> }
}
