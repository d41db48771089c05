//! A recovery, from the first approval to the account being back.

use keykin_api::*;
use yew::prelude::*;

use crate::{
    action::{Action, use_action},
    app::{App, use_app},
    bridge::call,
    components::*,
    route::Route,
    when,
};

fn has_enough(recovery: &RecoveryView) -> bool {
    recovery.needed > 0 && recovery.approvals >= recovery.needed
}

pub fn row(app: &App, recovery: &RecoveryView) -> Html {
    let (tone, detail) = match &recovery.stage {
        Stage::Finished => (Tone::Good, t!("finished").into()),
        _ if recovery.rival.is_some() => (Tone::Danger, t!("someone-else-is-taking-the-account").into()),
        _ if matches!(recovery.check, Check::Failed { .. }) => (Tone::Caution, t!("could-not-check").into()),
        Stage::Unknown => (Tone::Neutral, t!("checking").into()),
        Stage::Open if has_enough(recovery) => (Tone::Good, t!("ready-to-start").into()),
        Stage::Open => (
            Tone::Neutral,
            t!("approvals-of-needed-approvals", approvals = recovery.approvals, needed = recovery.needed),
        ),
        Stage::Running(countdown) if countdown.seconds_left == 0 => (Tone::Good, t!("ready-to-finish").into()),
        Stage::Running(countdown) => (Tone::Neutral, time_left(countdown)),
        Stage::Replaced | Stage::Stopped => (Tone::Caution, t!("stopped").into()),
    };
    let title = t!("recovery-on-network", network = recovery.account.network);
    html! { <Row icon={Icon::Key} {tone} {title} {detail} onclick={app.to(Route::Recovery(recovery.id.clone()))} /> }
}

