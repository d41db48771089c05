//! Making a claim: which wallet receives the account, and then what it costs and how long it takes.

use keykin_api::{AccountRef, Claim, NoticeCode, ReviewClaim};
use yew::prelude::*;

use crate::action::{Action, set, use_action};
use crate::load::{Pace, use_paced};
use crate::screens::{OfAccount, holder::moving::prove_wallet};
use crate::{app::App, app::use_app, bridge::call, components::*, route::Route, time};

pub fn is_devices_key(app: &App, address: &str) -> bool {
    app.overview().device.as_ref().is_some_and(|device| device.owner == address)
}

/// Makes a claim, or takes up a running one for the same wallet.
pub fn claim(action: &Action, account: &AccountRef, new_owner: &str) -> Callback<()> {
    action.on((account.target(), Some(new_owner.to_owned())), |app, (target, new_owner)| async move {
        app.arrive(Route::Recovery(call(Claim { target, new_owner }).await?.id)).await
    })
}

#[component]
pub fn Start(OfAccount { account }: &OfAccount) -> Html {
    let (app, action, wallet) = (use_app(), use_action(), use_state(|| None::<String>));
    if let Some(new_owner) = (*wallet).clone() {
        return mount!(Review { account: account.clone(), new_owner, back: set(&wallet, None) });
    }
    let device = set(&wallet, app.overview().device.as_ref().map(|device| device.owner.clone()));
    html! {
        <Screen title={t!("claim-wallet-title")} lead={t!("claim-wallet-lead")} action={action.clone()}>
            {prove_wallet(&app, &action, account.target(), Callback::from(move |address| wallet.set(Some(address))))}
            if app.needs_wallet() {
                {note(Tone::Neutral, t!("claim-no-wallet"))}
            } else {
                <Row icon={Icon::Lock} title={t!("new-owner-device")} detail={t!("new-owner-device-detail")} onclick={device} />
            }
        </Screen>
    }
}

#[derive(Properties, PartialEq)]
struct ReviewProps {
    account: AccountRef,
    new_owner: String,
    back: Callback<()>,
}

#[component]
fn Review(ReviewProps { account, new_owner, back }: &ReviewProps) -> Html {
    let (app, action, title) = (use_app(), use_action(), t!("claim-review-title"));
    let loaded = use_paced(Pace::Slow, ReviewClaim { target: account.target(), new_owner: Some(new_owner.clone()) });
    let Some(review) = &loaded.reply else { return loaded.placeholder(title, Some(back.clone()), None) };
    let claim = claim(&action, account, new_owner);
    let (details, warnings): (Vec<_>, Vec<_>) =
        review.warnings.iter().cloned().partition(|notice| notice.code == NoticeCode::SingleProvider);
    let cost = review.fee.as_ref().map_or(t!("claim-cost-unknown").into(), |fee| t!("claim-cost", amount = fee));
    html! {
        <Screen {title} lead={review.consequence.clone()} {back} main={Main::new(t!("claim-submit"), claim)} {action}>
            {loaded.stale_note()}
            {notices(&warnings, Tone::Caution)}
            <div class="stack">
                <Row icon={Icon::Clock} title={t!("claim-wait", duration = time::duration(review.wait_seconds))}
                    detail={t!("claim-wait-detail", when = time::after(review.wait_seconds))} />
                <Row icon={Icon::Info} title={cost} detail={review.payers.clone()} />
                if review.needed > 1 { <Row icon={Icon::People} title={t!("claim-others", count = review.needed - 1)} detail={t!("claim-others-detail")} /> }
            </div>
            <div class="card">
                {key(if is_devices_key(&app, &review.new_owner) { t!("claim-key-device") } else { t!("claim-key") }, &review.new_owner)}
                {account_key(account)}
            </div>
            if let Some(notice) = details.first() { {technical([(t!("providers-heading").into(), notice.message.clone())])} }
        </Screen>
    }
}
