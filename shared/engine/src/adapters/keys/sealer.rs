//! Encryption at rest.

use chacha20poly1305::aead::{Aead, Payload};
use chacha20poly1305::{KeyInit, XChaCha20Poly1305};
use hmac::{Hmac, Mac};
use sha2::Sha256;
use zeroize::Zeroizing;

use super::random::random;
use crate::base::prelude::*;

const NONCE_BYTES: usize = 24;

pub(super) fn mac(key: &[u8; 32], message: &[u8]) -> [u8; 32] {
    let mac = <Hmac<Sha256> as Mac>::new_from_slice(key).expect("HMAC takes a key of any length");
    mac.chain_update(message).finalize().into_bytes().into()
}

pub struct Cipher(XChaCha20Poly1305);

impl Cipher {
    pub fn new(key: &[u8; 32]) -> Self {
        Self(XChaCha20Poly1305::new(key.into()))
    }

    /// `place` names where the result will be kept. It is authenticated, so a result that is moved does not open.
    pub fn seal(&self, place: &[u8], plain: &[u8]) -> Result<Vec<u8>> {
        let nonce = random::<NONCE_BYTES>()?;
        let sealed = self.0.encrypt(&nonce.into(), Payload { msg: plain, aad: place }).map_err(Fault::storage)?;
        Ok([&nonce[..], &sealed].concat())
    }

    pub fn open(&self, place: &[u8], sealed: &[u8]) -> Option<Zeroizing<Vec<u8>>> {
        let (nonce, sealed) = sealed.split_first_chunk::<NONCE_BYTES>()?;
        self.0.decrypt(nonce.into(), Payload { msg: sealed, aad: place }).ok().map(Zeroizing::new)
    }
}

/// Seals the store's records and hides their keys.
pub struct Sealer {
    cipher: Cipher,
    index_key: Zeroizing<[u8; 32]>,
    kind_prefix: &'static str,
}

impl Sealer {
    pub(super) fn new(key: &[u8; 32], index_key: Zeroizing<[u8; 32]>) -> Self {
        Self { cipher: Cipher::new(key), index_key, kind_prefix: "" }
    }

    /// A sealer with a fixed key, which hides nothing. It lets a watcher with no key store public facts separately.
    pub fn public() -> Self {
        Self { kind_prefix: "public/", ..Self::new(&[0; 32], [0; 32].into()) }
    }

    pub fn is_public(&self) -> bool {
        !self.kind_prefix.is_empty()
    }

    pub fn stored_kind(&self, kind: &str) -> String {
        format!("{}{kind}", self.kind_prefix)
    }

    pub fn slot(&self, kind: &str, key: &str) -> [u8; 32] {
        mac(&self.index_key, format!("{kind}/{key}").as_bytes())
    }

    pub fn seal(&self, slot: &[u8], plain: &[u8]) -> Result<Vec<u8>> {
        self.cipher.seal(slot, plain)
    }

    pub fn open(&self, slot: &[u8], sealed: &[u8]) -> Option<Zeroizing<Vec<u8>>> {
        self.cipher.open(slot, sealed)
    }
}
