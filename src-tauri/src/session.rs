//! Whether the window shows the real installation or the practice tour.

use std::{
    sync::{
        Arc, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, Ordering},
    },
    thread,
};

use keykin_api::{
    Command, Error, ErrorCode, GetOverview,
    tour::{GetTour, LeaveTour, StartTour, TourState},
};
use keykin_engine::{Config, Engine, answer_json};
use keykin_practice::Tour;
use serde_json::Value;

#[derive(Clone)]
enum Mode {
    Real,
    Starting,
    Failed(Error),
    Practice(Arc<Tour>),
}

pub struct Session {
    real: Result<Engine, Error>,
    mode: Mutex<Mode>,
    /// Whether there is anything to keep watching when the window closes.
    has_accounts: AtomicBool,
    was_locked: AtomicBool,
}

impl Session {
    pub fn new() -> Self {
        Self {
            real: Config::from_env(None).map(Engine::new),
            mode: Mutex::new(Mode::Real),
            has_accounts: false.into(),
            was_locked: false.into(),
        }
    }

    fn mode(&self) -> MutexGuard<'_, Mode> {
        self.mode.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn real(&self) -> Option<&Engine> {
        self.real.as_ref().ok()
    }

    pub fn has_accounts(&self) -> bool {
        self.has_accounts.load(Ordering::Relaxed)
    }

    pub fn set_has_accounts(&self, has_accounts: bool) {
        self.has_accounts.store(has_accounts, Ordering::Relaxed);
    }

    pub fn is_practising(&self) -> bool {
        !matches!(*self.mode(), Mode::Real)
    }

    pub fn leave_tour(&self) {
        *self.mode() = Mode::Real;
    }

    /// Wakes the watcher after anything that may have made mail or freed the key.
    fn run_real(&self, name: &str, request: Value) -> Result<Value, Error> {
        let engine = self.real.as_ref().map_err(Error::clone)?;
        let reply = engine.run_json(name, request);
        let was_locked =
            self.was_locked.swap(reply.as_ref().is_err_and(|error| error.code.is_about_the_key()), Ordering::Relaxed);
        if reply.is_ok() && (was_locked || name != GetOverview::NAME) {
            engine.wake_watcher();
        }
        reply
    }

    pub fn start_tour(self: &Arc<Self>) {
        *self.mode() = Mode::Starting;
        let session = Arc::clone(self);
        thread::spawn(move || {
            let started = Tour::start(&|progress| eprintln!("{progress}"));
            let mut mode = session.mode();
            // The user may have left meanwhile.
            if matches!(*mode, Mode::Starting) {
                *mode = started.map_or_else(Mode::Failed, |tour| Mode::Practice(Arc::new(tour)));
            }
        });
    }

    pub fn run_json(self: &Arc<Self>, name: &str, request: Value) -> Result<Value, Error> {
        let mode = self.mode().clone();
        match (name, mode) {
            (StartTour::NAME, _) => answer_json(request, |StartTour {}| {
                self.start_tour();
                Ok(())
            }),
            (LeaveTour::NAME, _) => answer_json(request, |LeaveTour {}| {
                self.leave_tour();
                Ok(())
            }),
            (GetTour::NAME, mode) => answer_json(request, |GetTour {}| match mode {
                Mode::Real => Ok(TourState::Off),
                Mode::Starting => Ok(TourState::Starting),
                Mode::Failed(error) => Err(error),
                Mode::Practice(tour) => tour.view().map(TourState::On),
            }),
            (_, Mode::Real) => self.run_real(name, request),
            (_, Mode::Practice(tour)) => tour.run_json(name, request),
            (_, Mode::Starting | Mode::Failed(_)) => {
                Err(Error::new(ErrorCode::PracticeFailed, "Practice has not started. Wait a moment, or leave it."))
            }
        }
    }
}
