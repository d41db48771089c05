//! Answering a check-in or a drill. Neither approves anything.

use keykin_api::{Answering, Asked, Delivery, ErrorCode, GiveAnswer, GuardedView, Signing};
use yew::prelude::*;

use super::{guarded::saved_notes, holder};
use crate::action::{Action, set, use_action};
use crate::app::{App, use_app};
use crate::{bridge::call, components::*, route::Route};

/// Rows for the check-in and the drill that wait for this guardian's answer.
pub fn rows(app: &App, view: &GuardedView) -> Vec<Html> {
    let (name, account) = (holder(&view.holder_name), view.account.clone());
    let both = [
        (&view.check_in, t!("check-in-title", name = name), t!("check-in-detail"), Route::CheckIn(account.clone())),
        (&view.drill, t!("rehearse-row", name = name), t!("rehearse-detail"), Route::AnswerDrill(account)),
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

/// Returns the screen to show once the answer is given or needs a wallet, and the handler that gives the answer.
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
                title={if asked.delivery >= Delivery::Sent { t!("answer-title-sent").into() } else { t!("answer-title-unsent", name = name) }}
                lead={if drill { t!("rehearse-done-lead") } else { t!("check-in-done-lead") }}>
                <Share link={link.clone()} name="answer" delivery={asked.delivery} />
                if needs_backup { <Button icon={Icon::Lock} label={t!("backup-button")} onclick={app.to(Route::Backup)} /> }
            </Screen>
        }),
        (None, Some(answer)) => Some(html! {
            <Screen {drill} title={t!("wallet-sign-title")} lead={t!("answer-wallet-lead")} back={set(&for_wallet, None)}>
                <SignElsewhere label={t!("wallet-button")} signing={Signing::Answer { target: view.account.target(), answer, guardian: None }}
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
    let lead = if view.outside_key.is_some() { t!("check-in-lead-own-key") } else { t!("check-in-lead-phrase") };
    later.unwrap_or_else(|| html! {
        <Screen title={t!("check-in-title", name = holder(&view.holder_name))} {lead} {action}>
            {note(Tone::Caution, t!("check-in-caution"))}
            <div class="stack">
                <Row icon={Icon::Check} title={t!("check-in-has-backup")} onclick={answer(true)} />
                <Row icon={Icon::Alert} title={t!("check-in-no-backup")} onclick={answer(false)} />
                <Row icon={Icon::Stop} title={if view.is_heir_only { t!("heir-resign") } else { t!("check-in-resign") }} onclick={app.to(Route::Resign(view.account.clone()))} />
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
            <Screen drill=true title={t!("call-video-title", name = name)} main={Main::new(t!("call-recognised"), set(&has_called, true))}
                lead={t!("rehearse-call-lead")}>
                {saved_notes(&view.contacts, &view.question)}
            </Screen>
        },
        true => html! {
            <Screen drill=true title={t!("approve-title", name = name)} back={set(&has_called, false)} {action}
                lead={t!("rehearse-code-lead")}
                main={Main::new(t!("rehearse-submit"), give.reform(move |()| Answering::Drill { code: typed.clone() }))}>
                <Field label={t!("code-drill")} hint={t!("code-spoken-hint")} entry={Entry::Digits} value={code} />
                <div class="card">{asked.pretend_key.as_ref().map(|pretend| key(t!("rehearse-key"), pretend))}</div>
            </Screen>
        },
    })
}
