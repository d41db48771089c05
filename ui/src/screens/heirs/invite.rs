//! Inviting an heir. Their reply is confirmed as a guardian's is.

use keykin_api::InviteHeir;
use yew::prelude::*;

use crate::{action::use_action, bridge::call, components::*, route::Route, screens::OfAccount};

#[component]
pub fn InviteScreen(OfAccount { account }: &OfAccount) -> Html {
    let (action, name) = (use_action(), use_state(String::new));
    let invite = action.on((account.clone(), name.trim().to_owned()), |app, (account, name)| async move {
        let link = call(InviteHeir { target: account.target(), name }).await?.link;
        app.arrive(Route::Invited { account, link }).await
    });
    html! {
        <Screen title={t!("heirs-invite-title")} lead={t!("heirs-invite-lead")} {action} main={Main::new(t!("invite-submit", count = 1), invite)}>
            <Field label={t!("their-name-label")} value={name} />
        </Screen>
    }
}
