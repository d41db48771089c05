//! The claim has finished. The remaining step is to learn where to spend from.

use keykin_api::RecoveryView;
use yew::prelude::*;

use super::waiting::keys;
use crate::{action::Action, app::App, components::*, route::Route, screens::recovery::progress::dismiss};

pub fn draw(app: &App, action: Action, recovery: &RecoveryView) -> Html {
    let (account, device) = (&recovery.account, app.overview().device.clone().unwrap_or_default());
    let status = app.account(account).and_then(|held| held.status).unwrap_or_default();
    let is_on_device = recovery.new_owners.contains(&device.owner);
    let (lead, label, next) = match is_on_device {
        true => (t!("finished-lead-device"), t!("move-title"), Route::Move(account.clone())),
        false => (t!("claim-finished-lead"), t!("claim-spend"), Route::Spend(account.clone())),
    };
    html! {
        <Screen icon={Icon::Check} tone={Tone::Good} title={t!("claim-finished-title")} {lead}
            main={Main::new(label, dismiss(&action, recovery, next))} {action}>
            {staleness(&recovery.check, account)}
            if status.owner_threshold > 1 { {note(Tone::Neutral, &t!("claim-partners", threshold = status.owner_threshold, owners = status.owners.len()))} }
            {note(Tone::Caution, t!("claim-others-remain"))}
            if is_on_device && !device.backed_up {
                <Note tone={Tone::Caution} text={t!("finished-backup-note")}><Button label={t!("backup-button")} onclick={app.to(Route::Backup)} /></Note>
            }
            {keys(recovery)}
        </Screen>
    }
}
