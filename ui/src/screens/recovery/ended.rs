//! A request that is over or cannot get through, with only what can still help.

use keykin_api::*;
use yew::prelude::*;

use super::progress::{dismiss, onward, rival};
use crate::{action::Action, app::App, bridge::call, components::*, route::Route};

/// Repeats a request. With several owners the user chooses again, since the owners may have changed meanwhile.
fn ask_again(action: &Action, recovery: &RecoveryView) -> Callback<()> {
    action.on((recovery.account.clone(), recovery.new_owners.clone()), |app, (account, new_owners)| async move {
        let target = account.target();
        if new_owners.len() > 1 || call(GetOwners { target: target.clone() }).await?.owners.len() > 1 {
            return app.arrive(Route::Recover(vec![account])).await;
        }
        let replacement = Replacement { target, new_owners, ..Replacement::default() };
        app.arrive(Route::Recovery(call(StartReplacement { replacement }).await?.id)).await
    })
}

pub fn taken_by(recovery: &RecoveryView) -> Html {
    html! { if !recovery.taken_by.is_empty() { <div class="card">{for recovery.taken_by.iter().map(|owner| key(t!("recovery-taken-key"), owner))}</div> } }
}

/// The screen for when someone else's recovery runs, and no number of approvals can replace it.
pub fn blocked(
    app: &App,
    action: Action,
    recovery: &RecoveryView,
    give_up: Callback<()>,
    go_on: Option<Callback<()>>,
) -> Html {
    // Once the account is watched, its alarm takes over the screen and offers the stop.
    let watch = action.on(recovery.account.target(), |app, target| async move {
        call(AddAccount { target }).await?;
        app.raise_alarms();
        app.reload().await
    });
    html! {
        <Screen icon={Icon::Alert} tone={Tone::Danger} title={t!("recovery-rival")} {action}
            main={Main::urgent(t!("blocked-stop"), watch)} other={Main::new(t!("blocked-restore"), app.to(Route::Restore))}>
            {rival(recovery)}
            {staleness(&recovery.check, &recovery.account)}
            {void_approvals(recovery)}
            {note(Tone::Neutral, t!("blocked-advice"))}
            <div class="inline">
                if let Some(onclick) = go_on { <Button plain=true label={t!("blocked-collect")} {onclick} /> }
                <Button plain=true label={t!("abandon-button")} onclick={give_up} />
            </div>
        </Screen>
    }
}

fn void_approvals(recovery: &RecoveryView) -> Html {
    let is_void = recovery.ending.as_ref().is_some_and(|ending| ending.approvals_void);
    html! { if is_void && recovery.approvals > 0 { {note(Tone::Caution, &t!("recovery-void-note", count = recovery.approvals))} } }
}

pub fn draw(app: &App, action: Action, recovery: &RecoveryView, ending: &Ending) -> Html {
    // The request's approvals can no longer be used, so it is put away without asking.
    let put_away = dismiss(&action, recovery, onward(app, recovery));
    let is_claim = recovery.claim.is_some();
    if !is_claim
        && recovery.rival.as_ref().is_some_and(|rival| !rival.replaceable)
        && ending.cause != EndingCause::Taken
    {
        return blocked(app, action, recovery, put_away, None);
    }
    let history = app.to(Route::History(recovery.account.clone()));
    let main = match recovery {
        // Most claims end because the holder is alive, so a new one is not the next step.
        _ if is_claim => Main::new(t!("done"), dismiss(&action, recovery, Route::Guarded(recovery.account.clone()))),
        RecoveryView { can_ask_again: true, .. } => Main::new(t!("recovery-restart"), ask_again(&action, recovery)),
        RecoveryView { needs_card: true, .. } => Main::new(t!("card-open-button"), app.to(Route::Open)),
        _ => Main::new(t!("recovery-history"), history.clone()),
    };
    let ((icon, tone), title, lead) = match &recovery.rival {
        Some(_) if !is_claim && ending.cause != EndingCause::Taken => {
            ((Icon::Alert, Tone::Danger), t!("recovery-rival").into(), None)
        }
        _ => (ending_look(ending.cause), ending.title.clone(), Some(ending.detail.clone())),
    };
    html! {
        <Screen {icon} {tone} {title} {lead} {main} other={(!is_claim).then(|| Main::new(t!("abandon-button"), put_away))} {action}>
            {rival(recovery)}
            {taken_by(recovery)}
            if !is_claim { {void_approvals(recovery)} }
            {staleness(&recovery.check, &recovery.account)}
            if is_claim || recovery.can_ask_again || recovery.needs_card { <Row icon={Icon::Clock} title={t!("history-title")} onclick={history} /> }
        </Screen>
    }
}
