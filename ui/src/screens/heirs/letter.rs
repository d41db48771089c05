//! A letter to an heir: writing it, passing it on and taking it back.

use std::cell::RefCell;

use keykin_api::{AccountView, Delivery, LetterView, MAX_LETTER_CHARS, Person, WriteLetter};
use yew::prelude::*;

use super::heir::HeirProps;
use crate::action::{set, use_action};
use crate::{app::use_app, bridge::call, components::*, screens::holder::account::name};

// Unsent letters, by account and heir. They outlast Back and an alarm, but not the window.
thread_local!(static DRAFTS: RefCell<Vec<(String, String)>> = RefCell::default());

#[derive(Clone, Copy, PartialEq)]
enum Step {
    Write,
    AskToSend,
    Sent,
    AskToTakeBack,
}

/// The last letter to this heir. Its text is empty if it was taken back.
pub fn written<'a>(view: &'a AccountView, person: &Person) -> Option<&'a LetterView> {
    view.heirs.letters.iter().find(|letter| letter.heir == person.address)
}

#[component]
pub fn Letter(HeirProps { view, person }: &HeirProps) -> Html {
    let (app, action, letter, name) = (use_app(), use_action(), written(view, person), name(person));
    let (key, sent) = (format!("{}/{}", view.account.id, person.address), letter.map_or("", |letter| &letter.text));
    let draft = DRAFTS.with_borrow_mut(|drafts| Some(drafts.remove(drafts.iter().position(|(it, _)| *it == key)?).1));
    let text = use_state(|| draft.unwrap_or_else(|| sent.into()));
    let step = use_state(|| if text.is_empty() || *text != sent { Step::Write } else { Step::Sent });
    if matches!(*step, Step::Write | Step::AskToSend) && !text.is_empty() {
        DRAFTS.with_borrow_mut(|drafts| drafts.push((key, (*text).clone())));
    }
    let write = |text: String| {
        let given = (view.account.target(), person.address.clone(), text, step.clone());
        action.on(given, |app, (target, heir, text, step)| async move {
            call(WriteLetter { target, heir, text }).await?;
            app.reload().await.map(|()| step.set(Step::Sent))
        })
    };
    match (*step, letter) {
        (Step::AskToSend, _) => html! {
            <AskOnce title={t!("letter-send-title", name = name)} consequence={t!("letter-send-lead")}
                yes={Main::new(t!("letter-send-yes"), write((*text).clone()))} no={set(&step, Step::Write)} {action}>
                <p class="card letter">{(*text).clone()}</p>
            </AskOnce>
        },
        (Step::AskToTakeBack, _) => html! {
            <AskOnce title={t!("letter-undo-title")} consequence={t!("letter-undo-lead", name = name)}
                yes={Main::urgent(t!("letter-undo-yes"), write(String::new()))} no={set(&step, Step::Sent)} {action} />
        },
        (Step::Sent, Some(LetterView { text, link, delivery, caution, .. })) => {
            let (title, lead) = match delivery {
                _ if text.is_empty() => (t!("letter-undone").into(), t!("letter-undone-lead", name = name)),
                Delivery::Sent | Delivery::Delivered => (t!("letter-title-sent", name = name), caution.clone()),
                _ => (t!("share-title", name = name), caution.clone()),
            };
            let change = if text.is_empty() { t!("letter-write") } else { t!("letter-change") };
            html! {
                <Screen {title} {lead} main={Main::new(t!("done"), app.back())} other={Main::new(change, set(&step, Step::Write))}>
                    <Share link={link.clone()} name="letter" delivery={*delivery} />
                    if !text.is_empty() {
                        <p class="card letter">{text}</p>
                        <Button plain=true label={t!("letter-undo")} onclick={set(&step, Step::AskToTakeBack)} />
                    }
                </Screen>
            }
        }
        _ => {
            let count = text.trim().chars().count();
            let go_on = Main::new(t!("continue"), set(&step, Step::AskToSend));
            html! {
                <Screen title={t!("letter-title", name = name)} lead={t!("letter-lead")} main={(1..=MAX_LETTER_CHARS).contains(&count).then_some(go_on)}
                    other={(count == 0 || count > MAX_LETTER_CHARS).then(|| Main::new(t!("not-now"), app.back()))}>
                    {note(Tone::Caution, &t!("letter-caution", name = name))}
                    <Field label={t!("letter-row")} hint={t!("letter-count", count = count, max = MAX_LETTER_CHARS)} entry={Entry::Prose} value={text} />
                    if count > MAX_LETTER_CHARS { {note(Tone::Caution, &t!("letter-too-long", count = count - MAX_LETTER_CHARS))} }
                </Screen>
            }
        }
    }
}
