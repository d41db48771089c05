use keykin_api::{Error, ErrorCode, NetworkView, SetOwnRelaysOnly, SetRelays};
use yew::prelude::*;

use crate::action::{set, use_action};
use crate::{bridge::call, components::*};

#[derive(Properties, PartialEq)]
pub struct RelaysProps {
    pub network: NetworkView,
}

#[component]
pub fn Relays(RelaysProps { network }: &RelaysProps) -> Html {
    let is_on = !network.relays.is_empty();
    let known = [&network.relays, &network.idle_relays, &network.default_relays].into_iter().find(|it| !it.is_empty());
    let saved = (known.map(|relays| relays.join("\n")).unwrap_or_default(), network.own_relays_only);
    let (action, relays, own_only) = (use_action(), use_state(|| saved.0.clone()), use_state(|| saved.1));
    // Saving must not put back what the command line has replaced meanwhile.
    use_effect_with(saved, {
        let (relays, own_only) = (relays.clone(), own_only.clone());
        move |saved| {
            relays.set(saved.0.clone());
            own_only.set(saved.1);
        }
    });
    let typed = NetworkView { relays: relays.split_whitespace().map(String::from).collect(), ..network.clone() };
    let save = |text: &str| {
        action.on(
            (network.name.clone(), text.split_whitespace().map(String::from).collect::<Vec<_>>(), *own_only),
            move |app, (network, relays, on)| async move {
                // This is saved first, so that nothing is posted to the default relays between the two commands.
                call(SetOwnRelaysOnly { network: network.clone(), on }).await?;
                if relays.is_empty() && !is_on {
                    return Err(Error::new(ErrorCode::BadInput, t!("relays-empty")));
                }
                call(SetRelays { network, relays }).await?;
                app.arrive(app.previous()).await
            },
        )
    };
    html! {
        <Screen title={t!("relays-title", name = network.name)} main={Main::new(if is_on { t!("save") } else { t!("relays-turn-on") }, save(&relays))} action={action.clone()}
            lead={t!("relays-lead")}
            other={is_on.then(|| Main::new(t!("relays-turn-off"), save("")))}>
            if !is_on { {note(Tone::Caution, t!("relays-off"))} }
            <Field label={t!("relays-label")} hint={t!("relays-hint")} entry={Entry::Long} value={relays.clone()} />
            if typed.has_relay_choice() {
                {section(t!("relays-choice-heading"), [
                    html! { <Choice group="postings" title={t!("relays-default")} checked={!*own_only} onchange={set(&own_only, false)}>{t!("relays-default-detail")}</Choice> },
                    html! { <Choice group="postings" title={t!("relays-own")} checked={*own_only} onchange={set(&own_only, true)}>{t!("relays-own-detail")}</Choice> },
                ])}
            }
            {note(Tone::Neutral, t!("relays-note"))}
        </Screen>
    }
}
