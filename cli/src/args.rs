//! The command line's grammar. Scripts depend on these names: add to them, and change none.

use std::path::PathBuf;

use clap::{Parser, Subcommand};
use keykin_api::Target;

/// Social recovery for smart accounts: guardians approve a new key, and the old key has a window in which to cancel.
#[derive(Parser)]
#[command(name = "keykin", version, after_help = "Exit status: 0 done, 1 refused, 2 wrong usage, 3 could not check.")]
pub struct Args {
    /// The folder that holds this installation's data [env: KEYKIN_HOME]
    #[arg(long, global = true, value_name = "DIR", help_heading = "Global options")]
    pub home: Option<PathBuf>,
    /// Answer yes to every prompt and warning. It never stands in for a code
    #[arg(long, short, global = true, help_heading = "Global options")]
    pub yes: bool,
    /// Print one JSON object
    #[arg(long, global = true, help_heading = "Global options")]
    pub json: bool,
    /// Also show the resulting link as a QR code
    #[arg(long, global = true, help_heading = "Global options")]
    pub qr: bool,
    /// Also save the resulting link as a .keykin file
    #[arg(long, global = true, value_name = "FILE", help_heading = "Global options")]
    pub save: Option<PathBuf>,
    #[command(subcommand)]
    pub command: Command,
}

#[derive(clap::Args)]
pub struct Account {
    /// The account's address, in any usual form
    account: String,
    /// Needed when the device has several networks and does not know the account yet
    #[arg(long, value_name = "NAME")]
    network: Option<String>,
}

impl From<Account> for Target {
    fn from(Account { account, network }: Account) -> Self {
        Self { account, network }
    }
}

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
        /// Read a recovery phrase from standard input instead of making one
        #[arg(long)]
        restore: bool,
    },
    /// Show the recovery phrase
    Phrase {
        /// Check your written copy, read from standard input, instead of showing it
        #[arg(long)]
        check: bool,
    },
    /// Add or list networks
    #[command(subcommand)]
    Network(Network),
    /// Check an address and show its clean form
    Address {
        text: String,
        #[arg(long, value_name = "NAME")]
        network: Option<String>,
    },
    /// Open a link or a .keykin file. This only shows it
    Open {
        #[arg(value_name = "LINK|FILE|-", allow_hyphen_values = true)]
        source: String,
    },
    /// Show an account's owners, guardians and warnings
    Status(Account),
    /// Make a link that names an account, for a holder who forgot it
    Card(Account),
    /// Fetch mail, then list requests, acceptances and warnings
    Inbox,
    /// Watch accounts until stopped, and raise alarms
    Watch(Watch),
    /// Stop an account's present alarms from repeating
    Acknowledge(Account),

    /// Holder: create, add, list or remove accounts
    #[command(subcommand)]
    Account(AccountAction),
    /// Holder: make an invitation for one guardian
    Invite {
        #[command(flatten)]
        account: Account,
        /// The guardian's name
        #[arg(long)]
        name: String,
    },
    /// Holder: confirm guardians and set the list
    #[command(subcommand)]
    Guardians(Guardians),
    /// Holder: stop any recovery and void every approval given so far
    Cancel(Account),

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

    /// Guardian: print whom you guard and how to reach them, sealed under your phrase. `open` restores it
    Backup,
    /// Guardian: accept an invitation that you opened
    Accept {
        id: String,
        #[command(flatten)]
        notes: Notes,
    },
    /// Guardian: change how you reach the holder
    Contacts {
        #[command(flatten)]
        account: Account,
        #[command(flatten)]
        notes: Notes,
    },
    /// Guardian: approve a request, after calling the holder
    Approve {
        id: String,
        /// The 16 digits that the holder reads out
        #[arg(long, value_name = "DIGITS", num_args = 1..=4)]
        code: Vec<String>,
    },
    /// Guardian: set a request aside
    Decline { id: String },
    /// Guardian: warn the holder about a request
    Warn { id: String },
    /// Guardian: ask the holder to take you off the list
    Resign(Account),

    /// New device: get an account back
    #[command(subcommand)]
    Recover(Recover),
}

