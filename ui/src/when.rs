//! Moments as people say them, on this device's clock.

use js_sys::{Date, JSON};

const NEAR_SECONDS: f64 = 6.0 * 86_400.0;

/// "Thursday 14:05", with the date too when a weekday would be ambiguous.
pub fn at(unix_seconds: f64) -> String {
    let near = (unix_seconds - Date::now() / 1000.0).abs() < NEAR_SECONDS;
    let date = if near { "" } else { r#","day":"numeric","month":"long""# };
    let options = JSON::parse(&format!(r#"{{"weekday":"long","hour":"2-digit","minute":"2-digit"{date}}}"#));
    Date::new(&(unix_seconds * 1000.0).into()).to_locale_string("en-GB", &options.unwrap_or_default()).into()
}

/// The chain says how long is left. Its own clock may be days from the device's.
pub fn after(seconds: u64) -> String {
    at(Date::now() / 1000.0 + seconds as f64)
}
