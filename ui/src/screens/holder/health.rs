//! An account's health, which answers "If I lost my key today, would I get my account back?"

use keykin_api::*;
use yew::prelude::*;

use super::account::{AccountProps, confirmed_ring, name, verdict_look};
use super::warnings::warnings;
use crate::load::{Pace, use_paced};
use crate::{action::use_action, app::use_app, bridge::call, components::*, route::Route, screens::heirs};

const DAY: u64 = 86_400;

#[derive(Properties, PartialEq)]
pub struct HealthProps {
    pub view: AccountView,
    pub health: Health,
}

/// The account has guardians, heirs or both.
#[component]
pub fn HealthScreen(AccountProps { view }: &AccountProps) -> Html {
    let (app, action, account) = (use_app(), use_action(), &view.account);
    let (health, heirs) = (view.status.as_ref().and_then(|status| status.health.as_ref()), heirs::status(view));
    let change = |check_in_every: Option<String>, watched_elsewhere: Option<bool>| {
        action.on((account.target(), check_in_every), move |app, (target, check_in_every)| async move {
            call(SetCare { target, check_in_every, watched_elsewhere, ..Default::default() }).await?;
            app.reload().await
        })
    };
    let row = |one: &GuardianHealth| {
        let (icon, tone) =
            if one.confirmed && !one.quiet { (Icon::Check, Tone::Good) } else { (Icon::Clock, Tone::Caution) };
        let onclick = app.to(Route::Guardian { account: account.clone(), address: one.person.address.clone() });
        html! { <Row {icon} {tone} title={name(&one.person)} detail={one.summary.clone()} {onclick} /> }
    };
    // Warnings that explain the headline come before the ring, so that they are in sight on a phone.
    let (faults, others): (Vec<&Notice>, Vec<&Notice>) = view
        .status
        .iter()
        .flat_map(|status| &status.warnings)
        .partition(|warning| warning.code.is_fault() || warning.code.is_urgent());
    let title = verdict_look(view.verdict).2;
    let drill = app.to(Route::Drill(account.clone()));
    let main = match health.map(|health| health.drill.as_ref().is_some_and(|drill| !drill.is_over)) {
        Some(true) => Main::new(t!("health-see-drill"), drill),
        Some(false) => Main::new(t!("drill-title"), drill),
        None => Main::new(t!("done"), app.to(Route::Account(account.clone()))),
    };
    let (lead, reserve, interval, is_watched) = match (health, heirs) {
        (Some(Health { sentence, reserve, check_in_seconds, watched_elsewhere, .. }), _)
        | (_, Some(HeirsStatus { sentence, reserve, check_in_seconds, watched_elsewhere, .. })) => {
            (sentence.clone(), reserve.clone(), *check_in_seconds, *watched_elsewhere)
        }
        _ => Default::default(),
    };
    let of_heirs = heirs.into_iter().flat_map(|heirs| {
        let sentence = health.map(|_| html! { <p class="small">{&heirs.sentence}</p> });
        sentence.into_iter().chain(heirs.heirs.iter().map(|one| heirs::rows::row(&app, view, &one.person)))
    });
    html! {
        <Screen {title} {lead} {main} action={action.clone()}>
            {warnings(&app, &action, view, faults.into_iter(), staleness(&view.check, account))}
            {health.map(confirmed_ring)}
            {warnings(&app, &action, view, others.into_iter(), html! {})}
            {section(t!("guardians-heading"), health.iter().flat_map(|health| &health.guardians).map(row))}
            {section(t!("heirs-title"), of_heirs)}
            if !app.needs_wallet() { <Row icon={Icon::Key} title={t!("reserve-title")} detail={reserve} onclick={app.to(Route::Reserve { account: account.clone(), then: None })} /> }
            {section(t!("health-interval"), [(t!("health-weekly"), 7), (t!("health-monthly"), 30), (t!("health-quarterly"), 90)].map(|(title, days)| html! {
                <Choice group="interval" {title} checked={interval == days * DAY} onchange={change(Some(format!("{days}d")), None)} />
            }))}
            <p class="small">{t!("health-interval-note")}</p>
            <Choice title={t!("health-server")} checked={is_watched} onchange={change(None, Some(!is_watched))}>
                {t!("health-server-detail")}
            </Choice>
        </Screen>
    }
}

/// Gives the hidden list that is on chain to the guardians who may lack it.
#[component]
pub fn ShareListScreen(HealthProps { view, health }: &HealthProps) -> Html {
    let (app, loaded) = (use_app(), use_paced(Pace::Once, ShareList { target: view.account.target() }));
    let title = t!("handover-title");
    let Some(handover) = &loaded.reply else { return loaded.placeholder(title, None, None) };
    let row = |one: &GuardianHealth| {
        let (icon, tone, detail) = match one.has_list {
            Some(true) => (Icon::Check, Tone::Good, t!("handover-kept")),
            _ => (Icon::Clock, Tone::Neutral, t!("handover-not-kept")),
        };
        html! { <Row {icon} {tone} title={name(&one.person)} {detail} /> }
    };
    let heading = if app.has_mail(&view.account) { t!("handover-link-heading") } else { t!("share-by-hand-heading") };
    html! {
        <Screen {title} lead={t!("handover-lead-again")} main={Main::new(t!("open-guardian-reply"), app.to(Route::Open))}>
            {section(heading, [html! { <Share link={handover.link.clone()} name="hidden-list" /> }])}
            {section(t!("guardians-heading"), health.guardians.iter().map(row))}
        </Screen>
    }
}
