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
    /// Send nothing: propose it to the other owners in Safe{Wallet}. See `keykin safe-service`
    #[arg(long)]
    pub propose: bool,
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

/// How an owner signs, who may be a Safe or another contract.
#[derive(clap::Args)]
pub struct OwnerSigner {
    #[command(flatten)]
    pub by: Signer,
    /// The owner that you sign for, if it is itself a Safe
    #[arg(long, value_name = "ADDRESS")]
    pub owner: Option<String>,
    /// The owner has approved by a transaction, with approveHash
    #[arg(long, conflicts_with = "Signer")]
    pub approved: bool,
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

impl OwnerSigner {
    pub fn is_chosen(&self) -> bool {
        self.by.is_chosen() || self.owner.is_some() || self.approved
    }
}

impl Signer {
    pub fn is_chosen(&self) -> bool {
        self.wallet || self.typed_data || self.signature.is_some()
    }
}
