//! Several accounts that were asked for as one: one link, one code, and each account at its own pace.

use std::cell::RefCell;

use keykin_api::{Delivery, DismissRecovery, LeftOut, RecoverySet, RecoveryView, Stage};
use yew::prelude::*;

use super::borrowed::{is_stranded, leaving_note};
use super::progress::line;
use crate::action::{self, use_action};
use crate::app::{App, use_app};
use crate::{bridge::call, components::*, route::Route, screens::device::lists::gravest_first};

thread_local!(static LEFT_OUT: RefCell<(String, Vec<LeftOut>)> = RefCell::default());

/// No record says which accounts a new request left out, so they are kept here for that request's screen.
pub fn note_left_out(id: &str, accounts: Vec<LeftOut>) {
    LEFT_OUT.set((id.into(), accounts));
}

/// A note for each account that the set or request with this id left out, until that account is asked for.
pub fn left_out(app: &App, id: &str) -> Html {
    let (made, mut accounts) = LEFT_OUT.with_borrow(Clone::clone);
    let overview = app.overview();
    let is_asked =
        |it: &LeftOut| overview.recoveries.iter().any(|own| own.account.id == it.account.id && !own.stage.is_over());
    accounts.retain(|it| made == id && !is_asked(it));
    let note = |LeftOut { account, error }: LeftOut| {
        let text =
            t!("set-left-out", account = app.name_of(&account), why = error.map(|it| it.message).unwrap_or_default());
        html! { <Note tone={Tone::Caution} {text}><Button label={t!("set-ask-again")} onclick={app.to(Route::Recover(vec![account]))} /></Note> }
    };
    accounts.into_iter().map(note).collect()
}

/// A row for each request that this device made. A set has one, which reads as the gravest of its accounts.
pub fn lines(app: &App) -> Vec<Line> {
    let row = |own: &RecoveryView| {
        let Some(set) = app.recovery_set(own.set.as_ref()).filter(|set| set.accounts.len() > 1) else {
            return Some(line(app, own));
        };
        let gravest = Line::gravest(app, set.accounts.iter().map(|own| (&own.account, line(app, own))).collect())
            .filter(|_| set.accounts[0].id == own.id)?;
        let names: Vec<String> = set.accounts.iter().map(|own| app.name_of(&own.account)).collect();
        Some(Line {
            title: t!("set-row", count = names.len()),
            extra: names.join(", "),
            route: Route::Recovery(set.id),
            ..gravest
        })
    };
    app.overview().recoveries.iter().filter_map(row).collect()
}

/// Leads to each account's own link and code. It stays quiet unless a guardian is known to need them.
pub fn older_guardians(app: &App, set: &RecoverySet) -> Html {
    let open = set.accounts.iter().filter(|own| own.stage == Stage::Open);
    let onclick = app.to(Route::OwnCodes(set.id.clone()));
    match open.flat_map(|own| &own.seats).any(|seat| seat.needs_own_code && !seat.approved) {
        true => html! { <Note text={t!("own-needed")}><Button label={t!("own-show")} {onclick} /></Note> },
        false => html! { <Button plain=true label={t!("own-button")} {onclick} /> },
    }
}

pub fn own_codes(app: &App, set: &RecoverySet) -> Html {
    let account = |own: &RecoveryView| {
        html! {
            <section class="stack">
                <h2>{app.name_of(&own.account)}</h2>
                {spoken_code(t!("code-call"), &own.code, t!("own-code-advice").into())}
                <Share link={own.link.clone()} name="request" />
            </section>
        }
    };
    html! {
        <Screen title={t!("own-title")} lead={t!("own-lead")} main={Main::new(t!("done"), app.back())}>
            {for set.accounts.iter().filter(|own| own.stage == Stage::Open).map(account)}
        </Screen>
    }
}

#[derive(Properties, PartialEq)]
pub struct SetProps {
    pub set: RecoverySet,
}

#[component]
pub fn SetScreen(SetProps { set }: &SetProps) -> Html {
    let (app, action, leaving) = (use_app(), use_action(), use_state(|| false));
    let open: Vec<&RecoveryView> =
        set.accounts.iter().filter(|own| matches!(own.stage, Stage::Open | Stage::Unknown)).collect();
    if *leaving {
        let put_away = action.on(open.iter().map(|own| own.id.clone()).collect::<Vec<_>>(), |app, ids| async move {
            for id in ids {
                call(DismissRecovery { id }).await?;
            }
            app.arrive(Route::Home).await
        });
        return html! {
            <AskOnce title={t!("abandon-title")} consequence={t!("set-abandon-lead")} yes={Main::new(t!("dismiss-yes"), put_away)} no={action::set(&leaving, false)} {action} />
        };
    }
    let account = |own: &RecoveryView| Line {
        title: app.name_of(&own.account),
        extra: app.facts_of(&own.account),
        ..line(&app, own)
    };
    let lines: Vec<Line> = set.accounts.iter().map(account).collect();
    // An account's row is in a good tone when its next step is the user's.
    let next = [Tone::Danger, Tone::Good].into_iter().find_map(|tone| lines.iter().find(|line| line.tone == tone));
    let is_collecting = open.iter().any(|own| !own.has_enough_approvals());
    let by_mail = open.iter().flat_map(|own| &own.seats).any(|seat| seat.delivery >= Delivery::Sent);
    let (icon, tone, title, lead) = match next {
        Some(line) if line.tone == Tone::Danger => {
            (Some(Icon::Alert), Tone::Danger, t!("set-danger-title"), t!("set-lead"))
        }
        _ if set.accounts.iter().all(|own| own.stage == Stage::Finished) => {
            (Some(Icon::Check), Tone::Good, t!("set-finished-title"), t!("set-finished-lead"))
        }
        None if is_collecting => (
            None,
            Tone::Neutral,
            t!("collect-title"),
            if by_mail { t!("set-lead-mail") } else { t!("set-lead-by-hand") },
        ),
        _ => (None, Tone::Neutral, t!("set-title"), t!("set-lead")),
    };
    let add = Main::new(t!("collect-add"), app.to(Route::Open));
    let (main, other) = match next {
        Some(line) => {
            (Main::new(t!("set-go-on", account = line.title), app.to(line.route.clone())), is_collecting.then_some(add))
        }
        None if is_collecting => (add, None),
        None => (Main::new(t!("wait-leave"), app.to(Route::Home)), None),
    };
    let code = is_collecting.then(|| spoken_code(t!("code-call"), &set.code, t!("set-code-advice").into()));
    let (above, below) = if next.is_none() { (code, None) } else { (None, code) };
    let heading = if by_mail { t!("share-fallback-heading") } else { t!("share-by-hand-heading") };
    html! {
        <Screen {icon} {tone} {title} {lead} {main} {other}>
            {left_out(&app, &set.id)}
            if is_stranded(&app) { {leaving_note(&app)} }
            {above}
            {gravest_first(&app, t!("group-accounts"), lines)}
            {below}
            if is_collecting {
                {section(heading, [html! { <Share link={set.link.clone()} name="request" /> }])}
                {older_guardians(&app, set)}
            }
            if !is_stranded(&app) { {leaving_note(&app)} }
            if !open.is_empty() { <Button plain=true label={t!("abandon-button")} onclick={action::set(&leaving, true)} /> }
        </Screen>
    }
}
