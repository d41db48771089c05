//! Making sure that an alarm reaches the holder. Set-up ends here, with a test.

use keykin_api::shell::{ShowTestNotification, StartAtLogin};
use keykin_api::{NoteStartAtLogin, SendTestPush, SetPush};
use yew::prelude::*;

use crate::app::{App, use_app};
use crate::bridge::{IS_BROWSER, call, is_phone};
use crate::{action::use_action, components::*, load::use_load, route::Route};

/// Why this device cannot watch by itself, if it cannot.
fn limit() -> Option<&'static str> {
    if IS_BROWSER { Some(t!("browser-cannot-watch")) } else { is_phone().then(|| t!("alerts-phone-note")) }
}

/// Warns a holder whose device watches only while Keykin is open, and leads to what does.
pub fn cannot_watch(app: &App) -> Html {
    let Some(text) = limit() else { return nothing() };
    html! {
        <Note tone={Tone::Caution} {text}>
            if !app.is_temporary() { <Button label={t!("alerts-button")} onclick={app.to(Route::Alerts(Route::Home.into()))} /> }
        </Note>
    }
}

#[derive(Properties, PartialEq)]
pub struct AlertsProps {
    pub then: Route,
}

#[component]
pub fn Alerts(AlertsProps { then }: &AlertsProps) -> Html {
    let (app, action, server, tested) = (use_app(), use_action(), use_state(String::new), use_state(|| false));
    let at_login = use_load(StartAtLogin { on: None });
    let topic = app.overview().device.as_ref().and_then(|device| device.push.clone());
    let starts = at_login.reply.as_deref().copied().unwrap_or_default();
    use_effect_with(at_login.reply.as_deref().copied(), |known| {
        known.iter().for_each(|&on| yew::platform::spawn_local(async move { _ = call(NoteStartAtLogin { on }).await }))
    });
    let toggle_login = action.on((starts, at_login.retry.clone()), |_, (starts, ask_again)| async move {
        call(StartAtLogin { on: Some(!starts) }).await.map(|_| ask_again.emit(()))
    });
    let set_push = |on: bool| {
        action.on((*server).clone(), move |app, server| async move {
            call(SetPush { on, server: Some(server) }).await?;
            app.reload().await
        })
    };
    let test = action.on((topic.is_some(), tested.clone()), |_, (has_push, tested)| async move {
        if !IS_BROWSER {
            call(ShowTestNotification {}).await?;
        }
        if has_push {
            call(SendTestPush {}).await?;
        }
        tested.set(true);
        Ok(())
    });
    let (main, other) = match *tested {
        false => (Main::new(t!("alerts-test"), test), Main::new(t!("not-now"), app.to(then.clone()))),
        true => (Main::new(t!("alerts-test-arrived"), app.to(then.clone())), Main::new(t!("alerts-test-again"), test)),
    };
    // A page raises no notification, so without a topic there is nothing to test.
    let main = (!IS_BROWSER || topic.is_some()).then_some(main);
    html! {
        <Screen title={t!("alerts-title")} lead={t!("alerts-lead")} {main} {other} action={action.clone()}>
            if *tested { {note(Tone::Caution, t!("alerts-test-sent"))} }
            if let Some(text) = limit() {
                {note(Tone::Caution, text)}
                {row_to(&app, Icon::Devices, t!("alerts-computer"), t!("alerts-computer-detail"), Route::Devices)}
            } else {
                <Choice title={t!("alerts-login")} checked={starts} onchange={toggle_login}>
                    {t!("alerts-login-detail")}
                </Choice>
            }
            <div class="card share">
                <strong>{t!("alerts-push-heading")}</strong>
                if let Some(topic) = topic {
                    <p class="small">{t!("alerts-push-steps")}</p>
                    <p class="link whole">{&topic}</p>
                    if !is_phone() { {qr(&topic)} }
                    <div class="inline">
                        <CopyButton label={t!("copy-address")} text={topic.clone()} />
                        <Button label={t!("alerts-push-off")} onclick={set_push(false)} />
                    </div>
                } else {
                    <p class="small">{t!("alerts-push-offer")}</p>
                    <Button icon={Icon::Phone} label={t!("alerts-push-on")} onclick={set_push(true)} />
                    <details><summary>{t!("alerts-own-server")}</summary><Field label={t!("alerts-server-label")} entry={Entry::Exact} value={server} /></details>
                }
            </div>
        </Screen>
    }
}
