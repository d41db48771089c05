//! Linux, macOS and Windows: one instance, which goes on watching from the tray.

mod files;
mod launch;
mod links;
mod notify;
mod practice;
mod system;
mod tray;
#[cfg(target_os = "linux")]
mod webkit;

use std::sync::{Arc, atomic::Ordering};
use std::{env, process::ExitCode};

use keykin_engine::Config;
use tauri::{AppHandle, Manager, RunEvent, WindowEvent};

use self::launch::Launch;
pub use self::{
    files::{save, save_private},
    links::register as register_links,
    notify::notify,
    practice::Practice,
    system::{open_url, quit, scan_code, share_text, start_at_login},
    tray::show_window,
};
use crate::{session::Session, watch};

pub fn run() -> ExitCode {
    let arguments: Vec<String> = env::args_os().map(|argument| argument.to_string_lossy().into()).collect();
    let Some(launch) = Launch::parse(&arguments, &env::current_dir().unwrap_or_default()) else {
        eprintln!("{}", launch::USAGE);
        return ExitCode::from(if arguments.iter().any(|argument| argument == "--help") { 0 } else { 2 });
    };
    #[cfg(target_os = "linux")]
    webkit::restart_without_first_wasm_compiler();
    crate::start_log(arguments.iter().any(|argument| argument == launch::VERBOSE));
    keykin_engine::keep_log(None);
    let second_launch = tauri_plugin_single_instance::Builder::new().dbus_id(launch::instance_name()).callback(
        |app, arguments, folder| {
            Launch::parse(&arguments, folder.as_ref()).into_iter().for_each(|launch| launch.apply(app))
        },
    );
    let context = crate::context();
    let app = crate::builder(&context)
        .plugin(second_launch.build())
        .plugin(tauri_plugin_autostart::Builder::new().arg(launch::HIDDEN).build())
        .manage(Arc::new(Session::new(|| Config::from_env(None))))
        .on_window_event(|window, event| {
            if let WindowEvent::CloseRequested { api, .. } = event
                && window.state::<Arc<Session>>().has_accounts.load(Ordering::Relaxed)
            {
                api.prevent_close();
                tray::hide_window(window.app_handle());
            }
        })
        .setup(|app| {
            #[cfg(target_os = "linux")]
            webkit::reload_when_the_page_ends(app.handle());
            launch.apply(app.handle());
            tray::add(app.handle());
            watch::start(app.handle().clone());
            Ok(())
        });
    match app.build(context) {
        Ok(app) => {
            app.run(on_event);
            ExitCode::SUCCESS
        }
        Err(error) => {
            keykin_log::error!("The app could not open its window.");
            eprintln!("Keykin could not open its window: {error}");
            ExitCode::FAILURE
        }
    }
}

/// macOS starts no second process. It tells the first of a link, a file or a click in the Dock.
#[cfg(target_os = "macos")]
fn on_event(app: &AppHandle, event: RunEvent) {
    match event {
        RunEvent::Opened { urls } => urls.iter().for_each(|url| Launch::open(url.as_str(), "/".as_ref()).apply(app)),
        RunEvent::Reopen { .. } => show_window(app),
        _ => {}
    }
}

#[cfg(not(target_os = "macos"))]
fn on_event(_: &AppHandle, _: RunEvent) {}
