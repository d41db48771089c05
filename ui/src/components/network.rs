//! Choosing a network, and adding one without leaving the screen.

use keykin_api::AddNetwork;
use yew::prelude::*;

use super::{Button, Choice, Entry, Field, Problem};
use crate::{
    action::{Action, set, use_action},
    app::use_app,
    bridge::call,
};

/// The fields for a new network, and the handler that adds it.
#[hook]
pub fn use_new_network(action: &Action, onadded: Callback<()>) -> (Html, Callback<()>) {
    let (name, rpc) = (use_state(String::new), use_state(String::new));
    let add = action.on(((*name).clone(), (*rpc).clone(), onadded), |app, (name, rpc, onadded)| async move {
        call(AddNetwork { name, rpc: rpc.split_whitespace().map(String::from).collect(), ..Default::default() })
            .await?;
        app.reload().await.map(|()| onadded.emit(()))
    });
    let fields = html! {
        <>
            <Field label="Network name" hint="Such as Ethereum or Base." value={name} />
            <Field label="RPC address" hint="From a provider that you trust, or the network’s own \
                website." entry={Entry::Exact} value={rpc} />
        </>
    };
    (fields, add)
}

#[derive(Properties, PartialEq)]
pub struct NetworkFormProps {
    pub onadded: Callback<()>,
}

#[component]
pub fn NetworkForm(NetworkFormProps { onadded }: &NetworkFormProps) -> Html {
    let action = use_action();
    let (fields, add) = use_new_network(&action, onadded.clone());
    // Enter would otherwise submit the screen around this form.
    let onkeydown = {
        let add = add.clone();
        move |event: KeyboardEvent| {
            if event.key() == "Enter" {
                event.prevent_default();
                add.emit(());
            }
        }
    };
    html! {
        <div class="card" {onkeydown}>
            {fields}
            if let Some(error) = action.error() { <Problem error={error.clone()} /> }
            <Button label="Add network" onclick={add} disabled={action.busy()} />
        </div>
    }
}

/// A picker, shown only if there is a choice, and the chosen name.
#[hook]
pub fn use_network_choice() -> (Html, Option<String>) {
    let (app, chosen) = (use_app(), use_state(|| None::<String>));
    let networks = &app.overview().networks;
    let choices = networks.iter().filter(|_| networks.len() > 1).map(|network| {
        let name = Some(network.name.clone());
        html! { <Choice group="network" title={network.name.clone()} checked={*chosen == name} onchange={set(&chosen, name.clone())} /> }
    });
    (super::section("Network", choices), (*chosen).clone())
}
