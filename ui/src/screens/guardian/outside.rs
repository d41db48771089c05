//! Guarding with a key that is not this device's.

use keykin_api::{ConnectSigner, Signing, Target};
use yew::prelude::*;

use crate::action::{set, use_action};
use crate::{bridge::call, components::*};

#[derive(Properties, PartialEq)]
pub struct OutsideKeyProps {
    pub target: Target,
    pub ondone: Callback<()>,
    #[prop_or_default]
    pub is_heir: bool,
}

#[component]
pub fn OutsideKey(OutsideKeyProps { target, ondone, is_heir }: &OutsideKeyProps) -> Html {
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
            <SignElsewhere label={if *is_heir { t!("heir-own-wallet") } else { t!("signer-wallet") }} signing={Signing::AsGuardian(target.clone())} ondone={ondone.reform(drop)} />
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
