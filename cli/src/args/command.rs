//! The commands, in the order that the help lists them.

use std::path::PathBuf;

use clap::Subcommand;

use super::*;

#[derive(clap::Args)]
pub struct Notes {
    /// A way to reach the holder. Give two, one of which does not ring on their phone
    #[arg(long = "contact", value_name = "TEXT", num_args = 1..)]
    pub contacts: Vec<String>,
    /// A private question that only the holder can answer
    #[arg(long, value_name = "TEXT")]
    pub question: Option<String>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run a practice network on this machine until stopped
    Practice {
        /// 0 takes any free port
        #[arg(long, global = true, default_value_t = 8545)]
        port: u16,
        #[command(subcommand)]
        action: Option<Practice>,
    },
    /// Make this device's key, in the keychain or, with KEYKIN_PASSPHRASE_FILE, in an encrypted file
    Init {
        /// Your name, as the people you invite or guard know it
        #[arg(long)]
        name: String,
        /// Read your twelve words from standard input instead of making a key. They replace a key that nothing depends on
        #[arg(long)]
        restore: bool,
        /// The key is for one visit, beside a wallet. It never owns or guards an account
        #[arg(long)]
        temporary: bool,
    },
    /// Look for the people whom this key guards and the accounts that it made, as after a restore
    Find {
        /// Also ask the default relays, and every shipped network's public providers. They see your IP address
        #[arg(long)]
        everywhere: bool,
        /// More relays to ask
        #[arg(long = "relay", value_name = "URL", num_args = 1..)]
        relays: Vec<String>,
    },
    /// Show your twelve words
    Phrase {
        /// Check your written copy, read from standard input, instead of showing it
        #[arg(long)]
        check: bool,
    },
    /// Export this device's owner key
    #[command(subcommand)]
    Key(Key),
    /// Remove the key and all data from this device. With no backup, it refuses while the key is needed
    Erase,
    /// Guard approving and showing your twelve words with a passphrase
    #[command(subcommand)]
    Lock(Lock),
    /// Rebuild damaged data from what can still be read. It changes no key
    Repair {
        /// Your name, needed only if it was lost
        #[arg(long, default_value = "", hide_default_value = true)]
        name: String,
    },
    /// Check the keychain, providers, relays, notifications, clock and proxy
    Doctor {
        /// Also save versions, findings and recent failures, for a bug report. It holds no key, name or address
        #[arg(long, value_name = "FILE")]
        report: Option<PathBuf>,
    },
    /// Print a script that completes commands in your shell
    Completions { shell: clap_complete::Shell },
    /// Write the man pages into a folder
    Man { folder: PathBuf },
    /// Add or list networks
    #[command(subcommand)]
    Network(Network),
    /// List, add or remove a network's providers
    Provider {
        /// Needed if you have several
        #[arg(long, global = true, value_name = "NAME")]
        network: Option<String>,
        #[command(subcommand)]
        action: Provider,
    },
    /// Show, set or clear the proxy, such as Tor, through which Keykin connects
    #[command(subcommand)]
    Proxy(super::Proxy),
    /// Keykin in a browser, for guardians who install nothing
    #[command(subcommand)]
    Web(super::Web),
    /// Let changes go to other owners through the Safe Transaction Service, which Safe{Wallet} reads
    SafeService {
        /// Needed if you have several
        #[arg(long, global = true, value_name = "NAME")]
        network: Option<String>,
        #[command(subcommand)]
        action: SafeService,
    },
    /// Check an address and show its clean form
    Address {
        text: String,
        #[arg(long, value_name = "NAME")]
        network: Option<String>,
    },
    /// Open a link, a .keykin file, or a PNG or JPEG of a QR code. This only shows it
    Open {
        #[arg(value_name = "LINK|FILE|-", allow_hyphen_values = true)]
        source: String,
    },
    /// Show an account's owners, guardians, heirs and warnings
    Status(Account),
    /// Make a link that names an account, with its hidden list if it has one, for a holder who lost everything
    Card {
        #[command(flatten)]
        account: Account,
        /// Also save it as a card to print
        #[arg(long, value_name = "FILE")]
        pdf: Option<PathBuf>,
        /// Guardian: name every account that you guard for this account's holder. Send it only to them
        #[arg(long, conflicts_with = "pdf")]
        all: bool,
    },
    /// Show what has happened to an account, or verify someone's export of that
    History(History),
    /// Holder: show whether a recovery would work today, and what to fix
    Health(Health),
    /// Enrol, show or verify an account's identity anchor
    #[command(subcommand)]
    Identity(super::Identity),
    /// Rehearse a recovery with the real guardians
    #[command(subcommand)]
    Drill(Drill),
    /// Guardian or heir: confirm that you still have your key
    CheckIn {
        #[command(flatten)]
        answerer: Answerer,
        /// Whether you still have your twelve words, or another backup of your key
        #[arg(long, value_name = "yes|no", required = true, action = clap::ArgAction::Set, value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
        has_backup: bool,
    },
    /// Fetch mail, then list requests, acceptances and warnings
    Inbox,
    /// Watch accounts until stopped, and raise alarms
    Watch(Watch),
    /// Stop one alarm from repeating, or all of an account's present ones
    Acknowledge(super::Acknowledgement),

