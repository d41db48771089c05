//! Telling the web view that something happened. It asks and waits, so it needs no permission to listen.

use std::{
    sync::{
        Arc, Condvar, Mutex, PoisonError,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

use keykin_api::shell::Summons;
use tauri::{AppHandle, Manager};

use crate::{platform, session::Session};

/// A hidden window need not ask the providers itself. The watcher does, and announces what it finds.
const HIDDEN_PATIENCE: Duration = Duration::from_secs(10 * 60);

#[derive(Default)]
pub struct News {
    is_shown: AtomicBool,
    /// `Some` while there is news that the web view has not had.
    unread: Mutex<Option<Option<Summons>>>,
    arrived: Condvar,
}

impl News {
    pub fn announce(&self, summons: Option<Summons>) {
        let mut unread = self.unread.lock().unwrap_or_else(PoisonError::into_inner);
        *unread = Some(summons.or(unread.take().flatten()));
        self.arrived.notify_all();
    }

    pub fn set_shown(&self, is_shown: bool) {
        self.is_shown.store(is_shown, Ordering::SeqCst);
        self.announce(None);
    }

    pub fn wait(&self, patience: Duration) -> Option<Summons> {
        let patience = if self.is_shown.load(Ordering::SeqCst) { patience } else { HIDDEN_PATIENCE };
        let unread = self.unread.lock().unwrap_or_else(PoisonError::into_inner);
        self.arrived.wait_timeout_while(unread, patience, |unread| unread.is_none()).ok()?.0.take()?
    }
}

/// What comes from outside is real, so it ends any practice.
pub fn summon(app: &AppHandle, summons: Summons) {
    app.state::<Arc<Session>>().practice.leave();
    app.state::<News>().announce(Some(summons));
    platform::show_window(app);
}
