//! Naming the lost account.

use keykin_api::{AccountRef, StartRecovery, Target};
use yew::prelude::*;

use crate::{
    action::{Action, use_action},
    app::use_app,
    bridge::call,
    components::*,
    route::Route,
};

pub fn ask(action: &Action, target: Target) -> Callback<()> {
    action.on(target, |app, target| async move {
        let recovery = call(StartRecovery { target, ..Default::default() }).await?;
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
    let (networks, network) = use_network_choice();
    let target = account.as_ref().map_or(Target { account: (*address).clone(), network }, AccountRef::target);
    html! {
        <Screen title="Which account did you lose?" lead="This device has a new key. Your guardians can make it \
            the owner."
            main={Main::new("Make my request", ask(&action, target))} action={action.clone()}>
            if let Some(account) = account {
                <div class="card">{account_key(account)}</div>
            } else {
                <Field label="Account address" entry={Entry::Exact} value={address} />
                {networks}
                <Note text="Forgot it? Any of your guardians can send you the account card.">
                    <Button label="Open a card" onclick={app.to(Route::Open)} />
                </Note>
            }
        </Screen>
    }
}
