//! Watching from Rust, since a hidden web view is put to sleep.

use std::{
    sync::{Arc, atomic::Ordering},
    thread,
    time::Duration,
};

use keykin_api::ErrorCode;
use keykin_engine::Watcher;
use keykin_words::say;
use tauri::{AppHandle, Manager};

use crate::{news::News, notify, platform, session::Session};

/// Asking for a locked key raises a prompt, so it is asked for seldom. Any command that succeeds ends the wait.
const LOCKED_PAUSE: Duration = Duration::from_secs(15 * 60);

pub fn start(app: AppHandle) {
    thread::spawn(move || {
        let session = app.state::<Arc<Session>>();
        // An app that was started for practice leaves the real data alone until the user leaves it.
        while session.practice.is_on() {
            thread::sleep(Duration::from_millis(500));
        }
        let Ok(engine) = session.real() else { return };
        // Until the first round has said otherwise, closing the window must not end the watching.
        session.has_accounts.store(true, Ordering::Relaxed);
        platform::register_links();
        let (mut watcher, mut woken, mut failure) = (Watcher::for_window(engine), true, None);
        loop {
            let round = watcher.round(|event| notify::event(&app, event));
            if woken || round.as_ref().is_ok_and(|round| !round.events.is_empty()) {
                app.state::<News>().announce(None);
            }
            let error = round.as_ref().err().filter(|error| error.code != ErrorCode::NotInitialised);
            let has_accounts = round.as_ref().map_or(error.is_some(), |round| round.accounts > 0);
            session.has_accounts.store(has_accounts, Ordering::Relaxed);
            let is_locked = error.is_some_and(|error| error.code.is_about_the_key());
            if let Some(error) = error.filter(|error| failure != Some(error.code) || is_locked && !woken) {
                let advice = if is_locked { &say!("shell-unlock-it") } else { &error.message };
                notify::plain(&app, &say!("shell-cannot-watch"), advice);
            }
            failure = error.map(|error| error.code);
            woken = watcher.wait(if is_locked { LOCKED_PAUSE } else { watcher.usual_interval() });
        }
    });
}
