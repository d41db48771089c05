//! A phone's notifications. They are raised only while the app runs.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Mutex, Once, PoisonError};
use std::{collections::BTreeMap, thread};

use keykin_api::shell::Summons;
use tauri::{AppHandle, plugin::PermissionState};
use tauri_plugin_notification::{NotificationExt, Result};

use crate::news;

/// Where a tap leads, by the notification's id. On Android, one from an earlier run only opens the app.
static TAPS: Mutex<BTreeMap<i32, Summons>> = Mutex::new(BTreeMap::new());
const ALARMS: &str = "alarms";

pub fn notify(app: &AppHandle, title: &str, message: &str, urgent: bool, navigation: Option<Summons>) {
    // An alarm's repeat takes the place of the one before.
    let mut hasher = DefaultHasher::new();
    (title, message).hash(&mut hasher);
    let id = (hasher.finish() >> 33) as i32;
    TAPS.lock().unwrap_or_else(PoisonError::into_inner).extend(navigation.map(|navigation| (id, navigation)));

    let notification = app.notification().builder().id(id).title(title).body(message).large_body(message).auto_cancel();
    let notification = if urgent { notification.channel_id(ALARMS) } else { notification };
    let app = app.clone();
    // Asking for permission waits for the user, and the watcher must not.
    thread::spawn(move || {
        if let Err(error) = prepare(&app).and_then(|()| notification.show()) {
            keykin_log::warn!("The phone did not take a notification.");
            eprintln!("Keykin could not show a notification: {error}");
        }
    });
}

/// On iOS the plugin crashes at a tap on a notification from an earlier run, so none is left behind.
pub fn withdraw_all(app: &AppHandle) {
    if cfg!(target_os = "ios") {
        let app = app.clone();
        thread::spawn(move || app.notification().remove_all_active());
    }
}

fn prepare(app: &AppHandle) -> Result<()> {
    static LISTENING: Once = Once::new();
    static ASKING: Mutex<()> = Mutex::new(());
    let system = app.notification();
    LISTENING.call_once(|| {
        let app = app.clone();
        let _ = system.on_action(move |action| {
            let tapped = action.notification().filter(|_| action.action_id() == "tap");
            let taps = TAPS.lock().unwrap_or_else(PoisonError::into_inner);
            if let Some(navigation) = tapped.and_then(|notification| taps.get(&notification.id())) {
                news::navigate(&app, navigation.clone());
            }
        });
    });
    #[cfg(target_os = "android")]
    {
        use tauri_plugin_notification::{Channel, Importance};
        system.create_channel(
            Channel::builder(ALARMS, keykin_words::say!("shell-alarms"))
                .importance(Importance::High)
                .vibration(true)
                .build(),
        )?;
    }
    let _one_at_a_time = ASKING.lock().unwrap_or_else(PoisonError::into_inner);
    if matches!(system.permission_state()?, PermissionState::Prompt | PermissionState::PromptWithRationale) {
        system.request_permission()?;
    }
    Ok(())
}
