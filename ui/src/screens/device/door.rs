//! The site's first screen, where the user chooses how to get their key. It is drawn before the engine has downloaded.

use std::cell::Cell;

use keykin_api::browser::{
    Door, ForgetLink, GetDoor, LinkPreview, MakePasskey, OpenInApp, UsePasskey, UseThrowaway, UseWords,
};
use keykin_api::{Error, ErrorCode, Init, Open};
use yew::prelude::*;

use crate::action::{Action, set, use_action};
use crate::app::{App, Change};
use crate::load::{Pace, use_paced};
use crate::route::{Goal, Route};
use crate::screens::claim::inheritance;
use crate::screens::guardian::invitation::{duties, note_introduced};
use crate::{bridge::call, components::*};

thread_local!(static IS_ENTERING: Cell<bool> = const { Cell::new(false) });

/// A key is open and its link is not yet. The door stays meanwhile, so that Home does not flash by.
pub fn is_entering() -> bool {
    IS_ENTERING.get()
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    NewPasskey,
    Passkey,
    Words,
    /// A wallet guards the account or owns it.
    Wallet,
    Borrowed,
}

fn invitation_in(door: &Door) -> Option<&LinkPreview> {
    door.preview.as_ref().filter(|preview| matches!(&*preview.kind, "invitation" | "heir_invitation"))
}

fn is_for_an_heir(door: &Door) -> bool {
    door.preview.as_ref().is_some_and(|preview| preview.kind.starts_with("heir_"))
}

async fn open_link(app: &App, text: String) -> Result<(), Error> {
    match call(Open { text: text.clone() }).await {
        Ok(opened) => app.show(opened).await,
        // The Open screen tries the link again, and can show how to fix the failure.
        Err(_) => {
            app.0.dispatch(Change::Link(Some(text)));
            app.arrive(Route::Open).await
        }
    }
}

async fn enter(app: &App, door: Door, way: Way) -> Result<(), Error> {
    let (link, invitation) = (door.preview.as_ref().and(door.link.clone()), invitation_in(&door));
    let leads_to = |route| {
        app.0.dispatch(Change::Link(link.clone()));
        app.arrive(route)
    };
    match way {
        Way::NewPasskey => {
            let unnamed = if is_for_an_heir(&door) { t!("heir-door-unnamed") } else { t!("door-unnamed") };
            let name = invitation.and_then(|it| it.guardian_name.clone()).unwrap_or(unnamed.into());
            call(MakePasskey { name }).await?;
        }
        Way::Passkey => call(UsePasskey {}).await?,
        Way::Words => {
            call(UseWords {}).await?;
            let route = match door.has_words {
                true if link.is_some() => Route::Open,
                true => Route::Home,
                false if invitation.is_some() => Route::Setup(Goal::Guard),
                false => Route::Restore,
            };
            return leads_to(route).await;
        }
        Way::Borrowed => {
            call(UseThrowaway {}).await?;
            return leads_to(Route::Borrowed).await;
        }
        Way::Wallet => {
            call(UseThrowaway {}).await?;
            call(Init { temporary: true, ..Init::default() }).await?;
        }
    }
    note_introduced(invitation.is_some());
    match link {
        Some(text) => open_link(app, text).await,
        None if way == Way::Wallet => app.arrive(Route::AddAccount).await,
        None => {
            IS_ENTERING.set(false);
            app.reload().await
        }
    }
}

#[inline(never)]
fn by(action: &Action, door: &Door, way: Way) -> Callback<()> {
    action.on(door.clone(), move |app, door| async move {
        IS_ENTERING.set(true);
        let outcome = enter(&app, door, way).await;
        IS_ENTERING.set(false);
        outcome
    })
}

/// Says whose site this is, and which servers the next tap will reach.
fn host_note(door: &Door) -> Html {
    let network = door.preview.as_ref().and_then(|preview| preview.network.clone());
    html! {
        <p class="small">
            {t!("door-host", host = door.host)}
            if let Some(network) = network { {" "}{t!("door-network", network = network)} }
        </p>
    }
}

