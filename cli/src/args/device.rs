//! This installation's key, lock and networks, and the practice network.

use std::path::PathBuf;

use clap::{Subcommand, builder::BoolishValueParser};

#[derive(Subcommand)]
pub enum Key {
    /// Save it as a keystore V3 file, which MetaMask and Rabby import. A script gives the password on standard input
    Export {
        /// A new file. One that exists is never replaced
        file: PathBuf,
    },
}

#[derive(Subcommand)]
pub enum Lock {
    /// Turn the lock on, or change its passphrase. A script gives the new one on standard input
    On,
    /// Turn the lock off. A script names a file that holds the passphrase in KEYKIN_APP_LOCK_FILE
    Off,
    /// Show whether the lock is on
    Status,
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
        /// Providers, all of which are asked [default: for a shipped network such as base, its public ones]
        #[arg(long, value_name = "URL", num_args = 1..)]
        rpc: Vec<String>,
        /// Nostr relays for mail [default: as they are, or else a few public ones; none for practice]
        #[arg(long = "relay", value_name = "URL", num_args = 1..)]
        relays: Vec<String>,
        /// Send no mail: messages travel only as links
        #[arg(long, conflicts_with = "relays")]
        no_relays: bool,
        /// With yes, records and backups stay off the default relays, so a new device needs one of yours [default: as it is, or else no]
        #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
        own_relays_only: Option<bool>,
    },
    /// Replace a network's relays. With none, mail is off, unless you only give --own-relays-only
    Relays {
        name: String,
        #[arg(value_name = "URL")]
        relays: Vec<String>,
        /// Turn mail on again, through the relays that it last went through
        #[arg(long, conflicts_with = "relays")]
        on: bool,
        /// With yes, records and backups stay off the default relays, so a new device needs one of yours [default: as it is, or else no]
        #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
        own_relays_only: Option<bool>,
    },
    /// List your networks, and the shipped ones
    List,
}
