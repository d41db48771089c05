//! An account at a glance.

use keykin_api::*;
use yew::prelude::*;

use crate::{
    action::{Action, use_action},
    app::{App, use_app},
    bridge::call,
    components::*,
    route::Route,
};

/// "Protected" is said only of an account that was checked just now.
fn standing(view: &AccountView) -> (Tone, Icon, &'static str) {
    let warns = |codes: &[NoticeCode]| {
        view.status.iter().flat_map(|status| &status.warnings).any(|warning| codes.contains(&warning.code))
    };
    match (&view.check, &view.status) {
        _ if !view.alarms.is_empty() => (Tone::Danger, Icon::Alert, "Someone is asking for it"),
        (Check::Failed { .. }, _) => (Tone::Caution, Icon::Alert, "Could not check"),
        (Check::NotYet, _) | (_, None) => (Tone::Neutral, Icon::Clock, "Checking…"),
        _ if warns(&[NoticeCode::ModuleIsFallbackHandler, NoticeCode::DormantRecovery]) => {
            (Tone::Danger, Icon::Alert, "At risk")
        }
        (_, Some(status)) if !status.owned_here => (Tone::Caution, Icon::Info, "Watching only"),
        (_, Some(status)) if status.protection().is_none() => (Tone::Caution, Icon::Shield, "Not protected yet"),
        (_, Some(status)) if !status.warnings.is_empty() => {
            (Tone::Caution, Icon::Shield, "Protected, but needs a look")
        }
        _ => (Tone::Good, Icon::Shield, "Protected"),
    }
}

pub fn row(app: &App, view: &AccountView) -> Html {
    let (tone, icon, detail) = standing(view);
    let alike =
        app.overview().accounts.iter().filter(|other| other.account.network == view.account.network).count() > 1;
    let title = if alike {
        format!("{} on {}", view.account.address, view.account.network)
    } else {
        format!("Account on {}", view.account.network)
    };
    html! { <Row {icon} {tone} {title} {detail} onclick={app.to(Route::Account(view.account.clone()))} /> }
}

pub fn name(person: &Person) -> String {
    person.name.clone().unwrap_or("Unnamed guardian".into())
}

fn person_row(app: &App, view: &AccountView, person: &Person) -> Html {
    let (tone, detail) = match person {
        Person { resigned: true, .. } => (Tone::Caution, "Has stepped down"),
        Person { on_list: true, .. } => (Tone::Neutral, "On the list"),
        _ => (Tone::Caution, "Ready, but not on the list"),
    };
    let onclick = app.to(Route::NameAddress { account: view.account.clone(), address: Some(person.address.clone()) });
    html! { <Row icon={Icon::Person} {tone} title={name(person)} {detail} {onclick} /> }
}

fn invited_row(app: &App, view: &AccountView, Invited { name, link, acceptances }: &Invited) -> Html {
    let account = view.account.clone();
    let (tone, detail, route) = match acceptances.last() {
        Some(id) => (Tone::Caution, "Accepted. Call them to confirm", Route::Confirm { account, id: id.clone() }),
        None => (
            Tone::Neutral,
            "Invited. Waiting for their reply",
            Route::Invited { account, name: name.clone(), link: link.clone() },
        ),
    };
    html! { <Row icon={Icon::Clock} {tone} title={name.clone()} {detail} onclick={app.to(route)} /> }
}

/// Each warning carries the button that fixes it.
fn warning(app: &App, action: &Action, view: &AccountView, notice: &Notice) -> Html {
    use NoticeCode::*;
    let (account, alarms) = (view.account.clone(), app.clone());
    let (tone, fix) = match notice.code {
        NotProtected => return html! {},
        RecoveryPending | GuardianWarning => {
            (Tone::Danger, Some(("Show the alarm", Callback::from(move |()| alarms.raise_alarms()))))
        }
        DormantRecovery => (Tone::Danger, Some(("Stop it", super::alarm::stop(action, account)))),
        ModuleIsFallbackHandler => (Tone::Danger, None),
        NoneToSpare => (Tone::Caution, Some(("Invite another guardian", app.to(Route::Invite(account))))),
        GuardianResigned | OneIsEnough | ShortWindow => {
            (Tone::Caution, Some(("Change the list", app.to(Route::EditList(account)))))
        }
        _ => (Tone::Caution, None),
    };
    html! { <Note {tone} text={notice.message.clone()}>if let Some((label, onclick)) = fix { <Button {label} {onclick} /> }</Note> }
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
    let (owned, protection) = (status.owned_here, status.protection());
    let device = app.overview().device.clone().unwrap_or_default().owner;
    let to = |route: fn(AccountRef) -> Route| app.to(route(account.clone()));
    let remove = action.on(account.target(), |app, target| async move {
        call(RemoveAccount { target }).await?;
        app.arrive(Route::Home).await
    });

    let lead = match protection {
        _ if view.status.is_none() => None,
        _ if !owned => Some("This device cannot sign for this account. It shows alarms, but cannot stop them.".into()),
        Some(scheme) => Some(format!(
            "{} of your {} can give it a new key. You then have {} to stop them.",
            scheme.threshold,
            count(scheme.guardians.len() as u64, "guardian"),
            spoken_duration(scheme.window_seconds)
        )),
        None => Some("Invite people you trust: five is a good number. Then turn recovery on.".to_owned()),
    };
    let main = match protection {
        _ if !owned => None,
        Some(_) => Some(Main::new("Change guardians", to(Route::EditList))),
        None if view.people.is_empty() => Some(Main::new("Invite a guardian", to(Route::Invite))),
        None => Some(Main::new("Turn recovery on", to(Route::EditList))),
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
        .then(|| html! { <Row icon={Icon::Plus} title="Invite a guardian" onclick={to(Route::Invite)} /> });
    let reply = (!view.invited.is_empty())
        .then(|| html! { <Row icon={Icon::Link} title="Open a guardian’s reply" onclick={app.to(Route::Open)} /> });
    let powers = status.powers.iter().filter(|power| !status.warnings.contains(power));
    let pictured = protection.filter(|_| view.check == Check::Fresh && view.alarms.is_empty());
    html! {
        <Screen {title} {lead} icon={pictured.is_none().then_some(icon)} {tone} {main} action={action.clone()}>
            {staleness(&view.check, &view.account)}
            {for status.warnings.iter().map(|notice| warning(&app, &action, view, notice))}
            if tone == Tone::Danger && view.alarms.is_empty() { <Silence account={account.clone()} /> }
            if let Some(scheme) = pictured { {ring(&seats, format!("{} of {}", scheme.threshold, seats.len()), "needed")} }
            if view.status.is_some() && !status.owners.contains(&device) {
                <div class="card share">
                    {key("To manage it here, add this device as an owner in the account’s own wallet", &device)}
                    <CopyButton label="Copy address" text={device.clone()} />
                </div>
            }
            {section("Guardians", people.chain(invited).chain(reply).chain(add))}
            {section("Also has power over it", powers.map(|power| html! { <Note text={power.message.clone()} /> }))}
            <div class="card share">
                {account_key(account)}
                <div class="inline">
                    <CopyButton label="Copy address" text={account.address.clone()} />
                    <Button icon={Icon::Qr} label="Account card" onclick={to(Route::Card)} />
                </div>
            </div>
            if owned && protection.is_some() {
                <Button plain=true label="Turn recovery off" onclick={to(Route::TurnOff)} />
            } else if !owned {
                <Button plain=true label="Stop watching this account" onclick={remove} />
            }
        </Screen>
    }
}
