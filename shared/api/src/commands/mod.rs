//! The engine's commands, by who uses them. None takes bytes to sign: each names a stored thing by its id.

mod app_lock;
mod care;
mod device;
mod doctor;
mod ending;
mod guardian;
mod history;
mod holder;
mod identity;
mod leaving;
mod partners;
mod providers;
mod qr;
mod recovery;
mod sending;
mod wallet;

pub use app_lock::*;
pub use care::*;
pub use device::*;
pub use doctor::*;
pub use ending::*;
pub use guardian::*;
pub use history::*;
pub use holder::*;
pub use identity::*;
pub use leaving::*;
pub use partners::*;
pub use providers::*;
pub use qr::*;
pub use recovery::*;
pub use sending::*;
pub use wallet::*;

views! {
    /// An account as the user named it.
    Target {
        /// Any form of address, or an [`crate::AccountRef::id`].
        account: String,
        /// Needed only when neither the text nor what is stored settles it.
        network: Option<String>,
    }

    Link { link: String }

    /// A transaction that the chain has confirmed.
    Sent {
        transaction: String,
        /// Its page on the network's explorer.
        explorer: Option<String>,
        /// What it did not settle.
        warnings: Vec<crate::Notice>,
    }
}

impl From<&str> for Target {
    fn from(account: &str) -> Self {
        Self { account: account.into(), network: None }
    }
}
