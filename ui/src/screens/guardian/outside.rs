//! Guarding with a key that is not this device's, and the log that an institution keeps.

use keykin_api::{ConnectSigner, DecisionView, GetDecisions, Signing, Target};
use yew::prelude::*;

use crate::{
    action::{set, use_action},
    app::use_app,
    bridge::call,
    components::*,
    load::use_load,
    when,
};

#[derive(Properties, PartialEq)]
pub struct OutsideKeyProps {
    pub target: Target,
    pub ondone: Callback<()>,
}

#[component]
pub fn OutsideKey(OutsideKeyProps { target, ondone }: &OutsideKeyProps) -> Html {
    let (action, has_signer) = (use_action(), use_state(|| false));
    let (url, address) = (use_state(String::new), use_state(String::new));
    let connect = action.on(
        (target.clone(), (*url).clone(), (*address).clone(), ondone.clone()),
        |_, (target, url, address, ondone)| async move {
            let address = Some(address).filter(|address| !address.trim().is_empty());
            call(ConnectSigner { target, url, address }).await.map(|_| ondone.emit(()))
        },
    );
    html! {
        <div class="stack" aria-busy={action.busy().to_string()}>
            <SignElsewhere label={t!("signer-wallet")} signing={Signing::AsGuardian(target.clone())} ondone={ondone.reform(drop)} />
            if *has_signer {
                <div class="card">
                    <Field label={t!("signer-url")} hint={t!("signer-url-hint")} entry={Entry::Exact} value={url} />
                    <Field label={t!("signer-key")} hint={t!("signer-key-hint")} entry={Entry::Exact} value={address} />
                    <Button label={t!("signer-submit")} onclick={connect} />
                </div>
            } else {
                <Button plain=true label={t!("signer-remote")} onclick={set(&has_signer, true)} />
            }
            if let Some(error) = action.error() { <Problem error={error.clone()} /> }
        </div>
    }
}

#[component]
pub fn Decisions() -> Html {
    let (app, loaded) = (use_app(), use_load(GetDecisions {}));
    let Some(decisions) = &loaded.reply else { return loaded.placeholder(t!("decisions-title"), None, None) };
    let entry = |made: &DecisionView| {
        html! {
            <div class="card">
                <p><strong>{t!("decisions-entry", decision = made.decision, when = when::at(made.time as f64))}</strong></p>
                if made.is_void { <Note text={format!("{}.", t!("decision-void"))} /> }
                if let Some(reason) = &made.reason { <p>{reason}</p> }
                {account_key(&made.account)}
                {new_keys(&made.new_owners)}
            </div>
        }
    };
    html! {
        <Screen title={t!("decisions-title")} main={Main::new(t!("done"), app.back())} lead={if decisions.is_empty() { t!("decisions-empty") } else { t!("decisions-lead") }}>
            {for decisions.iter().rev().map(entry)}
        </Screen>
    }
}
