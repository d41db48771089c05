//! A network's providers, with the numbers by which warnings name them.

use keykin_api::{AddProvider, GetProviders, NetworkView, ProviderView, RemoveProvider};
use yew::prelude::*;

use crate::action::{set, use_action};
use crate::{bridge::call, components::*, load::use_load};

#[derive(Properties, PartialEq)]
pub struct ProvidersProps {
    pub network: NetworkView,
}

#[component]
pub fn Providers(ProvidersProps { network }: &ProvidersProps) -> Html {
    let (action, address, leaving) = (use_action(), use_state(String::new), use_state(|| None::<ProviderView>));
    let (title, name) = (t!("providers-title", name = network.name), Some(network.name.clone()));
    let loaded = use_load(GetProviders { network: name.clone() });
    let Some(providers) = &loaded.reply else { return loaded.placeholder(&title, None, None) };
    // Providers are removed by their place, which changes if another is removed meanwhile.
    if let Some(ProviderView { place, host, .. }) = (*leaving).clone().filter(|leaving| providers.contains(leaving)) {
        let remove = action.on(
            (name, leaving.clone(), loaded.retry.clone()),
            move |app, (network, leaving, reload)| async move {
                call(RemoveProvider { network, place }).await?;
                leaving.set(None);
                reload.emit(());
                app.reload().await
            },
        );
        return html! {
            <Screen title={t!("providers-remove-title", place = place)} lead={t!("providers-remove-lead", host = host, left = providers.len() - 1)}
                main={Main::new(t!("providers-remove-yes"), remove)} other={Main::new(t!("providers-remove-no"), set(&leaving, None))} {action} />
        };
    }
    let add = action.on((name, address.clone(), loaded.retry.clone()), |app, (network, address, reload)| async move {
        call(AddProvider { network, rpc: (*address).clone() }).await?;
        address.set(String::new());
        reload.emit(());
        app.reload().await
    });
    let row = |provider: &ProviderView| {
        let onclick = (providers.len() > 1).then(|| set(&leaving, Some(provider.clone())));
        let detail = provider.note.as_ref().map_or(provider.host.clone(), |note| format!("{}. {note}", provider.host));
        html! { <Row icon={Icon::Globe} title={t!("providers-row", place = provider.place)} {detail} {onclick} /> }
    };
    html! {
        <Screen {title} lead={t!("providers-lead", count = providers.len())} main={Main::new(t!("providers-submit"), add)} {action}>
            <div class="stack">{for providers.iter().map(row)}</div>
            <Field label={t!("providers-label")} hint={t!("providers-hint")} value={address.clone()} />
            {mount!(SafeService { chain_id: network.chain_id })}
        </Screen>
    }
}
