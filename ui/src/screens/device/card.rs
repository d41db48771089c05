use keykin_api::GetCard;
use yew::prelude::*;

use crate::{action::use_load, components::*, screens::OfAccount};

#[component]
pub fn Card(OfAccount { account }: &OfAccount) -> Html {
    let target = account.target();
    let loaded = use_load(move || GetCard { target: target.clone() });
    let Some(card) = &loaded.reply else { return loaded.placeholder("Account card", None, None) };
    html! {
        <Screen title="Account card" lead="A new device opens this to find the account. It shows which account it \
            is, and cannot move anything.">
            <div class="card">{account_key(account)}</div>
            <Share link={card.link.clone()} name="account-card" />
        </Screen>
    }
}
