//! An account's identity anchor.

use clap::Subcommand;

use super::{Account, Via};

#[derive(Subcommand)]
pub enum Identity {
    /// Make this device's enrolment commitment the account's current one. The registry is unaudited
    #[command(alias = "enroll", alias = "rotate")]
    Enrol {
        #[command(flatten)]
        account: Account,
        #[command(flatten)]
        via: Via,
    },
    /// Show the account's current commitment, and how often it was rotated
    Show(Account),
    /// Check that a commitment is the account's current one. Exit status 1 if it is not
    Verify {
        #[command(flatten)]
        account: Account,
        /// In hex or decimal [default: this device's]
        commitment: Option<String>,
    },
}