fn app_and_words(action: &Action, door: &Door) -> Html {
    let words = match door.has_words {
        true => t!("door-passphrase"),
        false if invitation_in(door).is_some() => t!("door-new-words"),
        false => t!("restore-button"),
    };
    html! {
        <>
            if door.preview.is_some() {
                <Row icon={Icon::Phone} title={t!("door-app")} detail={t!("door-app-detail")} onclick={action.on((), |_, ()| call(OpenInApp {}))} />
                <CopyButton label={t!("door-copy")} text={door.address.clone()} />
            }
            <Button plain=true label={words} onclick={by(action, door, Way::Words)} />
        </>
    }
}

fn with_a_wallet(action: &Action, door: &Door) -> Html {
    let (title, detail) = match door.preview {
        Some(_) if is_for_an_heir(door) => (t!("door-wallet"), t!("heir-door-wallet")),
        Some(_) => (t!("door-wallet"), t!("door-wallet-detail")),
        None => (t!("visit-account"), t!("visit-account-detail")),
    };
    let lost = if door.preview.is_some() { t!("door-mine") } else { t!("home-recover") };
    html! {
        <>
            <Row icon={Icon::Shield} {title} {detail} onclick={by(action, door, Way::Wallet)} />
            <Row icon={Icon::Key} title={lost} detail={t!("door-lost-detail")} onclick={by(action, door, Way::Borrowed)} />
        </>
    }
}

