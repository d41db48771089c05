//! The keys under which one of a holder's devices posts for another.

use alloy_primitives::B128;
use zeroize::Zeroizing;

use super::Keys;
use super::payer::{agreed_key, public_key};
use super::sealer::{Cipher, mac};
use crate::base::{fault::damaged_key, prelude::*};

/// One direction between two devices.
pub struct Channel(Zeroizing<[u8; 32]>);

impl Channel {
    /// Where a device answers an offer. Only those who have both its link and its code can find it.
    pub fn of_offer(secret: B256) -> Self {
        Self(mac(&secret.0, b"keykin/link-answer/1").into())
    }

    pub fn poster(&self) -> Zeroizing<[u8; 32]> {
        mac(&self.0, b"poster").into()
    }

    pub fn slot(&self, subject: &str) -> B256 {
        mac(&self.0, format!("slot/{subject}").as_bytes()).into()
    }

    pub fn cipher(&self) -> Cipher {
        Cipher::new(&Zeroizing::new(mac(&self.0, b"seal")))
    }
}

impl Keys {
    fn link_secret(&self, nonce: B128) -> Zeroizing<[u8; 32]> {
        self.subkey("keykin/link/1", &nonce.0)
    }

    /// This device's half of one link's key agreement.
    pub fn link_key(&self, nonce: B128) -> Result<B256> {
        public_key(&self.link_secret(nonce))
    }

    /// Gives the channel to the other device, and then the one from it.
    pub fn channels(&self, nonce: B128, theirs: B256) -> Result<[Channel; 2]> {
        let from = |sender: B256| {
            let purpose = [&b"keykin/link-channel/1"[..], &sender[..]].concat();
            agreed_key(&self.link_secret(nonce), theirs, &purpose).map(Channel).ok_or_else(|| damaged_key(()))
        };
        Ok([from(self.link_key(nonce)?)?, from(theirs)?])
    }
}
