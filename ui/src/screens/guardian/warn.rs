//! Warning the holder, with a message that is ready to send.

use keykin_api::{Contact, Delivery, GetWarning, NoteWarningSent, Warn, shell::Compose};
use yew::prelude::*;

use super::{holder, request::RequestProps};
use crate::{action::use_action, app::use_app, bridge::call, components::*, load::use_load, route::Route};

#[component]
pub fn WarnScreen(RequestProps { request }: &RequestProps) -> Html {
    let (app, action, name) = (use_app(), use_action(), holder(&request.holder_name));
    if request.warned {
        return mount!(Sending { request: request.clone() });
    }
    // A warning must not wait for a provider, so the chain is not checked again.
    let warn = action.on(request.id.clone(), |app, id| async move {
        call(Warn { id, reason: None }).await?;
        app.reload_stored().await
    });
    let (consequence, advice) = match request.claim {
        Some(_) => (t!("claim-warn-lead", name = name), t!("claim-warn-note")),
        None => (t!("warn-lead", name = name), t!("warn-note")),
    };
    html! {
        <AskOnce title={t!("warn-title", name = name)} {consequence} {action}
            yes={Main::urgent(t!("warn-yes"), warn)} no={app.back()}>
            {note(Tone::Neutral, advice)}
        </AskOnce>
    }
}

#[component]
fn Sending(RequestProps { request }: &RequestProps) -> Html {
    let (app, action, loaded) = (use_app(), use_action(), use_load(GetWarning { id: request.id.clone() }));
    let title = t!("warn-send-title", name = holder(&request.holder_name));
    let Some(draft) = &loaded.reply else { return loaded.placeholder(&title, None, None) };
    let contact = |Contact { text, compose }: &Contact| {
        let compose = compose.clone().filter(|_| app.tour().is_none());
        let detail = compose
            .as_ref()
            .map(|address| if address.starts_with("sms:") { t!("warn-by-sms") } else { t!("warn-by-email") });
        let onclick = compose.map(|address| action.on(address, |_, address| call(Compose { address })));
        html! { <Row icon={Icon::Phone} title={text.clone()} {detail} {onclick} /> }
    };
    let sent_by_hand = action.on(request.id.clone(), |app, id| async move {
        call(NoteWarningSent { id }).await?;
        app.arrive(Route::Home).await
    });
    let main = match request.warning_unsent {
        true => Main::new(t!("mark-sent"), sent_by_hand),
        false => Main::new(t!("done"), app.to(Route::Home)),
    };
    let lead = match request.warning_delivery {
        Delivery::Delivered => t!("warn-delivered"),
        Delivery::Sent => t!("warn-sent"),
        _ if request.warning_unsent => t!("warn-unsent"),
        _ => t!("warn-sent-by-hand"),
    };
    let contacts = section(t!("notes-saved-contacts"), draft.contacts.iter().map(contact));
    html! {
        <Screen {title} {lead} {main} action={action.clone()}>
            {contacts}
            <Share link={draft.link.clone()} name="warning" />
        </Screen>
    }
}
