//! Linking a second device: the offer on the device that has the accounts, and its code on the other.

use std::{cell::Cell, rc::Rc, time::Duration};

use keykin_api::{CancelDeviceOffer, ConfirmDevice, FetchMail, LinkDevice, ReviewDevice};
use yew::platform::{spawn_local, time::sleep};
use yew::prelude::*;

use crate::bridge::{IS_BROWSER, call, is_phone};
use crate::{action::use_action, app::use_app, components::*, load::use_load, route::Route, time};

const FETCH_EVERY: Duration = Duration::from_secs(3);

/// The other device answers by mail while the user watches, which is sooner than the watcher would look.
#[hook]
pub fn use_fetching_mail(is_on: bool) {
    let app = use_app();
    use_effect_with(is_on, move |is_on| {
        let is_wanted = Rc::new(Cell::new(*is_on));
        let is_shown = is_wanted.clone();
        spawn_local(async move {
            while is_wanted.get() {
                // A failure shows as the overview's mail problem.
                _ = call(FetchMail {}).await;
                _ = app.reload_stored().await;
                sleep(FETCH_EVERY).await;
            }
        });
        move || is_shown.set(false)
    });
}

/// The field for this device's name, and the name.
#[hook]
fn use_device_name() -> (Html, Option<String>) {
    let name = use_state(|| match (IS_BROWSER, is_phone()) {
        (true, _) => t!("link-name-browser").to_owned(),
        (_, true) => t!("link-name-phone").to_owned(),
        _ => t!("link-name-computer").to_owned(),
    });
    let typed = Some(name.trim().to_owned()).filter(|name| !name.is_empty());
    (html! { <Field label={t!("link-name-label")} hint={t!("link-name-hint")} value={name} /> }, typed)
}

#[component]
pub fn Offer() -> Html {
    let (app, action, (field, name)) = (use_app(), use_action(), use_device_name());
    let overview = app.overview();
    let earlier = use_memo((), |()| overview.devices.iter().map(|device| device.linked_at).max());
    let new = overview.devices.iter().find(|device| Some(device.linked_at) > *earlier);
    use_fetching_mail(overview.device_offer.is_some() || new.is_some_and(|device| device.is_waiting));
    if let Some(device) = new.filter(|device| device.is_waiting) {
        return html! { <Screen title={t!("link-busy-title", name = device.name)}><Waiting text={device.summary.clone()} /></Screen> };
    }
    if let Some(device) = new {
        return html! {
            <Screen icon={Icon::Check} tone={Tone::Good} title={t!("link-done-title", name = device.name)} lead={device.summary.clone()}
                main={Main::new(t!("done"), app.to(Route::Devices))} />
        };
    }
    let caution = note(Tone::Caution, t!("link-caution"));
    let Some(offer) = &overview.device_offer else {
        let offer = action.on(name, |app, name| async move {
            call(LinkDevice { name }).await?;
            app.reload_stored().await
        });
        return html! {
            <Screen title={t!("link-title")} lead={t!("link-lead")} main={Main::new(t!("link-submit"), offer)} {action}>{caution}{field}</Screen>
        };
    };
    let cancel = action.on((), |app, ()| async move {
        call(CancelDeviceOffer {}).await?;
        app.arrive(Route::Devices).await
    });
    html! {
        <Screen title={t!("link-offer-title")} lead={t!("link-offer-lead")} other={Main::new(t!("link-cancel"), cancel)} {action}>
            {caution}
            {spoken_code(t!("code-link"), &offer.code, t!("link-code-advice", when = time::at(offer.expires_at as f64)))}
            if let Some(text) = overview.mail_problem.clone() { {note(Tone::Caution, &text)} }
            <Share link={offer.link.clone()} name="link-device" is_nearby=true />
            <Waiting text={t!("link-waiting")} />
        </Screen>
    }
}

#[derive(Properties, PartialEq)]
pub struct ConfirmProps {
    pub id: String,
}

#[component]
pub fn Confirm(ConfirmProps { id }: &ConfirmProps) -> Html {
    let (app, action, code, (field, name)) = (use_app(), use_action(), use_state(String::new), use_device_name());
    let loaded = use_load(ReviewDevice { id: id.clone() });
    let refuse = Main::new(t!("not-now"), app.to(Route::Home));
    let Some(review) = &loaded.reply else { return loaded.placeholder(t!("join-title"), None, Some(refuse)) };
    let confirm = action.on((id.clone(), (*code).clone(), name), |app, (id, code, name)| async move {
        call(ConfirmDevice { id, code, name }).await?;
        app.arrive(Route::Devices).await
    });
    html! {
        <Screen title={t!("join-confirm-title", name = review.name)} main={loaded.once_read(Main::new(t!("join-submit"), confirm))} other={refuse} {action}>
            {loaded.stale_or_changed_note()}
            {note(Tone::Caution, t!("join-caution"))}
            <p>{&review.consequence}</p>
            <Field label={t!("code-link")} hint={t!("join-code-hint")} entry={Entry::Digits} value={code} />
            {field}
        </Screen>
    }
}
