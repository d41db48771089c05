//! The commands that are for the rest of the system, and not for the engine.

use std::{
    fs::OpenOptions,
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
    time::Duration,
};

use keykin_api::{
    Command, Error, ErrorCode,
    shell::{Compose, Quit, SaveLink, ShowTestNotification, StartAtLogin, WaitForNews},
};
use keykin_engine::answer_json;
use serde_json::Value;
use tauri::{AppHandle, Manager};
use tauri_plugin_autostart::ManagerExt;

use crate::{news::News, notify};

/// `None` if the command is not one of the shell's.
pub fn run_json(app: &AppHandle, name: &str, request: &Value) -> Option<Result<Value, Error>> {
    match name {
        SaveLink::NAME => Some(answer_json(request.clone(), |command| save(app, &command))),
        Compose::NAME => Some(answer_json(request.clone(), |command| compose(&command))),
        WaitForNews::NAME => Some(answer_json(request.clone(), |WaitForNews { seconds }| {
            Ok(app.state::<News>().wait(Duration::from_secs(seconds)))
        })),
        StartAtLogin::NAME => Some(answer_json(request.clone(), |StartAtLogin { on }| start_at_login(app, on))),
        ShowTestNotification::NAME => Some(answer_json(request.clone(), |ShowTestNotification {}| {
            notify::plain(app, "Keykin test alarm", "This is how Keykin will reach you. Nothing is wrong.");
            Ok(())
        })),
        Quit::NAME => Some(answer_json(request.clone(), |Quit {}| {
            app.exit(0);
            Ok(())
        })),
        _ => None,
    }
}

fn start_at_login(app: &AppHandle, on: Option<bool>) -> Result<bool, Error> {
    let launcher = app.autolaunch();
    let changed = on.map_or(Ok(()), |on| if on { launcher.enable() } else { launcher.disable() });
    changed.and_then(|()| launcher.is_enabled()).map_err(|error| {
        Error::new(
            ErrorCode::Unsupported,
            format!("Could not change that ({error}). Add Keykin to your start-up apps in the system's settings."),
        )
    })
}

fn save(app: &AppHandle, SaveLink { name, link }: &SaveLink) -> Result<String, Error> {
    let folder = app.path().download_dir().or_else(|_| app.path().home_dir()).map_err(io::Error::other);
    let stem: String = name.chars().map(|c| if c.is_alphanumeric() { c } else { '-' }).take(50).collect();
    match folder.and_then(|folder| write_new(&folder, &stem, link)) {
        Ok(path) => Ok(path.display().to_string()),
        Err(error) => Err(Error::new(
            ErrorCode::Storage,
            format!("The file could not be saved ({error}). Copy the link instead."),
        )),
    }
}

fn write_new(folder: &Path, stem: &str, link: &str) -> io::Result<PathBuf> {
    let mut path = folder.join(format!("{stem}.keykin"));
    for copy in 2..1000 {
        match OpenOptions::new().write(true).create_new(true).open(&path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                path = folder.join(format!("{stem}-{copy}.keykin"))
            }
            file => return writeln!(file?, "{link}").map(|()| path),
        }
    }
    Err(ErrorKind::AlreadyExists.into())
}

fn compose(Compose { address }: &Compose) -> Result<(), Error> {
    let is_message = address.starts_with("mailto:") || address.starts_with("sms:");
    if is_message && tauri_plugin_opener::open_url(address, None::<&str>).is_ok() {
        return Ok(());
    }
    Err(Error::new(ErrorCode::Unsupported, "No app on this device can send that. Copy the message instead."))
}
