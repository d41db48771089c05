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
    when,
};

const MOST_REQUESTS_SHOWN: usize = 50;

pub fn row(app: &App, view: &GuardedView) -> Html {
    let (tone, detail) = match view {
        GuardedView { check: Check::Failed { .. }, .. } => (Tone::Caution, t!("could-not-check")),
        GuardedView { resignation_link: Some(_), .. } => (Tone::Neutral, t!("you-stepped-down")),
        GuardedView { check: Check::NotYet, .. } => (Tone::Neutral, t!("checking")),
        GuardedView { on_list: true, .. } => (Tone::Good, t!("you-are-a-guardian")),
        _ => (Tone::Neutral, t!("not-on-their-list")),
    };
    let title = view.holder_name.clone().unwrap_or_else(|| view.account.address.clone());
    html! { <Row icon={Icon::Person} {tone} {title} {detail} onclick={app.to(Route::Guarded(view.account.clone()))} /> }
}

pub fn saved_notes(contacts: &[String], question: &Option<String>) -> Html {
    html! {
        <div class="card">
            <div>
                <p class="small">{t!("contacts-that-you-saved")}</p>
                {for contacts.iter().map(|contact| html! { <p class="quote">{contact}</p> })}
                if contacts.is_empty() { <p>{t!("none-on-this-device")}</p> }
            </div>
            <div>
                <p class="small">{t!("your-private-question")}</p>
                <p class="quote">{question.clone().unwrap_or(t!("ask-something-that-only-they").into())}</p>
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
    let replying = use_state(|| {
        awaits_confirmation && view.list_receipt.is_none() || matches!(app.0.route, Route::Invitation { .. })
    });
    let (name, account) = (holder(&view.holder_name), &view.account);
    if let (Some(accepted), true) = (&view.acceptance, *replying) {
        return html! {
            <Screen title={if view.acceptance_delivery >= Delivery::Sent { t!("wait-for-name-to-call", name = name) } else { t!("send-name-your-reply", name = name) }}
                lead={t!("they-will-call-you-for-your-code")}
                main={Main::new(t!("done"), app.to(Route::Home))} other={Main::new(t!("more-options"), set(&replying, false))}>
                <Share link={accepted.link.clone()} name="acceptance" delivery={view.acceptance_delivery} />
                {spoken_code(t!("pairing-code"), &accepted.pairing_code, t!("read-it-out-when-name-calls", name = name))}
            </Screen>
        };
    }
    let (title, lead) = match (view.on_list, &view.resignation_link) {
        (true, None) => (t!("you-guard-name", name = name), t!("if-a-request-comes-open")),
        (true, Some(_)) => (t!("you-stepped-down").into(), t!("you-stay-on-the-list")),
        (false, _) if view.list_receipt.is_some() => {
            (t!("you-keep-name-list", name = name), t!("it-is-hidden-from-everyone-else"))
        }
        (false, _) => (t!("you-are-not-on-the-list").into(), t!("only-the-holder-can-put")),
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
            {section(t!("waiting-for-you"), super::answering::rows(&app, view))}
            {section(t!("requests"), requests.take(MOST_REQUESTS_SHOWN).map(|request| request::row(&app, request)))}
            {section(t!("tell-them-that-you-have"), view.list_receipt.clone().map(|link| html! {
                <Share {link} name="list-kept" delivery={view.list_receipt_delivery} />
            }))}
            {saved_notes(&view.contacts, &view.question)}
            if let Some(seconds) = view.response_seconds { <Note text={t!("you-agreed-to-answer-any", duration = when::duration(seconds))} /> }
            <div class="card">{account_key(account)}{view.outside_key.as_ref().map(|address| key(t!("you-guard-it-with"), address))}</div>
            <div class="stack">
                <Row icon={Icon::Phone} title={t!("change-contacts-or-question")} onclick={app.to(Route::EditContacts(account.clone()))} />
                <Row icon={Icon::Qr} title={t!("account-card")} detail={t!("for-when-they-have-lost-everything")} onclick={app.to(Route::Card(account.clone()))} />
                if view.acceptance.is_some() { <Row icon={Icon::Link} title={t!("your-reply-and-pairing-code")} onclick={set(&replying, true)} /> }
                <Row icon={Icon::Clock} title={t!("history")} onclick={app.to(Route::History(account.clone()))} />
                <Row icon={Icon::Stop} title={t!("step-down")} onclick={app.to(Route::Resign(account.clone()))} />
            </div>
            if view.check == Check::Fresh && !view.on_list && view.list_receipt.is_none() { <Button plain=true label={t!("forget-this-account")} onclick={forget} /> }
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
            <Screen icon={Icon::Stop} title={t!("step-down-as-a-guardian")} lead={t!("then-name-can-replace-you-in-good", name = name)}
                main={Main::new(t!("step-down"), resign)} other={Main::new(t!("stay-on"), app.to(Route::Guarded(view.account.clone())))} {action} />
        },
        Some(link) => html! {
            <Screen title={if view.resignation_delivery >= Delivery::Sent { t!("you-stepped-down").into() } else { t!("send-this-to-name", name = name) }} lead={t!("you-stay-on-the-list-until")}
                main={Main::new(t!("done"), app.to(Route::Home))}>
                <Share link={link.clone()} name="resignation" delivery={view.resignation_delivery} />
            </Screen>
        },
    }
}
