//! Someone is asking for the holder's account. This covers every other screen.

use keykin_api::{AccountRef, AccountView, Alarm, Cancel, Delivery, NotMe, Step};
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
        match call(Cancel { target: account.target() }).await?.warnings.pop() {
            Some(caveat) => app.arrive_saying(Route::Stopped(account), caveat.message).await,
            None => app.arrive(Route::Stopped(account)).await,
        }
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
    let can_stop = view.status.as_ref().is_some_and(|status| status.managed_here);
    let (title, lead) = match &alarm.countdown {
        Some(_) if !alarm.harm.is_empty() => {
            (t!("something-hostile-is-waiting-to-run"), t!("it-is-not-a-recovery-and"))
        }
        Some(_) => (t!("someone-is-taking-over-your-account"), t!("a-new-key-was-approved")),
        None => (t!("someone-is-asking-for-your-account"), t!("they-want-your-guardians-to-approve")),
    };
    let main = match can_stop {
        true => Main::urgent(t!("stop-it"), stop(&action, view.account.clone())),
        false => {
            Main::urgent(t!("ask-my-guardians-for-help"), leave_for(Some(Route::Recover(Some(view.account.clone())))))
        }
    };
    html! {
        <Screen takeover=true icon={Icon::Alert} tone={Tone::Danger} {title} {lead} {main} action={action.clone()}
            other={Main::new(t!("it-is-me-let-it-run"), acknowledge(&action, &view.account, leave_for(None)))}>
            {staleness(&view.check, &view.account)}
            if !can_stop { <Note tone={Tone::Danger} text={t!("this-device-cannot-stop-it-by-itself")}>
                <Button label={t!("stop-it-with-my-wallet")} onclick={stop(&action, view.account.clone())} />
            </Note> }
            if !alarm.warned_by.is_empty() { <Note tone={Tone::Danger} text={t!("guardians-warned-you", names = alarm.warned_by.join(", "), count = alarm.warned_by.len())} /> }
            {for alarm.harm.iter().map(|harm| html! { <Note tone={Tone::Danger} text={harm.clone()} /> })}
            {notices(&alarm.warnings, Tone::Danger)}
            <div class="card">
                if let Some(countdown) = &alarm.countdown { {timeline(countdown, Tone::Danger)} }
                {new_keys(&alarm.new_owners)}{new_commitment(&alarm.new_commitment)}
            </div>
            if let Some(delivery) = alarm.denial {
                <Note tone={Tone::Caution} text={if delivery >= Delivery::Sent { t!("your-guardians-are-being-told") } else { t!("telling-your-guardians") }} />
            } else if can_stop && alarm.countdown.is_none() && app.has_mail(&view.account) {
                <Button icon={Icon::People} label={t!("tell-my-guardians-it-is-not-me")} onclick={not_me} />
            }
            if can_stop { <FeeLine step={Step::Cancel(view.account.target())} /> }
            <div class="card">{account_key(&view.account)}</div>
            if app.tour().is_none() { <ExportOption step={Step::Cancel(view.account.target())} /> }
        </Screen>
    }
}

pub fn stopped(app: &App, account: AccountRef) -> Html {
    let lead = match app.0.flash {
        Some(_) => t!("nothing-is-waiting-on-your-account"),
        None => t!("no-recovery-is-running-and-every"),
    };
    html! {
        <Screen icon={Icon::Check} tone={Tone::Good} title={t!("stopped")} {lead}
            main={Main::new(t!("done"), app.to(Route::Account(account.clone())))}>
            <Note tone={Tone::Caution} text={t!("they-can-ask-again")}>
                <Button label={t!("change-guardians")} onclick={app.to(Route::EditList(account))} />
            </Note>
        </Screen>
    }
}
