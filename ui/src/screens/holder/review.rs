//! The last look before a change to recovery goes on chain.

use keykin_api::*;
use yew::prelude::*;

use super::account::name;
use crate::screens::heirs::home_of;
use crate::{action::use_action, bridge::call, components::*, load::use_load, route::Route, words::wording};

#[derive(Properties, PartialEq)]
pub struct ReviewProps {
    pub account: AccountRef,
    pub choice: GuardianChoice,
    #[prop_or_default]
    pub back: Option<Callback<()>>,
    /// The screen that follows, if it is not the account's.
    #[prop_or_default]
    pub then: Option<Route>,
    /// The holder has changed nothing in the plan that Keykin recommends.
    #[prop_or_default]
    pub is_recommended: bool,
    /// The rows with which the holder changes each choice.
    #[prop_or_default]
    pub children: Html,
}

pub fn people(people: &[Person], mark_new: bool) -> Option<Html> {
    let person = |person: &Person| {
        html! {
            <div class="stack">
                <span><strong>{name(person)}</strong>if mark_new && !person.on_list { <span class="tag">{t!("apply-new-tag")}</span> }</span>
                {grouped(&person.address, true)}
            </div>
        }
    };
    (!people.is_empty()).then(|| html! { <div class="card">{for people.iter().map(person)}</div> })
}

pub fn technical_calls(calls: &[(String, String)]) -> impl Iterator<Item = (String, String)> {
    calls.iter().map(|(to, data)| (t!("apply-call", to = to), data.clone()))
}

#[component]
pub fn ReviewScreen(ReviewProps { account, choice, back, then, is_recommended, children }: &ReviewProps) -> Html {
    let (action, tier, say) = (use_action(), choice.tier, wording(choice.tier));
    let loaded = use_load(ReviewGuardians { choice: choice.clone() });
    let title = if *is_recommended { t!("plan-title") } else { t!("apply-title") };
    let Some(review) = &loaded.reply else {
        return loaded.placeholder_over(title, back.clone(), None, children.clone());
    };
    let was_protected = !review.removed.is_empty() || review.guardians.iter().any(|person| person.on_list);
    let apply = action.on(
        (account.clone(), choice.clone(), review.id.clone(), loaded.retry.clone(), then.clone()),
        move |app, (account, choice, review, review_again, then)| async move {
            let sent = call(SetGuardians { choice, review }).await;
            if sent.as_ref().is_err_and(|error| error.code == ErrorCode::ReviewOutdated) {
                review_again.emit(());
            }
            let news = news_of(sent?);
            // Whoever has guardians was made the offers below when they chose them.
            let has_guardians = app.account(&account).and_then(|view| view.status?.health).is_some();
            let was_protected = was_protected || app.tour().is_some() || tier == Tier::Heirs && has_guardians;
            let next = if was_protected || app.needs_wallet() {
                then.unwrap_or(home_of(tier, account))
            } else {
                // Alarms belong to the device, so they are offered only with its first protected account.
                let is_protected = |view: &AccountView| {
                    view.account.id != account.id && view.status.as_ref().is_some_and(|it| it.health.is_some())
                };
                let last = home_of(tier, account.clone());
                let then =
                    if app.overview().accounts.iter().any(is_protected) { last } else { Route::Alerts(last.into()) };
                Route::Reserve { account, then: Some(then.into()) }
            };
            app.arrive_saying(next, news).await
        },
    );
    let hand_over = action.on((account.clone(), choice.clone()), move |app, (account, choice)| async move {
        call(HandOverList { choice }).await?;
        app.arrive(if tier == Tier::Heirs { Route::HeirsHandover(account) } else { Route::Handover(account) }).await
    });
    let main = match (review.needs_handover, choice.without_waiting) {
        (true, false) => Main::new(t!("handover-button"), hand_over),
        (true, true) => Main::urgent(t!("apply-early-button"), apply),
        (false, _) => Main::new(t!("apply-button"), apply),
    };
    let step = Step::SetGuardians { choice: choice.clone(), review: review.id.clone() };
    let privacy = match review.hidden {
        true if review.zk => t!("apply-zk-note"),
        true => say(t!("apply-hidden-note"), t!("heirs-hidden-note")),
        false => t!("apply-public-note"),
    };
    let some_stay = review.guardians.iter().any(|person| person.on_list);
    html! {
        <Screen {title} lead={review.consequence.clone()} back={back.clone()} main={loaded.once_read(main)} {action}>
            {loaded.stale_or_changed_note()}
            {notices(&review.warnings, Tone::Caution)}
            {children.clone()}
            {section(say(t!("guardians-heading"), t!("heirs-title")), people(&review.guardians, some_stay))}
            {section(t!("apply-leaving"), people(&review.removed, false))}
            <Note text={privacy} />
            if tier == Tier::Heirs { {note(Tone::Neutral, t!("will-disclaimer"))} }
            <div class="card">{account_key(account)}</div>
            {mount!(FeeLine { step: step.clone() })}
            if !loaded.has_changed && (!review.needs_handover || choice.without_waiting) { {mount!(ExportOption { step })} }
            {technical([(t!("apply-contract").into(), review.module.clone())].into_iter().chain(technical_calls(&review.calls)))}
        </Screen>
    }
}
