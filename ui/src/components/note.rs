use keykin_api::{AccountRef, Acknowledge, Check, Notice};
use yew::prelude::*;

use super::{Button, Tone};
use crate::{
    action::{Action, use_action},
    app::use_app,
    bridge::call,
    route::Route,
    screens::OfAccount,
    when,
};

#[derive(Properties, PartialEq)]
pub struct NoteProps {
    pub text: AttrValue,
    #[prop_or_default]
    pub tone: Tone,
    /// The buttons that fix it.
    #[prop_or_default]
    pub children: Html,
}

/// Addresses in a sentence are set in the face in which they can be compared.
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

pub fn notices(notices: &[Notice], tone: Tone) -> Html {
    notices.iter().map(|notice| html! { <Note {tone} text={notice.message.clone()} /> }).collect()
}

/// Says so when the facts on a screen could not be checked.
pub fn staleness(check: &Check, account: &AccountRef) -> Html {
    let Check::Failed { message, last_checked } = check else { return html! {} };
    let is_old = last_checked.is_none_or(|time| js_sys::Date::now() / 1000.0 - time as f64 > 3600.0);
    let last = last_checked
        .map_or(t!("it-has-never-been-checked").into(), |time| t!("last-checked-when", when = when::at(time as f64)));
    html! { <Note tone={Tone::Caution} text={format!("{message} {last}")}><ChangeProvider />if is_old { <Silence account={account.clone()} /> }</Note> }
}

/// Ends the repeats of an account's present alarms, and goes on to `then`.
pub fn acknowledge(action: &Action, account: &AccountRef, then: Callback<()>) -> Callback<()> {
    action.on((account.target(), then), |_, (target, then)| async move {
        // If it fails the alarm only repeats, which must not keep the user on this screen.
        let _ = call(Acknowledge { target }).await;
        then.emit(());
        Ok(())
    })
}

#[component]
pub fn Silence(OfAccount { account }: &OfAccount) -> Html {
    let (action, done) = (use_action(), use_state(|| false));
    let label = if *done { t!("reminders-stopped") } else { t!("stop-reminding-me") };
    html! { <Button plain=true {label} disabled={*done} onclick={acknowledge(&action, account, crate::action::set(&done, true))} /> }
}

#[component]
fn ChangeProvider() -> Html {
    let app = use_app();
    html! { <Button label={t!("change-the-provider")} onclick={app.to(Route::AddNetwork)} /> }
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
