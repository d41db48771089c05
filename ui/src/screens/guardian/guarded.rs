//! An account that this device guards. While its holder has no other, it is also the screen about them.

use keykin_api::{AccountRef, Check, Delivery, EventKind, GuardedView, Listing, NetworkView, RemoveAccount};
use yew::prelude::*;

use super::{holder, request_rows};
use crate::action::{set, use_action};
use crate::app::{App, use_app};
use crate::bridge::{IS_BROWSER, call};
use crate::screens::claim::inheritance::{self, Inheritance};
use crate::{components::*, route::Route, time};

const MOST_REQUESTS_SHOWN: usize = 50;

pub fn line(app: &App, view: &GuardedView) -> Line {
    let changes = app.alarm_ids(&view.account, &|alarm| alarm.event == EventKind::OwnersChanged && !alarm.disputed);
    let as_heir = view.heir.as_ref().filter(|_| view.is_heir_only).map(inheritance::standing);
    let (tone, detail) = match (&view.check, view.listing) {
        _ if !changes.is_empty() => (Tone::Danger, t!("guarded-owners-changed")),
        (Check::Failed { .. }, _) => (Tone::Caution, t!("check-failed")),
        (Check::NotYet, _) => (Tone::Neutral, t!("check-running")),
        _ if as_heir.is_some() => as_heir.unwrap_or_default(),
        (_, Listing::Listed) => (Tone::Good, t!("listing-listed-row")),
        (_, Listing::SteppedDown) => (Tone::Neutral, t!("listing-resigned")),
        (_, Listing::Removed) => (Tone::Neutral, t!("listing-removed")),
        (_, Listing::RecoveryOff) => (Tone::Neutral, t!("listing-off")),
        (_, Listing::Unknown) => (Tone::Caution, t!("listing-unknown")),
        _ => (Tone::Neutral, t!("listing-absent-row")),
    };
    let title = view.holder_name.clone().unwrap_or_else(|| app.name_of(&view.account));
    Line::new(Icon::Person, tone, &title, detail, Route::Guarded(view.account.clone()))
}

/// Where this device stands with the guardians' list or, if it is only an heir, with the heirs'.
fn listing_of(view: &GuardedView) -> Listing {
    view.heir.as_ref().filter(|_| view.is_heir_only).map_or(view.listing, |heir| heir.listing)
}

/// Whether this device is on the heirs' list, or keeps one that will name it.
pub fn is_listed_heir(view: &GuardedView) -> bool {
    view.heir
        .as_ref()
        .is_some_and(|heir| matches!(heir.listing, Listing::Listed | Listing::SteppedDown | Listing::KeepsList))
}

/// Whether the holder may still count on this guardian or heir for the account.
pub fn is_still_asked(view: &GuardedView) -> bool {
    view.on_list
        || is_listed_heir(view)
        || matches!(listing_of(view), Listing::Accepted | Listing::KeepsList | Listing::Unknown)
}

/// Warns if mail is off on the account's network, since no request then arrives by itself.
pub fn mail_off(app: &App, account: &AccountRef) -> Html {
    let is_off = |network: &NetworkView| network.chain_id == account.chain_id && network.relays.is_empty();
    html! {
        if app.overview().networks.iter().any(is_off) && app.tour().is_none() {
            <Note tone={Tone::Caution} text={t!("guarded-mail-off", network = account.network)}>
                <Button label={t!("relays-turn-on")} onclick={app.to(Route::Relays(account.chain_id))} />
            </Note>
        }
    }
}

