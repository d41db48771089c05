//! Watching from Rust, since a hidden web view is put to sleep.

use std::sync::{Arc, atomic::Ordering};
use std::time::{Duration, Instant};
use std::{ops::ControlFlow, thread};

use keykin_api::ErrorCode;
use keykin_engine::{Engine, Update, Watcher};
use keykin_words::say;
use tauri::{AppHandle, Manager};

use crate::{news::News, notify, platform, session::Session};

/// This is a little less than the watcher's pause while the key is locked, so the user hears of each failed try.
const REMINDER: Duration = Duration::from_secs(14 * 60);

pub fn start(app: AppHandle) {
    thread::spawn(move || {
        let session = app.state::<Arc<Session>>();
        // An app that was started for practice does not touch the real data until the user leaves the tour.
        while session.practice.is_on() {
            thread::sleep(Duration::from_millis(500));
        }
        if session.real().is_err() {
            return;
        }
        // Registering has its own thread, so that a failure there cannot end the watching.
        thread::spawn(platform::register_links);
        while let Ok(engine) = session.real() {
            // Until the first round has said otherwise, closing the app's window must not end the watching.
            session.has_accounts.store(true, Ordering::Relaxed);
            watch_until_erased(&app, &engine);
        }
    });
}

/// Each key gets a new watcher, so nothing remembered about an erased key carries over to the home's next key.
fn watch_until_erased(app: &AppHandle, engine: &Engine) {
    let mut failure = None;
    Watcher::for_window(engine).run(None, |update| {
        if engine.is_erased() {
            app.state::<News>().announce(None);
            return ControlFlow::Break(());
        }
        show(app, update, &mut failure);
        ControlFlow::Continue(())
    });
}

/// `failure` is the last reason that was given for not watching, and when.
fn show(app: &AppHandle, update: &Update, failure: &mut Option<(ErrorCode, Instant)>) {
    let note_accounts = |has_any| app.state::<Arc<Session>>().has_accounts.store(has_any, Ordering::Relaxed);
    match update {
        Update::Event(event) => {
            notify::event(app, event);
            app.state::<News>().announce(None);
        }
        Update::Checked { accounts, .. } => {
            // The home has a key again, which the command line may have made since an erasure.
            keykin_log::file::resume();
            note_accounts(*accounts > 0);
            *failure = None;
        }
        Update::Failed(error) if error.code == ErrorCode::NotInitialised => note_accounts(false),
        Update::Failed(error) => {
            note_accounts(true);
            let is_locked = error.code.is_about_the_key();
            if failure.is_none_or(|(code, at)| code != error.code || is_locked && at.elapsed() >= REMINDER) {
                let advice = if is_locked { &say!("shell-advice-unlock") } else { &error.message };
                notify::plain(app, &say!("shell-cannot-watch"), advice);
                *failure = Some((error.code, Instant::now()));
            }
        }
        _ => app.state::<News>().announce(None),
    }
}
