//! Someone is asking for the holder's account. This covers every other screen.

use keykin_api::*;
use yew::prelude::*;

use super::owners::owners;
use crate::action::{Action, set, use_action};
use crate::app::{App, use_app};
use crate::{bridge::call, components::*, route::Route, words::wording};

/// Whose doing these alarms are. It is the heirs' only if all of them are.
pub fn alarmed_tier(alarms: &[Alarm]) -> Tier {
    if !alarms.is_empty() && alarms.iter().all(|alarm| alarm.claim.is_some()) { Tier::Heirs } else { Tier::Guardians }
}

pub fn stop(action: &Action, account: AccountRef) -> Callback<()> {
    action.on(account, |app, account| async move {
        let stopped = app.account(&account).map(|view| view.alarms).unwrap_or_default();
        let tier = alarmed_tier(&stopped);
        let left = call(Cancel { target: account.target() }).await?.warnings;
        // One provider may go on showing the stopped alarms, and they must not cover the screen that reports the stop.
        app.dismiss_alarms(stopped.into_iter().map(|alarm| alarm.key));
        app.arrive(Route::Stopped { account, left, tier }).await
    })
}

/// Shows the delivery of the holder's "not me". If it cannot be mailed, a link is shown for the holder to pass on.
fn denial(alarm: &Alarm) -> Html {
    let say = wording(alarmed_tier(std::slice::from_ref(alarm)));
    match (alarm.denial, &alarm.denial_link) {
        (Some(Delivery::ByHand), Some(link)) => html! {
            <>{note(Tone::Caution, say(t!("not-me-by-hand"), t!("object-by-hand")))}<Share link={link.clone()} name="not-me" /></>
        },
        (Some(Delivery::Sent | Delivery::Delivered), _) => {
            note(Tone::Caution, say(t!("not-me-sent"), t!("object-sent")))
        }
        (Some(_), _) => note(Tone::Caution, say(t!("not-me-sending"), t!("object-sending"))),
        (None, _) => html! {},
    }
}

#[derive(Properties, PartialEq)]
pub struct AlarmProps {
    pub view: AccountView,
    pub alarm: Alarm,
}

