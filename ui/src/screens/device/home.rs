//! The first screen: what needs attention, then every account, or the three goals if there is nothing yet.

use keykin_api::*;
use yew::prelude::*;

use super::{alerts, devices, door, lists, others_alarms::OthersAlarms};
use crate::app::{App, use_app};
use crate::bridge::{IS_BROWSER, call, is_phone};
use crate::route::{Goal, Route};
use crate::screens::{practice::start_tour, recovery};
use crate::{action::use_action, components::*};

fn goal_rows(app: &App) -> [Html; 3] {
    let protect = if app.overview().accounts.is_empty() { t!("home-protect") } else { t!("home-protect-more") };
    let (protect, protect_detail) = match app.needs_wallet() {
        true => (t!("visit-account"), t!("visit-account-detail")),
        false => (protect, t!("home-protect-detail")),
    };
    let has_key = app.overview().device.is_some();
    [
        (Goal::Guard, Icon::People, t!("home-guard"), t!("home-guard-detail")),
        (Goal::Protect, Icon::Shield, protect, protect_detail),
        (Goal::Recover, Icon::Key, t!("home-recover"), t!("home-recover-detail")),
    ]
    .map(|(goal, icon, title, detail)| html! { <Row {icon} {title} {detail} onclick={app.to(if has_key { goal.route() } else { Route::Setup(goal) })} /> })
}

#[derive(Properties, PartialEq)]
pub struct HomeProps {
    /// Home stands in for a screen whose subject is gone.
    pub is_gone: bool,
}

#[component]
pub fn Home(HomeProps { is_gone }: &HomeProps) -> Html {
    let (app, action) = (use_app(), use_action());
    let overview = app.overview();
    if IS_BROWSER && (overview.device.is_none() || door::is_entering()) {
        return mount!(door::DoorScreen);
    }
    let Some(device) = &overview.device else {
        return html! {
            <Screen home=true title={t!("welcome-title")} action={action.clone()}
                lead={t!("welcome-lead")}>
                <div class="stack">{for goal_rows(&app)}{devices::join_row(&app, Route::Setup(Goal::Join))}</div>
                <div class="inline">
                    if !is_phone() { <Button plain=true label={t!("welcome-practice")} onclick={start_tour(&action)} /> }
                    <Button plain=true label={t!("restore-button")} onclick={app.to(Route::Restore)} />
                </div>
            </Screen>
        };
    };
    let is_new = !lists::has_any(&overview) && overview.invitations.is_empty();
    let lead = is_new.then_some(t!("home-lead"));
    let main = (!is_new).then(|| Main::new(t!("open-title"), app.to(Route::Open)));
    html! {
        <Screen home=true title={if device.name.is_empty() { t!("home-title").into() } else { t!("home-title-named", name = device.name) }} {lead} {main}>
            {mount!(OthersAlarms)}
            if *is_gone { {note(Tone::Neutral, t!("home-subject-gone"))} }
            if let Some(problem) = &overview.mail_problem {
                <Note tone={Tone::Caution} text={problem.clone()}>
                    if overview.networks.iter().any(|network| network.is_proxy_failing) {
                        <Button label={t!("check-proxy-button")} onclick={app.to(Route::Proxy)} />
                    }
                </Note>
            }
            {lists::attention(&app)}
            if lists::has_any(&overview) { <p class="lead beside-side">{t!("side-hint")}</p> }
            <div class="listed">{lists::accounts(&app)}</div>
            if !overview.accounts.is_empty() && (IS_BROWSER || device.push.is_none()) { {alerts::cannot_watch(&app)} }
            <div class="listed">{lists::people(&app)}</div>
            if is_phone() && !overview.guarded.is_empty() { <p class="small">{t!("home-phone-note")}</p> }
            if IS_BROWSER && !overview.guarded.is_empty() { <p class="small">{t!("browser-guardian-note")}</p> }
            if is_new && device.backed_up && !app.is_temporary() && app.tour().is_none() {
                <Note text={t!("home-search-note")}>
                    <Button label={t!("home-search")} onclick={app.to(Route::Restored)} />
                </Note>
            }
            if is_new {
                <div class="stack">{for goal_rows(&app)}{devices::join_row(&app, Route::Join)}</div>
                <div class="inline">
                    <Button plain=true label={t!("open-title")} onclick={app.to(Route::Open)} />
                    if IS_BROWSER { <Button plain=true label={t!("browser-other-key")} onclick={action.on((), |_, ()| call(browser::Leave {}))} /> }
                    if app.can_restore() { <Button plain=true label={t!("restore-button")} onclick={app.to(Route::Restore)} /> }
                </div>
            }
            {recovery::borrowed::leaving_note(&app)}
            if !device.backed_up && !app.is_temporary() && app.tour().is_none() {
                <Note tone={if IS_BROWSER { Tone::Neutral } else { Tone::Caution }} text={if IS_BROWSER { t!("browser-backup-note") } else { t!("home-backup-note") }}>
                    <Button label={t!("backup-button")} onclick={app.to(Route::Backup)} />
                </Note>
            }
            if !is_new { {section(t!("home-more"), goal_rows(&app).into_iter().skip(1).chain(devices::row(&app).filter(|_| !overview.accounts.is_empty())))} }
        </Screen>
    }
}
