//! Inviting people who are paired for another account. Nobody makes a call.

use keykin_api::{AccountView, InvitePerson, PersonView};
use yew::prelude::*;

use super::account::AccountProps;
use crate::action::{set, use_action};
use crate::app::{App, use_app};
use crate::bridge::{IS_BROWSER, call};
use crate::{components::*, lookup::place_on, route::Route};

/// Whether the person can be invited over their pairing, and is neither on the account nor invited to it.
pub fn is_candidate(person: &PersonView, view: &AccountView) -> bool {
    let is_invited = view.invited.iter().any(|invited| invited.person.as_ref() == Some(&person.id));
    let is_managed = view.status.as_ref().is_some_and(|status| status.managed_here);
    !IS_BROWSER && is_managed && person.can_invite && place_on(person, &view.account).is_none() && !is_invited
}

pub fn candidates(app: &App, view: &AccountView) -> Vec<PersonView> {
    app.overview().people.iter().filter(|person| is_candidate(person, view)).cloned().collect()
}

#[component]
pub fn SamePeople(AccountProps { view }: &AccountProps) -> Html {
    let (app, action) = (use_app(), use_action());
    let people = candidates(&app, view);
    // Someone who stepped down, or was taken off every list, is not asked unless the holder ticks them.
    let ticked = use_state(|| {
        let guards = |person: &&PersonView| {
            person.accounts.iter().any(|place| place.on_list) && person.accounts.iter().all(|place| !place.resigned)
        };
        let is_meant = |person: &&PersonView| match app.previous() {
            Route::Person(id) => person.id == id,
            _ => guards(person),
        };
        people.iter().filter(is_meant).map(|person| person.id.clone()).collect::<Vec<_>>()
    });
    let chosen: Vec<String> = people.iter().map(|person| person.id.clone()).filter(|id| ticked.contains(id)).collect();
    let invite = action.on((view.account.clone(), chosen.clone()), |app, (account, chosen)| async move {
        for person in chosen {
            call(InvitePerson { target: account.target(), person }).await?;
        }
        app.arrive(Route::Account(account)).await
    });
    let choice = |person: &PersonView| {
        let (checked, mut toggled) = (chosen.contains(&person.id), chosen.clone());
        toggled.retain(|other| *other != person.id);
        toggled.extend((!checked).then(|| person.id.clone()));
        let accounts: Vec<String> = person.accounts.iter().map(|place| app.name_of(&place.account)).collect();
        html! { <Choice title={person.name.clone()} {checked} onchange={set(&ticked, toggled)}>{accounts.join(", ")}</Choice> }
    };
    html! {
        <Screen title={t!("same-title")} lead={t!("same-lead")} {action}
            main={(!chosen.is_empty()).then(|| Main::new(t!("same-submit"), invite))}>
            <div class="stack">
                {for people.iter().map(choice)}
                {row_to(&app, Icon::Plus, t!("replace-invite"), "", Route::Invite(view.account.clone()))}
            </div>
            {note(Tone::Neutral, t!("same-note"))}
        </Screen>
    }
}
