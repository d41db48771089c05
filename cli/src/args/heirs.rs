//! A holder's heirs, and what an heir does.

use std::path::PathBuf;

use clap::Subcommand;
use keykin_api::{GuardianChoice, Tier};

use super::{Account, Via};

#[derive(clap::Args)]
pub struct HeirList {
    #[command(flatten)]
    account: Account,
    /// How many heirs must approve a claim [default: 1 for a single heir]
    #[arg(long, value_name = "M")]
    threshold: Option<u64>,
    /// How long a claim waits, and so how long you have to stop it [default: as it is, or else 180d]
    #[arg(long, alias = "wait")]
    window: Option<String>,
    /// Who can see the list: public, or hidden (until a claim) [default: as it is, or else public]
    #[arg(long, value_parser = ["public", "hidden"], hide_possible_values = true)]
    privacy: Option<String>,
    /// Each heir's address, or their name on this account
    #[arg(value_name = "ADDRESS", required = true)]
    heirs: Vec<String>,
}

impl HeirList {
    /// Gives `None` for several heirs with no threshold, which is too grave a choice to guess.
    pub fn choice(self) -> Option<GuardianChoice> {
        let Self { account, threshold, window, privacy, heirs } = self;
        Some(GuardianChoice {
            target: account.into(),
            threshold: threshold.or((heirs.len() == 1).then_some(1))?,
            guardians: heirs,
            window,
            privacy,
            tier: Tier::Heirs,
            ..GuardianChoice::default()
        })
    }
}

/// What turning the guardians off does to the heirs. With neither, a person is asked and a script keeps them.
#[derive(clap::Args)]
#[group(multiple = false)]
pub struct HeirsToo {
    /// Keep the heirs, who can still claim the account
    #[arg(long)]
    pub keep_heirs: bool,
    /// Remove the heirs too, and cancel any claim
    #[arg(long)]
    pub remove_heirs: bool,
}

#[derive(Subcommand)]
pub enum Heirs {
    /// Holder: make these addresses the whole list of heirs. It cancels any claim
    Set {
        #[command(flatten)]
        list: HeirList,
        #[command(flatten)]
        via: Via,
    },
    /// Holder: give a hidden list to its heirs, and see who has it. `set` then makes the switch
    Share(HeirList),
    /// Holder: remove every heir, and cancel any claim. The guardians stay
    Off {
        #[command(flatten)]
        account: Account,
        #[command(flatten)]
        via: Via,
    },
    /// Holder: leave an heir a letter of up to 2,000 characters. They can read it as soon as it arrives
    Letter {
        #[command(flatten)]
        account: Account,
        /// A name or an address
        heir: String,
        /// Plain text, in UTF-8 or UTF-16 [default: standard input]
        file: Option<PathBuf>,
        /// Take the letter back. The heir may have read it already
        #[arg(long, conflicts_with = "file")]
        take_back: bool,
    },
    /// Holder: save the page to keep with a will, as a PDF. It holds no key
    Page {
        #[command(flatten)]
        account: Account,
        file: PathBuf,
    },
    /// Heir: show the accounts that name you, and read the letters that you were left
    Read,
    /// Heir: save a calendar file that reminds you when your claim is ready, and before it expires
    Calendar { id: String, file: PathBuf },
}
