//! Telling the web view that something happened. It asks and waits, so it needs no permission to listen.

use std::{
    sync::{Arc, Condvar, Mutex, PoisonError},
    time::Duration,
};

use keykin_api::shell::Summons;
use tauri::{AppHandle, Manager};

use crate::{session::Session, tray};

#[derive(Default)]
pub struct News {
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

    pub fn wait(&self, patience: Duration) -> Option<Summons> {
        let unread = self.unread.lock().unwrap_or_else(PoisonError::into_inner);
        self.arrived.wait_timeout_while(unread, patience, |unread| unread.is_none()).ok()?.0.take()?
    }
}

/// What comes from outside is real, so it ends any practice.
pub fn summon(app: &AppHandle, summons: Summons) {
    app.state::<Arc<Session>>().leave_tour();
    app.state::<News>().announce(Some(summons));
    tray::show_window(app);
}
