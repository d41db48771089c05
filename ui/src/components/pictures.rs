//! State as a picture: the ring of guardians, and the timeline of a recovery's window.

use std::f64::consts::TAU;

use js_sys::{Math, Number};
use keykin_api::Countdown;
use yew::prelude::*;

use super::Tone;
use crate::time;

/// This formatting and the sines below are JavaScript's, since Rust's would add 20 KB to the wasm.
fn rounded(number: f64, decimals: u8) -> String {
    Number::from(number).to_fixed(decimals).map(String::from).unwrap_or_default()
}

/// Draws a ring with a slot for each guardian. A filled slot shows their initial, or a tick if they have no name.
pub fn ring(slots: &[(Option<&str>, bool)], figure: String, caption: &'static str) -> Html {
    let size = (200.0 / slots.len() as f64).min(19.0);
    let slot = |(at, (name, filled)): (usize, &(Option<&str>, bool))| {
        let angle = TAU * at as f64 / slots.len() as f64;
        let (x, y) = (rounded(100.0 + 78.0 * Math::sin(angle), 1), rounded(100.0 - 78.0 * Math::cos(angle), 1));
        let transform = format!("translate({x} {y}) scale({})", rounded(size / 19.0, 2));
        let mark = match name.and_then(|name| name.chars().next()) {
            _ if !filled => html! {},
            Some(initial) => html! { <text class="initial" y="6">{initial.to_uppercase().to_string()}</text> },
            None => html! { <path d="m-7 0 5 5 9-10" /> },
        };
        html! { <g class={classes!("slot", filled.then_some("filled"))} {transform}><circle r="19" />{mark}</g> }
    };
    html! {
        <svg class="ring" viewBox="0 0 200 200" role="img" aria-label={format!("{figure} {caption}")}>
            <circle class="track" cx="100" cy="100" r="78" />
            {slots.iter().enumerate().map(slot).collect::<Html>()}
            <text class="figure" x="100" y="102">{figure.clone()}</text>
            <text class="caption" x="100" y="122">{caption}</text>
        </svg>
    }
}

pub fn time_left(countdown: &Countdown) -> String {
    match countdown.seconds_left {
        0 => t!("timeline-passed").into(),
        left => t!("timeline-left", duration = time::duration(left)),
    }
}

pub fn timeline(countdown: &Countdown, tone: Tone) -> Html {
    let passed = 100.0 - 100.0 * countdown.seconds_left as f64 / countdown.window_seconds.max(1) as f64;
    let end = match (countdown.seconds_left, countdown.seconds_to_expiry) {
        (0, Some(left)) => t!("timeline-expiry", when = time::after(left)),
        (0, None) => t!("timeline-no-expiry").into(),
        (left, _) => t!("timeline-end", when = time::after(left)),
    };
    html! {
        <div class={classes!("timeline", "stack", tone.class())}>
            <p class="quote">{time_left(countdown)}</p>
            <svg aria-hidden="true"><rect width={rounded(passed.max(3.0), 1) + "%"} height="100%" /></svg>
            <p class="ends small"><span>{t!("timeline-start")}</span><span>{end}</span></p>
        </div>
    }
}
