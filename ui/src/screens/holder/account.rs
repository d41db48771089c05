//! An account at a glance.

use keykin_api::*;
use yew::prelude::*;

use super::{checklist, warnings::warnings};
use crate::action::{set, use_action};
use crate::app::{App, use_app};
use crate::bridge::{IS_BROWSER, call};
use crate::{components::*, route::Route, screens::heirs, time};

/// The engine's verdict as a tone, an icon and a headline.
pub fn verdict_look(verdict: Verdict) -> (Tone, Icon, &'static str) {
    match verdict {
        Verdict::OwnersChanged => (Tone::Danger, Icon::Alert, t!("verdict-owners-changed")),
        Verdict::Asked => (Tone::Danger, Icon::Alert, t!("verdict-requested")),
        Verdict::OwnersDisputed => (Tone::Danger, Icon::Alert, t!("verdict-owners-disputed")),
        Verdict::Checking => (Tone::Neutral, Icon::Clock, t!("check-running")),
        Verdict::AtRisk => (Tone::Danger, Icon::Alert, t!("verdict-at-risk")),
        Verdict::WatchingOnly => (Tone::Caution, Icon::Info, t!("verdict-watching")),
        Verdict::NotProtected => (Tone::Caution, Icon::Shield, t!("verdict-unprotected")),
        Verdict::RecoveryMightFail => (Tone::Danger, Icon::Alert, t!("verdict-weak-recovery")),
        Verdict::StopMightFail => (Tone::Danger, Icon::Alert, t!("verdict-weak-stop")),
        Verdict::NeedsALook => (Tone::Caution, Icon::Shield, t!("verdict-attention")),
        Verdict::Protected => (Tone::Good, Icon::Shield, t!("verdict-protected")),
        _ => (Tone::Caution, Icon::Alert, t!("check-failed")),
    }
}

/// The ring of guardians. A slot is filled only if the person has confirmed, and not just their device.
pub fn confirmed_ring(health: &Health) -> Html {
    let slots: Vec<_> = health.guardians.iter().map(|one| (one.person.name.as_deref(), one.confirmed)).collect();
    ring(&slots, t!("count-of-total", count = health.confirmed, total = slots.len()), t!("health-ring"))
}

pub fn line(app: &App, view: &AccountView) -> Line {
    let (tone, icon, detail) = verdict_look(view.verdict);
    let line = Line::new(icon, tone, &app.name_of(&view.account), detail, Route::Account(view.account.clone()));
    Line { extra: app.facts_of(&view.account), ..line }
}

pub fn name(person: &Person) -> String {
    person.name.clone().unwrap_or(if person.is_heir { t!("unnamed-heir") } else { t!("unnamed-guardian") }.into())
}

/// The open invitations to one of the account's lists.
pub fn invited_to(view: &AccountView, tier: Tier) -> Vec<&Invited> {
    view.invited.iter().filter(|invited| invited.tier == tier).collect()
}

/// Where someone stands on one account, and the screen about that.
pub fn person_line(view: &AccountView, person: &Person) -> Line {
    let (tone, standing) = match person {
        Person { resigned: true, .. } => (Tone::Caution, t!("person-resigned")),
        Person { on_list: true, .. } => (Tone::Neutral, t!("person-listed")),
        _ => (Tone::Caution, t!("person-unlisted")),
    };
    let detail = person.response_seconds.map_or(standing.into(), |seconds| {
        t!("person-deadline", standing = standing, duration = time::duration(seconds))
    });
    let (account, address) = (view.account.clone(), person.address.clone());
    let route = match person.on_list && view.status.as_ref().is_some_and(|status| status.health.is_some()) {
        true => Route::Guardian { account, address },
        false => Route::NameAddress { account, address: Some(address) },
    };
    Line::new(Icon::Person, tone, &name(person), &detail, route)
}

pub fn invited_line(view: &AccountView, invited: &Invited) -> Line {
    let (tone, detail) = match invited {
        Invited { went_astray: true, .. } => (Tone::Danger, t!("person-several-replies")),
        Invited { acceptances, .. } if !acceptances.is_empty() => (Tone::Caution, t!("person-accepted")),
        Invited { person: None, .. } => (Tone::Neutral, t!("person-invited")),
        Invited { delivery: Delivery::Delivered, .. } => (Tone::Neutral, t!("person-delivered")),
        Invited { delivery: Delivery::Sent, .. } => (Tone::Neutral, t!("response-sent")),
        Invited { delivery: Delivery::Waiting, .. } => (Tone::Caution, t!("response-unsent")),
        _ => (Tone::Caution, t!("response-by-hand")),
    };
    let route = Route::Invited { account: view.account.clone(), link: invited.link.clone() };
    Line::new(Icon::Clock, tone, &invited.name, detail, route)
}

/// What a device that was linked to an account can do for it, and where the rest is done.
fn linked_note(status: &AccountStatus) -> Option<Html> {
    let device = status.linked_by.as_ref()?;
    let text = match status.owned_here {
        true => t!("linked-can-stop", device = device),
        false => t!("linked-cannot-stop", device = device),
    };
    Some(html! { <Note {text}>if !status.managed_here { <p>{t!("linked-change-there", device = device)}</p> }</Note> })
}

