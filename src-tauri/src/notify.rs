//! System notifications. One can report success and never be shown, so every alarm is in the window too.

use std::thread;

use keykin_api::{AccountRef, Event, EventKind, shell::Summons};
use notify_rust::Notification;
use tauri::AppHandle;

use crate::{news, tray};

pub fn event(app: &AppHandle, event: &Event) {
    // A passing failure is shown in the window. It becomes a notification when it has lasted.
    if event.event == EventKind::CouldNotCheck {
        return;
    }
    let (address, chain_id) = (event.account.clone(), event.chain_id);
    let account = AccountRef { id: format!("eip155:{chain_id}:{address}"), address, chain_id, network: String::new() };
    show(
        app,
        &event.title,
        &event.message,
        event.alarm,
        Some(Summons::Show { next: event.next.clone(), id: event.id.clone(), account }),
    );
}

pub fn plain(app: &AppHandle, title: &str, message: &str) {
    show(app, title, message, false, None);
}

fn show(app: &AppHandle, title: &str, message: &str, urgent: bool, summons: Option<Summons>) {
    let (app, mut notification) = (app.clone(), Notification::new());
    notification.appname("Keykin").icon("keykin").summary(title).body(message);
    let follow = move || summons.map_or_else(|| tray::show_window(&app), |summons| news::summon(&app, summons));
    let message = message.to_owned();
    thread::spawn(move || raise(notification, &message, urgent, follow));
}

#[cfg(target_os = "linux")]
fn raise(mut notification: Notification, message: &str, urgent: bool, follow: impl FnOnce()) {
    // Here a body is markup, and it can hold a name that someone else chose.
    notification
        .body(&message.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;"))
        .action("default", "Open");
    if urgent {
        // The alarm's repeat takes over from one that was never touched.
        notification.urgency(notify_rust::Urgency::Critical).timeout(15 * 60 * 1000);
    }
    if let Ok(shown) = notification.show() {
        shown.wait_for_action(|action| {
            if action == "default" {
                follow();
            }
        });
    }
}

#[cfg(not(target_os = "linux"))]
fn raise(notification: Notification, _: &str, _: bool, _: impl FnOnce()) {
    let _ = notification.show();
}
