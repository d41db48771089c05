//! Choosing the site that the links in this device's messages open.

use keykin_api::{ClearWebAddress, GetWebAddress, SetWebAddress};
use yew::prelude::*;

use crate::{action::use_action, app::use_app, bridge::call, components::*, load::use_load};

#[component]
pub fn WebAddress() -> Html {
    let (app, action, typed, loaded) = (use_app(), use_action(), use_state(String::new), use_load(GetWebAddress {}));
    let title = t!("site-title");
    let Some(address) = &loaded.reply else { return loaded.placeholder(title, None, None) };
    let change = |chosen: Option<Option<String>>| {
        action.on((chosen, typed.clone(), loaded.retry.clone()), |_, (chosen, typed, reload)| async move {
            match chosen {
                Some(url) => call(SetWebAddress { url }).await?,
                None => call(ClearWebAddress {}).await?,
            };
            typed.set(String::new());
            reload.emit(());
            Ok(())
        })
    };
    let (main, other) = match address.is_fixed {
        true => (Main::new(t!("done"), app.back()), None),
        false => {
            let undo = match address.is_set {
                true => Some(Main::new(t!("site-clear"), change(None))),
                false => address.url.as_ref().map(|_| Main::new(t!("site-use-none"), change(Some(None)))),
            };
            (Main::new(t!("site-submit"), change(Some(Some((*typed).clone())))), undo)
        }
    };
    html! {
        <Screen {title} lead={t!("site-lead")} {main} {other} action={action.clone()}>
            {note(Tone::Caution, &address.caution)}
            {note(Tone::Neutral, &address.summary)}
            if !address.is_fixed { <Field label={t!("site-label")} value={typed.clone()} /> }
        </Screen>
    }
}
