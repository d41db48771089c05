//! Requests to a guardian, as rows in a list.

use keykin_api::{Check, GuardedView, RequestView, Stage};

use super::holder;
use super::request::{answer, is_objected_to};
use crate::{app::App, components::*, route::Route, time};

pub fn line(app: &App, request: &RequestView) -> Line {
    let answer = answer(request);
    let (icon, tone, state) = match &request.stage {
        Stage::Open if request.denied => (Icon::Alert, Tone::Danger, t!("request-denied").into()),
        Stage::Open if request.objected_since_approval => (Icon::Alert, Tone::Danger, t!("request-objected").into()),
        Stage::Open if answer.is_some() => (Icon::Clock, Tone::Neutral, t!("request-answered").into()),
        Stage::Open if !request.objections.is_empty() => (Icon::Alert, Tone::Danger, t!("request-warned").into()),
        Stage::Open if request.due.as_ref().is_some_and(|due| due.is_overdue) => {
            (Icon::Alert, Tone::Danger, t!("request-overdue").into())
        }
        Stage::Open if request.due.is_some() => (
            Icon::Phone,
            Tone::Caution,
            t!("request-due", when = time::at(request.due.clone().unwrap_or_default().at as f64)),
        ),
        Stage::Unknown if answer.is_some() => (Icon::Clock, Tone::Neutral, t!("check-running").into()),
        Stage::Open | Stage::Unknown => (Icon::Phone, Tone::Caution, t!("request-unanswered").into()),
        Stage::Running(countdown) => {
            let tone = if is_objected_to(request) { Tone::Danger } else { Tone::Caution };
            (Icon::Clock, tone, t!("request-time-left", left = time_left(countdown)))
        }
        Stage::Finished | Stage::Replaced | Stage::Stopped => {
            let ending = request.ending.clone().unwrap_or_default();
            let (icon, tone) = ending_look(ending.cause);
            (icon, tone, ending.title)
        }
    };
    let (icon, tone) = if request.warning_unsent { (Icon::Alert, Tone::Danger) } else { (icon, tone) };
    let is_unchecked = matches!(request.check, Check::Failed { .. }) && !request.stage.is_over();
    // One provider can make any check fail, which must not hide a danger that is known.
    let is_danger = tone == Tone::Danger || matches!(request.stage, Stage::Running(_));
    let state = match (is_unchecked, is_danger) {
        (true, true) if request.stage != Stage::Unknown => format!("{state}. {}", t!("check-failed")),
        (true, _) => t!("check-failed").into(),
        (false, _) => state,
    };
    let detail = answer.map_or(state.clone(), |answer| format!("{state}. {answer}"));
    let title = match &request.holder_name {
        name if request.claim.is_some() => t!("claim-row-theirs", name = holder(name)),
        Some(name) => t!("request-row-named", name = name),
        None => t!("request-row").into(),
    };
    let route = if request.warning_unsent { Route::Warn } else { Route::Request };
    let extra = app.telling_name(&request.account).unwrap_or_default();
    Line { icon, tone, title, detail, extra, route: route(request.id.clone()) }
}

/// One row for the requests that came as one. It reads as the gravest of them.
fn group_line(app: &App, group: &str, requests: &[&RequestView]) -> Option<Line> {
    let mut line = Line::gravest(app, requests.iter().map(|request| (&request.account, line(app, request))).collect())?;
    if let [first, _, ..] = requests {
        line.title = t!("group-row", name = holder(&first.holder_name), count = requests.len());
        line.extra = requests.iter().map(|request| app.name_of(&request.account)).collect::<Vec<_>>().join(", ");
    }
    let route = if matches!(line.route, Route::Warn(_)) { Route::Warn } else { Route::Request };
    Some(Line { route: route(group.into()), ..line })
}

/// Unanswered requests that compete with each other. They share one row, so that a flood cannot fill the screen.
struct Pile {
    /// The account that they ask for or, for groups, the person whose accounts they ask for.
    about: String,
    holder_name: Option<String>,
    lines: Vec<Line>,
}

/// Rows for the live requests for these accounts.
pub fn live(app: &App, guarded: &[GuardedView]) -> Vec<Line> {
    let overview = app.overview();
    // An heir's own claim has a row of its own.
    let is_own =
        |request: &RequestView| request.claim.is_some() && overview.recoveries.iter().any(|own| own.id == request.id);
    let live: Vec<&RequestView> = overview.requests.iter().filter(|it| !it.stage.is_over() && !is_own(it)).collect();
    let (mut lines, mut piles) = (vec![], Vec::<Pile>::new());
    for request in &live {
        let Some(view) = guarded.iter().find(|view| view.account.id == request.account.id) else { continue };
        let is_with_it =
            |other: &&RequestView| other.id == request.id || request.group.is_some() && other.group == request.group;
        let together: Vec<&RequestView> = live.iter().rev().copied().filter(is_with_it).collect();
        if together[0].id != request.id {
            continue;
        }
        let (about, drawn) = match &request.group {
            Some(group) => (&view.person, group_line(app, group, &together)),
            None => (&view.account.id, Some(line(app, request))),
        };
        if !together.iter().all(|request| request.stage == Stage::Open && answer(request).is_none()) {
            lines.extend(drawn);
        } else if let Some(pile) = piles.iter_mut().find(|pile| pile.about == *about) {
            pile.lines.extend(drawn);
        } else {
            piles.push(Pile {
                about: about.clone(),
                holder_name: view.holder_name.clone(),
                lines: Vec::from_iter(drawn),
            });
        }
    }
    for Pile { holder_name, lines: mut piled, .. } in piles {
        let count = piled.len();
        let title = t!("request-group", count = count, name = holder(&holder_name));
        lines.extend(piled.pop().map(|oldest| match count {
            1 => oldest,
            _ => Line {
                icon: Icon::Phone,
                tone: Tone::Caution,
                title,
                detail: t!("request-group-detail").into(),
                ..oldest
            },
        }));
    }
    lines
}
