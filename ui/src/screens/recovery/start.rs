//! Naming the lost account.

use keykin_api::{AccountRef, StartRecovery, Target};
use yew::prelude::*;

use crate::{
    action::{Action, set, use_action},
    app::use_app,
    bridge::call,
    components::*,
    route::Route,
};

/// With no new owners, the new owner is this device.
pub fn ask(action: &Action, target: Target, new_owners: Vec<String>, new_threshold: u64) -> Callback<()> {
    action.on((target, new_owners), move |app, (target, new_owners)| async move {
        let recovery = call(StartRecovery { target, new_owners, new_threshold: Some(new_threshold) }).await?;
        app.arrive(Route::Recovery(recovery.id)).await
    })
}

#[derive(Properties, PartialEq)]
pub struct StartProps {
    pub account: Option<AccountRef>,
}

#[component]
pub fn Start(StartProps { account }: &StartProps) -> Html {
    let (app, action) = (use_app(), use_action());
    let address = use_state(|| app.tour().and_then(|tour| tour.account.clone()).unwrap_or_default());
    let (networks, network) = use_network_choice(Some((*address).clone()));
    let (naming, typed, picked) = (use_state(|| false), use_state(String::new), use_state(|| 1));
    let lines = typed.lines().map(str::trim).filter(|line| !line.is_empty());
    let new_owners: Vec<String> = lines.map(String::from).collect();
    let (count, threshold) = (new_owners.len() as u64, (*picked).min(new_owners.len().max(1) as u64));
    let device = app.overview().device.clone().unwrap_or_default().owner;
    let target = account.as_ref().map_or(Target { account: (*address).clone(), network }, AccountRef::target);
    html! {
        <Screen title={t!("which-account-did-you-lose")} lead={t!("guardians-can-make-this-key")}
            main={Main::new(t!("make-my-request"), ask(&action, target, new_owners, threshold))} action={action.clone()}>
            if let Some(account) = account {
                <div class="card">{account_key(account)}</div>
            } else {
                <Field label={t!("account-address")} entry={Entry::Exact} value={address} />
                {networks}
                <Note text={t!("forgot-it-any")}>
                    <Button label={t!("open-a-card")} onclick={app.to(Route::Open)} />
                </Note>
            }
            if *naming {
                <Field label={t!("new-owners")} hint={t!("one-address-on-each-line")} entry={Entry::Long} value={typed} />
                <div class="card share">{key(t!("this-device-key-if-it-is-to"), &device)}<CopyButton label={t!("copy-address")} text={device.clone()} /></div>
                {section(t!("how-many-of-them-must-sign"), (1..=count).filter(|_| count > 1).map(|number| html! {
                    <Choice group="owners" title={t!("count-of-total", count = number, total = count)} checked={number == threshold} onchange={set(&picked, number)} />
                }))}
            } else if app.tour().is_none() {
                <Button plain=true label={t!("give-it-to-another-wallet")} onclick={set(&naming, true)} />
            }
        </Screen>
    }
}
