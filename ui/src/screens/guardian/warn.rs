//! Warning the holder, with a message that is ready to send.

use keykin_api::{Contact, Delivery, Warn, shell::Compose};
use yew::prelude::*;

use super::{holder, request::RequestProps};
use crate::{
    action::{use_action, use_load},
    app::use_app,
    bridge::call,
    components::*,
    route::Route,
};

#[component]
pub fn WarnScreen(RequestProps { request }: &RequestProps) -> Html {
    let (app, action, id) = (use_app(), use_action(), request.id.clone());
    let loaded = use_load(move || Warn { id: id.clone(), reason: None });
    let title = t!("warn-name-now", name = holder(&request.holder_name));
    let Some(draft) = &loaded.reply else { return loaded.placeholder(&title, None, None) };
    let contact = |Contact { text, compose }: &Contact| {
        let compose = compose.clone().filter(|_| app.tour().is_none());
        let detail = compose.as_ref().map(|address| {
            if address.starts_with("sms:") { t!("send-as-a-text-message") } else { t!("send-as-an-email") }
        });
        let onclick = compose.map(|address| action.on(address, |_, address| call(Compose { address })));
        html! { <Row icon={Icon::Phone} title={text.clone()} {detail} {onclick} /> }
    };
    let is_delivered = request.warning_delivery == Delivery::Delivered;
    let lead = match request.warning_delivery {
        Delivery::Delivered => t!("your-warning-has-reached-their-keykin"),
        Delivery::Sent => t!("your-warning-is-on-its-way"),
        _ => t!("keykin-has-not-sent-anything"),
    };
    let contacts = section(t!("contacts-that-you-saved"), draft.contacts.iter().map(contact));
    html! {
        <Screen {title} {lead}
            main={Main::new(if is_delivered { t!("done") } else { t!("i-have-sent-it") }, action.on((), |app, ()| async move { app.arrive(Route::Home).await }))} action={action.clone()}>
            <div class="card share">
                <p>{draft.message.replace(&draft.link, "")}</p>
                <CopyButton label={t!("copy-message-and-link")} text={draft.message.clone()} />
            </div>
            {contacts}
            {section(t!("the-link-alone-for-them"), [html! { <Share link={draft.link.clone()} name="warning" delivery={request.warning_delivery} /> }])}
        </Screen>
    }
}
