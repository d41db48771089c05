//! Android and iOS. A phone stops an app that is out of sight, so this one checks whenever it comes back.

mod notify;
mod practice;
mod scanner;
mod system;

use std::sync::Arc;

use keykin_api::{Error, ErrorCode, shell::Summons};
use keykin_engine::Config;
use keykin_words::say;
use tauri::{AppHandle, Manager, RunEvent, WindowEvent};
use tauri_plugin_biometric::{AuthOptions, BiometricExt};

pub use self::{
    notify::notify,
    practice::Practice,
    scanner::scan_code,
    system::{open_url, quit, save, save_private, share_text, start_at_login},
};
use crate::news::{self, News};
use crate::{session::Session, watch};

#[tauri::mobile_entry_point]
fn start() {
    crate::start_log(false);
    let context = crate::context();
    let app = crate::builder(&context)
        .plugin(scanner::plugin())
        .plugin(tauri_plugin_biometric::init())
        .plugin(tauri_plugin_dialog::init())
        .plugin(tauri_plugin_fs::init())
        .plugin(tauri_plugin_notification::init())
        .plugin(tauri_plugin_opener::Builder::new().open_js_links_on_click(false).build())
        .plugin(tauri_plugin_sharekit::init())
        .setup(|app| {
            show_window(app.handle());
            watch::start(app.handle().clone());
            Ok(())
        });
    match app.build(context) {
        Ok(app) => {
            // The data folder is known only now, and the page loads only once the app runs.
            let handle = app.handle().clone();
            app.manage(Arc::new(Session::new(move || config(&handle))));
            app.run(on_event);
        }
        Err(error) => {
            keykin_log::error!("The app could not open its window.");
            eprintln!("Keykin could not open its window: {error}");
        }
    }
}

fn config(app: &AppHandle) -> Result<Config, Error> {
    let folder = app
        .path()
        .app_local_data_dir()
        .map_err(|error| Error::new(ErrorCode::Storage, say!("phone-no-folder", error)))?;
    let (home, app) = (folder.join("keykin"), app.clone());
    keykin_engine::keep_log(Some(home.clone()));
    // The phone's passcode is not accepted: whoever took the phone may have watched it being typed.
    let recognise = move |reason: &str| {
        app.biometric().authenticate(reason.into(), AuthOptions::default()).map_err(|error| error.to_string())
    };
    Ok(Config::new(home).with_biometrics(Box::new(recognise)))
}

fn on_event(app: &AppHandle, event: RunEvent) {
    match event {
        // After Face ID or Control Centre, iOS gives `Suspended` and then only `Focused`.
        RunEvent::WindowEvent { event: WindowEvent::Resumed | WindowEvent::Focused(true), .. } => {
            app.state::<Arc<Session>>().real().iter().for_each(|engine| engine.wake_watcher());
            show_window(app);
        }
        RunEvent::WindowEvent { event: WindowEvent::Suspended, .. } => {
            app.state::<News>().set_shown(false);
            notify::withdraw_all(app);
        }
        RunEvent::Opened { urls } => {
            if let Some(link) = urls.into_iter().find(|url| url.scheme() == "keykin") {
                news::navigate(app, Summons::Open(link.into()));
            }
        }
        _ => {}
    }
}

/// The system brings the app forward. This only makes the page refresh.
pub fn show_window(app: &AppHandle) {
    app.state::<News>().set_shown(true);
}

/// On a phone, the package's manifest registers the links.
pub fn register_links() {}
