//! The key or the data cannot be reached. No way from here makes a new key.

use keykin_api::{Error, ErrorCode, Secret, Unlock};
use yew::prelude::*;

use super::setup::Restore;
use crate::{
    action::{set, use_action},
    bridge::call,
    components::*,
};

#[derive(Properties, PartialEq)]
pub struct LockedProps {
    pub error: Error,
}

#[component]
pub fn Locked(LockedProps { error }: &LockedProps) -> Html {
    let (action, passphrase, restoring) = (use_action(), use_state(String::new), use_state(|| false));
    let in_file = matches!(error.code, ErrorCode::PassphraseNeeded | ErrorCode::WrongPassphrase);
    if *restoring {
        return html! { <Restore back={set(&restoring, false)} {in_file} /> };
    }
    let retry = action.on((), |app, ()| async move {
        app.check().await;
        Ok(())
    });
    let unlock = action.on((*passphrase).clone(), |app, passphrase| async move {
        call(Unlock { passphrase: Secret::new(passphrase) }).await?;
        app.reload().await
    });
    let (title, lead, main) = match error.code {
        _ if in_file => {
            ("Unlock Keykin", "Your key is in a file, locked with your passphrase.", Main::new("Unlock", unlock))
        }
        code => {
            let title = match code {
                ErrorCode::KeychainLocked => "Your keychain is locked",
                ErrorCode::KeychainMissing => "Your keychain cannot be reached",
                ErrorCode::KeyMissing => "Your key is missing",
                _ => "Keykin cannot open its data",
            };
            (title, error.message.as_str(), Main::new("Try again", retry))
        }
    };
    let other = error.code.is_about_the_key().then(|| Main::new("Restore from my phrase", set(&restoring, true)));
    html! {
        <Screen takeover=true icon={Icon::Lock} {title} lead={lead.to_owned()} {main} {other} {action}>
            if in_file { <Field label="Passphrase" entry={Entry::Passphrase} value={passphrase} /> }
            <Note tone={Tone::Caution} text="Until then, Keykin cannot check your accounts. Nothing has been \
                changed." />
        </Screen>
    }
}