fn terms(scheme: &SchemeView, is_owned: bool) -> String {
    let (threshold, guardians) = (scheme.threshold, scheme.guardians.len());
    let who = match scheme {
        SchemeView { hidden: true, threshold: 0, .. } => t!("terms-unknown").into(),
        SchemeView { zk: true, .. } => t!("terms-zk", threshold = threshold, guardians = guardians),
        SchemeView { hidden: true, .. } => t!("terms-hidden", threshold = threshold, guardians = guardians),
        _ => t!("terms-public", threshold = threshold, guardians = guardians),
    };
    let duration = time::duration(scheme.window_seconds);
    let wait = match is_owned {
        true => t!("terms-window", duration = duration),
        false => t!("terms-window-watched", duration = duration),
    };
    format!("{who} {wait}")
}

pub fn handover_row(app: &App, handover: &HandoverView, route: Route) -> Html {
    let detail = match handover.is_kept() {
        true => t!("account-handover-ready").into(),
        false => t!("account-handover-count", count = handover.confirmed.len(), needed = handover.needed),
    };
    Line::new(Icon::Lock, Tone::Caution, t!("account-handover"), &detail, route).draw(app)
}

fn waiting_rows(app: &App, view: &AccountView) -> Vec<Html> {
    let orders = view.orders.iter().map(|order| {
        let detail = t!("account-signatures", count = order.signatures);
        html! { <Row icon={Icon::Clock} tone={Tone::Caution} title={order.title.clone()} {detail} onclick={app.to(Route::Order(order.id.clone()))} /> }
    });
    let handover = view.handover.iter().map(|it| handover_row(app, it, Route::Handover(view.account.clone())));
    orders.chain(handover).collect()
}

#[derive(Properties, PartialEq)]
pub struct AccountProps {
    pub view: AccountView,
}

