//! The guardian's card, which names every account that they guard for one person. Only the guardian's own act sends it.

use keykin_api::{GetGuardianCard, RequestView};
use yew::prelude::*;

use super::guarded::{GuardedProps, saved_notes};
use super::holder;
use crate::action::{set, use_action};
use crate::app::{App, use_app};
use crate::{bridge::call, components::*, route::Route};

/// Leads to the card, if this guardian has more of the person's accounts than the request asks for.
pub fn row_if_forgotten(app: &App, request: &RequestView) -> Option<Html> {
    let asked = request.group.as_ref().map_or(1, |group| app.requests_in(group).len());
    let route = Route::GuardianCard(request.account.clone());
    (app.guarded_with(&request.account).len() > asked)
        .then(|| row_to(app, Icon::Qr, t!("all-card-button"), t!("all-card-forgotten"), route))
}

#[component]
pub fn GuardianCard(GuardedProps { view }: &GuardedProps) -> Html {
    let (app, action, card, name) = (use_app(), use_action(), use_state(|| None::<String>), holder(&view.holder_name));
    let accounts: Vec<String> = app.guarded_for(&view.person).iter().map(|view| app.name_of(&view.account)).collect();
    if let Some(link) = (*card).clone() {
        return html! {
            <Screen title={t!("share-title", name = name)} lead={t!("all-card-send-lead")} back={set(&card, None)} main={Main::new(t!("done"), app.back())}>
                <Share {link} name="account-card" />
            </Screen>
        };
    }
    let make = action.on((view.account.target(), card), |_, (target, card)| async move {
        call(GetGuardianCard { target }).await.map(|made| card.set(Some(made.link)))
    });
    html! {
        <AskOnce title={t!("all-card-title", name = name)} consequence={t!("all-card-lead", accounts = accounts.join(", "))} {action}
            yes={Main::new(t!("all-card-yes"), make)} no={app.back()}>
            {note(Tone::Danger, &t!("all-card-caution", name = name))}
            {saved_notes(&view.contacts, &view.question)}
        </AskOnce>
    }
}
