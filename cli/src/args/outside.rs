//! The options that bring in another wallet, to sign or to pay.

use std::path::PathBuf;

/// With none of these, this device sends the transaction.
#[derive(Default, clap::Args)]
#[group(multiple = false)]
pub struct Via {
    /// Send it from a wallet in your browser, or a hardware wallet behind one
    #[arg(long)]
    pub wallet: bool,
    /// Send nothing: save it for the Transaction Builder in Safe{Wallet}
    #[arg(long, value_name = "FILE")]
    pub export: Option<PathBuf>,
    /// Send nothing: show its calldata
    #[arg(long)]
    pub calldata: bool,
    /// Send nothing: make a link with which anyone can pay for it
    #[arg(long)]
    pub hand_off: bool,
}

#[derive(Default, clap::Args)]
#[group(multiple = false)]
pub struct Signer {
    /// Sign with a wallet in your browser, or a hardware wallet behind one
    #[arg(long)]
    pub wallet: bool,
    /// Only show the text to sign in another wallet
    #[arg(long)]
    pub typed_data: bool,
    /// What that wallet gave
    #[arg(long, value_name = "HEX")]
    pub signature: Option<String>,
}

#[derive(clap::Args)]
pub struct OutsideKey {
    #[command(flatten)]
    pub by: Signer,
    /// An eth_signTypedData_v4 endpoint, such as an HSM or MPC signer
    #[arg(long, value_name = "URL", env = "KEYKIN_SIGNER", hide_env_values = true, conflicts_with = "Signer")]
    pub signer: Option<String>,
    /// The guardian's address, for a signer with several keys or a pasted signature
    #[arg(long, value_name = "ADDRESS")]
    pub address: Option<String>,
}

impl Signer {
    pub fn is_chosen(&self) -> bool {
        self.wallet || self.typed_data || self.signature.is_some()
    }
}
