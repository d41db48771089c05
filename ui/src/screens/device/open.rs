//! Opening a link or a file.

use js_sys::Uint8Array;
use keykin_api::{Error, ErrorCode, MAX_FILE_BYTES, Open, OpenFile};
use wasm_bindgen_futures::JsFuture;
use web_sys::{File, HtmlInputElement};
use yew::prelude::*;

use crate::{
    action::use_action,
    app::{Change, use_app},
    bridge::call,
    components::*,
};

async fn read(file: &File) -> Result<Vec<u8>, Error> {
    let unreadable =
        |_| Error::new(ErrorCode::BadInput, "That file could not be read. Save it again, or paste the link.");
    let start = file.slice_with_i32_and_i32(0, MAX_FILE_BYTES as i32 + 1).map_err(unreadable)?;
    Ok(Uint8Array::new(&JsFuture::from(start.array_buffer()).await.map_err(unreadable)?).to_vec())
}

#[component]
pub fn OpenLink() -> Html {
    let (app, action) = (use_app(), use_action());
    let text = use_state(|| app.0.link.clone().unwrap_or_default());
    // Kept, so that it is opened again once a missing network has been added.
    let file = use_state(|| None::<File>);
    let open = action.on(((*text).clone(), (*file).clone()), |app, (text, file)| async move {
        let opened = match file.filter(|_| text.trim().is_empty()) {
            Some(file) => call(OpenFile { bytes: read(&file).await? }).await?,
            None => call(Open { text }).await?,
        };
        app.show(opened).await
    });
    use_effect_with((), {
        let (app, open) = (app.clone(), open.clone());
        move |()| {
            if app.0.link.is_some() {
                app.0.dispatch(Change::Link(None));
                open.emit(());
            }
        }
    });
    let onchange = {
        let (action, text, file) = (action.clone(), text.clone(), file.clone());
        move |event: Event| {
            let Some(chosen) = event.target_unchecked_into::<HtmlInputElement>().files().and_then(|files| files.get(0))
            else {
                return;
            };
            text.set(String::new());
            file.set(Some(chosen.clone()));
            let app = app.clone();
            action.start(async move { app.show(call(OpenFile { bytes: read(&chosen).await? }).await?).await });
        }
    };
    html! {
        <Screen title="Open a link" lead="Paste the message that you were sent. Opening it only shows it: nothing \
            is approved."
            main={Main::new("Open", open)} {action}>
            <Field label="Link" hint="It begins with “keykin:”." entry={Entry::Long} value={text} />
            <label class="button file">{Icon::File.draw()}{"Or choose a file"}<input type="file" {onchange} /></label>
        </Screen>
    }
}
