//! Bringing in a guardian: by invitation and pairing code, or by address.

use keykin_api::{AccountRef, ConfirmGuardian, Invite, NameGuardian};
use yew::prelude::*;

use crate::{
    action::{set, use_action},
    app::{App, use_app},
    bridge::call,
    components::*,
    route::Route,
    screens::{OfAccount, practice::pretend_call},
};

#[component]
pub fn InviteScreen(OfAccount { account }: &OfAccount) -> Html {
    let (app, action, name) = (use_app(), use_action(), use_state(String::new));
    let (is_institution, within) = (use_state(|| false), use_state(|| t!("usual-response-time").to_owned()));
    let invite = action.on(
        (account.clone(), name.trim().to_owned(), is_institution.then(|| (*within).clone())),
        |app, (account, name, respond_within)| async move {
            let link = call(Invite { target: account.target(), name: name.clone(), respond_within }).await?.link;
            app.arrive(Route::Invited { account, name, link }).await
        },
    );
    html! {
        <Screen title={t!("who-will-guard-you")} lead={t!("choose-someone-who-knows-your-face")} {action}
            main={Main::new(t!("make-the-invitation"), invite)}
            other={Main::new(t!("add-a-wallet-address-instead"), app.to(Route::NameAddress { account: account.clone(), address: None }))}>
            <Field label={t!("their-name")} value={name} />
            if app.tour().is_none() {
                <Choice title={t!("it-is-an-institution")} checked={*is_institution} onchange={set(&is_institution, !*is_institution)}>
                    {t!("it-agrees-to-answer-any")}
                </Choice>
                if *is_institution { <Field label={t!("it-answers-within")} value={within} /> }
                <Row icon={Icon::Phone} title={t!("use-my-email-or-phone")} detail={t!("through-a-service-that-sends")} onclick={app.to(Route::AddService(account.clone()))} />
            }
        </Screen>
    }
}

pub fn invited(app: &App, account: AccountRef, name: String, link: String) -> Html {
    let (open, later) =
        (Main::new(t!("open-their-reply"), app.to(Route::Open)), app.to(Route::Account(account.clone())));
    let (lead, main, other) = match app.has_mail(&account) {
        true => (t!("it-works-once-for-7-days"), Main::new(t!("done"), later), open),
        false => (t!("it-works-once-for-7-days-they"), open, Main::new(t!("i-will-do-that-later"), later)),
    };
    html! {
        <Screen title={t!("send-this-to-name", name = name)} {lead} {main} {other}>
            <Share {link} name={format!("invitation-{name}")} />
        </Screen>
    }
}

#[derive(Properties, PartialEq)]
pub struct ConfirmProps {
    pub account: AccountRef,
    pub id: String,
}

#[component]
pub fn Confirm(ConfirmProps { account, id }: &ConfirmProps) -> Html {
    let (app, action, code) = (use_app(), use_action(), use_state(String::new));
    let name = use_memo((), |()| {
        let invited = app
            .account(account)
            .into_iter()
            .flat_map(|view| view.invited)
            .find(|invited| invited.acceptances.contains(id));
        invited.map_or(t!("your-guardian").into(), |invited| invited.name)
    });
    let confirm = action.on((account.clone(), id.clone(), (*code).clone()), |app, (account, id, code)| async move {
        let added = call(ConfirmGuardian { id, code }).await?;
        app.arrive_saying(Route::Account(account), t!("name-is-confirmed-and-can-now", name = added.name)).await
    });
    html! {
        <Screen icon={Icon::Phone} title={t!("call-name-for-their-code", name = name)} main={Main::new(t!("confirm"), confirm)} {action}
            lead={t!("anyone-could-have-answered-your-link")}>
            <Field label={t!("pairing-code")} hint={t!("digits-on-their-screen")} entry={Entry::Digits} value={code} />
            {pretend_call(&app, id)}
        </Screen>
    }
}

#[derive(Properties, PartialEq)]
pub struct NameAddressProps {
    pub account: AccountRef,
    /// Given for a guardian who is already known.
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
    let name = use_state(|| person.and_then(|person| person.name).unwrap_or_default());
    let address = use_state(|| known.clone().unwrap_or_default());
    let save =
        action.on((account.clone(), (*name).clone(), (*address).clone()), |app, (account, name, address)| async move {
            call(NameGuardian { target: account.target(), name, address }).await?;
            app.arrive(Route::Account(account)).await
        });
    let (title, lead) = match known {
        Some(_) => (t!("known-guardian-title"), t!("the-name-stays-on-this-device")),
        None => (t!("add-a-guardian-by-address"), t!("for-someone-with-their-own-wallet")),
    };
    html! {
        <Screen {title} {lead} main={Main::new(t!("save"), save)} {action}>
            <Field label={t!("their-name")} value={name} />
            if let Some(known) = known {
                <div class="card">{key(t!("their-key"), known)}</div>
            } else {
                <Field label={t!("their-address")} hint={t!("an-ens-name-works-too")} entry={Entry::Exact} value={address} />
            }
        </Screen>
    }
}
