//! Passing a message on, as a link, a QR code or a file.

use std::fmt::Write;

use keykin_api::shell::{SaveLink, ShareText};
use keykin_api::{Delivery, Error, ErrorCode, tour::Deliver};
use qrcode::{Color, EcLevel, QrCode};
use wasm_bindgen_futures::JsFuture;
use yew::prelude::*;

use super::{Button, Icon, Note, Problem, Tone};
use crate::action::{set, use_action};
use crate::app::use_app;
use crate::bridge::{call, is_phone};

const QUIET_ZONE: usize = 4;

pub fn qr(text: &str) -> Html {
    let Ok(code) = QrCode::with_error_correction_level(text, EcLevel::L) else {
        return html! { <p class="small">{t!("share-qr-too-long")}</p> };
    };
    let (width, mut path) = (code.width(), String::new());
    for (at, _) in code.to_colors().into_iter().enumerate().filter(|(_, color)| *color == Color::Dark) {
        let _ = write!(path, "M{} {}h1v1h-1z", at % width + QUIET_ZONE, at / width + QUIET_ZONE);
    }
    let side = width + 2 * QUIET_ZONE;
    html! { <svg class="qr" viewBox={format!("0 0 {side} {side}")} shape-rendering="crispEdges" role="img" aria-label={t!("share-qr")}><path d={path} /></svg> }
}

#[derive(Properties, PartialEq)]
pub struct CopyProps {
    pub label: AttrValue,
    pub text: AttrValue,
}

#[component]
pub fn CopyButton(CopyProps { label, text }: &CopyProps) -> Html {
    let (action, copied) = (use_action(), use_state(|| None));
    let copy = action.on((text.clone(), copied.clone()), |_, (text, copied)| {
        // The write starts inside the click's handler, since the web view allows it only there.
        let writing = web_sys::window().map(|window| JsFuture::from(window.navigator().clipboard().write_text(&text)));
        async move {
            let refused = || Error::new(ErrorCode::Unsupported, t!("share-copy-failed"));
            writing.ok_or_else(refused)?.await.map(|_| copied.set(Some(text))).map_err(|_| refused())
        }
    });
    let (icon, label) = if copied.as_ref() == Some(text) {
        (Icon::Check, t!("share-copied").into())
    } else {
        (Icon::Copy, label.clone())
    };
    html! { <><Button {icon} {label} onclick={copy} />if let Some(error) = action.error() { <Problem error={error.clone()} /> }</> }
}

#[derive(Properties, PartialEq)]
pub struct ShareProps {
    pub link: String,
    /// The name of the saved file.
    pub name: AttrValue,
    #[prop_or_default]
    pub delivery: Delivery,
    /// Called once the link is saved as a file or, on a phone, handed to another app.
    #[prop_or_default]
    pub onsaved: Callback<()>,
}

#[component]
pub fn Share(ShareProps { link, name, delivery, onsaved }: &ShareProps) -> Html {
    let (app, action, scanning, saved) = (use_app(), use_action(), use_state(|| false), use_state(|| None));
    let given = (name.to_string(), link.clone(), saved.clone(), onsaved.clone());
    let save = action.on(given, |_, (name, link, saved, onsaved)| async move {
        match is_phone() {
            true => call(ShareText { text: link }).await?,
            false => saved.set(Some((call(SaveLink { name, link: link.clone() }).await?, link))),
        }
        onsaved.emit(());
        Ok(())
    });
    let (away_icon, away_label) =
        if is_phone() { (Icon::Share, t!("share-button")) } else { (Icon::File, t!("share-save")) };
    let progress = match delivery {
        Delivery::ByHand => None,
        Delivery::Waiting => Some((Tone::Caution, t!("share-waiting"))),
        Delivery::Sent => Some((Tone::Neutral, t!("share-sent"))),
        Delivery::Delivered => Some((Tone::Good, t!("share-delivered"))),
    };
    let deliver = action.on(link.clone(), |app, link| async move { app.show(call(Deliver { link }).await?).await });
    html! {
        <>
            if let Some((tone, text)) = progress { <Note {tone} {text} /> }
            if app.tour().is_some() {
                <div class="pretend stack"><Button label={t!("tour-deliver")} onclick={deliver} disabled={action.busy()} /></div>
            }
            <div class="card share" aria-busy={action.busy().to_string()}>
                <p class="link">{link}</p>
                <div class="ways">
                    <CopyButton key={link.clone()} label={t!("copy-link")} text={link.clone()} />
                    <Button key="qr" icon={Icon::Qr} label={t!("share-qr")} onclick={set(&scanning, !*scanning)} />
                    <Button key="away" icon={away_icon} label={away_label} onclick={save} />
                </div>
                // Capitals make a much smaller QR code.
                if *scanning { {qr(&link.to_uppercase())} }
                if let Some((path, _)) = saved.as_ref().filter(|(_, saved)| saved == link) { <p class="small" role="status">{t!("file-saved", path = path)}</p> }
            </div>
            if let Some(error) = action.error() { <Problem error={error.clone()} /> }
        </>
    }
}

/// A code to read out. It has no copy button: it must travel by voice.
pub fn spoken_code(label: &'static str, code: &str, advice: String) -> Html {
    html! { <div class="card"><span class="small">{label}</span><p class="code">{code.to_owned()}</p><p class="small">{advice}</p></div> }
}
