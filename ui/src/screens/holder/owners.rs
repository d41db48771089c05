//! An account's owners changed, and this device did not ask for it. On a held account this covers every other screen.

use keykin_api::{AccountView, StandingAlarm};
use yew::prelude::*;

use crate::{action::use_action, app::use_app, components::*, route::Route};

pub fn owners(alarm: &StandingAlarm) -> Html {
    let label = if alarm.disputed { t!("owners-key-disputed") } else { t!("owners-key") };
    alarm.new_owners.iter().map(|owner| key(label, owner)).collect()
}

#[derive(Properties, PartialEq)]
pub struct OwnersProps {
    pub view: AccountView,
    pub alarm: StandingAlarm,
}

#[component]
pub fn OwnersChanged(OwnersProps { view, alarm }: &OwnersProps) -> Html {
    let (app, action) = (use_app(), use_action());
    let is_lost = !alarm.disputed && view.status.as_ref().is_some_and(|status| !status.has_voice());
    let (account, id) = (view.account.clone(), alarm.id.clone());
    let main = match is_lost {
        true => Main::urgent(t!("alarm-help-button"), app.ask_for_help(view)),
        false => Main::urgent(t!("account-button"), app.leave_alarm(id.clone(), Some(Route::Account(account)))),
    };
    let known = acknowledge(&action, &view.account.id, vec![id.clone()], app.leave_alarm(id, None));
    let lead = match alarm.disputed {
        true => t!("owners-lead-disputed"),
        false => t!("owners-lead"),
    };
    html! {
        <Screen takeover=true icon={Icon::Alert} tone={Tone::Danger} title={alarm.title.clone()} {lead} {main}
            action={action.clone()} other={Main::new(t!("owners-acknowledge"), known)}>
            if is_lost { {note(Tone::Danger, t!("account-lost"))} }
            <div class="card">{owners(alarm)}</div>
            {staleness(&view.check, &view.account)}
            <div class="card">{account_key(&view.account)}</div>
        </Screen>
    }
}
