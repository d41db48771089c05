use keykin_api::{Check, Notice};
use yew::prelude::*;

use super::{Button, Tone};
use crate::{app::use_app, route::Route, when};

#[derive(Properties, PartialEq)]
pub struct NoteProps {
    pub text: AttrValue,
    #[prop_or_default]
    pub tone: Tone,
    /// The buttons that fix it.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Note(NoteProps { text, tone, children }: &NoteProps) -> Html {
    html! {
        <div class={classes!("note", tone.class())} role={if *tone == Tone::Danger { "alert" } else { "status" }}>
            {tone.icon().draw()}
            <div class="stack"><p>{text}</p>{children.clone()}</div>
        </div>
    }
}

pub fn notices(notices: &[Notice], tone: Tone) -> Html {
    notices.iter().map(|notice| html! { <Note {tone} text={notice.message.clone()} /> }).collect()
}

/// Says so when the facts on a screen could not be checked.
pub fn staleness(check: &Check) -> Html {
    let Check::Failed { message, last_checked } = check else { return html! {} };
    let last = last_checked
        .map_or("It has never been checked.".into(), |time| format!("Last checked {}.", when::at(time as f64)));
    html! { <Note tone={Tone::Caution} text={format!("{message} {last}")}><ChangeProvider /></Note> }
}

#[component]
fn ChangeProvider() -> Html {
    let app = use_app();
    html! { <Button label="Change the provider" onclick={app.to(Route::AddNetwork)} /> }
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
    html! { <details><summary>{"Technical details"}</summary><dl>{facts}</dl></details> }
}
