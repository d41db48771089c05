//! Creating an account, or adding one that exists.

use keykin_api::{AddAccount, CreateAccount, Target};
use yew::prelude::*;

use crate::{
    action::{set, use_action},
    bridge::call,
    components::*,
    route::Route,
};

#[component]
pub fn Add() -> Html {
    let (action, exists, address) = (use_action(), use_state(|| false), use_state(String::new));
    let (networks, network) = use_network_choice();
    let add = action.on((exists.then(|| (*address).clone()), network), |app, (address, network)| async move {
        let added = match address {
            Some(account) => call(AddAccount { target: Target { account, network } }).await?,
            None => call(CreateAccount { network }).await?,
        };
        app.arrive(Route::Account(added.account)).await
    });
    html! {
        <Screen title="Which account?" lead="Keykin protects Safe accounts." main={Main::new(if *exists { "Add account" } else { "Create account" }, add)} {action}>
            <div class="stack">
                <Choice group="account" title="Create a new one" checked={!*exists} onchange={set(&exists, false)}>
                    {"This device will own it. There is a small network fee."}
                </Choice>
                <Choice group="account" title="I already have a Safe" checked={*exists} onchange={set(&exists, true)}>
                    {"Add it by its address."}
                </Choice>
            </div>
            if *exists { <Field label="Account address" entry={Entry::Exact} value={address} /> }
            {networks}
        </Screen>
    }
}
