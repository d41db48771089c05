use keykin_api::{
    AddNetwork, GetBackup,
    shell::{Quit, SaveLink},
};
use yew::prelude::*;

use crate::{
    action::{set, use_action},
    app::use_app,
    bridge::{call, is_phone},
    components::*,
    route::Route,
    screens::practice::start_tour,
};

#[component]
pub fn Settings() -> Html {
    let (app, action) = (use_app(), use_action());
    let overview = app.overview();
    let device = overview.device.clone().unwrap_or_default();
    let (tone, backup) = if device.backed_up {
        (Tone::Good, t!("written-down-and-checked"))
    } else {
        (Tone::Caution, t!("not-backed-up-yet"))
    };
    let networks = overview.networks.iter().map(|network| {
        let detail = t!("network-and-mail", chain = network.chain_id, relays = network.relays.len());
        html! { <Row icon={Icon::Globe} title={network.name.clone()} {detail} onclick={app.to(Route::Relays(network.chain_id))} /> }
    });
    let providers = overview.networks.iter().map(|network| {
        html! { <Row icon={Icon::Globe} title={t!("providers-of-name", name = network.name)} detail={t!("whom-keykin-asks")} onclick={app.to(Route::Providers(network.chain_id))} /> }
    });
    let save_notes = action.on((), |app, ()| async move {
        let path = call(SaveLink { name: "guardian-backup".into(), link: call(GetBackup {}).await? }).await?;
        app.arrive_saying(Route::Settings, t!("saved-as-path-only", path = path)).await
    });
    let real = app.tour().is_none();
    let add = real
        .then(|| html! { <Row icon={Icon::Plus} title={t!("add-a-network")} onclick={app.to(Route::AddNetwork)} /> });
    html! {
        <Screen title={t!("settings")} action={action.clone()}>
            <div class="card share">
                {key(t!("this-device-key-which-also"), &device.owner)}
                <p class="small">{if device.key_in_file { t!("kept-in-an-encrypted-file") } else { t!("kept-in-this-device-keychain") }}</p>
                <CopyButton label={t!("copy-address")} text={device.owner.clone()} />
            </div>
            <Row icon={Icon::Key} {tone} title={t!("twelve-words")} detail={backup} onclick={app.to(Route::Backup)} />
            if real { <Row icon={Icon::Lock} title={t!("app-lock")} detail={if device.app_lock { t!("lock-on") } else { t!("lock-off") }} onclick={app.to(Route::AppLock)} /> }
            if real { <Row icon={Icon::File} title={t!("export-key-title")} detail={t!("export-key-row")} onclick={app.to(Route::ExportKey)} /> }
            if real { <Row icon={Icon::Alert} title={t!("alarms")} detail={t!("on-this-device-and-your-phone")} onclick={app.to(Route::Alerts(Route::Settings.into()))} /> }
            if real && !overview.guarded.is_empty() {
                <Row icon={Icon::File} title={t!("save-my-guardian-notes")} detail={t!("whom-you-guard-and-how")} onclick={save_notes} />
                <Row icon={Icon::Check} title={t!("your-decisions")} detail={t!("what-you-approved-or-declined")} onclick={app.to(Route::Decisions)} />
            }
            <Row icon={Icon::Check} title={t!("check-a-history")} detail={t!("a-signed-copy-that-someone")} onclick={app.to(Route::VerifyHistory)} />
            {section(t!("networks"), networks.chain(add))}
            if real { {section(t!("providers"), providers)} }
            if real && !is_phone() { <Row icon={Icon::People} title={t!("practise")} detail={t!("try-a-whole-recovery-with-pretend")} onclick={start_tour(&action)} /> }
            <Row icon={Icon::Share} title={t!("send-leftover-fee-money")} detail={t!("from-this-device-to-your-wallet")} onclick={app.to(Route::Sweep { account: None, to: String::new() })} />
            if real { <Row icon={Icon::Key} title={t!("restore-another-key")} detail={t!("restore-another-key-detail")} onclick={app.to(Route::Restore)} /> }
            if real { <Row icon={Icon::Stop} title={t!("erase-row")} detail={t!("erase-row-detail")} onclick={app.to(Route::Erase)} /> }
            if !is_phone() { <Button plain=true label={t!("quit-and-stop-watching")} onclick={action.on((), |_, ()| call(Quit {}))} /> }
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
            <Screen title={t!("network-of-my-own")} lead={t!("keykin-reads-and-sends-through")} back={set(&is_own, false)}
                main={Main::new(t!("add-network"), add_own)} {action}>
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
        Main::new(t!("add-name", name = name), add)
    });
    html! {
        <Screen title={t!("add-a-network")} lead={t!("shipped-networks-lead")} {main} other={Main::new(t!("network-of-my-own"), set(&is_own, true))} {action}>
            <div class="pairs">{for overview.offered_networks.iter().map(choice)}</div>
        </Screen>
    }
}
