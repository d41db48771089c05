//! A person whom this device guards.

use keykin_api::{Check, Delivery, GuardedView, RemoveAccount, Resign};
use yew::prelude::*;

use super::{holder, request};
use crate::{
    action::{set, use_action},
    app::{App, use_app},
    bridge::call,
    components::*,
    route::Route,
};

const MOST_REQUESTS_SHOWN: usize = 50;

pub fn row(app: &App, view: &GuardedView) -> Html {
    let (tone, detail) = match view {
        GuardedView { check: Check::Failed { .. }, .. } => (Tone::Caution, "Could not check"),
        GuardedView { resignation_link: Some(_), .. } => (Tone::Neutral, "You stepped down"),
        GuardedView { check: Check::NotYet, .. } => (Tone::Neutral, "Checking…"),
        GuardedView { on_list: true, .. } => (Tone::Good, "You are a guardian"),
        _ => (Tone::Neutral, "Not on their list"),
    };
    let title = view.holder_name.clone().unwrap_or_else(|| view.account.address.clone());
    html! { <Row icon={Icon::Person} {tone} {title} {detail} onclick={app.to(Route::Guarded(view.account.clone()))} /> }
}

pub fn saved_notes(contacts: &[String], question: &Option<String>) -> Html {
    html! {
        <div class="card">
            <div>
                <p class="small">{"Contacts that you saved"}</p>
                {for contacts.iter().map(|contact| html! { <p class="quote">{contact}</p> })}
                if contacts.is_empty() { <p>{"None on this device. Use a number that you have had for a \
                    long time."}</p> }
            </div>
            <div>
                <p class="small">{"Your private question"}</p>
                <p class="quote">{question.clone().unwrap_or("Ask something that only they could know.".into())}</p>
            </div>
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct GuardedProps {
    pub view: GuardedView,
}

#[component]
pub fn Guarded(GuardedProps { view }: &GuardedProps) -> Html {
    let (app, action) = (use_app(), use_action());
    let awaits_confirmation = !view.on_list && view.resignation_link.is_none();
    let replying = use_state(|| awaits_confirmation || matches!(app.0.route, Route::Invitation { .. }));
    let (name, account) = (holder(&view.holder_name), &view.account);
    if let (Some(accepted), true) = (&view.acceptance, *replying) {
        return html! {
            <Screen title={if view.acceptance_delivery >= Delivery::Sent { format!("Wait for {name} to call") } else { format!("Send {name} your reply") }}
                lead="They will call you for your code, to check that it is really you."
                main={Main::new("Done", app.to(Route::Home))} other={Main::new("More options", set(&replying, false))}>
                <Share link={accepted.link.clone()} name="acceptance" delivery={view.acceptance_delivery} />
                {spoken_code("Pairing code", &accepted.pairing_code, format!("Read it out when {name} calls. Never \
                    send it in a message."))}
            </Screen>
        };
    }
    let (title, lead) = match (view.on_list, &view.resignation_link) {
        (true, None) => {
            (format!("You guard {name}"), "If a request comes, open it here, and call them before you do anything.")
        }
        (true, Some(_)) => ("You stepped down".into(), "You stay on the list until they change it."),
        (false, _) => ("You are not on the list".into(), "Only the holder can put you on it or take you off."),
    };
    let forget = action.on(account.target(), |app, target| async move {
        call(RemoveAccount { target }).await?;
        app.arrive(Route::Home).await
    });
    let overview = app.overview();
    let requests = overview.requests.iter().filter(|request| request.account.id == account.id);
    html! {
        <Screen {title} {lead} {action}>
            {staleness(&view.check, &view.account)}
            {section("Requests", requests.take(MOST_REQUESTS_SHOWN).map(|request| request::row(&app, request)))}
            {saved_notes(&view.contacts, &view.question)}
            <div class="card">{account_key(account)}</div>
            <div class="stack">
                <Row icon={Icon::Phone} title="Change contacts or question" onclick={app.to(Route::EditContacts(account.clone()))} />
                <Row icon={Icon::Qr} title="Account card" detail="For when they have forgotten the address" onclick={app.to(Route::Card(account.clone()))} />
                if view.acceptance.is_some() { <Row icon={Icon::Link} title="Your reply and pairing code" onclick={set(&replying, true)} /> }
                <Row icon={Icon::Stop} title="Step down" onclick={app.to(Route::Resign(account.clone()))} />
            </div>
            if view.check == Check::Fresh && !view.on_list { <Button plain=true label="Forget this account" onclick={forget} /> }
        </Screen>
    }
}

#[component]
pub fn ResignScreen(GuardedProps { view }: &GuardedProps) -> Html {
    let (app, action, name) = (use_app(), use_action(), holder(&view.holder_name));
    let resign = action.on(view.account.target(), |app, target| async move {
        call(Resign { target }).await?;
        app.reload().await
    });
    match &view.resignation_link {
        None => html! {
            <Screen icon={Icon::Stop} title="Step down as a guardian?" lead={format!("Then {name} can replace you in good time.")}
                main={Main::new("Step down", resign)} other={Main::new("Stay on", app.to(Route::Guarded(view.account.clone())))} {action} />
        },
        Some(link) => html! {
            <Screen title={if view.resignation_delivery >= Delivery::Sent { "You stepped down".into() } else { format!("Send this to {name}") }} lead="You stay on the list until they change it. Keep Keykin until then."
                main={Main::new("Done", app.to(Route::Home))}>
                <Share link={link.clone()} name="resignation" delivery={view.resignation_delivery} />
            </Screen>
        },
    }
}
