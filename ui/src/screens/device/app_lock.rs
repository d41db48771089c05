//! Turning the app lock on and off.

use keykin_api::{Secret, SetAppLock};
use yew::prelude::*;

use super::setup::repeated;
use crate::action::{set, use_action};
use crate::bridge::{IS_BROWSER, call, is_phone};
use crate::{app::use_app, components::*, route::Route};

#[component]
pub fn AppLock() -> Html {
    let (app, action, changing) = (use_app(), use_action(), use_state(|| false));
    let (first, second) = (use_state(String::new), use_state(String::new));
    let device = app.overview().device.clone().unwrap_or_default();
    let turn = |on: bool| {
        action.on(((*first).clone(), (*second).clone()), move |app, typed| async move {
            call(SetAppLock { on, passphrase: if on { repeated(typed)? } else { Secret::default() } }).await?;
            let flash = if on { t!("lock-turned-on") } else { t!("lock-turned-off") };
            app.arrive_saying(Route::Settings, flash.into()).await
        })
    };
    let is_choosing = device.backed_up && !device.app_lock || *changing;
    let (main, other) = match (is_choosing, device.app_lock) {
        (true, true) => (Main::new(t!("save"), turn(true)), None),
        (true, false) => (Main::new(t!("lock-turn-on"), turn(true)), None),
        (false, true) => {
            let change = (!is_phone()).then(|| Main::new(t!("lock-change"), set(&changing, true)));
            (Main::new(t!("lock-turn-off"), turn(false)), change)
        }
        (false, false) => (Main::new(t!("backup-button"), app.to(Route::Backup)), None),
    };
    let lead = if is_phone() { t!("lock-lead-phone") } else { t!("lock-lead") };
    html! {
        <Screen icon={Icon::Lock} title={t!("lock-title")} {lead} {main} {other} {action}>
            if is_choosing && !is_phone() {
                <Field label={t!("lock-new-label")} hint={t!("lock-new-hint")} entry={Entry::Passphrase} value={first} />
                <Field label={t!("repeat-label")} entry={Entry::Passphrase} value={second} />
            }
            if IS_BROWSER { {note(Tone::Caution, t!("browser-lock-note"))} }
            if device.backed_up || device.app_lock {
                {note(Tone::Neutral, t!("lock-note"))}
            } else {
                {note(Tone::Caution, t!("lock-needs-backup"))}
            }
        </Screen>
    }
}
