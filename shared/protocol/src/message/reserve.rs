//! How a fee reserve's key travels. It is always sealed, so a link that is shown or forwarded gives no money away.

use alloy_primitives::{Address, B256, Bytes};
use serde::{Deserialize, Serialize};

use super::{HolderCredential, Signed, Speaker, Statement, credential::from_holder};
use crate::{base::Refusal, evm::AccountId, recovery::account::AccountState};

/// A reserve's key, encrypted once for each receiver. It names none of them.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct SealedReserve {
    pub address: Address,
    /// The sender's half of the key agreement. It is used for this reserve alone.
    pub from: B256,
    pub copies: Vec<Bytes>,
    /// The owner whose device set the reserve aside. The reserve is not a leftover while that key is still an owner.
    pub owner: Address,
}

/// The holder gives the guardians a reserve to keep.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct ReserveOffer {
    pub account: AccountId,
    pub holder: HolderCredential,
    pub reserve: SealedReserve,
    /// The time by the holder's clock. Guardians keep the latest offers.
    pub issued_at: u64,
}

statements! {
    ReserveOffer: "reserve", |offer| (offer.account, Speaker::MailKey(offer.holder.mail_key));
}

impl Signed<ReserveOffer> {
    pub fn check(&self, state: &AccountState) -> Result<&ReserveOffer, Refusal> {
        from_holder(self, |offer| &offer.holder, state)
    }
}
