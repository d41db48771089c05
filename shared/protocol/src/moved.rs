//! The paths that public items had before the crate had layers. Nothing in this crate uses them.

pub use crate::{
    base::{Refusal, chains, clock, code, contact, duration, secrets, text},
    evm::{account_list, address, deployer, ens, signature, typed},
    message::endpoints,
    recovery::{
        attest, changes, checked, ending, identity, lens, listing, objection, order, ownership, plan, policy, proposal,
        quorum, reserve, stop, succession,
    },
    safe::builder,
};

pub mod account {
    pub use crate::{evm::AccountId, recovery::account::*};
}

pub mod agreement {
    pub use crate::{base::providers::*, recovery::consensus::*};
}

pub mod scheme {
    pub use crate::{evm::Probe, recovery::scheme::*};
}

/// `safe` is still a module, so it re-exports these itself.
pub(crate) mod from_safe {
    pub use crate::evm::{Call, Creation, Published, delegate};
}
