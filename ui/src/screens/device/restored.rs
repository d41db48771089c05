//! What was found for a restored key. Words in the wrong order can make another key, which has nothing.

use std::collections::BTreeSet;

use keykin_api::{FindForKey, Findings};
use yew::prelude::*;

use crate::load::{Pace, use_paced};
use crate::screens::{device::lists, guardian};
use crate::{action::use_action, app::use_app, bridge::call, components::*, route::Route};

#[component]
pub fn Restored() -> Html {
    let (app, action, relay, asked) = (use_app(), use_action(), use_state(String::new), use_state(|| None::<Findings>));
    // Only the user's own networks are searched by default, since any other server would see this device's IP address.
    let at_home = use_paced(Pace::Once, FindForKey::default());
    use_effect_with(at_home.reply.is_some(), {
        let app = app.clone();
        move |_| yew::platform::spawn_local(async move { app.check().await })
    });
    let look = |everywhere: bool| {
        action.on(
            (relay.split_whitespace().map(String::from).collect(), asked.clone()),
            move |app, (relays, asked)| async move {
                let findings = call(FindForKey { everywhere, relays }).await?;
                app.reload().await.map(|()| asked.set(Some(findings)))
            },
        )
    };
    let overview = app.overview();
    let Some(findings) = asked.as_ref().or(at_home.reply.as_deref()) else {
        return at_home.placeholder(t!("restored-looking"), None, None);
    };
    let unchecked: Html = findings.could_not_check.iter().map(|why| note(Tone::Caution, why)).collect();
    // Anyone can watch any account, so only an account that the key manages shows that the key is right.
    let is_held = overview.accounts.iter().any(|view| view.status.as_ref().is_some_and(|status| status.has_voice()));
    let is_found = is_held || findings.guarded.len() + findings.held.len() + overview.guarded.len() > 0;
    if is_found {
        // Someone who came by a link goes on to it.
        let next = if app.0.link.is_some() { Route::Open } else { Route::Home };
        let mut networks = BTreeSet::new();
        return html! {
            <Screen icon={Icon::Check} tone={Tone::Good} title={t!("restored-found")} lead={t!("restored-found-lead")} action={action.clone()}
                main={Main::new(t!("continue"), app.to(next))} other={Main::new(t!("restored-search-all"), look(true))}>
                {unchecked}
                {lists::accounts(&app)}
                {lists::people(&app)}
                {for overview.guarded.iter().filter(|view| networks.insert(view.account.chain_id)).map(|view| guardian::guarded::mail_off(&app, &view.account))}
            </Screen>
        };
    }
    let (search, again) =
        (Main::new(t!("restored-search-all"), look(true)), Main::new(t!("restored-retype"), app.to(Route::Restore)));
    let has_looked = asked.is_some() || !findings.networks.is_empty();
    let title = match (has_looked, findings.could_not_check.is_empty()) {
        (false, _) => t!("restored-not-looked"),
        (true, true) => t!("restored-nothing"),
        (true, false) => t!("restored-unchecked"),
    };
    let (main, other) =
        if asked.is_some() && findings.could_not_check.is_empty() { (again, search) } else { (search, again) };
    let on_relay = look(false);
    html! {
        <Screen {title} lead={t!("restored-lead")} {main} {other} action={action.clone()}>
            {unchecked}
            if !findings.networks.is_empty() { <p class="small">{t!("restored-networks", networks = findings.networks.join(", "))}</p> }
            {note(Tone::Neutral, t!("restored-privacy-note"))}
            <details onkeydown={on_enter(&on_relay)}>
                <summary>{t!("restored-own-relay")}</summary>
                <div class="stack">
                    <Field label={t!("restored-relay-label")} entry={Entry::Exact} value={relay.clone()} />
                    <Button label={t!("restored-search-relay")} onclick={on_relay} />
                </div>
            </details>
            <div class="stack">
                {row_to(&app, Icon::Shield, t!("restored-add"), t!("restored-add-detail"), Route::AddAccount)}
                {row_to(&app, Icon::Link, t!("open-title"), t!("restored-link-detail"), Route::Open)}
                {row_to(&app, Icon::Globe, t!("network-add-title"), "", Route::AddNetwork)}
            </div>
        </Screen>
    }
}
