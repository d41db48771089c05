//! A phone's answers to the shell's commands.

use std::io::Write;

use keykin_api::{Error, ErrorCode};
use keykin_words::say;
use tauri::{AppHandle, Manager};
use tauri_plugin_dialog::DialogExt;
use tauri_plugin_fs::{FsExt, OpenOptions};
use tauri_plugin_opener::OpenerExt;
use tauri_plugin_sharekit::{ShareExt, ShareTextOptions};

pub fn open_url(app: &AppHandle, url: &str) -> bool {
    app.opener().open_url(url, None::<&str>).is_ok()
}

pub fn quit(_: &AppHandle) -> Result<(), Error> {
    Err(Error::new(ErrorCode::Unsupported, say!("phone-no-quit")))
}

pub fn start_at_login(_: &AppHandle, on: Option<bool>) -> Result<bool, Error> {
    if on == Some(true) {
        return Err(Error::new(ErrorCode::Unsupported, say!("phone-no-start-at-login")));
    }
    Ok(false)
}

pub fn share_text(app: &AppHandle, text: String) -> Result<(), Error> {
    let window = app.get_webview_window("main");
    match window.map(|window| app.share().share_text(window, text, ShareTextOptions::default())) {
        Some(Ok(())) => Ok(()),
        // Android says this whenever the chosen app gives no answer, so it does not mean that nothing was sent.
        Some(Err(error)) if error.to_string().contains("Share cancelled") => Ok(()),
        _ => Err(Error::new(ErrorCode::Unsupported, say!("phone-share-failed"))),
    }
}

/// The user picks the place, since other apps cannot see Keykin's folders. Gives the name that was suggested.
pub fn save(app: &AppHandle, stem: &str, extension: &str, contents: &[u8]) -> Result<String, Error> {
    let name = format!("{stem}.{extension}");
    let place = app.dialog().file().set_file_name(&name).blocking_save_file();
    let place = place.ok_or_else(|| Error::new(ErrorCode::Storage, say!("shell-save-cancelled")))?;
    let mut options = OpenOptions::new();
    options.write(true).truncate(true);
    let written = app.fs().open(place, options).and_then(|mut file| file.write_all(contents));
    written.map_err(|error| Error::new(ErrorCode::Storage, say!("shell-save-failed", error)))?;
    Ok(name)
}

/// The place that the user picks decides who can read the file.
pub use self::save as save_private;
