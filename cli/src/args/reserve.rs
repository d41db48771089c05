//! The money that pays for a recovery.

use clap::Subcommand;

use super::Account;

#[derive(Subcommand)]
pub enum Reserve {
    /// Show its address, what it holds and what a recovery takes. Any wallet can send to that address
    Show(Account),
    /// Fill it from this device, keeping enough for a stop
    Fund(Account),
    /// Move what it holds to this device's key
    TakeBack(Account),
}
