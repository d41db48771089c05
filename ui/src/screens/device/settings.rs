use yew::prelude::*;

use crate::{action::use_action, app::use_app, components::*, route::Route, screens::practice::start_tour};

#[component]
pub fn Settings() -> Html {
    let (app, action) = (use_app(), use_action());
    let overview = app.overview();
    let device = overview.device.clone().unwrap_or_default();
    let (tone, backup) =
        if device.backed_up { (Tone::Good, "Written down and checked") } else { (Tone::Caution, "Not backed up yet") };
    let networks = overview.networks.iter().map(|network| html! { <Row icon={Icon::Globe} title={network.name.clone()} detail={format!("Chain {}", network.chain_id)} /> });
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
            {section("Networks", networks.chain(add))}
            if real { <Row icon={Icon::People} title="Practise" detail="Try a whole recovery with pretend people" onclick={start_tour(&action)} /> }
        </Screen>
    }
}

#[component]
pub fn NewNetwork() -> Html {
    let (app, action) = (use_app(), use_action());
    let (fields, add) = use_new_network(&action, app.to(Route::Settings));
    html! {
        <Screen title="Add a network" lead="Keykin reads and sends through this provider, and believes what it says." main={Main::new("Add network", add)} {action}>
            {fields}
        </Screen>
    }
}
