//! The last look before a change to recovery goes on chain.

use keykin_api::*;
use yew::prelude::*;

use super::account::name;
use crate::{
    action::{use_action, use_load},
    app::use_app,
    bridge::call,
    components::*,
    route::Route,
    screens::OfAccount,
};

#[derive(Properties, PartialEq)]
pub struct ReviewProps {
    pub account: AccountRef,
    pub choice: GuardianChoice,
    pub back: Callback<()>,
}

fn people(people: &[Person], mark_new: bool) -> Option<Html> {
    let person = |person: &Person| {
        html! {
            <div class="stack">
                <span><strong>{name(person)}</strong>if mark_new && !person.on_list { <span class="tag">{"New"}</span> }</span>
                {grouped(&person.address, true)}
            </div>
        }
    };
    (!people.is_empty()).then(|| html! { <div class="card">{for people.iter().map(person)}</div> })
}

#[component]
pub fn ReviewScreen(ReviewProps { account, choice, back }: &ReviewProps) -> Html {
    let action = use_action();
    let loaded = use_load({
        let choice = choice.clone();
        move || ReviewGuardians { choice: choice.clone() }
    });
    let Some(review) = &loaded.reply else {
        return loaded.placeholder("Check this carefully", Some(back.clone()), None);
    };
    let was_protected = !review.removed.is_empty() || review.guardians.iter().any(|person| person.on_list);
    let apply = action.on(
        (account.clone(), choice.clone(), review.id.clone(), loaded.retry.clone()),
        move |app, (account, choice, review, review_again)| async move {
            let sent = call(SetGuardians { choice, review }).await;
            if sent.as_ref().is_err_and(|error| error.code == ErrorCode::ReviewOutdated) {
                review_again.emit(());
            }
            sent?;
            let was_protected = was_protected || app.tour().is_some();
            app.arrive(if was_protected {
                Route::Account(account)
            } else {
                Route::Alerts(Route::Account(account).into())
            })
            .await
        },
    );
    let calls = review.calls.iter().map(|(to, data)| (format!("Call to {to}"), data.clone()));
    let some_stay = review.guardians.iter().any(|person| person.on_list);
    html! {
        <Screen title="Check this carefully" lead={review.consequence.clone()} {back} main={Main::new("Apply", apply)} {action}>
            {notices(&review.warnings, Tone::Caution)}
            {section("Your guardians", people(&review.guardians, some_stay))}
            {section("Leaving the list", people(&review.removed, false))}
            <Note text="This is one transaction, with a network fee. The keys on the list are public; the names \
                        are not." />
            {technical([("Recovery module".into(), review.module.clone())].into_iter().chain(calls))}
        </Screen>
    }
}

#[component]
pub fn TurnOffScreen(OfAccount { account }: &OfAccount) -> Html {
    let (app, action) = (use_app(), use_action());
    let turn_off = action.on(account.clone(), |app, account| async move {
        call(TurnOff { target: account.target() }).await?;
        app.arrive(Route::Account(account)).await
    });
    html! {
        <Screen icon={Icon::Alert} tone={Tone::Danger} title="Turn recovery off?" {action}
            lead="Every guardian leaves the list. If you then lose your key, nobody can get this account back."
            main={Main::urgent("Turn it off", turn_off)} other={Main::new("Keep it on", app.to(Route::Account(account.clone())))}>
            <div class="card">{account_key(account)}</div>
        </Screen>
    }
}