#[component]
pub fn Account(AccountProps { view }: &AccountProps) -> Html {
    let (app, action, leaving) = (use_app(), use_action(), use_state(|| false));
    let (account, status) = (&view.account, view.status.clone().unwrap_or_default());
    let (tone, icon, title) = verdict_look(view.verdict);
    let (owned, protection) = (status.managed_here, status.protection());
    let device = app.overview().device.clone().unwrap_or_default().owner;
    let to = |route: fn(AccountRef) -> Route| app.to(route(account.clone()));
    let remove = action.on(account.target(), |app, target| async move {
        call(RemoveAccount { target }).await?;
        app.arrive(Route::Home).await
    });
    if *leaving && !owned {
        return html! {
            <AskOnce title={t!("unwatch-title")} consequence={t!("unwatch-lead")} {action}
                yes={Main::urgent(t!("unwatch-yes"), remove)} no={set(&leaving, false)}>
                <div class="card">{account_key(account)}</div>
            </AskOnce>
        };
    }

    let has_voice = status.has_voice();
    let is_lost = !has_voice && view.verdict == Verdict::OwnersChanged;
    let lead = match protection {
        _ if view.status.is_none() => None,
        _ if is_lost => Some(t!("account-lost").into()),
        _ if !has_voice && app.needs_wallet() => Some(t!("visit-watching").into()),
        _ if !has_voice => Some(t!("account-lead-watching").into()),
        Some(scheme) => Some(terms(scheme, owned)),
        None => owned.then(|| t!("account-lead-new").to_owned()),
    };
    let is_setting_up = owned && protection.is_none();
    let (main, other) = match protection {
        _ if is_lost => (Some(Main::urgent(t!("alarm-help-button"), app.ask_for_help(view))), None),
        _ if !owned => (None, None),
        Some(_) => (Some(Main::new(t!("list-button"), to(Route::EditList))), None),
        None => checklist::buttons(&app, view),
    };
    let invited = invited_to(view, Tier::Guardians);
    let people = view.people.iter().map(|person| person_line(view, person));
    let people = people.chain(invited.iter().map(|invited| invited_line(view, invited))).map(|line| line.draw(&app));
    let add = (owned && view.people.len() + invited.len() > 0)
        .then(|| html! { <Row icon={Icon::Plus} title={t!("invite-button")} onclick={to(Route::Invite)} /> });
    let reply = (!invited.is_empty())
        .then(|| html! { <Row icon={Icon::Link} title={t!("open-guardian-reply")} onclick={app.to(Route::Open)} /> });
    let guardians = section(t!("account-guardians"), people.chain(reply).chain(add));
    let has_a_section = |power: &Notice| power.code == NoticeCode::HeirCanQueueAnything && status.heirs.is_some();
    let powers = status.powers.iter().filter(|power| !status.warnings.contains(power) && !has_a_section(power));
    let is_calm = matches!(view.verdict, Verdict::Protected | Verdict::NeedsALook | Verdict::RecoveryMightFail);
    let pictured = status.health.as_ref().filter(|_| is_calm);
    let others = status
        .schemes
        .iter()
        .filter(|other| (other.threshold > 0 || other.hidden) && Some(*other) != protection.filter(|_| has_voice))
        .filter(|other| other.tier != Tier::Heirs);
    let health = status.health.as_ref().map(|it| &it.sentence).or(status.heirs.as_ref().map(|it| &it.sentence));
    let connected = action.clone().with(account.clone(), |app, account, summary| async move {
        app.arrive_saying(Route::Account(account), summary).await
    });
    let is_for_health = |notice: &Notice| {
        use NoticeCode::{
            CardOutdated, ChangedElsewhere, HeirsChangedElsewhere, KeyInBrowser, ListNotKept, TooFewConfirmed,
        };
        // Warnings that explain the headline stay on this screen, and the rest go to Health.
        notice.code.is_about_upkeep()
            && !matches!(
                notice.code,
                ChangedElsewhere | HeirsChangedElsewhere | CardOutdated | TooFewConfirmed | ListNotKept | KeyInBrowser
            )
    };
    let to_fix = status
        .warnings
        .iter()
        .filter(|notice| notice.code.is_fault() || is_for_health(notice) && !notice.code.is_advice())
        .count();
    // A visitor comes to learn just this.
    let is_quiet = IS_BROWSER
        && (view.verdict, &view.check) == (Verdict::WatchingOnly, &Check::Fresh)
        && view.alarms.is_empty()
        && status.schemes.iter().all(|scheme| scheme.pending.is_none());
    let explore = action.on(account.id.clone(), |_, account| call(shell::OpenExplorer { account }));
    html! {
        <Screen {title} {lead} icon={(pictured.is_none() && view.verdict != Verdict::NotProtected).then_some(icon)} {tone} {main} {other} action={action.clone()}>
            if is_quiet { {note(Tone::Good, t!("browser-nothing-running"))} }
            {warnings(&app, &action, view, status.warnings.iter().filter(|notice| !is_for_health(notice)), staleness(&view.check, account))}
            {mount!(Silence { account: account.clone(), event: EventKind::AtRisk })}
            {section(t!("account-pending"), waiting_rows(&app, view))}
            {linked_note(&status)}
            if is_setting_up { {checklist::steps(view)} }
            if let Some(health) = pictured { {confirmed_ring(health)} }
            if let Some(sentence) = health {
                <Row icon={Icon::Shield} tone={if to_fix > 0 { Tone::Caution } else { Tone::Good }} onclick={to(Route::Health)}
                    title={if to_fix > 0 { t!("account-health-faults", count = to_fix) } else { t!("account-health").into() }} detail={sentence.clone()} />
            }
            if has_voice { {guardians.clone()} }
            if owned && app.tour().is_none() { {heirs::rows::summary(&app, view)} }
            if status.owners.contains(&device) {
                <Row icon={Icon::Key} title={t!("move-title")} detail={t!("move-detail")} onclick={to(Route::Move)} />
            } else if owned {
                <Row icon={Icon::Key} title={t!("spend-button")} onclick={to(Route::Spend)} />
            }
            if view.status.is_some() && !owned {
                <SignElsewhere label={t!("account-connect")} signing={Signing::AsHolder(account.target())} ondone={&connected} />
                {mount!(SignAsContract { target: account.target(), signing: Signing::AsHolder(account.target()), ondone: connected })}
                if !app.needs_wallet() {
                    <details>
                        <summary>{t!("account-join")}</summary>
                        <div class="card share">
                            {key(t!("account-join-key"), &device)}
                            <CopyButton label={t!("copy-address")} text={device.clone()} />
                        </div>
                    </details>
                }
            }
            if !has_voice { {guardians} }
            {section(t!("account-powers"), others.map(|other| terms(other, owned)).chain(powers.map(|power| power.message.clone())).map(|text| note(Tone::Neutral, &text)))}
            <div class="card share">
                {account_key(account)}
                <div class="inline">
                    <CopyButton label={t!("copy-address")} text={account.address.clone()} />
                    <Button icon={Icon::Edit} label={if account.name.is_some() { t!("name-change") } else { t!("name-button") }} onclick={to(Route::NameAccount)} />
                    <Button icon={Icon::Qr} label={t!("card-title")} onclick={to(Route::Card)} />
                    <Button icon={Icon::Clock} label={t!("history-title")} onclick={to(Route::History)} />
                    if account.has_explorer { <Button icon={Icon::Globe} label={t!("account-explorer")} onclick={explore} /> }
                </div>
            </div>
            if app.tour().is_none() {
                <details>
                    <summary>{t!("advanced")}</summary>
                    {row_to(&app, Icon::Person, t!("identity-button"), t!("identity-detail"), Route::Identity(account.clone()))}
                </details>
            }
            if owned && protection.is_some() {
                <Button plain=true label={t!("turn-off-button")} onclick={to(Route::TurnOff)} />
            } else if !owned {
                <Button plain=true label={t!("unwatch-button")} onclick={set(&leaving, true)} />
            }
        </Screen>
    }
}
