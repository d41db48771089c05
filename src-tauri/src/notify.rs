//! System notifications. One can report success and never be shown, so every alarm is in the app too.

use keykin_api::{AccountRef, Event, EventKind, shell::Summons};
use tauri::AppHandle;

use crate::platform;

pub fn event(app: &AppHandle, event: &Event) {
    // A failed check is only shown in the app. A lasting failure raises another event, which is notified.
    if event.event == EventKind::CouldNotCheck {
        return;
    }
    let (address, chain_id) = (event.account.clone(), event.chain_id);
    let account = AccountRef { id: format!("eip155:{chain_id}:{address}"), address, chain_id, ..AccountRef::default() };
    platform::notify(
        app,
        &event.title,
        &event.message,
        event.alarm,
        Some(Summons::Show { next: event.next.clone(), id: event.id.clone(), account }),
    );
}

pub fn plain(app: &AppHandle, title: &str, message: &str) {
    platform::notify(app, title, message, false, None);
}
