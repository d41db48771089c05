//! Stepping down, from one of a person's accounts or from all of them.

use keykin_api::{AccountRef, Delivery, GuardedView, Resign, ResignFromAll, Tier};
use yew::prelude::*;

use super::guarded::{GuardedProps, is_still_asked};
use super::holder;
use crate::action::{set, use_action};
use crate::{app::use_app, bridge::call, components::*, route::Route, words::wording};

#[component]
pub fn ResignScreen(GuardedProps { view }: &GuardedProps) -> Html {
    let (app, action, name) = (use_app(), use_action(), holder(&view.holder_name));
    let say = wording(if view.is_heir_only { Tier::Heirs } else { Tier::Guardians });
    // `None` stands for all of them. Whoever came from one account's screen most likely means that one.
    let only = use_state(|| matches!(app.previous(), Route::Guarded(_)).then(|| view.account.clone()));
    let notice = use_state(|| None::<(AccountRef, String)>);
    let given = (*notice).clone().or_else(|| Some((view.account.clone(), view.resignation_link.clone()?)));
    if let Some((account, link)) = given.filter(|_| !action.busy()) {
        let delivery = app.guarded(&account).map(|view| view.resignation_delivery).unwrap_or_default();
        return html! {
            <Screen title={if delivery >= Delivery::Sent { say(t!("listing-resigned"), t!("heir-resigned")).into() } else { t!("share-title", name = name) }} lead={t!("resign-done-lead")}
                main={Main::new(t!("done"), app.to(Route::Home))}>
                <Share {link} name="resignation" {delivery} />
            </Screen>
        };
    }
    let mut views = app.guarded_for(&view.person);
    views.retain(|other| !view.is_heir_only && is_still_asked(other) && other.resignation_link.is_none());
    let (is_all, account) =
        (views.len() > 1 && only.is_none(), (*only).clone().unwrap_or_else(|| view.account.clone()));
    let resign = action.on((account, notice), move |app, (account, notice)| async move {
        let target = account.target();
        let made = if is_all { call(ResignFromAll { target }).await } else { call(Resign { target }).await }?;
        notice.set(Some((account, made.link)));
        app.reload().await
    });
    let choice = |GuardedView { account, .. }: &GuardedView| {
        let checked = only.as_ref().is_some_and(|only| only.id == account.id);
        html! { <Choice group="accounts" title={t!("resign-only", account = app.name_of(account))} {checked} onchange={set(&only, Some(account.clone()))} /> }
    };
    html! {
        <Screen icon={Icon::Stop} title={say(t!("resign-title"), t!("heir-resign-title"))} lead={t!("resign-lead", name = name)}
            main={Main::new(say(t!("resign-button"), t!("heir-resign")), resign)} other={Main::new(t!("resign-no"), app.back())} {action}>
            if views.len() > 1 {
                <div class="stack">
                    <Choice group="accounts" title={t!("resign-all", count = views.len())} checked={is_all} onchange={set(&only, None)} />
                    {for views.iter().map(choice)}
                </div>
            }
        </Screen>
    }
}
