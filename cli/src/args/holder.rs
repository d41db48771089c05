//! A holder's accounts and guardians.

use clap::Subcommand;
use keykin_api::GuardianChoice;

use super::{Account, HeirsToo, OwnerSigner, Signer, Via};

#[derive(Subcommand)]
pub enum AccountAction {
    /// Create a Safe that this device owns
    Create {
        #[arg(long, value_name = "NAME")]
        network: Option<String>,
        /// A wallet in your browser owns it and pays, instead
        #[arg(long)]
        wallet: bool,
    },
    /// Add a Safe that exists
    Add(Account),
    /// Let this device manage a Safe whose owner is in another wallet
    Connect {
        #[command(flatten)]
        account: Account,
        #[command(flatten)]
        by: OwnerSigner,
    },
    /// Make your own wallet the owner in place of this device's key. It signs first, to prove itself
    HandOver {
        #[command(flatten)]
        account: Account,
        /// The wallet
        #[arg(long, value_name = "ADDRESS")]
        to: String,
        /// Keep this device's key as an owner too
        #[arg(long)]
        keep: bool,
        #[command(flatten)]
        proof: Signer,
    },
    /// Look for an account on every network. This tells each one's public providers the address
    Find { address: String },
    /// Name an account. Your guardians and linked devices see the name. An empty one removes it
    Name {
        #[command(flatten)]
        account: Account,
        text: String,
    },
    /// List held and guarded accounts
    List,
    /// Stop showing an account. Nothing changes on chain
    Remove(Account),
}

#[derive(clap::Args)]
pub struct List {
    #[command(flatten)]
    account: Account,
    /// How many must approve
    #[arg(long, value_name = "M")]
    threshold: u64,
    /// How long the old key can cancel, such as 48h or 3d [default: as it is, or else 7d]
    #[arg(long)]
    window: Option<String>,
    /// The recovery module, if not the usual one for that window
    #[arg(long, value_name = "ADDRESS")]
    module: Option<String>,
    /// Who can see the list: public, hidden (until a recovery) or zk (for good, by an unaudited contract) [default: as it is, or else public]
    #[arg(long, value_parser = ["public", "hidden", "zk"], hide_possible_values = true)]
    privacy: Option<String>,
    /// The contracts to use [default: the window and the privacy decide]
    #[arg(long, value_parser = ["module-0.1.0", "module-0.2.0", "hub"])]
    scheme: Option<String>,
    /// Each guardian's address, or their name on this account
    #[arg(value_name = "ADDRESS", required = true)]
    guardians: Vec<String>,
}

impl From<List> for GuardianChoice {
    fn from(List { account, threshold, window, module, privacy, scheme, guardians }: List) -> Self {
        Self { target: account.into(), guardians, threshold, window, module, privacy, scheme, ..Self::default() }
    }
}

#[derive(Subcommand)]
pub enum Guardians {
    /// Confirm a guardian's or an heir's acceptance that you opened
    Confirm {
        id: String,
        /// The 16 digits that the guardian reads out
        #[arg(long, value_name = "PAIRING_CODE", num_args = 1..=4)]
        code: Vec<String>,
    },
    /// Withdraw an invitation, so that no reply to it can be confirmed
    Withdraw {
        #[command(flatten)]
        account: Account,
        /// Whom it was for
        name: String,
    },
    /// Forget someone who is not on the list
    Remove {
        #[command(flatten)]
        account: Account,
        /// A name or an address
        person: String,
    },
    /// Put a name to an address, for a guardian who uses another wallet
    Add {
        #[command(flatten)]
        account: Account,
        address: String,
        #[arg(long)]
        name: String,
    },
    /// Register with an email or SMS service. Run it again with the code that it sends
    Register {
        #[command(flatten)]
        account: Account,
        /// The service's link
        #[arg(long, value_name = "LINK")]
        service: String,
        /// An email address, or a phone number with its country
        #[arg(long, value_name = "TEXT")]
        contact: String,
        #[arg(long, value_name = "DIGITS")]
        code: Option<String>,
    },
    /// Make these addresses the whole list, in one transaction
    Set {
        #[command(flatten)]
        list: List,
        #[command(flatten)]
        via: Via,
    },
    /// Give a hidden list to its guardians, and see who has it. `set` then makes the switch
    Share(List),
    /// Swap one guardian for another, and keep all else
    Replace {
        #[command(flatten)]
        account: Account,
        /// A name or an address
        leaving: String,
        /// A name or an address
        coming: String,
        #[command(flatten)]
        via: Via,
    },
    /// Make a friendly message that asks a guardian to confirm
    Nudge {
        #[command(flatten)]
        account: Account,
        /// A name or an address
        guardian: String,
    },
    /// Say which household or organisation a guardian belongs to. Leave it out for none
    Household {
        #[command(flatten)]
        account: Account,
        /// A name or an address
        guardian: String,
        household: Option<String>,
    },
    /// Remove every guardian and turn recovery off. It asks about any heirs, and with --yes keeps them
    Off {
        #[command(flatten)]
        account: Account,
        #[command(flatten)]
        heirs: HeirsToo,
        #[command(flatten)]
        via: Via,
    },
}
