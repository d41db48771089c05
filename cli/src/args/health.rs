//! The options for health, check-ins, drills and an account's history.

use std::path::PathBuf;

use clap::Subcommand;

use super::{Account, Signer};

#[derive(clap::Args)]
pub struct Health {
    #[command(flatten)]
    pub account: Account,
    /// How far apart check-ins are [default: as it is, or else 30d]
    #[arg(long, value_name = "LENGTH")]
    pub check_in_every: Option<String>,
    /// Whether something else, such as a server, watches the account and raises alarms
    #[arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    pub watched_elsewhere: Option<bool>,
    /// The list that was set outside Keykin is the one that you want
    #[arg(long)]
    pub accept_list: bool,
    /// The heirs that were not set on this device are the ones that you want
    #[arg(long)]
    pub accept_heirs: bool,
}

#[derive(clap::Args)]
pub struct Answerer {
    #[command(flatten)]
    pub account: Account,
    /// For the holder: a guardian who has only a wallet, and signs here
    #[arg(long, value_name = "NAME|ADDRESS")]
    pub guardian: Option<String>,
    #[command(flatten)]
    pub by: Signer,
}

#[derive(Subcommand)]
pub enum Drill {
    /// Holder: ask your guardians to rehearse, and simulate the rest
    Start(Account),
    /// Holder: show who has answered
    Status(Account),
    /// Holder: end the drill, and show who answered and how fast
    End(Account),
    /// Anyone: only try a recovery against the live account. Nothing is sent
    Simulate(Account),
    /// Guardian: answer a drill, after calling the holder
    Answer {
        #[command(flatten)]
        answerer: Answerer,
        /// The 16 digits that the holder reads out
        #[arg(long, value_name = "DIGITS", num_args = 1..=4)]
        code: Vec<String>,
    },
}

#[derive(clap::Args)]
#[command(override_usage = "keykin history [OPTIONS] <ACCOUNT>\n       keykin history [OPTIONS] verify <FILE>")]
pub struct History {
    /// The account, or the word verify
    #[arg(value_name = "ACCOUNT")]
    pub subject: String,
    /// A JSON export to check against the chain. It needs no key
    pub file: Option<PathBuf>,
    #[arg(long, value_name = "NAME")]
    pub network: Option<String>,
    /// Also save it for a spreadsheet
    #[arg(long, value_name = "FILE", conflicts_with = "file")]
    pub csv: Option<PathBuf>,
    /// The key that must have signed the file
    #[arg(long, value_name = "ADDRESS", requires = "file")]
    pub author: Option<String>,
    /// How long to search for. The next run goes on from there
    #[arg(long, value_name = "SECONDS", default_value_t = 300)]
    pub seconds: u64,
}
