//! Saving in the downloads folder, never over another file.

use std::fs::{self, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use keykin_api::{Error, ErrorCode};
use keykin_words::say;
use tauri::{AppHandle, Manager};

/// Saves a file, and gives its path.
pub fn save(app: &AppHandle, stem: &str, extension: &str, contents: &[u8]) -> Result<String, Error> {
    save_with(app, OpenOptions::new(), stem, extension, contents)
}

/// Saves a file that the machine's other users must not read.
pub fn save_private(app: &AppHandle, stem: &str, extension: &str, contents: &[u8]) -> Result<String, Error> {
    #[cfg_attr(not(unix), expect(unused_mut, reason = "on Windows the user's folders are private"))]
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    save_with(app, options, stem, extension, contents)
}

fn save_with(
    app: &AppHandle,
    options: OpenOptions,
    stem: &str,
    extension: &str,
    contents: &[u8],
) -> Result<String, Error> {
    // The system still reports a downloads folder after it has been deleted.
    let downloads = app.path().download_dir().ok().filter(|folder| folder.is_dir());
    let folder = downloads.map_or_else(|| app.path().home_dir(), Ok);
    let folder = folder.map_err(|error| Error::new(ErrorCode::Storage, say!("shell-save-failed", error)))?;
    let names = (1..).map(|copy: u64| match copy {
        1 => folder.join(format!("{stem}.{extension}")),
        _ => folder.join(format!("{stem}-{copy}.{extension}")),
    });
    let path = write_new(options, names, contents).map_err(|error| unsaved(&folder, &error))?;
    Ok(path.display().to_string())
}

/// Writes to the first path that is free.
fn write_new(mut options: OpenOptions, paths: impl Iterator<Item = PathBuf>, contents: &[u8]) -> io::Result<PathBuf> {
    for path in paths {
        let mut file = match options.write(true).create_new(true).open(&path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => continue,
            file => file?,
        };
        // Half a file must not pass for a saved one.
        let written = file.write_all(contents).and_then(|()| file.sync_all());
        return written.inspect_err(|_| _ = fs::remove_file(&path)).map(|()| path);
    }
    Err(ErrorKind::AlreadyExists.into())
}

fn unsaved(folder: &Path, error: &io::Error) -> Error {
    let folder = folder.display();
    let message = match error.kind() {
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => say!("shell-save-not-allowed", folder),
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => say!("shell-save-no-space", folder),
        _ => say!("shell-save-failed", error),
    };
    Error::new(ErrorCode::Storage, message)
}
