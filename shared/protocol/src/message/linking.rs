//! The offer by which two of a holder's devices are linked. Its code is a secret, and is not in the link.

use alloy_primitives::{Address, B256, keccak256};
use keykin_words::say;
use serde::{Deserialize, Serialize};

use super::envelope::to_cbor;
use crate::base::{Refusal, code::Code, duration::HOUR};

pub const OFFER_LIFE: u64 = HOUR;
/// Each linked device costs every guardian a letter for each request.
pub const MAX_LINKED_DEVICES: usize = 4;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct DeviceOffer {
    pub terms: OfferTerms,
    /// A hash of the offer's secret, by which the other device tells the right code.
    pub check: B256,
}

/// The code fits only these very terms.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct OfferTerms {
    /// The offering device's half of the key agreement.
    pub key: B256,
    /// See [`OfferTerms::sender_id`].
    pub sender: B256,
    pub name: String,
    /// The time is by the offering device's clock.
    pub expires_at: u64,
    /// The networks on which the offering device has mail on.
    pub networks: Vec<OfferedNetwork>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct OfferedNetwork {
    pub chain_id: u64,
    pub relays: Vec<String>,
    pub own_relays_only: bool,
}

impl OfferTerms {
    /// Lets a device with the same twelve words know its own offer, without naming the key.
    pub fn sender_id(key: B256, owner: Address) -> B256 {
        keccak256([&key[..], &owner[..]].concat())
    }

    pub fn id(&self) -> B256 {
        keccak256(to_cbor(self))
    }

    fn secret(&self, code: Code) -> B256 {
        code.stretch(self.id(), b"keykin/link-code/1")
    }
}

impl DeviceOffer {
    /// Gives the offer and its secret.
    pub fn new(terms: OfferTerms, code: Code) -> (Self, B256) {
        let secret = terms.secret(code);
        (Self { terms, check: keccak256(secret) }, secret)
    }

    pub fn require_open(&self, now: u64) -> Result<(), Refusal> {
        if now < self.terms.expires_at { Ok(()) } else { Err(Refusal::BadInput(say!("linking-offer-over"))) }
    }

    /// Gives the offer's secret, if this is its code.
    pub fn confirm(&self, typed: Code) -> Option<B256> {
        Some(self.terms.secret(typed)).filter(|secret| keccak256(secret) == self.check)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_code_opens_an_offer_and_only_as_it_was_made() {
        let (key, code) = (B256::repeat_byte(1), Code::from_bytes([1; 8]));
        let terms = OfferTerms { key, sender: key, name: "Laptop".into(), expires_at: 100, networks: vec![] };
        let (offer, secret) = DeviceOffer::new(terms.clone(), code);
        assert_eq!((offer.confirm(code), offer.confirm(Code::from_bytes([2; 8]))), (Some(secret), None));
        let swapped = DeviceOffer { terms: OfferTerms { key: B256::repeat_byte(2), ..terms }, ..offer.clone() };
        assert_eq!(swapped.confirm(code), None);
        assert_eq!([99, 100].map(|now| offer.require_open(now).is_ok()), [true, false]);
    }
}
