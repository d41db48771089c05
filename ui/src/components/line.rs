//! A row that leads to a screen, as data, so that rows can be compared and reworded before they are drawn.

use keykin_api::AccountRef;
use yew::prelude::*;

use super::{Icon, Row, Tone};
use crate::{app::App, route::Route};

pub struct Line {
    pub icon: Icon,
    pub tone: Tone,
    pub title: String,
    pub detail: String,
    pub extra: String,
    pub route: Route,
}

impl Line {
    #[inline(never)]
    pub fn new(icon: Icon, tone: Tone, title: &str, detail: &str, route: Route) -> Self {
        Self { icon, tone, title: title.into(), detail: detail.into(), extra: String::new(), route }
    }

    /// One row for several accounts, which must hide no danger. It reads as the first of the gravest, and says which
    /// account that is unless all read alike.
    pub fn gravest(app: &App, lines: Vec<(&AccountRef, Self)>) -> Option<Self> {
        let are_alike = lines.iter().all(|(_, line)| line.detail == lines[0].1.detail);
        let (account, line) = lines.into_iter().rev().max_by_key(|(_, line)| line.tone)?;
        let detail = t!("group-about", account = app.name_of(account), text = line.detail);
        Some(if are_alike { line } else { Self { detail, ..line } })
    }

    pub fn draw(self, app: &App) -> Html {
        let Self { icon, tone, title, detail, extra, route } = self;
        let [detail, extra] = [detail, extra].map(|text| (!text.is_empty()).then(|| AttrValue::from(text)));
        let current = app.chosen() == route;
        html! { <Row {icon} {tone} {title} {detail} {extra} {current} onclick={app.to(route)} /> }
    }
}

/// A plain row that leads to a screen.
pub fn row_to(app: &App, icon: Icon, title: &str, detail: &str, route: Route) -> Html {
    Line::new(icon, Tone::Neutral, title, detail, route).draw(app)
}
