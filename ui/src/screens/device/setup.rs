//! Making this device's key.

use keykin_api::{AddNetwork, Error, ErrorCode, Init, Open, Secret};
use yew::prelude::*;

use crate::action::{Action, set, use_action};
use crate::app::{App, Change, use_app};
use crate::bridge::{IS_BROWSER, call};
use crate::components::*;
use crate::route::{Goal, Route};

/// The passphrase and its repetition, once the user has chosen a file over the keychain.
pub type Typed = Option<(String, String)>;

/// Offers an encrypted file when there is no keychain. The user must choose the file: it is no silent fallback.
#[hook]
pub fn use_key_file(action: &Action, chosen: bool) -> (Html, Typed) {
    let (chosen, first, second) = (use_state(|| chosen || IS_BROWSER), use_state(String::new), use_state(String::new));
    let no_keychain = action.error().is_some_and(|error| error.code == ErrorCode::KeychainMissing);
    let controls = html! {
        if *chosen {
            <Field label={t!("passphrase-label")} hint={t!("setup-passphrase-hint")} entry={Entry::Passphrase} value={first.clone()} />
            <Field label={t!("repeat-label")} entry={Entry::Passphrase} value={second.clone()} />
        } else if no_keychain {
            <Button icon={Icon::Lock} label={t!("setup-key-file")} onclick={set(&chosen, true)} />
        }
    };
    (controls, chosen.then(|| ((*first).clone(), (*second).clone())))
}

pub fn repeated((first, second): (String, String)) -> Result<Secret, Error> {
    if first == second { Ok(Secret::new(first)) } else { Err(Error::new(ErrorCode::BadInput, t!("setup-mismatch"))) }
}

#[derive(Properties, PartialEq)]
pub struct SetupProps {
    pub goal: Goal,
}

/// Leaves set-up. A user who came by a link goes straight to what it holds, after adding its network here if need be.
async fn go_on(app: App, goal: Goal) -> Result<(), Error> {
    let Some(text) = app.0.link.clone().filter(|_| goal == Goal::Guard) else { return app.arrive(goal.route()).await };
    match call(Open { text }).await {
        Ok(opened) => {
            app.0.dispatch(Change::Link(None));
            app.show(opened).await
        }
        Err(error) if error.code == ErrorCode::UnknownNetwork => app.reload().await.and(Err(error)),
        // The Open screen tries the link again, and can show how to fix the failure.
        Err(_) => app.arrive(Route::Open).await,
    }
}

#[component]
pub fn Setup(SetupProps { goal }: &SetupProps) -> Html {
    let (app, action, name) = (use_app(), use_action(), use_state(String::new));
    let (key_file, typed) = use_key_file(&action, false);
    let create = action.on(((*name).clone(), typed, *goal), |app, (name, typed, goal)| async move {
        if app.overview().device.is_none() {
            call(Init { name, phrase: None, passphrase: typed.map(repeated).transpose()?, temporary: false }).await?;
        }
        go_on(app, goal).await
    });
    let lead = match goal {
        Goal::Guard => t!("setup-lead-guard"),
        Goal::Protect => t!("setup-lead-protect"),
        Goal::Recover => t!("setup-lead-recover"),
        Goal::Join => t!("setup-lead-join"),
    };
    let shipped = action.error().and_then(|error| error.network.clone()).map(String::from);
    let main = match &shipped {
        Some(network) => {
            let add = action.on((network.clone(), *goal), |app, (name, goal)| async move {
                call(AddNetwork { name, ..Default::default() }).await?;
                go_on(app, goal).await
            });
            Main::new(t!("network-add-named", name = network), add)
        }
        None => Main::new(t!("continue"), create),
    };
    html! {
        <Screen title={t!("setup-title")} {lead} {main} action={shipped.is_none().then_some(action)}
            other={app.overview().device.is_none().then(|| Main::new(t!("restore-button"), app.to(Route::Restore)))}>
            if let Some(device) = &app.overview().device {
                <Row icon={Icon::Check} tone={Tone::Good} title={device.name.clone()} detail={t!("setup-key-ready")} />
            } else {
                <Field label={t!("own-name-label")} value={name} />
                {note(Tone::Neutral, t!("setup-key-note"))}
                {key_file}
                if *goal == Goal::Recover { <Button plain=true label={t!("borrowed-button")} onclick={app.to(Route::Borrowed)} /> }
            }
            if let Some(network) = shipped { <Row icon={Icon::Globe} title={t!("setup-network", network = network)} detail={t!("setup-network-detail")} /> }
        </Screen>
    }
}
