//! Replacing a person, on each account that they guard.

use keykin_api::{AccountRef, AccountView, GuardianChoice, InvitePerson, PersonView, PlanReplacement, Tier};
use yew::prelude::*;

use super::account::{invited_line, invited_to};
use super::{person::name_of, review::ReviewScreen, same_people::is_candidate};
use crate::action::{Action, set, use_action};
use crate::app::{App, use_app};
use crate::{bridge::call, components::*, lookup::place_on, route::Route};

type Planned = UseStateHandle<Option<(AccountRef, GuardianChoice)>>;

/// Where to replace the guardian who has this address on this account.
pub fn route_for(app: &App, account: &AccountRef, address: &str) -> Route {
    match app.person_at(account, address) {
        Some(person) => Route::Replace { person: person.id, coming: None },
        None => Route::EditList(account.clone()),
    }
}

fn is_listed(person: &PersonView, view: &AccountView) -> bool {
    place_on(person, &view.account).is_some_and(|place| place.on_list)
}

fn is_managed(view: &AccountView) -> bool {
    view.status.as_ref().is_some_and(|status| status.managed_here)
}

/// Why the list cannot be changed on this device.
fn elsewhere(view: &AccountView) -> String {
    match view.status.as_ref().map(|status| &status.linked_by) {
        Some(Some(device)) => t!("linked-change-there", device = device),
        Some(None) => t!("account-lead-watching").into(),
        None => t!("check-failed").into(),
    }
}

/// Opens the review, if the one who comes is confirmed for the account and not yet on its list.
fn plan(action: &Action, planned: &Planned, view: &AccountView, people: [&PersonView; 2]) -> Option<Callback<()>> {
    let [leaving, coming] = people.map(|person| place_on(person, &view.account));
    let coming = coming.filter(|place| !place.on_list && !place.resigned && is_managed(view))?;
    let swap = (view.account.clone(), leaving?.address.clone(), coming.address.clone(), planned.clone());
    Some(action.on(swap, |_, (account, leaving, coming, planned)| async move {
        let choice = call(PlanReplacement { target: account.target(), leaving, coming }).await?;
        planned.set(Some((account, choice)));
        Ok(())
    }))
}

fn choose(app: &App, action: Action, planned: &Planned, leaving: &PersonView, touched: &[&AccountView]) -> Html {
    let candidate = |coming: &PersonView| {
        let is_ready = |view: &&AccountView| plan(&action, planned, view, [leaving, coming]).is_some();
        let detail = match touched.iter().any(is_ready) {
            true => t!("replace-candidate"),
            false => touched.iter().any(|view| is_candidate(coming, view)).then_some(t!("replace-paired"))?,
        };
        let at_once = if let [only] = touched { plan(&action, planned, only, [leaving, coming]) } else { None };
        let onclick = at_once
            .unwrap_or_else(|| app.to(Route::Replace { person: leaving.id.clone(), coming: Some(coming.id.clone()) }));
        Some(
            html! { <Row icon={Icon::Person} tone={Tone::Good} title={name_of(coming).to_owned()} {detail} {onclick} /> },
        )
    };
    let account = |view: &&AccountView| {
        let detail = match place_on(leaving, &view.account).is_some_and(|place| place.resigned) {
            _ if !is_managed(view) => elsewhere(view),
            true => t!("person-resigned").into(),
            false => t!("person-listed").into(),
        };
        row_to(app, Icon::Shield, &app.name_of(&view.account), &detail, Route::Account(view.account.clone()))
    };
    let mut rows: Vec<Html> =
        app.overview().people.iter().filter(|it| it.id != leaving.id).filter_map(candidate).collect();
    for view in touched {
        let invited = invited_to(view, Tier::Guardians);
        rows.extend(invited.iter().filter(|it| it.person.is_none()).map(|it| invited_line(view, it).draw(app)));
    }
    // The newcomer is paired once, for this account, and is invited to the others over that pairing.
    rows.extend(touched.iter().find(|view| is_managed(view)).map(|view| {
        row_to(app, Icon::Plus, t!("replace-invite"), t!("replace-invite-detail"), Route::Invite(view.account.clone()))
    }));
    html! {
        <Screen title={t!("replace-title", name = name_of(leaving))} lead={t!("replace-lead", count = touched.len())} action={action.clone()}>
            <div class="stack">{rows}</div>
            {section(t!("replace-touched"), touched.iter().map(account))}
        </Screen>
    }
}

