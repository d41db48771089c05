//! The window and the tray. They pass each command on, and hold no rules.

#![cfg_attr(not(debug_assertions), windows_subsystem = "windows")]

mod launch;
mod links;
mod news;
mod notify;
mod session;
mod system;
mod tray;
mod watch;

use std::{env, process::ExitCode, sync::Arc};

use keykin_api::{Error, ErrorCode};
use serde_json::Value;
use tauri::{AppHandle, Manager, State, WindowEvent};

use crate::{launch::Launch, news::News, session::Session};

/// The web view's only way out.
#[tauri::command]
async fn run(app: AppHandle, session: State<'_, Arc<Session>>, name: String, request: Value) -> Result<Value, Error> {
    let session = Arc::clone(&session);
    let answer = tauri::async_runtime::spawn_blocking(move || {
        system::run_json(&app, &name, &request).unwrap_or_else(|| session.run_json(&name, request))
    });
    answer
        .await
        .unwrap_or_else(|_| Err(Error::new(ErrorCode::Internal, "Something went wrong inside Keykin. Try again.")))
}

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args_os().map(|argument| argument.to_string_lossy().into()).collect();
    let Some(launch) = Launch::parse(&arguments, &env::current_dir().unwrap_or_default()) else {
        eprintln!("{}", launch::USAGE);
        return ExitCode::from(if arguments.iter().any(|argument| argument == "--help") { 0 } else { 2 });
    };
    let second_launch = tauri_plugin_single_instance::Builder::new().dbus_id(launch::instance_name()).callback(
        |app, arguments, folder| {
            Launch::parse(&arguments, folder.as_ref()).into_iter().for_each(|launch| launch.apply(app))
        },
    );
    let app = tauri::Builder::default()
        .plugin(second_launch.build())
        .plugin(tauri_plugin_autostart::Builder::new().arg(launch::HIDDEN).build())
        .manage(Arc::new(Session::new()))
        .manage(News::default())
        .invoke_handler(tauri::generate_handler![run])
        .on_window_event(|window, event| {
            if let WindowEvent::CloseRequested { api, .. } = event
                && window.state::<Arc<Session>>().has_accounts()
            {
                api.prevent_close();
                tray::hide_window(window.app_handle());
            }
        })
        .setup(|app| {
            launch.apply(app.handle());
            tray::add(app.handle());
            watch::start(app.handle().clone());
            Ok(())
        });
    match app.run(tauri::generate_context!()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("Keykin could not open its window: {error}");
            ExitCode::FAILURE
        }
    }
}
