//! An approval from a guardian who does not use Keykin: a wallet, a Safe, or an email or SMS service.

use keykin_api::{ApprovalCount, EnterCode, RecoveryView, Seat, Signing};
use yew::prelude::*;

use super::progress::RecoveryProps;
use crate::action::{set, use_action};
use crate::{bridge::call, components::*, route::Route};

#[component]
pub fn OutsideSignature(RecoveryProps { recovery }: &RecoveryProps) -> Html {
    let (action, chosen) = (use_action(), use_state(|| None::<String>));
    let id = recovery.id.clone();
    let Some(guardian) = (*chosen).clone() else {
        let row = |response: &Seat| {
            html! {
                <button type="button" class="row" onclick={set(&chosen, Some(response.guardian.clone()))}>
                    <span class="words">{grouped(&response.guardian, true)}</span>{Icon::Forward.draw()}
                </button>
            }
        };
        return html! {
            <Screen title={t!("outside-far-title")} lead={t!("outside-far-lead")}>
                <Share link={recovery.link.clone()} name="request" />
                if recovery.set.is_some() { {spoken_code(t!("code-call"), &recovery.code, t!("own-code-advice").into())} }
                <h2>{t!("outside-choose-title")}</h2>
                <p>{t!("outside-choose-lead")}</p>
                <div class="stack">{for recovery.seats.iter().filter(|response| !response.approved && !response.is_service).map(row)}</div>
            </Screen>
        };
    };
    let ondone = action.clone().with(id.clone(), |app, id, summary: String| async move {
        app.arrive_saying(Route::Recovery(id), summary).await
    });
    html! {
        <Screen title={t!("outside-title")} back={set(&chosen, None)} {action}
            lead={t!("outside-lead")}>
            <div class="card">{owner_keys(&recovery.owners, &recovery.new_owners)}{new_commitment(&recovery.new_commitment)}</div>
            if recovery.hidden { {note(Tone::Caution, t!("outside-hidden-note"))} }
            <SignElsewhere label={t!("wallet-theirs")} signing={Signing::Request { id, guardian: Some(guardian) }} {ondone} />
        </Screen>
    }
}

fn tally(count: &ApprovalCount) -> String {
    match count.owners_missing {
        0 => t!("outside-count", approvals = count.approvals, needed = count.needed),
        more => t!("outside-partial", count = more),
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
                true => app.arrive_saying(Route::ServiceCode { id, guardian }, t!("attest-resent").into()).await,
                false => app.arrive_saying(Route::Recovery(id), tally(&count)).await,
            }
        })
    };
    html! {
        <Screen title={t!("code-service-title")} action={action.clone()}
            lead={t!("attest-lead")}
            main={Main::new(t!("attest-submit"), send(Some((*code).clone())))} other={Main::new(t!("attest-resend"), send(None))}>
            <Field label={t!("code-service-label")} hint={t!("code-service-hint")} entry={Entry::Digits} value={code.clone()} />
            <div class="card">{owner_keys(&recovery.owners, &recovery.new_owners)}{new_commitment(&recovery.new_commitment)}</div>
        </Screen>
    }
}
