//! The plan for an account: its guardians, threshold, window and privacy. Each is recommended, and can be changed.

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
    // A first list begins with the recommended plan. A change to a list is most often a change of people.
    let first = *use_state(|| {
        if current.is_some() || view.people.iter().all(|it| it.resigned) { Step::People } else { Step::Review }
    });
    let step = use_state(|| first);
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
    let Some(choices) = &loaded.reply else {
        return loaded.placeholder(if first == Step::Review { t!("plan-title") } else { t!("list-title") }, None, None);
    };

    // Someone who was ticked may have been removed since.
    let picked: Vec<String> =
        chosen.iter().filter(|one| view.people.iter().any(|it| it.address == **one)).cloned().collect();
    let guardians = picked.len() as u64;
    let recommended = choices.recommended_thresholds.get(picked.len()).copied().unwrap_or(1);
    let threshold = picked_threshold.filter(|picked| *picked <= guardians).unwrap_or(recommended);
    let window = picked_window.unwrap_or(choices.recommended_window);
    let has_more = choices.any_window && !is_tour;
    let to_plan = Main::new(t!("list-review"), set(&step, Step::Review));
    let back = match *step {
        step if step == first => None,
        Step::Review => Some(set(&step, first)),
        _ => Some(set(&step, Step::Review)),
    };
    let privacies = [
        ("public", t!("privacy-public"), t!("privacy-public-detail")),
        ("hidden", t!("privacy-hidden"), t!("privacy-hidden-detail")),
        ("zk", t!("privacy-zk"), t!("privacy-zk-detail")),
    ];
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
                <Screen title={t!("list-title")} lead={t!("list-lead")} {back} main={(guardians > 0).then_some(to_plan)}>
                    <div class="stack">{for view.people.iter().map(option)}</div>
                    if guardians == 0 { {note(Tone::Neutral, t!("list-empty"))} }
                    <Row icon={Icon::Plus} title={t!("invite-button")} onclick={app.to(Route::Invite(view.account.clone()))} />
                </Screen>
            }
        }
        Step::Threshold => html! {
            <Screen title={t!("threshold-title")} lead={t!("threshold-lead")} {back} main={to_plan}>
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
            html! {
                <Screen title={t!("window-title")} lead={t!("window-lead")} {back} main={to_plan}>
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
        Step::Privacy => {
            let [public, hidden, zk] = privacies.map(|(value, title, trade_off)| html! {
                <Choice group="privacy" {title} checked={*privacy == value} recommended={value == "public"} onchange={set(&privacy, value)}>{trade_off}</Choice>
            });
            html! {
                <Screen title={t!("privacy-title")} lead={t!("privacy-lead")} {back} main={to_plan}>
                    <div class="stack">{public}{hidden}</div>
                    <details open={*privacy == "zk" || *later}>
                        <summary>{t!("advanced")}</summary>
                        <div class="stack">
                            {zk}
                            if can_be_later {
                                <Choice title={t!("privacy-release")} checked={*later} onchange={set(&later, !*later)}>
                                    {t!("privacy-release-detail")}
                                </Choice>
                            }
                        </div>
                    </details>
                </Screen>
            }
        }
        Step::Review => {
            let was_later = current.is_some_and(|scheme| scheme.release == "0.2.0");
            let release = if *later { "module-0.2.0" } else { "module-0.1.0" };
            let names: Vec<String> = view.people.iter().filter(|it| picked.contains(&it.address)).map(name).collect();
            let choice = GuardianChoice {
                target,
                guardians: picked,
                threshold,
                window: Some(if *typing { (*typed_window).clone() } else { format!("{window}s") }),
                privacy: Some((*privacy).into()),
                scheme: (can_be_later && *later != was_later).then(|| release.into()),
                ..Default::default()
            };
            let is_recommended = current.is_none()
                && (threshold, window, *privacy) == (recommended, choices.recommended_window, "public")
                && !*typing
                && !*later;
            let rows = [
                (t!("plan-people"), names.join(", "), Step::People),
                (t!("plan-threshold"), t!("count-of-total", count = threshold, total = guardians), Step::Threshold),
                (
                    t!("plan-window"),
                    if *typing { (*typed_window).clone() } else { time::duration(window) },
                    Step::Window,
                ),
                (
                    t!("plan-privacy"),
                    privacies.iter().filter(|it| it.0 == *privacy).map(|it| it.1).collect(),
                    Step::Privacy,
                ),
            ];
            html! {
                <ReviewScreen account={view.account.clone()} {choice} {back} {is_recommended}>
                    <div class="card plan">
                        {for rows.into_iter().filter(|row| has_more || row.2 != Step::Privacy).map(|(title, detail, to)| html! {
                            <Row icon={Icon::Edit} {title} {detail} verb={t!("plan-change")} onclick={set(&step, to)} />
                        })}
                    </div>
                </ReviewScreen>
            }
        }
    }
}
