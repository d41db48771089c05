//! An account's heirs at a glance, or the next step towards having some.

use keykin_api::{AccountRef, AccountView, Invited, Notice, NoticeCode, Step, Tier, TurnHeirsOff};
use yew::prelude::*;

use super::{rows, status};
use crate::action::{Action, set, use_action};
use crate::app::{App, use_app};
use crate::screens::holder::account::{AccountProps, handover_row, invited_line, invited_to};
use crate::screens::holder::warnings::warnings;
use crate::{bridge::call, components::*, route::Route};

fn is_about_heirs(notice: &&Notice) -> bool {
    use NoticeCode::*;
    matches!(notice.code, ShortWait | HeirQuiet | HeirLacksBackup | TooFewHeirs | HeirsHidden | HeirsChangedElsewhere)
}

/// Removes the heirs, and with them the guardians if that is asked.
pub fn turn_off(action: &Action, account: &AccountRef, with_guardians: bool) -> Callback<()> {
    action.on(account.clone(), move |app, account| async move {
        let sent = call(TurnHeirsOff { target: account.target(), with_guardians }).await?;
        app.arrive_saying(Route::Account(account), news_of(sent)).await
    })
}

/// The button for the next step, and a quieter one.
fn buttons(app: &App, view: &AccountView, invited: &[&Invited]) -> (Option<Main>, Option<Main>) {
    let button = |label: &str, route: Route| Some(Main::new(label.to_owned(), app.to(route)));
    let (account, people) = (|| view.account.clone(), &view.heirs.people);
    let edit = |label: &str| button(label, Route::EditHeirs(account()));
    match invited.iter().find(|invited| !invited.acceptances.is_empty()) {
        Some(replied) => (button(&t!("confirm-title", name = replied.name), invited_line(view, replied).route), None),
        None if view.heirs.handover.is_some() => {
            (button(t!("continue"), Route::HeirsHandover(account())), edit(t!("heirs-change")))
        }
        None if status(view).is_some() => (button(t!("done"), Route::Account(account())), edit(t!("heirs-change"))),
        None if people.iter().any(|person| person.is_heir) => (edit(t!("heirs-plan-button")), None),
        None if !invited.is_empty() => (button(t!("wait-leave"), Route::Account(account())), None),
        None => (
            button(t!("heirs-invite"), Route::InviteHeir(account())),
            edit(t!("heirs-from-guardians")).filter(|_| !people.is_empty()),
        ),
    }
}

#[component]
pub fn Heirs(AccountProps { view }: &AccountProps) -> Html {
    let (app, action, removing, account) = (use_app(), use_action(), use_state(|| false), &view.account);
    let heirs = status(view);
    if *removing && heirs.is_some() {
        let step = Step::TurnHeirsOff { target: account.target(), with_guardians: false };
        return html! {
            <AskOnce title={t!("heirs-off-title")} consequence={t!("heirs-off-lead")}
                yes={Main::urgent(t!("heirs-off-yes"), turn_off(&action, account, false))} no={set(&removing, false)} {action}>
                <div class="card">{account_key(account)}</div>
                {mount!(FeeLine { step: step.clone() })}
                {mount!(ExportOption { step })}
            </AskOnce>
        };
    }
    let invited = invited_to(view, Tier::Heirs);
    let (main, other) = buttons(&app, view, &invited);
    let named = view.heirs.people.iter().filter(|person| person.is_heir || person.on_list);
    let mut people: Vec<Html> = named.map(|person| rows::row(&app, view, person)).collect();
    people.extend(invited.iter().map(|invited| invited_line(view, invited).draw(&app)));
    if !invited.is_empty() {
        people.push(row_to(&app, Icon::Link, t!("open-reply"), "", Route::Open));
    }
    let is_new = people.is_empty() && heirs.is_none();
    if !is_new {
        people.push(row_to(&app, Icon::Plus, t!("heirs-invite"), "", Route::InviteHeir(account.clone())));
    }
    let reserve = heirs.filter(|_| !app.needs_wallet()).map(|heirs| {
        let route = Route::Reserve { account: account.clone(), then: None };
        row_to(&app, Icon::Key, t!("reserve-title"), &heirs.reserve, route)
    });
    let (title, lead) = match heirs {
        Some(heirs) => (t!("heirs-title"), heirs.consequence.clone()),
        None if is_new => (t!("heirs-start"), t!("heirs-lead-new").into()),
        None => (t!("heirs-start"), t!("heirs-lead-unfinished").into()),
    };
    let notices = view.status.iter().flat_map(|status| &status.warnings).filter(is_about_heirs);
    html! {
        <Screen {title} {lead} {main} {other} action={action.clone()}>
            {warnings(&app, &action, view, notices, staleness(&view.check, account))}
            if is_new {
                <div class="stack">
                    <Row icon={Icon::Clock} title={t!("heirs-how-wait")} detail={t!("heirs-how-wait-detail")} />
                    <Row icon={Icon::Shield} title={t!("heirs-how-deny")} detail={t!("heirs-how-deny-detail")} />
                </div>
            }
            {section(t!("account-pending"), view.heirs.handover.iter().map(|it| handover_row(&app, it, Route::HeirsHandover(account.clone()))))}
            {section(t!("heirs-heading"), people)}
            {section(t!("heirs-prepare"), rows::will_page(&app, view).into_iter().chain(reserve))}
            {note(Tone::Neutral, t!("will-disclaimer"))}
            if heirs.is_some() { <Button plain=true label={t!("heirs-off-button")} onclick={set(&removing, true)} /> }
        </Screen>
    }
}
