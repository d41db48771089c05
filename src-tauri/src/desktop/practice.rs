//! The practice tour, which takes the real installation's place while it runs.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use keykin_api::tour::{GetTour, LeaveTour, StartTour, TourState};
use keykin_api::{Command, Error, ErrorCode};
use keykin_engine::answer_json;
use keykin_practice::{Tour, require_route_for_packages};
use keykin_words::say;
use serde_json::Value;

#[derive(Clone, Default)]
enum Mode {
    #[default]
    Off,
    Starting,
    Failed(Error),
    On(Arc<Tour>),
}

#[derive(Clone, Default)]
pub struct Practice(Arc<Mutex<Mode>>);

fn in_practice<T>(work: impl FnOnce() -> T) -> T {
    let _span = keykin_log::practice_span();
    work()
}

impl Practice {
    fn mode(&self) -> MutexGuard<'_, Mode> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn is_on(&self) -> bool {
        !matches!(*self.mode(), Mode::Off)
    }

    pub fn leave(&self) {
        *self.mode() = Mode::Off;
    }

    pub fn start(&self) {
        *self.mode() = Mode::Starting;
        let practice = self.clone();
        thread::spawn(move || {
            let started = require_route_for_packages(None)
                .and_then(|()| in_practice(|| Tour::start(&|progress| eprintln!("{progress}"))))
                .inspect_err(|error| keykin_log::failure!("The practice tour did not start.", error));
            let mut mode = practice.mode();
            // The user may have left meanwhile.
            if matches!(*mode, Mode::Starting) {
                *mode = started.map_or_else(Mode::Failed, |tour| Mode::On(Arc::new(tour)));
            }
        });
    }

    pub fn run_json(
        &self,
        name: &str,
        request: Value,
        real: impl FnOnce(Value) -> Result<Value, Error>,
    ) -> Result<Value, Error> {
        let mode = self.mode().clone();
        match (name, mode) {
            (StartTour::NAME, _) => answer_json(request, |StartTour {}| {
                self.start();
                Ok(())
            }),
            (LeaveTour::NAME, _) => answer_json(request, |LeaveTour {}| {
                self.leave();
                Ok(())
            }),
            (GetTour::NAME, mode) => answer_json(request, |GetTour {}| match mode {
                Mode::Off => Ok(TourState::Off),
                Mode::Starting => Ok(TourState::Starting),
                Mode::Failed(error) => Err(error),
                Mode::On(tour) => in_practice(|| tour.view()).map(TourState::On),
            }),
            (_, Mode::Off) => real(request),
            (_, Mode::On(tour)) => in_practice(|| tour.run_json(name, request)),
            (_, Mode::Starting | Mode::Failed(_)) => {
                Err(Error::new(ErrorCode::PracticeFailed, say!("shell-practice-not-started")))
            }
        }
    }
}
