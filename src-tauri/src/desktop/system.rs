//! A desktop's answers to the shell's commands.

use keykin_api::{Error, ErrorCode};
use keykin_words::say;
use tauri::AppHandle;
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
