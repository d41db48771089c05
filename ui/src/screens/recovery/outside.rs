//! An approval from a guardian who does not use Keykin: a wallet, a Safe, or an email or SMS service.

use keykin_api::{ApprovalCount, EnterCode, RecoveryView, Seat, Signing};
use yew::prelude::*;

use super::progress::RecoveryProps;
use crate::{
    action::{set, use_action},
    bridge::call,
    components::*,
    route::Route,
};

#[component]
pub fn OutsideSignature(RecoveryProps { recovery }: &RecoveryProps) -> Html {
    let (action, chosen) = (use_action(), use_state(|| None::<String>));
    let id = recovery.id.clone();
    let Some(guardian) = (*chosen).clone() else {
        let row = |seat: &Seat| {
            html! {
                <button type="button" class="row" onclick={set(&chosen, Some(seat.guardian.clone()))}>
                    <span class="words">{grouped(&seat.guardian, true)}</span>{Icon::Forward.draw()}
                </button>
            }
        };
        return html! {
            <Screen title={t!("which-guardian-is-it")} lead={t!("ask-them-for-the-address")}>
                <div class="stack">{for recovery.seats.iter().filter(|seat| !seat.approved && !seat.is_service).map(row)}</div>
            </Screen>
        };
    };
    let ondone = action.clone().with(id.clone(), |app, id, summary: String| async move {
        app.arrive_saying(Route::Recovery(id), summary).await
    });
    html! {
        <Screen title={t!("approval-from-another-wallet")} back={set(&chosen, None)} {action}
            lead={t!("they-sign-here-or-you-send-them")}>
            <div class="card">{owner_keys(&recovery.owners, &recovery.new_owners)}{new_commitment(&recovery.new_commitment)}</div>
            if recovery.hidden { <Note tone={Tone::Caution} text={t!("going-on-names-this-guardian")} /> }
            <SignElsewhere label={t!("their-wallet-is-on-this-device")} signing={Signing::Request { id, guardian: Some(guardian) }} {ondone} />
        </Screen>
    }
}

fn tally(count: &ApprovalCount) -> String {
    match count.owners_missing {
        0 => t!("you-have-approvals-of-the-needed", approvals = count.approvals, needed = count.needed),
        more => t!("owners-missing", count = more),
    }
}

#[derive(Properties, PartialEq)]
pub struct ServiceCodeProps {
    pub recovery: RecoveryView,
    pub guardian: String,
}

#[component]
pub fn ServiceCode(ServiceCodeProps { recovery, guardian }: &ServiceCodeProps) -> Html {
    let (action, code) = (use_action(), use_state(String::new));
    let send = |code: Option<String>| {
        action.on((recovery.id.clone(), guardian.clone(), code), |app, (id, guardian, code)| async move {
            let is_asking = code.is_none();
            let count = call(EnterCode { id: id.clone(), guardian: Some(guardian.clone()), code }).await?;
            match is_asking {
                true => {
                    app.arrive_saying(Route::ServiceCode { id, guardian }, t!("a-new-code-is-on-its-way").into()).await
                }
                false => app.arrive_saying(Route::Recovery(id), tally(&count)).await,
            }
        })
    };
    html! {
        <Screen title={t!("enter-the-code-that-you-were")} action={action.clone()}
            lead={t!("look-in-your-email-or-text")}
            main={Main::new(t!("enter-the-code"), send(Some((*code).clone())))} other={Main::new(t!("send-me-a-new-code"), send(None))}>
            <Field label={t!("code")} hint={t!("eight-digits")} entry={Entry::Digits} value={code.clone()} />
            <div class="card">{owner_keys(&recovery.owners, &recovery.new_owners)}{new_commitment(&recovery.new_commitment)}</div>
        </Screen>
    }
}
