//! The real installation, and whether the window shows it or the practice tour.

use std::sync::atomic::{AtomicBool, Ordering};

use keykin_api::{Command, Error, GetOverview, shell::Look, tour::GetTour};
use keykin_engine::{Config, Engine};
use serde_json::{Value, json};

use crate::platform::Practice;

pub struct Session {
    real: Result<Engine, Error>,
    pub practice: Practice,
    /// Whether there is anything to keep watching when the window closes.
    pub has_accounts: AtomicBool,
    was_locked: AtomicBool,
}

impl Session {
    pub fn new(config: Result<Config, Error>) -> Self {
        Self {
            real: config.map(Engine::new),
            practice: Practice::default(),
            has_accounts: false.into(),
            was_locked: false.into(),
        }
    }

    pub fn real(&self) -> Result<&Engine, Error> {
        self.real.as_ref().map_err(Error::clone)
    }

    /// Wakes the watcher after anything that may have made mail or freed the key.
    fn run_real(&self, name: &str, request: Value) -> Result<Value, Error> {
        let engine = self.real()?;
        let reply = engine.run_json(name, request);
        let was_locked =
            self.was_locked.swap(reply.as_ref().is_err_and(|error| error.code.is_about_the_key()), Ordering::Relaxed);
        if reply.is_ok() && (was_locked || name != GetOverview::NAME) {
            engine.wake_watcher();
        }
        reply
    }

    pub fn run_json(&self, name: &str, request: Value) -> Result<Value, Error> {
        if name == Look::NAME {
            return Ok(json!([self.run_json(GetTour::NAME, json!({})), self.run_json(GetOverview::NAME, request)]));
        }
        self.practice.run_json(name, request, |request| self.run_real(name, request))
    }
}
