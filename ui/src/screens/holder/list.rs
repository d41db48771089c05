//! The plan for an account: its guardians or its heirs, and their threshold, window and privacy.

use keykin_api::*;
use yew::prelude::*;

use super::account::name;
use super::review::ReviewScreen;
use crate::load::{Pace, use_paced};
use crate::{action::set, app::use_app, components::*, route::Route, time, words::wording};

/// The waits that heirs are offered, in days, besides the one that the engine recommends.
const WAITS: [u64; 2] = [90, 365];

#[derive(Clone, Copy, PartialEq)]
enum Step {
    People,
    Threshold,
    Window,
    Privacy,
    Review,
}

fn threshold_trade_off(threshold: u64, guardians: u64, tier: Tier) -> String {
    if tier == Tier::Heirs {
        let risk = t!("heirs-threshold-risk", threshold = threshold);
        return if threshold == guardians { t!("heirs-no-spare", risk = risk) } else { risk };
    }
    let risk = match threshold {
        1 => t!("threshold-one").into(),
        _ => t!("threshold-several", threshold = threshold),
    };
    match guardians - threshold {
        0 => t!("threshold-no-spare", risk = risk),
        spare => t!("threshold-spare", risk = risk, spare = spare),
    }
}

fn window_trade_off(seconds: u64, tier: Tier) -> String {
    match tier {
        Tier::Heirs => t!("heirs-wait-trade-off", duration = time::duration(seconds)),
        _ => t!("window-trade-off", duration = time::duration(seconds)),
    }
}

#[derive(Properties, PartialEq)]
pub struct ListProps {
    pub view: AccountView,
    pub tier: Tier,
}

