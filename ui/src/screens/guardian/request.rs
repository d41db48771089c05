//! A request to a guardian, and what became of it.

use keykin_api::{Delivery, RequestView, Stage};
use yew::prelude::*;

use super::{approve::ApprovalSteps, card, ended::Ended, group::row_to_the_rest, guarded::saved_notes, holder};
use crate::action::{set, use_action};
use crate::{app::use_app, components::*, route::Route};

/// What this guardian did about a request. A warning is called sent only if it is known to have been.
pub fn answer(request: &RequestView) -> Option<&'static str> {
    let is_void = request.ending.as_ref().is_some_and(|ending| ending.approvals_void);
    Some(match (request.warned, request.approval_link.is_some()) {
        _ if request.warning_unsent => t!("decision-unsent"),
        (_, true) if is_void => t!("decision-void"),
        (true, true) => t!("decision-both"),
        (true, false) if request.stage.is_over() => t!("decision-warned-past"),
        (true, false) => t!("decision-warned"),
        (false, true) => t!("decision-approved"),
        _ if request.declined => t!("decision-declined"),
        _ => return None,
    })
}

/// Who the request says that it comes from.
pub fn asker(request: &RequestView) -> &str {
    if request.claim.is_some() { t!("claim-asker") } else { holder(&request.holder_name) }
}

/// Whether this guardian could still approve it.
pub fn is_pending(request: &RequestView) -> bool {
    matches!(request.stage, Stage::Open | Stage::Unknown) && request.approval_link.is_none()
}

/// The headline and its supporting line, once an approval is given.
pub fn approved_words(delivery: Delivery, name: &str) -> (String, &'static str) {
    match delivery {
        Delivery::Delivered => (t!("approved-delivered").into(), t!("approved-delivered-lead")),
        Delivery::Sent => (t!("approved-sent").into(), t!("approved-lead")),
        _ => (t!("approved-unsent", name = name), t!("approved-lead")),
    }
}

pub fn is_objected_to(request: &RequestView) -> bool {
    request.denied || request.warned || !request.warned_by.is_empty()
}

/// Notes of what the holder and other guardians have said against a request.
pub fn objections(request: &RequestView) -> Html {
    html! {
        <>
            if request.denied { {note(Tone::Danger, t!("request-denied-note"))} }
            {for request.warned_by.iter().map(|other| note(Tone::Danger, &t!("request-objected-note", other = other)))}
        </>
    }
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
    let is_doubted = request.objected_since_approval || request.warned_since_approval;
    let (icon, tone, title, lead) = match (&request.stage, &request.approval_link) {
        (Stage::Finished | Stage::Replaced | Stage::Stopped, _) => return mount!(Ended { request: request.clone() }),
        (Stage::Open | Stage::Unknown, Some(_)) if is_doubted => {
            (Icon::Alert, Tone::Danger, t!("approved-doubted"), t!("approved-doubted-lead", name = name))
        }
        (Stage::Open | Stage::Unknown, Some(link)) => {
            let (title, lead) = approved_words(request.approval_delivery, asker(request));
            let lead = if request.claim.is_some() && request.approval_delivery != Delivery::Delivered {
                t!("claim-approved-lead")
            } else {
                lead
            };
            return html! {
                <Screen icon={Icon::Check} tone={Tone::Good} {title} {lead} main={done} other={Main::new(t!("approved-warn", name = name), warn)}>
                    {objections(request)}
                    {staleness(&request.check, &request.account)}
                    <Share link={link.clone()} name="approval" delivery={request.approval_delivery} />
                    {row_to_the_rest(&app, request)}
                    if request.claim.is_none() { {card::row_if_forgotten(&app, request)} }
                </Screen>
            };
        }
        (Stage::Open | Stage::Unknown, None) if *reconsidering || answer(request).is_none() => {
            return mount!(ApprovalSteps { id: request.id.clone(), requests: vec![request.clone()] });
        }
        (Stage::Open | Stage::Unknown, None) => {
            (Icon::Clock, Tone::Neutral, t!("request-unapproved"), t!("request-unapproved-lead", name = name))
        }
        (Stage::Running(_), _) if request.new_owners.is_empty() => {
            (Icon::Alert, Tone::Danger, t!("alarm-hostile-title"), t!("request-hostile-lead", name = name))
        }
        (Stage::Running(_), _) if is_objected_to(request) => {
            (Icon::Alert, Tone::Danger, t!("request-contested"), t!("request-contested-lead", name = name))
        }
        (Stage::Running(_), _) => {
            (Icon::Clock, Tone::Caution, t!("request-running"), t!("request-running-lead", name = name))
        }
    };
    let claim = request.claim.clone().filter(|_| matches!(request.stage, Stage::Running(_)));
    let (title, lead) = claim.map_or((title.into(), lead), |claim| (claim.title, claim.lead));
    let seen = acknowledge(&action, &request.account.id, app.alarms_about(request), app.to(Route::Home));
    let done =
        if matches!(request.stage, Stage::Running(_)) { Main::new(t!("silence-checked-button"), seen) } else { done };
    let warn_label = t!("warn-button", name = name);
    let (main, other) = match request.warning_unsent || request.objected_since_approval && !request.warned {
        true => (Main::urgent(warn_label, warn), done),
        false => (done, Main::new(warn_label, warn)),
    };
    // A restored heir meets their own claim here, as someone else's.
    let is_heir =
        app.guarded(&request.account).and_then(|it| it.heir).is_some_and(|heir| !heir.other_claims.is_empty());
    let own_claim = (is_heir && request.claim.is_some()).then(|| {
        let route = Route::Inheritance(request.account.clone());
        row_to(&app, Icon::Key, t!("claim-maybe-yours"), t!("claim-maybe-yours-detail"), route)
    });
    let contacts = app.guarded(&request.account).filter(|it| !it.is_heir_only);
    let notes = contacts.map(|guarded| saved_notes(&guarded.contacts, &guarded.question));
    // A guardian's one task in a claim is to reach the holder, so the contacts come first.
    let (first, later) = match request.claim {
        Some(_) => (notes, None),
        None => (None, notes.filter(|_| tone == Tone::Danger)),
    };
    html! {
        <Screen {icon} {tone} {title} {lead} {main} {other} {action}>
            {objections(request)}
            {dangers(&request.owners.warnings)}
            if let Some(text) = answer(request) { {note(if request.warning_unsent { Tone::Danger } else { Tone::Neutral }, &format!("{text}."))} }
            {staleness(&request.check, &request.account)}
            {own_claim}{first}
            <div class="card">
                if let Stage::Running(countdown) = &request.stage { {timeline(countdown, tone)} }
                {owner_keys(&request.owners, asked_keys(&request.claim, &request.new_owners))}
            </div>
            {later}
            <div class="card">{account_key(&request.account)}</div>
            if request.stage == Stage::Open {
                if let Some(link) = &request.approval_link {
                    <details><summary>{t!("approved-link")}</summary><Share link={link.clone()} name="approval" delivery={request.approval_delivery} /></details>
                } else {
                    <Button label={t!("request-reconsider")} onclick={set(&reconsidering, true)} />
                }
            }
        </Screen>
    }
}
