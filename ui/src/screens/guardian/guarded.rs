//! A person whom this device guards.

use keykin_api::{AccountRef, Check, Delivery, EventKind, GuardedView, Listing, NetworkView, RemoveAccount, Resign};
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
    let changes = app.alarm_ids(&view.account, &|alarm| alarm.event == EventKind::OwnersChanged && !alarm.disputed);
    let (tone, detail) = match (&view.check, view.listing) {
        _ if !changes.is_empty() => (Tone::Danger, t!("guarded-owners-changed")),
        (Check::Failed { .. }, _) => (Tone::Caution, t!("could-not-check")),
        (Check::NotYet, _) => (Tone::Neutral, t!("checking")),
        (_, Listing::Listed) => (Tone::Good, t!("you-are-a-guardian")),
        (_, Listing::SteppedDown) => (Tone::Neutral, t!("you-stepped-down")),
        (_, Listing::Removed) => (Tone::Neutral, t!("listing-removed")),
        (_, Listing::RecoveryOff) => (Tone::Neutral, t!("listing-recovery-off")),
        (_, Listing::Unknown) => (Tone::Caution, t!("listing-unknown")),
        _ => (Tone::Neutral, t!("not-on-their-list")),
    };
    let title = view.holder_name.clone().unwrap_or_else(|| view.account.address.clone());
    html! { <Row icon={Icon::Person} {tone} {title} {detail} onclick={app.to(Route::Guarded(view.account.clone()))} /> }
}

