//! A request to a guardian, and what became of it.

use keykin_api::{Check, Delivery, GuardedView, RequestView, Stage};
use yew::prelude::*;

use super::{ceremony::Ceremony, holder};
use crate::{
    action::{set, use_action},
    app::{App, use_app},
    components::*,
    route::Route,
    when,
};

fn answer(request: &RequestView) -> Option<&'static str> {
    match (request.warned, request.approval_link.is_some(), request.declined) {
        (true, true, _) => Some(t!("you-approved-it-and-sent")),
        (true, ..) => Some(t!("you-sent-a-warning")),
        (_, true, _) => Some(t!("you-approved-it")),
        (.., true) => Some(t!("you-declined-it")),
        _ => None,
    }
}

pub fn row(app: &App, request: &RequestView) -> Html {
    let answer = answer(request);
    let (icon, tone, state) = match &request.stage {
        Stage::Open if request.denied => (Icon::Alert, Tone::Danger, t!("the-holder-device-says-not-me").into()),
        Stage::Open if answer.is_some() => (Icon::Clock, Tone::Neutral, t!("still-open").into()),
        Stage::Open if !request.objections.is_empty() => {
            (Icon::Alert, Tone::Danger, t!("waiting-after-a-warning").into())
        }
        Stage::Open if request.due.as_ref().is_some_and(|due| due.is_overdue) => {
            (Icon::Alert, Tone::Danger, t!("your-answer-is-overdue").into())
        }
        Stage::Open if request.due.is_some() => (
            Icon::Phone,
            Tone::Caution,
            t!("answer-by-when", when = when::at(request.due.clone().unwrap_or_default().at as f64)),
        ),
        Stage::Open | Stage::Unknown => (Icon::Phone, Tone::Caution, t!("waiting-for-your-answer").into()),
        Stage::Running(countdown) => (Icon::Clock, Tone::Caution, t!("started-left", left = time_left(countdown))),
        Stage::Finished => (Icon::Check, Tone::Neutral, t!("finished").into()),
        Stage::Replaced => (Icon::Stop, Tone::Neutral, t!("replaced-by-another").into()),
        Stage::Stopped => (Icon::Stop, Tone::Neutral, t!("stopped").into()),
    };
    let is_unchecked = matches!(request.check, Check::Failed { .. }) && !request.stage.is_over();
    // One provider can make any check fail, which must not hide a danger that is known.
    let is_danger = tone == Tone::Danger || matches!(request.stage, Stage::Running(_));
    let state = match (is_unchecked, is_danger) {
        (true, true) => format!("{state}. {}", t!("could-not-check")),
        (true, false) => t!("could-not-check").into(),
        (false, _) => state,
    };
    let detail = answer.map_or(state.clone(), |answer| format!("{state}. {answer}"));
    let title = request
        .holder_name
        .as_ref()
        .map_or(t!("request-for-an-account").into(), |name| t!("request-for-name-account", name = name));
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
            let title = t!("several-requests", count = waiting.len(), name = holder(&guarded.holder_name));
            let onclick = app.to(Route::Request(oldest.id.clone()));
            Some(
                html! { <Row icon={Icon::Phone} tone={Tone::Caution} {title} detail={t!("call-them-their-code")} {onclick} /> },
            )
        }
    };
    others.into_iter().map(|request| row(app, request)).chain(group).collect()
}

fn denial() -> Html {
    html! { <Note tone={Tone::Danger} text={t!("the-holder-old-device-says")} /> }
}

#[derive(Properties, PartialEq)]
pub struct RequestProps {
    pub request: RequestView,
}

#[component]
pub fn Request(RequestProps { request }: &RequestProps) -> Html {
    let (app, action, reconsidering) = (use_app(), use_action(), use_state(|| false));
    let name = holder(&request.holder_name);
    let (warn, done) = (app.to(Route::Warn(request.id.clone())), Main::new(t!("done"), app.to(Route::Home)));
    let (icon, tone, title, lead) = match (&request.stage, &request.approval_link) {
        (Stage::Open | Stage::Unknown, Some(link)) => {
            return html! {
                <Screen icon={Icon::Check} tone={Tone::Good} title={if request.approval_delivery >= Delivery::Sent { t!("approved-it-is-on-its-way").into() } else { t!("approved-now-send-this-to-name", name = name) }}
                    lead={t!("your-approval-counts-once-it-reaches")}
                    main={done} other={Main::new(t!("i-have-doubts-warn-name", name = name), warn)}>
                    {staleness(&request.check, &request.account)}
                    if request.denied { {denial()} }
                    <Share link={link.clone()} name="approval" delivery={request.approval_delivery} />
                </Screen>
            };
        }
        (Stage::Open | Stage::Unknown, None) if *reconsidering || answer(request).is_none() => {
            return html! { <Ceremony request={request.clone()} /> };
        }
        (Stage::Open | Stage::Unknown, None) => {
            (Icon::Clock, Tone::Neutral, t!("you-did-not-approve"), t!("the-request-stays-open-until", name = name))
        }
        (Stage::Running(_), _) if request.new_owners.is_empty() => (
            Icon::Alert,
            Tone::Danger,
            t!("something-hostile-is-waiting-to-run"),
            t!("it-is-not-a-recovery", name = name),
        ),
        (Stage::Running(_), _) => {
            (Icon::Clock, Tone::Caution, t!("a-recovery-has-started"), t!("enough-guardians-approved", name = name))
        }
        (Stage::Finished, _) => {
            (Icon::Check, Tone::Good, t!("the-recovery-finished"), t!("the-new-key-owns-the-account").into())
        }
        (Stage::Replaced, _) => {
            (Icon::Stop, Tone::Caution, t!("this-request-was-replaced"), t!("another-recovery-took-its-place").into())
        }
        (Stage::Stopped, _) => {
            (Icon::Stop, Tone::Neutral, t!("this-request-was-stopped"), t!("it-can-no-longer-be-used").into())
        }
    };
    let live = !request.stage.is_over();
    let seen = acknowledge(&action, &request.account.id, app.alarms_about(request), app.to(Route::Home));
    let checked = Main::new(t!("i-have-checked-with-them"), seen);
    let done = if matches!(request.stage, Stage::Running(_)) { checked } else { done };
    html! {
        <Screen {icon} {tone} {title} {lead} main={done} other={live.then(|| Main::new(t!("warn-name", name = name), warn))}>
            {staleness(&request.check, &request.account)}
            if request.denied { {denial()} }
            {dangers(&request.owners.warnings)}
            if let Some(text) = answer(request) { <Note text={format!("{text}.")} /> }
            {for request.warned_by.iter().map(|other| html! { <Note tone={Tone::Danger} text={t!("another-guardian-other-warned-against-it", other = other)} /> })}
            <div class="card">
                if let Stage::Running(countdown) = &request.stage { {timeline(countdown, Tone::Caution)} }
                {owner_keys(&request.owners, &request.new_owners)}
            </div>
            <div class="card">{account_key(&request.account)}</div>
            if request.stage == Stage::Open { <Button label={t!("look-at-it-again")} onclick={set(&reconsidering, true)} /> }
        </Screen>
    }
}
