//! "Move it to my wallet": the wallet proves itself, takes this device's place, and is shown where to spend.

use keykin_api::tour::{SpendInPractice, UsePretendWallet};
use keykin_api::{AccountView, MoveAccount, MoveChoice, ReviewMove, Step, Target, WalletTask, shell::OpenSafeWallet};
use yew::prelude::*;

use super::account::{Account, AccountProps};
use crate::action::{Action, set, use_action};
use crate::app::{App, use_app};
use crate::{bridge::call, components::*, load::use_load, route::Route};

/// Asks a wallet to prove that it can sign, and calls `ondone` with its address.
pub fn prove_wallet(app: &App, action: &Action, target: Target, ondone: Callback<String>) -> Html {
    match app.tour() {
        None => html! { <SignElsewhere label={t!("wallet-button")} signing={WalletRequest::Proof(target)} {ondone} /> },
        Some(tour) if tour.has_wallet => {
            let onclick = action.on((target, ondone), |_, (target, ondone)| async move {
                call(UsePretendWallet { target }).await.map(|wallet| ondone.emit(wallet))
            });
            html! { <div class="pretend stack"><Button label={t!("tour-wallet")} {onclick} /></div> }
        }
        Some(_) => html! {},
    }
}

#[component]
pub fn Move(AccountProps { view }: &AccountProps) -> Html {
    let (app, action, wallet) = (use_app(), use_action(), use_state(|| None::<String>));
    let (target, device) = (view.account.target(), app.overview().device.clone().unwrap_or_default().owner);
    // The owners can change under this screen, and then there is nothing left to move.
    match view.status.as_ref().filter(|status| !status.owners.contains(&device)).map(|status| &status.own_wallet) {
        Some(Some(_)) => return mount!(Spend { view: view.clone() }),
        Some(None) => return mount!(Account { view: view.clone() }),
        None => {}
    }
    if let Some(to) = (*wallet).clone() {
        return mount!(Review { view: view.clone(), to, back: set(&wallet, None) });
    }
    html! {
        <Screen title={t!("move-title")} lead={t!("move-lead")} action={action.clone()}>
            {prove_wallet(&app, &action, target, Callback::from(move |address| wallet.set(Some(address))))}
            {note(Tone::Neutral, t!("move-no-wallet"))}
        </Screen>
    }
}

#[derive(Properties, PartialEq)]
struct ReviewProps {
    view: AccountView,
    to: String,
    back: Callback<()>,
}

#[component]
fn Review(ReviewProps { view, to, back }: &ReviewProps) -> Html {
    let (app, action, account) = (use_app(), use_action(), &view.account);
    let choice = MoveChoice { target: account.target(), to: to.clone(), ..MoveChoice::default() };
    let loaded = use_load(ReviewMove { choice: choice.clone() });
    let title = t!("move-review-title");
    let Some(review) = &loaded.reply else { return loaded.placeholder(title, Some(back.clone()), None) };
    let send = action.on((choice.clone(), account.clone()), |app, (choice, account)| async move {
        call(MoveAccount { choice }).await?;
        app.arrive(Route::Spend(account)).await
    });
    let ondone = action.on(account.clone(), |app, account| async move { app.arrive(Route::Spend(account)).await });
    let (step, is_short) = (Step::MoveAccount(choice), action.error().is_some_and(|error| error.funding.is_some()));
    html! {
        <Screen {title} lead={review.consequence.clone()} {back} main={loaded.once_read(Main::new(t!("move-submit"), send))} {action}>
            {loaded.stale_or_changed_note()}
            {notices(&review.warnings, Tone::Danger)}
            <div class="card">{owner_keys(&review.owners, &[])}</div>
            {mount!(FeeLine { step: step.clone() })}
            if is_short && app.tour().is_none() { <UseWallet label={t!("wallet-pay")} task={WalletTask::Send(step)} {ondone} /> }
            <p class="small">{t!("move-review-note")}</p>
        </Screen>
    }
}

#[component]
pub fn Spend(AccountProps { view }: &AccountProps) -> Html {
    let (app, action, account) = (use_app(), use_action(), &view.account);
    let status = view.status.clone().unwrap_or_default();
    let open = action.on(account.id.clone(), |_, account| call(OpenSafeWallet { account }));
    let pretend = action.on(account.clone(), |app, account| async move {
        app.arrive_saying(Route::Spend(account), call(SpendInPractice {}).await?).await
    });
    let see_account = Main::new(t!("account-button"), app.to(Route::Account(account.clone())));
    let (lead, main, other) = match &account.safe_wallet {
        Some(_) => (t!("spend-lead"), Main::new(t!("spend-open"), open), Some(see_account)),
        None => (t!("spend-lead-no-link"), see_account, None),
    };
    // Leftover money is offered only to a wallet that is known to be the user's.
    let to = status.own_wallet.clone().unwrap_or_default();
    html! {
        <Screen icon={Icon::Key} title={t!("spend-title")} {lead} {main} {other} {action}>
            {staleness(&view.check, account)}
            if app.tour().is_some() { <div class="pretend stack"><Button label={t!("tour-spend")} onclick={pretend} /></div> }
            <div class="card share">
                {account_key(account)}
                <div class="inline">
                    <CopyButton label={t!("copy-address")} text={account.address.clone()} />
                    if let Some(page) = &account.safe_wallet { <CopyButton label={t!("copy-link")} text={page.clone()} /> }
                </div>
            </div>
            <div class="card">
                {for status.owners.iter().map(|owner| key(if *owner == to { t!("spend-own-owner") } else { t!("spend-other-owner") }, owner))}
                if status.owner_threshold > 1 { <p>{t!("spend-threshold", threshold = status.owner_threshold, owners = status.owners.len())}</p> }
            </div>
            if status.managed_here { {note(Tone::Neutral, t!("spend-note"))} }
            <Row icon={Icon::Share} title={t!("sweep-title")} detail={t!("sweep-detail")}
                onclick={app.to(Route::Sweep { account: Some(account.clone()), to })} />
        </Screen>
    }
}
