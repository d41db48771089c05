//! The lists of what needs attention, of accounts and of people. They are on Home, or at the side of a wide screen.

use keykin_api::Overview;
use yew::prelude::*;

use super::{backup, door};
use crate::screens::{guardian, holder, recovery};
use crate::{app::App, components::*, route::Route};

pub fn attention(app: &App) -> Html {
    let overview = app.overview();
    let mut lines = guardian::request_rows::live(app, &overview.guarded);
    for invitation in &overview.invitations {
        let route = Route::Invitation { account: invitation.account.clone(), id: invitation.id.clone() };
        let title = t!("home-invitation", name = invitation.holder_name);
        lines.push(Line::new(Icon::People, Tone::Caution, &title, t!("request-unanswered"), route));
    }
    for view in &overview.accounts {
        for invited in view.invited.iter().filter(|invited| !invited.acceptances.is_empty()) {
            let (title, extra) =
                (t!("confirm-title", name = invited.name), app.telling_name(&view.account).unwrap_or_default());
            lines.push(Line { icon: Icon::Phone, title, extra, ..holder::account::invited_line(view, invited) });
        }
    }
    let questions = overview.guarded.iter().flat_map(|guarded| guardian::answering::rows(app, guarded));
    section(t!("home-attention"), lines.into_iter().map(|line| line.draw(app)).chain(questions))
}

/// A heading over rows. Those in danger come first, and the rest keep their places.
pub fn gravest_first(app: &App, title: &'static str, lines: Vec<Line>) -> Html {
    let (mut first, rest): (Vec<_>, Vec<_>) = lines.into_iter().partition(|line| line.tone == Tone::Danger);
    first.extend(rest);
    section(title, first.into_iter().map(|line| line.draw(app)))
}

pub fn accounts(app: &App) -> Html {
    let held = app.overview().accounts.iter().map(|view| holder::account::line(app, view)).collect();
    let are_claims = app.overview().recoveries.iter().all(|own| own.claim.is_some());
    let heading = if are_claims { t!("claim-home") } else { t!("home-recoveries") };
    html! { <>{gravest_first(app, heading, recovery::set::lines(app))}{gravest_first(app, t!("home-accounts"), held)}</> }
}

pub fn people(app: &App) -> Html {
    let own = app.overview().people.iter().map(holder::person::line).collect();
    let left = app
        .overview()
        .guarded
        .iter()
        .filter(|view| view.is_heir_only)
        .map(|view| guardian::guarded::line(app, view))
        .collect();
    html! {
        <>
            {gravest_first(app, t!("home-guarded"), guardian::person::lines(app))}
            {gravest_first(app, t!("heir-home"), left)}
            {gravest_first(app, t!("home-people"), own)}
        </>
    }
}

pub fn has_any(overview: &Overview) -> bool {
    overview.accounts.len() + overview.guarded.len() + overview.recoveries.len() > 0
}

/// The styles show this only on a wide screen. Nothing stands beside an alarm.
pub fn side(app: &App) -> Html {
    if !has_any(&app.overview()) || app.is_alarmed() || backup::is_overdue(app) || door::is_entering() {
        return nothing();
    }
    let is_home = app.0.route == Route::Home;
    html! {
        <nav class="side" aria-label={t!("side-label")}>
            <div class="stack">
                {row_to(app, Icon::Home, t!("side-home"), "", Route::Home)}
                // Home itself leads with these.
                if !is_home { {attention(app)} }
                {accounts(app)}
                {people(app)}
            </div>
        </nav>
    }
}
