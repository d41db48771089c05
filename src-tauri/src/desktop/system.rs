//! A desktop's answers to the shell's commands.

use std::{
    fs::OpenOptions,
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
};

use keykin_api::{Error, ErrorCode};
use keykin_words::say;
use tauri::{AppHandle, Manager};
use tauri_plugin_autostart::ManagerExt;

pub fn open_url(_: &AppHandle, url: &str) -> bool {
    tauri_plugin_opener::open_url(url, None::<&str>).is_ok()
}

pub fn quit(app: &AppHandle) -> Result<(), Error> {
    app.exit(0);
    Ok(())
}

pub fn share_text(_: &AppHandle, _: String) -> Result<(), Error> {
    Err(Error::new(ErrorCode::Unsupported, say!("desktop-no-share-sheet")))
}

pub fn scan_code(_: &AppHandle) -> Result<Option<String>, Error> {
    Err(Error::new(ErrorCode::Unsupported, say!("desktop-no-camera")))
}

pub fn start_at_login(app: &AppHandle, on: Option<bool>) -> Result<bool, Error> {
    let launcher = app.autolaunch();
    let changed = on.map_or(Ok(()), |on| if on { launcher.enable() } else { launcher.disable() });
    changed
        .and_then(|()| launcher.is_enabled())
        .map_err(|error| Error::new(ErrorCode::Unsupported, say!("shell-start-at-login-failed", error)))
}

/// Gives the file's path.
pub fn save(app: &AppHandle, stem: &str, extension: &str, contents: &[u8]) -> io::Result<String> {
    let folder = app.path().download_dir().or_else(|_| app.path().home_dir()).map_err(io::Error::other)?;
    Ok(write_new(&folder, stem, extension, contents)?.display().to_string())
}

fn write_new(folder: &Path, stem: &str, extension: &str, contents: &[u8]) -> io::Result<PathBuf> {
    let mut path = folder.join(format!("{stem}.{extension}"));
    for copy in 2..1000 {
        match OpenOptions::new().write(true).create_new(true).open(&path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                path = folder.join(format!("{stem}-{copy}.{extension}"))
            }
            file => return file?.write_all(contents).map(|()| path),
        }
    }
    Err(ErrorKind::AlreadyExists.into())
}
