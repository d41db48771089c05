//! The command line's grammar. Scripts depend on these names: add to them, and change none.

mod command;
mod device;
mod examples;
mod health;
mod heirs;
mod holder;
mod identity;
mod linking;
mod outside;
mod partners;
mod providers;
mod proxy;
mod recover;
mod reserve;
mod servers;
mod web;

use std::path::PathBuf;

use clap::Parser;
use keykin_api::Target;

pub use self::{
    command::*, device::*, examples::grammar, health::*, heirs::*, holder::*, identity::*, linking::*, outside::*,
    partners::*, providers::*, proxy::*, recover::*, reserve::*, servers::*, web::*,
};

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
    /// Print the log on standard error
    #[arg(long, global = true, help_heading = "Global options")]
    pub verbose: bool,
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Clone, clap::Args)]
pub struct Account {
    /// The account's address in any usual form, its ENS name, or the name that you gave it
    account: String,
    /// One of yours, or a shipped one such as base. Needed when the device does not know the account yet
    #[arg(long, value_name = "NAME")]
    network: Option<String>,
}

impl From<Account> for Target {
    fn from(Account { account, network }: Account) -> Self {
        Self { account, network }
    }
}

#[derive(Clone, clap::Args)]
pub struct Accounts {
    /// Each account's address in any usual form, its ENS name, or the name that you gave it
    #[arg(value_name = "ACCOUNT", required = true)]
    accounts: Vec<String>,
    /// Needed for an account that the device does not know yet. Across networks, write each as base:0x… instead
    #[arg(long, value_name = "NAME")]
    network: Option<String>,
}

impl From<Accounts> for Vec<Target> {
    fn from(Accounts { accounts, network }: Accounts) -> Self {
        accounts.into_iter().map(|account| Target { account, network: network.clone() }).collect()
    }
}
