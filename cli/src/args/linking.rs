//! A holder's other devices.

use clap::Subcommand;

#[derive(Subcommand)]
pub enum Device {
    /// Make a link and a code for your other device. Run it on the one that has your accounts
    Link {
        /// What the other device is to call this one [default: your name]
        #[arg(long)]
        name: Option<String>,
    },
    /// Link with the device whose link you opened
    Confirm {
        id: String,
        /// The 16 digits on the other device's screen
        #[arg(long, value_name = "DIGITS", num_args = 1..=4)]
        code: Vec<String>,
        /// What the other device is to call this one [default: your name]
        #[arg(long)]
        name: Option<String>,
    },
    /// Catch up with your linked devices, and show what each can do
    List,
    /// End a link, and that device's voice with your guardians
    Remove {
        /// The device's name or id
        name: String,
    },
}
