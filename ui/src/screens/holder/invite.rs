//! Bringing in a guardian, by invitation or by address.

use keykin_api::{AccountRef, Invite, NameGuardian, RemovePerson, Tier};
use yew::prelude::*;

use super::account::{AccountProps, invited_to};
use super::same_people::candidates;
use crate::action::{set, use_action};
use crate::{app::use_app, bridge::call, components::*, route::Route, screens::heirs::home_of};

/// A first list gets this many fields, since with fewer people nobody can be out of reach.
const FIRST_FIELDS: usize = 3;

#[component]
pub fn InviteScreen(AccountProps { view }: &AccountProps) -> Html {
    let (app, action, account) = (use_app(), use_action(), &view.account);
    let names = [
        use_state(String::new),
        use_state(String::new),
        use_state(String::new),
        use_state(String::new),
        use_state(String::new),
    ];
    let is_first = view.people.is_empty() && invited_to(view, Tier::Guardians).is_empty();
    let fields = use_state(|| if is_first { FIRST_FIELDS } else { 1 });
    let (is_institution, within) = (use_state(|| false), use_state(|| t!("invite-deadline-default").to_owned()));
    // These are the field, the name and the link of each invitation so far, so that trying again invites nobody twice.
    let made = use_mut_ref(Vec::<(usize, String, String)>::new);
    let shown = if *is_institution { 1 } else { *fields };
    let typed: Vec<String> = names[..shown].iter().map(|name| name.trim().to_owned()).collect();
    let invite = action.on(
        (account.clone(), typed, is_institution.then(|| (*within).clone()), made),
        |app, (account, typed, respond_within, made)| async move {
            // With no name at all, the engine says what is missing.
            let is_blank = typed.iter().all(String::is_empty);
            for (at, name) in typed.into_iter().enumerate().filter(|(_, name)| is_blank || !name.is_empty()) {
                if !made.borrow().iter().any(|made| made.0 == at && made.1 == name) {
                    let invite =
                        Invite { target: account.target(), name: name.clone(), respond_within: respond_within.clone() };
                    let link = call(invite).await?.link;
                    made.borrow_mut().push((at, name, link));
                }
            }
            let link = made.borrow().first().map(|first| first.2.clone()).unwrap_or_default();
            app.arrive(Route::Invited { account, link }).await
        },
    );
    let labels =
        [t!("their-name-label"), t!("invite-second"), t!("invite-third"), t!("invite-fourth"), t!("invite-fifth")];
    html! {
        <Screen title={t!("invite-title")} lead={t!("invite-lead")} {action} main={Main::new(t!("invite-submit", count = shown), invite)}>
            if !candidates(&app, view).is_empty() {
                {row_to(&app, Icon::People, t!("same-row"), t!("replace-paired"), Route::SamePeople(account.clone()))}
            }
            {for labels.into_iter().zip(names).take(shown).map(|(label, value)| html! { <Field {label} {value} /> })}
            if shown < labels.len() && !*is_institution { <Button icon={Icon::Plus} label={t!("invite-more")} onclick={set(&fields, shown + 1)} /> }
            <details>
                <summary>{t!("invite-other-kinds")}</summary>
                <div class="stack">
                    {row_to(&app, Icon::Key, t!("invite-by-address"), "", Route::NameAddress { account: account.clone(), address: None })}
                    if app.tour().is_none() {
                        {row_to(&app, Icon::Phone, t!("invite-service"), t!("invite-service-detail"), Route::AddService(account.clone()))}
                        <Choice title={t!("invite-institution")} checked={*is_institution} onchange={set(&is_institution, !*is_institution)}>
                            {t!("invite-institution-detail")}
                        </Choice>
                        if *is_institution { <Field label={t!("invite-deadline")} value={within} /> }
                    }
                </div>
            </details>
        </Screen>
    }
}

#[derive(Properties, PartialEq)]
pub struct NameAddressProps {
    pub account: AccountRef,
    /// The address of a guardian who is already known. Without it, the screen asks for one.
    pub address: Option<String>,
}

#[component]
pub fn NameAddress(NameAddressProps { account, address: known }: &NameAddressProps) -> Html {
    let (app, action) = (use_app(), use_action());
    let view = app.account(account).unwrap_or_default();
    let [guardian, heir] = [&view.people, &view.heirs.people]
        .map(|people| people.iter().find(|person| Some(&person.address) == known.as_ref()));
    let tier = *use_state(|| if guardian.is_none() && heir.is_some() { Tier::Heirs } else { Tier::Guardians });
    let person = guardian.or(heir).cloned();
    let name = use_state(|| person.as_ref().and_then(|person| person.name.clone()).unwrap_or_default());
    let removing = use_state(|| false);
    let address = use_state(|| known.clone().unwrap_or_default());
    let save = action.on(
        (account.clone(), (*name).clone(), (*address).clone()),
        move |app, (account, name, address)| async move {
            call(NameGuardian { target: account.target(), name, address }).await?;
            app.arrive(home_of(tier, account)).await
        },
    );
    let off_the_list = person.filter(|person| !person.on_list && !heir.is_some_and(|heir| heir.on_list));
    if let Some(person) = off_the_list.as_ref().filter(|_| *removing) {
        let remove = action.on((account.clone(), person.address.clone()), move |app, (account, person)| async move {
            call(RemovePerson { target: account.target(), person }).await?;
            app.arrive(home_of(tier, account)).await
        });
        return html! {
            <AskOnce title={t!("remove-title", name = super::account::name(person))} consequence={t!("remove-lead")} {action}
                yes={Main::urgent(t!("remove-yes"), remove)} no={set(&removing, false)} />
        };
    }
    let other = off_the_list.map(|_| Main::new(t!("remove-button"), set(&removing, true)));
    let (title, lead) = match known {
        Some(_) if tier == Tier::Heirs => (t!("heirs-naming-title"), t!("naming-known-lead")),
        Some(_) => (t!("naming-known-title"), t!("naming-known-lead")),
        None => (t!("naming-new-title"), t!("naming-new-lead")),
    };
    html! {
        <Screen {title} {lead} main={Main::new(t!("save"), save)} {other} {action}>
            <Field label={t!("their-name-label")} value={name} />
            if let Some(known) = known {
                <div class="card">{key(t!("key-theirs"), known)}</div>
            } else {
                <Field label={t!("naming-address")} hint={t!("naming-address-hint")} entry={Entry::Exact} value={address} />
            }
        </Screen>
    }
}
