//! Writing the phrase down, and checking the copy.

use keykin_api::{BackupQuestions, CheckBackup, Secret, ShowPhrase};
use yew::prelude::*;

use crate::action::{set, use_action};
use crate::load::{Pace, use_paced};
use crate::{app::use_app, bridge::call, components::*};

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
            <Screen icon={Icon::Lock} title={t!("backup-title")} lead={t!("backup-lead")}
                main={Main::new(t!("backup-show"), set(&step, Step::Words))} other={Main::new(t!("backup-later"), app.back())}>
                <Note tone={Tone::Caution} text={t!("backup-scam-note")} />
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
        return loaded.placeholder(t!("phrase-label"), Some(set(step, Step::Why)), None);
    };
    html! {
        <Screen title={t!("backup-words-title")} lead={t!("backup-words-lead")}
            back={set(step, Step::Why)} main={Main::new(t!("backup-written"), set(step, Step::Check))}>
            <ol class="phrase">{for phrase.phrase.expose().split(' ').map(|word| html! { <li>{word.to_owned()}</li> })}</ol>
        </Screen>
    }
}

#[component]
fn Quiz(StepProps { step }: &StepProps) -> Html {
    let (action, loaded) = (use_action(), use_paced(Pace::Once, BackupQuestions {}));
    let words = [use_state(String::new), use_state(String::new), use_state(String::new)];
    let Some(places) = &loaded.reply else { return loaded.placeholder(t!("backup-quiz-title"), None, None) };
    let typed: Vec<(usize, String)> =
        places.iter().zip(&words).map(|(place, word)| (*place, (**word).clone())).collect();
    let check = action.on(typed, |app, typed| async move {
        call(CheckBackup { answers: typed.into_iter().map(|(place, word)| (place, Secret::new(word))).collect() })
            .await?;
        app.arrive_saying(app.previous(), t!("backup-done").into()).await
    });
    html! {
        <Screen title={t!("backup-quiz-title")} lead={t!("backup-quiz-lead")}
            back={set(step, Step::Words)} main={Main::new(t!("backup-quiz-submit"), check)} {action}>
            {for places.iter().zip(words).map(|(place, value)| html! { <Field label={t!("backup-quiz-label", place = place)} {value} /> })}
        </Screen>
    }
}
