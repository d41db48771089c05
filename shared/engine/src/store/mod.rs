//! The SQLite database, shared by the window and the command line.

#[macro_use]
mod kinds;

mod care_kinds;
mod erasure;
mod guardian_kinds;
mod list_kinds;
mod locking;
mod mail_kinds;
mod partner_kinds;
mod records;
mod reserve_kinds;
mod salvage;
mod service_kinds;

use std::{
    fs,
    path::{Path, PathBuf},
    sync::atomic::{AtomicBool, Ordering},
};

use alloy_primitives::Address;
use keykin_api::ErrorCode;
use keykin_words::say;
use rusqlite::{Connection, OptionalExtension, Transaction};
use serde::{Deserialize, Serialize, de::DeserializeOwned};

use self::locking::Locking;
pub use self::{
    care_kinds::*,
    erasure::{Begun, scratch},
    guardian_kinds::*,
    kinds::*,
    list_kinds::*,
    locking::briefly,
    mail_kinds::*,
    partner_kinds::*,
    records::{Record, Records},
    reserve_kinds::*,
    service_kinds::*,
};
use crate::{
    fault::{Fault, Result, fail},
    keys::Sealer,
};

const DATABASE: &str = "keykin.db";

/// Entry `n` leads from version `n` to `n + 1`. Add to the end, and never edit one that was released.
const MIGRATIONS: [&str; 1] = ["
    CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
    CREATE TABLE records (
        position INTEGER PRIMARY KEY, kind TEXT NOT NULL, slot BLOB NOT NULL UNIQUE, sealed BLOB NOT NULL
    ) STRICT;
    CREATE INDEX records_by_kind ON records (kind);
"];

/// Names the installation's key. While it exists, no other key is made.
#[derive(Serialize, Deserialize)]
pub struct Identity {
    pub owner: Address,
    pub key_in_file: bool,
}

/// Not encrypted, so that a chain can be read with no key.
#[derive(Clone, Serialize, Deserialize)]
pub struct Network {
    pub name: String,
    pub chain_id: u64,
    pub rpc: Vec<String>,
    pub relays: Vec<String>,
    /// Records and backups stay off the default relays.
    #[serde(default)]
    pub own_relays_only: bool,
    /// While mail is off, the relays that it last went through.
    #[serde(default)]
    pub idle_relays: Vec<String>,
}

pub struct Store {
    home: PathBuf,
    /// The file was found whole, and in the present format.
    was_checked: AtomicBool,
    locking: Locking,
    erasure: erasure::Erasure,
}

impl Store {
    pub fn new(home: &Path) -> Self {
        Self { home: home.into(), was_checked: false.into(), locking: Locking::default(), erasure: Default::default() }
    }

    /// The database, which is made, checked and migrated at its first use.
    fn file(&self) -> Result<PathBuf> {
        self.require_unerased()?;
        let path = self.home.join(DATABASE);
        let is_new = !path.metadata().is_ok_and(|found| found.len() > 0);
        if is_new {
            create_private(&self.home, &path).map_err(Fault::storage)?;
        }
        if is_new || !self.was_checked.load(Ordering::Relaxed) {
            if !self.locking.read(&path, |sql| require_whole(sql).and_then(|()| due_migrations(sql)))?.is_empty() {
                self.locking.write(&path, migrate)?;
            }
            self.was_checked.store(true, Ordering::Relaxed);
        }
        Ok(path)
    }

    /// A later Keykin may have migrated the file since it was checked.
    fn transaction<T>(&self, work: impl FnOnce(&Transaction<'_>) -> Result<T>) -> Result<T> {
        self.locking.write(&self.file()?, |sql| due_migrations(sql).and_then(|_| work(sql)))
    }

    fn read<T>(&self, work: impl FnOnce(&Transaction<'_>) -> Result<T>) -> Result<T> {
        self.locking.read(&self.file()?, |sql| due_migrations(sql).and_then(|_| work(sql)))
    }

    pub fn records<T>(&self, sealer: &Sealer, work: impl FnOnce(&Records<'_>) -> Result<T>) -> Result<T> {
        self.transaction(|sql| work(&records_in(sql, sealer)?))
    }

    /// As [`Self::records`], for `work` that changes nothing. It needs no lock.
    pub fn read_records<T>(&self, sealer: &Sealer, work: impl FnOnce(&Records<'_>) -> Result<T>) -> Result<T> {
        self.read(|sql| work(&records_in(sql, sealer)?))
    }

    pub fn identity(&self) -> Result<Option<Identity>> {
        self.read(|sql| setting(sql, "identity"))
    }

    /// Names the key and writes its first records together. Refused if another key got there first.
    pub fn set_identity(
        &self,
        identity: &Identity,
        sealer: &Sealer,
        work: impl FnOnce(&Records<'_>) -> Result<()>,
    ) -> Result<()> {
        self.transaction(|sql| {
            if setting::<Identity>(sql, "identity")?.is_some_and(|present| present.owner != identity.owner) {
                return fail(ErrorCode::AlreadyInitialised, say!("data-just-set-up"));
            }
            set_setting(sql, "identity", identity)?;
            work(&Records::new(sql, sealer))
        })
    }

    pub fn networks(&self) -> Result<Vec<Network>> {
        self.read(|sql| Ok(setting(sql, "networks")?.unwrap_or_default()))
    }

    pub fn change_networks<T>(&self, change: impl FnOnce(&mut Vec<Network>) -> Result<T>) -> Result<T> {
        self.transaction(|sql| {
            let mut networks = setting(sql, "networks")?.unwrap_or_default();
            let value = change(&mut networks)?;
            set_setting(sql, "networks", &networks)?;
            Ok(value)
        })
    }
}

/// Provider addresses hold API keys, so other users of the machine are kept out.
fn create_private(home: &Path, database: &Path) -> std::io::Result<()> {
    let (mut folder, mut file) = (fs::DirBuilder::new(), fs::OpenOptions::new());
    #[cfg(unix)]
    {
        use std::os::unix::fs::{DirBuilderExt, OpenOptionsExt};
        folder.mode(0o700);
        file.mode(0o600);
    }
    folder.recursive(true).create(home)?;
    file.create(true).append(true).open(database).map(drop)
}

fn records_in<'a>(sql: &'a Transaction<'a>, sealer: &'a Sealer) -> Result<Records<'a>> {
    // There is a key, so there was data.
    if !sealer.is_public() && setting::<Identity>(sql, "identity")?.is_none() {
        return Err(Fault::damaged());
    }
    Ok(Records::new(sql, sealer))
}

/// A damaged index would otherwise pass for an empty list.
fn require_whole(sql: &Transaction<'_>) -> Result<()> {
    let verdict = sql.query_row("PRAGMA integrity_check(1)", [], |row| row.get::<_, String>(0))?;
    if verdict == "ok" { Ok(()) } else { Err(Fault::damaged()) }
}

fn due_migrations(sql: &Transaction<'_>) -> Result<&'static [&'static str]> {
    let version: u32 = sql.pragma_query_value(None, "user_version", |row| row.get(0))?;
    MIGRATIONS.get(version as usize..).map_or_else(|| fail(ErrorCode::DataTooNew, say!("data-too-new")), Ok)
}

fn migrate(sql: &Transaction<'_>) -> Result<()> {
    due_migrations(sql)?.iter().try_for_each(|migration| sql.execute_batch(migration))?;
    Ok(sql.pragma_update(None, "user_version", MIGRATIONS.len() as u32)?)
}

fn setting<T: DeserializeOwned>(sql: &Connection, name: &str) -> Result<Option<T>> {
    let value: Option<String> =
        sql.query_row("SELECT value FROM settings WHERE name = ?", [name], |row| row.get(0)).optional()?;
    value.map(|value| serde_json::from_str(&value).map_err(|_| Fault::damaged())).transpose()
}

fn set_setting(sql: &Transaction<'_>, name: &str, value: &impl Serialize) -> Result<()> {
    let value = serde_json::to_string(value).map_err(Fault::storage)?;
    sql.execute("INSERT OR REPLACE INTO settings VALUES (?, ?)", (name, value))?;
    Ok(())
}
