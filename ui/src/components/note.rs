use keykin_api::{AccountRef, AcknowledgeAlarm, Check, EventKind, Notice, Sent, Target};
use yew::prelude::*;

use super::{Button, Tone};
use crate::action::{Action, use_action};
use crate::{app::use_app, bridge::call, route::Route, time};

#[derive(Properties, PartialEq)]
pub struct NoteProps {
    pub text: AttrValue,
    #[prop_or_default]
    pub tone: Tone,
    /// The buttons that fix what the note reports.
    #[prop_or_default]
    pub children: Html,
}

/// Sets the addresses in a sentence in a monospace face, so that they can be compared.
fn with_keys(text: &str) -> Html {
    let piece = |word: &str| match word.get(..42).filter(|start| start.starts_with("0x")) {
        Some(address) if word.len() < 46 => html! { <><code>{address.to_owned()}</code>{word[42..].to_owned()}</> },
        _ => html! { {word.to_owned()} },
    };
    text.split_inclusive(' ').map(piece).collect()
}

#[component]
pub fn Note(NoteProps { text, tone, children }: &NoteProps) -> Html {
    html! {
        <div class={classes!("note", tone.class())} role={if *tone == Tone::Danger { "alert" } else { "status" }}>
            {tone.icon().draw()}
            <div class="stack"><p>{with_keys(text)}</p>{children.clone()}</div>
        </div>
    }
}

/// A note with no buttons. A call takes less room in the wasm than the tag does.
#[inline(never)]
pub fn note(tone: Tone, text: &str) -> Html {
    html! { <Note {tone} text={text.to_owned()} /> }
}

pub fn notices(notices: &[Notice], tone: Tone) -> Html {
    notices.iter().map(|notice| note(tone, &notice.message)).collect()
}

/// A sent transaction's warnings, as one line for the next screen.
pub fn news_of(sent: Sent) -> String {
    Vec::from_iter(sent.warnings.into_iter().map(|warning| warning.message)).join(" ")
}

/// Says so when the facts on a screen could not be checked.
pub fn staleness(check: &Check, account: &AccountRef) -> Html {
    let Check::Failed { message, last_checked } = check else { return html! {} };
    let last = last_checked.map_or(t!("check-never").into(), |time| t!("check-last", when = time::at(time as f64)));
    html! { <Note tone={Tone::Caution} text={format!("{message} {last}")}>{mount!(ChangeProvider { chain_id: account.chain_id })}{mount!(Silence { account: account.clone(), event: EventKind::UncheckedTooLong })}</Note> }
}

/// Ends the repeats of these alarms and no others, and goes on to `then`.
pub fn acknowledge(action: &Action, account: &str, ids: Vec<String>, then: Callback<()>) -> Callback<()> {
    action.on((Target::from(account), ids, then), |app, (target, ids, then)| async move {
        for id in ids {
            // A failure only means that the alarm repeats, so it must not keep the user on this screen.
            let _ = call(AcknowledgeAlarm { target: target.clone(), id }).await;
        }
        then.emit(());
        app.reload().await
    })
}

#[derive(Properties, PartialEq)]
pub struct SilenceProps {
    pub account: AccountRef,
    /// The kind of alarm that the button silences.
    pub event: EventKind,
}

#[component]
pub fn Silence(SilenceProps { account, event }: &SilenceProps) -> Html {
    let (app, action, done) = (use_app(), use_action(), use_state(|| false));
    let ids = app.alarm_ids(account, &|alarm| alarm.event == *event);
    if ids.is_empty() && !*done {
        return super::nothing();
    }
    let label = if ids.is_empty() { t!("silence-done") } else { t!("silence-button") };
    html! { <Button plain=true {label} disabled={ids.is_empty()} onclick={acknowledge(&action, &account.id, ids.clone(), crate::action::set(&done, true))} /> }
}

#[derive(Properties, PartialEq)]
struct ChangeProviderProps {
    chain_id: u64,
}

#[component]
fn ChangeProvider(&ChangeProviderProps { chain_id }: &ChangeProviderProps) -> Html {
    let app = use_app();
    let overview = app.overview();
    let (label, route) = match overview.networks.iter().find(|network| network.chain_id == chain_id) {
        Some(network) if network.is_proxy_failing => (t!("check-proxy-button"), Route::Proxy),
        Some(_) => (t!("check-provider-button"), Route::Providers(chain_id)),
        None => (t!("network-add-title"), Route::AddNetwork),
    };
    html! { <Button {label} onclick={app.detour(route)} /> }
}

#[derive(Properties, PartialEq)]
pub struct WaitingProps {
    pub text: AttrValue,
}

#[component]
pub fn Waiting(WaitingProps { text }: &WaitingProps) -> Html {
    html! { <p class="waiting" role="status"><span class="spinner" /><span class="words">{text}</span></p> }
}

pub fn technical(facts: impl IntoIterator<Item = (String, String)>) -> Html {
    let facts: Html = facts.into_iter().map(|(name, value)| html! { <><dt>{name}</dt><dd>{value}</dd></> }).collect();
    html! { <details><summary>{t!("technical-details")}</summary><dl>{facts}</dl></details> }
}
