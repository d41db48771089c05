//! Making an email or SMS service one of the guardians.

use keykin_api::RegisterContact;
use yew::prelude::*;

use crate::{
    action::{set, use_action},
    bridge::call,
    components::*,
    route::Route,
    screens::OfAccount,
};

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
        app.arrive_saying(Route::Account(account), t!("name-can-now-go-on-your-list", name = added.name)).await
    });
    match *sent {
        false => html! {
            <Screen title={t!("add-an-email-or-sms-guardian")} main={Main::new(t!("send-me-a-code"), register)} {action}
                lead={t!("if-you-lose-your-key")}>
                <Field label={t!("the-service-link")} hint={t!("from-whoever-runs-it-it-begins")} entry={Entry::Exact} value={service} />
                <Field label={t!("your-email-address-or-phone-number")} hint={t!("a-number-begins-with-and-its-country")} value={contact} />
                <Note tone={Tone::Caution} text={t!("whoever-runs-the-service-or-gets")} />
            </Screen>
        },
        true => html! {
            <Screen title={t!("enter-the-code-that-you-were")} lead={t!("it-went-to-contact", contact = contact.trim())} {action}
                back={set(&sent, false)} main={Main::new(t!("register"), register)}>
                <Field label={t!("code")} hint={t!("eight-digits")} entry={Entry::Digits} value={code} />
            </Screen>
        },
    }
}
