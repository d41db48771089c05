//! A change that waits for other owners to sign it, or for someone to pay for it.

use keykin_api::*;
use yew::prelude::*;

use super::alarm::alarmed_tier;
use super::review::{people, technical_calls};
use crate::action::{set, use_action};
use crate::app::{App, use_app};
use crate::{bridge::call, components::*, load::use_load, route::Route, words::wording};

#[derive(Properties, PartialEq)]
pub struct OrderProps {
    pub id: String,
}

#[component]
pub fn OrderScreen(OrderProps { id }: &OrderProps) -> Html {
    let (app, action, putting_away) = (use_app(), use_action(), use_state(|| false));
    let loaded = use_load(FollowOrder { id: id.clone() });
    let progress = loaded.reply.as_deref();
    if let Some(OrderEnding { account, title, is_done, detail }) = progress.and_then(|it| it.ended.as_ref()) {
        let (icon, tone, headline) = if *is_done {
            (Icon::Check, Tone::Good, t!("order-done"))
        } else {
            (Icon::Stop, Tone::Caution, t!("order-overtaken"))
        };
        let next = if app.account(account).is_some() { Route::Account(account.clone()) } else { Route::Home };
        return html! {
            <Screen {icon} {tone} title={headline} lead={detail.clone()} main={Main::new(t!("done"), app.to(next))}>
                <div class="card"><strong>{title}</strong>{account_key(account)}</div>
            </Screen>
        };
    }
    if *putting_away {
        let put_away = action.on(id.clone(), |app, id| async move {
            call(DismissOrder { id }).await?;
            app.arrive(Route::Home).await
        });
        return html! {
            <AskOnce title={t!("order-dismiss-title")} consequence={t!("order-dismiss-lead")} {action}
                yes={Main::new(t!("dismiss-yes"), put_away)} no={set(&putting_away, false)} />
        };
    }
    let put_away = Main::new(t!("order-dismiss"), set(&putting_away, true));
    let Some(order) = progress.and_then(|it| it.waiting.as_ref()) else {
        return loaded.placeholder(t!("order-title"), None, Some(put_away));
    };
    let sign = action.on((id.clone(), loaded.retry.clone()), |_, (id, reload)| async move {
        call(SignOrder { id }).await.map(|_| reload.emit(()))
    });
    // A visitor has no protected account to go back to, and needs to hear that the stop worked.
    let is_a_visitors_stop = app.needs_wallet()
        && app.account(&order.account).is_some_and(|view| view.orders.iter().any(|it| it.id == *id && it.is_stop));
    let tier = app.account(&order.account).map(|view| alarmed_tier(&view.alarms)).unwrap_or_default();
    let arrive = move |app: App, account: AccountRef, sent: Option<Sent>| async move {
        if is_a_visitors_stop {
            return app.arrive(Route::Stopped { account, left: sent.unwrap_or_default().warnings, tier }).await;
        }
        let warnings = sent.into_iter().flat_map(|sent| sent.warnings).map(|warning| warning.message);
        let outcome = [t!("order-sent").to_owned()].into_iter().chain(warnings).collect::<Vec<_>>().join(" ");
        app.arrive_saying(Route::Account(account), outcome).await
    };
    let send = action.on((id.clone(), order.account.clone()), move |app, (id, account)| async move {
        let sent = call(SendOrder { id }).await?;
        arrive(app, account, Some(sent)).await
    });
    let paid = action.clone().with((), move |app, (), done: WalletDone| arrive(app, done.account, done.sent));
    let (have, need) = (order.signed_by.len() as u64, order.needed);
    let so_far = t!("order-signatures", have = have, need = need);
    let (progress, main) = match (order.is_signed(), order.can_sign) {
        (true, _) => (t!("order-signed").into(), Some(Main::new(t!("order-send"), send))),
        (_, true) => (t!("order-sign-note", so_far = so_far), Some(Main::new(t!("order-sign"), sign))),
        _ if have == 0 => (t!("order-unsigned").into(), None),
        _ => (so_far, Some(Main::new(t!("order-open-reply"), app.to(Route::Open)))),
    };
    let heading = if order.is_signed() { t!("order-share-to-pay") } else { t!("order-share-to-sign") };
    let (link, step) = (order.link.clone().filter(|_| order.is_signed() || !order.can_sign), Step::Order(id.clone()));
    let wallet_label = if order.is_signed() { t!("wallet-pay") } else { t!("order-send-by-wallet") };
    let wallet = html! {
        if have + 1 >= need && !order.can_sign {
            <UseWallet label={wallet_label} task={WalletTask::Send(step.clone())} ondone={paid} />
            {mount!(FeeLine { step: step.clone() })}
        }
    };
    let (dangers, cautions): (Vec<_>, Vec<_>) = order
        .warnings
        .iter()
        .cloned()
        .partition(|notice| matches!(notice.code, NoticeCode::OwnersRemoved | NoticeCode::RecoveryPending));
    html! { <Screen title={order.title.clone()} lead={order.consequence.clone()} {main} other={put_away} {action}>
            {notices(&dangers, Tone::Danger)}
            <Note tone={Tone::Caution} text={progress} />
            {loaded.stale_note()}
            // An unsigned order was drafted and reviewed on this device, so the wallet comes first.
            if have == 0 { {wallet.clone()} }
            {notices(&cautions, Tone::Caution)}
            if need > 1 { {mount!(SafeService { chain_id: order.account.chain_id, order: order.clone(), onchange: &loaded.retry })} }
            {section(wording(order.tier)(t!("order-guardians"), t!("heirs-heading")), people(&order.guardians, false))}
            {section(heading, link.map(|link| html! { <Share {link} name="change" /> }))}
            if have > 0 { {wallet} }
            if !order.is_signed() && !order.can_sign {
                <SignElsewhere label={t!("order-sign-by-wallet")} signing={Signing::Order(id.clone())} ondone={loaded.retry.reform(drop)} />
                {mount!(SignAsContract { target: order.account.target(), signing: Signing::Order(id.clone()), ondone: loaded.retry.reform(drop) })}
            }
            {mount!(ExportOption { step })}
            <div class="card">{account_key(&order.account)}{for order.signed_by.iter().map(|owner| key(t!("order-signer"), owner))}</div>
            {technical([(t!("order-hash").into(), order.digest.clone())].into_iter().chain(technical_calls(&order.calls)))}
        </Screen>
    }
}
