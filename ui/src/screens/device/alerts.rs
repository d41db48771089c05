//! Making sure that an alarm reaches the holder. Set-up ends here, with a test.

use keykin_api::{
    NoteStartAtLogin, SendTestPush, SetPush,
    shell::{ShowTestNotification, StartAtLogin},
};
use yew::prelude::*;

use crate::{
    action::use_action,
    app::use_app,
    bridge::{call, is_phone},
    components::*,
    load::use_load,
    route::Route,
};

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
        call(ShowTestNotification {}).await?;
        if has_push {
            call(SendTestPush {}).await?;
        }
        tested.set(true);
        Ok(())
    });
    let (main, other) = match *tested {
        false => (Main::new(t!("send-a-test-alarm"), test), Main::new(t!("not-now"), app.to(then.clone()))),
        true => (Main::new(t!("it-arrived"), app.to(then.clone())), Main::new(t!("send-it-again"), test)),
    };
    html! {
        <Screen title={t!("will-an-alarm-reach-you")} lead={t!("the-window-protects-you-only")} {main} {other} action={action.clone()}>
            if *tested { <Note tone={Tone::Caution} text={t!("a-test-alarm-was-sent")} /> }
            if is_phone() {
                <Note tone={Tone::Caution} text={t!("a-closed-phone-app-cannot-watch")} />
                <Row icon={Icon::Shield} title={t!("watch-from-a-computer")} detail={t!("install-keykin-there-and-restore")} />
            } else {
                <Choice title={t!("start-keykin-when-i-log-in")} checked={starts} onchange={toggle_login}>
                    {t!("it-watches-from-the-tray")}
                </Choice>
            }
            <div class="card share">
                <strong>{t!("on-your-phone")}</strong>
                if let Some(topic) = topic {
                    <p class="small">{t!("install-the-free-ntfy-app")}</p>
                    <p class="link whole">{&topic}</p>
                    if !is_phone() { {qr(&topic)} }
                    <div class="inline">
                        <CopyButton label={t!("copy-address")} text={topic.clone()} />
                        <Button label={t!("turn-off")} onclick={set_push(false)} />
                    </div>
                } else {
                    <p class="small">{t!("your-guardians-apps-can-ring")}</p>
                    <Button icon={Icon::Phone} label={t!("set-up-my-phone")} onclick={set_push(true)} />
                    <details><summary>{t!("use-my-own-ntfy-server")}</summary><Field label={t!("server-address")} entry={Entry::Exact} value={server} /></details>
                }
            </div>
        </Screen>
    }
}
