//! An account at a glance.

use keykin_api::*;
use yew::prelude::*;

use super::warnings::warning;
use crate::{
    action::use_action,
    app::{App, use_app},
    bridge::call,
    components::*,
    route::Route,
    when,
};

/// "Protected" is said only of an account that was checked just now.
fn standing(view: &AccountView) -> (Tone, Icon, &'static str) {
    let warns = |codes: &[NoticeCode]| {
        view.status.iter().flat_map(|status| &status.warnings).any(|warning| codes.contains(&warning.code))
    };
    let mut changes = view.status.iter().flat_map(|it| &it.alarms).filter(|it| it.event == EventKind::OwnersChanged);
    match (&view.check, &view.status) {
        _ if changes.clone().any(|change| !change.disputed) => (Tone::Danger, Icon::Alert, t!("its-owners-changed")),
        _ if !view.alarms.is_empty() => (Tone::Danger, Icon::Alert, t!("someone-is-asking-for-it")),
        _ if changes.next().is_some() => (Tone::Danger, Icon::Alert, t!("its-owners-may-have-changed")),
        (Check::Failed { .. }, _) => (Tone::Caution, Icon::Alert, t!("could-not-check")),
        (Check::NotYet, _) | (_, None) => (Tone::Neutral, Icon::Clock, t!("checking")),
        _ if warns(&[
            NoticeCode::ModuleIsFallbackHandler,
            NoticeCode::DormantRecovery,
            NoticeCode::OutsideController,
        ]) =>
        {
            (Tone::Danger, Icon::Alert, t!("at-risk"))
        }
        (_, Some(status)) if !status.managed_here => (Tone::Caution, Icon::Info, t!("watching-only")),
        (_, Some(status)) if status.protection().is_none() => (Tone::Caution, Icon::Shield, t!("not-protected-yet")),
        (_, Some(status)) if status.warnings.iter().any(|warning| !warning.code.is_advice()) => {
            (Tone::Caution, Icon::Shield, t!("protected-but-needs-a-look"))
        }
        _ => (Tone::Good, Icon::Shield, t!("protected")),
    }
}

pub fn row(app: &App, view: &AccountView) -> Html {
    let (tone, icon, detail) = standing(view);
    let alike =
        app.overview().accounts.iter().filter(|other| other.account.network == view.account.network).count() > 1;
    let title = if alike {
        t!("address-on-network", address = view.account.address, network = view.account.network)
    } else {
        t!("account-on-network", network = view.account.network)
    };
    html! { <Row {icon} {tone} {title} {detail} onclick={app.to(Route::Account(view.account.clone()))} /> }
}

pub fn name(person: &Person) -> String {
    person.name.clone().unwrap_or(t!("unnamed-guardian").into())
}

fn person_row(app: &App, view: &AccountView, person: &Person) -> Html {
    let (tone, standing) = match person {
        Person { resigned: true, .. } => (Tone::Caution, t!("has-stepped-down")),
        Person { on_list: true, .. } => (Tone::Neutral, t!("on-the-list")),
        _ => (Tone::Caution, t!("ready-but-not-on-the-list")),
    };
    let detail = person.response_seconds.map_or(standing.into(), |seconds| {
        t!("answers-within", standing = standing, duration = when::duration(seconds))
    });
    let (account, address) = (view.account.clone(), person.address.clone());
    let has_health = person.on_list && view.status.as_ref().is_some_and(|status| status.health.is_some());
    let onclick = app.to(if has_health {
        Route::Guardian { account, address }
    } else {
        Route::NameAddress { account, address: Some(address) }
    });
    html! { <Row icon={Icon::Person} {tone} title={name(person)} {detail} {onclick} /> }
}

