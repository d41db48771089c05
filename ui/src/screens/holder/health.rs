//! "If I lost my key today, would I get my account back?"

use keykin_api::*;
use yew::prelude::*;

use super::{
    account::{confirmed_ring, name, standing},
    warnings::warnings,
};
use crate::{
    action::use_action,
    app::use_app,
    bridge::call,
    components::*,
    load::{Pace, use_paced},
    route::Route,
};

const DAY: u64 = 86_400;

#[derive(Properties, PartialEq)]
pub struct HealthProps {
    pub view: AccountView,
    pub health: Health,
}

#[component]
pub fn HealthScreen(HealthProps { view, health }: &HealthProps) -> Html {
    let (app, action, account) = (use_app(), use_action(), &view.account);
    let change = |check_in_every: Option<String>, watched_elsewhere: Option<bool>| {
        action.on((account.target(), check_in_every), move |app, (target, check_in_every)| async move {
            call(SetCare { target, check_in_every, watched_elsewhere, accept_list: false }).await?;
            app.reload().await
        })
    };
    let row = |one: &GuardianHealth| {
        let (icon, tone) =
            if one.confirmed && !one.quiet { (Icon::Check, Tone::Good) } else { (Icon::Clock, Tone::Caution) };
        let onclick = app.to(Route::Guardian { account: account.clone(), address: one.person.address.clone() });
        html! { <Row {icon} {tone} title={name(&one.person)} detail={one.summary.clone()} {onclick} /> }
    };
    // What the headline is about comes before the picture, so that it is in sight on a phone.
    let (faults, others): (Vec<&Notice>, Vec<&Notice>) = view
        .status
        .iter()
        .flat_map(|status| &status.warnings)
        .partition(|warning| warning.code.is_fault() || warning.code.is_urgent());
    let title = standing(view.verdict).2;
    let rehearse = if health.drill.as_ref().is_some_and(|drill| !drill.is_over) {
        t!("see-the-drill")
    } else {
        t!("rehearse-a-recovery")
    };
    html! {
        <Screen {title} lead={health.sentence.clone()} main={Main::new(rehearse, app.to(Route::Drill(account.clone())))} action={action.clone()}>
            {warnings(&app, &action, view, faults.into_iter(), staleness(&view.check, account))}
            {confirmed_ring(health)}
            {warnings(&app, &action, view, others.into_iter(), html! {})}
            {section(t!("your-guardians"), health.guardians.iter().map(row))}
            <Row icon={Icon::Key} title={t!("fee-reserve")} detail={health.reserve.clone()} onclick={app.to(Route::Reserve { account: account.clone(), then: None })} />
            {section(t!("their-apps-check-in"), [(t!("every-week"), 7), (t!("every-month"), 30), (t!("every-three-months"), 90)].map(|(title, days)| html! {
                <Choice group="interval" {title} checked={health.check_in_seconds == days * DAY} onchange={change(Some(format!("{days}d")), None)} />
            }))}
            <p class="small">{t!("each-person-is-asked-twice")}</p>
            <Choice title={t!("a-server-watches-this-account")} checked={health.watched_elsewhere} onchange={change(None, Some(!health.watched_elsewhere))}>
                {t!("it-raises-alarms-while-keykin")}
            </Choice>
        </Screen>
    }
}

/// Gives the hidden list that is on chain to the guardians who may lack it.
#[component]
pub fn ShareListScreen(HealthProps { view, health }: &HealthProps) -> Html {
    let (app, loaded) = (use_app(), use_paced(Pace::Once, ShareList { target: view.account.target() }));
    let title = t!("give-your-guardians-the-list");
    let Some(handover) = &loaded.reply else { return loaded.placeholder(title, None, None) };
    let row = |one: &GuardianHealth| {
        let (icon, tone, detail) = match one.has_list {
            Some(true) => (Icon::Check, Tone::Good, t!("has-the-list")),
            _ => (Icon::Clock, Tone::Neutral, t!("ask-them-to-open-keykin")),
        };
        html! { <Row {icon} {tone} title={name(&one.person)} {detail} /> }
    };
    let heading =
        if app.has_mail(&view.account) { t!("the-link-for-any-guardian") } else { t!("send-this-to-each-guardian") };
    html! {
        <Screen {title} lead={t!("their-copy-may-be-your-only-way")} main={Main::new(t!("open-a-guardian-reply"), app.to(Route::Open))}>
            {section(heading, [html! { <Share link={handover.link.clone()} name="hidden-list" /> }])}
            {section(t!("your-guardians"), health.guardians.iter().map(row))}
        </Screen>
    }
}
