//! Bringing in a guardian, by invitation or by address.

use keykin_api::{AccountRef, Invite, NameGuardian, RemovePerson};
use yew::prelude::*;

use crate::action::{set, use_action};
use crate::{app::use_app, bridge::call, components::*, route::Route, screens::OfAccount};

#[component]
pub fn InviteScreen(OfAccount { account }: &OfAccount) -> Html {
    let (app, action, name) = (use_app(), use_action(), use_state(String::new));
    let (is_institution, within) = (use_state(|| false), use_state(|| t!("invite-deadline-default").to_owned()));
    let invite = action.on(
        (account.clone(), name.trim().to_owned(), is_institution.then(|| (*within).clone())),
        |app, (account, name, respond_within)| async move {
            let link = call(Invite { target: account.target(), name, respond_within }).await?.link;
            app.arrive(Route::Invited { account, link }).await
        },
    );
    html! {
        <Screen title={t!("invite-title")} lead={t!("invite-lead")} {action}
            main={Main::new(t!("invite-submit"), invite)}
            other={Main::new(t!("invite-by-address"), app.to(Route::NameAddress { account: account.clone(), address: None }))}>
            <Field label={t!("their-name-label")} value={name} />
            if app.tour().is_none() {
                <Choice title={t!("invite-institution")} checked={*is_institution} onchange={set(&is_institution, !*is_institution)}>
                    {t!("invite-institution-detail")}
                </Choice>
                if *is_institution { <Field label={t!("invite-deadline")} value={within} /> }
                <Row icon={Icon::Phone} title={t!("invite-service")} detail={t!("invite-service-detail")} onclick={app.to(Route::AddService(account.clone()))} />
            }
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
    let person = app
        .account(account)
        .into_iter()
        .flat_map(|view| view.people)
        .find(|person| Some(&person.address) == known.as_ref());
    let name = use_state(|| person.as_ref().and_then(|person| person.name.clone()).unwrap_or_default());
    let removing = use_state(|| false);
    let address = use_state(|| known.clone().unwrap_or_default());
    let save =
        action.on((account.clone(), (*name).clone(), (*address).clone()), |app, (account, name, address)| async move {
            call(NameGuardian { target: account.target(), name, address }).await?;
            app.arrive(Route::Account(account)).await
        });
    let off_the_list = person.filter(|person| !person.on_list);
    if let Some(person) = off_the_list.as_ref().filter(|_| *removing) {
        let remove = action.on((account.clone(), person.address.clone()), |app, (account, person)| async move {
            call(RemovePerson { target: account.target(), person }).await?;
            app.arrive(Route::Account(account)).await
        });
        return html! {
            <AskOnce title={t!("remove-title", name = super::account::name(person))} consequence={t!("remove-lead")} {action}
                yes={Main::urgent(t!("remove-yes"), remove)} no={set(&removing, false)} />
        };
    }
    let other = off_the_list.map(|_| Main::new(t!("remove-button"), set(&removing, true)));
    let (title, lead) = match known {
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
