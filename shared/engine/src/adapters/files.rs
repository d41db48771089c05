//! Writing and removing files so that a crash leaves each one whole or absent.

use std::io::{self, ErrorKind, Write};
use std::{fs, path::Path};

/// Temporary files in the home begin with this, so that what a crash leaves can be told from other programs' files.
pub const SCRATCH: &str = ".keykin-scratch-";

/// The file is readable by its owner alone.
pub fn write_whole(folder: &Path, name: &str, bytes: &[u8]) -> io::Result<()> {
    let mut file = tempfile::Builder::new().prefix(SCRATCH).tempfile_in(folder)?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(folder.join(name))?;
    sync_folder(folder)
}

/// A new name survives a power cut only once its folder is written. Windows cannot open a folder as a file.
pub fn sync_folder(folder: &Path) -> io::Result<()> {
    if cfg!(unix) { fs::File::open(folder)?.sync_all() } else { Ok(()) }
}

/// A file that is already gone counts as removed, since another erasure may have got there first.
pub fn unless_gone(removal: io::Result<()>) -> io::Result<()> {
    removal.or_else(|error| if error.kind() == ErrorKind::NotFound { Ok(()) } else { Err(error) })
}
