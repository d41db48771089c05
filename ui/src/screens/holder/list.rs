//! Choosing the guardians, the threshold and the window. The choices are kept as the user moves between steps.

use keykin_api::*;
use yew::prelude::*;

use super::account::{AccountProps, name};
use super::review::ReviewScreen;
use crate::load::{Pace, use_paced};
use crate::{action::set, app::use_app, components::*, route::Route, time};

#[derive(Clone, Copy, PartialEq)]
enum Step {
    People,
    Threshold,
    Window,
    Privacy,
    Review,
}

fn threshold_trade_off(threshold: u64, guardians: u64) -> String {
    let risk = match threshold {
        1 => t!("threshold-one").into(),
        _ => t!("threshold-several", threshold = threshold),
    };
    match guardians - threshold {
        0 => t!("threshold-no-spare", risk = risk),
        spare => t!("threshold-spare", risk = risk, spare = spare),
    }
}

fn window_trade_off(seconds: u64) -> String {
    t!("window-trade-off", duration = time::duration(seconds))
}

#[component]
pub fn EditList(AccountProps { view }: &AccountProps) -> Html {
    let (target, current) = (view.account.target(), view.status.as_ref().and_then(AccountStatus::protection));
    let loaded = use_paced(Pace::Slow, GetChoices { target: target.clone() });
    let step = use_state(|| Step::People);
    let chosen = use_state(|| {
        let wanted = view.people.iter().filter(|person| !person.resigned && (person.on_list || current.is_none()));
        wanted.map(|person| person.address.clone()).collect::<Vec<_>>()
    });
    let picked_threshold = use_state(|| current.map(|scheme| scheme.threshold));
    let picked_window = use_state(|| current.map(|scheme| scheme.window_seconds));
    let (typing, typed_window) = (use_state(|| false), use_state(String::new));
    let privacy = use_state(|| match current {
        Some(SchemeView { zk: true, .. }) => "zk",
        Some(SchemeView { hidden: true, .. }) => "hidden",
        _ => "public",
    });
    let later = use_state(|| current.is_some_and(|scheme| scheme.release == "0.2.0"));
    let app = use_app();
    let is_tour = app.tour().is_some();
    let Some(choices) = &loaded.reply else { return loaded.placeholder(t!("list-title"), None, None) };

    // Someone who was ticked may have been removed since.
    let picked: Vec<String> =
        chosen.iter().filter(|one| view.people.iter().any(|it| it.address == **one)).cloned().collect();
    let guardians = picked.len() as u64;
    let recommended = choices.recommended_thresholds.get(picked.len()).copied().unwrap_or(1);
    let threshold = picked_threshold.filter(|picked| *picked <= guardians).unwrap_or(recommended);
    let window = picked_window.unwrap_or(choices.recommended_window);
    let has_more = choices.any_window && !is_tour;
    let last = if has_more { Step::Privacy } else { Step::Window };
    let can_be_later = !*typing && *privacy == "public" && choices.later_windows.contains(&window);
    match *step {
        Step::People => {
            let option = |person: &Person| {
                let checked = chosen.contains(&person.address);
                let stays = |other: &&Person| chosen.contains(&other.address) != (other.address == person.address);
                let toggled = view.people.iter().filter(stays).map(|other| other.address.clone()).collect();
                html! {
                    <Choice title={name(person)} {checked} onchange={set(&chosen, toggled)}>
                        if person.resigned { {t!("person-resigned")} }
                        if person.name.is_none() { {grouped(&person.address, true)} }
                    </Choice>
                }
            };
            html! {
                <Screen title={t!("list-title")} lead={t!("list-lead")}
                    main={(guardians > 0).then(|| Main::new(t!("continue"), set(&step, Step::Threshold)))}>
                    <div class="stack">{for view.people.iter().map(option)}</div>
                    if guardians == 0 { <Note text={t!("list-empty")} /> }
                    <Row icon={Icon::Plus} title={t!("invite-button")} onclick={app.to(Route::Invite(view.account.clone()))} />
                </Screen>
            }
        }
        Step::Threshold => html! {
            <Screen title={t!("threshold-title")} lead={t!("threshold-lead")}
                back={set(&step, Step::People)} main={Main::new(t!("continue"), set(&step, Step::Window))}>
                <div class="stack">{for (1..=guardians).map(|number| html! {
                    <Choice group="threshold" title={t!("count-of-total", count = number, total = guardians)} checked={number == threshold}
                        recommended={number == recommended} onchange={set(&picked_threshold, Some(number))}>
                        {threshold_trade_off(number, guardians)}
                    </Choice>
                })}</div>
            </Screen>
        },
        Step::Window => {
            let mut windows = [&choices.windows[..], current.map(|scheme| scheme.window_seconds).as_slice()].concat();
            windows.sort_unstable();
            windows.dedup();
            let pick = |seconds: u64| {
                let (typing, picked_window) = (typing.clone(), picked_window.clone());
                Callback::from(move |()| {
                    typing.set(false);
                    picked_window.set(Some(seconds));
                })
            };
            let main = match has_more {
                true => Main::new(t!("continue"), set(&step, Step::Privacy)),
                false => Main::new(t!("list-review"), set(&step, Step::Review)),
            };
            html! {
                <Screen title={t!("window-title")} lead={t!("window-lead")} back={set(&step, Step::Threshold)} {main}>
                    <div class="stack">
                        {for windows.into_iter().map(|seconds| html! {
                            <Choice group="window" title={time::duration(seconds)} checked={seconds == window && !*typing}
                                recommended={seconds == choices.recommended_window} onchange={pick(seconds)}>
                                if !*typing { {window_trade_off(seconds)} }
                            </Choice>
                        })}
                        if has_more {
                            <Choice group="window" title={t!("window-custom")} checked={*typing} onchange={set(&typing, true)}>
                                {t!("window-custom-detail")}
                            </Choice>
                        }
                    </div>
                    if *typing { <Field label={t!("window-label")} hint={t!("window-hint")} value={typed_window} /> }
                </Screen>
            }
        }
        Step::Privacy => html! {
            <Screen title={t!("privacy-title")} lead={t!("privacy-lead")}
                back={set(&step, Step::Window)} main={Main::new(t!("list-review"), set(&step, Step::Review))}>
                <div class="stack">
                    {for [
                        ("public", t!("privacy-public"), t!("privacy-public-detail")),
                        ("hidden", t!("privacy-hidden"), t!("privacy-hidden-detail")),
                        ("zk", t!("privacy-zk"), t!("privacy-zk-detail")),
                    ].map(|(value, title, trade_off)| html! {
                        <Choice group="privacy" {title} checked={*privacy == value} recommended={value == "public"} onchange={set(&privacy, value)}>{trade_off}</Choice>
                    })}
                </div>
                if can_be_later {
                    <details>
                        <summary>{t!("technical-details")}</summary>
                        <Choice title={t!("privacy-release")} checked={*later} onchange={set(&later, !*later)}>
                            {t!("privacy-release-detail")}
                        </Choice>
                    </details>
                }
            </Screen>
        },
        Step::Review => {
            let was_later = current.is_some_and(|scheme| scheme.release == "0.2.0");
            let release = if *later { "module-0.2.0" } else { "module-0.1.0" };
            let choice = GuardianChoice {
                target,
                guardians: picked,
                threshold,
                window: Some(if *typing { (*typed_window).clone() } else { format!("{window}s") }),
                privacy: Some((*privacy).into()),
                scheme: (can_be_later && *later != was_later).then(|| release.into()),
                ..Default::default()
            };
            html! { <ReviewScreen account={view.account.clone()} {choice} back={set(&step, last)} /> }
        }
    }
}
