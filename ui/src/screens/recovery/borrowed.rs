//! Recovering from a borrowed computer. A wallet's signature makes a temporary key, and gives it again on any device.

use keykin_api::{AccountRef, Error, ErrorCode, FetchMail, Init, Open, Overview, Secret, Target, WalletDone};
use yew::prelude::*;

use crate::action::use_action;
use crate::app::{App, Change, snapshot, use_app};
use crate::{bridge::call, components::*, route::Route};

/// The screen of the latest request that this key made, or of its set.
fn own_request(overview: &Overview) -> Option<Route> {
    overview.recoveries.first().map(|own| Route::Recovery(own.set.as_ref().unwrap_or(&own.id).clone()))
}

/// Brings back what the key has, from the mail and from the link in `text`, if it holds one. Gives the accounts of a
/// guardian's card.
async fn resume(app: &App, text: String) -> Result<Vec<AccountRef>, Error> {
    call(FetchMail {}).await?;
    let accounts = match call(Open { text }).await {
        Err(error) if error.code != ErrorCode::NotALink => return Err(error),
        opened => opened.unwrap_or_default().accounts,
    };
    app.0.dispatch(Change::Link(None));
    Ok(accounts)
}

#[component]
pub fn Borrowed() -> Html {
    let (app, action, words) = (use_app(), use_action(), use_state(String::new));
    let text = use_state(|| app.0.link.clone().unwrap_or_default());
    // Once the wallet has signed in, this is the account that it signed in for, and then any others on the same card.
    let signed = use_state(Vec::<AccountRef>::new);
    let (networks, network) = use_network_choice(Some((*text).clone()));
    let signed_in =
        action.clone().with(((*text).clone(), signed.clone()), |app, (text, signed), done: WalletDone| async move {
            if !signed.is_empty() {
                return app.arrive_saying(Route::Recover((*signed).clone()), done.summary).await;
            }
            let mut accounts = resume(&app, text).await?;
            if let Some(route) = own_request(&*snapshot(false).await.overview?) {
                return app.arrive_saying(route, t!("borrowed-resumed").into()).await;
            }
            accounts.retain(|other| other.id != done.account.id);
            accounts.insert(0, done.account);
            app.reload().await.map(|()| signed.set(accounts))
        });
    let Some(account) = signed.first() else {
        let target = Target { account: (*text).clone(), network: network.clone() };
        // Others may have seen the words, so they bring nothing back until the wallet has signed in.
        let restore = action.on((*words).clone(), |app, words| async move {
            call(Init { phrase: Some(Secret::new(words)), temporary: true, ..Default::default() }).await?;
            app.reload().await
        });
        let has_words = app.is_temporary() && app.overview().device.as_ref().is_some_and(|device| device.backed_up);
        return html! {
            <Screen title={t!("borrowed-title")} lead={t!("borrowed-lead")} {action}>
                <Field label={t!("borrowed-account")} hint={t!("borrowed-account-hint")} entry={Entry::Exact} value={text.clone()} />
                // A link names its own network.
                if !text.to_ascii_lowercase().contains("keykin:") { {networks} }
                if has_words { {note(Tone::Good, t!("borrowed-words-next"))} }
                <UseWallet label={t!("borrowed-sign-in")} task={WalletRequest::Proof(target)} signs_in=true ondone={signed_in} />
                <details hidden={has_words}>
                    <summary>{t!("restore-button")}</summary>
                    <div class="stack">
                        {note(Tone::Caution, t!("borrowed-words-note"))}
                        <Field label={t!("phrase-label")} entry={Entry::Long} value={words} />
                        <Button label={t!("restore-submit")} onclick={restore} />
                    </div>
                </details>
            </Screen>
        };
    };
    let (next, overview) = (Route::Recover((*signed).clone()), app.overview());
    // A relay that was slow at the sign-in may bring the request at any time.
    let (tone, text, label, route) = match (own_request(&overview), &overview.mail_problem) {
        (Some(route), _) => (Tone::Good, t!("borrowed-found").into(), t!("borrowed-found-button"), route),
        (None, Some(problem)) => {
            (Tone::Caution, t!("borrowed-unchecked", problem = problem), t!("open-title"), Route::Open)
        }
        (None, None) => (Tone::Neutral, t!("borrowed-none-found").into(), t!("open-title"), Route::Open),
    };
    html! {
        <Screen title={t!("borrowed-check-title")} lead={t!("borrowed-check-lead")} other={Main::new(t!("borrowed-skip"), app.to(next))} {action}>
            <UseWallet label={t!("borrowed-check")} task={WalletRequest::Proof(account.target())} signs_in=true ondone={signed_in} />
            <Note {tone} {text}><Button {label} onclick={app.to(route)} /></Note>
        </Screen>
    }
}

/// Whether a request was made with a temporary key that no other device could get.
pub fn is_stranded(app: &App) -> bool {
    let overview = app.overview();
    let key = overview.device.as_ref().and_then(|device| device.temporary.as_ref());
    key.is_some_and(|key| !key.can_return) && !overview.recoveries.is_empty()
}

/// Tells the user of a temporary key how to leave, and how to come back.
pub fn leaving_note(app: &App) -> Html {
    let Some(key) = app.overview().device.as_ref().and_then(|device| device.temporary.clone()) else {
        return nothing();
    };
    let is_stranded = is_stranded(app);
    let text = match key.can_return {
        true => t!("borrowed-can-return"),
        false if is_stranded => t!("borrowed-cannot-return"),
        false => t!("borrowed-one-visit"),
    };
    html! {
        <Note tone={if is_stranded { Tone::Caution } else { Tone::Neutral }} {text}>
            if is_stranded { <Button label={t!("backup-button")} onclick={app.to(Route::Backup)} /> }
            <Button label={t!("borrowed-leave")} onclick={app.to(Route::Erase)} />
        </Note>
    }
}