/// Without mail, no request arrives by itself.
pub fn mail_off(app: &App, account: &AccountRef) -> Html {
    let is_off = |network: &NetworkView| network.chain_id == account.chain_id && network.relays.is_empty();
    html! {
        if app.overview().networks.iter().any(is_off) && app.tour().is_none() {
            <Note tone={Tone::Caution} text={t!("guarded-mail-is-off", network = account.network)}>
                <Button label={t!("turn-mail-on")} onclick={app.to(Route::Relays(account.chain_id))} />
            </Note>
        }
    }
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
    let (name, account, listing) = (holder(&view.holder_name), &view.account, view.listing);
    let forgetting = use_state(|| false);
    // The user's choice holds only until their place on the list changes.
    let chosen = use_state(|| matches!(app.0.route, Route::Invitation { .. }).then_some((listing, true)));
    let is_replying = chosen.filter(|(then, _)| *then == listing).map_or(listing == Listing::Accepted, |(_, is)| is);
    if let (Some(accepted), true) = (&view.acceptance, is_replying) {
        let title = match view.acceptance_delivery {
            _ if view.on_list => t!("your-reply-and-pairing-code").into(),
            Delivery::Sent | Delivery::Delivered => t!("wait-for-name-to-call", name = name),
            _ => t!("send-name-your-reply", name = name),
        };
        return html! {
            <Screen {title} lead={t!("they-will-call-you-for-your-code")}
                main={Main::new(t!("done"), app.to(Route::Home))} other={Main::new(t!("more-options"), set(&chosen, Some((listing, false))))}>
                <Share link={accepted.link.clone()} name="acceptance" delivery={view.acceptance_delivery} />
                {spoken_code(t!("pairing-code"), &accepted.pairing_code, t!("read-it-out-when-name-calls", name = name))}
            </Screen>
        };
    }
    let (title, lead) = match listing {
        Listing::Listed => (t!("you-guard-name", name = name), t!("if-a-request-comes-open")),
        Listing::SteppedDown => (t!("you-stepped-down").into(), t!("you-stay-on-the-list")),
        Listing::KeepsList => (t!("you-keep-name-list", name = name), t!("it-is-hidden-from-everyone-else")),
        Listing::Removed => (t!("listing-removed").into(), t!("listing-removed-lead")),
        Listing::RecoveryOff => (t!("listing-recovery-off").into(), t!("listing-recovery-off-lead")),
        Listing::Unknown => (t!("listing-unknown").into(), t!("listing-unknown-lead")),
        Listing::Unread => (t!("could-not-check").into(), t!("only-the-holder-can-put")),
        _ => (t!("you-are-not-on-the-list").into(), t!("only-the-holder-can-put")),
    };
    let forget = action.on(account.target(), |app, target| async move {
        call(RemoveAccount { target }).await?;
        app.arrive(Route::Home).await
    });
    let can_forget = view.check == Check::Fresh && !view.on_list && listing != Listing::KeepsList;
    if *forgetting && can_forget {
        return html! {
            <AskOnce title={t!("forget-question")} consequence={t!("forget-consequence", name = name)} {action}
                yes={Main::urgent(t!("forget-yes"), forget)} no={set(&forgetting, false)} />
        };
    }
    let is_still_asked = view.on_list || matches!(listing, Listing::Accepted | Listing::KeepsList | Listing::Unknown);
    let overview = app.overview();
    let requests = |is_over: bool| {
        let all = overview.requests.iter().filter(|request| request.account.id == account.id);
        let chosen = all.filter(|request| request.stage.is_over() == is_over).take(MOST_REQUESTS_SHOWN);
        chosen.map(|request| request::row(&app, request)).collect::<Vec<_>>()
    };
    html! {
        <Screen {title} {lead} main={Main::new(t!("done"), app.to(Route::Home))} {action}>
            {staleness(&view.check, &view.account)}
            if let Some(text) = view.outdated_card.clone() { <Note tone={Tone::Caution} {text} /> }
            {section(t!("waiting-for-you"), super::answering::rows(&app, view))}
            {section(t!("requests"), requests(false))}
            {section(t!("tell-them-that-you-have"), view.list_receipt.clone().map(|link| html! {
                <Share {link} name="list-kept" delivery={view.list_receipt_delivery} />
            }))}
            {saved_notes(&view.contacts, &view.question)}
            if is_still_asked { {mail_off(&app, account)} }
            if let Some(seconds) = view.response_seconds.filter(|_| is_still_asked) { <Note text={t!("you-agreed-to-answer-any", duration = when::duration(seconds))} /> }
            {section(t!("past-requests"), requests(true))}
            <div class="card">{account_key(account)}{view.outside_key.as_ref().map(|address| key(t!("you-guard-it-with"), address))}</div>
            <div class="stack">
                <Row icon={Icon::Phone} title={t!("change-contacts-or-question")} onclick={app.to(Route::EditContacts(account.clone()))} />
                // A card holds the list, which this device then does not know.
                if listing != Listing::Unknown {
                    <Row icon={Icon::Qr} title={t!("account-card")} detail={t!("for-when-they-have-lost-everything")} onclick={app.to(Route::Card(account.clone()))} />
                }
                if view.acceptance.is_some() && is_still_asked { <Row icon={Icon::Link} title={t!("your-reply-and-pairing-code")} onclick={set(&chosen, Some((listing, true)))} /> }
                <Row icon={Icon::Clock} title={t!("history")} onclick={app.to(Route::History(account.clone()))} />
                if is_still_asked {
                    <Row icon={Icon::Stop} title={if view.resignation_link.is_some() { t!("resignation-to-send") } else { t!("step-down") }} onclick={app.to(Route::Resign(account.clone()))} />
                }
            </div>
            if can_forget { <Button plain=true label={t!("forget-this-account")} onclick={set(&forgetting, true)} /> }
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
                main={Main::new(t!("step-down"), resign)} other={Main::new(t!("stay-on"), app.back())} {action} />
        },
        Some(link) => html! {
            <Screen title={if view.resignation_delivery >= Delivery::Sent { t!("you-stepped-down").into() } else { t!("send-this-to-name", name = name) }} lead={t!("you-stay-on-the-list-until")}
                main={Main::new(t!("done"), app.to(Route::Home))}>
                <Share link={link.clone()} name="resignation" delivery={view.resignation_delivery} />
            </Screen>
        },
    }
}