    /// Holder: create, add, name, list or remove accounts
    #[command(subcommand)]
    Account(AccountAction),
    /// Holder: list your people, and the accounts that each guards
    People,
    /// Holder: link a second device, so that both raise alarms
    #[command(subcommand)]
    Device(super::Device),
    /// Holder: invite someone new, or people who guard another of your accounts
    #[command(group = clap::ArgGroup::new("whom").required(true))]
    Invite {
        #[command(flatten)]
        account: Account,
        /// A new guardian's or heir's name
        #[arg(long, group = "whom")]
        name: Option<String>,
        /// The name or id of one of your people. Once they accept, they are confirmed with no call
        #[arg(long, value_name = "NAME", group = "whom", conflicts_with = "respond_within")]
        person: Option<String>,
        /// As --person, for everyone who is on another account's list
        #[arg(long, group = "whom", conflicts_with = "respond_within")]
        same_people: bool,
        /// How soon an institution agrees to answer any request, such as 24h
        #[arg(long, value_name = "LENGTH")]
        respond_within: Option<String>,
        /// Invite them as an heir, who can claim the account after a long wait
        #[arg(long, conflicts_with_all = ["person", "same_people", "respond_within"])]
        heir: bool,
    },
    /// Holder: confirm guardians and set the list
    #[command(subcommand)]
    Guardians(Guardians),
    /// Name heirs, leave them a letter, or read one that you were left
    #[command(subcommand)]
    Heirs(Heirs),
    /// Holder: set a little money aside, so that a recovery pays for itself
    #[command(subcommand)]
    Reserve(Reserve),
    /// Holder: stop any recovery or claim, and void every approval given so far
    Cancel {
        #[command(flatten)]
        account: Account,
        #[command(flatten)]
        via: Via,
    },
    /// Owner: sign a change that you opened, and send it if that was the last signature needed
    Cosign {
        id: String,
        /// Leave the sending to someone else
        #[arg(long)]
        no_send: bool,
        #[command(flatten)]
        by: OwnerSigner,
    },
    /// Anyone: pay for a signed change or a recovery that you opened
    Send {
        id: String,
        #[command(flatten)]
        via: Via,
    },

    /// Holder: tell your guardians that the requests so far are not yours. It has no fee, and stops nothing
    NotMe(Account),
    /// Holder: get alarms on a phone through ntfy, from your guardians' apps too. It sends a test alarm
    Push {
        /// [default: https://ntfy.sh]
        #[arg(long, value_name = "URL")]
        server: Option<String>,
        #[arg(long, conflicts_with = "server")]
        off: bool,
    },

    /// Print your notes on the accounts that you hold and guard, sealed under your twelve words. `open` restores it
    Backup,
    /// Guardian or heir: accept an invitation that you opened
    Accept {
        id: String,
        #[command(flatten)]
        notes: Notes,
        #[command(flatten)]
        key: OutsideKey,
    },
    /// Guardian or heir: take requests here for a wallet or a signer that is on an account's list
    Guard {
        #[command(flatten)]
        account: Account,
        #[command(flatten)]
        key: OutsideKey,
    },
    /// Guardian: change how you reach the holder
    Contacts {
        #[command(flatten)]
        account: Account,
        #[command(flatten)]
        notes: Notes,
    },
    /// Guardian: approve a request, for one account or several, after calling the holder
    Approve {
        id: String,
        /// The 16 digits that the holder reads out
        #[arg(long, value_name = "DIGITS", num_args = 1..=4)]
        code: Vec<String>,
        /// Why, for the log
        #[arg(long, value_name = "TEXT")]
        reason: Option<String>,
        /// Approve although someone warned, or said "not me", about this account. --yes does not stand in for it
        #[arg(long)]
        despite_warnings: bool,
        #[command(flatten)]
        by: Signer,
    },
    /// Guardian: set a request aside
    Decline {
        id: String,
        /// Why, for the log
        #[arg(long, value_name = "TEXT")]
        reason: Option<String>,
    },
    /// Guardian: warn the holder about a request
    Warn {
        id: String,
        /// Why, for the log
        #[arg(long, value_name = "TEXT")]
        reason: Option<String>,
    },
    /// Guardian: show the log of what you approved, declined and warned of
    Decisions,
    /// Guardian: ask the holder to take you off the list
    Resign {
        #[command(flatten)]
        account: Account,
        /// Step down from every account that you guard for the same person
        #[arg(long)]
        all: bool,
    },
    /// Run a guardian that approves for a code sent by email or SMS, until stopped
    Attest(Attest),

    /// New device: get an account back
    #[command(subcommand)]
    Recover(Recover),
    /// Heir: make a claim, which adds an owner after the wait. `recover submit` then starts it
    Claim {
        #[command(flatten)]
        account: Account,
        /// The wallet that receives the account [default: this device's key, or the wallet that answers --wallet]
        #[arg(long, value_name = "ADDRESS")]
        new_owner: Option<String>,
        #[command(flatten)]
        proof: Signer,
    },
    /// Send this device's leftover fee money to your wallet
    Sweep {
        #[arg(long, value_name = "ADDRESS")]
        to: String,
        /// Needed if you have several
        #[arg(long, value_name = "NAME")]
        network: Option<String>,
    },
}
