//! "If I lost my key today, would I get my account back?"

use keykin_api::*;
use yew::prelude::*;

use super::{account::name, warnings::warning};
use crate::{action::use_action, app::use_app, bridge::call, components::*, route::Route};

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
    let title = match view.check {
        Check::Fresh if health.confirmed < health.needed => t!("a-recovery-might-fail"),
        Check::Fresh if health.guardians.iter().any(|one| one.quiet) => t!("some-guardians-are-quiet"),
        Check::Fresh => t!("enough-guardians-are-there"),
        _ => t!("as-it-was-last-checked"),
    };
    let seats: Vec<_> = health.guardians.iter().map(|one| (one.person.name.as_deref(), one.confirmed)).collect();
    let warnings = view.status.iter().flat_map(|status| &status.warnings);
    let rehearse = if health.drill.as_ref().is_some_and(|drill| !drill.is_over) {
        t!("see-the-drill")
    } else {
        t!("rehearse-a-recovery")
    };
    html! {
        <Screen {title} lead={health.sentence.clone()} main={Main::new(rehearse, app.to(Route::Drill(account.clone())))} action={action.clone()}>
            {staleness(&view.check, account)}
            {ring(&seats, t!("count-of-total", count = health.confirmed, total = seats.len()), t!("confirmed"))}
            {for warnings.map(|notice| warning(&app, &action, view, notice))}
            {section(t!("your-guardians"), health.guardians.iter().map(row))}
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
