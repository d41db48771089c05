//! The account is recovered. The remaining step is to make it an account that the user can spend from.

use keykin_api::{Check, NoticeCode, RecoveryView};
use yew::prelude::*;

use super::progress::{dismiss, onward};
use crate::{action::Action, app::App, components::*, route::Route};

pub fn draw(app: &App, action: Action, recovery: &RecoveryView) -> Html {
    let (account, device) = (&recovery.account, app.overview().device.clone().unwrap_or_default());
    let status = app.account(account).and_then(|held| held.status);
    let powers = status.as_ref().map(|status| &status.powers);
    let others = powers.into_iter().flatten().map(|power| note(Tone::Caution, &power.message));
    let anchor = status.iter().flat_map(|status| &status.warnings).find(|it| it.code == NoticeCode::AnchorNotRotated);
    let nothing_else = (powers.is_some_and(Vec::is_empty) && anchor.is_none() && recovery.check == Check::Fresh)
        .then(|| note(Tone::Good, t!("finished-no-others")));
    let guardians = note(Tone::Neutral, &t!("finished-guardians", count = recovery.seats.len()));
    let is_on_device = recovery.new_owners.contains(&device.owner);
    let (lead, label, next) = match is_on_device {
        true => (t!("finished-lead-device"), t!("move-title"), Route::Move(account.clone())),
        false => (t!("finished-lead-wallet"), t!("spend-button"), Route::Spend(account.clone())),
    };
    let leave_for = |route: Route| dismiss(&action, recovery, route);
    let other = Main::new(t!("account-button"), leave_for(Route::Account(account.clone())));
    // A recovery leaves an heir's claim running, and only the new key can deny it.
    let is_claimed = app.account(account).is_some_and(|held| held.alarms.iter().any(|alarm| alarm.claim.is_some()));
    let main = match is_claimed {
        true => {
            let app = app.clone();
            Main::urgent(t!("deny-see"), Callback::from(move |()| app.raise_alarms()))
        }
        false => Main::new(label, leave_for(next)),
    };
    html! {
        <Screen icon={Icon::Check} tone={Tone::Good} title={t!("finished-title")} {lead} action={action.clone()} {main} {other}>
            if is_claimed { {note(Tone::Danger, t!("deny-after-recovery"))} }
            {staleness(&recovery.check, account)}
            if let Some(anchor) = anchor {
                <Note tone={Tone::Danger} text={anchor.message.clone()}>
                    <Button label={t!("fix-anchor")} onclick={leave_for(Route::Identity(account.clone()))} />
                </Note>
            }
            if onward(app, recovery) != Route::Home { {row_to(app, Icon::Key, t!("set-others"), "", onward(app, recovery))} }
            {section(t!("finished-powers"), [guardians].into_iter().chain(others).chain(nothing_else))}
            if is_on_device && !device.backed_up && app.tour().is_none() {
                <Note tone={Tone::Caution} text={t!("finished-backup-note")}><Button label={t!("backup-button")} onclick={app.to(Route::Backup)} /></Note>
            }
        </Screen>
    }
}
