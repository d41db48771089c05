use keykin_api::{
    GetBackup, count,
    shell::{Quit, SaveLink},
};
use yew::prelude::*;

use crate::{
    action::use_action, app::use_app, bridge::call, components::*, route::Route, screens::practice::start_tour,
};

#[component]
pub fn Settings() -> Html {
    let (app, action) = (use_app(), use_action());
    let overview = app.overview();
    let device = overview.device.clone().unwrap_or_default();
    let (tone, backup) =
        if device.backed_up { (Tone::Good, "Written down and checked") } else { (Tone::Caution, "Not backed up yet") };
    let networks = overview.networks.iter().map(|network| {
        let mail = if network.relays.is_empty() { "Mail is off".into() } else { format!("Mail through {}", count(network.relays.len() as u64, "relay")) };
        html! { <Row icon={Icon::Globe} title={network.name.clone()} detail={format!("Chain {}. {mail}", network.chain_id)} onclick={app.to(Route::Relays(network.chain_id))} /> }
    });
    let save_notes = action.on((), |app, ()| async move {
        let path = call(SaveLink { name: "guardian-backup".into(), link: call(GetBackup {}).await? }).await?;
        app.arrive_saying(Route::Settings, format!("Saved as {path}. Only your recovery phrase opens it.")).await
    });
    let real = app.tour().is_none();
    let add = real.then(|| html! { <Row icon={Icon::Plus} title="Add a network" detail="Or change the provider of one" onclick={app.to(Route::AddNetwork)} /> });
    html! {
        <Screen title="Settings" action={action.clone()}>
            <div class="card share">
                {key("This device’s key, which also pays network fees", &device.owner)}
                <p class="small">{if device.key_in_file { "Kept in an encrypted file." } else { "Kept in this device’s keychain." }}</p>
                <CopyButton label="Copy address" text={device.owner.clone()} />
            </div>
            <Row icon={Icon::Lock} {tone} title="Recovery phrase" detail={backup} onclick={app.to(Route::Backup)} />
            if real { <Row icon={Icon::Alert} title="Alarms" detail="On this device and your phone" onclick={app.to(Route::Alerts(Route::Settings.into()))} /> }
            if real && !overview.guarded.is_empty() {
                <Row icon={Icon::File} title="Save my guardian notes" detail="Whom you guard and how to reach them, as a sealed file" onclick={save_notes} />
            }
            {section("Networks", networks.chain(add))}
            if real { <Row icon={Icon::People} title="Practise" detail="Try a whole recovery with pretend people" onclick={start_tour(&action)} /> }
            <Button plain=true label="Quit, and stop watching" onclick={action.on((), |_, ()| call(Quit {}))} />
        </Screen>
    }
}

#[component]
pub fn NewNetwork() -> Html {
    let (app, action) = (use_app(), use_action());
    let (fields, add) = use_new_network(&action, app.to(Route::Settings));
    html! {
        <Screen title="Add a network" lead="Keykin reads and sends through this provider, and believes what \
            it says." main={Main::new("Add network", add)} {action}>
            {fields}
        </Screen>
    }
}
