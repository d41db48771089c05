//! State as a picture: the ring of guardians, and the window's timeline.

use std::f64::consts::TAU;

use keykin_api::Countdown;
use yew::prelude::*;

use super::Tone;
use crate::when;

/// Each seat is filled or empty, and shows its name's initial if it has one.
pub fn ring(seats: &[(Option<&str>, bool)], figure: String, caption: &'static str) -> Html {
    let size = (200.0 / seats.len() as f64).min(19.0);
    let seat = |(at, (name, filled)): (usize, &(Option<&str>, bool))| {
        let (across, up) = (TAU * at as f64 / seats.len() as f64).sin_cos();
        let transform =
            format!("translate({:.1} {:.1}) scale({:.2})", 100.0 + 78.0 * across, 100.0 - 78.0 * up, size / 19.0);
        let mark = match name.and_then(|name| name.chars().next()) {
            _ if !filled => html! {},
            Some(initial) => html! { <text class="initial" y="6">{initial.to_uppercase().to_string()}</text> },
            None => html! { <path d="m-7 0 5 5 9-10" /> },
        };
        html! { <g class={classes!("seat", filled.then_some("filled"))} {transform}><circle r="19" />{mark}</g> }
    };
    html! {
        <svg class="ring" viewBox="0 0 200 200" role="img" aria-label={format!("{figure} {caption}")}>
            <circle class="track" cx="100" cy="100" r="78" />
            {seats.iter().enumerate().map(seat).collect::<Html>()}
            <text class="figure" x="100" y="102">{figure.clone()}</text>
            <text class="caption" x="100" y="122">{caption}</text>
        </svg>
    }
}

pub fn time_left(countdown: &Countdown) -> String {
    match countdown.seconds_left {
        0 => t!("the-window-has-passed").into(),
        left => t!("duration-left", duration = when::duration(left)),
    }
}

pub fn timeline(countdown: &Countdown, tone: Tone) -> Html {
    let passed = 100.0 - 100.0 * countdown.seconds_left as f64 / countdown.window_seconds.max(1) as f64;
    let end = match countdown.seconds_left {
        0 if countdown.expires_at.is_some() => t!("can-finish-until-it-expires").into(),
        0 => t!("can-finish-at-any-moment").into(),
        left => t!("until-when", when = when::after(left)),
    };
    html! {
        <div class={classes!("timeline", "stack", tone.class())}>
            <p class="quote">{time_left(countdown)}</p>
            <svg aria-hidden="true"><rect width={format!("{:.1}%", passed.max(3.0))} height="100%" /></svg>
            <p class="ends small"><span>{t!("started")}</span><span>{end}</span></p>
        </div>
    }
}
