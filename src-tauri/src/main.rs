//! The window. It passes each command on, and holds no rules.

#![cfg_attr(not(debug_assertions), windows_subsystem = "windows")]

mod session;
mod system;

use std::{process::ExitCode, sync::Arc};

use keykin_api::{Error, ErrorCode};
use serde_json::Value;
use tauri::{AppHandle, State};

use crate::session::Session;

const USAGE: &str =
    "Usage: keykin-app [--practice]\n\nKEYKIN_HOME names the data folder. For the command line, use keykin.";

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
    let session = Arc::new(Session::new());
    match std::env::args().nth(1).as_deref() {
        None => {}
        Some("--practice") => session.start_tour(),
        Some("--help" | "-h") => {
            println!("{USAGE}");
            return ExitCode::SUCCESS;
        }
        Some(_) => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    }
    let app = tauri::Builder::default().manage(session).invoke_handler(tauri::generate_handler![run]);
    match app.run(tauri::generate_context!()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("Keykin could not open its window: {error}");
            ExitCode::FAILURE
        }
    }
}
