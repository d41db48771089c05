//! Making this device's key, or restoring it.

use keykin_api::{Error, ErrorCode, Init, Secret};
use yew::prelude::*;

use crate::{
    action::{Action, set, use_action},
    bridge::call,
    components::*,
    route::{Door, Route},
};

/// The passphrase and its repetition, once the user has chosen a file over the keychain.
type Typed = Option<(String, String)>;

/// Offers an encrypted file when there is no keychain. It is never chosen for the user.
#[hook]
fn use_key_file(action: &Action, chosen: bool) -> (Html, Typed) {
    let (chosen, first, second) = (use_state(|| chosen), use_state(String::new), use_state(String::new));
    let no_keychain = action.error().is_some_and(|error| error.code == ErrorCode::KeychainMissing);
    let controls = html! {
        if *chosen {
            <Field label="Passphrase" hint="It locks the key’s file. You type it each time \
                Keykin opens." entry={Entry::Passphrase} value={first.clone()} />
            <Field label="Repeat it" entry={Entry::Passphrase} value={second.clone()} />
        } else if no_keychain {
            <Button icon={Icon::Lock} label="Use a passphrase instead" onclick={set(&chosen, true)} />
        }
    };
    (controls, chosen.then(|| ((*first).clone(), (*second).clone())))
}

fn passphrase(typed: Typed) -> Result<Option<Secret>, Error> {
    match typed {
        Some((first, second)) if first != second => {
            Err(Error::new(ErrorCode::BadInput, "The two passphrases differ. Type them again."))
        }
        typed => Ok(typed.map(|(first, _)| Secret::new(first))),
    }
}

#[derive(Properties, PartialEq)]
pub struct SetupProps {
    pub door: Door,
}

#[component]
pub fn Setup(SetupProps { door }: &SetupProps) -> Html {
    let (action, name) = (use_action(), use_state(String::new));
    let (key_file, typed) = use_key_file(&action, false);
    let create = action.on(((*name).clone(), typed, *door), |app, (name, typed, door)| async move {
        call(Init { name, phrase: None, passphrase: passphrase(typed)? }).await?;
        app.arrive(door.route()).await
    });
    let lead = match door {
        Door::Guard => "The person you guard will see it. You need no wallet and no money.",
        Door::Protect => "Your guardians will see it on your invitation.",
        Door::Recover => "First, this device needs a new key of its own.",
    };
    html! {
        <Screen title="What is your name?" {lead} main={Main::new("Continue", create)} {action}>
            <Field label="Your name" value={name} />
            <Note text="Keykin makes a key for you and keeps it on this device. It is never sent anywhere." />
            {key_file}
        </Screen>
    }
}

#[derive(Properties, PartialEq)]
pub struct RestoreProps {
    /// Set when the key is put back into an installation that still has its data.
    #[prop_or_default]
    pub back: Option<Callback<()>>,
    #[prop_or_default]
    pub in_file: bool,
}

#[component]
pub fn Restore(RestoreProps { back, in_file }: &RestoreProps) -> Html {
    let (action, name, phrase) = (use_action(), use_state(String::new), use_state(String::new));
    let (key_file, typed) = use_key_file(&action, *in_file);
    let restore = action.on(((*name).clone(), (*phrase).clone(), typed), |app, (name, phrase, typed)| async move {
        call(Init { name, phrase: Some(Secret::new(phrase)), passphrase: passphrase(typed)? }).await?;
        app.arrive_saying(
            Route::Home,
            "Your key is back. Any request that you open for someone you guard will work again.".into(),
        )
        .await
    });
    html! {
        <Screen title="Restore your key" lead="Type the words that Keykin asked you to write down." back={back.clone()}
            main={Main::new("Restore", restore)} {action}>
            if back.is_none() { <Field label="Your name" value={name} /> }
            <Field label="Recovery phrase" entry={Entry::Long} value={phrase} />
            {key_file}
        </Screen>
    }
}
