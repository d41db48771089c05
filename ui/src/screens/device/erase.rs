//! Erasing the key and the data. The root leads on to the first-run screen once they are gone.

use keykin_api::{Erase, EraseReason, EraseReasonKind as Kind, ReviewErase, SendMail};
use yew::prelude::*;

use crate::action::{Action, use_action};
use crate::{app::use_app, bridge::call, components::*, load::use_load, route::Route};

fn erase(action: &Action) -> Callback<()> {
    action.on((), |app, ()| async move {
        // An approval, a warning or a backup may still be waiting, and a temporary key has no later chance to send it.
        if app.is_temporary() {
            _ = call(SendMail {}).await;
        }
        call(Erase { confirmed: true }).await?;
        app.reload().await
    })
}

fn caution(text: String) -> Html {
    note(Tone::Caution, &text)
}

#[component]
pub fn EraseScreen() -> Html {
    let (app, action, loaded) = (use_app(), use_action(), use_load(ReviewErase {}));
    let Some(review) = &loaded.reply else { return loaded.placeholder(t!("erase-button"), None, None) };
    if review.refusal.is_some() {
        let reason = |reason: &EraseReason| {
            let fix = match (&reason.kind, reason.account.clone()) {
                (Kind::OnlyOwner | Kind::NeededOwner, Some(account)) => Some((t!("move-title"), Route::Move(account))),
                (Kind::HoldsReserve, Some(account)) => {
                    Some((t!("reserve-title"), Route::Reserve { account, then: None }))
                }
                (Kind::HoldsMoney, _) => Some((t!("sweep-title"), Route::Sweep { account: None, to: String::new() })),
                _ => None,
            };
            html! {
                <Note tone={Tone::Caution} text={format!("{} {}", reason.message, reason.next_step)}>
                    if let Some((label, route)) = fix { <Button {label} onclick={app.to(route)} /> }
                </Note>
            }
        };
        return html! {
            <Screen title={t!("erase-refused-title")} lead={t!("erase-refused-lead")} action={loaded.action.clone()}
                main={Main::new(t!("backup-button"), app.to(Route::Backup))} other={Main::new(t!("erase-recheck"), loaded.retry.clone())}>
                {for review.reasons.iter().map(reason)}
            </Screen>
        };
    }
    let warnings = review.consequences.iter().chain(review.reasons.iter().map(|reason| &reason.message));
    html! {
        <Screen title={t!("erase-title")} lead={t!("erase-lead")}
            main={Main::urgent(t!("erase-yes"), erase(&action))} other={Main::new(t!("erase-no"), app.to(Route::Settings))} {action}>
            {loaded.stale_note()}
            {for warnings.cloned().map(caution)}
        </Screen>
    }
}

#[component]
pub fn FinishErasing() -> Html {
    let action = use_action();
    html! {
        <Screen takeover=true icon={Icon::Alert} tone={Tone::Caution} title={t!("erase-unfinished-title")} lead={t!("erase-unfinished-lead")}
            main={Main::urgent(t!("erase-finish"), erase(&action))} {action} />
    }
}
