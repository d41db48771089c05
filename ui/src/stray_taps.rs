//! A tap that lands on a button which has only just appeared was meant for what was there before.

use std::cell::Cell;

use js_sys::Date;
use yew::prelude::*;

use crate::action::is_any_running;

/// How long a new button ignores taps: about the time that a person needs to see a change and stop a tap.
const HOLD_MILLISECONDS: f64 = 700.0;
/// A button that appears this soon after the user's own step is its expected result, so it takes taps at once.
const ANSWER_MILLISECONDS: f64 = 300.0;

thread_local!(static STEPPED_AT: Cell<f64> = const { Cell::new(0.0) });

/// Records that the user tapped, or that what they asked for has come.
pub fn record_user_step() {
    STEPPED_AT.set(Date::now());
}

/// The time until which the button with this label ignores taps. With `always`, even an expected button ignores them.
#[hook]
pub fn use_held_until(label: Option<AttrValue>, always: bool) -> f64 {
    *use_memo(label, |_| {
        let is_expected = is_any_running() || Date::now() - STEPPED_AT.get() < ANSWER_MILLISECONDS;
        if is_expected && !always { 0.0 } else { Date::now() + HOLD_MILLISECONDS }
    })
}

/// Whether taps are still ignored. The upper bound keeps a clock that was set back from blocking the button.
pub fn is_held(until: f64) -> bool {
    (0.0..=HOLD_MILLISECONDS).contains(&(until - Date::now()))
}
