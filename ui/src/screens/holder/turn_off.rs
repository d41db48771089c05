//! Turning recovery off. An account with heirs is asked whether they stay.

use keykin_api::{Step, Tier, TurnOff};
use yew::prelude::*;

use crate::action::{set, use_action};
use crate::screens::{OfAccount, heirs};
use crate::{app::use_app, bridge::call, components::*, route::Route};

#[component]
pub fn TurnOffScreen(OfAccount { account }: &OfAccount) -> Html {
    let (app, action, keeps_heirs) = (use_app(), use_action(), use_state(|| true));
    let has_heirs = app.account(account).and_then(|view| view.status).is_some_and(|it| it.list(Tier::Heirs).is_some());
    let (step, turn_off) = match has_heirs && !*keeps_heirs {
        true => (
            Step::TurnHeirsOff { target: account.target(), with_guardians: true },
            heirs::overview::turn_off(&action, account, true),
        ),
        false => (
            Step::TurnOff(account.target()),
            action.on(account.clone(), |app, account| async move {
                call(TurnOff { target: account.target() }).await?;
                app.arrive(Route::Account(account)).await
            }),
        ),
    };
    let choices =
        [(true, t!("heirs-keep"), t!("heirs-keep-detail")), (false, t!("heirs-drop"), t!("heirs-drop-detail"))];
    let choices = choices.into_iter().filter(|_| has_heirs).map(|(keeps, title, detail)| {
        html! { <Choice group="heirs" {title} checked={*keeps_heirs == keeps} onchange={set(&keeps_heirs, keeps)}>{detail}</Choice> }
    });
    html! {
        <Screen icon={Icon::Alert} tone={Tone::Danger} title={t!("turn-off-title")} {action}
            lead={t!("turn-off-lead")}
            main={Main::urgent(t!("turn-off-yes"), turn_off)} other={Main::new(t!("turn-off-no"), app.back())}>
            {section(t!("heirs-keep-heading"), choices)}
            <div class="card">{account_key(account)}</div>
            {mount!(FeeLine { step: step.clone() })}
            {mount!(ExportOption { step })}
        </Screen>
    }
}
