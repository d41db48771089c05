//! One of the holder's people, with every account that they touch.

use keykin_api::PersonView;
use yew::prelude::*;

use super::account::{invited_line, person_line};
use super::same_people::is_candidate;
use crate::{app::use_app, components::*, lookup::place_on, route::Route};

/// The engine calls a person who has no name by their address, which is no headline.
pub fn name_of(person: &PersonView) -> &str {
    let is_address = person.accounts.iter().any(|place| place.address == person.name);
    if is_address { t!("unnamed-guardian") } else { &person.name }
}

fn standing(person: &PersonView) -> (Tone, String) {
    let listed = || person.accounts.iter().filter(|place| place.on_list);
    match listed().filter(|place| place.resigned).count() {
        0 => (Tone::Neutral, t!("person-guards", count = listed().count())),
        count => (Tone::Caution, t!("person-left", count = count)),
    }
}

pub fn line(person: &PersonView) -> Line {
    let (tone, detail) = standing(person);
    Line::new(Icon::Person, tone, name_of(person), &detail, Route::Person(person.id.clone()))
}

#[derive(Properties, PartialEq)]
pub struct PersonProps {
    pub person: PersonView,
}

#[component]
pub fn PersonScreen(PersonProps { person }: &PersonProps) -> Html {
    let (app, (tone, standing)) = (use_app(), standing(person));
    let (mut places, mut others, mut can_replace) = (vec![], vec![], false);
    for view in &app.overview().accounts {
        let (title, place) = (app.name_of(&view.account), place_on(person, &view.account));
        if let Some(there) = view.people.iter().find(|it| place.is_some_and(|place| place.address == it.address)) {
            can_replace |= there.on_list;
            places.push(Line { icon: Icon::Shield, title, ..person_line(view, there) }.draw(&app));
        } else if let Some(invited) = view.invited.iter().find(|it| it.person.as_ref() == Some(&person.id)) {
            places.push(Line { title, ..invited_line(view, invited) }.draw(&app));
        } else if is_candidate(person, view) {
            others.push(row_to(&app, Icon::Plus, &title, t!("person-ask"), Route::SamePeople(view.account.clone())));
        }
    }
    let replace = Main::new(t!("replace-button"), app.to(Route::Replace { person: person.id.clone(), coming: None }));
    let done = Main::new(t!("done"), app.to(Route::Home));
    let (main, other) = match tone {
        Tone::Caution => (replace, None),
        _ => (done, can_replace.then_some(replace)),
    };
    html! {
        <Screen icon={Icon::Person} {tone} title={name_of(person).to_owned()} lead={format!("{standing}.")} {main} {other}>
            if tone == Tone::Caution { {note(tone, t!("person-left-note"))} }
            {section(t!("person-accounts"), places)}
            {section(t!("person-other-accounts"), others)}
        </Screen>
    }
}
