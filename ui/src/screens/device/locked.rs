//! The key or the data cannot be reached. Nothing on this screen makes a new key.

use keykin_api::{Error, ErrorCode, Repair, Secret, Unlock};
use yew::prelude::*;

use super::{bug_report::BugReport, restore::Restore};
use crate::action::{set, use_action};
use crate::{bridge::call, components::*, route::Route};

#[derive(Properties, PartialEq)]
pub struct LockedProps {
    pub error: Error,
}

#[component]
pub fn Locked(LockedProps { error }: &LockedProps) -> Html {
    let (action, passphrase, restoring) = (use_action(), use_state(String::new), use_state(|| false));
    let (name, reporting) = (use_state(String::new), use_state(|| false));
    let in_file = matches!(error.code, ErrorCode::PassphraseNeeded | ErrorCode::WrongPassphrase);
    if *restoring {
        return mount!(Restore { back: set(&restoring, false), in_file });
    }
    if *reporting {
        return mount!(BugReport { back: set(&reporting, false) });
    }
    let retry = action.on((), |app, ()| async move {
        app.check().await;
        Ok(())
    });
    let unlock = action.on((*passphrase).clone(), |app, passphrase| async move {
        call(Unlock { passphrase: Secret::new(passphrase) }).await?;
        app.reload().await
    });
    let repair = action.on((*name).clone(), |app, name| async move {
        app.arrive_saying(Route::Home, call(Repair { name }).await?.summary).await
    });
    let lacks_name = action.error().is_some_and(|error| error.code == ErrorCode::BadInput) || !name.is_empty();
    let (title, lead, main) = match error.code {
        _ if in_file => (t!("locked-file-title"), t!("locked-file-lead"), Main::new(t!("unlock-button"), unlock)),
        ErrorCode::DataDamaged => {
            (t!("locked-repair-title"), error.message.as_str(), Main::new(t!("locked-repair"), repair))
        }
        code => {
            let title = match code {
                ErrorCode::KeychainLocked => t!("locked-keychain"),
                ErrorCode::KeychainMissing => t!("locked-no-keychain"),
                ErrorCode::KeyMissing => t!("locked-no-key"),
                _ => t!("locked-no-data"),
            };
            (title, error.message.as_str(), Main::new(t!("retry"), retry))
        }
    };
    let other = error.code.is_about_the_key().then(|| Main::new(t!("restore-button"), set(&restoring, true)));
    html! {
        <Screen takeover=true icon={Icon::Lock} {title} lead={lead.to_owned()} {main} {other} {action}>
            if in_file { <Field label={t!("passphrase-label")} entry={Entry::Passphrase} value={passphrase} /> }
            if lacks_name { <Field label={t!("own-name-label")} value={name} /> }
            {note(Tone::Caution, t!("locked-note"))}
            <Button plain=true label={t!("report-title")} onclick={set(&reporting, true)} />
        </Screen>
    }
}
