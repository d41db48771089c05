//! Choosing the guardians, the threshold and the window. The choices outlast going back and forth.

use keykin_api::*;
use yew::prelude::*;

use super::{
    account::{AccountProps, name},
    review::ReviewScreen,
};
use crate::{
    action::{set, use_load},
    components::*,
};

#[derive(Clone, Copy, PartialEq)]
enum Step {
    People,
    Threshold,
    Window,
    Review,
}

fn threshold_trade_off(threshold: u64, guardians: u64) -> String {
    let risk = match threshold {
        1 => "One person alone can take the account.".into(),
        _ => format!("Any {threshold} together can take the account."),
    };
    match guardians - threshold {
        0 => format!("{risk} If one is out of reach, you cannot recover."),
        spare => format!("{risk} You can still recover with {spare} out of reach."),
    }
}

fn window_trade_off(seconds: u64) -> String {
    format!("You wait {0} to get back in, and have {0} to see an alarm and stop a thief.", spoken_duration(seconds))
}

#[component]
pub fn EditList(AccountProps { view }: &AccountProps) -> Html {
    let (target, current) = (view.account.target(), view.status.as_ref().and_then(AccountStatus::protection));
    let loaded = use_load({
        let target = target.clone();
        move || GetChoices { target: target.clone() }
    });
    let step = use_state(|| Step::People);
    let chosen = use_state(|| {
        let wanted = view.people.iter().filter(|person| !person.resigned && (person.on_list || current.is_none()));
        wanted.map(|person| person.address.clone()).collect::<Vec<_>>()
    });
    let picked_threshold = use_state(|| current.map(|scheme| scheme.threshold));
    let picked_window = use_state(|| current.map(|scheme| scheme.window_seconds));
    let Some(choices) = &loaded.reply else { return loaded.placeholder("Choose your guardians", None, None) };

    let guardians = chosen.len() as u64;
    let recommended = choices.recommended_thresholds.get(chosen.len()).copied().unwrap_or(1);
    let threshold = picked_threshold.filter(|picked| *picked <= guardians).unwrap_or(recommended);
    let window = picked_window.unwrap_or(choices.recommended_window);
    match *step {
        Step::People => {
            let option = |person: &Person| {
                let checked = chosen.contains(&person.address);
                let stays = |other: &&Person| chosen.contains(&other.address) != (other.address == person.address);
                let toggled = view.people.iter().filter(stays).map(|other| other.address.clone()).collect();
                html! {
                    <Choice title={name(person)} {checked} onchange={set(&chosen, toggled)}>
                        if person.resigned { {"Has stepped down"} }
                        if person.name.is_none() { {grouped(&person.address, true)} }
                    </Choice>
                }
            };
            html! {
                <Screen title="Choose your guardians" lead="People from different parts of your life are harder to \
                    fool together."
                    main={(guardians > 0).then(|| Main::new("Continue", set(&step, Step::Threshold)))}>
                    <div class="stack">{for view.people.iter().map(option)}</div>
                    if guardians == 0 { <Note text="Choose at least one. To have none, go back and turn \
                        recovery off." /> }
                </Screen>
            }
        }
        Step::Threshold => html! {
            <Screen title="How many must agree?" lead="More is harder for a thief, and also harder for you."
                back={set(&step, Step::People)} main={Main::new("Continue", set(&step, Step::Window))}>
                <div class="stack">{for (1..=guardians).map(|number| html! {
                    <Choice group="threshold" title={format!("{number} of {guardians}")} checked={number == threshold}
                        recommended={number == recommended} onchange={set(&picked_threshold, Some(number))}>
                        {threshold_trade_off(number, guardians)}
                    </Choice>
                })}</div>
            </Screen>
        },
        Step::Window => html! {
            <Screen title="How long to stop a thief?" lead="After your guardians approve, a window runs in which \
                your old key can cancel."
                back={set(&step, Step::Threshold)} main={Main::new("Review", set(&step, Step::Review))}>
                <div class="stack">{for choices.windows.iter().map(|&seconds| html! {
                    <Choice group="window" title={spoken_duration(seconds)} checked={seconds == window}
                        recommended={seconds == choices.recommended_window} onchange={set(&picked_window, Some(seconds))}>
                        {window_trade_off(seconds)}
                    </Choice>
                })}</div>
            </Screen>
        },
        Step::Review => {
            let choice = GuardianChoice {
                target,
                guardians: (*chosen).clone(),
                threshold,
                window: Some(format!("{window}s")),
                ..Default::default()
            };
            html! { <ReviewScreen account={view.account.clone()} {choice} back={set(&step, Step::Window)} /> }
        }
    }
}
