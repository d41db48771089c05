//! The app's shell. It passes each command on, and holds no rules.
//!
//! `desktop` and `phone` offer the same items, and the rest knows whichever is built as `platform`.

#[cfg(desktop)]
mod desktop;
mod news;
mod notify;
mod page;
#[cfg(mobile)]
mod phone;
mod session;
mod system;
mod wasm;
mod watch;

use std::io::{self, Write};
use std::sync::Arc;

use keykin_api::{Error, ErrorCode};
use keykin_log::Program;
use keykin_words::say;
use tauri::{AppHandle, Builder, Context, Manager, State, Wry, webview::PageLoadEvent};

#[cfg(desktop)]
use crate::desktop as platform;
#[cfg(desktop)]
pub use crate::desktop::run as run_desktop;
#[cfg(mobile)]
use crate::phone as platform;
use crate::{news::News, session::Session};

/// This command is the web view's only way out. JSON crosses as text, since JavaScript would round its large numbers.
#[tauri::command]
async fn run(app: AppHandle, session: State<'_, Arc<Session>>, name: String, request: String) -> Result<String, Error> {
    let session = Arc::clone(&session);
    let answer = tauri::async_runtime::spawn_blocking(move || {
        let request = serde_json::from_str(&request).map_err(|_| Error::new(ErrorCode::Usage, "That was not JSON."))?;
        let reply = system::run_json(&app, &name, &request).unwrap_or_else(|| session.run_json(&name, request))?;
        Ok(reply.to_string())
    });
    answer.await.unwrap_or_else(|_| Err(Error::new(ErrorCode::Internal, say!("shell-internal"))))
}

fn start_log(verbose: bool) {
    let program = Program { name: "keykin-app", web_view: || tauri::webview_version().ok() };
    keykin_log::start(program, verbose.then_some(|line| _ = writeln!(io::stderr(), "{line}")));
}

/// Builds what every platform shares. Each adds its own plugins, and a [`Session`].
fn builder(context: &Context) -> Builder<Wry> {
    keykin_words::speak(&page::locale());
    Builder::default()
        // The old page's `WaitForNews` must return, or it would consume the next link or alarm.
        .on_page_load(|page, load| {
            if load.event() == PageLoadEvent::Started {
                page.state::<News>().announce(None);
            }
        })
        .append_invoke_initialization_script(page::script() + &wasm::script(context))
        .manage(News::default())
        .invoke_handler(tauri::generate_handler![run])
}

fn context() -> Context {
    tauri::generate_context!()
}
