//! A failure, with whatever fixes it.

use keykin_api::{Error, ErrorCode, Funding, tour::GetCoins};
use web_sys::Element;
use yew::prelude::*;

use super::{Button, CopyButton, NetworkForm, Note, Tone, key, qr};
use crate::{action::use_action, app::use_app, bridge::call};

#[derive(Properties, PartialEq)]
pub struct ProblemProps {
    pub error: Error,
    #[prop_or_default]
    pub retry: Callback<()>,
}

#[component]
pub fn Problem(ProblemProps { error, retry }: &ProblemProps) -> Html {
    let (app, place) = (use_app(), use_node_ref());
    use_effect_with(error.clone(), {
        let place = place.clone();
        move |_| drop(place.cast::<Element>().inspect(|place| place.scroll_into_view_with_bool(false)))
    });
    let tone = if error.code.is_unknown_outcome() || error.code == ErrorCode::UnknownNetwork {
        Tone::Caution
    } else {
        Tone::Danger
    };
    html! {
        <div class="stack problem" ref={place}>
            if let Some(funding) = &error.funding {
                <Fee funding={(**funding).clone()} {retry} />
            } else {
                <Note {tone} text={error.message.clone()} />
            }
            if error.code == ErrorCode::UnknownNetwork && app.tour().is_none() { <NetworkForm onadded={retry} /> }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct FeeProps {
    funding: Funding,
    retry: Callback<()>,
}

#[component]
fn Fee(FeeProps { funding, retry }: &FeeProps) -> Html {
    let (app, action, scanning) = (use_app(), use_action(), use_state(|| false));
    let get_coins =
        action.on(retry.clone(), |_, retry| async move { call(GetCoins {}).await.map(|()| retry.emit(())) });
    let text = format!(
        "This step has a network fee. Send {} on “{}” to this device, then try again. Anyone can send it.",
        funding.amount, funding.network
    );
    html! {
        <>
            <Note tone={Tone::Caution} {text} />
            <div class="card share">
                {key("This device’s address", &funding.address)}
                if *scanning { {qr(&funding.address)} }
                <div class="inline">
                    <CopyButton label="Copy address" text={funding.address.clone()} />
                    <Button label="QR code" icon={super::Icon::Qr} onclick={crate::action::set(&scanning, !*scanning)} />
                </div>
            </div>
            if app.tour().is_some() { <div class="pretend stack"><Button label="Get practice coins" onclick={get_coins} /></div> }
        </>
    }
}
