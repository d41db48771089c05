//! The log of this guardian's decisions, which an institution needs to keep.

use keykin_api::{DecisionView, GetDecisions};
use yew::prelude::*;

use crate::{app::use_app, components::*, load::use_load, time};

#[component]
pub fn Decisions() -> Html {
    let (app, loaded) = (use_app(), use_load(GetDecisions {}));
    let Some(decisions) = &loaded.reply else { return loaded.placeholder(t!("decisions-title"), None, None) };
    let entry = |made: &DecisionView| {
        html! {
            <div class="card">
                <p><strong>{t!("decisions-entry", decision = made.decision, when = time::at(made.time as f64))}</strong></p>
                if made.is_void { {note(Tone::Neutral, &format!("{}.", t!("decision-void")))} }
                if let Some(reason) = &made.reason { <p>{reason}</p> }
                {account_key(&made.account)}
                {new_keys(&made.new_owners)}
            </div>
        }
    };
    html! {
        <Screen title={t!("decisions-title")} main={Main::new(t!("done"), app.back())} lead={if decisions.is_empty() { t!("decisions-empty") } else { t!("decisions-lead") }}>
            {for decisions.iter().rev().map(entry)}
        </Screen>
    }
}
