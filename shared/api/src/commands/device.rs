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
        /// The key is for one visit, beside a wallet. It needs no name, and never owns or guards an account.
        temporary: bool,
    } -> Initialised;
    /// Looks for the people whom this key guards and the accounts that it made, and stores what it finds.
    FindForKey {
        /// Besides the user's own networks, ask the default relays and every shipped network's public providers.
        everywhere: bool,
        /// More relays to ask.
        relays: Vec<String>,
    } -> Findings;
    /// Opens a key that is kept in an encrypted file.
    Unlock { passphrase: Secret } -> ();
    /// Rebuilds a damaged database from what can still be read. It changes no key.
    Repair {
        /// The user's name, needed only if it was lost.
        name: String,
    } -> Repaired;
    ShowPhrase {} -> Phrase;
    /// Which words of the phrase [`CheckBackup`] should be asked for, counted from 1.
    BackupQuestions {} -> Vec<usize>;
    /// Checks some words of the written copy, each given with its place in the phrase.
    CheckBackup { answers: Vec<(usize, Secret)> } -> ();
    /// Checks a whole written copy.
    CheckPhrase { phrase: Secret } -> ();

    AddNetwork {
        name: String,
        /// The providers' addresses. Left empty, for a network that Keykin ships, they are its public providers.
        rpc: Vec<String>,
        /// Left empty, they stay as they are, or else are the default ones.
        relays: Vec<String>,
        /// Turns mail off for this network.
        no_relays: bool,
    } -> NetworkView;
    /// Replaces a network's relays. With none, mail is off and messages travel only as links, and the old ones are kept
    /// as [`NetworkView::idle_relays`].
    SetRelays { network: String, relays: Vec<String> } -> NetworkView;
    /// Turns mail on, through the relays that it last went through or else the default ones.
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
    /// Checks the message in a link, and stores it. Nothing is signed or sent.
    Open { text: String } -> Opened;
    /// Opens a link or a backup as text, or an image of its QR code of up to [`crate::MAX_IMAGE_BYTES`].
    OpenFile { bytes: Vec<u8> } -> Opened;
    /// Gives this device's notes on the accounts that it holds and guards, as the text of a file that only its phrase opens.
    GetBackup {} -> String;

    /// Sends what is in the outbox. A relay that cannot be reached is no error: the mail waits.
    SendMail {} -> MailReport;
    /// Fetches and stores new mail, then sends.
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

/// The secret from which all of this device's keys come.
#[derive(Debug, serde::Serialize, serde::Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Phrase {
    /// The twelve words, with spaces between them.
    #[cfg_attr(test, schemars(with = "String"))]
    pub phrase: Secret,
}

views! {
    MailReport {
        /// How many letters and pushes no server has taken yet.
        waiting: u64,
        /// How many letters, receipts and postings wait because relays take only a few a minute.
        held_back: u64,
        /// How many of those are letters, which `waiting` counts too.
        letters_held_back: u64,
        /// How many letters and guardians' records that are held back are not routine, and have never been sent.
        pressing_held_back: u64,
        /// Why mail may be missing.
        could_not_check: Option<String>,
    }
    /// The key that was made or restored.
    Initialised {
        /// The address of this device's key, which also pays fees.
        owner: String,
        /// The address of the unused key that the twelve words replaced, if they replaced one.
        replaced: Option<String>,
    }
    /// All that this device has for its key, after a search.
    Findings {
        /// For each account that it guards, the holder's name or else the account's address.
        guarded: Vec<String>,
        /// The accounts that it holds.
        held: Vec<AccountRef>,
        /// The names of the networks that were searched.
        networks: Vec<String>,
        /// Why something may have been missed.
        could_not_check: Vec<String>,
    }
    /// What a repair of the database did.
    Repaired {
        summary: String,
        /// Where the old file was kept. `None` if nothing was damaged.
        damaged_file: Option<String>,
    }
    /// An address in its clean form.
    ParsedAddress {
        address: String,
        /// The network that the text named. `None` if it named none.
        chain_id: Option<u64>,
        /// The address's page on a block explorer, if the network is known and Keykin ships it.
        explorer: Option<String>,
        /// Its page in Safe{Wallet}, on the same terms.
        safe_wallet: Option<String>,
    }
    /// Whether an account is on one network.
    Sighting {
        account: AccountRef,
        found: bool,
        /// Why this network could not be checked. `found` then means nothing.
        could_not_check: Option<String>,
    }
    /// A message that was checked and stored.
    Opened {
        kind: MessageKind,
        /// The id by which later commands name it.
        id: String,
        account: AccountRef,
        summary: String,
        next: Next,
        /// A link that its sender waits for, in case mail does not bring it.
        reply: Option<String>,
        /// Every account that it named, if it named several. `account` is the first.
        accounts: Vec<AccountRef>,
    }
}

choices! {
    /// What a link holds.
    #[non_exhaustive]
    MessageKind {
        /// A holder asks someone to be a guardian.
        Invitation,
        /// Someone accepts an invitation.
        Acceptance,
        /// A requester asks the guardians for the account.
        Request,
        /// A guardian approves a request.
        Approval,
        /// A guardian warns against a request.
        Warning,
        /// A guardian steps down.
        Resignation,
        /// An account card, which names the account, its network and any hidden list.
        #[default]
        Card,
        /// The holder says that requests are not theirs.
        NotMe,
        /// A guardian's or a holder's encrypted notes.
        Backup,
        /// A holder gives a hidden list to its guardians.
        Handover,
        /// A guardian confirms that they have a hidden list.
        ListKept,
        /// A change to the account, for owners to sign or for anyone to pay for.
        Order,
        /// A payment request: someone asks another to pay for a step of a recovery.
        Errand,
        /// A holder asks whether a guardian is still there.
        CheckIn,
        /// A holder rehearses a recovery.
        Drill,
        /// A guardian answers a check-in or a drill.
        Answer,
        /// A holder gives the fee reserve to the guardians.
        Reserve,
        /// A holder offers to link another of their devices. It names no account.
        DeviceOffer,
        /// A holder says that a linked device no longer speaks for them.
        DeviceRemoval,
        /// A holder's letter to an heir.
        Letter,
    }

    /// The screen that an opened message or an event leads to on this device.
    #[non_exhaustive]
    Next {
        /// An invitation to accept.
        Accept,
        /// An acceptance to confirm with its pairing code.
        Confirm,
        /// A request for this guardian to review.
        Review,
        /// A request that this device made.
        Recovery,
        /// An account that this device holds.
        #[default]
        Account,
        /// The start of a new request.
        StartRecovery,
        /// The first screen.
        Home,
        /// An account that this device guards.
        Guarded,
        /// Which guardians have a hidden list so far.
        Handover,
        /// An order to sign or send.
        Order,
        /// A payment request.
        Errand,
        /// The health of a guardian list.
        Health,
        /// The account's heirs, on its holder's device.
        Heirs,
        /// A drill that this device started.
        Drill,
        /// A check-in for this guardian to answer.
        CheckIn,
        /// A drill for this guardian to answer.
        AnswerDrill,
        /// Another device's offer, to confirm with its code.
        ConfirmDevice,
    }
}
