//! An invitation that is out: passing it on, confirming a reply by its pairing code, or withdrawing it.

use keykin_api::{AccountRef, ConfirmGuardian, Delivery, Invited, Tier, WithdrawInvitation};
use yew::prelude::*;

use crate::action::{set, use_action};
use crate::app::{App, use_app};
use crate::screens::{heirs::home_of, practice::pretend_call};
use crate::{bridge::call, components::*, route::Route};

/// Where a holder goes once an invitation is dealt with: back to replacing someone, if that is what it was for.
pub fn onward(app: &App, account: AccountRef, tier: Tier) -> Route {
    use Route::{Confirm, Invite, InviteHeir, Invited, Open};
    match app
        .trail()
        .iter()
        .rfind(|route| !matches!(route, Invite(_) | InviteHeir(_) | Invited { .. } | Confirm { .. } | Open))
    {
        Some(route @ (Route::Replace { .. } | Route::Heirs(_))) => route.clone(),
        _ => home_of(tier, account),
    }
}

/// Leads to another invitation that must be passed on by hand, and that the holder has not just come through.
fn next_to_send(app: &App, account: &AccountRef, Invited { link, tier, .. }: &Invited) -> Option<Main> {
    let route = |other: &Invited| Route::Invited { account: account.clone(), link: other.link.clone() };
    let is_due = |other: &Invited| {
        other.link != *link
            && other.tier == *tier
            && other.person.is_none()
            && other.acceptances.is_empty()
            && !app.trail().contains(&route(other))
    };
    let next =
        app.account(account)?.invited.into_iter().filter(is_due).min_by(|one, other| one.name.cmp(&other.name))?;
    Some(Main::new(t!("invited-next", name = next.name), app.to(route(&next))))
}

#[derive(Properties, PartialEq)]
pub struct InvitedProps {
    pub account: AccountRef,
    pub invited: Invited,
    /// The reply that the user opened, whose code is tried first.
    pub opened: Option<String>,
}

#[component]
pub fn InvitedScreen(InvitedProps { account, invited, opened }: &InvitedProps) -> Html {
    let (app, action, code, withdrawing) = (use_app(), use_action(), use_state(String::new), use_state(|| false));
    let (Invited { name, link, acceptances, .. }, tier) = (invited, invited.tier);
    if *withdrawing {
        let withdraw = action.on((account.clone(), invited.id.clone()), move |app, (account, invitation)| async move {
            call(WithdrawInvitation { target: account.target(), invitation }).await?;
            app.arrive(home_of(tier, account)).await
        });
        return html! {
            <AskOnce title={t!("withdraw-title")} consequence={t!("withdraw-lead", name = name)} {action}
                yes={Main::urgent(t!("withdraw-yes"), withdraw)} no={set(&withdrawing, false)} />
        };
    }
    let withdraw = html! { <Button plain=true label={t!("withdraw-button")} onclick={set(&withdrawing, true)} /> };
    let Some(id) = opened.as_ref().or(acceptances.first()) else {
        let (open, later) =
            (Main::new(t!("open-reply"), app.to(Route::Open)), app.to(onward(&app, account.clone(), tier)));
        let (lead, main, other) = match app.has_mail(account) {
            true => (t!("invited-lead-mail"), Main::new(t!("done"), later), open),
            false => (t!("invited-lead-by-hand"), open, Main::new(t!("invited-later"), later)),
        };
        let is_paired = invited.person.is_some();
        let title = if invited.delivery >= Delivery::Sent {
            t!("invited-waiting", name = name)
        } else {
            t!("share-title", name = name)
        };
        let lead = if is_paired { t!("invited-lead-paired") } else { lead };
        let (main, other) = match next_to_send(&app, account, invited).filter(|_| !is_paired) {
            Some(next) => (next, main),
            None => (main, other),
        };
        return html! {
            <Screen {title} {lead} {main} {other}>
                <Share link={link.clone()} name={format!("invitation-{name}")} delivery={invited.delivery} />
                if is_paired { <p class="small">{t!("invited-older-note", name = name)}</p> }
                {withdraw}
            </Screen>
        };
    };
    // The engine tries the code against the other replies to this invitation.
    let confirm = action.on((account.clone(), id.clone(), (*code).clone()), |app, (account, id, code)| async move {
        let added = call(ConfirmGuardian { id, code }).await?;
        let confirmed = t!("confirm-done", name = added.name);
        app.arrive_saying(
            onward(&app, account, added.tier),
            added.warning.into_iter().fold(confirmed, |all, it| all + " " + &it),
        )
        .await
    });
    html! {
        <Screen icon={Icon::Phone} title={t!("confirm-title", name = name)} main={Main::new(t!("confirm-submit"), confirm)} {action}
            lead={t!("confirm-lead")}>
            if invited.went_astray { {note(Tone::Danger, &t!("confirm-several-replies", name = name))} }
            <Field label={t!("code-pairing")} hint={t!("code-spoken-hint")} entry={Entry::Digits} value={code} />
            if let Some(text) = invited.origin_caution.clone() { {note(Tone::Caution, &text)} }
            {for acceptances.iter().map(|id| pretend_call(&app, id))}
            <div class="inline">
                <Button plain=true label={t!("confirm-open-another")} onclick={app.to(Route::Open)} />
                {withdraw}
            </div>
        </Screen>
    }
}
