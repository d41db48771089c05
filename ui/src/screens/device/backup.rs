//! Writing the phrase down, and checking the copy.

use keykin_api::{BackupQuestions, CheckBackup, Secret, ShowPhrase};
use yew::prelude::*;

use crate::{
    action::{set, use_action},
    app::use_app,
    bridge::call,
    components::*,
    load::{Pace, use_paced},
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
            <Screen icon={Icon::Lock} title={t!("back-up-your-key")} lead={t!("twelve-words-bring-your-key")}
                main={Main::new(t!("show-the-words"), set(&step, Step::Words))} other={Main::new(t!("later"), app.back())}>
                <Note tone={Tone::Caution} text={t!("nobody-will-ever-need-these")} />
            </Screen>
        },
        Step::Words => html! { <Words {step} /> },
        Step::Check => html! { <Quiz {step} /> },
    }
}

#[component]
fn Words(StepProps { step }: &StepProps) -> Html {
    let loaded = use_paced(Pace::Once, ShowPhrase {});
    let Some(phrase) = &loaded.reply else {
        return loaded.placeholder(t!("twelve-words"), Some(set(step, Step::Why)), None);
    };
    html! {
        <Screen title={t!("write-these-down-in-order")} lead={t!("on-paper-not-in-a-photo")}
            back={set(step, Step::Why)} main={Main::new(t!("i-have-written-them-down"), set(step, Step::Check))}>
            <ol class="phrase">{for phrase.phrase.expose().split(' ').map(|word| html! { <li>{word.to_owned()}</li> })}</ol>
        </Screen>
    }
}

#[component]
fn Quiz(StepProps { step }: &StepProps) -> Html {
    let (action, loaded) = (use_action(), use_paced(Pace::Once, BackupQuestions {}));
    let words = [use_state(String::new), use_state(String::new), use_state(String::new)];
    let Some(places) = &loaded.reply else { return loaded.placeholder(t!("check-your-copy"), None, None) };
    let typed: Vec<(usize, String)> =
        places.iter().zip(&words).map(|(place, word)| (*place, (**word).clone())).collect();
    let check = action.on(typed, |app, typed| async move {
        call(CheckBackup { answers: typed.into_iter().map(|(place, word)| (place, Secret::new(word))).collect() })
            .await?;
        app.arrive_saying(app.previous(), t!("your-copy-is-right").into()).await
    });
    html! {
        <Screen title={t!("check-your-copy")} lead={t!("type-three-words-from-your-paper")}
            back={set(step, Step::Words)} main={Main::new(t!("check"), check)} {action}>
            {for places.iter().zip(words).map(|(place, value)| html! { <Field label={t!("word-place", place = place)} {value} /> })}
        </Screen>
    }
}
