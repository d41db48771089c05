//! The native database file: `keykin.db` in the home.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use rusqlite::{Connection, OpenFlags};

use super::file::{APP_LOCK_FILE, Access, DatabaseFile, ERASURE_MARKER, PROXY_FILE, PUSHES_FILE};
use crate::adapters::files::{SCRATCH, sync_folder, unless_gone, write_whole};
use crate::base::prelude::*;

const DATABASE: &str = "keykin.db";

/// The database in the home at this path.
pub struct DiskFile(pub PathBuf);

impl DiskFile {
    /// Whether this home has a database, and is not being erased.
    pub fn is_in_use(home: &Path) -> bool {
        home.join(DATABASE).exists() && !home.join(ERASURE_MARKER).exists()
    }
}

impl DatabaseFile for DiskFile {
    fn create(&self) -> Result<bool> {
        let path = self.0.join(DATABASE);
        if path.metadata().is_ok_and(|found| found.len() > 0) {
            return Ok(false);
        }
        create_private(&self.0, &path).map(|()| true).map_err(Fault::storage)
    }

    fn is_gone(&self) -> bool {
        matches!(self.0.join(DATABASE).try_exists(), Ok(false))
    }

    fn open(&self, access: Access) -> Result<Connection> {
        let (path, read_only) = (self.0.join(DATABASE), OpenFlags::SQLITE_OPEN_READ_ONLY);
        let existing = OpenFlags::default() - OpenFlags::SQLITE_OPEN_CREATE;
        Ok(match access {
            Access::ReadWrite => Connection::open_with_flags(path, existing),
            Access::ReadOnly => Connection::open_with_flags(path, read_only),
            Access::PastTheLock => {
                let url = std::path::absolute(path).ok().and_then(|path| url::Url::from_file_path(path).ok());
                let url = format!("{}?immutable=1", url.ok_or_else(Fault::busy)?);
                Connection::open_with_flags(url, read_only | OpenFlags::SQLITE_OPEN_URI)
            }
        }?)
    }

    fn has_beside(&self, name: &str) -> bool {
        self.0.join(name).exists()
    }

    fn read_beside(&self, name: &str) -> Result<Option<Vec<u8>>> {
        match fs::read(self.0.join(name)) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            read => read.map(Some).map_err(Fault::storage),
        }
    }

    fn write_beside(&self, name: &str, bytes: &[u8]) -> Result<()> {
        write_whole(&self.0, name, bytes).map_err(Fault::storage)
    }

    fn replace(&self, now: u64, build: &dyn Fn(Arc<dyn DatabaseFile>) -> Result<()>) -> Result<String> {
        let staging = tempfile::Builder::new().prefix(SCRATCH).tempdir_in(&self.0).map_err(Fault::storage)?;
        build(Arc::new(Self(staging.path().into())))?;
        let (path, aside) = (self.0.join(DATABASE), self.0.join(format!("damaged-{now}.db")));
        let swapped = fs::copy(&path, &aside).and_then(|_| fs::rename(staging.path().join(DATABASE), &path));
        swapped.map(|()| aside.display().to_string()).map_err(Fault::storage)
    }

    fn stop_writing_beside(&self) {
        keykin_log::file::pause(&self.0);
    }

    fn erase(&self, spared: Option<&str>) -> Result<()> {
        remove_files(&self.0, spared).map_err(Fault::storage)
    }
}

/// Provider addresses hold API keys, so other users of the machine are kept out.
fn create_private(home: &Path, database: &Path) -> io::Result<()> {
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

fn is_data(name: &str) -> bool {
    let is_time = |digits: &str| digits.parse::<u64>().is_ok();
    let is_database = |name: &str| {
        name == DATABASE || name.strip_prefix("damaged-").and_then(|it| it.strip_suffix(".db")).is_some_and(is_time)
    };
    let is_journal = ["-journal", "-wal", "-shm"].iter().any(|end| name.strip_suffix(end).is_some_and(is_database));
    let is_log = keykin_log::file::NAMES.contains(&name);
    is_database(name)
        || is_journal
        || is_log
        || [APP_LOCK_FILE, PROXY_FILE, PUSHES_FILE].contains(&name)
        || name.starts_with(SCRATCH)
}

fn remove_files(home: &Path, spared: Option<&str>) -> io::Result<()> {
    for entry in fs::read_dir(home)? {
        let (path, name) = entry.map(|entry| (entry.path(), entry.file_name()))?;
        let Some(name) = name.to_str() else { continue };
        if name.starts_with(SCRATCH) && path.is_dir() {
            unless_gone(fs::remove_dir_all(path))?;
        } else if !path.is_dir() && is_data(name) && Some(name) != spared {
            unless_gone(fs::remove_file(path))?;
        }
    }
    // The other removals must reach the disk before the marker's removal does.
    sync_folder(home)?;
    unless_gone(fs::remove_file(home.join(ERASURE_MARKER)))?;
    sync_folder(home)
}
