use keykin_api::{
    GetCard, PrintCard,
    shell::{FileKind, SaveFile},
};
use yew::prelude::*;

use crate::{
    action::{use_action, use_load},
    bridge::call,
    components::*,
    route::Route,
    screens::OfAccount,
};

#[component]
pub fn Card(OfAccount { account }: &OfAccount) -> Html {
    let (action, target) = (use_action(), account.target());
    let loaded = use_load(move || GetCard { target: target.clone() });
    let Some(card) = &loaded.reply else { return loaded.placeholder(t!("account-card"), None, None) };
    let print = action.on(account.clone(), |app, account| async move {
        let contents = call(PrintCard { target: account.target() }).await?;
        let path = call(SaveFile { kind: FileKind::Card, contents }).await?;
        app.arrive_saying(Route::Card(account), t!("saved-as-path-print", path = path)).await
    });
    html! {
        <Screen title={t!("account-card")} main={Main::new(t!("save-a-card-to-print"), print)} {action}
            lead={t!("a-new-device-opens-this-to-find")}>
            <div class="card">{account_key(account)}</div>
            <Share link={card.link.clone()} name="account-card" />
        </Screen>
    }
}
