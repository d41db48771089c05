//! Saving a file, and reading one that the user chose.

use js_sys::Uint8Array;
use keykin_api::shell::{FileKind, SaveFile};
use keykin_api::{Error, ErrorCode};
use wasm_bindgen_futures::JsFuture;
use web_sys::{File, HtmlInputElement};
use yew::prelude::*;

use super::{Button, Icon, Problem};
use crate::{action::use_action, bridge::call};

/// Reads at most one byte more than `limit`, which is enough for the engine to refuse a file that is too large.
pub async fn read_file(file: &File, limit: usize) -> Result<Vec<u8>, Error> {
    let unreadable = |_| Error::new(ErrorCode::BadInput, t!("file-unreadable"));
    let start = file.slice_with_i32_and_i32(0, limit as i32 + 1).map_err(unreadable)?;
    Ok(Uint8Array::new(&JsFuture::from(start.array_buffer()).await.map_err(unreadable)?).to_vec())
}

pub fn choose_file(label: &'static str, onchosen: Callback<File>) -> Html {
    let onchange = move |event: Event| {
        let chosen = event.target_unchecked_into::<HtmlInputElement>().files().and_then(|files| files.get(0));
        chosen.into_iter().for_each(|file| onchosen.emit(file));
    };
    html! { <label class="button file">{Icon::File.draw()}{label}<input type="file" {onchange} /></label> }
}

#[derive(Properties, PartialEq)]
pub struct SaveProps {
    pub label: AttrValue,
    pub kind: FileKind,
    pub contents: String,
}

#[component]
pub fn SaveButton(SaveProps { label, kind, contents }: &SaveProps) -> Html {
    let (action, saved) = (use_action(), use_state(|| None::<String>));
    let save = action.on((*kind, contents.clone(), saved.clone()), |_, (kind, contents, saved)| async move {
        call(SaveFile { kind, contents: contents.into() }).await.map(|path| saved.set(Some(path)))
    });
    html! {
        <>
            <Button icon={Icon::File} {label} onclick={save} />
            if let Some(path) = &*saved { <p class="small" role="status">{t!("file-saved", path = path)}</p> }
            if let Some(error) = action.error() { <Problem error={error.clone()} /> }
        </>
    }
}
