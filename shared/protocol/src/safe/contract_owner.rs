//! How an owner with no key signs: by ERC-1271, or by approving the digest in a transaction of its own.

use alloy_primitives::{Address, B256, Bytes};
use alloy_sol_types::{SolCall, sol};

use super::Release;
use crate::evm::{Call, Probe, typed::Signable};

sol! {
    function approveHash(bytes32 digest);
    function approvedHashes(address owner, bytes32 digest);
    function isValidSignature(bytes32 digest, bytes signature);
}

mod draft {
    alloy_sol_types::sol! { function isValidSignature(bytes message, bytes signature); }
}

/// Something for an account's owners to sign, as it is put to an owner that is a contract.
#[derive(Debug, Clone)]
pub struct Question {
    account: Address,
    digest: B256,
    /// Safe 1.3.0 and 1.4.1 ask by a draft of ERC-1271, which takes these bytes in place of their hash.
    whole: Option<Bytes>,
}

impl Question {
    /// The question as ERC-1271 puts it.
    pub fn by_hash(account: Address, digest: B256) -> Self {
        Self { account, digest, whole: None }
    }

    /// The question as a Safe of this release puts it, when it is given the transaction.
    pub(crate) fn by_release(account: Address, release: Option<Release>, signable: &Signable) -> Self {
        let whole = (release != Some(Release::Safe150)).then(|| signable.preimage());
        Self { whole, ..Self::by_hash(account, signable.digest()) }
    }

    pub fn digest(&self) -> B256 {
        self.digest
    }

    /// The message that the owner is asked about. If the owner is itself a Safe, its own owners sign over this.
    pub fn message(&self) -> Bytes {
        self.whole.clone().unwrap_or_else(|| self.digest.into())
    }

    /// Whether an owner that is a Safe with this fallback handler is known to be unable to answer the question.
    pub fn is_beyond(&self, handler: Option<Address>) -> bool {
        handler.is_none_or(|handler| self.whole.is_some() && handler == super::HANDLER_150)
    }

    /// The call by which any owner approves with a transaction.
    pub fn approval(&self) -> Call {
        Call::new(self.account, &approveHashCall { digest: self.digest })
    }

    /// Passes if the account would take this from `owner`. An empty signature stands for [`Self::approval`].
    pub fn probe(&self, owner: Address, signature: &Bytes) -> Probe {
        if !signature.is_empty() {
            return self.signature_probe(owner, signature.clone());
        }
        let call = Call::new(self.account, &approvedHashesCall { owner, digest: self.digest });
        Probe { from: self.account, call, expected: B256::with_last_byte(1) }
    }

    /// A Safe that has signed a message by a transaction passes this with an empty signature.
    pub(crate) fn signature_probe(&self, owner: Address, signature: Bytes) -> Probe {
        let (call, selector) = match self.whole.clone() {
            Some(message) => (
                Call::new(owner, &draft::isValidSignatureCall { message, signature }),
                draft::isValidSignatureCall::SELECTOR,
            ),
            None => (
                Call::new(owner, &isValidSignatureCall { digest: self.digest, signature }),
                isValidSignatureCall::SELECTOR,
            ),
        };
        Probe { from: self.account, call, expected: B256::right_padding_from(&selector) }
    }
}
