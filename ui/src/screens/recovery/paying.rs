//! Anyone can pay to start or finish a recovery: asking for that, and being asked.

use keykin_api::*;
use yew::prelude::*;

use crate::load::{Pace, use_load, use_paced};
use crate::{action::use_action, app::use_app, bridge::call, components::*, route::Route, words::wording};

#[derive(Properties, PartialEq)]
pub struct PayProps {
    pub id: String,
    pub step: Step,
}

#[component]
pub fn PayElsewhere(PayProps { id, step }: &PayProps) -> Html {
    let (app, action) = (use_app(), use_action());
    let loaded = use_paced(Pace::Once, HandOff { step: step.clone() });
    let Some(handed) = &loaded.reply else { return loaded.placeholder(t!("pay-title"), None, None) };
    let ondone = action.on(id.clone(), |app, id| async move { app.arrive(Route::Recovery(id)).await });
    let wallet = html! { <UseWallet label={t!("wallet-pay")} task={WalletTask::Send(step.clone())} {ondone} /> };
    html! {
        <Screen title={t!("pay-title")} lead={t!("pay-lead")} {action}>
            {mount!(FeeLine { step: step.clone() })}
            if app.needs_wallet() { {wallet.clone()} }
            {section(t!("pay-link-heading"), [html! { <Share link={handed.link.clone()} name="recovery-to-pay" /> }])}
            if !app.needs_wallet() { {wallet} }
            {mount!(ExportOption { step: step.clone() })}
        </Screen>
    }
}

#[derive(Properties, PartialEq)]
pub struct PaymentRequestProps {
    pub id: String,
}

#[component]
pub fn PaymentRequest(PaymentRequestProps { id }: &PaymentRequestProps) -> Html {
    let (app, action) = (use_app(), use_action());
    let loaded = use_load(ReviewErrand { id: id.clone() });
    let Some(payment) = &loaded.reply else {
        return loaded.placeholder(t!("payment-title"), None, Some(Main::new(t!("not-now"), app.to(Route::Home))));
    };
    let pay = action.on(id.clone(), |app, id| async move {
        call(SendErrand { id }).await?;
        app.arrive_saying(Route::Home, t!("payment-done").into()).await
    });
    let (step, ondone) = (
        Step::Errand(id.clone()),
        action.on((), |app, ()| async move { app.arrive_saying(Route::Home, t!("payment-done").into()).await }),
    );
    html! {
        <Screen title={payment.title.clone()} lead={payment.consequence.clone()} main={loaded.once_read(Main::new(t!("payment-submit"), pay))} {action}>
            {loaded.stale_or_changed_note()}
            {dangers(&payment.owners.warnings)}
            {note(Tone::Caution, wording(payment.tier)(t!("payment-caution"), t!("claim-pay-caution")))}
            <div class="card">{owner_keys(&payment.owners, &payment.new_owners)}{new_commitment(&payment.new_commitment)}{account_key(&payment.account)}</div>
            {mount!(FeeLine { step: step.clone() })}
            <UseWallet label={t!("wallet-pay")} task={WalletTask::Send(step.clone())} {ondone} />
            {mount!(ExportOption { step })}
        </Screen>
    }
}
