//! Saving a file that the user can attach to a bug report.

use keykin_api::{GetBugReport, shell::SaveBugReport};
use yew::prelude::*;

use crate::{action::use_action, app::use_app, bridge::call, components::*};

#[derive(Properties, PartialEq)]
pub struct BugReportProps {
    /// What Back does. The Locked screen sets this, since routes are not shown while the key or data cannot be opened.
    #[prop_or_default]
    pub back: Option<Callback<()>>,
}

#[component]
pub fn BugReport(BugReportProps { back }: &BugReportProps) -> Html {
    let (app, action, saved) = (use_app(), use_action(), use_state(|| None::<String>));
    if let Some(path) = &*saved {
        return html! {
            <Screen icon={Icon::Check} tone={Tone::Good} title={t!("report-saved-title")} lead={t!("report-saved-lead")}
                main={Main::new(t!("done"), back.clone().unwrap_or_else(|| app.back()))} back={back.clone()}>
                {note(Tone::Neutral, &t!("file-saved", path = path))}
                {note(Tone::Caution, t!("report-scam-note"))}
            </Screen>
        };
    }
    let save = action.on(saved, |_, saved| async move {
        let text = call(GetBugReport {}).await?;
        saved.set(Some(call(SaveBugReport { text }).await?));
        Ok(())
    });
    let is_checking = action.busy();
    html! {
        <Screen title={t!("report-title")} lead={t!("report-lead")} main={Main::new(t!("report-save"), save)} back={back.clone()} {action}>
            {section(t!("report-holds-heading"), [html! { <p class="card">{t!("report-holds")}</p> }])}
            {section(t!("report-omits-heading"), [html! { <p class="card">{t!("report-omits")}</p> }])}
            if is_checking { <Waiting text={t!("report-checking")} /> }
        </Screen>
    }
}
