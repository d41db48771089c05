//! Alarms about accounts that this device does not hold. Home lists them as notes and rows.

use keykin_api::{EventKind, RequestView, StandingAlarm, Tier};
use yew::prelude::*;

use crate::{action::use_action, app::use_app, components::*, route::Route, screens::holder::owners::owners};

/// A running recovery and a failure to check are left out, since each has a row that leads to its own screen.
#[component]
pub fn OthersAlarms() -> Html {
    let (app, action) = (use_app(), use_action());
    let overview = app.overview();
    let is_anothers = |alarm: &&StandingAlarm| overview.accounts.iter().all(|held| held.account.id != alarm.account);
    let note = |alarm: &StandingAlarm| {
        if let Some(RequestView { id, ending: Some(ending), .. }) = app.theft_behind(alarm) {
            let onclick = app.to(Route::Request(id));
            return Some(
                html! { <Row icon={Icon::Alert} tone={Tone::Danger} title={ending.title} detail={ending.detail} {onclick} /> },
            );
        }
        let title = &alarm.title;
        let is_guarded = overview.guarded.iter().any(|guarded| guarded.account.id == alarm.account);
        let (text, label) = match alarm.event {
            // An account that is neither held nor guarded is being recovered, so the user is its holder.
            EventKind::OwnersChanged | EventKind::AtRisk if !is_guarded => (format!("{title}."), t!("silence-button")),
            EventKind::OwnersChanged if alarm.tier == Tier::Heirs => (format!("{title}."), t!("silence-button")),
            EventKind::OwnersChanged => (t!("home-owners-alarm", title = title), t!("silence-checked-button")),
            EventKind::AtRisk => (t!("home-risk-alarm", title = title), t!("silence-checked-button")),
            EventKind::ResponseOverdue => (title.clone(), t!("silence-button")),
            _ => return None,
        };
        let onclick = acknowledge(&action, &alarm.account, vec![alarm.id.clone()], Callback::noop());
        Some(html! {
            <Note tone={Tone::Danger} {text}>
                if alarm.event == EventKind::OwnersChanged { {owners(alarm)} }
                <Button {label} {onclick} />
            </Note>
        })
    };
    overview.alarms.iter().filter(is_anothers).filter_map(note).chain([nothing()]).collect()
}
