//! Practice runs a chain as a second program, which a phone does not allow.

use keykin_api::tour::{GetTour, LeaveTour, StartTour, TourState};
use keykin_api::{Command, Error, ErrorCode};
use keykin_engine::answer_json;
use keykin_words::say;
use serde_json::Value;

#[derive(Default)]
pub struct Practice {}

impl Practice {
    pub fn is_on(&self) -> bool {
        false
    }

    pub fn leave(&self) {}

    pub fn run_json(
        &self,
        name: &str,
        request: Value,
        real: impl FnOnce(Value) -> Result<Value, Error>,
    ) -> Result<Value, Error> {
        match name {
            StartTour::NAME => Err(Error::new(ErrorCode::Unsupported, say!("phone-no-practice"))),
            LeaveTour::NAME => answer_json(request, |LeaveTour {}| Ok(())),
            GetTour::NAME => answer_json(request, |GetTour {}| Ok(TourState::Off)),
            _ => real(request),
        }
    }
}
