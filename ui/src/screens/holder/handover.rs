//! Handing a hidden list to the guardians. The change on chain waits for them to confirm that they have it.

use keykin_api::{AccountRef, GuardianChoice, HandoverView, Person};
use yew::prelude::*;

use super::{account::name, review::ReviewScreen};
use crate::{action::set, app::use_app, components::*, route::Route, words::wording};

#[derive(Properties, PartialEq)]
pub struct HandoverProps {
    pub account: AccountRef,
    pub handover: HandoverView,
}

#[component]
pub fn Handover(HandoverProps { account, handover }: &HandoverProps) -> Html {
    let (app, reviewing, kept) = (use_app(), use_state(|| false), handover.is_kept());
    if *reviewing {
        let choice = GuardianChoice { without_waiting: !kept, ..handover.choice.clone() };
        return html! { <ReviewScreen account={account.clone()} {choice} back={set(&reviewing, false)} /> };
    }
    let has_it = |person: &Person| handover.confirmed.contains(&person.address);
    let row = |person: &Person| match has_it(person) {
        true => {
            html! { <Row icon={Icon::Check} tone={Tone::Good} title={name(person)} detail={t!("handover-kept")} /> }
        }
        false => html! { <Row icon={Icon::Clock} title={name(person)} detail={t!("handover-not-kept")} /> },
    };
    let (switch, open) = (set(&reviewing, true), app.to(Route::Open));
    let say = wording(handover.choice.tier);
    let (title, lead, main, other) = match kept {
        true => (
            say(t!("handover-ready-title"), t!("heirs-handover-ready")),
            t!("handover-ready-lead"),
            Main::new(t!("handover-switch"), switch),
            None,
        ),
        false => (
            say(t!("handover-title"), t!("heirs-handover-title")),
            say(t!("handover-lead"), t!("heirs-handover-lead")),
            Main::new(say(t!("open-guardian-reply"), t!("open-reply")), open),
            Some(Main::new(t!("handover-switch-early"), switch)),
        ),
    };
    let slots: Vec<_> = handover.guardians.iter().map(|person| (person.name.as_deref(), has_it(person))).collect();
    let heading = match app.has_mail(account) {
        true => say(t!("handover-link-heading"), t!("share-fallback-heading")),
        false => say(t!("share-by-hand-heading"), t!("heirs-share-heading")),
    };
    html! {
        <Screen {title} {lead} {main} {other}>
            {ring(&slots, t!("count-of-total", count = handover.confirmed.len(), total = handover.needed), t!("handover-ring"))}
            {section(heading, [html! { <Share link={handover.link.clone()} name="hidden-list" /> }])}
            {section(say(t!("guardians-heading"), t!("heirs-title")), handover.guardians.iter().map(row))}
        </Screen>
    }
}
