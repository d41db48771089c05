//! A watcher that runs beside a test, as the app's does.

use std::sync::{Arc, Mutex};
use std::{ops::ControlFlow, thread, time::Duration};

use keykin_api::{Event, EventKind, Outlets};
use keykin_engine::{Update, Watcher};

use super::wait_for;
use super::world::{Person, engine_at};

/// The watcher ends when this is dropped.
pub struct Watching(Arc<Mutex<Vec<Update>>>);

impl Watching {
    pub fn start(person: &Person, channels: Outlets) -> Self {
        Self::listening(person, channels, |_| ())
    }

    /// Returns once a network has been read. `listen` hears each update first.
    pub fn listening(person: &Person, channels: Outlets, mut listen: impl FnMut(&Update) + Send + 'static) -> Self {
        let (watching, engine) = (Self(Arc::default()), engine_at(&person.home));
        let heard = Arc::downgrade(&watching.0);
        thread::spawn(move || {
            let mut watcher = Watcher::for_command(&engine, channels, Duration::from_secs(900)).unwrap();
            watcher.run(Some(Duration::from_millis(300)), |update| {
                listen(update);
                let kept = heard.upgrade().map(|heard| heard.lock().unwrap().push(update.clone()));
                kept.map_or(ControlFlow::Break(()), ControlFlow::Continue)
            })
        });
        watching.finds("a first read", |update| matches!(update, Update::Checked { .. }).then_some(()));
        watching
    }

    pub fn has(&self, is_it: impl Fn(&Update) -> bool) -> bool {
        self.0.lock().unwrap().iter().any(is_it)
    }

    #[track_caller]
    pub fn finds<T>(&self, what: &str, look: impl Fn(&Update) -> Option<T>) -> T {
        let heard = || self.0.lock().unwrap();
        wait_for(|| format!("{what} in {:?}", heard()), || heard().iter().find_map(&look))
    }

    #[track_caller]
    pub fn hears(&self, kind: EventKind) -> Event {
        self.finds(&format!("{kind:?}"), |update| match update {
            Update::Event(event) if event.event == kind => Some(event.clone()),
            _ => None,
        })
    }
}