pub fn saved_notes(contacts: &[String], question: &Option<String>) -> Html {
    html! {
        <div class="card">
            <div>
                <p class="small">{t!("notes-saved-contacts")}</p>
                {for contacts.iter().map(|contact| html! { <p class="quote">{contact}</p> })}
                if contacts.is_empty() { <p>{t!("notes-no-contacts")}</p> }
            </div>
            <div>
                <p class="small">{t!("notes-saved-question")}</p>
                <p class="quote">{question.clone().unwrap_or(t!("notes-no-question").into())}</p>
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
    let (name, account, listing) = (holder(&view.holder_name), &view.account, listing_of(view));
    let forgetting = use_state(|| false);
    // The user's choice between the reply and the details lasts only until their place on the list changes.
    let chosen = use_state(|| matches!(app.0.route, Route::Invitation { .. }).then_some((listing, true)));
    let is_replying = chosen.filter(|(then, _)| *then == listing).map_or(listing == Listing::Accepted, |(_, is)| is);
    if let (Some(accepted), true) = (&view.acceptance, is_replying) {
        let needs_call = !accepted.pairing_code.is_empty();
        let is_listed = view.on_list || listing == Listing::Listed;
        let title = match view.acceptance_delivery {
            _ if is_listed && needs_call => t!("reply-title").into(),
            delivery if !needs_call && (is_listed || delivery >= Delivery::Waiting) => t!("reply-title-paired").into(),
            Delivery::Sent | Delivery::Delivered => t!("reply-title-sent", name = name),
            _ => t!("reply-title-unsent", name = name),
        };
        // Once the reply has gone by mail, only the code is still needed, so it comes first.
        let mut parts = [
            html! { <Share link={accepted.link.clone()} name="acceptance" delivery={view.acceptance_delivery} /> },
            html! { if needs_call { {spoken_code(t!("code-pairing"), &accepted.pairing_code, t!("reply-code-advice", name = name))} } },
        ];
        if view.acceptance_delivery >= Delivery::Sent {
            parts.reverse();
        }
        return html! {
            <Screen {title} lead={if needs_call { t!("reply-lead") } else { t!("reply-lead-paired") }}
                main={Main::new(t!("done"), app.to(Route::Home))} other={Main::new(t!("reply-more"), set(&chosen, Some((listing, false))))}>
                {for parts}
                if IS_BROWSER { <p class="small">{t!("browser-guardian-note")}</p> }
            </Screen>
        };
    }
    let (title, lead) = match listing {
        Listing::Listed => (t!("listing-listed", name = name), t!("listing-listed-lead")),
        Listing::SteppedDown => (t!("listing-resigned").into(), t!("listing-resigned-lead")),
        Listing::KeepsList => (t!("listing-kept", name = name), t!("listing-kept-lead")),
        Listing::Removed => (t!("listing-removed").into(), t!("listing-removed-lead")),
        Listing::RecoveryOff => (t!("listing-off").into(), t!("listing-off-lead")),
        Listing::Unknown => (t!("listing-unknown").into(), t!("listing-unknown-lead")),
        Listing::Unread => (t!("check-failed").into(), t!("listing-absent-lead")),
        _ => (t!("listing-absent").into(), t!("listing-absent-lead")),
    };
    let forget = action.on(account.target(), |app, target| async move {
        call(RemoveAccount { target }).await?;
        app.arrive(Route::Home).await
    });
    let can_forget =
        view.check == Check::Fresh && !view.on_list && listing != Listing::KeepsList && !is_listed_heir(view);
    if *forgetting && can_forget {
        return html! {
            <AskOnce title={t!("forget-title")} consequence={if view.is_heir_only { t!("heir-forget-lead").into() } else if app.guarded_for(&view.person).len() > 1 { t!("forget-lead-one-of").into() } else { t!("forget-lead", name = name) }} {action}
                yes={Main::urgent(t!("forget-yes"), forget)} no={set(&forgetting, false)} />
        };
    }
    let (is_still_asked, has_others) = (is_still_asked(view), app.guarded_for(&view.person).len() > 1);
    let overview = app.overview();
    let requests = |is_over: bool| {
        let all = overview.requests.iter().filter(|request| request.account.id == account.id);
        let chosen = all.filter(|request| request.stage.is_over() == is_over).take(MOST_REQUESTS_SHOWN);
        chosen.map(|request| request_rows::line(&app, request).draw(&app)).collect::<Vec<_>>()
    };
    let step_down = if view.is_heir_only { t!("heir-resign") } else { t!("resign-button") };
    let last_rows = html! {
        <>
            if view.acceptance.is_some() && is_still_asked { <Row icon={Icon::Link} title={if view.acceptance.iter().any(|it| it.pairing_code.is_empty()) { t!("reply-row-paired") } else { t!("reply-title") }} onclick={set(&chosen, Some((listing, true)))} /> }
            {row_to(&app, Icon::Clock, t!("history-title"), "", Route::History(account.clone()))}
            if is_still_asked {
                <Row icon={Icon::Stop} title={if view.resignation_link.is_some() { t!("resign-notice") } else { step_down }} onclick={app.to(Route::Resign(account.clone()))} />
            }
        </>
    };
    let forget =
        html! { if can_forget { <Button plain=true label={t!("forget-button")} onclick={set(&forgetting, true)} /> } };
    if let Some(heir) = view.heir.clone().filter(|_| view.is_heir_only) {
        return mount!(Inheritance {
            view: view.clone(),
            heir,
            more: html! { <><div class="stack">{last_rows}</div>{forget}</> }
        });
    }
    let as_heir = view.heir.as_ref().map(|heir| {
        let (tone, detail) = inheritance::standing(heir);
        Line::new(Icon::Key, tone, t!("heir-also"), detail, Route::Inheritance(account.clone())).draw(&app)
    });
    html! {
        <Screen {title} {lead} main={Main::new(t!("done"), app.to(Route::Home))} {action}>
            {staleness(&view.check, &view.account)}
            if let Some(text) = view.outdated_card.clone() { {note(Tone::Caution, &text)} }
            {section(t!("guarded-to-answer"), super::answering::rows(&app, view))}
            {section(t!("guarded-requests"), requests(false))}
            {section(t!("guarded-receipt"), view.list_receipt.clone().map(|link| html! {
                <Share {link} name="list-kept" delivery={view.list_receipt_delivery} />
            }))}
            {as_heir}
            {saved_notes(&view.contacts, &view.question)}
            if is_still_asked { {mail_off(&app, account)} }
            if let Some(seconds) = view.response_seconds.filter(|_| is_still_asked) { {note(Tone::Neutral, &t!("guarded-deadline", duration = time::duration(seconds)))} }
            {section(t!("guarded-past-requests"), requests(true))}
            <div class="card">{account_key(account)}{view.outside_key.as_ref().map(|address| key(t!("guarded-key"), address))}</div>
            <div class="stack">
                if has_others { {row_to(&app, Icon::Person, &t!("guarded-accounts", name = name), "", Route::GuardedPerson(view.person.clone()))} }
                {row_to(&app, Icon::Phone, t!("guarded-edit-notes"), "", Route::EditContacts(account.clone()))}
                {row_to(&app, Icon::Edit, t!("guarded-name"), "", Route::NameAccount(account.clone()))}
                // A card holds the list, so this device cannot make one while the list is hidden from it.
                if listing != Listing::Unknown {
                    {row_to(&app, Icon::Qr, t!("card-title"), t!("guarded-card-detail"), Route::Card(account.clone()))}
                }
                {last_rows}
            </div>
            {forget}
        </Screen>
    }
}
