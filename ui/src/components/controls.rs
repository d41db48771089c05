use web_sys::{HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::{Icon, Tone};

#[derive(Properties, PartialEq)]
pub struct ButtonProps {
    pub label: AttrValue,
    pub onclick: Callback<()>,
    #[prop_or_default]
    pub icon: Option<Icon>,
    #[prop_or_default]
    pub plain: bool,
    /// The button looks like a screen's main button, and stands in for it.
    #[prop_or_default]
    pub main: bool,
    #[prop_or_default]
    pub disabled: bool,
}

#[component]
pub fn Button(ButtonProps { label, onclick, icon, plain, main, disabled }: &ButtonProps) -> Html {
    html! {
        <button type="button" class={classes!("button", plain.then_some("plain"), main.then_some("main neutral"))} onclick={onclick.reform(drop)} disabled={*disabled}>
            {icon.map(Icon::draw)}{label}
        </button>
    }
}

#[derive(Properties, PartialEq)]
pub struct RowProps {
    pub icon: Icon,
    pub title: AttrValue,
    #[prop_or_default]
    pub detail: Option<AttrValue>,
    #[prop_or_default]
    pub tone: Tone,
    #[prop_or_default]
    pub onclick: Option<Callback<()>>,
    /// A last line, which takes no colour from the tone.
    #[prop_or_default]
    pub extra: Option<AttrValue>,
    /// A word that stands in place of the arrow.
    #[prop_or_default]
    pub verb: Option<&'static str>,
    /// At the side of a wide screen, the row is marked as the chosen one.
    #[prop_or_default]
    pub current: bool,
}

/// A line in a list, which leads somewhere if it has a handler.
#[component]
pub fn Row(RowProps { icon, title, detail, tone, onclick, extra, verb, current }: &RowProps) -> Html {
    let class = classes!("row", tone.class(), current.then_some("current"));
    let inside = html! {
        <>
            {icon.badge(*tone)}
            <span class="words">
                <strong>{title}</strong>
                if let Some(detail) = detail { <span class="small">{detail}</span> }
                if let Some(extra) = extra { <span class="extra">{extra}</span> }
            </span>
        </>
    };
    match onclick {
        Some(onclick) => {
            let end = verb.map_or_else(|| Icon::Forward.draw(), |verb| html! { <span class="verb">{verb}</span> });
            html! { <button type="button" {class} onclick={onclick.reform(drop)}>{inside}{end}</button> }
        }
        None => html! { <div {class}>{inside}</div> },
    }
}

/// A heading over rows, or nothing if there are none.
pub fn section(title: &'static str, rows: impl IntoIterator<Item = Html>) -> Html {
    let rows: Vec<Html> = rows.into_iter().collect();
    html! { if !rows.is_empty() { <section class="stack"><h2>{title}</h2>{rows}</section> } }
}

/// Makes Enter run a small form inside a screen. It would otherwise submit the whole screen.
pub fn on_enter(run: &Callback<()>) -> Callback<KeyboardEvent> {
    let run = run.clone();
    Callback::from(move |event: KeyboardEvent| {
        if event.key() == "Enter" && event.target_dyn_into::<HtmlInputElement>().is_some() {
            event.prevent_default();
            run.emit(());
        }
    })
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Entry {
    #[default]
    Text,
    /// Text that must be exact, such as an address, in a monospace face.
    Exact,
    Long,
    /// Several lines of the user's own words.
    Prose,
    Digits,
    Passphrase,
}

#[derive(Properties, PartialEq)]
pub struct FieldProps {
    pub label: AttrValue,
    pub value: UseStateHandle<String>,
    #[prop_or_default]
    pub hint: Option<AttrValue>,
    #[prop_or_default]
    pub entry: Entry,
}

/// Nothing typed here goes to a spell checker or the web view's form history.
#[component]
pub fn Field(FieldProps { label, value, hint, entry }: &FieldProps) -> Html {
    let (state, text) = (value.clone(), (**value).clone());
    let control = if matches!(entry, Entry::Long | Entry::Prose) {
        let oninput = move |event: InputEvent| state.set(event.target_unchecked_into::<HtmlTextAreaElement>().value());
        let (class, rows, autocapitalize) =
            if *entry == Entry::Long { ("mono", "5", "off") } else { ("", "8", "sentences") };
        html! { <textarea {class} {rows} value={text} {oninput} autocomplete="off" {autocapitalize} spellcheck="false" /> }
    } else {
        let oninput = move |event: InputEvent| state.set(event.target_unchecked_into::<HtmlInputElement>().value());
        let class = classes!((*entry == Entry::Exact).then_some("mono"), (*entry == Entry::Digits).then_some("digits"));
        let kind = if *entry == Entry::Passphrase { "password" } else { "text" };
        let inputmode = (*entry == Entry::Digits).then_some("numeric");
        html! { <input type={kind} {class} value={text} {oninput} {inputmode} autocomplete="off" spellcheck="false" /> }
    };
    html! {
        <label class="field">
            <span class="label">{label}</span>
            if let Some(hint) = hint { <span class="small">{hint}</span> }
            {control}
        </label>
    }
}

#[derive(Properties, PartialEq)]
pub struct ChoiceProps {
    pub title: AttrValue,
    pub checked: bool,
    pub onchange: Callback<()>,
    /// Choices with one group name exclude each other. A choice with no group is a checkbox.
    #[prop_or_default]
    pub group: Option<AttrValue>,
    #[prop_or_default]
    pub recommended: bool,
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Choice(ChoiceProps { title, checked, onchange, group, recommended, children }: &ChoiceProps) -> Html {
    html! {
        <label class="option">
            <input type={if group.is_some() { "radio" } else { "checkbox" }} name={group.clone()} checked={*checked} onchange={onchange.reform(drop)} />
            <span class="words">
                <span><strong>{title}</strong>if *recommended { <span class="tag">{t!("recommended")}</span> }</span>
                <span class="small">{children.clone()}</span>
            </span>
        </label>
    }
}
