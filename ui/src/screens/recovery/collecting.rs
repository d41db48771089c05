//! A request that is gathering approvals.

use keykin_api::*;
use yew::prelude::*;

use super::borrowed::{is_stranded, leaving_note};
use super::ended::{blocked, taken_by};
use super::progress::{RecoveryProps, after_paying, dismiss, onward, paying, rival};
use super::set::{left_out, older_guardians};
use crate::action::{set, use_action};
use crate::screens::{claim::waiting::keys, guardian::request::is_pending};
use crate::{app::use_app, bridge::call, components::*, route::Route, time, words::wording};

fn response_progress(response: &Seat) -> &'static str {
    match response.delivery {
        _ if response.approved => t!("response-approved"),
        _ if response.declined => t!("response-declined"),
        _ if response.owner_signatures > 0 => t!("response-partial"),
        _ if response.due.as_ref().is_some_and(|due| due.is_overdue) => t!("response-overdue"),
        _ if response.is_service => t!("response-service"),
        Delivery::Delivered => t!("response-delivered"),
        Delivery::Sent => t!("response-sent"),
        Delivery::Waiting => t!("response-unsent"),
        Delivery::ByHand => t!("response-by-hand"),
    }
}

#[component]
pub fn Collecting(RecoveryProps { recovery }: &RecoveryProps) -> Html {
    let (app, action, goes_on_anyway) = (use_app(), use_action(), use_state(|| false));
    // While the user is asked whether to put the request away, this holds the screen that comes next.
    let leaving_for = use_state(|| None::<Route>);
    let is_claim = recovery.claim.is_some();
    let say = wording(if is_claim { Tier::Heirs } else { Tier::Guardians });
    if let Some(then) = (*leaving_for).clone() {
        let consequence =
            if is_claim { t!("claim-abandon-lead").into() } else { t!("abandon-lead", count = recovery.approvals) };
        return html! {
            <AskOnce title={say(t!("abandon-title"), t!("claim-abandon-title"))} {consequence}
                yes={Main::new(t!("dismiss-yes"), dismiss(&action, recovery, then))} no={set(&leaving_for, None)} {action} />
        };
    }
    let give_up = set(&leaving_for, Some(onward(&app, recovery)));
    if recovery.rival.as_ref().is_some_and(|rival| !rival.replaceable) && !*goes_on_anyway && !is_claim {
        return blocked(&app, action, recovery, give_up, Some(set(&goes_on_anyway, true)));
    }
    let submit = action.on(recovery.id.clone(), |app, id| async move {
        let outcome = call(SubmitRecovery { id: id.clone() }).await;
        after_paying(app, id.clone(), Step::SubmitRecovery(id), outcome).await
    });
    let open = app.to(Route::Open);
    let by_mail = recovery.seats.iter().any(|response| response.delivery >= Delivery::Sent);
    let response_row = |(number, response): (usize, &Seat)| {
        let (icon, tone) = if response.approved {
            (Icon::Check, Tone::Good)
        } else if response.declined {
            (Icon::Stop, Tone::Caution)
        } else {
            (Icon::Clock, Tone::Neutral)
        };
        let due = response.due.as_ref().filter(|due| !due.is_overdue);
        let detail = due.map_or(response_progress(response).into(), |due| {
            t!("response-due", progress = response_progress(response), when = time::at(due.at as f64))
        });
        let unnamed =
            if is_claim { t!("claim-seat", number = number) } else { t!("response-unnamed", number = number) };
        html! { <Row {icon} {tone} title={response.name.clone().unwrap_or(unnamed)} {detail} /> }
    };
    // A guardian is given one link and one code, so an account in a set shows the set's.
    let in_set = app.recovery_set(recovery.set.as_ref());
    let (link, code) = in_set.as_ref().map_or((&recovery.link, &recovery.code), |set| (&set.link, &set.code));
    let share = html! { <Share link={link.clone()} name="request" /> };
    // An heir whose key is in a wallet has yet to approve their own claim, and needs no call for that.
    let needs_own = is_claim && app.overview().requests.iter().any(|it| it.id == recovery.id && is_pending(it));
    let own_approval = needs_own.then(|| {
        let signing = Signing::Approval { id: recovery.id.clone(), code: recovery.code.clone(), reason: None };
        let ondone = action.on((), |app, ()| async move { app.reload().await });
        html! { <SignElsewhere label={t!("wallet-button")} {signing} {ondone} /> }
    });
    let asks_others = !is_claim || !recovery.has_enough_approvals() && !needs_own;
    let (title, lead, main, other) = match recovery.has_enough_approvals() {
        true if is_claim => (
            t!("claim-start-title"),
            t!("claim-start-lead", when = time::after(recovery.window_seconds)),
            Main::new(t!("collect-start"), submit),
            None,
        ),
        false if needs_own => (
            t!("wallet-sign-title"),
            t!("claim-own-lead").into(),
            Main::new(t!("wait-leave"), app.to(Route::Home)),
            None,
        ),
        true => (
            t!("collect-ready-title"),
            t!("collect-ready-lead", duration = time::duration(recovery.window_seconds)),
            Main::new(t!("collect-start"), submit),
            Some(Main::new(t!("collect-add-more"), open)),
        ),
        false => (
            say(t!("collect-title"), t!("claim-collect-title")),
            match by_mail {
                true => say(t!("collect-lead-mail"), t!("claim-collect-lead")).into(),
                false => t!("collect-lead-by-hand").into(),
            },
            Main::new(t!("collect-add"), open),
            None,
        ),
    };
    let (title, lead, main, other) = match recovery.warnings.iter().any(|it| it.code == NoticeCode::RequestOutdated) {
        true => {
            let account = recovery.account.clone();
            let again =
                set(&leaving_for, Some(if is_claim { Route::Claim(account) } else { Route::Recover(vec![account]) }));
            let again = Main::new(t!("recovery-restart"), again);
            (
                t!("collect-outdated-title"),
                t!("collect-outdated-lead").into(),
                again,
                recovery.has_enough_approvals().then_some(main),
            )
        }
        false => (title, lead, main, other),
    };
    let slots: Vec<_> = recovery.seats.iter().map(|response| (response.name.as_deref(), response.approved)).collect();
    let names: Vec<&str> = recovery
        .seats
        .iter()
        .filter(|response| response.approved)
        .map(|response| response.name.as_deref().unwrap_or(say(t!("collect-unnamed"), t!("claim-unnamed"))))
        .collect();
    let conflict = |conflict: &Conflict| {
        let text = if is_claim {
            t!("claim-conflict").into()
        } else {
            t!("collect-conflict", keys = conflict.new_owners.join(", "))
        };
        html! { <Note tone={Tone::Danger} {text}>{key(say(t!("collect-conflict-key"), t!("key-theirs")), &conflict.guardian)}</Note> }
    };
    let progress = html! {
        <div class="stack centred">
            {ring(&slots, t!("count-of-total", count = recovery.approvals, total = recovery.needed), t!("collect-ring"))}
            if !names.is_empty() { <p class="small">{t!("collect-approvers", names = names.join(", "))}</p> }
        </div>
    };
    let (title, icon) = match (&recovery.rival, &recovery.taken_by[..]) {
        (_, [_, ..]) => (t!("recovery-taken"), Some(Icon::Alert)),
        (Some(_), _) if !is_claim => (t!("recovery-rival"), Some(Icon::Alert)),
        _ => (title, None),
    };
    let lead = icon.is_none().then_some(lead);
    html! {
        <Screen {icon} tone={Tone::Danger} {title} {lead} {main} {other} {action}>
            {rival(recovery)}
            {for recovery.conflicts.iter().map(conflict)}
            {dangers(&recovery.warnings)}
            {taken_by(recovery)}
            {staleness(&recovery.check, &recovery.account)}
            {left_out(&app, &recovery.id)}
            if is_stranded(&app) { {leaving_note(&app)} }
            {own_approval}
            if recovery.approvals > 0 && (!is_claim || recovery.needed > 1) { {progress.clone()} }
            if recovery.has_enough_approvals() { {paying(&app, recovery, Step::SubmitRecovery(recovery.id.clone()))} }
            {for recovery.seats.iter().filter(|response| response.is_service && !response.approved).map(|response| html! {
                <Row icon={Icon::Phone} tone={Tone::Caution} title={t!("collect-service")} detail={t!("collect-service-detail")}
                    onclick={app.to(Route::ServiceCode { id: recovery.id.clone(), guardian: response.guardian.clone() })} />
            })}
            if asks_others {
                if !by_mail { {share.clone()} }
                {spoken_code(t!("code-call"), code, say(t!("collect-code-advice"), t!("claim-code-advice")).into())}
                {in_set.as_ref().map(|set| older_guardians(&app, set))}
                if recovery.approvals == 0 { {progress} }
                if by_mail {
                    {section(say(t!("guardians-heading"), t!("heirs-heading")), (1..).zip(&recovery.seats).map(response_row))}
                    {section(t!("share-fallback-heading"), [share])}
                }
            }
            if is_claim {
                {keys(recovery)}
            } else {
                <div class="card">{owner_keys(&recovery.owners, &recovery.new_owners)}{new_commitment(&recovery.new_commitment)}{account_key(&recovery.account)}</div>
            }
            if !is_stranded(&app) { {leaving_note(&app)} }
            <div class="inline">
                if !recovery.zk && asks_others { <Button plain=true label={say(t!("collect-outside"), t!("claim-outside"))} onclick={app.to(Route::OutsideSignature(recovery.id.clone()))} /> }
                <Button plain=true label={say(t!("abandon-button"), t!("claim-abandon"))} onclick={give_up} />
            </div>
        </Screen>
    }
}
