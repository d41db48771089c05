//! The fee reserve: offered at set-up, and looked after from Health.

use keykin_api::{AccountRef, FundReserve, GetReserve, TakeBackReserve, Tier};
use yew::prelude::*;

use crate::action::{set, use_action};
use crate::{app::use_app, bridge::call, components::*, load::use_load, route::Route, words::wording};

#[derive(Properties, PartialEq)]
pub struct ReserveProps {
    pub account: AccountRef,
    /// The screen that follows during set-up.
    pub then: Option<Route>,
}

#[component]
pub fn Reserve(ReserveProps { account, then }: &ReserveProps) -> Html {
    let (app, action, taking_back, target) = (use_app(), use_action(), use_state(|| false), account.target());
    let loaded = use_load(GetReserve { target: target.clone() });
    let leave = then.clone().map_or_else(|| app.back(), |then| app.to(then));
    // A failure may mean that the amount is out of date, so the reserve is read again.
    use_effect_with(action.error().is_some(), {
        let reload = loaded.retry.clone();
        move |has_failed| has_failed.then(|| reload.emit(())).unwrap_or_default()
    });
    let is_offer = then.is_some() && !loaded.reply.as_ref().is_some_and(|reserve| reserve.is_funded);
    let status = app.account(account).and_then(|view| view.status).unwrap_or_default();
    let say = wording(if status.heirs.is_some() && status.health.is_none() { Tier::Heirs } else { Tier::Guardians });
    let title = if is_offer { say(t!("reserve-offer-title"), t!("heirs-reserve-title")) } else { t!("reserve-title") };
    let Some(reserve) = &loaded.reply else {
        return loaded.placeholder(title, None, Some(Main::new(t!("not-now"), leave)));
    };
    let fund = action.on(
        (target.clone(), reserve.top_up_wei.clone(), app.0.route.clone()),
        |app, (target, most_wei, here)| async move {
            call(FundReserve { target, most_wei }).await?;
            app.arrive(here).await
        },
    );
    let take_back = action.on((target, app.0.route.clone()), |app, (target, here)| async move {
        let amount = call(TakeBackReserve { target }).await?.amount;
        app.arrive_saying(here, t!("reserve-refunded", amount = amount)).await
    });
    if *taking_back {
        return html! {
            <Screen title={t!("reserve-refund-title")} lead={say(t!("reserve-refund-lead"), t!("heirs-refund-lead"))} back={set(&taking_back, false)}
                main={Main::new(t!("reserve-refund"), take_back)} {action} />
        };
    }
    let (main, other) = match &reserve.top_up {
        Some(amount) => (Main::new(t!("reserve-fund", amount = amount), fund), Some(Main::new(t!("not-now"), leave))),
        None => (Main::new(t!("done"), leave), None),
    };
    let (has_money, tone) = (reserve.is_funded, if reserve.is_enough { Tone::Good } else { Tone::Caution });
    let caution = note(Tone::Caution, &reserve.caution);
    html! {
        <Screen {title} lead={(!reserve.is_enough).then_some(say(t!("reserve-lead"), t!("heirs-reserve-lead")))} {main} {other} {action}>
            if has_money || then.is_none() { {note(tone, &reserve.sentence)} }
            if !reserve.is_enough { {caution.clone()} }
            if has_money || reserve.link.is_none() { <p class="small">{&reserve.kept_by}</p> }
            {section(if status.heirs.is_some() { t!("share-fallback-heading") } else { t!("reserve-link-heading") }, reserve.link.clone().filter(|_| has_money).map(|link| html! { <Share {link} name="fee-reserve" /> }))}
            if reserve.is_enough { {caution} }
            <details>
                <summary>{t!("reserve-by-wallet")}</summary>
                <div class="card share">
                    {key(&t!("reserve-address", network = account.network), &reserve.address)}
                    <div class="inline">
                        <CopyButton label={t!("copy-address")} text={reserve.address.clone()} />
                        <Button label={t!("mark-sent")} onclick={&loaded.retry} disabled={loaded.action.busy()} />
                    </div>
                </div>
            </details>
            if let Some(error) = loaded.action.error() { <Problem error={error.clone()} /> }
            if has_money { <Button plain=true label={t!("reserve-refund")} onclick={set(&taking_back, true)} /> }
        </Screen>
    }
}
