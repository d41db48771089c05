//! A recovery, from the first approval to the account being back.

use keykin_api::*;
use yew::prelude::*;

use super::start::ask;
use crate::{
    action::{Action, use_action},
    app::{App, use_app},
    bridge::call,
    components::*,
    route::Route,
};

fn has_enough(recovery: &RecoveryView) -> bool {
    recovery.needed > 0 && recovery.approvals >= recovery.needed
}

pub fn row(app: &App, recovery: &RecoveryView) -> Html {
    let (tone, detail) = match &recovery.stage {
        Stage::Finished => (Tone::Good, "Finished".into()),
        _ if recovery.rival.is_some() => (Tone::Danger, "Someone else is taking the account".into()),
        _ if matches!(recovery.check, Check::Failed { .. }) => (Tone::Caution, "Could not check".into()),
        Stage::Unknown => (Tone::Neutral, "Checking…".into()),
        Stage::Open if has_enough(recovery) => (Tone::Good, "Ready to start".into()),
        Stage::Open => (Tone::Neutral, format!("{} of {} approvals", recovery.approvals, recovery.needed)),
        Stage::Running(countdown) if countdown.seconds_left == 0 => (Tone::Good, "Ready to finish".into()),
        Stage::Running(countdown) => (Tone::Neutral, time_left(countdown)),
        Stage::Replaced | Stage::Stopped => (Tone::Caution, "Stopped".into()),
    };
    let title = format!("Recovery on {}", recovery.account.network);
    html! { <Row icon={Icon::Key} {tone} {title} {detail} onclick={app.to(Route::Recovery(recovery.id.clone()))} /> }
}

fn rival(recovery: &RecoveryView) -> Html {
    let Some(rival) = &recovery.rival else { return html! {} };
    html! {
        <>
            <Note tone={Tone::Danger} text={format!("Someone else’s recovery is running. {}", rival.advice)} />
            <div class="card">
                {timeline(&rival.countdown, Tone::Danger)}
                {for rival.new_owners.iter().map(|owner| key("Their key", owner))}
            </div>
        </>
    }
}

fn dismiss(action: &Action, recovery: &RecoveryView, then: Route) -> Callback<()> {
    action.on((recovery.id.clone(), then), |app, (id, then)| async move {
        call(DismissRecovery { id }).await?;
        app.arrive(then).await
    })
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
        html! { <Row {icon} {tone} title={seat.name.clone().unwrap_or(format!("Guardian {number}"))} detail={seat.progress()} /> }
    };
    let share = html! { <Share link={recovery.link.clone()} name="request" /> };
    let (title, lead, main, other) = match has_enough(recovery) {
        true => (
            "You have enough approvals",
            format!(
                "Starting the window has a network fee. The account is yours {} later.",
                spoken_duration(recovery.window_seconds)
            ),
            Main::new("Start the window", submit),
            Some(Main::new("Add another approval", open)),
        ),
        false => (
            "Ask your guardians",
            match by_mail {
                true => {
                    "Your request is on its way. They will call you, and their approvals arrive here by themselves."
                        .into()
                }
                false => "Send each of them this link. They will call you, then send back an approval.".into(),
            },
            Main::new("Add an approval", open),
            None,
        ),
    };
    let seats: Vec<_> = recovery.seats.iter().map(|seat| (seat.name.as_deref(), seat.approved)).collect();
    let names: Vec<&str> = recovery
        .seats
        .iter()
        .filter(|seat| seat.approved)
        .map(|seat| seat.name.as_deref().unwrap_or("a wallet"))
        .collect();
    let conflict = |conflict: &Conflict| {
        let text = format!(
            "A guardian approved a different request, for the key {}. It does not count. Call them all: someone may \
             be posing as you.",
            conflict.new_owners.join(", ")
        );
        html! { <Note tone={Tone::Danger} {text}>{key("That guardian", &conflict.guardian)}</Note> }
    };
    let progress = html! {
        <div class="stack centred">
            {ring(&seats, format!("{} of {}", recovery.approvals, recovery.needed), "approvals")}
            if !names.is_empty() { <p class="small">{format!("Approved by {}", names.join(", "))}</p> }
        </div>
    };
    let give_up = dismiss(&action, recovery, Route::Home);
    html! {
        <Screen {title} {lead} {main} {other} {action}>
            {staleness(&recovery.check, &recovery.account)}
            {rival(recovery)}
            {for recovery.conflicts.iter().map(conflict)}
            if recovery.approvals > 0 { {progress.clone()} }
            if !by_mail { {share.clone()} }
            {spoken_code("Call code", &recovery.code, "Read it out when a guardian calls you. Never send it in a \
                message.".into())}
            if recovery.approvals == 0 { {progress} }
            if by_mail {
                {section("Your guardians", (1..).zip(&recovery.seats).map(seat_row))}
                {section("The link, for anyone it does not reach", [share])}
            }
            <div class="card">{new_keys(&recovery.new_owners)}{account_key(&recovery.account)}</div>
            <div class="inline">
                <Button plain=true label="A guardian uses another wallet" onclick={app.to(Route::OutsideSignature(recovery.id.clone()))} />
                <Button plain=true label="Put this request away" onclick={give_up} />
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
        0 => (
            Tone::Good,
            "Ready to finish",
            "One last step, with a small network fee, makes this device the owner.",
            Main::new("Finish", finish),
        ),
        _ => (
            Tone::Neutral,
            "The window is running",
            "This wait lets the old key stop a thief. You can close Keykin and come back.",
            Main::new("Done for now", app.to(Route::Home)),
        ),
    };
    html! {
        <Screen icon={Icon::Clock} {tone} {title} {lead} {main} {action}>
            {staleness(&recovery.check, &recovery.account)}
            <div class="card">{timeline(countdown, tone)}</div>
            <div class="card">{new_keys(&recovery.new_owners)}{account_key(&recovery.account)}</div>
        </Screen>
    }
}

