//! Sending this device's leftover fee money on.

use keykin_api::{AccountRef, ErrorCode, ReviewSweep, Sweep, SweepReview};
use yew::prelude::*;

use crate::action::{set, use_action};
use crate::{bridge::call, components::*, route::Route};

#[derive(Properties, PartialEq)]
pub struct SweepProps {
    /// The account whose screen led here. Its network is used, and no picker is shown.
    pub account: Option<AccountRef>,
    pub to: String,
}

#[component]
pub fn SweepScreen(SweepProps { account, to }: &SweepProps) -> Html {
    let (action, typed, review) = (use_action(), use_state(|| to.clone()), use_state(|| None::<SweepReview>));
    let (networks, picked) = use_network_choice(None);
    let network = account.as_ref().map(|account| account.network.clone()).or(picked);
    let title = t!("sweep-title");
    let Some(shown) = &*review else {
        let check = action.on((network, (*typed).clone(), review.clone()), |_, (network, to, review)| async move {
            call(ReviewSweep { network, to }).await.map(|checked| review.set(Some(checked)))
        });
        return html! {
            <Screen {title} lead={t!("sweep-lead")} main={Main::new(t!("continue"), check)} {action}>
                <Field label={t!("sweep-label")} entry={Entry::Exact} value={typed} />
                if account.is_none() { {networks} }
            </Screen>
        };
    };
    let then = account.clone().map_or(Route::Settings, Route::Spend);
    let send =
        action.on((network, shown.clone(), then, review.clone()), |app, (network, shown, then, review)| async move {
            let swept = call(Sweep { network, to: shown.to.clone(), shown: Some(shown.clone()) }).await;
            if swept.as_ref().is_err_and(|error| error.code == ErrorCode::ReviewOutdated) {
                review.set(None);
            }
            let swept = swept?;
            let news = swept.warnings.iter().filter(|warning| !shown.warnings.contains(warning));
            app.arrive_saying(
                then,
                news.fold(t!("sweep-done", amount = swept.amount), |text, it| text + " " + &it.message),
            )
            .await
        });
    html! {
        <Screen title={t!("sweep-review-title")} lead={shown.consequence.clone()} back={set(&review, None)} main={Main::new(t!("sweep-submit"), send)} {action}>
            <div class="card">{key(t!("sweep-recipient"), &shown.to)}</div>
            {notices(&shown.warnings, Tone::Caution)}
        </Screen>
    }
}
