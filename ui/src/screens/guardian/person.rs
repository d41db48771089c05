//! A person who has several accounts that this device guards.

use keykin_api::{GuardedView, Listing};
use yew::prelude::*;

use super::guarded::{is_still_asked, line, saved_notes};
use super::{answering, holder, request_rows};
use crate::app::{App, use_app};
use crate::{components::*, route::Route};

/// A row for each person whom this device guards. It reads as the gravest of their accounts.
pub fn lines(app: &App) -> Vec<Line> {
    let overview = app.overview();
    let person = |view: &GuardedView| {
        let views = Some(app.guarded_for(&view.person)).filter(|views| views[0].account.id == view.account.id)?;
        let line = Line::gravest(app, views.iter().map(|view| (&view.account, line(app, view))).collect())?;
        Some(match views.len() {
            1 => line,
            count => Line {
                extra: t!("guarded-count", count = count),
                route: Route::GuardedPerson(view.person.clone()),
                ..line
            },
        })
    };
    overview.guarded.iter().filter(|view| !view.is_heir_only).filter_map(person).collect()
}

#[derive(Properties, PartialEq)]
pub struct PersonProps {
    /// These are one person's accounts, and there are at least two.
    pub views: Vec<GuardedView>,
}

#[component]
pub fn GuardedPerson(PersonProps { views }: &PersonProps) -> Html {
    let (app, first) = (use_app(), &views[0]);
    let name = holder(&first.holder_name);
    let (title, lead) = match views.iter().any(|view| view.listing == Listing::Listed) {
        true => (t!("listing-listed", name = name), t!("listing-listed-lead")),
        false => (t!("guarded-accounts", name = name), t!("listing-absent-lead")),
    };
    let account = |view: &GuardedView| {
        let extra = match &view.account.name {
            Some(_) if view.account.is_name_theirs => {
                t!("guarded-their-name", name = name, network = view.account.network)
            }
            _ => app.facts_of(&view.account),
        };
        Line { icon: Icon::Shield, title: app.name_of(&view.account), extra, ..line(&app, view) }.draw(&app)
    };
    let can_resign = views.iter().find(|view| is_still_asked(view) && view.resignation_link.is_none());
    html! {
        <Screen {title} {lead} main={Main::new(t!("done"), app.to(Route::Home))}>
            {section(t!("guarded-to-answer"), views.iter().flat_map(|view| answering::rows(&app, view)))}
            {section(t!("guarded-requests"), request_rows::live(&app, views).into_iter().map(|line| line.draw(&app)))}
            {section(t!("group-accounts"), views.iter().map(account))}
            {saved_notes(&first.contacts, &first.question)}
            <div class="stack">
                {row_to(&app, Icon::Phone, t!("guarded-edit-notes"), "", Route::EditContacts(first.account.clone()))}
                {row_to(&app, Icon::Qr, t!("all-card-button"), t!("guarded-card-detail"), Route::GuardianCard(first.account.clone()))}
                if let Some(view) = can_resign { {row_to(&app, Icon::Stop, t!("resign-button"), "", Route::Resign(view.account.clone()))} }
            </div>
        </Screen>
    }
}
