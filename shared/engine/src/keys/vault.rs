//! Where the secret is kept. Each is filed under its own owner address, so saving one can never replace another.

use std::{
    fs,
    path::{Path, PathBuf},
    time::Duration,
};

use alloy_primitives::Address;
use keykin_api::{ErrorCode, Secret};
use keykin_words::say;

use super::{Keys, file, keychain, unusable};
use crate::{
    fault::{Fault, Result, fail},
    store::Identity,
};

/// An empty file, which names a keychain entry.
fn marker(home: &Path, owner: Address) -> PathBuf {
    home.join(format!("key-{owner}.keychain"))
}

pub enum Vault<'a> {
    Keychain { home: &'a Path },
    File { home: &'a Path, passphrase: &'a Secret },
}

impl<'a> Vault<'a> {
    /// For a new key. The file is only ever the user's choice, never a fallback.
    pub fn chosen(home: &'a Path, passphrase: Option<&'a Secret>) -> Self {
        passphrase.map_or(Self::Keychain { home }, |passphrase| Self::File { home, passphrase })
    }

    pub fn of(identity: &Identity, home: &'a Path, passphrase: Option<&'a Secret>) -> Result<Self> {
        match (identity.key_in_file, passphrase) {
            (false, _) => Ok(Self::Keychain { home }),
            (true, Some(passphrase)) => Ok(Self::File { home, passphrase }),
            (true, None) => fail(ErrorCode::PassphraseNeeded, say!("passphrase-needed")),
        }
    }

    /// A key file, or the empty file that marks a keychain entry. They name the key when the database is gone.
    pub fn left_in(home: &Path) -> Option<Identity> {
        let found = fs::read_dir(home).ok()?.flatten().filter_map(|entry| {
            let name = entry.file_name();
            let (owner, ending) = name.to_str()?.strip_prefix("key-")?.split_once('.')?;
            let identity = Identity { owner: owner.parse().ok()?, key_in_file: ending == "json" };
            Some(identity).filter(|_| !file::is_exported(&entry.path()))
        });
        found.min_by_key(|identity| identity.key_in_file)
    }

    /// A new name survives a power cut only once its folder is written. Windows cannot open a folder as a file.
    pub fn sync_folder(folder: &Path) -> std::io::Result<()> {
        if cfg!(unix) { fs::File::open(folder)?.sync_all() } else { Ok(()) }
    }

    /// False too if that cannot be told.
    pub fn has_no_file_of(home: &Path, owner: Address) -> bool {
        [marker(home, owner), file::path(home, owner)].iter().all(|path| matches!(path.try_exists(), Ok(false)))
    }

    /// Whether this file in the home holds or names the key. An export is the user's, whatever it is called.
    pub fn is_file_of(Identity { owner, .. }: &Identity, path: &Path) -> bool {
        let Some(home) = path.parent() else { return false };
        path == marker(home, *owner)
            || path == file::path(home, *owner) && !file::is_exported(path)
            || file::is_left_by_a_crash(path)
    }

    /// Asked before an erasure begins, since the key in memory says nothing of the keychain now.
    pub fn require_removable(identity: &Identity) -> Result<()> {
        match (!identity.key_in_file).then(|| keychain::load(identity.owner, keychain::PROMPT_PATIENCE)) {
            Some(Err(fault)) if fault.0.code != ErrorCode::KeyMissing => Err(fault),
            _ => Ok(()),
        }
    }

    /// An entry that this home does not name may be another home's, with the same phrase.
    pub fn remove_from_keychain(identity: &Identity, home: &Path) -> Result<()> {
        if identity.key_in_file && !marker(home, identity.owner).exists() {
            return Ok(());
        }
        // A key was moved to a file because the keychain was out of reach, and that may be for good.
        keychain::remove(identity.owner).or_else(|fault| if identity.key_in_file { Ok(()) } else { Err(fault) })
    }

    /// Returns only once the key has been read back.
    pub fn save(&self, keys: &Keys) -> Result<Identity> {
        let owner = keys.owner_address();
        match self {
            Self::Keychain { home } => {
                keychain::save(owner, &keys.entropy)?;
                fs::write(marker(home, owner), "").and_then(|()| Self::sync_folder(home)).map_err(Fault::storage)?;
            }
            Self::File { home, passphrase } => file::save(home, owner, passphrase, &keys.entropy)?,
        }
        self.load(owner, keychain::PROMPT_PATIENCE)?;
        if let Self::File { home, .. } = self {
            // It would point a repair at the keychain that was given up.
            let _ = fs::remove_file(marker(home, owner));
        }
        Ok(Identity { owner, key_in_file: matches!(self, Self::File { .. }) })
    }

    pub fn load(&self, owner: Address, patience: Duration) -> Result<Keys> {
        let keys = Keys::from_entropy(match self {
            Self::Keychain { .. } => keychain::load(owner, patience)?,
            Self::File { home, passphrase } => file::load(home, owner, passphrase)?,
        })?;
        if keys.owner_address() == owner { Ok(keys) } else { Err(unusable(())) }
    }
}
