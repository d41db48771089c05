//! Putting a key back from its twelve words.

use keykin_api::{ErrorCode, Init, Secret, Unlock, browser::UseWords};
use yew::prelude::*;

use super::setup::{repeated, use_key_file};
use crate::bridge::{IS_BROWSER, call};
use crate::{action::use_action, app::use_app, components::*, route::Route};

#[derive(Properties, PartialEq)]
pub struct RestoreProps {
    /// What Back does. It is set only when the key is restored into an installation that still has its data.
    #[prop_or_default]
    pub back: Option<Callback<()>>,
    #[prop_or_default]
    pub in_file: bool,
}

#[component]
pub fn Restore(RestoreProps { back, in_file }: &RestoreProps) -> Html {
    let (app, action, phrase) = (use_app(), use_action(), use_state(String::new));
    let device = app.overview().device.clone();
    let name = use_state(|| device.as_ref().map(|device| device.name.clone()).unwrap_or_default());
    let (key_file, typed) = use_key_file(&action, *in_file || device.as_ref().is_some_and(|device| device.key_in_file));
    let given = ((*name).clone(), (*phrase).clone(), typed, back.is_some());
    let restore = action.on(given, |app, (name, phrase, typed, has_its_data)| async move {
        // Typed words never take the place of a passkey's key or a temporary one. They have a home of their own.
        if IS_BROWSER {
            call(UseWords {}).await?;
        }
        let passphrase = || typed.clone().map(repeated).transpose();
        let done =
            call(Init { name, phrase: Some(Secret::new(phrase)), passphrase: passphrase()?, temporary: false }).await?;
        // Replacing a key starts a new engine, which has not opened the file yet.
        if let Some(passphrase) = passphrase()?.filter(|_| done.replaced.is_some()) {
            call(Unlock { passphrase }).await?;
        }
        match has_its_data {
            true => app.arrive_saying(Route::Home, t!("restore-done").into()).await,
            false => app.arrive(Route::Restored).await,
        }
    });
    let is_in_use = device.is_some() && action.error().is_some_and(|error| error.code == ErrorCode::AlreadyInitialised);
    html! {
        <Screen title={t!("restore-title")} lead={t!("restore-lead")} back={back.clone()}
            main={Main::new(t!("restore-submit"), restore)} other={is_in_use.then(|| Main::new(t!("erase-button"), app.to(Route::Erase)))} {action}>
            if IS_BROWSER { {note(Tone::Danger, t!("browser-restore-warning"))} }
            if device.is_some() && (!IS_BROWSER || app.can_restore()) { {note(Tone::Caution, t!("restore-replace-note"))} }
            <Field label={t!("phrase-label")} entry={Entry::Long} value={phrase} />
            if back.is_none() { <Field label={t!("own-name-label")} value={name} /> }
            {key_file}
            if device.is_none() && back.is_none() && !IS_BROWSER { <Button plain=true label={t!("restore-proxy")} onclick={app.to(Route::Proxy)} /> }
        </Screen>
    }
}
