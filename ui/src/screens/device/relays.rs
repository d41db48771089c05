use keykin_api::{NetworkView, SetOwnRelaysOnly, SetRelays};
use yew::prelude::*;

use crate::{
    action::{set, use_action},
    bridge::call,
    components::*,
    route::Route,
};

#[derive(Properties, PartialEq)]
pub struct RelaysProps {
    pub network: NetworkView,
}

#[component]
pub fn Relays(RelaysProps { network }: &RelaysProps) -> Html {
    let (action, relays) = (use_action(), use_state(|| network.relays.join("\n")));
    let own_only = use_state(|| network.own_relays_only);
    let typed = NetworkView { relays: relays.split_whitespace().map(String::from).collect(), ..network.clone() };
    let save = |text: &str| {
        action.on(
            (network.name.clone(), text.split_whitespace().map(String::from).collect(), *own_only),
            |app, (network, relays, on)| async move {
                // The choice comes first, so that nothing is posted in between.
                call(SetOwnRelaysOnly { network: network.clone(), on }).await?;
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
            if typed.has_relay_choice() {
                {section(t!("where-a-new-device-looks"), [
                    html! { <Choice group="postings" title={t!("the-default-relays-too")} checked={!*own_only} onchange={set(&own_only, false)}>{t!("a-new-device-finds-guardians")}</Choice> },
                    html! { <Choice group="postings" title={t!("only-my-relays")} checked={*own_only} onchange={set(&own_only, true)}>{t!("a-new-device-must-be-given")}</Choice> },
                ])}
            }
            <Note text={t!("with-mail-off-requests-and-warnings")} />
        </Screen>
    }
}
