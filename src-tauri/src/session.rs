//! Whether the window shows the real installation or the practice tour.

use std::{
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    thread,
};

use keykin_api::{
    Command, Error, ErrorCode,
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
}

impl Session {
    pub fn new() -> Self {
        Self { real: Config::from_env(None).map(Engine::new), mode: Mutex::new(Mode::Real) }
    }

    fn mode(&self) -> MutexGuard<'_, Mode> {
        self.mode.lock().unwrap_or_else(PoisonError::into_inner)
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
                *self.mode() = Mode::Real;
                Ok(())
            }),
            (GetTour::NAME, mode) => answer_json(request, |GetTour {}| match mode {
                Mode::Real => Ok(TourState::Off),
                Mode::Starting => Ok(TourState::Starting),
                Mode::Failed(error) => Err(error),
                Mode::Practice(tour) => tour.view().map(TourState::On),
            }),
            (_, Mode::Real) => self.real.as_ref().map_err(Error::clone)?.run_json(name, request),
            (_, Mode::Practice(tour)) => tour.run_json(name, request),
            (_, Mode::Starting | Mode::Failed(_)) => {
                Err(Error::new(ErrorCode::PracticeFailed, "Practice has not started. Wait a moment, or leave it."))
            }
        }
    }
}
