//! An approval from a guardian who was added by address.

use keykin_api::AddSignature;
use yew::prelude::*;

use super::progress::RecoveryProps;
use crate::{action::use_action, bridge::call, components::*, route::Route};

#[component]
pub fn OutsideSignature(RecoveryProps { recovery }: &RecoveryProps) -> Html {
    let (action, signature) = (use_action(), use_state(String::new));
    let add = action.on((recovery.id.clone(), (*signature).clone()), |app, (id, signature)| async move {
        call(AddSignature { id: id.clone(), signature, guardian: None }).await?;
        app.arrive(Route::Recovery(id)).await
    });
    html! {
        <Screen title="Approval from another wallet" lead="Send them the text to sign. On a call, read them your \
            whole new key, which their wallet must show."
            main={Main::new("Add approval", add)} {action}>
            <div class="card share">
                {new_keys(&recovery.new_owners)}
                <CopyButton label="Copy the text to sign" text={recovery.typed_data.to_string()} />
            </div>
            <Field label="Their signature" hint="It begins with “0x”." entry={Entry::Long} value={signature} />
            {technical([("For eth_signTypedData_v4".into(), recovery.typed_data.to_string()), ("EIP-712 digest".into(), recovery.digest.clone())])}
        </Screen>
    }
}
