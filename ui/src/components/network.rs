//! Choosing a network, and adding one without leaving the screen.

use keykin_api::{AddNetwork, FindAccount, Sighting};
use yew::prelude::*;

use super::{Button, Choice, Entry, Field, Icon, Note, Problem, Tone, Waiting, on_enter};
use crate::action::{Action, set, use_action};
use crate::{app::use_app, bridge::call};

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
            <Field label={t!("network-name")} hint={t!("network-name-hint")} value={name} />
            <Field label={t!("network-rpc")} hint={t!("network-rpc-hint")} entry={Entry::Exact} value={rpc} />
        </>
    };
    (fields, add)
}

#[derive(Properties, PartialEq)]
pub struct NetworkFormProps {
    pub onadded: Callback<()>,
    /// The name of a built-in network to offer in place of the form.
    pub named: Option<String>,
}

#[component]
pub fn NetworkForm(NetworkFormProps { onadded, named }: &NetworkFormProps) -> Html {
    let action = use_action();
    let (fields, add) = use_new_network(&action, onadded.clone());
    if let Some(name) = named {
        let add = action.on((name.clone(), onadded.clone()), |app, (name, onadded)| async move {
            call(AddNetwork { name, ..Default::default() }).await?;
            app.reload().await.map(|()| onadded.emit(()))
        });
        return html! { <Button icon={Icon::Globe} label={t!("network-add-named", name = name)} onclick={add} disabled={action.busy()} /> };
    }
    html! {
        <div class="card" onkeydown={on_enter(&add)}>
            {fields}
            if let Some(error) = action.error() { <Problem error={error.clone()} retry={add.clone()} /> }
            <Button label={t!("network-add-button")} onclick={add} disabled={action.busy()} />
        </div>
    }
}

fn search_result(sightings: &[Sighting]) -> Html {
    let names = |wanted: fn(&Sighting) -> bool| {
        sightings
            .iter()
            .filter(|one| wanted(one))
            .map(|one| one.account.network.as_str())
            .collect::<Vec<_>>()
            .join(", ")
    };
    let (found, unknown) = (names(|one| one.found), names(|one| one.could_not_check.is_some()));
    html! {
        <>
            if !found.is_empty() { <Note tone={Tone::Good} text={t!("network-found", found = found)} /> }
            if found.is_empty() { <Note tone={Tone::Caution} text={t!("network-not-found")} /> }
            if !unknown.is_empty() { <Note tone={Tone::Caution} text={t!("network-unchecked", unknown = unknown)} /> }
        </>
    }
}

/// A network picker, and the chosen network's name. Given an address, the picker offers to search every network for it.
#[hook]
pub fn use_network_choice(address: Option<String>) -> (Html, Option<String>) {
    let (app, action, chosen) = (use_app(), use_action(), use_state(|| None::<String>));
    let (widened, sightings) = (use_state(|| false), use_state(|| None::<Vec<Sighting>>));
    let overview = app.overview();
    let own: Vec<String> = overview.networks.iter().map(|network| network.name.clone()).collect();
    let shows_all = *widened || own.is_empty();
    let found: Vec<&String> =
        sightings.iter().flatten().filter(|one| one.found).map(|one| &one.account.network).collect();
    let mut names: Vec<&String> = own.iter().chain(overview.offered_networks.iter().filter(|_| shows_all)).collect();
    if !found.is_empty() && !*widened {
        names = found;
    }
    let picked = (*chosen).clone().or(match (&names[..], &own[..]) {
        ([only], _) => Some((*only).clone()),
        (_, [only]) if names.contains(&only) => Some(only.clone()),
        _ => None,
    });
    let choices = names.iter().map(|name| {
        let value = Some((*name).clone());
        html! { <Choice group="network" title={(*name).clone()} checked={picked == value} onchange={set(&chosen, value.clone())} /> }
    });
    let look = |text: String| {
        action.on(
            (text, sightings.clone(), widened.clone(), chosen.clone()),
            |_, (text, sightings, widened, chosen)| async move {
                sightings.set(Some(call(FindAccount { text }).await?));
                widened.set(false);
                chosen.set(None);
                Ok(())
            },
        )
    };
    let picker = html! {
        if app.tour().is_none() {
            <section class="stack">
                <h2>{t!("network-heading")}</h2>
                if let Some(text) = address { <Button icon={Icon::Globe} label={t!("network-search")} onclick={look(text)} disabled={action.busy()} /> }
                if action.busy() { <Waiting text={t!("network-searching")} /> }
                if let Some(error) = action.error() { <Problem error={error.clone()} /> }
                if let Some(sightings) = &*sightings { {search_result(sightings)} }
                <div class="pairs">{for choices}</div>
                if names.len() < own.len() + overview.offered_networks.len() { <Button plain=true label={t!("network-show-all")} onclick={set(&widened, true)} /> }
            </section>
        }
    };
    (picker, picked)
}