#[component]
pub fn EditList(ListProps { view, tier }: &ListProps) -> Html {
    let (tier, is_heirs, say) = (*tier, *tier == Tier::Heirs, wording(*tier));
    let (target, current) = (view.account.target(), view.status.as_ref().and_then(|status| status.list(tier)));
    let people = if is_heirs { &view.heirs.people } else { &view.people };
    let loaded = use_paced(Pace::Slow, GetChoices { target: target.clone() });
    let chosen = use_state(|| {
        let is_meant = |person: &Person| person.on_list || current.is_none() && (person.is_heir || !is_heirs);
        let wanted = people.iter().filter(|person| !person.resigned && is_meant(person));
        wanted.map(|person| person.address.clone()).collect::<Vec<_>>()
    });
    // A first list begins with the recommended plan. A change to a list is most often a change of people.
    let first = *use_state(|| if current.is_some() || chosen.is_empty() { Step::People } else { Step::Review });
    let step = use_state(|| first);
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
    let list_title = say(t!("list-title"), t!("heirs-list-title"));
    let Some(choices) = &loaded.reply else {
        return loaded.placeholder(
            if first == Step::Review { say(t!("plan-title"), t!("apply-title")) } else { list_title },
            None,
            None,
        );
    };

    // Someone who was ticked may have been removed since.
    let picked: Vec<String> =
        chosen.iter().filter(|one| people.iter().any(|it| it.address == **one)).cloned().collect();
    let guardians = picked.len() as u64;
    // How many heirs should agree is the family's business, so nothing is recommended.
    let recommended = choices.recommended_thresholds.get(picked.len()).copied().filter(|_| !is_heirs);
    let threshold = picked_threshold.filter(|picked| (1..=guardians).contains(picked)).or(recommended).unwrap_or(1);
    let recommended_window = if is_heirs { choices.recommended_wait } else { choices.recommended_window };
    let window = picked_window.unwrap_or(recommended_window);
    let has_more = choices.any_window && !is_tour;
    let to_plan = Main::new(t!("list-review"), set(&step, Step::Review));
    let back = match *step {
        step if step == first => None,
        Step::Review => Some(set(&step, first)),
        _ => Some(set(&step, Step::Review)),
    };
    let privacies = [
        ("public", t!("privacy-public"), say(t!("privacy-public-detail"), t!("heirs-public-detail"))),
        (
            "hidden",
            say(t!("privacy-hidden"), t!("heirs-hidden")),
            say(t!("privacy-hidden-detail"), t!("heirs-hidden-detail")),
        ),
        ("zk", t!("privacy-zk"), t!("privacy-zk-detail")),
    ];
    let can_be_later = !is_heirs && !*typing && *privacy == "public" && choices.later_windows.contains(&window);
    match *step {
        Step::People => {
            let option = |person: &Person| {
                let checked = chosen.contains(&person.address);
                let stays = |other: &&Person| chosen.contains(&other.address) != (other.address == person.address);
                let toggled = people.iter().filter(stays).map(|other| other.address.clone()).collect();
                html! {
                    <Choice title={name(person)} {checked} onchange={set(&chosen, toggled)}>
                        if person.resigned { {t!("person-resigned")} }
                        if person.name.is_none() { {grouped(&person.address, true)} }
                    </Choice>
                }
            };
            let invite = if is_heirs { Route::InviteHeir } else { Route::Invite };
            html! {
                <Screen title={list_title} lead={say(t!("list-lead"), t!("heirs-list-lead"))} {back} main={(guardians > 0).then_some(to_plan)}>
                    <div class="stack">{for people.iter().map(option)}</div>
                    if guardians == 0 { {note(Tone::Neutral, say(t!("list-empty"), t!("heirs-list-empty")))} }
                    <Row icon={Icon::Plus} title={say(t!("invite-button"), t!("heirs-invite"))} onclick={app.to(invite(view.account.clone()))} />
                </Screen>
            }
        }
        Step::Threshold => html! {
            <Screen title={t!("threshold-title")} lead={say(t!("threshold-lead"), t!("heirs-threshold-lead"))} {back} main={to_plan}>
                <div class="stack">{for (1..=guardians).map(|number| html! {
                    <Choice group="threshold" title={t!("count-of-total", count = number, total = guardians)} checked={number == threshold}
                        recommended={Some(number) == recommended} onchange={set(&picked_threshold, Some(number))}>
                        {threshold_trade_off(number, guardians, tier)}
                    </Choice>
                })}</div>
            </Screen>
        },
        Step::Window => {
            let mut windows = match is_heirs {
                true => WAITS.iter().map(|days| days * 86_400).chain([recommended_window]).collect(),
                false => choices.windows.clone(),
            };
            windows.extend(current.map(|scheme| scheme.window_seconds));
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
                <Screen title={say(t!("window-title"), t!("heirs-wait-title"))} lead={say(t!("window-lead"), t!("heirs-wait-lead"))} {back} main={to_plan}>
                    <div class="stack">
                        {for windows.into_iter().map(|seconds| html! {
                            <Choice group="window" title={time::duration(seconds)} checked={seconds == window && !*typing}
                                recommended={seconds == recommended_window} onchange={pick(seconds)}>
                                if !*typing { {window_trade_off(seconds, tier)} }
                            </Choice>
                        })}
                        if has_more {
                            <Choice group="window" title={t!("window-custom")} checked={*typing} onchange={set(&typing, true)}>
                                {say(t!("window-custom-detail"), t!("heirs-wait-custom"))}
                            </Choice>
                        }
                    </div>
                    if *typing { <Field label={t!("window-label")} hint={say(t!("window-hint"), t!("heirs-wait-hint"))} value={typed_window} /> }
                </Screen>
            }
        }
        Step::Privacy => {
            let [public, hidden, zk] = privacies.map(|(value, title, trade_off)| html! {
                <Choice group="privacy" {title} checked={*privacy == value} recommended={value == "public"} onchange={set(&privacy, value)}>{trade_off}</Choice>
            });
            html! {
                <Screen title={t!("privacy-title")} lead={say(t!("privacy-lead"), t!("heirs-privacy-lead"))} {back} main={to_plan}>
                    <div class="stack">{public}{hidden}</div>
                    if !is_heirs {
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
                    }
                </Screen>
            }
        }
        Step::Review => {
            let was_later = current.is_some_and(|scheme| scheme.release == "0.2.0");
            let release = if *later { "module-0.2.0" } else { "module-0.1.0" };
            let names: Vec<String> = people.iter().filter(|it| picked.contains(&it.address)).map(name).collect();
            let choice = GuardianChoice {
                target,
                guardians: picked,
                threshold,
                window: Some(if *typing { (*typed_window).clone() } else { format!("{window}s") }),
                privacy: Some((*privacy).into()),
                scheme: (can_be_later && *later != was_later).then(|| release.into()),
                tier,
                ..Default::default()
            };
            let is_recommended = current.is_none()
                && (Some(threshold), window, *privacy) == (recommended, recommended_window, "public")
                && !*typing
                && !*later;
            let rows = [
                (say(t!("plan-people"), t!("heirs-heading")), names.join(", "), Step::People),
                (t!("plan-threshold"), t!("count-of-total", count = threshold, total = guardians), Step::Threshold),
                (
                    say(t!("plan-window"), t!("heirs-plan-wait")),
                    if *typing { (*typed_window).clone() } else { time::duration(window) },
                    Step::Window,
                ),
                (
                    t!("plan-privacy"),
                    privacies.iter().filter(|it| it.0 == *privacy).map(|it| it.1).collect(),
                    Step::Privacy,
                ),
            ];
            let is_offered = |step: Step| match step {
                Step::Privacy => has_more,
                Step::Threshold => !is_heirs || guardians > 1,
                _ => true,
            };
            html! {
                <ReviewScreen account={view.account.clone()} {choice} {back} {is_recommended}>
                    <div class="card plan">
                        {for rows.into_iter().filter(|row| is_offered(row.2)).map(|(title, detail, to)| html! {
                            <Row icon={Icon::Edit} {title} {detail} verb={t!("plan-change")} onclick={set(&step, to)} />
                        })}
                    </div>
                </ReviewScreen>
            }
        }
    }
}
