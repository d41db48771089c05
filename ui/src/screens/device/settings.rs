use keykin_api::shell::{Quit, SaveLink};
use keykin_api::{AddNetwork, GetBackup, browser::Leave};
use yew::prelude::*;

use crate::action::{set, use_action};
use crate::bridge::{IS_BROWSER, call, is_phone};
use crate::{app::use_app, components::*, route::Route, screens::practice::start_tour};

#[component]
pub fn Settings() -> Html {
    let (app, action) = (use_app(), use_action());
    let overview = app.overview();
    let device = overview.device.clone().unwrap_or_default();
    let (tone, backup) = if device.backed_up {
        (Tone::Good, t!("settings-backed-up"))
    } else {
        (if app.is_temporary() { Tone::Neutral } else { Tone::Caution }, t!("settings-no-backup"))
    };
    let networks = overview.networks.iter().map(|network| {
        let detail = t!("settings-network-detail", chain = network.chain_id, relays = network.relays.len());
        html! { <Row icon={Icon::Globe} title={network.name.clone()} {detail} onclick={app.to(Route::Relays(network.chain_id))} /> }
    });
    let providers = overview.networks.iter().map(|network| {
        html! { <Row icon={Icon::Globe} title={t!("providers-title", name = network.name)} detail={t!("settings-providers-detail")} onclick={app.to(Route::Providers(network.chain_id))} /> }
    });
    let save_notes = action.on((), |app, ()| async move {
        let path = call(SaveLink { name: "keykin-notes".into(), link: call(GetBackup {}).await? }).await?;
        app.arrive_saying(Route::Settings, t!("settings-notes-saved", path = path)).await
    });
    let kept = match (IS_BROWSER, device.key_in_file) {
        (true, true) => t!("browser-key-words"),
        (true, false) if app.is_temporary() => t!("browser-key-throwaway"),
        (true, false) => t!("browser-key-passkey"),
        (false, true) => t!("settings-key-file"),
        (false, false) => t!("settings-keychain"),
    };
    let is_desktop = !IS_BROWSER && !is_phone();
    let real = app.tour().is_none();
    let add = real.then(|| row_to(&app, Icon::Plus, t!("network-add-title"), "", Route::AddNetwork));
    html! {
        <Screen title={t!("settings-title")} action={action.clone()}>
            <div class="card share">
                {key(if IS_BROWSER { t!("browser-key-label") } else { t!("settings-key") }, &device.owner)}
                <p class="small">{kept}</p>
                if !IS_BROWSER { <CopyButton label={t!("copy-address")} text={device.owner.clone()} /> }
            </div>
            <Row icon={Icon::Key} {tone} title={t!("phrase-label")} detail={backup} onclick={app.to(Route::Backup)} />
            if real { <Row icon={Icon::Lock} title={t!("lock-title")} detail={if device.app_lock { t!("settings-lock-on") } else if IS_BROWSER { t!("browser-lock-off") } else { t!("settings-lock-off") }} onclick={app.to(Route::AppLock)} /> }
            if real { {row_to(&app, Icon::File, t!("export-key-title"), t!("settings-export-detail"), Route::ExportKey)} }
            if real && !(IS_BROWSER && app.is_temporary()) { <Row icon={Icon::Alert} title={t!("settings-alerts")} detail={if IS_BROWSER { t!("browser-alerts-detail") } else { t!("settings-alerts-detail") }} onclick={app.to(Route::Alerts(Route::Settings.into()))} /> }
            {super::devices::row(&app)}
            if real && overview.guarded.len() + overview.accounts.len() > 0 {
                <Row icon={Icon::File} title={t!("settings-notes")} detail={t!("settings-notes-detail")} onclick={save_notes} />
            }
            if real && !overview.guarded.is_empty() {
                {row_to(&app, Icon::Check, t!("decisions-title"), t!("settings-decisions-detail"), Route::Decisions)}
            }
            {row_to(&app, Icon::Check, t!("verify-title"), t!("settings-verify-detail"), Route::VerifyHistory)}
            {section(t!("settings-networks"), networks.chain(add))}
            if real { {section(t!("providers-heading"), providers)} }
            <h2>{t!("settings-more")}</h2>
            if real && is_desktop { <Row icon={Icon::People} title={t!("settings-practice")} detail={t!("settings-practice-detail")} onclick={start_tour(&action)} /> }
            if real && !IS_BROWSER { {row_to(&app, Icon::Globe, t!("proxy-title"), t!("settings-proxy-detail"), Route::Proxy)} }
            if real { {row_to(&app, Icon::Link, t!("site-title"), t!("settings-site-detail"), Route::WebAddress)} }
            {row_to(&app, Icon::Share, t!("sweep-title"), t!("sweep-detail"), Route::Sweep { account: None, to: String::new() })}
            if real { {row_to(&app, Icon::Info, t!("report-title"), t!("settings-report-detail"), Route::BugReport)} }
            if app.can_restore() { {row_to(&app, Icon::Key, t!("settings-restore"), t!("settings-restore-detail"), Route::Restore)} }
            if real { {row_to(&app, Icon::Stop, t!("erase-button"), t!("settings-erase-detail"), Route::Erase)} }
            if IS_BROWSER && !app.is_temporary() { <Button icon={Icon::Lock} label={t!("browser-lock")} onclick={action.on((), |_, ()| call(Leave {}))} /> }
            if is_desktop { <Button plain=true label={t!("settings-quit")} onclick={action.on((), |_, ()| call(Quit {}))} /> }
        </Screen>
    }
}

#[component]
pub fn NewNetwork() -> Html {
    let (app, action) = (use_app(), use_action());
    let (chosen, is_own) = (use_state(|| None::<String>), use_state(|| false));
    let (fields, add_own) = use_new_network(&action, app.back());
    if *is_own {
        return html! {
            <Screen title={t!("network-own-title")} lead={t!("network-own-lead")} back={set(&is_own, false)}
                main={Main::new(t!("network-add-button"), add_own)} {action}>
                {fields}
            </Screen>
        };
    }
    let overview = app.overview();
    let choice = |name: &String| {
        html! { <Choice group="network" title={name.clone()} checked={chosen.as_ref() == Some(name)} onchange={set(&chosen, Some(name.clone()))} /> }
    };
    let main = chosen.as_ref().filter(|name| overview.offered_networks.contains(name)).map(|name| {
        let add = action.on(name.clone(), |app, name| async move {
            call(AddNetwork { name, ..Default::default() }).await?;
            app.arrive(app.previous()).await
        });
        Main::new(t!("network-add-named", name = name), add)
    });
    html! {
        <Screen title={t!("network-add-title")} lead={t!("network-add-lead")} {main} other={Main::new(t!("network-own-title"), set(&is_own, true))} {action}>
            <div class="pairs">{for overview.offered_networks.iter().map(choice)}</div>
        </Screen>
    }
}
