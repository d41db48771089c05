//! Writing the phrase down, and checking the copy.

use keykin_api::{BackupQuestions, CheckBackup, Secret, ShowPhrase};
use yew::prelude::*;

use crate::{
    action::{set, use_action, use_load},
    app::use_app,
    bridge::call,
    components::*,
    route::Route,
};

#[derive(Clone, Copy, PartialEq)]
enum Step {
    Why,
    Words,
    Check,
}

#[derive(Properties, PartialEq)]
struct StepProps {
    step: UseStateHandle<Step>,
}

#[component]
pub fn Backup() -> Html {
    let (app, step) = (use_app(), use_state(|| Step::Why));
    match *step {
        Step::Why => html! {
            <Screen icon={Icon::Lock} title="Back up your key" lead="Twelve words bring your key back on any \
                device. Find a pen, paper and a private spot."
                main={Main::new("Show the words", set(&step, Step::Words))} other={Main::new("Later", app.to(Route::Home))}>
                <Note tone={Tone::Caution} text="Nobody will ever need these words from you. If someone is asking \
                    for them now, it is a scam: hang up." />
            </Screen>
        },
        Step::Words => html! { <Words {step} /> },
        Step::Check => html! { <Quiz {step} /> },
    }
}

#[component]
fn Words(StepProps { step }: &StepProps) -> Html {
    let loaded = use_load(|| ShowPhrase {});
    let Some(phrase) = &loaded.reply else { return loaded.placeholder("Your words", None, None) };
    html! {
        <Screen title="Write these down, in order" lead="On paper, not in a photo. Anyone who sees them can act as you."
            back={set(step, Step::Why)} main={Main::new("I have written them down", set(step, Step::Check))}>
            <ol class="phrase">{for phrase.phrase.expose().split(' ').map(|word| html! { <li>{word.to_owned()}</li> })}</ol>
        </Screen>
    }
}

#[component]
fn Quiz(StepProps { step }: &StepProps) -> Html {
    let (action, loaded) = (use_action(), use_load(|| BackupQuestions {}));
    let words = [use_state(String::new), use_state(String::new), use_state(String::new)];
    let Some(places) = &loaded.reply else { return loaded.placeholder("Check your copy", None, None) };
    let typed: Vec<(usize, String)> =
        places.iter().zip(&words).map(|(place, word)| (*place, (**word).clone())).collect();
    let check = action.on(typed, |app, typed| async move {
        call(CheckBackup { answers: typed.into_iter().map(|(place, word)| (place, Secret::new(word))).collect() })
            .await?;
        app.arrive_saying(Route::Home, "Your copy is right. Keep the paper somewhere safe.".into()).await
    });
    html! {
        <Screen title="Check your copy" lead="Type three words from your paper, so that a slip shows now and not \
            when you need it."
            back={set(step, Step::Words)} main={Main::new("Check", check)} {action}>
            {for places.iter().zip(words).map(|(place, value)| html! { <Field label={format!("Word {place}")} {value} /> })}
        </Screen>
    }
}