#[derive(clap::Args)]
pub struct Watch {
    /// Look once, and exit
    #[arg(long)]
    pub once: bool,
    /// Send a test alarm to every outlet, and exit
    #[arg(long)]
    pub test: bool,
    /// Watch the accounts in this list, with no key, instead of this device's own
    #[arg(long, value_name = "FILE")]
    pub accounts: Option<PathBuf>,
    /// The network of the list
    #[arg(long, value_name = "NAME", requires = "accounts")]
    pub network: Option<String>,
    /// Seconds between looks at the chain [default: 12, or 2 for practice]
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u64).range(1..=3600))]
    pub interval: Option<u64>,
    /// Seconds before an alarm that is not acknowledged comes again
    #[arg(long, value_name = "SECONDS", default_value_t = 900)]
    pub repeat: u64,
    /// POST each event here as JSON
    #[arg(long = "webhook", value_name = "URL", env = "KEYKIN_WEBHOOK", hide_env_values = true)]
    pub webhooks: Vec<String>,
    /// Push to this ntfy topic
    #[arg(long, value_name = "URL", env = "KEYKIN_NTFY", hide_env_values = true)]
    pub ntfy: Vec<String>,
    /// Send email through this server: smtps://user:password@host, or smtp://host:587?tls=required
    #[arg(long, value_name = "URL", env = "KEYKIN_SMTP", hide_env_values = true, requires = "email_to")]
    pub smtp: Option<String>,
    #[arg(long, value_name = "ADDRESS", env = "KEYKIN_EMAIL_TO", requires = "smtp")]
    pub email_to: Vec<String>,
    /// [default: the first recipient]
    #[arg(long, value_name = "ADDRESS", env = "KEYKIN_EMAIL_FROM", requires = "smtp")]
    pub email_from: Option<String>,
}

#[derive(Subcommand)]
pub enum Practice {
    /// Play both stories on a network of their own, and check the owners on chain
    Stories,
    /// Give an address one practice ETH on the running network
    Fund { address: String },
    /// Move the running network's clock on, such as by 3d
    Skip { length: String },
    /// Only install the network's npm packages
    Install,
}

#[derive(Subcommand)]
pub enum Network {
    /// Add a network, or replace its providers
    Add {
        name: String,
        /// Providers, tried in order
        #[arg(long, value_name = "URL", required = true, num_args = 1..)]
        rpc: Vec<String>,
        /// Nostr relays for mail [default: as they are, or else a few public ones; none for practice]
        #[arg(long = "relay", value_name = "URL", num_args = 1..)]
        relays: Vec<String>,
        /// Send no mail: messages travel only as links
        #[arg(long, conflicts_with = "relays")]
        no_relays: bool,
    },
    /// Replace a network's relays. With none, mail is off
    Relays {
        name: String,
        #[arg(value_name = "URL")]
        relays: Vec<String>,
    },
    /// List the networks
    List,
}

#[derive(Subcommand)]
pub enum AccountAction {
    /// Create a Safe that this device owns
    Create {
        #[arg(long, value_name = "NAME")]
        network: Option<String>,
    },
    /// Add a Safe that exists
    Add(Account),
    /// List held and guarded accounts
    List,
    /// Stop showing an account. Nothing changes on chain
    Remove(Account),
}

#[derive(Subcommand)]
pub enum Guardians {
    /// Confirm an acceptance that you opened
    Confirm {
        id: String,
        /// The 16 digits that the guardian reads out
        #[arg(long, value_name = "PAIRING_CODE", num_args = 1..=4)]
        code: Vec<String>,
    },
    /// Put a name to an address, for a guardian who uses another wallet
    Add {
        #[command(flatten)]
        account: Account,
        address: String,
        #[arg(long)]
        name: String,
    },
    /// Make these addresses the whole list, in one transaction
    Set {
        #[command(flatten)]
        account: Account,
        /// How many must approve
        #[arg(long, value_name = "M")]
        threshold: u64,
        /// How long the old key can cancel, such as 3d [default: as it is, or else 7d]
        #[arg(long)]
        window: Option<String>,
        /// The recovery module, if not the usual one for that window
        #[arg(long, value_name = "ADDRESS")]
        module: Option<String>,
        /// Who can see the list. This version does only "public"
        #[arg(long, value_parser = ["public", "hidden", "zk"])]
        privacy: Option<String>,
        #[arg(value_name = "ADDRESS", required = true)]
        guardians: Vec<String>,
    },
    /// Remove every guardian and turn recovery off
    Off(Account),
}

#[derive(Subcommand)]
pub enum Recover {
    /// Make a request to send to your guardians
    Start {
        #[command(flatten)]
        account: Account,
        /// [default: this device's key]
        #[arg(long = "new-owner", value_name = "ADDRESS", num_args = 1..)]
        new_owners: Vec<String>,
        /// How many of the new owners must sign [default: 1]
        #[arg(long, value_name = "M")]
        new_threshold: Option<u64>,
    },
    /// Show this device's requests, their approvals and any rival
    Status,
    /// Add an approval that was signed in another wallet
    AddSignature {
        id: String,
        #[arg(long, value_name = "HEX")]
        signature: String,
        #[arg(long, value_name = "ADDRESS")]
        guardian: Option<String>,
    },
    /// Send the approvals, which starts the window
    Submit { id: String },
    /// Hand the account to the new key, once the window has passed
    Finish(Account),
}
