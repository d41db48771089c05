use crate::{Delivery, GuardianChoice, Link, Person, Target};

commands! {
    /// Whatever is left out stays as it is.
    SetCare {
        target: Target,
        /// How far apart check-ins are, such as "30d".
        check_in_every: Option<String>,
        /// The holder's word that something else, such as a server, watches the account and raises alarms.
        watched_elsewhere: Option<bool>,
        /// The holder's word that the list on chain is the one that they want.
        accept_list: bool,
    } -> ();
    /// Guardians with the same household can act as one. Here and below, a guardian is a name or an address.
    SetHousehold { target: Target, guardian: String, household: String } -> ();
    /// Asks a guardian to confirm now.
    Nudge { target: Target, guardian: String } -> Nudged;
    /// Gives the hidden list that is on chain to the guardians who have not confirmed that they have it.
    ShareList { target: Target } -> crate::HandoverView;
    /// The present list with one guardian swapped, ready for review.
    PlanReplacement { target: Target, leaving: String, coming: String } -> GuardianChoice;
    /// While one is running, it gives that one.
    StartDrill { target: Target } -> DrillView;
    EndDrill { target: Target } -> DrillView;
    /// Tries a whole recovery against the live account. Nothing is sent.
    SimulateRecovery { target: Target } -> Simulation;
    /// The recovery card, as a PDF.
    PrintCard { target: Target } -> Vec<u8>;
    /// Tells the engine what only the shell can see.
    NoteStartAtLogin { on: bool } -> ();
    /// A guardian answers a check-in or a drill. It approves nothing.
    GiveAnswer { target: Target, answer: Answering } -> Link;
}

#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Answering {
    CheckIn { has_backup: bool },
    Drill { code: String },
}

impl Default for Answering {
    fn default() -> Self {
        Self::CheckIn { has_backup: false }
    }
}

choices! {
    #[derive(Copy)]
    Outcome { WouldSucceed, WouldFail, #[default] CouldNotTell }
}

views! {
    /// Its warnings are among the account's.
    Health {
        sentence: String,
        confirmed: u64,
        needed: u64,
        guardians: Vec<GuardianHealth>,
        check_in_seconds: u64,
        watched_elsewhere: bool,
        /// The fee reserve at the last look, in a few words.
        reserve: String,
        /// The latest.
        drill: Option<DrillView>,
    }
    /// Times are by the chain's clock.
    GuardianHealth {
        #[serde(flatten)]
        person: Person,
        confirmed: bool,
        quiet: bool,
        confirmed_at: Option<u64>,
        device_answered_at: Option<u64>,
        has_backup: Option<bool>,
        /// Whether they confirmed that they have the hidden list. `None` if the chain shows the list.
        has_list: Option<bool>,
        household: Option<String>,
        uses_keykin: bool,
        /// The above, in a few words.
        summary: String,
    }
    Nudged {
        link: String,
        /// Ready to send, with the link in it.
        message: String,
    }
    DrillView {
        link: String,
        code: String,
        is_over: bool,
        answered: u64,
        needed: u64,
        /// How long it took until enough had answered.
        quorum_seconds: Option<u64>,
        guardians: Vec<DrillSeat>,
        sentence: String,
    }
    DrillSeat {
        #[serde(flatten)]
        person: Person,
        /// From the start until their answer reached this device.
        answered_seconds: Option<u64>,
    }
    Simulation { outcome: Outcome, message: String }
    /// A check-in or a drill, as a guardian sees it.
    Asked {
        /// For a drill: stands in for the new key.
        pretend_key: Option<String>,
        /// Present once it is answered.
        link: Option<String>,
        delivery: Delivery,
    }
}

impl DrillSeat {
    pub fn progress(&self) -> String {
        self.answered_seconds
            .map_or("No answer".into(), |seconds| format!("Answered in {}", crate::spoken_duration(seconds)))
    }
}
