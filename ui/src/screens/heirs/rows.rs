//! Heirs as rows, on the account's screen, in Health and on their own screen.

use keykin_api::{AccountView, GuardianHealth, Person, Tier, WillPage};
use yew::prelude::*;

use super::{letter::written, status};
use crate::screens::holder::account::name;
use crate::{app::App, components::*, route::Route, time};

/// The check-ins of an heir who is on the list.
pub fn health_of<'a>(view: &'a AccountView, address: &str) -> Option<&'a GuardianHealth> {
    status(view)?.heirs.iter().find(|one| one.person.address == address)
}

pub fn standing(view: &AccountView, person: &Person) -> (Icon, Tone, String) {
    match health_of(view, &person.address) {
        Some(one) if one.confirmed && !one.quiet => (Icon::Check, Tone::Good, one.summary.clone()),
        Some(one) => (Icon::Clock, Tone::Caution, one.summary.clone()),
        None if person.resigned => (Icon::Person, Tone::Caution, t!("person-resigned").into()),
        None => (Icon::Person, Tone::Caution, t!("person-unlisted").into()),
    }
}

pub fn row(app: &App, view: &AccountView, person: &Person) -> Html {
    let (icon, tone, detail) = standing(view, person);
    let route = Route::Heir { account: view.account.clone(), address: person.address.clone() };
    let extra = match written(view, person).is_some_and(|letter| !letter.text.is_empty()) {
        _ if !person.on_list => "",
        true => t!("letter-written"),
        false => t!("letter-unwritten"),
    };
    Line { extra: extra.into(), ..Line::new(icon, tone, &name(person), &detail, route) }.draw(app)
}

pub fn will_page(app: &App, view: &AccountView) -> Option<Html> {
    let (tone, detail) = match status(view)?.page {
        WillPage::Current => (Tone::Neutral, t!("will-current")),
        WillPage::Outdated => (Tone::Caution, t!("will-outdated")),
        _ => (Tone::Caution, t!("will-not-made")),
    };
    Some(Line::new(Icon::File, tone, t!("will-title"), detail, Route::WillPage(view.account.clone())).draw(app))
}

/// The account screen's section, which leads to the heirs' own screen.
pub fn summary(app: &App, view: &AccountView) -> Html {
    let is_begun = view.heirs.handover.is_some()
        || view.heirs.people.iter().any(|person| person.is_heir)
        || view.invited.iter().any(|invited| invited.tier == Tier::Heirs);
    let (tone, title, detail) = match status(view) {
        Some(heirs) => {
            let names: Vec<String> = heirs.heirs.iter().map(|one| name(&one.person)).collect();
            let wait = time::duration(heirs.wait_seconds);
            match names.len() {
                0 => (Tone::Neutral, t!("heirs-title"), t!("heirs-terms", duration = wait)),
                count => {
                    let detail = t!("heirs-row", names = names.join(", "), count = count, duration = wait);
                    (Tone::Neutral, t!("heirs-title"), detail)
                }
            }
        }
        None if is_begun => (Tone::Caution, t!("heirs-start"), t!("heirs-unfinished").into()),
        None => (Tone::Neutral, t!("heirs-start"), t!("heirs-start-detail").into()),
    };
    let line = Line::new(Icon::People, tone, title, &detail, Route::Heirs(view.account.clone()));
    section(t!("heirs-heading"), [line.draw(app)])
}