#[component]
pub fn DoorScreen() -> Html {
    let (action, loaded) = (use_action(), use_paced(Pace::Once, GetDoor {}));
    let (shows_more, lacked_prf) = (use_state(|| false), use_mut_ref(|| None::<String>));
    let Some(door) = loaded.reply.as_deref() else {
        return if loaded.action.error().is_some() { loaded.placeholder("Keykin", None, None) } else { nothing() };
    };
    if let Some(error) = action.error().filter(|error| error.code == ErrorCode::KeychainMissing) {
        lacked_prf.replace(Some(error.message.clone()));
    }
    let (by, invitation) = (|way| by(&action, door, way), invitation_in(door));
    let why_not = lacked_prf.borrow().clone().or((!door.may_have_prf).then(|| t!("site-no-prf").into()));
    let unlock = match door.has_words && (why_not.is_some() || !door.has_passkey) {
        true => Some(Main::new(t!("door-passphrase"), by(Way::Words))),
        false => why_not.is_none().then(|| Main::new(t!("door-unlock"), by(Way::Passkey))),
    };
    let other_browser = html! {
        <>
            <Row icon={Icon::Link} title={t!("door-elsewhere-hold")} detail={t!("door-elsewhere-hold-detail")} />
            <CopyButton label={t!("door-copy")} text={door.address.clone()} />
        </>
    };
    let Some(invitation) = invitation else {
        let (title, lead) = match door.preview.as_ref().map(|preview| preview.kind.as_str()) {
            Some("request") => (t!("door-request-title"), t!("door-request-lead")),
            Some("heir_request") => (t!("heir-door-claim-title"), t!("heir-door-claim-lead")),
            Some(_) => (t!("door-link-title"), t!("door-link-lead")),
            None => (t!("welcome-title"), t!("welcome-lead")),
        };
        let asks_nothing = door.preview.is_none();
        // Most who tap a request are guardians with a passkey, and other choices would only confuse them.
        let is_for_a_guardian = door.preview.as_ref().is_some_and(|preview| preview.kind != "other");
        let has_one_way =
            unlock.is_some() && !door.has_wallet && !asks_nothing && (is_for_a_guardian || door.has_passkey);
        if has_one_way && !*shows_more {
            return html! {
                <Screen home=true icon={Icon::Lock} {title} {lead} main={unlock} other={Main::new(t!("door-other-ways"), set(&shows_more, true))} action={action.clone()}>
                    {note(Tone::Neutral, t!("door-calm"))}
                    {host_note(door)}
                </Screen>
            };
        }
        let ways = [with_a_wallet(&action, door), app_and_words(&action, door)];
        return html! {
            <Screen home=true {title} {lead} main={unlock.clone()} back={has_one_way.then(|| set(&shows_more, false))} action={action.clone()}>
                if asks_nothing && door.link.is_some() { {note(Tone::Caution, t!("door-link-broken"))} }
                if let (Some(why), None, false) = (why_not, &unlock, asks_nothing) {
                    {note(Tone::Caution, &t!("door-passkey-elsewhere", why = why))}
                }
                if asks_nothing { <Row icon={Icon::People} title={t!("home-guard")} detail={t!("door-guard-detail")} /> }
                <div class="stack">{for ways}</div>
                if door.has_words && door.may_have_prf && !door.has_passkey { <Button plain=true label={t!("door-unlock")} onclick={by(Way::Passkey)} /> }
                if asks_nothing { <p class="small">{t!("browser-cannot-watch")}</p> }
                {host_note(door)}
            </Screen>
        };
    };
    let name = invitation.holder_name.clone().unwrap_or(t!("door-someone").into());
    let (title, lead, duties) = match is_for_an_heir(door) {
        true => (t!("heir-invitation-title", name = name), t!("heir-invitation-lead"), inheritance::duties()),
        false => (t!("invitation-title", name = name), t!("invitation-lead"), duties()),
    };
    if let (Some(why), false) = (&why_not, door.has_words) {
        return html! {
            <Screen home=true title={t!("door-elsewhere-title")} lead={format!("{title}. {why}")}
                action={action.error().is_none_or(|error| error.code != ErrorCode::KeychainMissing).then(|| action.clone())}
                other={Main::new(t!("door-new-words"), by(Way::Words))}>
                {other_browser}
                <p class="small">{t!("door-words-note")}</p>
                {host_note(door)}
            </Screen>
        };
    }
    let make = Main::new(t!("door-make"), by(Way::NewPasskey));
    if *shows_more {
        let refuse = action.on((), |app, ()| async move {
            call(ForgetLink {}).await?;
            app.arrive_saying(Route::Home, t!("door-refused").into()).await
        });
        return html! {
            <Screen title={t!("door-other-ways")} back={set(&shows_more, false)} action={action.clone()} other={Main::new(t!("invitation-refuse"), refuse)}>
                <div class="stack">
                    if why_not.is_none() {
                        <Row icon={Icon::Key} title={t!("door-have")} detail={t!("door-have-detail")} onclick={by(Way::Passkey)} />
                        <Row icon={Icon::Plus} title={t!("door-make")} detail={t!("door-passkey-detail")} onclick={by(Way::NewPasskey)} />
                    }
                    {app_and_words(&action, door)}
                </div>
            </Screen>
        };
    }
    let main = unlock.filter(|_| door.has_passkey || door.has_words).unwrap_or(make);
    html! {
        <Screen home=true {title} {lead} {main} action={action.clone()}
            other={Main::new(t!("door-other-ways"), set(&shows_more, true))}>
            {note(Tone::Caution, &if is_for_an_heir(door) { t!("heir-invitation-caution", name = name) } else { t!("door-invitation-caution", name = name) })}
            <div class="stack">
                {duties}
                if why_not.is_none() { <Row icon={Icon::Lock} title={t!("door-passkey")} detail={t!("door-passkey-detail")} /> }
            </div>
            // The browser may have wiped its record of a passkey, and a second one would be another key.
            if why_not.is_none() && !door.has_passkey { <Button plain=true label={t!("door-have")} onclick={by(Way::Passkey)} /> }
            {host_note(door)}
            // A messenger's own browser may offer passkeys, and then refuse each one.
            if action.error().is_some_and(|error| error.code == ErrorCode::KeychainLocked) {
                {section(t!("door-not-asked"), [other_browser])}
            }
        </Screen>
    }
}
