//! Someone is asking for the holder's account. This covers every other screen.

use keykin_api::{AccountRef, AccountView, Alarm, Cancel, Delivery, NotMe};
use yew::prelude::*;

use crate::{
    action::{Action, use_action},
    app::{App, use_app},
    bridge::call,
    components::*,
    route::Route,
};

pub fn stop(action: &Action, account: AccountRef) -> Callback<()> {
    action.on(account, |app, account| async move {
        call(Cancel { target: account.target() }).await?;
        app.arrive(Route::Stopped(account)).await
    })
}

#[derive(Properties, PartialEq)]
pub struct AlarmProps {
    pub view: AccountView,
    pub alarm: Alarm,
}

#[component]
pub fn AlarmScreen(AlarmProps { view, alarm }: &AlarmProps) -> Html {
    let (app, action) = (use_app(), use_action());
    let leave_for = |route: Option<Route>| {
        let (app, alarm) = (app.clone(), alarm.clone());
        Callback::from(move |()| {
            app.set_aside(&alarm);
            route.iter().for_each(|route| app.go(route.clone()));
        })
    };
    let not_me = action.on(view.account.target(), |app, target| async move {
        call(NotMe { target }).await?;
        app.reload().await
    });
    let can_stop = view.status.as_ref().is_some_and(|status| status.owned_here);
    let (title, lead) = match &alarm.countdown {
        Some(_) => (
            "Someone is taking over your account",
            "Your guardians approved a new key. If this is not you, stop it now.",
        ),
        None => (
            "Someone is asking for your account",
            "They want your guardians to approve a new key. If this is not you, stop it now.",
        ),
    };
    let main = match can_stop {
        true => Main::urgent("Stop it", stop(&action, view.account.clone())),
        false => Main::urgent("Ask my guardians for help", leave_for(Some(Route::Recover(Some(view.account.clone()))))),
    };
    html! {
        <Screen takeover=true icon={Icon::Alert} tone={Tone::Danger} {title} {lead} {main} action={action.clone()}
            other={Main::new("It is me. Let it run", acknowledge(&action, &view.account, leave_for(None)))}>
            {staleness(&view.check, &view.account)}
            if !can_stop { <Note tone={Tone::Danger} text="This device cannot stop it. Cancel it with the key that \
                owns the account, or ask your guardians to replace it." /> }
            if !alarm.warned_by.is_empty() { <Note tone={Tone::Danger} text={format!("{} warned you about this.", alarm.warned_by.join(" and "))} /> }
            {notices(&alarm.warnings, Tone::Danger)}
            <div class="card">
                if let Some(countdown) = &alarm.countdown { {timeline(countdown, Tone::Danger)} }
                {new_keys(&alarm.new_owners)}
            </div>
            if let Some(delivery) = alarm.denial {
                <Note tone={Tone::Caution} text={if delivery >= Delivery::Sent { "Your guardians are being told \
                    that it is not you. Only stopping it voids their \
                    approvals." } else { "Telling your guardians. If this stays, call them." }} />
            } else if can_stop && alarm.countdown.is_none() && app.has_mail(&view.account) {
                <Button icon={Icon::People} label="Tell my guardians it is not me" onclick={not_me} />
            }
            <div class="card">{account_key(&view.account)}</div>
        </Screen>
    }
}

pub fn stopped(app: &App, account: AccountRef) -> Html {
    html! {
        <Screen icon={Icon::Check} tone={Tone::Good} title="Stopped" lead="No recovery is running, and every \
            approval given so far is void."
            main={Main::new("Done", app.to(Route::Account(account.clone())))}>
            <Note tone={Tone::Caution} text="They can ask again. Call your guardians and tell them. If one was \
                fooled or lost their phone, replace them.">
                <Button label="Change guardians" onclick={app.to(Route::EditList(account))} />
            </Note>
        </Screen>
    }
}
