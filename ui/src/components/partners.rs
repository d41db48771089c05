//! Owners who sign elsewhere: in Safe{Wallet}, or as a contract.

use js_sys::Date;
use keykin_api::{
    FetchConfirmations, GetContractOwners, GetSafeService, GiveSignature, OrderView, PartnersView, ProposeOrder,
    Secret, SetSafeService, Signing, Target,
};
use yew::prelude::*;

use super::{Button, Entry, Field, Note, Problem, SignElsewhere, Tone, key, notices, on_enter};
use crate::action::{Action, use_action};
use crate::{bridge::call, load::use_load};

fn problem(action: &Action) -> Html {
    html! { if let Some(error) = action.error() { <Problem error={error.clone()} retry={action.again().unwrap_or_default()} /> } else { {super::nothing()} } }
}

#[derive(Properties, PartialEq)]
pub struct ServiceProps {
    pub chain_id: u64,
    /// The order to propose. Without one, only the service's setting is shown.
    #[prop_or_default]
    pub order: Option<OrderView>,
    /// Called when the order may have gained signatures.
    #[prop_or_default]
    pub onchange: Callback<()>,
}

/// Proposes an order through the Safe Transaction Service. It never marks the screen busy, so it cannot hold up a stop.
#[component]
pub fn SafeService(ServiceProps { chain_id, order, onchange }: &ServiceProps) -> Html {
    let (setting, asking, news) = (use_action(), use_action(), use_state(|| None::<PartnersView>));
    let (url, secret, network) = (use_state(String::new), use_state(String::new), Some(chain_id.to_string()));
    let loaded = use_load(GetSafeService { network: network.clone() });
    let host = loaded.reply.as_ref().and_then(|service| service.host.clone());
    let id = order.as_ref().map(|order| order.id.clone());
    let ask = |propose: bool| {
        let given = (id.clone().unwrap_or_default(), news.clone(), onchange.clone());
        asking.on(given, move |_, (id, news, onchange)| async move {
            news.set(Some(if propose {
                call(ProposeOrder { id }).await
            } else {
                call(FetchConfirmations { id }).await
            }?));
            onchange.emit(());
            Ok(())
        })
    };
    let (propose, fetch): (Callback<()>, Callback<()>) = (ask(true), ask(false));
    // Confirmations come while the screen is open. The service limits its rate, so it is asked once a minute.
    let opened_at = use_memo((), |()| Date::now());
    let minute = ((Date::now() - *opened_at) / 60_000.0) as u64;
    use_effect_with((host.is_some() && id.is_some(), minute), {
        let fetch = fetch.clone();
        move |(is_on, _)| is_on.then(|| fetch.emit(())).unwrap_or_default()
    });
    let Some(service) = &loaded.reply else { return problem(&loaded.action) };
    let (on, given) = (host.is_none(), (network, url.clone(), secret.clone(), loaded.retry.clone()));
    let switch = setting.on(given, move |_, (network, url, secret, reload)| async move {
        let key = Some(Secret::new((*secret).clone()));
        call(SetSafeService { network, on, url: Some((*url).clone()), key }).await?;
        secret.set(String::new());
        reload.emit(());
        Ok(())
    });
    let is_proposed = news.as_ref().is_some_and(|news| news.is_proposed);
    let learns = html! { <p>{service.learns.clone()}</p> };
    let order = order.as_ref().filter(|_| !on);
    let waits = order.is_some_and(|order| !order.is_signed());
    html! {
        <div class="stack">
            if let Some(news) = news.as_ref().filter(|_| !on) {
                {notices(&news.warnings, Tone::Caution)}
                if is_proposed && waits { <Note tone={Tone::Neutral} text={news.summary.clone()} /> }
            }
            if waits {
                if is_proposed {
                    <Button label={t!("partners-fetch")} onclick={fetch} disabled={asking.busy()} />
                } else if order.is_some_and(|order| order.link.is_some()) {
                    <div class="card">{learns.clone()}<Button label={t!("partners-propose")} onclick={propose} disabled={asking.busy()} /></div>
                }
                {problem(&asking)}
            }
            <details onkeydown={on_enter(&switch)}>
                <summary>{t!("partners-title")}</summary>
                <div class="stack">
                    if let Some(host) = host {
                        <p>{t!("partners-on", host = host)}</p>
                    } else {
                        {learns}
                        <Field label={t!("partners-url")} hint={t!("partners-url-hint")} value={url} />
                        <Field label={t!("partners-api-key")} entry={Entry::Passphrase} value={secret} />
                    }
                    <Button label={if on { t!("partners-turn-on") } else { t!("partners-turn-off") }} onclick={&switch} />
                    {problem(&setting)}
                </div>
            </details>
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct ContractOwnerProps {
    pub target: Target,
    pub signing: Signing,
    /// Called with the engine's summary of what became of a signature.
    pub ondone: Callback<String>,
}

#[component]
pub fn SignAsContract(ContractOwnerProps { target, signing, ondone }: &ContractOwnerProps) -> Html {
    let (action, owners, said) = (use_action(), use_state(|| None::<Vec<String>>), use_state(|| None::<String>));
    let find = action.on((target.clone(), owners.clone()), |_, (target, owners)| async move {
        call(GetContractOwners { target }).await.map(|found| owners.set(Some(found)))
    });
    let ondone = ondone.reform({
        let said = said.clone();
        move |summary: String| {
            said.set(Some(summary.clone()));
            summary
        }
    });
    let check = action.on((signing.clone(), ondone.clone()), |_, (signing, ondone)| async move {
        call(GiveSignature { signing, signature: "0x".into(), signer: None }).await.map(|summary| ondone.emit(summary))
    });
    let owner = |owner: &String| {
        html! {
            <>
                <div class="card">{key(t!("contract-owner"), owner)}</div>
                <SignElsewhere label={t!("contract-sign")} signing={signing.clone()} owner={owner.clone()} ondone={ondone.clone()} />
            </>
        }
    };
    html! {
        <div class="stack" aria-busy={action.busy().to_string()}>
            {match owners.as_deref() {
                None => html! { <Button plain=true label={t!("contract-find")} onclick={find} /> },
                Some([]) => html! { <Note tone={Tone::Neutral} text={t!("contract-none")} /> },
                Some(owners) => html! {
                    <>
                        {for owners.iter().map(owner)}
                        if let Some(said) = &*said { <Note tone={Tone::Neutral} text={said.clone()} /> }
                        <Button plain=true label={t!("contract-approved")} onclick={check} />
                    </>
                },
            }}
            {problem(&action)}
        </div>
    }
}
