//! The holder's other devices, and removing one.

use keykin_api::{DeviceRemoved, LinkedDevice, RemoveDevice};
use yew::prelude::*;

use super::linking::use_fetching_mail;
use crate::action::{set, use_action};
use crate::app::{App, use_app};
use crate::{bridge::call, components::*, route::Route};

/// A key that is for practice or for one visit must not come to speak for a holder.
fn can_link(app: &App) -> bool {
    app.tour().is_none() && !app.is_temporary()
}

pub fn row(app: &App) -> Option<Html> {
    let detail = t!("devices-detail", count = app.overview().devices.len());
    can_link(app).then(|| row_to(app, Icon::Devices, t!("devices-title"), &detail, Route::Devices))
}

/// The way in for the second device, which has no accounts yet.
pub fn join_row(app: &App, route: Route) -> Option<Html> {
    can_link(app).then(|| row_to(app, Icon::Devices, t!("join-title"), t!("join-detail"), route))
}

fn removed(app: &App, DeviceRemoved { name, summary, notices }: &DeviceRemoved, done: Callback<()>) -> Html {
    html! {
        <Screen icon={Icon::Check} title={t!("unlink-done-title", name = name)} lead={summary.clone()} back={done.clone()} main={Main::new(t!("done"), done)}>
            if !notices.is_empty() { <p>{t!("unlink-notices")}</p> }
            {for notices.iter().map(|notice| html! {
                <section class="stack"><h2>{app.name_of(&notice.account)}</h2><Share link={notice.link.clone()} name="device-removed" /></section>
            })}
        </Screen>
    }
}

#[component]
pub fn Devices() -> Html {
    let (app, action) = (use_app(), use_action());
    let (leaving, gone) = (use_state(|| None::<String>), use_state(|| None::<DeviceRemoved>));
    let overview = app.overview();
    use_fetching_mail(overview.devices.iter().any(|device| device.is_waiting));
    if let Some(outcome) = &*gone {
        return removed(&app, outcome, set(&gone, None));
    }
    if let Some(device) = overview.devices.iter().find(|device| leaving.as_ref() == Some(&device.id)) {
        let remove = action.on((device.id.clone(), leaving.clone(), gone), |app, (device, leaving, gone)| async move {
            gone.set(Some(call(RemoveDevice { device }).await?));
            leaving.set(None);
            app.reload_stored().await
        });
        return html! {
            <AskOnce title={t!("unlink-title", name = device.name)} consequence={t!("unlink-lead")} {action}
                yes={Main::urgent(t!("unlink-yes"), remove)} no={set(&leaving, None)} />
        };
    }
    let card = |device: &LinkedDevice| {
        html! {
            <div class="card">
                <strong>{&device.name}</strong>
                if device.is_waiting { <Waiting text={device.summary.clone()} /> } else { <p>{&device.summary}</p> }
                <Button label={t!("unlink-button", name = device.name)} onclick={set(&leaving, Some(device.id.clone()))} />
            </div>
        }
    };
    // A device that was linked to its accounts cannot pass its voice on.
    let manages = overview.accounts.iter().flat_map(|view| &view.status).any(|status| status.managed_here);
    let main = match manages {
        true => Main::new(t!("link-title"), app.to(Route::LinkDevice)),
        false => Main::new(t!("done"), app.back()),
    };
    html! {
        <Screen title={t!("devices-title")} lead={t!("devices-lead")} {main}>
            if let Some(text) = overview.mail_problem.clone() { {note(Tone::Caution, &text)} }
            if overview.devices.is_empty() { {note(Tone::Neutral, t!("devices-none"))} }
            {for overview.devices.iter().map(card)}
            if !manages { {join_row(&app, Route::Join)} }
        </Screen>
    }
}