fn finished(app: &App, action: Action, recovery: &RecoveryView) -> Html {
    let held = app.account(&recovery.account);
    let powers = held.as_ref().and_then(|held| held.status.as_ref()).map(|status| &status.powers[..]);
    let guardians = format!("Your {}, who can recover it again.", count(recovery.seats.len() as u64, "guardian"));
    let others =
        powers.into_iter().flatten().map(|power| html! { <Note tone={Tone::Caution} text={power.message.clone()} /> });
    let nothing_else = (powers == Some(&[]) && recovery.check == Check::Fresh)
        .then(|| html! { <Note tone={Tone::Good} text="Nothing else: no other owner, module or guard." /> });
    let main = Main::new("See my account", dismiss(&action, recovery, Route::Account(recovery.account.clone())));
    let backed_up = app.overview().device.as_ref().is_some_and(|device| device.backed_up);
    html! {
        <Screen icon={Icon::Check} tone={Tone::Good} title="The account is yours again" lead="The new key owns it, and the old key no longer works." {main} {action}>
            {staleness(&recovery.check, &recovery.account)}
            {section("What still has power over it", [html! { <Note text={guardians} /> }].into_iter().chain(others).chain(nothing_else))}
            if !backed_up && app.tour().is_none() {
                <Note tone={Tone::Caution} text="Your new key is only on this device."><Button label="Back up my key" onclick={app.to(Route::Backup)} /></Note>
            }
        </Screen>
    }
}

fn ended(action: Action, recovery: &RecoveryView) -> Html {
    let (title, lead) = match recovery.rival {
        Some(_) => (
            "Another recovery took the place of yours",
            "Approvals for your request no longer count. A new request can replace theirs.",
        ),
        None => (
            "This request was stopped",
            "The old key cancelled it, or the guardians changed. If a thief has the old key, they can do so again.",
        ),
    };
    html! {
        <Screen icon={Icon::Stop} tone={Tone::Caution} {title} {lead} action={action.clone()}
            main={Main::new("Make a new request", ask(&action, recovery.account.target()))}
            other={Main::new("Put this request away", dismiss(&action, recovery, Route::Home))}>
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
        Stage::Finished => finished(&app, action, recovery),
        Stage::Replaced | Stage::Stopped => ended(action, recovery),
    }
}
