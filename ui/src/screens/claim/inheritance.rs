//! An account that is left to this device's user: where they stand, their letters, and the way to a claim.

use keykin_api::{GuardedView, HeirView, Listing, ReceivedLetter, RunningClaim};
use yew::prelude::*;

use super::start::{claim, is_devices_key};
use crate::app::{App, use_app};
use crate::screens::guardian::{answering, holder, request_rows};
use crate::{action::use_action, components::*, route::Route, screens::recovery, time};

/// An heir's place on the list, as a row's tone and detail.
pub fn standing(heir: &HeirView) -> (Tone, &'static str) {
    match heir.listing {
        Listing::Listed if !heir.letters.is_empty() => (Tone::Neutral, t!("heir-row-letter")),
        Listing::Listed => (Tone::Neutral, t!("heir-row")),
        Listing::SteppedDown => (Tone::Neutral, t!("heir-resigned")),
        Listing::Removed | Listing::RecoveryOff => (Tone::Neutral, t!("heir-removed")),
        Listing::Unknown => (Tone::Caution, t!("listing-unknown")),
        Listing::Accepted | Listing::KeepsList => (Tone::Neutral, t!("heir-accepted")),
        _ => (Tone::Neutral, t!("heir-absent")),
    }
}

pub fn duties() -> Html {
    html! {
        <>
            <Row icon={Icon::Key} title={t!("heir-duty")} detail={t!("heir-duty-detail")} />
            <Row icon={Icon::Clock} title={t!("heir-wait")} detail={t!("heir-wait-detail")} />
        </>
    }
}

fn headline(heir: &HeirView, name: &str) -> (String, String) {
    let lead = match heir.listing {
        Listing::Listed if heir.claim.is_some() => {
            return (t!("heir-title", name = name), t!("heir-lead-claimed").into());
        }
        Listing::Listed if !heir.other_claims.is_empty() => {
            return (t!("heir-title", name = name), t!("heir-lead-running").into());
        }
        Listing::Listed => return (t!("heir-title", name = name), t!("heir-lead", name = name)),
        Listing::KeepsList => return (t!("listing-kept", name = name), t!("heir-kept-lead").into()),
        Listing::Unread => return (t!("check-failed").into(), t!("listing-absent-lead").into()),
        Listing::SteppedDown => t!("listing-resigned-lead"),
        Listing::Removed | Listing::RecoveryOff => t!("heir-removed-lead"),
        Listing::Unknown => t!("heir-unknown-lead"),
        _ => t!("listing-absent-lead"),
    };
    (standing(heir).1.into(), lead.into())
}

fn letter(ReceivedLetter { from, written_at, text, caution }: &ReceivedLetter) -> Html {
    html! {
        <div class="card">
            <p class="small">{t!("heir-letter-from", name = from, when = time::at(*written_at as f64))}</p>
            if let Some(caution) = caution { {note(Tone::Caution, caution)} }
            <p class="letter">{text}</p>
        </div>
    }
}

fn claims(app: &App, view: &GuardedView) -> Vec<Html> {
    let overview = app.overview();
    let own = overview.recoveries.iter().filter(|own| own.account.id == view.account.id && own.claim.is_some());
    let others = request_rows::live(app, std::slice::from_ref(view));
    own.map(|own| recovery::progress::line(app, own)).chain(others).map(|line| line.draw(app)).collect()
}

#[derive(Properties, PartialEq)]
pub struct InheritanceProps {
    pub view: GuardedView,
    pub heir: HeirView,
    /// What else can be done, for an heir who has no guardian's screen for the account.
    #[prop_or_default]
    pub more: Html,
}

#[component]
pub fn Inheritance(InheritanceProps { view, heir, more }: &InheritanceProps) -> Html {
    let (app, action, account) = (use_app(), use_action(), &view.account);
    let (title, lead) = headline(heir, holder(&view.holder_name));
    let can_claim = matches!(heir.listing, Listing::Listed | Listing::SteppedDown);
    let done = Main::new(t!("done"), app.to(Route::Home));
    // Most visits come years before a claim, so that is never the main button.
    let (main, other) = match &heir.claim {
        Some(id) => (Main::new(t!("claim-see"), app.to(Route::Recovery(id.clone()))), None),
        None => (done, can_claim.then(|| Main::new(t!("claim-button"), app.to(Route::Claim(account.clone()))))),
    };
    let unrecorded = |RunningClaim { new_owner, countdown }: &RunningClaim| {
        let onclick = claim(&action, account, new_owner);
        html! {
            <div class="card">
                {timeline(countdown, Tone::Neutral)}
                {key(t!("claim-key"), new_owner)}
                <p class="small">{if is_devices_key(&app, new_owner) { t!("claim-adopt-own-key") } else { t!("claim-adopt-note") }}</p>
                <Button label={t!("claim-adopt")} {onclick} />
            </div>
        }
    };
    let needs_backup = view.outside_key.is_none() && app.overview().device.as_ref().is_some_and(|it| !it.backed_up);
    html! {
        <Screen {title} {lead} {main} {other} action={action.clone()}>
            {staleness(&view.check, account)}
            {section(t!("claim-unrecorded"), heir.other_claims.iter().map(unrecorded))}
            {section(t!("guarded-to-answer"), answering::rows(&app, view))}
            {section(t!("claim-heading"), claims(&app, view))}
            {section(t!("heir-letters"), heir.letters.iter().map(letter))}
            {section(t!("guarded-receipt"), heir.list_receipt.clone().map(|link| html! {
                <Share {link} name="list-kept" delivery={heir.list_receipt_delivery} />
            }))}
            if can_claim {
                <Row icon={Icon::Clock} title={t!("heir-terms", duration = time::duration(heir.wait_seconds))}
                    detail={t!("heir-terms-detail", needed = heir.threshold, heirs = heir.heirs)} />
            }
            if needs_backup && can_claim {
                <Note text={t!("heir-backup-note")}><Button label={t!("backup-button")} onclick={app.to(Route::Backup)} /></Note>
            }
            <div class="card">{account_key(account)}{view.outside_key.as_ref().map(|address| key(t!("heir-key"), address))}</div>
            {more.clone()}
        </Screen>
    }
}
