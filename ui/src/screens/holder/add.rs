//! Creating an account, or adding one that exists.

use keykin_api::{AccountRef, AddAccount, CreateAccount, Error, NameAccount, Step, Target, WalletDone, WalletTask};
use yew::prelude::*;

use crate::action::{set, use_action};
use crate::app::{App, use_app};
use crate::{bridge::call, components::*, route::Route};

/// The account exists by now. So a name that is refused is only reported, and the form cannot make a second account.
async fn arrive_named(app: App, account: AccountRef, name: String) -> Result<(), Error> {
    let refusal = match name.trim() {
        "" => None,
        _ => call(NameAccount { target: account.target(), name }).await.err(),
    };
    app.arrive_saying(Route::Account(account), refusal.map(|error| error.message).unwrap_or_default()).await
}

#[component]
pub fn Add() -> Html {
    let (app, name) = (use_app(), use_state(String::new));
    let (action, exists, address) = (use_action(), use_state(|| app.needs_wallet()), use_state(String::new));
    let (networks, network) = use_network_choice(exists.then(|| (*address).clone()));
    let fee = network.clone().filter(|_| !*exists).map(|network| Step::CreateAccount { network: Some(network) });
    let task = WalletTask::Send(Step::CreateAccount { network: network.clone() });
    let ondone =
        action.clone().with((*name).clone(), |app, name, done: WalletDone| arrive_named(app, done.account, name));
    let add = action.on(
        (exists.then(|| (*address).clone()), network, (*name).clone()),
        |app, (address, network, name)| async move {
            let added = match address {
                Some(account) => call(AddAccount { target: Target { account, network } }).await?,
                None => call(CreateAccount { network }).await?,
            };
            arrive_named(app, added.account, name).await
        },
    );
    let (title, lead) = match app.needs_wallet() {
        true => (t!("visit-account"), t!("visit-account-detail")),
        false => (t!("add-title"), t!("add-lead")),
    };
    html! {
        <Screen {title} {lead} main={Main::new(if *exists { t!("add-existing-submit") } else { t!("add-new-submit") }, add)} {action}>
            if !app.needs_wallet() {
                <div class="stack">
                    <Choice group="account" title={t!("add-new")} checked={!*exists} onchange={set(&exists, false)}>
                        {t!("add-new-detail")}
                    </Choice>
                    <Choice group="account" title={t!("add-existing")} checked={*exists} onchange={set(&exists, true)}>
                        {t!("add-existing-detail")}
                    </Choice>
                </div>
            }
            if *exists { <Field label={t!("address-label")} entry={Entry::Exact} value={address} /> }
            if !app.needs_wallet() { <Field label={t!("add-name-label")} hint={t!("add-name-hint")} value={name} /> }
            {networks}
            if let Some(step) = fee { {mount!(FeeLine { step })} }
            if !*exists && app.tour().is_none() { <UseWallet label={t!("add-by-wallet")} {task} {ondone} /> }
        </Screen>
    }
}
