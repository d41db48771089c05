//! A recovery, from the first approval to the account being back.

use keykin_api::*;
use yew::prelude::*;

use super::{borrowed::leaving_note, collecting::Collecting, ended, finished};
use crate::action::{Action, use_action};
use crate::app::{App, use_app};
use crate::{bridge::call, components::*, route::Route, screens::claim, time};

pub fn line(app: &App, recovery: &RecoveryView) -> Line {
    let is_expiring = recovery.warnings.iter().any(|warning| warning.code == NoticeCode::ExpiresSoon);
    let (tone, detail) = match (&recovery.stage, &recovery.ending) {
        _ if !recovery.taken_by.is_empty() => (Tone::Danger, t!("recovery-taken").into()),
        (Stage::Finished, _) => (Tone::Good, t!("recovery-finished").into()),
        _ if recovery.rival.is_some() && recovery.claim.is_none() => (Tone::Danger, t!("recovery-rival").into()),
        _ if is_expiring => (Tone::Danger, t!("recovery-expiring").into()),
        _ if matches!(recovery.check, Check::Failed { .. }) => (Tone::Caution, t!("check-failed").into()),
        (_, Some(ending)) => (Tone::Caution, ending.title.clone()),
        (Stage::Open, _) if recovery.has_enough_approvals() => (Tone::Good, t!("recovery-can-start").into()),
        (Stage::Open, _) => {
            (Tone::Neutral, t!("recovery-count", approvals = recovery.approvals, needed = recovery.needed))
        }
        (Stage::Running(countdown), _) if countdown.seconds_left == 0 => (Tone::Good, t!("recovery-can-finish").into()),
        (Stage::Running(countdown), _) => (Tone::Neutral, time_left(countdown)),
        _ => (Tone::Neutral, t!("check-running").into()),
    };
    let (title, extra) = match app.telling_name(&recovery.account) {
        name if recovery.claim.is_some() => {
            (t!("claim-row", network = recovery.account.network), name.unwrap_or_default())
        }
        Some(name) if recovery.account.name.is_some() => (t!("recovery-row-named", name = name), String::new()),
        name => (t!("recovery-row", network = recovery.account.network), name.unwrap_or_default()),
    };
    Line { icon: Icon::Key, tone, title, detail, extra, route: Route::Recovery(recovery.id.clone()) }
}

/// Where the user goes when this account needs nothing more now: to the others in its set, if it has others.
pub fn onward(app: &App, recovery: &RecoveryView) -> Route {
    let set = app.recovery_set(recovery.set.as_ref()).filter(|set| set.accounts.len() > 1);
    set.map_or(Route::Home, |set| Route::Recovery(set.id))
}

pub fn rival(recovery: &RecoveryView) -> Html {
    let Some(rival) = &recovery.rival else { return html! {} };
    let (tone, text) = match recovery.claim {
        Some(_) => (Tone::Caution, t!("claim-rival-note", advice = rival.advice)),
        None => (Tone::Danger, t!("recovery-rival-note", advice = rival.advice)),
    };
    html! {
        <>
            {note(tone, &text)}
            <div class="card">
                {timeline(&rival.countdown, tone)}
                {for rival.new_owners.iter().map(|owner| key(t!("key-theirs"), owner))}
            </div>
        </>
    }
}

pub fn dismiss(action: &Action, recovery: &RecoveryView, then: Route) -> Callback<()> {
    action.on((recovery.id.clone(), then), |app, (id, then)| async move {
        call(DismissRecovery { id }).await?;
        app.arrive(then).await
    })
}

pub fn paying(app: &App, recovery: &RecoveryView, step: Step) -> Html {
    let elsewhere = app.to(Route::PayElsewhere { id: recovery.id.clone(), step: step.clone().into() });
    html! { <>{mount!(FeeLine { step })}if app.tour().is_none() { <Button icon={Icon::People} label={t!("pay-title")} onclick={elsewhere} /> }</> }
}

