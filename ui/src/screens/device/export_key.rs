//! Saving the key as a file that a wallet can import.

use keykin_api::SaveKey;
use yew::prelude::*;

use super::setup::repeated;
use crate::{action::use_action, app::use_app, bridge::call, components::*, route::Route};

#[component]
pub fn ExportKey() -> Html {
    let (app, action, saved) = (use_app(), use_action(), use_state(|| None::<String>));
    let (first, second) = (use_state(String::new), use_state(String::new));
    if let Some(path) = &*saved {
        let owner = app.overview().device.clone().unwrap_or_default().owner;
        return html! {
            <Screen icon={Icon::Check} tone={Tone::Good} title={t!("export-key-saved-title")} lead={t!("export-key-saved-lead")}
                main={Main::new(t!("done"), app.to(Route::Settings))}>
                {note(Tone::Neutral, &t!("file-saved", path = path))}
                <div class="card">{key(t!("export-key-address"), &owner)}</div>
                {note(Tone::Caution, t!("export-key-saved-note"))}
            </Screen>
        };
    }
    let save = action.on((first.clone(), second.clone(), saved), |_, (first, second, saved)| async move {
        let password = repeated(((*first).clone(), (*second).clone()))?;
        saved.set(Some(call(SaveKey { password }).await?));
        first.set(String::new());
        second.set(String::new());
        Ok(())
    });
    html! {
        <Screen title={t!("export-key-title")} lead={t!("export-key-lead")} main={Main::new(t!("export-key-save"), save)} {action}>
            {note(Tone::Caution, t!("export-key-risk"))}
            <Field label={t!("export-key-password")} hint={t!("export-key-password-hint")} entry={Entry::Passphrase} value={first} />
            <Field label={t!("repeat-label")} entry={Entry::Passphrase} value={second} />
        </Screen>
    }
}
