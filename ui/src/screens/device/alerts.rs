//! Making sure that an alarm reaches the holder. Set-up ends here, with a test.

use keykin_api::{
    SendTestPush, SetPush,
    shell::{ShowTestNotification, StartAtLogin},
};
use yew::prelude::*;

use crate::{
    action::{use_action, use_load},
    app::use_app,
    bridge::call,
    components::*,
    route::Route,
};

#[derive(Properties, PartialEq)]
pub struct AlertsProps {
    pub then: Route,
}

#[component]
pub fn Alerts(AlertsProps { then }: &AlertsProps) -> Html {
    let (app, action, server, tested) = (use_app(), use_action(), use_state(String::new), use_state(|| false));
    let at_login = use_load(|| StartAtLogin { on: None });
    let topic = app.overview().device.as_ref().and_then(|device| device.push.clone());
    let starts = at_login.reply.as_deref().copied().unwrap_or_default();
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
        false => (Main::new("Send a test alarm", test), Main::new("Not now", app.to(then.clone()))),
        true => (Main::new("It arrived", app.to(then.clone())), Main::new("Send it again", test)),
    };
    html! {
        <Screen title="Will an alarm reach you?" lead="The window protects you only if you hear in time." {main} {other} action={action.clone()}>
            if *tested { <Note tone={Tone::Caution} text="A test alarm was sent. If none came, allow Keykin and \
                ntfy to show notifications, and send it again." /> }
            <Choice title="Start Keykin when I log in" checked={starts} onchange={toggle_login}>
                {"It watches from the tray, with its window closed."}
            </Choice>
            <div class="card share">
                <strong>{"On your phone"}</strong>
                if let Some(topic) = topic {
                    <p class="small">{"Install the free ntfy app, and subscribe to this address. Keep it private."}</p>
                    <p class="link whole">{&topic}</p>
                    {qr(&topic)}
                    <div class="inline">
                        <CopyButton label="Copy address" text={topic.clone()} />
                        <Button label="Turn off" onclick={set_push(false)} />
                    </div>
                } else {
                    <p class="small">{"Your guardians’ apps can ring your phone through ntfy, even while this \
                        device is off. The alarm names nobody."}</p>
                    <Button icon={Icon::Phone} label="Set up my phone" onclick={set_push(true)} />
                    <details><summary>{"Use my own ntfy server"}</summary><Field label="Server address" entry={Entry::Exact} value={server} /></details>
                }
            </div>
        </Screen>
    }
}
