//! Removing Keykin's files from a home, and keeping every process that had them open from going on.
//!
//! A marker is written first and removed last. While it is there nothing opens, and erasing again finishes the job.

use std::{
    fs,
    io::{self, ErrorKind, Write},
    path::Path,
    sync::{
        OnceLock,
        atomic::{AtomicBool, Ordering},
    },
};

use alloy_primitives::Address;
use keykin_api::ErrorCode;
use keykin_words::say;
use serde::{Deserialize, Serialize};

use super::{DATABASE, Identity, Store, setting};
use crate::{
    fault::{Fault, Result, fail},
    keys::Vault,
};

const MARKER: &str = "keykin-erasing.json";
const SCRATCH: &str = ".keykin-scratch-";

/// For temporary files in the home. What a crash leaves of them can then be told from other programs' files.
pub fn scratch() -> tempfile::Builder<'static, 'static> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(SCRATCH);
    builder
}

#[derive(Default)]
pub struct Erasure {
    /// The key that this process has in memory.
    opened: OnceLock<Address>,
    /// It is never unset, so work that was under way cannot reach the home's next key.
    has_happened: AtomicBool,
}

/// The marker's contents. They name the key once the database no longer can.
#[derive(Serialize, Deserialize)]
pub struct Begun {
    pub identity: Option<Identity>,
}

fn is_data(name: &str) -> bool {
    let is_time = |digits: &str| digits.parse::<u64>().is_ok();
    let is_database = |name: &str| {
        name == DATABASE || name.strip_prefix("damaged-").and_then(|it| it.strip_suffix(".db")).is_some_and(is_time)
    };
    let is_journal = ["-journal", "-wal", "-shm"].iter().any(|end| name.strip_suffix(end).is_some_and(is_database));
    let is_log = keykin_log::file::NAMES.contains(&name);
    is_database(name) || is_journal || is_log || name == "app-lock" || name.starts_with(SCRATCH)
}

/// Another erasure may have got there first.
fn unless_gone(removal: io::Result<()>) -> io::Result<()> {
    removal.or_else(|error| if error.kind() == ErrorKind::NotFound { Ok(()) } else { Err(error) })
}

fn remove_files(home: &Path, identity: Option<&Identity>) -> io::Result<()> {
    for entry in fs::read_dir(home)? {
        let (path, name) = entry.map(|entry| (entry.path(), entry.file_name()))?;
        let Some(name) = name.to_str() else { continue };
        if name.starts_with(SCRATCH) && path.is_dir() {
            unless_gone(fs::remove_dir_all(path))?;
        } else if !path.is_dir() && (is_data(name) || identity.is_some_and(|it| Vault::is_file_of(it, &path))) {
            unless_gone(fs::remove_file(path))?;
        }
    }
    // The marker must not reach the disk as gone before the rest has.
    Vault::sync_folder(home)?;
    unless_gone(fs::remove_file(home.join(MARKER)))?;
    Vault::sync_folder(home)
}

impl Store {
    /// Whether this home has a database, and is not being erased.
    pub fn is_in_use(home: &Path) -> bool {
        home.join(DATABASE).exists() && !home.join(MARKER).exists()
    }

    fn note_erased(&self) {
        keykin_log::file::pause(&self.home);
        self.erasure.has_happened.store(true, Ordering::SeqCst);
    }

    pub fn note_opened(&self, owner: Address) {
        let _ = self.erasure.opened.set(owner);
    }

    /// Whether the key that this process opened has since been erased, by any process.
    pub fn is_erased(&self) -> bool {
        let is_gone = |owner: &Address| self.home.join(MARKER).exists() || self.has_no_trace_of(*owner);
        if !self.erasure.has_happened.load(Ordering::SeqCst) && self.erasure.opened.get().is_some_and(is_gone) {
            self.note_erased();
        }
        self.erasure.has_happened.load(Ordering::SeqCst)
    }

    /// Losing only the key's file, or only the database, is damage. The key in memory may then be the last copy.
    fn has_no_trace_of(&self, owner: Address) -> bool {
        let path = self.home.join(DATABASE);
        let named = || self.locking.read(&path, |sql| setting::<Identity>(sql, "identity"));
        let is_unnamed = || named().is_ok_and(|named| named.is_none_or(|identity| identity.owner != owner));
        Vault::has_no_file_of(&self.home, owner) && (matches!(path.try_exists(), Ok(false)) || is_unnamed())
    }

    pub fn require_unerased(&self) -> Result<()> {
        if self.is_erased() {
            return fail(ErrorCode::NotInitialised, say!("erase-has-happened"));
        }
        if self.home.join(MARKER).exists() {
            return fail(ErrorCode::EraseUnfinished, say!("erase-unfinished"));
        }
        Ok(())
    }

    pub fn unfinished_erasure(&self) -> Result<Option<Begun>> {
        match fs::read(self.home.join(MARKER)) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            read => serde_json::from_slice(&read.map_err(Fault::storage)?).map(Some).map_err(Fault::storage),
        }
    }

    /// There is no way back once this has succeeded.
    pub fn begin_erasure(&self, begun: &Begun) -> Result<()> {
        let write = || -> io::Result<()> {
            let mut file = scratch().tempfile_in(&self.home)?;
            file.write_all(&serde_json::to_vec(begun)?)?;
            file.as_file().sync_all()?;
            file.persist(self.home.join(MARKER))?;
            Vault::sync_folder(&self.home)
        };
        if self.home.join(MARKER).exists() { Ok(()) } else { write().map_err(Fault::storage) }
    }

    pub fn finish_erasure(&self, Begun { identity }: &Begun) -> Result<()> {
        self.note_erased();
        let remove = || {
            identity.iter().try_for_each(|identity| Vault::remove_from_keychain(identity, &self.home))?;
            // A write that is under way ends first, or it could put a file back. A database that is gone has none.
            let _ = self.locking.write(&self.home.join(DATABASE), |_| Ok(()));
            remove_files(&self.home, identity.as_ref()).map_err(Fault::storage)
        };
        remove().map_err(|Fault(cause)| {
            Fault::new(ErrorCode::EraseUnfinished, say!("erase-stopped-part-way", cause = cause.message))
        })
    }
}
