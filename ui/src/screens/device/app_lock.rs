//! Turning the app lock on and off.

use keykin_api::{Secret, SetAppLock};
use yew::prelude::*;

use super::setup::repeated;
use crate::{
    action::{set, use_action},
    app::use_app,
    bridge::{call, is_phone},
    components::*,
    route::Route,
};

#[component]
pub fn AppLock() -> Html {
    let (app, action, changing) = (use_app(), use_action(), use_state(|| false));
    let (first, second) = (use_state(String::new), use_state(String::new));
    let device = app.overview().device.clone().unwrap_or_default();
    let turn = |on: bool| {
        action.on(((*first).clone(), (*second).clone()), move |app, typed| async move {
            call(SetAppLock { on, passphrase: if on { repeated(typed)? } else { Secret::default() } }).await?;
            let flash = if on { t!("the-app-lock-is-on") } else { t!("the-app-lock-is-off") };
            app.arrive_saying(Route::Settings, flash.into()).await
        })
    };
    let is_choosing = device.backed_up && !device.app_lock || *changing;
    let (main, other) = match (is_choosing, device.app_lock) {
        (true, true) => (Main::new(t!("save"), turn(true)), None),
        (true, false) => (Main::new(t!("turn-the-lock-on"), turn(true)), None),
        (false, true) => {
            let change = (!is_phone()).then(|| Main::new(t!("change-the-passphrase"), set(&changing, true)));
            (Main::new(t!("turn-the-lock-off"), turn(false)), change)
        }
        (false, false) => (Main::new(t!("back-up-my-key"), app.to(Route::Backup)), None),
    };
    let lead = if is_phone() { t!("the-lock-asks-for-your-face") } else { t!("the-lock-asks-for-a-passphrase") };
    html! {
        <Screen icon={Icon::Lock} title={t!("app-lock")} {lead} {main} {other} {action}>
            if is_choosing && !is_phone() {
                <Field label={t!("new-passphrase")} hint={t!("several-words-that-only-you")} entry={Entry::Passphrase} value={first} />
                <Field label={t!("repeat-it")} entry={Entry::Passphrase} value={second} />
            }
            if device.backed_up || device.app_lock {
                <Note text={t!("the-lock-never-delays")} />
            } else {
                <Note tone={Tone::Caution} text={t!("back-up-before-locking")} />
            }
        </Screen>
    }
}
