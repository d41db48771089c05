//! "If I lost my key today, would I get my account back?"

use keykin_api::*;
use yew::prelude::*;

use super::{account::name, warnings::warning};
use crate::{
    action::{use_action, use_load},
    app::use_app,
    bridge::call,
    components::*,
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
    use NoticeCode::{BlocksRecovery, BlocksStop, KeyNotBackedUp, ListNotKept, TooFewConfirmed};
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
    let (faults, others): (Vec<&Notice>, Vec<&Notice>) =
        view.status.iter().flat_map(|status| &status.warnings).partition(|warning| warning.code.is_fault());
    let has = |code| faults.iter().any(|fault| fault.code == code);
    let title = match view.check {
        Check::Fresh if [TooFewConfirmed, ListNotKept, BlocksRecovery].into_iter().any(has) => {
            t!("a-recovery-might-fail")
        }
        Check::Fresh if has(BlocksStop) => t!("a-stop-might-fail"),
        Check::Fresh if has(KeyNotBackedUp) => t!("your-only-key-has-no-backup"),
        Check::Fresh if health.guardians.iter().any(|one| one.quiet) => t!("some-guardians-are-quiet"),
        Check::Fresh => t!("enough-guardians-are-there"),
        _ => t!("as-it-was-last-checked"),
    };
    let seats: Vec<_> = health.guardians.iter().map(|one| (one.person.name.as_deref(), one.confirmed)).collect();
    let show = |notice: &Notice| warning(&app, &action, view, notice);
    let rehearse = if health.drill.as_ref().is_some_and(|drill| !drill.is_over) {
        t!("see-the-drill")
    } else {
        t!("rehearse-a-recovery")
    };
    html! {
        <Screen {title} lead={health.sentence.clone()} main={Main::new(rehearse, app.to(Route::Drill(account.clone())))} action={action.clone()}>
            {staleness(&view.check, account)}
            {for faults.into_iter().map(show)}
            {ring(&seats, t!("count-of-total", count = health.confirmed, total = seats.len()), t!("confirmed"))}
            {for others.into_iter().map(show)}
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
    let (app, target) = (use_app(), view.account.target());
    let loaded = use_load(move || ShareList { target: target.clone() });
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
