//! How one pairing serves several accounts. Each side signs with the key that the other has already confirmed.

use alloy_primitives::{Address, B128, B256, keccak256};
use alloy_sol_types::SolValue;
use serde::{Deserialize, Serialize};

use super::{HolderCredential, Signed, Speaker, Statement, credential::from_holder};
use crate::{base::Refusal, evm::AccountId, recovery::account::AccountState};

/// A paired holder's word that an invitation to another account is theirs.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Introduction {
    /// The account on which the two were paired.
    pub account: AccountId,
    pub holder: HolderCredential,
    /// The guardian's address on that account.
    pub guardian: Address,
    /// See [`Introduction::subject`].
    pub invitation: B256,
}

/// A guardian's word that some other seats are theirs too. Two seats are one person's only if each says so.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Seats {
    pub account: AccountId,
    pub guardian: Address,
    /// Each is a [`seat_id`], which tells nothing to someone who does not know that seat.
    pub others: Vec<B256>,
    /// The holder's mail key from which this guardian takes an [`Introduction`], if it is the reader's.
    pub paired_with: Option<B256>,
}

statements! {
    Introduction: "introduction", |said| (said.account, Speaker::MailKey(said.holder.mail_key));
    Seats: "seats", |said| (said.account, Speaker::Guardian(said.guardian));
}

/// Names one guardian's place on one account.
pub fn seat_id(account: AccountId, guardian: Address) -> B256 {
    keccak256(("keykin/seat/1", account.chain_id, account.address, guardian).abi_encode())
}

impl Introduction {
    /// Names one invitation by one device, so that an introduction cannot be moved to another.
    pub fn subject(account: AccountId, mail_key: B256, nonce: B128) -> B256 {
        keccak256((account.chain_id, account.address, mail_key, nonce).abi_encode())
    }
}

impl Signed<Introduction> {
    /// `state` is the account on which they were paired. Only the guardian knows whether that was with this device.
    pub fn check(&self, state: &AccountState) -> Result<&Introduction, Refusal> {
        from_holder(self, |said| &said.holder, state)
    }
}
