//! Making this device's key.

use keykin_api::{AddNetwork, Error, ErrorCode, Init, Open, Secret};
use yew::prelude::*;

use crate::{
    action::{Action, set, use_action},
    app::{App, Change, use_app},
    bridge::call,
    components::*,
    route::{Door, Route},
};

/// The passphrase and its repetition, once the user has chosen a file over the keychain.
pub type Typed = Option<(String, String)>;

/// Offers an encrypted file when there is no keychain. It is never chosen for the user.
#[hook]
pub fn use_key_file(action: &Action, chosen: bool) -> (Html, Typed) {
    let (chosen, first, second) = (use_state(|| chosen), use_state(String::new), use_state(String::new));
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
    pub door: Door,
}

/// Someone who came by a link goes straight to what it holds. Its network is asked about here, on the way.
async fn go_on(app: App, door: Door) -> Result<(), Error> {
    let Some(text) = app.0.link.clone().filter(|_| door == Door::Guard) else { return app.arrive(door.route()).await };
    match call(Open { text }).await {
        Ok(opened) => {
            app.0.dispatch(Change::Link(None));
            app.show(opened).await
        }
        Err(error) if error.code == ErrorCode::UnknownNetwork => app.reload().await.and(Err(error)),
        // That screen tries it again, and has room to put it right.
        Err(_) => app.arrive(Route::Open).await,
    }
}

#[component]
pub fn Setup(SetupProps { door }: &SetupProps) -> Html {
    let (app, action, name) = (use_app(), use_action(), use_state(String::new));
    let (key_file, typed) = use_key_file(&action, false);
    let create = action.on(((*name).clone(), typed, *door), |app, (name, typed, door)| async move {
        if app.overview().device.is_none() {
            call(Init { name, phrase: None, passphrase: typed.map(repeated).transpose()? }).await?;
        }
        go_on(app, door).await
    });
    let lead = match door {
        Door::Guard => t!("setup-lead-guard"),
        Door::Protect => t!("setup-lead-protect"),
        Door::Recover => t!("setup-lead-recover"),
    };
    let shipped = action.error().and_then(|error| error.network.clone()).map(String::from);
    let main = match &shipped {
        Some(network) => {
            let add = action.on((network.clone(), *door), |app, (name, door)| async move {
                call(AddNetwork { name, ..Default::default() }).await?;
                go_on(app, door).await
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
                <Note text={t!("setup-key-note")} />
                {key_file}
            }
            if let Some(network) = shipped { <Row icon={Icon::Globe} title={t!("setup-network", network = network)} detail={t!("setup-network-detail")} /> }
        </Screen>
    }
}
