//! One heir: whether they still have their key, and the letter for them.

use keykin_api::{AccountView, Delivery, Person};
use yew::prelude::*;

use super::{letter::written, rows};
use crate::{app::use_app, components::*, route::Route, screens::holder::account::name};

#[derive(Properties, PartialEq)]
pub struct HeirProps {
    pub view: AccountView,
    pub person: Person,
}

#[component]
pub fn Heir(HeirProps { view, person }: &HeirProps) -> Html {
    let (app, account, address) = (use_app(), || view.account.clone(), || person.address.clone());
    let health = rows::health_of(view, &person.address);
    let (letter, detail) = match written(view, person).filter(|it| !it.text.is_empty()).map(|it| it.delivery) {
        None => (t!("letter-write"), t!("letter-write-detail")),
        Some(Delivery::Delivered) => (t!("letter-row"), t!("letter-delivered")),
        Some(Delivery::Sent) => (t!("letter-row"), t!("response-sent")),
        Some(_) => (t!("letter-row"), t!("response-by-hand")),
    };
    html! {
        <Screen title={name(person)} lead={format!("{}.", rows::standing(view, person).2)} main={Main::new(t!("done"), app.back())}>
            if let Some(health) = health {
                if health.has_backup == Some(false) { {note(Tone::Caution, t!("guardian-no-backup"))} }
                if !health.origins.is_empty() { {note(Tone::Neutral, &t!("guardian-origins", origins = health.origins.join(", ")))} }
            }
            <div class="stack">
                if person.on_list { {row_to(&app, Icon::Edit, letter, detail, Route::Letter { account: account(), address: address() })} }
                if health.is_some() { {row_to(&app, Icon::Phone, t!("guardian-nudge"), "", Route::Nudge { account: account(), address: address() })} }
                {row_to(&app, Icon::Person, if person.on_list { t!("guardian-rename") } else { t!("heirs-rename-or-remove") }, "",
                    Route::NameAddress { account: account(), address: Some(address()) })}
            </div>
            <div class="card">{key(t!("key-theirs"), &person.address)}</div>
        </Screen>
    }
}
