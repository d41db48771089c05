//! Moments and lengths of time as people say them, on this device's clock and in its format.

use js_sys::{Date, JSON};
use wasm_bindgen::prelude::*;

const NEAR_SECONDS: f64 = 6.0 * 86_400.0;
const FAR_SECONDS: f64 = 180.0 * 86_400.0;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = page)]
    fn locale() -> String;
}

/// A moment such as "Thursday 14:05", with the date and the year where it would be ambiguous without them.
pub fn at(unix_seconds: f64) -> String {
    let moment = Date::new(&(unix_seconds * 1000.0).into());
    if moment.get_time().is_nan() {
        return t!("time-out-of-range").into();
    }
    let distance = (unix_seconds - Date::now() / 1000.0).abs();
    let date = if distance < NEAR_SECONDS { "" } else { r#","day":"numeric","month":"long""# };
    let year = if distance < FAR_SECONDS { "" } else { r#","year":"numeric""# };
    let options = JSON::parse(&format!(r#"{{"weekday":"long","hour":"numeric","minute":"2-digit"{date}{year}}}"#));
    moment.to_locale_string(&locale(), &options.unwrap_or_default()).into()
}

/// The moment `seconds` from now. Countdowns use it because the chain's clock may be days from the device's.
pub fn after(seconds: u64) -> String {
    at(Date::now() / 1000.0 + seconds as f64)
}

/// A length of time as people say it. It rounds down, so that nobody counts on time they do not have.
pub fn duration(seconds: u64) -> String {
    let counts = (seconds / 86_400, seconds / 3600 % 24, seconds / 60 % 60);
    let (days, hours) = (|| t!("time-days", count = counts.0), || t!("time-hours", count = counts.1));
    let minutes = || t!("time-minutes", count = counts.2);
    match counts {
        (0, 0, 0) => t!("time-under-minute").into(),
        (0, 0, _) => minutes(),
        (0, _, 0) => hours(),
        (0, _, _) => t!("time-two-units", larger = hours(), smaller = minutes()),
        (_, 0, _) => days(),
        _ => t!("time-two-units", larger = days(), smaller = hours()),
    }
}
