//! Saying how a slow command is getting on.

use std::{cell::Cell, rc::Rc, time::Duration};

use keykin_api::{GetProgress, Progress};
use yew::platform::{spawn_local, time::sleep};
use yew::prelude::*;

use super::nothing;
use crate::bridge::call;

/// A command that ends sooner than this shows only its spinner.
const QUIET: Duration = Duration::from_secs(2);
const POLL: Duration = Duration::from_secs(1);

/// Draw it while a command runs.
#[component]
pub fn ProgressLine() -> Html {
    let text = use_state(|| None);
    use_effect_with(text.setter(), |text| {
        let (text, is_shown) = (text.clone(), Rc::new(Cell::new(true)));
        let is_wanted = is_shown.clone();
        spawn_local(async move {
            let at_first = call(GetProgress {}).await.unwrap_or_default().answers;
            sleep(QUIET).await;
            while is_wanted.get() {
                text.set(match call(GetProgress {}).await.unwrap_or_default() {
                    Progress { blocks_waited: Some(blocks), .. } => Some(t!("progress-sent", blocks = blocks)),
                    Progress { answers, .. } if answers > at_first => {
                        Some(t!("progress-answers", answers = answers - at_first))
                    }
                    _ => Some(t!("progress-working").into()),
                });
                sleep(POLL).await;
            }
        });
        move || is_shown.set(false)
    });
    text.as_ref().map_or_else(nothing, |text| html! { <p class="progress">{text}</p> })
}
