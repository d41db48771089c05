//! A desktop's answers to the shell's commands.

use std::{
    fs::{self, OpenOptions},
    io::{self, ErrorKind, Write},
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
    write_new(app, OpenOptions::new(), stem, extension, contents)
}

/// As [`save`], for a file that the machine's other users must not read.
pub fn save_private(app: &AppHandle, stem: &str, extension: &str, contents: &[u8]) -> io::Result<String> {
    #[cfg_attr(not(unix), expect(unused_mut, reason = "on Windows the user's folders are private"))]
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    write_new(app, options, stem, extension, contents)
}

fn write_new(
    app: &AppHandle,
    mut options: OpenOptions,
    stem: &str,
    extension: &str,
    contents: &[u8],
) -> io::Result<String> {
    let folder = app.path().download_dir().or_else(|_| app.path().home_dir()).map_err(io::Error::other)?;
    let mut path = folder.join(format!("{stem}.{extension}"));
    for copy in 2..1000 {
        match options.write(true).create_new(true).open(&path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                path = folder.join(format!("{stem}-{copy}.{extension}"))
            }
            file => {
                let mut file = file?;
                // Half a file must not pass for a saved one.
                let written = file.write_all(contents).and_then(|()| file.sync_all());
                return written.inspect_err(|_| _ = fs::remove_file(&path)).map(|()| path.display().to_string());
            }
        }
    }
    Err(ErrorKind::AlreadyExists.into())
}