fn rival(recovery: &RecoveryView) -> Html {
    let Some(rival) = &recovery.rival else { return html! {} };
    html! {
        <>
            <Note tone={Tone::Danger} text={t!("someone-else-recovery-is-running-advice", advice = rival.advice)} />
            <div class="card">
                {timeline(&rival.countdown, Tone::Danger)}
                {for rival.new_owners.iter().map(|owner| key(t!("their-key"), owner))}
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

fn paying(app: &App, recovery: &RecoveryView, step: Step) -> Html {
    let elsewhere = app.to(Route::PayElsewhere { id: recovery.id.clone(), step: step.clone().into() });
    html! { <><FeeLine {step} />if app.tour().is_none() { <Button icon={Icon::People} label={t!("pay-another-way")} onclick={elsewhere} /> }</> }
}

fn seat_progress(seat: &Seat) -> &'static str {
    match seat.delivery {
        _ if seat.approved => t!("approved"),
        _ if seat.declined => t!("declined"),
        _ if seat.owner_signatures > 0 => t!("some-of-its-owners-have-signed"),
        _ if seat.due.as_ref().is_some_and(|due| due.is_overdue) => t!("past-the-time-that-they"),
        _ if seat.is_service => t!("enter-the-code-from-its-email"),
        Delivery::Delivered => t!("delivered-waiting-for-their-call"),
        Delivery::Sent => t!("sent-ask-them-to-open-keykin"),
        Delivery::Waiting => t!("not-sent-yet-send"),
        Delivery::ByHand => t!("send-them-the-link"),
    }
}

fn collecting(app: &App, action: Action, recovery: &RecoveryView) -> Html {
    let submit = action.on(recovery.id.clone(), |app, id| async move {
        call(SubmitRecovery { id: id.clone() }).await?;
        app.arrive(Route::Recovery(id)).await
    });
    let open = app.to(Route::Open);
    let by_mail = recovery.seats.iter().any(|seat| seat.delivery >= Delivery::Sent);
    let seat_row = |(number, seat): (usize, &Seat)| {
        let (icon, tone) = if seat.approved {
            (Icon::Check, Tone::Good)
        } else if seat.declined {
            (Icon::Stop, Tone::Caution)
        } else {
            (Icon::Clock, Tone::Neutral)
        };
        let due = seat.due.as_ref().filter(|due| !due.is_overdue);
        let detail = due.map_or(seat_progress(seat).into(), |due| {
            t!("due-by", progress = seat_progress(seat), when = when::at(due.at as f64))
        });
        html! { <Row {icon} {tone} title={seat.name.clone().unwrap_or(t!("guardian-number", number = number))} {detail} /> }
    };
    let share = html! { <Share link={recovery.link.clone()} name="request" /> };
    let (title, lead, main, other) = match has_enough(recovery) {
        true => (
            t!("you-have-enough-approvals"),
            t!("start-the-window-and-the-account", duration = when::duration(recovery.window_seconds)),
            Main::new(t!("start-the-window"), submit),
            Some(Main::new(t!("add-another-approval"), open)),
        ),
        false => (
            t!("ask-your-guardians"),
            match by_mail {
                true => t!("your-request-is-on-its-way").into(),
                false => t!("send-each-of-them-this-link").into(),
            },
            Main::new(t!("add-an-approval"), open),
            None,
        ),
    };
    let (title, lead, main, other) = match recovery.warnings.iter().any(|it| it.code == NoticeCode::RequestOutdated) {
        true => {
            let again = Main::new(
                t!("make-a-new-request"),
                dismiss(&action, recovery, Route::Recover(Some(recovery.account.clone()))),
            );
            (
                t!("the-owners-have-changed"),
                t!("this-request-names-the-old-ones").into(),
                again,
                has_enough(recovery).then_some(main),
            )
        }
        false => (title, lead, main, other),
    };
    let seats: Vec<_> = recovery.seats.iter().map(|seat| (seat.name.as_deref(), seat.approved)).collect();
    let names: Vec<&str> = recovery
        .seats
        .iter()
        .filter(|seat| seat.approved)
        .map(|seat| seat.name.as_deref().unwrap_or(t!("a-wallet")))
        .collect();
    let conflict = |conflict: &Conflict| {
        let text = t!("a-guardian-approved-a-different", keys = conflict.new_owners.join(", "));
        html! { <Note tone={Tone::Danger} {text}>{key(t!("that-guardian"), &conflict.guardian)}</Note> }
    };
    let progress = html! {
        <div class="stack centred">
            {ring(&seats, t!("count-of-total", count = recovery.approvals, total = recovery.needed), t!("approvals"))}
            if !names.is_empty() { <p class="small">{t!("approved-by-names", names = names.join(", "))}</p> }
        </div>
    };
    let give_up = dismiss(&action, recovery, Route::Home);
    html! {
        <Screen {title} {lead} {main} {other} {action}>
            {staleness(&recovery.check, &recovery.account)}
            {rival(recovery)}
            {for recovery.conflicts.iter().map(conflict)}
            {dangers(&recovery.warnings)}
            if recovery.approvals > 0 { {progress.clone()} }
            if has_enough(recovery) { {paying(app, recovery, Step::SubmitRecovery(recovery.id.clone()))} }
            {for recovery.seats.iter().filter(|seat| seat.is_service && !seat.approved).map(|seat| html! {
                <Row icon={Icon::Phone} tone={Tone::Caution} title={t!("enter-your-email-or-sms-code")} detail={t!("it-counts-as-one-approval")}
                    onclick={app.to(Route::ServiceCode { id: recovery.id.clone(), guardian: seat.guardian.clone() })} />
            })}
            if !by_mail { {share.clone()} }
            {spoken_code(t!("call-code"), &recovery.code, t!("read-it-out-when-a-guardian-calls").into())}
            if recovery.approvals == 0 { {progress} }
            if by_mail {
                {section(t!("your-guardians"), (1..).zip(&recovery.seats).map(seat_row))}
                {section(t!("the-link-for-anyone-it-does"), [share])}
            }
            <div class="card">{owner_keys(&recovery.owners, &recovery.new_owners)}{new_commitment(&recovery.new_commitment)}{account_key(&recovery.account)}</div>
            <div class="inline">
                if !recovery.zk { <Button plain=true label={t!("a-guardian-uses-another-wallet")} onclick={app.to(Route::OutsideSignature(recovery.id.clone()))} /> }
                <Button plain=true label={t!("put-this-request-away")} onclick={give_up} />
            </div>
        </Screen>
    }
}

fn running(app: &App, action: Action, recovery: &RecoveryView, countdown: &Countdown) -> Html {
    let finish = action.on(recovery.account.target(), |app, target| async move {
        call(FinishRecovery { target, ..Default::default() }).await?;
        app.reload().await
    });
    let (tone, title, lead, main) = match countdown.seconds_left {
        0 => (Tone::Good, t!("ready-to-finish"), t!("one-last-step-makes-the-new"), Main::new(t!("finish"), finish)),
        _ => (
            Tone::Neutral,
            t!("the-window-is-running"),
            t!("this-wait-lets-the-old"),
            Main::new(t!("done-for-now"), app.to(Route::Home)),
        ),
    };
    html! {
        <Screen icon={Icon::Clock} {tone} {title} {lead} {main} {action}>
            {staleness(&recovery.check, &recovery.account)}
            {dangers(&recovery.warnings)}
            <div class="card">{timeline(countdown, tone)}</div>
            if let Some(expiry) = countdown.expires_at {
                <Note tone={Tone::Caution} text={t!("finish-within-duration-of-the-window", duration = when::duration(expiry - countdown.ready_at))} />
            }
            if countdown.seconds_left == 0 { {paying(app, recovery, Step::FinishRecovery(recovery.account.target()))} }
            <div class="card">{owner_keys(&recovery.owners, &recovery.new_owners)}{new_commitment(&recovery.new_commitment)}{account_key(&recovery.account)}</div>
        </Screen>
    }
}

/// A request that names several owners may name ones that have changed since, so those are chosen again.
fn ask_again(action: &Action, recovery: &RecoveryView) -> Callback<()> {
    action.on((recovery.account.clone(), recovery.new_owners.clone()), |app, (account, new_owners)| async move {
        let target = account.target();
        if new_owners.len() > 1 || call(GetOwners { target: target.clone() }).await?.owners.len() > 1 {
            return app.arrive(Route::Recover(Some(account))).await;
        }
        let replacement = Replacement { target, new_owners, ..Replacement::default() };
        app.arrive(Route::Recovery(call(StartReplacement { replacement }).await?.id)).await
    })
}

fn ended(action: Action, recovery: &RecoveryView) -> Html {
    let (title, lead) = match recovery.rival {
        Some(Rival { replaceable: false, .. }) => {
            (t!("another-recovery-is-running"), t!("approvals-for-your-request-no-longer"))
        }
        Some(_) => (t!("another-recovery-took-the-place"), t!("approvals-for-your-request-no-longer-count")),
        None => (t!("this-request-was-stopped"), t!("the-old-key-cancelled-it-or-the")),
    };
    html! {
        <Screen icon={Icon::Stop} tone={Tone::Caution} {title} {lead} action={action.clone()}
            main={Main::new(t!("make-a-new-request"), ask_again(&action, recovery))}
            other={Main::new(t!("put-this-request-away"), dismiss(&action, recovery, Route::Home))}>
            {staleness(&recovery.check, &recovery.account)}
            {rival(recovery)}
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
    match &recovery.stage {
        Stage::Open | Stage::Unknown => collecting(&app, action, recovery),
        Stage::Running(countdown) => running(&app, action, recovery, countdown),
        Stage::Finished => super::finished::draw(&app, action, recovery),
        Stage::Replaced | Stage::Stopped => ended(action, recovery),
    }
}
