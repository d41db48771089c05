//! A row that leads to a screen, as data, so that rows can be compared and reworded before they are drawn.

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
    pub fn new(icon: Icon, tone: Tone, title: &str, detail: &str, route: Route) -> Self {
        Self { icon, tone, title: title.into(), detail: detail.into(), extra: String::new(), route }
    }

    /// The first of those with the gravest tone. One row stands for several, and must hide no danger.
    pub fn gravest(lines: Vec<Self>) -> Option<Self> {
        lines.into_iter().rev().max_by_key(|line| line.tone)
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