/// A temporary key has no money, so a step that no reserve paid for leads to the other ways to pay.
pub async fn after_paying(app: App, id: String, step: Step, outcome: Result<Sent, Error>) -> Result<(), Error> {
    match outcome {
        Err(error) if error.code == ErrorCode::WalletNeeded => {
            app.arrive_saying(Route::PayElsewhere { id, step: step.into() }, error.message).await
        }
        Err(error) => Err(error),
        Ok(_) => app.arrive(Route::Recovery(id)).await,
    }
}

pub fn finish(action: &Action, recovery: &RecoveryView) -> Callback<()> {
    action.on((recovery.id.clone(), recovery.account.target()), |app, (id, target)| async move {
        let outcome = call(FinishRecovery { target: target.clone(), ..Default::default() }).await;
        after_paying(app, id, Step::FinishRecovery(target), outcome).await
    })
}

fn running(app: &App, action: Action, recovery: &RecoveryView, countdown: &Countdown) -> Html {
    let finish = finish(&action, recovery);
    let (tone, title, lead, main) = match countdown.seconds_left {
        0 => (Tone::Good, t!("recovery-can-finish"), t!("wait-over-lead"), Main::new(t!("wait-finish"), finish)),
        _ => (
            Tone::Neutral,
            t!("wait-title"),
            if recovery.taken_by.is_empty() { t!("wait-lead") } else { t!("wait-lead-taken") },
            Main::new(t!("wait-leave"), app.to(onward(app, recovery))),
        ),
    };
    let (tone, title) = match recovery.warnings.iter().any(|warning| warning.code == NoticeCode::ExpiresSoon) {
        _ if !recovery.taken_by.is_empty() => (Tone::Danger, t!("recovery-taken")),
        _ if recovery.rival.is_some() => (Tone::Danger, t!("recovery-rival")),
        true => (Tone::Danger, t!("recovery-expiring")),
        false => (tone, title),
    };
    html! {
        <Screen icon={Icon::Clock} {tone} {title} {lead} {main} {action}>
            {rival(recovery)}
            {dangers(&recovery.warnings)}
            {ended::taken_by(recovery)}
            {staleness(&recovery.check, &recovery.account)}
            <div class="card">{timeline(countdown, tone)}</div>
            if let Some(expiry) = countdown.expires_at.filter(|_| countdown.seconds_left > 0) {
                {note(Tone::Caution, &t!("wait-expiry-note", duration = time::duration(expiry - countdown.ready_at)))}
            }
            if countdown.seconds_left == 0 { {paying(app, recovery, Step::FinishRecovery(recovery.account.target()))} }
            <div class="card">{owner_keys(&recovery.owners, &recovery.new_owners)}{new_commitment(&recovery.new_commitment)}{account_key(&recovery.account)}</div>
            if app.is_temporary() {
                {leaving_note(app)}
                <details><summary>{t!("borrowed-link")}</summary><Share link={recovery.link.clone()} name="request" /></details>
            }
        </Screen>
    }
}

#[derive(Properties, PartialEq)]
pub struct RecoveryProps {
    pub recovery: RecoveryView,
}

#[component]
pub fn Progress(RecoveryProps { recovery }: &RecoveryProps) -> Html {
    let (app, action) = (use_app(), use_action());
    let is_claim = recovery.claim.is_some();
    match (&recovery.stage, &recovery.ending) {
        (_, Some(Ending { cause: EndingCause::Finished, .. })) if is_claim => {
            claim::finished::draw(&app, action, recovery)
        }
        (Stage::Running(countdown), None) if is_claim => claim::waiting::draw(&app, action, recovery, countdown),
        (_, Some(Ending { cause: EndingCause::Finished, .. })) => finished::draw(&app, action, recovery),
        (_, Some(ending)) => ended::draw(&app, action, recovery, ending),
        (Stage::Running(countdown), _) => running(&app, action, recovery, countdown),
        _ => mount!(Collecting { recovery: recovery.clone() }),
    }
}
