//! The engine's commands, by who uses them. None takes bytes to sign: each names a stored thing by its id.

mod device;
mod guardian;
mod holder;
mod recovery;

pub use device::*;
pub use guardian::*;
pub use holder::*;
pub use recovery::*;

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
    Sent { transaction: String }
}

impl From<&str> for Target {
    fn from(account: &str) -> Self {
        Self { account: account.into(), network: None }
    }
}