pub fn invited_row(app: &App, view: &AccountView, Invited { name, link, acceptances }: &Invited) -> Html {
    let account = view.account.clone();
    let (tone, detail, route) = match acceptances.last() {
        Some(id) => (Tone::Caution, t!("accepted-call-them-to-confirm"), Route::Confirm { account, id: id.clone() }),
        None => (
            Tone::Neutral,
            t!("invited-waiting-for-their-reply"),
            Route::Invited { account, name: name.clone(), link: link.clone() },
        ),
    };
    html! { <Row icon={Icon::Clock} {tone} title={name.clone()} {detail} onclick={app.to(route)} /> }
}

fn terms(scheme: &SchemeView) -> String {
    let (threshold, guardians) = (scheme.threshold, scheme.guardians.len());
    let who = match scheme {
        SchemeView { hidden: true, threshold: 0, .. } => t!("terms-of-unknown-list").into(),
        SchemeView { zk: true, .. } => t!("terms-of-zk-list", threshold = threshold, guardians = guardians),
        SchemeView { hidden: true, .. } => t!("terms-of-hidden-list", threshold = threshold, guardians = guardians),
        _ => t!("terms-of-list", threshold = threshold, guardians = guardians),
    };
    format!("{who} {}", t!("terms-of-window", duration = when::duration(scheme.window_seconds)))
}

fn waiting_rows(app: &App, view: &AccountView) -> Vec<Html> {
    let orders = view.orders.iter().map(|order| {
        let detail = t!("signatures-so-far", count = order.signatures);
        html! { <Row icon={Icon::Clock} tone={Tone::Caution} title={order.title.clone()} {detail} onclick={app.to(Route::Order(order.id.clone()))} /> }
    });
    let handover = view.handover.iter().map(|handover| {
        let detail = match super::handover::is_kept(handover) {
            true => t!("ready-to-switch-to").into(),
            false => t!("list-kept-by", count = handover.confirmed.len(), needed = handover.needed),
        };
        html! { <Row icon={Icon::Lock} tone={Tone::Caution} title={t!("your-new-hidden-list")} {detail} onclick={app.to(Route::Handover(view.account.clone()))} /> }
    });
    orders.chain(handover).collect()
}

#[derive(Properties, PartialEq)]
pub struct AccountProps {
    pub view: AccountView,
}

