//! A failure, with whatever fixes it.

use keykin_api::{Error, ErrorCode, Funding, tour::GetCoins};
use web_sys::Element;
use yew::prelude::*;

use super::{Button, CopyButton, NetworkForm, Note, PassLock, Tone, key, qr};
use crate::{
    action::use_action,
    app::use_app,
    bridge::{call, is_phone},
    route::Route,
};

#[derive(Properties, PartialEq)]
pub struct ProblemProps {
    pub error: Error,
    #[prop_or_default]
    pub retry: Callback<()>,
}

#[component]
pub fn Problem(ProblemProps { error, retry }: &ProblemProps) -> Html {
    let (app, action, place) = (use_app(), use_action(), use_node_ref());
    use_effect_with(error.clone(), {
        let place = place.clone();
        move |_| drop(place.cast::<Element>().inspect(|place| place.scroll_into_view_with_bool(false)))
    });
    let tone = if error.code.is_unknown_outcome() || error.code == ErrorCode::UnknownNetwork {
        Tone::Caution
    } else {
        Tone::Danger
    };
    let elsewhere = error.order.as_deref().map(|id| Route::Order(id.into())).filter(|route| *route != app.0.route);
    let pass_on = |route: Route| action.on(route, |app, route| async move { app.arrive(route).await });
    html! {
        <div class="stack problem" ref={place}>
            if let Some(funding) = &error.funding {
                <Shortfall funding={(**funding).clone()} {retry} />
                if let Some(route) = elsewhere { <Button icon={super::Icon::People} label={t!("let-someone-else-pay")} onclick={pass_on(route)} /> }
            } else if error.code == ErrorCode::AppLocked || error.code == ErrorCode::WrongAppLock && is_phone() {
                <PassLock error={error.clone()} {retry} />
            } else {
                <Note {tone} text={error.message.clone()} />
            }
            if error.code == ErrorCode::UnknownNetwork && app.tour().is_none() { <NetworkForm onadded={retry} named={error.network.clone().map(String::from)} /> }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct ShortfallProps {
    funding: Funding,
    retry: Callback<()>,
}

#[component]
fn Shortfall(ShortfallProps { funding, retry }: &ShortfallProps) -> Html {
    let (app, action, scanning) = (use_app(), use_action(), use_state(|| false));
    let get_coins =
        action.on(retry.clone(), |_, retry| async move { call(GetCoins {}).await.map(|()| retry.emit(())) });
    let text = t!("this-step-has-a-network-fee", amount = funding.amount, network = funding.network);
    html! {
        <>
            if let Some(reserve) = &funding.reserve { <Note tone={Tone::Caution} text={reserve.clone()} /> }
            <Note tone={Tone::Caution} {text} />
            <div class="card share">
                {key(t!("this-device-address"), &funding.address)}
                if *scanning { {qr(&funding.address)} }
                <div class="inline">
                    <CopyButton label={t!("copy-address")} text={funding.address.clone()} />
                    <Button label={t!("qr-code")} icon={super::Icon::Qr} onclick={crate::action::set(&scanning, !*scanning)} />
                </div>
            </div>
            if app.tour().is_some() { <div class="pretend stack"><Button label={t!("get-practice-coins")} onclick={get_coins} /></div> }
        </>
    }
}
