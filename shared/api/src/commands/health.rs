//! Health settings, check-ins and drills.

use crate::{Delivery, GuardianChoice, Link, Person, Target};

commands! {
    /// Changes an account's health settings. Whatever is left out stays as it is.
    SetCare {
        target: Target,
        /// How far apart check-ins are, such as "30d".
        check_in_every: Option<String>,
        /// The holder's word that something else, such as a server, watches the account and raises alarms.
        watched_elsewhere: Option<bool>,
        /// The holder's word that the list on chain is the one that they want.
        accept_list: bool,
        /// The same for the heirs.
        accept_heirs: bool,
    } -> ();
    /// Notes that a guardian shares a home or an employer with others, so that they could act as one. Here and below, a
    /// guardian is named by name or by address.
    SetHousehold { target: Target, guardian: String, household: String } -> ();
    /// Asks a guardian to confirm now.
    Nudge { target: Target, guardian: String } -> Nudged;
    /// Gives the hidden list that is on chain to the guardians who have not confirmed that they have it.
    ShareList { target: Target } -> crate::HandoverView;
    /// Gives the present list with one guardian swapped, ready for review.
    PlanReplacement { target: Target, leaving: String, coming: String } -> GuardianChoice;
    /// Starts a rehearsal of a recovery. While one is running, it gives that one.
    StartDrill { target: Target } -> DrillView;
    EndDrill { target: Target } -> DrillView;
    /// Tries a whole recovery against the live account. Nothing is sent.
    SimulateRecovery { target: Target } -> Simulation;
    /// Gives the account card as a PDF.
    PrintCard { target: Target } -> Vec<u8>;
    /// Tells the engine whether the app starts at login, which only the app's shell can see.
    NoteStartAtLogin { on: bool } -> ();
    /// A guardian answers a check-in or a drill. It approves nothing.
    GiveAnswer { target: Target, answer: Answering } -> Link;
}

/// A guardian's answer to a check-in or a drill.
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
    /// How a simulated recovery ended.
    #[derive(Copy)]
    Outcome { WouldSucceed, WouldFail, #[default] CouldNotTell }
}

views! {
    /// Whether the guardian list would work today. Its warnings are among the account's.
    Health {
        /// `confirmed` and `needed` in a sentence.
        sentence: String,
        /// How many guardians have confirmed in the last 365 days.
        confirmed: u64,
        /// The guardians' threshold.
        needed: u64,
        guardians: Vec<GuardianHealth>,
        /// How far apart check-ins are.
        check_in_seconds: u64,
        /// The holder says that something else, such as a server, watches the account.
        watched_elsewhere: bool,
        /// The fee reserve at the last look, in a few words.
        reserve: String,
        /// The latest drill, running or over.
        drill: Option<DrillView>,
    }
    /// What a holder's device knows of one guardian's check-ins. An answer is dated by its question, on the chain's
    /// clock.
    GuardianHealth {
        #[serde(flatten)]
        person: Person,
        /// They answered in person in the last 365 days, and have not stepped down.
        confirmed: bool,
        /// They have not confirmed for 274 days or, if they never have, for 30 days since they were listed.
        quiet: bool,
        /// When they last answered in person.
        confirmed_at: Option<u64>,
        /// When their device last answered. That does not count as confirming.
        device_answered_at: Option<u64>,
        /// Whether they said that their key has a backup. `None` if they have not said.
        has_backup: Option<bool>,
        /// Whether they confirmed that they have the hidden list. `None` if the chain shows the list.
        has_list: Option<bool>,
        /// The holder's label for guardians who share a home or an employer.
        household: Option<String>,
        /// The origins of the sites at which their key has been used in a browser.
        origins: Vec<String>,
        /// This device knows of a mailbox of theirs.
        uses_keykin: bool,
        /// Their standing, in a few words.
        summary: String,
    }
    /// A check-in for the holder to send by hand.
    Nudged {
        link: String,
        /// A text that is ready to send, with the link in it.
        message: String,
    }
    /// A rehearsal of a recovery, as the holder sees it.
    DrillView {
        /// The drill, for guardians whom mail does not reach.
        link: String,
        /// The code that the holder reads out when a guardian calls.
        code: String,
        is_over: bool,
        /// How many guardians have answered.
        answered: u64,
        /// The guardians' threshold.
        needed: u64,
        /// How long it took until enough had answered. `None` until they have.
        quorum_seconds: Option<u64>,
        guardians: Vec<DrillSeat>,
        /// The result so far, in words.
        sentence: String,
    }
    /// One guardian's part in a drill.
    DrillSeat {
        #[serde(flatten)]
        person: Person,
        /// The time from the start until their answer reached this device. `None` until it has.
        answered_seconds: Option<u64>,
    }
    /// The result of trying a whole recovery against the live account, with nothing sent.
    Simulation { outcome: Outcome, message: String }
    /// A check-in or a drill, as a guardian sees it.
    Asked {
        /// For a drill: what stands in for the new key.
        pretend_key: Option<String>,
        /// The answer's link, once the guardian has answered.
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
