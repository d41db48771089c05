//! Choosing the proxy through which everything leaves.

use keykin_api::{ClearProxy, GetProxy, Secret, SetProxy};
use yew::prelude::*;

use crate::{action::use_action, bridge::call, components::*, load::use_load};

#[component]
pub fn Proxy() -> Html {
    let (action, address, except) = (use_action(), use_state(String::new), use_state(String::new));
    let (title, loaded) = (t!("proxy-title"), use_load(GetProxy {}));
    // The address is never filled in, since the engine does not give its password back.
    let saved = loaded.reply.as_ref().filter(|view| view.is_set).map(|view| view.except.join(", "));
    use_effect_with(saved, {
        let except = except.clone();
        move |saved| except.set(saved.clone().unwrap_or_default())
    });
    let Some(view) = &loaded.reply else { return loaded.placeholder(title, None, None) };
    let change = |is_on: bool| {
        let given = (address.clone(), (*except).clone(), loaded.retry.clone());
        action.on(given, move |_, (address, except, reload)| async move {
            match is_on {
                true => call(SetProxy { address: Secret::new((*address).clone()), except: vec![except] }).await?,
                false => call(ClearProxy {}).await?,
            };
            address.set(String::new());
            reload.emit(());
            Ok(())
        })
    };
    html! {
        <Screen {title} lead={t!("proxy-lead")} main={Main::new(t!("proxy-submit"), change(true))}
            other={view.is_set.then(|| Main::new(t!("proxy-clear"), change(false)))} action={action.clone()}>
            {note(Tone::Neutral, &view.summary)}
            <Field label={t!("proxy-label")} hint={t!("proxy-hint")} value={address.clone()} />
            <Field label={t!("proxy-except-label")} hint={t!("proxy-except-hint")} value={except.clone()} />
        </Screen>
    }
}
