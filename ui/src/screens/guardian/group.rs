//! Requests for several of one person's accounts that came as one, and what became of each.

use keykin_api::{Delivery, GetApprovals, RequestView, Stage};
use yew::prelude::*;

use super::approve::{ApprovalSteps, RequestsProps};
use super::request::{Request, answer, approved_words, is_pending};
use super::{card, holder, request_rows::line};
use crate::action::set;
use crate::app::{App, use_app};
use crate::{components::*, load::use_load, route::Route};

/// A group as the screens for a warning need it: one request, which is as far along as the least of its live ones.
pub fn as_one(app: &App, group: &str) -> Option<RequestView> {
    let requests = app.requests_in(group);
    let live = || requests.iter().filter(|request| !request.stage.is_over());
    Some(RequestView {
        id: group.into(),
        warned: live().all(|request| request.warned),
        warning_unsent: live().any(|request| request.warning_unsent),
        warning_delivery: live().map(|it| it.warning_delivery).min().unwrap_or_default(),
        ..live().next().or(requests.first())?.clone()
    })
}

/// Leads from one request to its group, if others in that are still to be approved.
pub fn row_to_the_rest(app: &App, request: &RequestView) -> Option<Html> {
    let group = request.group.clone()?;
    let has_more = app.requests_in(&group).iter().any(|other| other.id != request.id && is_pending(other));
    has_more
        .then(|| row_to(app, Icon::People, t!("group-together"), t!("group-together-detail"), Route::Request(group)))
}

#[derive(Properties, PartialEq)]
struct ApprovalsProps {
    id: String,
    delivery: Delivery,
}

#[component]
fn Approvals(ApprovalsProps { id, delivery }: &ApprovalsProps) -> Html {
    let loaded = use_load(GetApprovals { id: id.clone() });
    match (&loaded.reply, loaded.action.error()) {
        (Some(approvals), _) => html! { <Share link={approvals.link.clone()} name="approval" delivery={*delivery} /> },
        (None, Some(error)) => html! { <Problem error={error.clone()} /> },
        (None, None) => html! { <Waiting text={t!("check-running")} /> },
    }
}

#[component]
pub fn Group(RequestsProps { id, requests }: &RequestsProps) -> Html {
    let app = use_app();
    let approved =
        || requests.iter().filter(|it| it.approval_link.is_some() && matches!(it.stage, Stage::Open | Stage::Unknown));
    let is_unanswered = |request: &RequestView| is_pending(request) && answer(request).is_none();
    // The review has no place for a recovery that runs, which must not be missed.
    let is_running = requests.iter().any(|it| matches!(it.stage, Stage::Running(_)));
    // This lasts while a wallet signs one account after another.
    let is_reviewing = use_state(|| requests.iter().any(is_unanswered) && approved().next().is_none() && !is_running);
    let has_pending = requests.iter().any(is_pending);
    match &requests[..] {
        _ if *is_reviewing && has_pending => {
            return mount!(ApprovalSteps { id: id.clone(), requests: requests.clone() });
        }
        [only] => return mount!(Request { request: only.clone() }),
        _ => {}
    }
    let name = holder(&requests[0].holder_name);
    let lines: Vec<Line> = requests
        .iter()
        .map(|it| Line { title: app.name_of(&it.account), extra: String::new(), ..line(&app, it) })
        .collect();
    let delivery = approved().map(|request| request.approval_delivery).min();
    let is_doubted =
        lines.iter().any(|line| line.tone == Tone::Danger) || approved().any(|it| it.warned_since_approval);
    let (icon, tone, (title, lead)) = match delivery {
        _ if is_doubted => {
            (Icon::Alert, Tone::Danger, (t!("group-danger-title", name = name), t!("group-danger-lead")))
        }
        Some(_) if has_pending => {
            (Icon::Clock, Tone::Caution, (t!("group-partial-title").into(), t!("group-partial-lead")))
        }
        Some(delivery) => (Icon::Check, Tone::Good, approved_words(delivery, name)),
        None => (Icon::People, Tone::Neutral, (t!("group-row", name = name, count = requests.len()), t!("group-lead"))),
    };
    let review = set(&is_reviewing, true);
    let main = match requests.iter().any(is_unanswered) {
        true => Main::new(t!("group-review-rest"), review.clone()),
        false => Main::new(t!("done"), app.to(Route::Home)),
    };
    let is_live = requests.iter().any(|request| !request.stage.is_over());
    let other = is_live.then(|| Main::new(t!("warn-button", name = name), app.to(Route::Warn(id.clone()))));
    // An approval that has not gone by mail is still to be sent, so its link comes first, unless there is a doubt.
    let approvals = delivery.map(|delivery| mount!(Approvals { id: id.clone(), delivery }));
    let (above, below) =
        if is_doubted || delivery >= Some(Delivery::Sent) { (None, approvals) } else { (approvals, None) };
    html! {
        <Screen {icon} {tone} {title} {lead} {main} {other}>
            {above}
            {crate::screens::device::lists::gravest_first(&app, t!("group-accounts"), lines)}
            {below}
            if has_pending && !requests.iter().any(is_unanswered) { <Button label={t!("request-reconsider")} onclick={review} /> }
            if tone == Tone::Good { {card::row_if_forgotten(&app, &requests[0])} }
        </Screen>
    }
}
