use keykin_api::{NetworkView, SetRelays};
use yew::prelude::*;

use crate::{action::use_action, bridge::call, components::*, route::Route};

#[derive(Properties, PartialEq)]
pub struct RelaysProps {
    pub network: NetworkView,
}

#[component]
pub fn Relays(RelaysProps { network }: &RelaysProps) -> Html {
    let (action, relays) = (use_action(), use_state(|| network.relays.join("\n")));
    let save = |text: &str| {
        action.on(
            (network.name.clone(), text.split_whitespace().map(String::from).collect()),
            |app, (network, relays)| async move {
                call(SetRelays { network, relays }).await?;
                app.arrive(Route::Settings).await
            },
        )
    };
    html! {
        <Screen title={t!("mail-on-name", name = network.name)} main={Main::new(t!("save"), save(&relays))} action={action.clone()}
            lead={t!("relays-carry-sealed-messages-between-devices")}
            other={(!network.relays.is_empty()).then(|| Main::new(t!("turn-mail-off"), save("")))}>
            <Field label={t!("relays")} hint={t!("one-on-each-line-beginning")} entry={Entry::Long} value={relays.clone()} />
            <Note text={t!("with-mail-off-requests-and-warnings")} />
        </Screen>
    }
}
