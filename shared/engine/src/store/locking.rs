//! Opening the database while another process may hold its lock. Only a write ever needs that lock.

use std::{
    cell::Cell,
    path::Path,
    sync::atomic::{AtomicBool, Ordering},
    time::Duration,
};

use rusqlite::{Connection, OpenFlags, Transaction, TransactionBehavior};

use crate::fault::{Fault, Result};

const WRITE_WAIT: Duration = Duration::from_secs(10);
/// Longer than a commit takes, which is all that keeps a reader out.
const READ_WAIT: Duration = Duration::from_secs(1);
const BRIEF_WAIT: Duration = Duration::from_millis(300);

thread_local! {
    static IS_BRIEF: Cell<bool> = const { Cell::new(false) };
}

/// A write in `work` fails, as on a full disk, rather than wait for a lock that is being kept.
pub fn briefly<T>(work: impl FnOnce() -> T) -> T {
    /// The shell reuses its threads, so the setting is put back even after a panic.
    struct Restore(bool);

    impl Drop for Restore {
        fn drop(&mut self) {
            IS_BRIEF.set(self.0);
        }
    }

    let _restore = Restore(IS_BRIEF.replace(true));
    work()
}

/// It makes no file, so that a database which was erased a moment ago stays so.
fn open(path: &Path) -> rusqlite::Result<Connection> {
    Connection::open_with_flags(path, OpenFlags::default().difference(OpenFlags::SQLITE_OPEN_CREATE))
}

fn is_busy(error: &rusqlite::Error) -> bool {
    error.sqlite_error_code() == Some(rusqlite::ErrorCode::DatabaseBusy)
}

/// Whether the last read and the last write gave up on a lock. The next then waits no time for the same one.
#[derive(Default)]
pub struct Locking {
    kept_from_reading: AtomicBool,
    kept_from_writing: AtomicBool,
}

impl Locking {
    pub fn write<T>(&self, path: &Path, work: impl FnOnce(&Transaction<'_>) -> Result<T>) -> Result<T> {
        let mut connection = open(path)?;
        connection.busy_timeout(match (IS_BRIEF.get(), self.kept_from_writing.load(Ordering::Relaxed)) {
            (false, _) => WRITE_WAIT,
            (true, false) => BRIEF_WAIT,
            (true, true) => Duration::ZERO,
        })?;
        let begun = connection.transaction_with_behavior(TransactionBehavior::Immediate);
        self.kept_from_writing.store(begun.as_ref().is_err_and(is_busy), Ordering::Relaxed);
        let transaction = begun?;
        let value = work(&transaction)?;
        transaction.commit()?;
        Ok(value)
    }

    pub fn read<T>(&self, path: &Path, work: impl FnOnce(&Transaction<'_>) -> Result<T>) -> Result<T> {
        let mut connection = open(path)?;
        let was_kept_out = self.kept_from_reading.load(Ordering::Relaxed);
        connection.busy_timeout(if was_kept_out { Duration::ZERO } else { READ_WAIT })?;
        let transaction = connection.transaction()?;
        let entered = transaction.pragma_query_value(None, "user_version", |_| Ok(()));
        let is_kept_out = entered.as_ref().is_err_and(is_busy);
        self.kept_from_reading.store(is_kept_out, Ordering::Relaxed);
        if is_kept_out {
            return read_past_the_lock(path, work);
        }
        entered.and_then(|()| transaction.pragma_update(None, "query_only", true))?;
        work(&transaction)
    }
}

/// A process that was suspended can keep readers out too. The file is then read as it lies, if it is whole.
fn read_past_the_lock<T>(path: &Path, work: impl FnOnce(&Transaction<'_>) -> Result<T>) -> Result<T> {
    let url = std::path::absolute(path).ok().and_then(|path| url::Url::from_file_path(path).ok());
    let url = format!("{}?immutable=1", url.ok_or_else(Fault::busy)?);
    let mut connection =
        Connection::open_with_flags(url, OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI)?;
    let transaction = connection.transaction()?;
    let read = super::require_whole(&transaction).and_then(|()| work(&transaction));
    // A commit that is half written looks like damage, and is none.
    read.map_err(|fault| if fault.0.code == keykin_api::ErrorCode::DataDamaged { Fault::busy() } else { fault })
}
