//! Making an email or SMS service one of the guardians.

use keykin_api::RegisterContact;
use yew::prelude::*;

use crate::action::{set, use_action};
use crate::{bridge::call, components::*, route::Route, screens::OfAccount};

#[component]
pub fn AddService(OfAccount { account }: &OfAccount) -> Html {
    let (action, sent) = (use_action(), use_state(|| false));
    let (service, contact, code) = (use_state(String::new), use_state(String::new), use_state(String::new));
    let typed = (account.clone(), (*service).clone(), (*contact).clone(), sent.then(|| (*code).clone()), sent.clone());
    let register = action.on(typed, |app, (account, service, contact, code, sent)| async move {
        let Some(added) = call(RegisterContact { target: account.target(), service, contact, code }).await? else {
            sent.set(true);
            return Ok(());
        };
        app.arrive_saying(Route::Account(account), t!("service-done", name = added.name)).await
    });
    match *sent {
        false => html! {
            <Screen title={t!("service-title")} main={Main::new(t!("service-send-code"), register)} {action}
                lead={t!("service-lead")}>
                <Field label={t!("service-link")} hint={t!("service-link-hint")} entry={Entry::Exact} value={service} />
                <Field label={t!("service-contact")} hint={t!("service-contact-hint")} value={contact} />
                {note(Tone::Caution, t!("service-caution"))}
            </Screen>
        },
        true => html! {
            <Screen title={t!("code-service-title")} lead={t!("service-code-sent", contact = contact.trim())} {action}
                back={set(&sent, false)} main={Main::new(t!("service-submit"), register)}>
                <Field label={t!("code-service-label")} hint={t!("code-service-hint")} entry={Entry::Digits} value={code} />
            </Screen>
        },
    }
}
