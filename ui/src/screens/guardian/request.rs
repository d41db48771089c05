//! A request to a guardian, and what became of it.

use keykin_api::{Check, Delivery, GuardedView, RequestView, Stage};
use yew::prelude::*;

use super::{ceremony::Ceremony, holder};
use crate::{
    action::{set, use_action},
    app::{App, use_app},
    components::*,
    route::Route,
};

fn answer(request: &RequestView) -> Option<&'static str> {
    match (request.warned, request.approval_link.is_some(), request.declined) {
        (true, true, _) => Some("You approved it, and sent a warning"),
        (true, ..) => Some("You sent a warning"),
        (_, true, _) => Some("You approved it"),
        (.., true) => Some("You declined it"),
        _ => None,
    }
}

pub fn row(app: &App, request: &RequestView) -> Html {
    let answer = answer(request);
    let (icon, tone, state) = match &request.stage {
        Stage::Open if request.denied => (Icon::Alert, Tone::Danger, "The holder’s device says “not me”".into()),
        Stage::Open if answer.is_some() => (Icon::Clock, Tone::Neutral, "Still open".into()),
        Stage::Open | Stage::Unknown => (Icon::Phone, Tone::Caution, "Waiting for your answer".into()),
        Stage::Running(countdown) => (Icon::Clock, Tone::Caution, format!("Started. {}", time_left(countdown))),
        Stage::Finished => (Icon::Check, Tone::Neutral, "Finished".into()),
        Stage::Replaced => (Icon::Stop, Tone::Neutral, "Replaced by another".into()),
        Stage::Stopped => (Icon::Stop, Tone::Neutral, "Stopped".into()),
    };
    let state = if matches!(request.check, Check::Failed { .. }) && !request.stage.is_over() {
        "Could not check".into()
    } else {
        state
    };
    let detail = answer.map_or(state.clone(), |answer| format!("{state}. {answer}"));
    let title = request
        .holder_name
        .as_ref()
        .map_or("Request for an account".into(), |name| format!("Request for {name}’s account"));
    html! { <Row {icon} {tone} {title} {detail} onclick={app.to(Route::Request(request.id.clone()))} /> }
}

/// An account's live requests. Those that await an answer are one row, however many a flood has made.
pub fn live_rows(app: &App, guarded: &GuardedView) -> Vec<Html> {
    let overview = app.overview();
    let live =
        overview.requests.iter().filter(|request| request.account.id == guarded.account.id && !request.stage.is_over());
    let (waiting, others): (Vec<_>, Vec<_>) =
        live.partition(|request| request.stage == Stage::Open && answer(request).is_none());
    let group = match waiting[..] {
        [] => None,
        [only] => Some(row(app, only)),
        [.., oldest] => {
            let title = format!("{} requests for {}’s account", waiting.len(), holder(&guarded.holder_name));
            let onclick = app.to(Route::Request(oldest.id.clone()));
            Some(
                html! { <Row icon={Icon::Phone} tone={Tone::Caution} {title} detail="Call them. Their code picks out the real one" {onclick} /> },
            )
        }
    };
    others.into_iter().map(|request| row(app, request)).chain(group).collect()
}

fn denial() -> Html {
    html! { <Note tone={Tone::Danger} text="The holder’s old device says “this is not me”." /> }
}

#[derive(Properties, PartialEq)]
pub struct RequestProps {
    pub request: RequestView,
}

#[component]
pub fn Request(RequestProps { request }: &RequestProps) -> Html {
    let (app, action, reconsidering) = (use_app(), use_action(), use_state(|| false));
    let name = holder(&request.holder_name);
    let (warn, done) = (app.to(Route::Warn(request.id.clone())), Main::new("Done", app.to(Route::Home)));
    let (icon, tone, title, lead) = match (&request.stage, &request.approval_link) {
        (Stage::Open | Stage::Unknown, Some(link)) => {
            return html! {
                <Screen icon={Icon::Check} tone={Tone::Good} title={if request.approval_delivery >= Delivery::Sent { "Approved. It is on its way".into() } else { format!("Approved. Now send this to {name}") }}
                    lead="Your approval counts once it reaches their new device."
                    main={done} other={Main::new(format!("I have doubts. Warn {name}"), warn)}>
                    {staleness(&request.check, &request.account)}
                    if request.denied { {denial()} }
                    <Share link={link.clone()} name="approval" delivery={request.approval_delivery} />
                </Screen>
            };
        }
        (Stage::Open | Stage::Unknown, None) if *reconsidering || answer(request).is_none() => {
            return html! { <Ceremony request={request.clone()} /> };
        }
        (Stage::Open | Stage::Unknown, None) => (
            Icon::Clock,
            Tone::Neutral,
            "You did not approve",
            format!("The request stays open until {name} stops it."),
        ),
        (Stage::Running(_), _) => (
            Icon::Clock,
            Tone::Caution,
            "A recovery has started",
            format!("Enough guardians approved. If you are not sure that it is {name}, call them now."),
        ),
        (Stage::Finished, _) => {
            (Icon::Check, Tone::Good, "The recovery finished", "The new key owns the account.".into())
        }
        (Stage::Replaced, _) => {
            (Icon::Stop, Tone::Caution, "This request was replaced", "Another recovery took its place.".into())
        }
        (Stage::Stopped, _) => (
            Icon::Stop,
            Tone::Neutral,
            "This request was stopped",
            "It can no longer be used, nor can any approval of it.".into(),
        ),
    };
    let live = !request.stage.is_over();
    let checked = Main::new("I have checked with them", acknowledge(&action, &request.account, app.to(Route::Home)));
    let done = if matches!(request.stage, Stage::Running(_)) { checked } else { done };
    html! {
        <Screen {icon} {tone} {title} {lead} main={done} other={live.then(|| Main::new(format!("Warn {name}"), warn))}>
            {staleness(&request.check, &request.account)}
            if request.denied { {denial()} }
            if let Some(text) = answer(request) { <Note text={format!("{text}.")} /> }
            {for request.warned_by.iter().map(|other| html! { <Note tone={Tone::Danger} text={format!("Another guardian, “{other}”, warned against it.")} /> })}
            <div class="card">
                if let Stage::Running(countdown) = &request.stage { {timeline(countdown, Tone::Caution)} }
                {new_keys(&request.new_owners)}
            </div>
            <div class="card">{account_key(&request.account)}</div>
            if request.stage == Stage::Open { <Button label="Look at it again" onclick={set(&reconsidering, true)} /> }
        </Screen>
    }
}
