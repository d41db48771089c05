//! The database file, which is a port, with the few small files that are kept beside it.

use rusqlite::Connection;

use crate::base::prelude::*;

/// Beside the database: the app lock's second copy.
pub const APP_LOCK_FILE: &str = "app-lock";
/// Beside the database: the proxy that the user chose.
pub const PROXY_FILE: &str = "keykin-proxy.json";
/// Beside the database: how many pushes each ntfy server has had today.
pub const PUSHES_FILE: &str = "keykin-pushes.json";
/// Beside the database: an erasure writes this first, and removes it last.
pub const ERASURE_MARKER: &str = "keykin-erasing.json";

#[derive(Clone, Copy)]
pub enum Access {
    ReadWrite,
    ReadOnly,
    /// Reads the file without taking a lock, for when a suspended process keeps readers out.
    PastTheLock,
}

pub trait DatabaseFile: Send + Sync {
    /// Makes the file if there is none. Gives whether it is still empty.
    fn create(&self) -> Result<bool>;

    /// Whether the file is known to be gone. Gives false if that cannot be checked.
    fn is_gone(&self) -> bool;

    /// Never creates the file, so that a database which was just erased does not come back.
    fn open(&self, access: Access) -> Result<Connection>;

    fn has_beside(&self, name: &str) -> bool;

    fn read_beside(&self, name: &str) -> Result<Option<Vec<u8>>>;

    /// After a crash, the file is whole or absent.
    fn write_beside(&self, name: &str, bytes: &[u8]) -> Result<()>;

    /// Replaces the database with a new one that `build` fills. Gives the path of the old copy, named by `now`.
    fn replace(&self, now: u64, build: &dyn Fn(Arc<dyn DatabaseFile>) -> Result<()>) -> Result<String>;

    /// Keeps this process from putting its log back in a home that is erased.
    fn stop_writing_beside(&self);

    /// Removes the database and all that is kept beside it but `spared`, with [`ERASURE_MARKER`] last.
    fn erase(&self, spared: Option<&str>) -> Result<()>;
}

impl From<rusqlite::Error> for Fault {
    fn from(error: rusqlite::Error) -> Self {
        use rusqlite::ErrorCode::{DatabaseBusy, DatabaseCorrupt, NotADatabase, Unknown};
        match error.sqlite_error_code() {
            Some(DatabaseBusy) => Self::busy(),
            // Keykin's statements are fixed, so a missing table or a value of the wrong type is damage too.
            None | Some(DatabaseCorrupt | NotADatabase | Unknown) => Self::damaged(),
            Some(_) => Self::storage(error),
        }
    }
}
