//! Getting past the app lock, on the screen whose command it stopped.

use keykin_api::{Error, ErrorCode, PassAppLock, Secret};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::{Button, Entry, Field, Icon, Note, Tone, on_enter};
use crate::{action::use_action, bridge::call};

#[derive(Properties, PartialEq)]
pub struct PassLockProps {
    pub error: Error,
    /// Runs the stopped command again.
    pub retry: Callback<()>,
}

#[component]
pub fn PassLock(PassLockProps { error, retry }: &PassLockProps) -> Html {
    let (action, typed, card) = (use_action(), use_state(String::new), use_node_ref());
    let unlock = action.on(((*typed).clone(), retry.clone()), |_, (typed, retry)| async move {
        call(PassAppLock { passphrase: Secret::new(typed) }).await.map(|()| retry.emit(()))
    });
    use_effect_with(card.clone(), |card| {
        let field = card.cast::<Element>().and_then(|card| card.query_selector("input").ok()?);
        let _ = field
            .filter(|field| field.closest("details") == Ok(None))
            .map(|field| field.unchecked_into::<HtmlElement>().focus());
    });
    let form = |label: &'static str, hint: &'static str, main: bool| {
        html! {
            <div class="card" ref={card.clone()} onkeydown={on_enter(&unlock)} aria-busy={action.busy().to_string()}>
                <Field {label} {hint} entry={Entry::Passphrase} value={typed.clone()} />
                if let Some(error) = action.error() { <Note tone={Tone::Danger} text={error.message.clone()} /> }
                <Button {main} icon={Icon::Lock} label={t!("unlock-button")} onclick={unlock.clone()} disabled={action.busy()} />
            </div>
        }
    };
    if error.code == ErrorCode::AppLocked {
        return form(t!("unlock-label"), t!("unlock-hint"), true);
    }
    // The phone did not recognise its owner.
    html! {
        <>
            <Note tone={Tone::Danger} text={error.message.clone()} />
            <details>
                <summary>{t!("unlock-by-phrase")}</summary>
                {form(t!("phrase-label"), t!("unlock-phrase-hint"), false)}
            </details>
        </>
    }
}
