//! What a new device does to get an account back.

use clap::Subcommand;

use super::{Accounts, Signer, Via};

#[derive(Subcommand)]
pub enum Recover {
    /// Make one request, for up to 8 accounts, to send to your guardians. A wallet that signs here proves that it can own them
    Start {
        #[command(flatten)]
        accounts: Accounts,
        /// The owner whose key is lost. The others stay [default: every owner is replaced]
        #[arg(long, value_name = "OWNER", num_args = 1..)]
        lost: Vec<String>,
        /// [default: this device's key, or the wallet that answers --wallet]
        #[arg(long = "new-owner", value_name = "ADDRESS", num_args = 1..)]
        new_owners: Vec<String>,
        /// How many of the new owners must sign [default: as now with --lost, and otherwise 1]
        #[arg(long, value_name = "M")]
        new_threshold: Option<u64>,
        #[command(flatten)]
        proof: Signer,
    },
    /// On a borrowed computer: make a temporary key from your wallet's signature, and bring back its requests
    SignIn {
        /// The account's address, its card, or your request's link
        #[arg(value_name = "ACCOUNT|LINK")]
        account: String,
        #[arg(long, value_name = "NAME")]
        network: Option<String>,
    },
    /// Show this device's requests and claims, their approvals and any rival
    Status,
    /// Add the approval of a guardian who is beside you with their wallet. One who is far away opens the request's link
    #[command(mut_group("Signer", |group| group.required(true)))]
    AddSignature {
        id: String,
        #[command(flatten)]
        by: Signer,
        /// For a Safe, each of its owners signs in turn
        #[arg(long, value_name = "ADDRESS")]
        guardian: Option<String>,
    },
    /// Enter the code that an email or SMS service sent. With none, it sends a new one
    Code {
        id: String,
        #[arg(long, value_name = "DIGITS")]
        code: Option<String>,
        /// Needed if the list has several services
        #[arg(long, value_name = "ADDRESS")]
        guardian: Option<String>,
    },
    /// Send the approvals, which starts the window or a claim's wait. For several accounts, it starts each that is ready
    Submit {
        id: String,
        #[command(flatten)]
        via: Via,
    },
    /// Hand each account to the new key, once its window has passed. The id of a request for several names them all
    Finish {
        #[command(flatten)]
        accounts: Accounts,
        #[command(flatten)]
        via: Via,
    },
}