#[component]
pub fn AlarmScreen(AlarmProps { view, alarm }: &AlarmProps) -> Html {
    // The confirmation is tied to the alarm's key, so that a danger which has grown is shown before it can be allowed.
    let (app, action, letting_run) = (use_app(), use_action(), use_state(|| None::<String>));
    let left = app.leave_alarm(alarm.key.clone(), None).reform({
        let letting_run = letting_run.clone();
        move |()| letting_run.set(None)
    });
    let seen = acknowledge(&action, &view.account.id, alarm.ids.clone(), left);
    let not_me = action.on(view.account.target(), |app, target| async move {
        call(NotMe { target }).await?;
        app.reload().await
    });
    // Anything else that heirs queue is stopped in the words for what is hostile.
    let is_claim = alarm.claim.as_ref().is_some_and(|claim| claim.new_owner.is_some());
    let say = wording(if is_claim { Tier::Heirs } else { Tier::Guardians });
    let keys = owner_keys(&alarm.owners, asked_keys(&alarm.claim, &alarm.new_owners));
    if letting_run.as_ref() == Some(&alarm.key) {
        let consequence =
            if alarm.harm.is_empty() { say(t!("allow-lead"), t!("deny-allow-lead")) } else { t!("allow-lead-hostile") };
        return html! {
            <AskOnce takeover=true title={say(t!("allow-title"), t!("deny-allow-title"))} {consequence} {action}
                yes={Main::new(say(t!("allow-yes"), t!("deny-allow-yes")), seen)} no={set(&letting_run, None)}>
                {note(Tone::Danger, t!("allow-scam-note"))}
                if alarm.harm.is_empty() { <div class="card">{keys}</div> }
            </AskOnce>
        };
    }
    let ask_to_let_run = set(&letting_run, Some(alarm.key.clone()));
    let can_stop = view.status.as_ref().is_some_and(|status| status.managed_here);
    let linked_by = view.status.as_ref().and_then(|status| status.linked_by.as_ref());
    let has_voice = can_stop || linked_by.is_some();
    let mut standing = view.status.iter().flat_map(|status| status.alarms.iter().rev());
    let loss = standing.find(|alarm| !has_voice && alarm.event == EventKind::OwnersChanged && !alarm.disputed);
    let has_guardians = view.status.as_ref().is_some_and(|status| status.protection().is_some());
    let is_by_wallet = app.needs_wallet() && loss.is_none() || alarm.claim.is_some() && !has_guardians;
    let (title, lead) = match &alarm.countdown {
        Some(_) if !alarm.harm.is_empty() => (t!("alarm-hostile-title"), Some(t!("alarm-hostile-lead"))),
        Some(_) => (t!("alarm-running-title"), Some(t!("alarm-running-lead"))),
        None if alarm.not_me_first && alarm.denial.is_none() => {
            (t!("alarm-request-title"), Some(t!("alarm-early-lead")))
        }
        None if alarm.not_me_first => (t!("alarm-request-title"), None),
        None => (t!("alarm-request-title"), Some(t!("alarm-request-lead"))),
    };
    let (title, lead): (AttrValue, Option<AttrValue>) = match alarm.claim.clone() {
        Some(claim) => (claim.title.into(), Some(claim.lead.into())),
        None => (title.into(), lead.map(Into::into)),
    };
    // With several requests, the alarm's warnings already say which key each guardian warned about.
    let is_one_of_several = alarm.warnings.iter().any(|notice| notice.code == NoticeCode::OtherRequest);
    let stop_it = stop(&action, view.account.clone());
    let let_it_run = Main::new(say(t!("allow-button"), t!("deny-allow")), ask_to_let_run.clone());
    let by_wallet = say(t!("alarm-stop-by-wallet"), t!("deny-by-wallet"));
    let stop_for_a_fee = if can_stop { t!("alarm-stop-paid") } else { by_wallet };
    let not_me_label = say(t!("not-me-button"), t!("object-button"));
    let (main, other) = match (alarm.not_me_first, alarm.denial) {
        (true, None) => (Main::urgent(not_me_label, not_me.clone()), Main::new(stop_for_a_fee, stop_it)),
        (true, Some(_)) => (Main::new(t!("done"), seen), Main::new(stop_for_a_fee, stop_it)),
        _ if can_stop => (Main::urgent(say(t!("alarm-stop-button"), t!("deny-button")), stop_it), let_it_run),
        _ if is_by_wallet => (Main::urgent(by_wallet, stop_it), let_it_run),
        _ => {
            let ask = match loss {
                Some(_) => app.ask_for_help(view),
                None => app.leave_alarm(alarm.key.clone(), Some(Route::Recover(vec![view.account.clone()]))),
            };
            (Main::urgent(t!("alarm-help-button"), ask), let_it_run)
        }
    };
    html! {
        <Screen takeover=true icon={Icon::Alert} tone={Tone::Danger} {title} {lead} {main} {other} action={action.clone()}>
            // Asking for help dismisses the alarm about changed owners too, so that change is shown here.
            if let Some(change) = loss { <Note tone={Tone::Danger} text={format!("{}.", change.title)}>{owners(change)}</Note> }
            {denial(alarm)}
            if !can_stop && !is_by_wallet { <Note tone={Tone::Danger} text={linked_by.map_or(say(t!("alarm-cannot-stop"), t!("deny-cannot")).into(), |device| t!("alarm-stop-there", device = device))}>
                if !alarm.not_me_first { <Button label={by_wallet} onclick={stop(&action, view.account.clone())} /> }
            </Note> }
            if !alarm.warned_by.is_empty() && !is_one_of_several { {note(Tone::Danger, &t!("alarm-warned-by", names = alarm.warned_by.join(", "), count = alarm.warned_by.len()))} }
            {for alarm.harm.iter().map(|harm| note(Tone::Danger, harm))}
            {notices(&alarm.warnings, Tone::Danger)}
            {staleness(&view.check, &view.account)}
            <div class="card">
                if let Some(countdown) = &alarm.countdown { {timeline(countdown, Tone::Danger)} }
                {keys}{new_commitment(&alarm.new_commitment)}
            </div>
            if alarm.denial.is_none() && alarm.not_me_first {
                <Button label={say(t!("allow-button"), t!("deny-allow"))} onclick={ask_to_let_run} />
            } else if alarm.denial.is_none() && has_voice && alarm.countdown.is_none() {
                <Button icon={Icon::People} label={not_me_label} onclick={not_me} />
            }
            if can_stop { {mount!(FeeLine { label: (!is_claim).then_some(t!("alarm-fee-label")), step: Step::Cancel(view.account.target()) })} }
            <div class="card">{account_key(&view.account)}</div>
            if app.tour().is_none() { {mount!(ExportOption { step: Step::Cancel(view.account.target()) })} }
        </Screen>
    }
}

pub fn stopped(app: &App, account: AccountRef, left: &[Notice], tier: Tier) -> Html {
    let (say, edit) = (wording(tier), if tier == Tier::Heirs { Route::EditHeirs } else { Route::EditList });
    let (icon, tone, title, lead) = match left {
        [] => (Icon::Check, Tone::Good, t!("stopped-title"), Some(say(t!("stopped-lead"), t!("deny-done-lead")))),
        _ if left.iter().any(|notice| notice.code == NoticeCode::StopIncomplete) => {
            (Icon::Alert, Tone::Caution, t!("stopped-title-partial"), None)
        }
        _ if left.iter().any(|notice| notice.code == NoticeCode::SingleProvider) => {
            (Icon::Check, Tone::Caution, t!("stopped-title"), None)
        }
        _ => (Icon::Check, Tone::Good, t!("stopped-title"), Some(t!("stopped-lead-notices"))),
    };
    html! {
        <Screen {icon} {tone} {title} {lead} main={Main::new(t!("done"), app.to(Route::Account(account.clone())))}>
            {notices(left, Tone::Caution)}
            <Note tone={Tone::Caution} text={say(t!("stopped-advice"), t!("deny-advice"))}>
                if !app.needs_wallet() { <Button label={say(t!("list-button"), t!("heirs-change"))} onclick={app.to(edit(account))} /> }
            </Note>
        </Screen>
    }
}