#[component]
pub fn Account(AccountProps { view }: &AccountProps) -> Html {
    let (app, action) = (use_app(), use_action());
    let (account, status) = (&view.account, view.status.clone().unwrap_or_default());
    let (tone, icon, title) = standing(view);
    let (owned, protection) = (status.managed_here, status.protection());
    let device = app.overview().device.clone().unwrap_or_default().owner;
    let to = |route: fn(AccountRef) -> Route| app.to(route(account.clone()));
    let remove = action.on(account.target(), |app, target| async move {
        call(RemoveAccount { target }).await?;
        app.arrive(Route::Home).await
    });

    let lead = match protection {
        _ if view.status.is_none() => None,
        _ if !owned => Some(t!("keykin-shows-its-alarms").into()),
        Some(scheme) => Some(terms(scheme)),
        None => Some(t!("invite-people-you-trust").to_owned()),
    };
    let main = match protection {
        _ if !owned => None,
        Some(_) => Some(Main::new(t!("change-guardians"), to(Route::EditList))),
        None if view.people.is_empty() => Some(Main::new(t!("invite-a-guardian"), to(Route::Invite))),
        None => Some(Main::new(t!("turn-recovery-on"), to(Route::EditList))),
    };
    let seats: Vec<_> = view
        .people
        .iter()
        .filter(|person| person.on_list)
        .map(|person| (person.name.as_deref(), !person.resigned))
        .collect();
    let people = view.people.iter().map(|person| person_row(&app, view, person));
    let invited = view.invited.iter().map(|invited| invited_row(&app, view, invited));
    let add = (owned && !view.people.is_empty())
        .then(|| html! { <Row icon={Icon::Plus} title={t!("invite-a-guardian")} onclick={to(Route::Invite)} /> });
    let reply = (!view.invited.is_empty())
        .then(|| html! { <Row icon={Icon::Link} title={t!("open-a-guardian-reply")} onclick={app.to(Route::Open)} /> });
    let powers = status.powers.iter().filter(|power| !status.warnings.contains(power));
    let pictured = protection.filter(|scheme| {
        view.check == Check::Fresh
            && view.alarms.is_empty()
            && scheme.guardians.len() == seats.len()
            && !seats.is_empty()
    });
    let others = status
        .schemes
        .iter()
        .filter(|other| (other.threshold > 0 || other.hidden) && Some(*other) != protection.filter(|_| owned));
    let connected = action.clone().with(account.clone(), |app, account, summary| async move {
        app.arrive_saying(Route::Account(account), summary).await
    });
    let is_for_health = |notice: &Notice| notice.code.is_about_upkeep() && notice.code != NoticeCode::ChangedElsewhere;
    let to_fix = status
        .warnings
        .iter()
        .filter(|notice| notice.code.is_fault() || is_for_health(notice) && !notice.code.is_advice())
        .count();
    let explore = action.on(account.id.clone(), |_, account| call(shell::OpenExplorer { account }));
    html! {
        <Screen {title} {lead} icon={pictured.is_none().then_some(icon)} {tone} {main} action={action.clone()}>
            {staleness(&view.check, &view.account)}
            {for status.warnings.iter().filter(|notice| !is_for_health(notice)).map(|notice| warning(&app, &action, view, notice))}
            <Silence account={account.clone()} event={EventKind::AtRisk} />
            {section(t!("not-done-yet"), waiting_rows(&app, view))}
            if let Some(scheme) = pictured { {ring(&seats, t!("count-of-total", count = scheme.threshold, total = seats.len()), t!("needed"))} }
            if let Some(health) = &status.health {
                <Row icon={Icon::Shield} tone={if to_fix > 0 { Tone::Caution } else { Tone::Good }} onclick={to(Route::Health)}
                    title={if to_fix > 0 { t!("health-to-fix", count = to_fix) } else { t!("health").into() }} detail={health.sentence.clone()} />
            }
            if status.owners.contains(&device) {
                <Row icon={Icon::Key} title={t!("move-it-to-my-wallet")} detail={t!("keykin-does-not-spend")} onclick={to(Route::Move)} />
            } else if owned {
                <Row icon={Icon::Key} title={t!("spend-from-my-wallet")} onclick={to(Route::Spend)} />
            }
            if view.status.is_some() && !owned {
                <SignElsewhere label={t!("connect-the-wallet-that-owns-it")} signing={Signing::AsHolder(account.target())} ondone={&connected} />
                <SignAsContract target={account.target()} signing={Signing::AsHolder(account.target())} ondone={connected} />
                <details>
                    <summary>{t!("or-make-this-device-an-owner")}</summary>
                    <div class="card share">
                        {key(t!("add-this-as-an-owner"), &device)}
                        <CopyButton label={t!("copy-address")} text={device.clone()} />
                    </div>
                </details>
            }
            {section(t!("guardians"), people.chain(invited).chain(reply).chain(add))}
            {section(t!("also-has-power-over-it"), others.map(terms).chain(powers.map(|power| power.message.clone())).map(|text| html! { <Note {text} /> }))}
            <div class="card share">
                {account_key(account)}
                <div class="inline">
                    <CopyButton label={t!("copy-address")} text={account.address.clone()} />
                    <Button icon={Icon::Qr} label={t!("account-card")} onclick={to(Route::Card)} />
                    <Button icon={Icon::Clock} label={t!("history")} onclick={to(Route::History)} />
                    if app.tour().is_none() { <Button icon={Icon::Person} label={t!("identity")} onclick={to(Route::Identity)} /> }
                    if account.has_explorer { <Button icon={Icon::Globe} label={t!("explorer")} onclick={explore} /> }
                </div>
            </div>
            if owned && protection.is_some() {
                <Button plain=true label={t!("turn-recovery-off")} onclick={to(Route::TurnOff)} />
            } else if !owned {
                <Button plain=true label={t!("stop-watching-this-account")} onclick={remove} />
            }
        </Screen>
    }
}
