//! Answering a check-in or a drill. Neither approves anything.

use keykin_api::{Answering, Asked, Delivery, ErrorCode, GiveAnswer, GuardedView, Signing};
use yew::prelude::*;

use super::{guarded::saved_notes, holder};
use crate::{
    action::{Action, set, use_action},
    app::{App, use_app},
    bridge::call,
    components::*,
    route::Route,
};

/// What waits for this guardian's answer.
pub fn rows(app: &App, view: &GuardedView) -> Vec<Html> {
    let (name, account) = (holder(&view.holder_name), view.account.clone());
    let both = [
        (
            &view.check_in,
            t!("are-you-still-there-for-name", name = name),
            t!("check-in-is-routine"),
            Route::CheckIn(account.clone()),
        ),
        (
            &view.drill,
            t!("drill-rehearse-with-name", name = name),
            t!("drill-approves-nothing"),
            Route::AnswerDrill(account),
        ),
    ];
    let waiting = both.into_iter().filter(|(asked, ..)| asked.as_ref().is_some_and(|asked| asked.link.is_none()));
    waiting
        .map(|(_, title, detail, route)| html! { <Row icon={Icon::People} {title} {detail} onclick={app.to(route)} /> })
        .collect()
}

#[derive(Properties, PartialEq)]
pub struct AskedProps {
    pub view: GuardedView,
    pub asked: Asked,
}

/// Gives the screen that takes over once it is answered or needs a wallet, and the handler that answers.
#[hook]
fn use_answer(props: &AskedProps, action: &Action) -> (Option<Html>, Callback<Answering>) {
    let (app, for_wallet, AskedProps { view, asked }) = (use_app(), use_state(|| None::<Answering>), props);
    let give = action.clone().with(
        (view.account.target(), for_wallet.clone()),
        |app, (target, for_wallet), answer: Answering| async move {
            match call(GiveAnswer { target, answer: answer.clone() }).await {
                Err(error) if error.code == ErrorCode::WalletNeeded => for_wallet.set(Some(answer)),
                outcome => outcome.and(app.reload().await)?,
            }
            Ok(())
        },
    );
    let (drill, name) = (asked.pretend_key.is_some(), holder(&view.holder_name));
    let needs_backup =
        view.outside_key.is_none() && app.overview().device.as_ref().is_some_and(|device| !device.backed_up);
    let screen = match (&asked.link, (*for_wallet).clone()) {
        (Some(link), _) => Some(html! {
            <Screen {drill} icon={Icon::Check} tone={Tone::Good} main={Main::new(t!("done"), app.to(Route::Home))}
                title={if asked.delivery >= Delivery::Sent { t!("thank-you").into() } else { t!("thank-you-send-this-to-name", name = name) }}
                lead={if drill { t!("a-real-request-works-the-same") } else { t!("you-will-be-asked-again") }}>
                <Share link={link.clone()} name="answer" delivery={asked.delivery} />
                if needs_backup { <Button icon={Icon::Lock} label={t!("back-up-my-key")} onclick={app.to(Route::Backup)} /> }
            </Screen>
        }),
        (None, Some(answer)) => Some(html! {
            <Screen {drill} title={t!("now-sign-in-your-wallet")} lead={t!("it-shows-that-you-still")} back={set(&for_wallet, None)}>
                <SignElsewhere label={t!("use-my-wallet")} signing={Signing::Answer { target: view.account.target(), answer, guardian: None }}
                    ondone={action.on((), |app, ()| async move { app.reload().await })} />
            </Screen>
        }),
        (None, None) => None,
    };
    (screen, give)
}

#[component]
pub fn CheckIn(props @ AskedProps { view, .. }: &AskedProps) -> Html {
    let (app, action) = (use_app(), use_action());
    let (later, give) = use_answer(props, &action);
    let answer = |has_backup| give.reform(move |()| Answering::CheckIn { has_backup });
    let lead = if view.outside_key.is_some() { t!("check-in-with-own-key") } else { t!("check-in-with-phrase") };
    later.unwrap_or_else(|| html! {
        <Screen title={t!("are-you-still-there-for-name", name = holder(&view.holder_name))} {lead} {action}>
            <Note tone={Tone::Caution} text={t!("only-check-that-you-have-it")} />
            <div class="stack">
                <Row icon={Icon::Check} title={t!("yes-and-i-have-it")} onclick={answer(true)} />
                <Row icon={Icon::Alert} title={t!("yes-but-i-do-not-have")} onclick={answer(false)} />
                <Row icon={Icon::Stop} title={t!("i-would-like-to-step-down")} onclick={app.to(Route::Resign(view.account.clone()))} />
            </div>
        </Screen>
    })
}

#[component]
pub fn Drill(props @ AskedProps { view, asked }: &AskedProps) -> Html {
    let (action, has_called, code) = (use_action(), use_state(|| false), use_state(String::new));
    let ((later, give), name, typed) = (use_answer(props, &action), holder(&view.holder_name), (*code).clone());
    later.unwrap_or_else(|| match *has_called {
        false => html! {
            <Screen drill=true title={t!("video-call-name-yourself", name = name)} main={Main::new(t!("i-recognise-them-it-is-them"), set(&has_called, true))}
                lead={t!("they-are-rehearsing")}>
                {saved_notes(&view.contacts, &view.question)}
            </Screen>
        },
        true => html! {
            <Screen drill=true title={t!("type-the-code-that-name", name = name)} back={set(&has_called, false)} {action}
                lead={t!("on-the-day-it-ties")}
                main={Main::new(t!("finish-the-drill"), give.reform(move |()| Answering::Drill { code: typed.clone() }))}>
                <Field label={t!("drill-code")} hint={t!("digits-on-their-screen")} entry={Entry::Digits} value={code} />
                <div class="card">{asked.pretend_key.as_ref().map(|pretend| key(t!("a-pretend-new-key"), pretend))}</div>
            </Screen>
        },
    })
}
