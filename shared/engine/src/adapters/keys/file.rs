//! The secret in a file, encrypted under a passphrase.

use std::{fs, io::ErrorKind, path::Path};

use alloy_primitives::B128;
use argon2::{Algorithm, Argon2, Params, Version};
use keykin_api::Secret;
use zeroize::Zeroizing;

use super::{random::random, sealer::Cipher};
use crate::adapters::files::write_whole;
use crate::base::{fault::damaged_key, prelude::*};

const VERSION: u32 = 1;
/// This is several times the size of any key file.
const MAX_BYTES: u64 = 4096;

#[derive(Serialize, Deserialize)]
struct KeyFile {
    version: u32,
    #[serde(default)]
    salt: B128,
    #[serde(default)]
    sealed: Bytes,
}

pub fn name(owner: Address) -> String {
    format!("key-{owner}.json")
}

fn small_json(path: &Path) -> Option<serde_json::Value> {
    path.metadata().ok().filter(|found| found.is_file() && found.len() <= MAX_BYTES)?;
    serde_json::from_slice(&fs::read(path).ok()?).ok()
}

/// Whether this is a keystore V3 file, which Keykin writes only where the user asks.
pub fn is_exported(path: &Path) -> bool {
    small_json(path).is_some_and(|json| json.get("crypto").is_some())
}

/// Whether this is a key file that a crash left as `.tmp*`. Other programs use such names, so the contents are checked.
pub fn is_left_by_a_crash(path: &Path) -> bool {
    let is_key = |file: KeyFile| file.version == VERSION && !file.salt.is_zero() && !file.sealed.is_empty();
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".tmp"))
        && small_json(path).and_then(|json| serde_json::from_value(json).ok()).is_some_and(is_key)
}

/// Space around the passphrase is dropped: editors add a line ending, and a form does not.
fn cipher(passphrase: &Secret, salt: B128) -> Result<Cipher> {
    let passphrase = passphrase.expose().trim();
    if passphrase.is_empty() {
        return fail(ErrorCode::PassphraseNeeded, say!("passphrase-empty"));
    }
    let mut key = Zeroizing::new([0; 32]);
    Argon2::new(Algorithm::Argon2id, Version::V0x13, Params::new(64 * 1024, 3, 1, Some(32)).map_err(damaged_key)?)
        .hash_password_into(passphrase.as_bytes(), &salt.0, &mut *key)
        .map_err(damaged_key)?;
    Ok(Cipher::new(&key))
}

pub fn save(home: &Path, owner: Address, passphrase: &Secret, entropy: &[u8]) -> Result<()> {
    let salt = random()?.into();
    let contents =
        KeyFile { version: VERSION, salt, sealed: cipher(passphrase, salt)?.seal(owner.as_slice(), entropy)?.into() };
    let bytes = serde_json::to_vec_pretty(&contents).map_err(Fault::storage)?;
    write_whole(home, &name(owner), &bytes).map_err(Fault::storage)
}

pub fn load(home: &Path, owner: Address, passphrase: &Secret) -> Result<Zeroizing<Vec<u8>>> {
    let bytes = fs::read(home.join(name(owner))).map_err(|error| match error.kind() {
        ErrorKind::NotFound => Fault::new(ErrorCode::KeyMissing, say!("key-file-gone")),
        _ => Fault::storage(error),
    })?;
    let file: KeyFile = serde_json::from_slice(&bytes).map_err(damaged_key)?;
    if file.version > VERSION {
        return fail(ErrorCode::DataTooNew, say!("key-file-too-new"));
    }
    cipher(passphrase, file.salt)?
        .open(owner.as_slice(), &file.sealed)
        .ok_or_else(|| Fault::new(ErrorCode::WrongPassphrase, say!("passphrase-wrong")))
}
