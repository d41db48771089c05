//! The engine's commands, by who uses them. None takes bytes to sign: each names a stored thing by its id.

mod app_lock;
mod device;
mod doctor;
mod ending;
mod guardian;
mod health;
mod heirs;
mod history;
mod holder;
mod hosting;
mod identity;
mod leaving;
mod linking;
mod messages;
mod partners;
mod people;
mod providers;
mod proxy;
mod qr;
mod recovery;
mod sending;
mod sets;
mod wallet;

pub use app_lock::*;
pub use device::*;
pub use doctor::*;
pub use ending::*;
pub use guardian::*;
pub use health::*;
pub use heirs::*;
pub use history::*;
pub use holder::*;
pub use hosting::*;
pub use identity::*;
pub use leaving::*;
pub use linking::*;
pub use messages::*;
pub use partners::*;
pub use people::*;
pub use providers::*;
pub use proxy::*;
pub use qr::*;
pub use recovery::*;
pub use sending::*;
pub use sets::*;
pub use wallet::*;

views! {
    /// An account as the user named it.
    Target {
        /// Any form of address, or an [`crate::AccountRef::id`].
        account: String,
        /// The network, needed only when neither the text nor what is stored settles it.
        network: Option<String>,
    }

    /// A message to pass on.
    Link {
        /// The text that the other side opens.
        link: String,
    }

    /// A transaction that the chain has confirmed.
    Sent {
        /// The transaction's hash.
        transaction: String,
        /// Its page on the network's block explorer, if Keykin knows one.
        explorer: Option<String>,
        /// What it left unsettled.
        warnings: Vec<crate::Notice>,
    }
}

impl From<&str> for Target {
    fn from(account: &str) -> Self {
        Self { account: account.into(), network: None }
    }
}
