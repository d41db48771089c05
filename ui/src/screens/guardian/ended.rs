//! A request that is over, in the engine's words.

use keykin_api::RequestView;
use yew::prelude::*;

use super::request::{answer, objections};
use super::{guarded::saved_notes, holder};
use crate::action::{set, use_action};
use crate::{app::use_app, components::*, route::Route};

#[derive(Properties, PartialEq)]
pub struct EndedProps {
    pub request: RequestView,
    /// The screen covers every other until the guardian has checked on the holder.
    #[prop_or_default]
    pub takeover: bool,
}

#[component]
pub fn Ended(EndedProps { request, takeover }: &EndedProps) -> Html {
    let (app, action, ending) = (use_app(), use_action(), request.ending.clone().unwrap_or_default());
    // The confirmation is tied to the alarms' ids, so that a new theft is shown before it can be silenced.
    let silencing = use_state(|| None::<Vec<String>>);
    let ((icon, tone), alarms) = (ending_look(ending.cause), app.alarms_about(request));
    let later = Callback::from({
        let (app, alarms) = (app.clone(), alarms.clone());
        move |()| {
            app.dismiss_alarms(alarms.clone());
            app.go(Route::Home);
        }
    });
    let is_standing = tone == Tone::Danger && !alarms.is_empty();
    if silencing.as_ref() == Some(&alarms) && is_standing {
        let checked = acknowledge(&action, &request.account.id, alarms, later);
        return html! {
            <AskOnce takeover={*takeover} title={t!("theft-checked-title", name = holder(&request.holder_name))} consequence={t!("theft-checked-lead")}
                yes={Main::new(t!("theft-checked-yes"), checked)} no={set(&silencing, None)} {action} />
        };
    }
    let (main, other) = match is_standing {
        true => (
            Main::urgent(t!("silence-checked-button"), set(&silencing, Some(alarms))),
            Some(Main::new(t!("theft-later"), later)),
        ),
        false => (Main::new(t!("done"), app.to(Route::Home)), None),
    };
    let contacts = app.guarded(&request.account).filter(|_| tone == Tone::Danger);
    html! {
        <Screen takeover={*takeover} {icon} {tone} title={ending.title} lead={ending.detail} {main} {other} {action}>
            if tone == Tone::Danger { {objections(request)} }
            if let Some(text) = answer(request) { {note(Tone::Neutral, &format!("{text}."))} }
            if let Some(guarded) = contacts { {saved_notes(&guarded.contacts, &guarded.question)} }
            {staleness(&request.check, &request.account)}
            <div class="card">{for asked_keys(&request.claim, &request.new_owners).iter().map(|owner| key(t!("request-ended-key"), owner))}{account_key(&request.account)}</div>
            if !takeover { <Row icon={Icon::Clock} title={t!("history-title")} onclick={app.to(Route::History(request.account.clone()))} /> }
        </Screen>
    }
}
