//! Telling the web view that something happened. The web view asks and waits, so it needs no permission to listen.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;

use keykin_api::shell::Summons;
use tauri::{AppHandle, Manager};

use crate::{platform, session::Session};

/// A hidden app waits this long for news. It need not poll, since the watcher polls and announces what it finds.
const HIDDEN_TIMEOUT: Duration = Duration::from_secs(6 * 60 * 60);

#[derive(Default)]
pub struct News {
    is_shown: AtomicBool,
    /// This is `Some` while there is news that the web view has not had. The news may name a screen to show.
    unread: Mutex<Option<Option<Summons>>>,
    arrived: Condvar,
}

impl News {
    pub fn announce(&self, navigation: Option<Summons>) {
        let mut unread = self.unread.lock().unwrap_or_else(PoisonError::into_inner);
        *unread = Some(navigation.or(unread.take().flatten()));
        self.arrived.notify_all();
    }

    pub fn set_shown(&self, is_shown: bool) {
        self.is_shown.store(is_shown, Ordering::SeqCst);
        self.announce(None);
    }

    pub fn wait(&self, timeout: Duration) -> Option<Summons> {
        let timeout = if self.is_shown.load(Ordering::SeqCst) { timeout } else { HIDDEN_TIMEOUT };
        let unread = self.unread.lock().unwrap_or_else(PoisonError::into_inner);
        self.arrived.wait_timeout_while(unread, timeout, |unread| unread.is_none()).ok()?.0.take()?
    }
}

/// Shows the screen for a link, a file or a notification. These are about real accounts, so any practice ends.
pub fn navigate(app: &AppHandle, navigation: Summons) {
    app.state::<Arc<Session>>().practice.leave();
    app.state::<News>().announce(Some(navigation));
    platform::show_window(app);
}
