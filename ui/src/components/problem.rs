//! A failure, with whatever fixes it. It disappears when its cause does.

use keykin_api::{Check, CheckFunding, Error, ErrorCode, Funding, Overview, tour::GetCoins};
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{Element, Node};
use yew::prelude::*;

use super::{Button, CopyButton, NetworkForm, Note, PassLock, Tone, key, qr};
use crate::bridge::{call, is_phone};
use crate::{action::use_action, app::use_app, load::use_load, route::Route};

#[derive(Properties, PartialEq)]
pub struct ProblemProps {
    pub error: Error,
    #[prop_or_default]
    pub retry: Callback<()>,
}

/// Whether the user has edited a field since the error, other than a field inside `place`.
#[hook]
fn use_is_edited(place: &NodeRef, error: &Error) -> bool {
    let (edited, place) = (use_state_eq(|| None), place.clone());
    use_effect_with(error.clone(), {
        let edited = edited.clone();
        move |error| {
            let error = error.clone();
            let listener = Closure::<dyn Fn(Event)>::new(move |event: Event| {
                if !place.get().is_some_and(|place| place.contains(event.target_dyn_into::<Node>().as_ref())) {
                    edited.set(Some(error.clone()));
                }
            });
            let page = web_sys::window();
            page.iter()
                .for_each(|it| _ = it.add_event_listener_with_callback("input", listener.as_ref().unchecked_ref()));
            move || {
                page.iter().for_each(|it| {
                    _ = it.remove_event_listener_with_callback("input", listener.as_ref().unchecked_ref())
                })
            }
        }
    });
    edited.as_ref() == Some(error)
}

/// Whether the error stays on screen after an edit, because no field can be its cause.
fn outlasts_edits(error: &Error) -> bool {
    use ErrorCode::*;
    let is_about_the_world = matches!(error.code, AppLocked | WrongAppLock | KeychainMissing | NeedsGas | Storage);
    is_about_the_world || error.code == TransactionUnconfirmed || error.account.is_some()
}

fn has_failed_check(overview: &Overview) -> bool {
    let held = overview.accounts.iter().map(|view| &view.check);
    let others =
        overview.guarded.iter().map(|view| &view.check).chain(overview.recoveries.iter().map(|own| &own.check));
    held.chain(others).any(|check| *check != Check::Fresh)
}

/// Whether the accounts could not be checked at some time since the error appeared, and now can.
#[hook]
fn use_can_check_again(overview: &Overview) -> bool {
    let (has_failed, is_failing) = (use_mut_ref(|| false), has_failed_check(overview));
    has_failed.replace_with(|so_far| *so_far || is_failing) && !is_failing
}

#[component]
pub fn Problem(ProblemProps { error, retry }: &ProblemProps) -> Html {
    let (app, action, place) = (use_app(), use_action(), use_node_ref());
    use_effect_with(error.clone(), {
        let place = place.clone();
        move |_| drop(place.cast::<Element>().inspect(|place| place.scroll_into_view_with_bool(false)))
    });
    let (is_edited, can_check_again) = (use_is_edited(&place, error), use_can_check_again(&app.overview()));
    let is_added = app.overview().networks.iter().any(|network| error.network.as_deref() == Some(&network.name));
    if is_edited && !outlasts_edits(error) || is_added {
        return super::nothing();
    }
    if error.code == ErrorCode::CouldNotCheck && can_check_again {
        // The failed command was not retried, so a note stays to keep the user from thinking that it succeeded.
        return html! { <Note text={t!("check-restored")} /> };
    }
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
                {mount!(Shortfall { funding: (**funding).clone(), retry })}
                if let Some(route) = elsewhere { <Button icon={super::Icon::People} label={t!("funding-pass-on")} onclick={pass_on(route)} /> }
            } else if error.code == ErrorCode::AppLocked || error.code == ErrorCode::WrongAppLock && is_phone() {
                {mount!(PassLock { error: error.clone(), retry })}
            } else {
                <Note {tone} text={error.message.clone()} />
            }
            if error.code == ErrorCode::UnknownNetwork && app.tour().is_none() { {mount!(NetworkForm { onadded: retry, named: error.network.clone().map(String::from) })} }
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
    let has_come = use_load(CheckFunding { funding: funding.clone() }).reply.is_some_and(|has_come| *has_come);
    // The engine has just looked again at whether a stop can be paid for, so its warning may be gone.
    use_effect_with(has_come, {
        let app = app.clone();
        move |has_come| {
            if *has_come {
                yew::platform::spawn_local(async move { _ = app.reload_stored().await });
            }
        }
    });
    if has_come {
        return html! { <Note tone={Tone::Good} text={t!("funding-arrived")} /> };
    }
    let text = t!("funding-needed", amount = funding.amount, network = funding.network);
    html! {
        <>
            if let Some(reserve) = &funding.reserve { <Note tone={Tone::Caution} text={reserve.clone()} /> }
            <Note tone={Tone::Caution} {text} />
            <div class="card share">
                {key(t!("funding-address"), &funding.address)}
                if *scanning { {qr(&funding.address)} }
                <div class="inline">
                    <CopyButton label={t!("copy-address")} text={funding.address.clone()} />
                    <Button label={t!("share-qr")} icon={super::Icon::Qr} onclick={crate::action::set(&scanning, !*scanning)} />
                </div>
            </div>
            if app.tour().is_some() { <div class="pretend stack"><Button label={t!("tour-get-coins")} onclick={get_coins} /></div> }
        </>
    }
}
