//! Naming an account that is held or guarded here.

use keykin_api::NameAccount;
use yew::prelude::*;

use crate::{action::use_action, app::use_app, bridge::call, components::*, screens::OfAccount};

#[component]
pub fn Naming(OfAccount { account }: &OfAccount) -> Html {
    let (app, action) = (use_app(), use_action());
    let name = use_state(|| account.name.clone().filter(|_| !account.is_name_theirs).unwrap_or_default());
    let save = action.on((account.target(), (*name).clone()), |app, (target, name)| async move {
        call(NameAccount { target, name }).await?;
        app.arrive(app.previous()).await
    });
    let lead = if app.account(account).is_some() { t!("name-lead-holder") } else { t!("name-lead-guardian") };
    html! {
        <Screen title={t!("name-title")} {lead} main={Main::new(t!("save"), save)} {action}>
            <Field label={t!("name-label")} hint={t!("name-hint")} value={name} />
            <div class="card">{account_key(account)}</div>
        </Screen>
    }
}
