//! Passing a message on, as text, a QR code or a file.

use std::fmt::Write;

use keykin_api::shell::{Compose, SaveLink, ShareText};
use keykin_api::{Delivery, Error, ErrorCode, GetMessage, PersonalMessage, ReadyMessage, tour::Deliver};
use qrcode::{Color, EcLevel, QrCode};
use wasm_bindgen_futures::JsFuture;
use yew::prelude::*;

use super::{Button, Icon, Note, Problem, Tone};
use crate::action::{set, use_action};
use crate::app::use_app;
use crate::bridge::{call, can_share};
use crate::load::use_load;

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
    /// The other device is at hand, so the QR code is shown from the start.
    #[prop_or_default]
    pub is_nearby: bool,
}

#[component]
pub fn Share(ShareProps { link, name, delivery, onsaved, is_nearby }: &ShareProps) -> Html {
    let (app, action, scanning, saved) = (use_app(), use_action(), use_state(|| *is_nearby), use_state(|| None));
    let loaded = use_load(GetMessage { link: link.clone() });
    // The link alone still opens, so a warning is never held back for want of its sentence.
    let bare = ReadyMessage { message: link.clone(), qr: link.to_uppercase(), ..ReadyMessage::default() };
    let is_ready = loaded.reply.is_some() || loaded.action.error().is_some();
    let ready = loaded.reply.as_deref().unwrap_or(&bare);
    let given = (name.to_string(), link.clone(), ready.message.clone(), saved.clone(), onsaved.clone());
    let save = action.on(given, |_, (name, link, text, saved, onsaved)| async move {
        match can_share() {
            true => call(ShareText { text }).await?,
            false => saved.set(Some((call(SaveLink { name, link: link.clone() }).await?, link))),
        }
        onsaved.emit(());
        Ok(())
    });
    let (away_icon, away_label) =
        if can_share() { (Icon::Share, t!("share-button")) } else { (Icon::File, t!("share-save")) };
    let progress = match delivery {
        Delivery::ByHand => None,
        Delivery::Waiting => Some((Tone::Caution, t!("share-waiting"))),
        Delivery::Sent => Some((Tone::Neutral, t!("share-sent"))),
        Delivery::Delivered => Some((Tone::Good, t!("share-delivered"))),
    };
    let deliver = action.on(link.clone(), |app, link| async move { app.show(call(Deliver { link }).await?).await });
    let compose = |label: &'static str, address: &String| {
        html! { <Button {label} onclick={action.on(address.clone(), |_, address| call(Compose { address }))} /> }
    };
    let personal = |PersonalMessage { heading, message, .. }: &PersonalMessage| {
        html! { <Note text={heading.clone()}><CopyButton label={t!("share-copy-theirs")} text={message.clone()} /></Note> }
    };
    html! {
        <>
            if let Some((tone, text)) = progress { <Note {tone} {text} /> }
            if app.tour().is_some() {
                <div class="pretend stack"><Button label={t!("tour-deliver")} onclick={deliver} disabled={action.busy()} /></div>
            }
            <div class="card share" aria-busy={(action.busy() || !is_ready).to_string()}>
                if is_ready {
                    if *scanning && *is_nearby { {qr(&ready.qr)} }
                    <p class="small">{ready.words.clone()}</p>
                    <p class="link">{ready.url.as_ref().unwrap_or(link)}</p>
                    <div class="ways">
                        <CopyButton key={link.clone()} label={t!("copy-message")} text={ready.message.clone()} />
                        <Button key="qr" icon={Icon::Qr} label={t!("share-qr")} onclick={set(&scanning, !*scanning)} />
                        <Button key="away" icon={away_icon} label={away_label} onclick={save} />
                    </div>
                    if *scanning && !is_nearby { {qr(&ready.qr)} }
                    // A phone's share sheet offers these two itself.
                    if app.tour().is_none() && !can_share() && loaded.reply.is_some() {
                        <div class="ways">{compose(t!("share-by-sms"), &ready.sms)}{compose(t!("share-by-email"), &ready.mailto)}</div>
                    }
                    if let Some((path, _)) = saved.as_ref().filter(|(_, saved)| saved == link) { <p class="small" role="status">{t!("file-saved", path = path)}</p> }
                }
            </div>
            if let Some(error) = action.error() { <Problem error={error.clone()} /> }
            {for ready.personal.iter().map(personal)}
        </>
    }
}

/// A code to read out. It has no copy button: it must travel by voice.
pub fn spoken_code(label: &'static str, code: &str, advice: String) -> Html {
    html! { <div class="card"><span class="small">{label}</span><p class="code">{code.to_owned()}</p><p class="small">{advice}</p></div> }
}
