//! Keeping the page alive in WebKitGTK, which runs it in a process of its own.

use std::time::{Duration, Instant};
use std::{cell::Cell, env, os::unix::process::CommandExt, process::Command};

use keykin_words::say;
use tauri::{AppHandle, Manager};
use webkit2gtk::WebViewExt;

use crate::notify;

const FIRST_WASM_COMPILER: &str = "JSC_useBBQJIT";
/// Reloading stops after this many crashes, each within [`CRASH_INTERVAL`] of the last, since more would follow.
const MAX_RELOADS: u32 = 3;
const CRASH_INTERVAL: Duration = Duration::from_secs(60);

/// WebKit's first wasm compiler can abort the web process, and only the environment turns it off. No safe call changes
/// this process's environment, so the program executes itself again. If that fails, it goes on as it is.
///
/// This loads WebKit's libraries twice, so the desktop entry sets the variable beforehand.
pub fn restart_without_first_wasm_compiler() {
    if env::var_os(FIRST_WASM_COMPILER).is_none()
        && let Ok(program) = env::current_exe()
    {
        let mut arguments = env::args_os();
        let name = arguments.next().unwrap_or_default();
        let _ = Command::new(program).arg0(name).args(arguments).env(FIRST_WASM_COMPILER, "0").exec();
    }
}

/// Reloads the page if its process ends. On macOS, Tauri does so by itself.
pub fn reload_when_the_page_ends(app: &AppHandle) {
    let (Some(window), app) = (app.get_webview_window("main"), app.clone()) else { return };
    let _ = window.with_webview(move |view| {
        let endings = Cell::new((0, Instant::now()));
        view.inner().connect_web_process_terminated(move |view, _| {
            let (earlier, last) = endings.get();
            let count = if last.elapsed() < CRASH_INTERVAL { earlier + 1 } else { 1 };
            endings.set((count, Instant::now()));
            keykin_log::error!("The web view's process ended.", count);
            if count <= MAX_RELOADS {
                view.reload();
            } else {
                notify::plain(&app, &say!("shell-web-view-failed"), &say!("shell-web-view-failed-detail"));
            }
        });
    });
}
