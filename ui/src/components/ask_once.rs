//! Asking once, before something that cannot be undone or that is sent to others.

use yew::prelude::*;

use super::{Icon, Main, Screen, Tone};
use crate::action::Action;

#[derive(Properties, PartialEq)]
pub struct AskOnceProps {
    pub title: AttrValue,
    /// What follows from a yes.
    pub consequence: AttrValue,
    pub yes: Main,
    pub no: Callback<()>,
    pub action: Action,
    #[prop_or_default]
    pub takeover: bool,
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn AskOnce(AskOnceProps { title, consequence, yes, no, action, takeover, children }: &AskOnceProps) -> Html {
    html! {
        <Screen ignores_double_tap=true icon={Icon::Alert} tone={Tone::Caution} {title} lead={consequence} main={yes.clone()} other={Main::new(t!("ask-once-no"), no.clone())}
            back={no} action={action.clone()} takeover={*takeover}>
            {children.clone()}
        </Screen>
    }
}
