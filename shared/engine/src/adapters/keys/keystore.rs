//! The owner key in the Web3 Secret Storage format, version 3, which wallets import.

use aes::Aes128;
use alloy_primitives::hex;
use ctr::Ctr128BE;
use ctr::cipher::{KeyIvInit, StreamCipher};
use zeroize::Zeroizing;

use super::{derived::Keys, random::random};
use crate::base::prelude::*;

/// geth's standard cost, which takes 256 MiB.
const LOG_N: u8 = 18;
const R: u32 = 8;
const P: u32 = 1;
const DERIVED_BYTES: usize = 32;

fn failed<E>(_: E) -> Fault {
    Fault::new(ErrorCode::Internal, say!("export-not-encrypted"))
}

/// Makes a UUID of version 4, which is random but for six bits.
fn uuid() -> Result<String> {
    let mut bytes = random::<16>()?;
    (bytes[6], bytes[8]) = (bytes[6] & 0x0f | 0x40, bytes[8] & 0x3f | 0x80);
    Ok([0..4, 4..6, 6..8, 8..10, 10..16].map(|part| hex::encode(&bytes[part])).join("-"))
}

impl Keys {
    /// The file holds neither the phrase nor any other key that comes from it.
    pub fn owner_keystore(&self, password: &str) -> Result<String> {
        let (salt, iv) = (random::<32>()?, random::<16>()?);
        let mut derived = Zeroizing::new([0; DERIVED_BYTES]);
        let cost = scrypt::Params::new(LOG_N, R, P, DERIVED_BYTES).map_err(failed)?;
        scrypt::scrypt(password.as_bytes(), &salt, &cost, &mut *derived).map_err(failed)?;
        let (cipher_key, mac_key) = derived.split_at(16);

        let mut text = Zeroizing::new(self.owner.to_bytes().0);
        Ctr128BE::<Aes128>::new_from_slices(cipher_key, &iv).map_err(failed)?.apply_keystream(&mut *text);
        let mac = keccak256(Zeroizing::new([mac_key, &*text].concat()));
        let file = json!({
            "version": 3,
            "id": uuid()?,
            "address": hex::encode(self.owner_address()),
            "crypto": {
                "cipher": "aes-128-ctr",
                "cipherparams": { "iv": hex::encode(iv) },
                "ciphertext": hex::encode(*text),
                "kdf": "scrypt",
                "kdfparams": { "dklen": DERIVED_BYTES, "n": 1_u32 << LOG_N, "r": R, "p": P, "salt": hex::encode(salt) },
                "mac": hex::encode(mac),
            },
        });
        Ok(format!("{file}\n"))
    }
}
