//! The tray, from which the app goes on watching while its window is closed.

use std::sync::{Arc, Once};

use keykin_words::say;
use tauri::{AppHandle, Manager, menu::MenuBuilder, tray::TrayIconBuilder};

use crate::{news::News, notify, session::Session};

pub fn show_window(app: &AppHandle) {
    app.state::<News>().set_shown(true);
    if let Some(window) = app.get_webview_window("main") {
        let _ = window.show().and_then(|()| window.unminimize()).and_then(|()| window.set_focus());
    }
}

pub fn hide_window(app: &AppHandle) {
    static EXPLAINED: Once = Once::new();
    app.state::<Arc<Session>>().practice.leave();
    if app.get_webview_window("main").is_some_and(|window| window.hide().is_ok()) {
        app.state::<News>().set_shown(false);
        EXPLAINED.call_once(|| notify::plain(app, &say!("tray-still-watching"), &say!("tray-still-watching-detail")));
    }
}

/// Some desktops have no tray. There, a second launch brings the window back.
pub fn add(app: &AppHandle) {
    let build = || {
        let menu = MenuBuilder::new(app).text("open", say!("tray-open")).text("quit", say!("tray-quit")).build()?;
        let tray =
            app.default_window_icon().into_iter().fold(TrayIconBuilder::new(), |tray, icon| tray.icon(icon.clone()));
        let on_choice = |app: &AppHandle, choice: tauri::menu::MenuEvent| {
            if choice.id() == "quit" { app.exit(0) } else { show_window(app) }
        };
        tray.tooltip("Keykin").menu(&menu).on_menu_event(on_choice).build(app)
    };
    if let Err(error) = build() {
        keykin_log::debug!("The desktop has no tray.");
        eprintln!("Keykin has no tray icon here: {error}");
    }
}
