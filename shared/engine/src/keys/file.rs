//! The secret in a file, encrypted under a passphrase.

use std::{
    fs,
    io::{ErrorKind, Write},
    path::{Path, PathBuf},
};

use alloy_primitives::{Address, B128, Bytes};
use argon2::{Algorithm, Argon2, Params, Version};
use keykin_api::{ErrorCode, Secret};
use keykin_words::say;
use serde::{Deserialize, Serialize};
use zeroize::Zeroizing;

use super::{random, sealer::Cipher, unusable};
use crate::fault::{Fault, Result, fail};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct KeyFile {
    version: u32,
    #[serde(default)]
    salt: B128,
    #[serde(default)]
    sealed: Bytes,
}

fn path(home: &Path, owner: Address) -> PathBuf {
    home.join(format!("key-{owner}.json"))
}

/// Space around the passphrase is dropped: editors add a line ending, and a form does not.
fn cipher(passphrase: &Secret, salt: B128) -> Result<Cipher> {
    let passphrase = passphrase.expose().trim();
    if passphrase.is_empty() {
        return fail(ErrorCode::PassphraseNeeded, say!("passphrase-empty"));
    }
    let mut key = Zeroizing::new([0; 32]);
    Argon2::new(Algorithm::Argon2id, Version::V0x13, Params::new(64 * 1024, 3, 1, Some(32)).map_err(unusable)?)
        .hash_password_into(passphrase.as_bytes(), &salt.0, &mut *key)
        .map_err(unusable)?;
    Ok(Cipher::new(&key))
}

pub fn save(home: &Path, owner: Address, passphrase: &Secret, entropy: &[u8]) -> Result<()> {
    let salt = random()?.into();
    let contents =
        KeyFile { version: VERSION, salt, sealed: cipher(passphrase, salt)?.seal(owner.as_slice(), entropy)?.into() };
    let write = || -> std::io::Result<()> {
        // Readable by its owner alone, and whole or absent after a crash.
        let mut file = tempfile::NamedTempFile::new_in(home)?;
        file.write_all(&serde_json::to_vec_pretty(&contents)?)?;
        file.as_file().sync_all()?;
        file.persist(path(home, owner))?;
        super::vault::sync_folder(home)
    };
    write().map_err(Fault::storage)
}

pub fn load(home: &Path, owner: Address, passphrase: &Secret) -> Result<Zeroizing<Vec<u8>>> {
    let bytes = fs::read(path(home, owner)).map_err(|error| match error.kind() {
        ErrorKind::NotFound => Fault::new(ErrorCode::KeyMissing, say!("key-file-gone")),
        _ => Fault::storage(error),
    })?;
    let file: KeyFile = serde_json::from_slice(&bytes).map_err(unusable)?;
    if file.version > VERSION {
        return fail(ErrorCode::DataTooNew, say!("key-file-too-new"));
    }
    cipher(passphrase, file.salt)?
        .open(owner.as_slice(), &file.sealed)
        .ok_or_else(|| Fault::new(ErrorCode::WrongPassphrase, say!("passphrase-wrong")))
}
