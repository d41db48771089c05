//! Creating an account, or adding one that exists.

use keykin_api::{AddAccount, CreateAccount, Step, Target, WalletDone, WalletTask};
use yew::prelude::*;

use crate::{
    action::{set, use_action},
    app::use_app,
    bridge::call,
    components::*,
    route::Route,
};

#[component]
pub fn Add() -> Html {
    let (action, exists, address) = (use_action(), use_state(|| false), use_state(String::new));
    let (networks, network) = use_network_choice(exists.then(|| (*address).clone()));
    let fee = network.clone().filter(|_| !*exists).map(|network| Step::CreateAccount { network: Some(network) });
    let (app, task) = (use_app(), WalletTask::Send(Step::CreateAccount { network: network.clone() }));
    let ondone = action
        .clone()
        .with((), |app, (), done: WalletDone| async move { app.arrive(Route::Account(done.account)).await });
    let add = action.on((exists.then(|| (*address).clone()), network), |app, (address, network)| async move {
        let added = match address {
            Some(account) => call(AddAccount { target: Target { account, network } }).await?,
            None => call(CreateAccount { network }).await?,
        };
        app.arrive(Route::Account(added.account)).await
    });
    html! {
        <Screen title={t!("which-account")} lead={t!("keykin-protects-safe-accounts")} main={Main::new(if *exists { t!("add-account") } else { t!("create-account") }, add)} {action}>
            <div class="stack">
                <Choice group="account" title={t!("create-a-new-one")} checked={!*exists} onchange={set(&exists, false)}>
                    {t!("this-device-will-own-it-there")}
                </Choice>
                <Choice group="account" title={t!("i-already-have-a-safe")} checked={*exists} onchange={set(&exists, true)}>
                    {t!("add-it-by-its-address")}
                </Choice>
            </div>
            if *exists { <Field label={t!("account-address")} entry={Entry::Exact} value={address} /> }
            {networks}
            if let Some(step) = fee { <FeeLine {step} /> }
            if !*exists && app.tour().is_none() { <UseWallet label={t!("let-my-own-wallet-own-it")} {task} {ondone} /> }
        </Screen>
    }
}
