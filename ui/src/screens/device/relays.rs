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
        <Screen title={format!("Mail on {}", network.name)} main={Main::new("Save", save(&relays))} action={action.clone()}
            lead="Relays carry sealed messages between devices. They cannot read them."
            other={(!network.relays.is_empty()).then(|| Main::new("Turn mail off", save("")))}>
            <Field label="Relays" hint="One on each line, beginning with wss://." entry={Entry::Long} value={relays.clone()} />
            <Note text="With mail off, requests and warnings reach you only as links that people send you." />
        </Screen>
    }
}
