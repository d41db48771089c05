//! How a device shows that it speaks for an account's holder.

use alloy_primitives::{Address, B256, Bytes, keccak256};
use alloy_sol_types::sol;
use serde::{Deserialize, Serialize};

use super::{Signed, Statement};
use crate::evm::typed::{Signable, domain};
use crate::evm::{AccountId, Probe, signature};
use crate::safe::{self, Question};
use crate::{base::Refusal, recovery::account::AccountState};

sol! {
    struct HolderMailKey { bytes32 mailKey; }
}

/// An owner's signed statement that a mail key speaks for the holder. It is valid while the signer stays an owner.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct HolderCredential {
    pub mail_key: B256,
    /// The owner's signature. A contract's signature is packed in the Safe's encoding, which names that owner.
    pub signature: Bytes,
}

impl HolderCredential {
    pub fn signable(account: AccountId, mail_key: B256) -> Signable {
        Signable::new(
            &domain(account),
            &HolderMailKey { mailKey: mail_key },
            serde_json::json!({ "mailKey": mail_key }),
        )
    }

    pub fn digest(account: AccountId, mail_key: B256) -> B256 {
        Self::signable(account, mail_key).digest()
    }

    pub fn speaks_for(&self, state: &AccountState) -> bool {
        let is_vouched = |(owner, _)| state.owners.contains(&owner) && state.vouchers.contains(&self.voucher());
        self.is_from_one_of(state.id, &state.owners) || self.named_owner(state.id).is_some_and(is_vouched)
    }

    pub fn question(account: AccountId, mail_key: B256) -> Question {
        Question::by_hash(account.address, Self::digest(account, mail_key))
    }

    /// A credential from an owner's ERC-1271 signature or, if that is empty, from its approval on chain.
    pub fn naming(account: AccountId, mail_key: B256, owner: Address, given: Bytes) -> Self {
        Self { mail_key, signature: safe::pack_signatures(Self::digest(account, mail_key), &[(owner, given)].into()) }
    }

    pub fn named_owner(&self, account: AccountId) -> Option<(Address, Bytes)> {
        safe::named_owner(Self::digest(account, self.mail_key), &self.signature)
    }

    /// The probes for the owner that the credential names, of which one must pass. A key's signature needs none.
    pub fn probes(&self, account: AccountId) -> Vec<Probe> {
        let Some((owner, given)) = self.named_owner(account) else { return vec![] };
        let question = Self::question(account, self.mail_key);
        let signed_on_chain = given.is_empty().then(|| question.signature_probe(owner, Bytes::new()));
        [question.probe(owner, &given)].into_iter().chain(signed_on_chain).collect()
    }

    /// The credential's hash, as [`AccountState::vouchers`] holds it.
    pub fn voucher(&self) -> B256 {
        keccak256([&self.mail_key[..], &self.signature[..]].concat())
    }

    /// The key that signed. It is meaningless unless that key is an owner.
    pub fn signer(&self, account: AccountId) -> Option<Address> {
        Some(signature::recover(Self::digest(account, self.mail_key), &self.signature)?.0)
    }

    pub fn is_from_one_of(&self, account: AccountId, keys: &[Address]) -> bool {
        self.signer(account).is_some_and(|signer| keys.contains(&signer))
    }
}

/// The statement, if it is about this account and its credential speaks for the holder.
pub(super) fn from_holder<'a, T: Statement>(
    signed: &'a Signed<T>,
    holder: fn(&T) -> &HolderCredential,
    state: &AccountState,
) -> Result<&'a T, Refusal> {
    let statement = signed.verified()?;
    if statement.account() == state.id && holder(statement).speaks_for(state) {
        Ok(statement)
    } else {
        Err(Refusal::NotFromHolder)
    }
}