#[derive(Properties, PartialEq)]
pub struct ReplaceProps {
    pub leaving: PersonView,
    pub coming: Option<PersonView>,
}

#[component]
pub fn Replace(ReplaceProps { leaving, coming }: &ReplaceProps) -> Html {
    let (app, action, planned) = (use_app(), use_action(), use_state(|| None));
    if let Some((account, choice)) = (*planned).clone() {
        let then = coming.is_some().then(|| app.0.route.clone());
        return html! { <ReviewScreen {account} {choice} {then} back={set(&planned, None)} /> };
    }
    let overview = app.overview();
    let touched: Vec<&AccountView> = overview.accounts.iter().filter(|view| is_listed(leaving, view)).collect();
    let Some(coming) = coming else { return choose(&app, action, &planned, leaving, &touched) };
    let (name, mut main, mut rows) = (name_of(coming), None, vec![]);
    for view in &overview.accounts {
        let (account, title) = (view.account.clone(), app.name_of(&view.account));
        let invited = view.invited.iter().find(|invited| invited.person.as_ref() == Some(&coming.id));
        let (icon, tone, detail, onclick) = if !is_listed(leaving, view) {
            if !is_listed(coming, view) {
                continue;
            }
            (Icon::Check, Tone::Good, t!("replace-done", name = name), app.to(Route::Account(account)))
        } else if !is_managed(view) {
            (Icon::Info, Tone::Neutral, elsewhere(view), app.to(Route::Account(account)))
        } else if view.handover.is_some() || !view.orders.is_empty() {
            (Icon::Clock, Tone::Caution, t!("account-pending").into(), app.to(Route::Account(account)))
        } else if let Some(review) = plan(&action, &planned, view, [leaving, coming]) {
            main.get_or_insert_with(|| Main::new(t!("replace-review", account = title), review.clone()));
            (Icon::Shield, Tone::Caution, t!("replace-ready", name = name), review)
        } else if let Some(line) = invited.map(|invited| invited_line(view, invited)) {
            (line.icon, line.tone, line.detail, app.to(line.route))
        } else if is_candidate(coming, view) {
            let invite = action.on((account.target(), coming.id.clone()), |app, (target, person)| async move {
                call(InvitePerson { target, person }).await?;
                app.reload().await
            });
            main.get_or_insert_with(|| Main::new(t!("replace-ask", name = name, account = title), invite.clone()));
            (Icon::Plus, Tone::Caution, t!("replace-uninvited", name = name), invite)
        } else if is_listed(coming, view) {
            (Icon::People, Tone::Caution, t!("replace-both", name = name), app.to(Route::EditList(account)))
        } else {
            (Icon::Plus, Tone::Caution, t!("replace-unpaired", name = name), app.to(Route::Invite(account)))
        };
        rows.push(html! { <Row {icon} {tone} {title} {detail} {onclick} /> });
    }
    let (title, lead, leave) = match touched.len() {
        0 => (t!("replace-over-title", name = name_of(leaving)), t!("replace-over-lead").into(), t!("done")),
        count => (
            t!("replace-steps-title", name = name_of(leaving), coming = name),
            t!("replace-steps-lead", count = count),
            t!("wait-leave"),
        ),
    };
    html! {
        <Screen {title} {lead} main={main.unwrap_or_else(|| Main::new(leave, app.to(Route::Home)))} {action}>
            <div class="stack">{rows}</div>
        </Screen>
    }
}
