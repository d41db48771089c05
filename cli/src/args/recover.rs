//! What a new device does to get an account back.

use clap::Subcommand;

use super::{Account, Signer, Via};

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
    /// Send the approvals, which starts the window
    Submit {
        id: String,
        #[command(flatten)]
        via: Via,
    },
    /// Hand the account to the new key, once the window has passed
    Finish {
        #[command(flatten)]
        account: Account,
        #[command(flatten)]
        via: Via,
    },
}
