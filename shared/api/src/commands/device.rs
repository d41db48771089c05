use crate::{AccountRef, NetworkView, Overview, Secret, StandingAlarm};

/// A larger file is refused, so a front end need read only one byte more.
pub const MAX_FILE_BYTES: usize = 1 << 20;

commands! {
    /// Makes this installation's key or, given a phrase, restores it.
    ///
    /// A phrase replaces a different key only if nothing depends on that one. The engine is then spent, as after
    /// [`crate::Erase`]: make a new one.
    Init {
        name: String,
        phrase: Option<Secret>,
        /// Chooses an encrypted file over the keychain.
        passphrase: Option<Secret>,
    } -> Initialised;
    /// Looks for the people whom this key guards and the accounts that it made, and takes in what it finds.
    FindForKey {
        /// Besides the user's own networks, ask the default relays and every shipped network's public providers.
        everywhere: bool,
        /// More relays to ask.
        relays: Vec<String>,
    } -> Findings;
    Unlock { passphrase: Secret } -> ();
    /// Rebuilds a damaged database from what can still be read. It changes no key.
    Repair {
        /// The user's, needed only if it was lost.
        name: String,
    } -> Repaired;
    ShowPhrase {} -> Phrase;
    /// Which words of the phrase [`CheckBackup`] should be asked for, counted from 1.
    BackupQuestions {} -> Vec<usize>;
    CheckBackup { answers: Vec<(usize, Secret)> } -> ();
    /// Checks a whole written copy.
    CheckPhrase { phrase: Secret } -> ();

    AddNetwork {
        name: String,
        /// Left empty, for a network that Keykin ships, they are its public providers.
        rpc: Vec<String>,
        /// Left empty, they stay as they are, or else are the default ones.
        relays: Vec<String>,
        /// Turns mail off for this network.
        no_relays: bool,
    } -> NetworkView;
    /// With none, mail is off and messages travel only as links. The relays are kept: see [`NetworkView::idle_relays`].
    SetRelays { network: String, relays: Vec<String> } -> NetworkView;
    /// Through the relays that mail last went through, or else the default ones.
    TurnMailOn { network: String } -> NetworkView;
    /// Keeps records and backups off the default relays. They are then found only by a device that has one of yours.
    SetOwnRelaysOnly { network: String, on: bool } -> NetworkView;
    ParseAddress { text: String, network: Option<String> } -> ParsedAddress;

    /// Asks the providers of every network, the shipped ones too, whether this account is there.
    FindAccount { text: String } -> Vec<Sighting>;

    GetOverview {
        /// Read the chains first. Without it, the answer is immediate and marked as not checked.
        check: bool,
    } -> Overview;
    /// Checks a message and files it. Nothing is signed or sent.
    Open { text: String } -> Opened;
    /// A link or a backup as text, or an image of its QR code, which may be as large as [`crate::MAX_IMAGE_BYTES`].
    OpenFile { bytes: Vec<u8> } -> Opened;
    /// Whom this device guards and how to reach them, as the text of a file that only its phrase opens.
    GetBackup {} -> String;

    /// Sends whatever is due. A relay that cannot be reached is no error: the mail waits.
    SendMail {} -> MailReport;
    /// Fetches and files new mail, then sends.
    FetchMail {} -> MailReport;

    /// Makes a private ntfy topic for this device's alarms, or with `on` false forgets it.
    SetPush { on: bool, server: Option<String> } -> Option<String>;
    SendTestPush {} -> ();
    /// Stops all of the account's present alarms from repeating. A new danger is a new alarm.
    Acknowledge { target: crate::Target } -> ();
    /// As [`Acknowledge`], and gives the alarms that it covered.
    AcknowledgeAll { target: crate::Target } -> Vec<StandingAlarm>;
    /// Stops one alarm from repeating, and no other.
    AcknowledgeAlarm { target: crate::Target, id: String } -> StandingAlarm;
}

#[derive(Debug, serde::Serialize, serde::Deserialize)]
pub struct Phrase {
    pub phrase: Secret,
}

views! {
    MailReport {
        /// Letters and pushes that no server has taken yet.
        waiting: u64,
        /// Why mail may be missing.
        could_not_check: Option<String>,
    }
    Initialised {
        owner: String,
        /// The unused key that a phrase replaced.
        replaced: Option<String>,
    }
    /// All that this device now has for its key.
    Findings {
        /// Each holder's name, or else their account's address.
        guarded: Vec<String>,
        held: Vec<AccountRef>,
        /// The networks that were looked on.
        networks: Vec<String>,
        /// Why something may have been missed.
        could_not_check: Vec<String>,
    }
    Repaired {
        summary: String,
        /// Where the old file was kept. `None` if nothing was damaged.
        damaged_file: Option<String>,
    }
    ParsedAddress { address: String, chain_id: Option<u64>, explorer: Option<String>, safe_wallet: Option<String> }
    Sighting {
        account: AccountRef,
        found: bool,
        /// Why this network could not be checked. `found` then means nothing.
        could_not_check: Option<String>,
    }
    Opened {
        kind: MessageKind,
        id: String,
        account: AccountRef,
        summary: String,
        next: Next,
        /// A link that its sender waits for, in case mail does not bring it.
        reply: Option<String>,
    }
}

choices! {
    #[non_exhaustive]
    MessageKind {
        Invitation, Acceptance, Request, Approval, Warning, Resignation, #[default] Card, NotMe, Backup, Handover,
        ListKept, Order, Errand,
        CheckIn,
        Drill,
        Answer,
        Reserve,
    }

    /// What an opened message leads to on this device.
    #[non_exhaustive]
    Next {
        Accept,
        Confirm,
        Review,
        Recovery,
        #[default]
        Account,
        StartRecovery,
        Home,
        Guarded,
        Handover,
        Order,
        Errand,
        Health,
        Drill,
        CheckIn,
        AnswerDrill,
    }
}
