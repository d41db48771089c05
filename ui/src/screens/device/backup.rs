//! Writing the phrase down, and checking the copy.

use keykin_api::{BackupQuestions, CheckBackup, Secret, ShowPhrase};
use yew::prelude::*;

use crate::action::{set, use_action};
use crate::app::{App, use_app};
use crate::bridge::{IS_BROWSER, call};
use crate::components::*;
use crate::load::{Pace, use_paced};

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

/// A browser may wipe a stored key at any time, so the words come before anything else is done with it.
pub fn is_overdue(app: &App) -> bool {
    IS_BROWSER && app.overview().device.as_ref().is_some_and(|device| device.key_in_file && !device.backed_up)
}

#[component]
pub fn Backup() -> Html {
    let (app, step) = (use_app(), use_state(|| Step::Why));
    match *step {
        Step::Why => html! {
            <Screen icon={Icon::Lock} title={t!("backup-title")} lead={t!("backup-lead")} takeover={is_overdue(&app)}
                main={Main::new(t!("backup-show"), set(&step, Step::Words))} other={(!is_overdue(&app)).then(|| Main::new(t!("backup-later"), app.back()))}>
                if is_overdue(&app) { {note(Tone::Neutral, t!("browser-words-first"))} }
                {note(Tone::Caution, t!("backup-scam-note"))}
            </Screen>
        },
        Step::Words => mount!(Words { step }),
        Step::Check => mount!(Quiz { step }),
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
        let is_overdue = is_overdue(&app);
        call(CheckBackup { answers: typed.into_iter().map(|(place, word)| (place, Secret::new(word))).collect() })
            .await?;
        let next = if is_overdue { app.0.route.clone() } else { app.previous() };
        app.arrive_saying(next, t!("backup-done").into()).await
    });
    html! {
        <Screen title={t!("backup-quiz-title")} lead={t!("backup-quiz-lead")}
            back={set(step, Step::Words)} main={Main::new(t!("backup-quiz-submit"), check)} {action}>
            {for places.iter().zip(words).map(|(place, value)| html! { <Field label={t!("backup-quiz-label", place = place)} {value} /> })}
        </Screen>
    }
}
