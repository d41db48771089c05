//! A desktop's notifications.

use std::thread;

use keykin_api::shell::Summons;
use notify_rust::Notification;
use tauri::AppHandle;

use super::tray;
use crate::news;

pub fn notify(app: &AppHandle, title: &str, message: &str, urgent: bool, navigation: Option<Summons>) {
    let (app, mut notification) = (app.clone(), Notification::new());
    notification.appname("Keykin").icon("keykin").summary(title).body(message);
    // Windows and macOS show a notification under the name that an installer registered. A debug build has none.
    #[cfg(windows)]
    if !cfg!(debug_assertions) {
        notification.app_id(&app.config().identifier);
    }
    #[cfg(target_os = "macos")]
    let _ = notify_rust::set_application(if cfg!(debug_assertions) {
        "com.apple.Terminal"
    } else {
        &app.config().identifier
    });
    let follow =
        move || navigation.map_or_else(|| tray::show_window(&app), |navigation| news::navigate(&app, navigation));
    let message = message.to_owned();
    thread::spawn(move || raise(notification, &message, urgent, follow));
}

#[cfg(target_os = "linux")]
fn raise(mut notification: Notification, message: &str, urgent: bool, follow: impl FnOnce()) {
    // On Linux a body is markup, and it can hold a name that someone else chose.
    notification
        .body(&message.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;"))
        .action("default", &keykin_words::say!("shell-open"));
    if urgent {
        // An untouched notification expires, and the alarm's next repeat replaces it.
        notification.urgency(notify_rust::Urgency::Critical).timeout(15 * 60 * 1000);
    }
    if let Ok(shown) = notification.show().inspect_err(log_unshown) {
        shown.wait_for_action(|action| {
            if action == "default" {
                follow();
            }
        });
    }
}

#[cfg(not(target_os = "linux"))]
fn raise(notification: Notification, _: &str, _: bool, _: impl FnOnce()) {
    let _ = notification.show().inspect_err(log_unshown);
}

fn log_unshown(_: &notify_rust::error::Error) {
    keykin_log::warn!("The desktop did not take a notification.");
}
