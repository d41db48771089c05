//! The account's identity anchor: enrolling this device, and checking a commitment.

use keykin_api::{Enrol, GetIdentity, Step, VerifyIdentity};
use yew::prelude::*;

use crate::{
    action::use_action, app::use_app, bridge::call, components::*, load::use_load, route::Route, screens::OfAccount,
};

#[component]
pub fn Identity(OfAccount { account }: &OfAccount) -> Html {
    let (app, action, typed, verdict) = (use_app(), use_action(), use_state(String::new), use_state(|| None));
    let loaded = use_load(GetIdentity { target: account.target() });
    let Some(view) = &loaded.reply else { return loaded.placeholder(t!("identity-title"), None, None) };
    let enrol = action.on(account.clone(), |app, account| async move {
        call(Enrol { target: account.target() }).await?;
        app.arrive(Route::Identity(account)).await
    });
    let verify = action.on(
        (account.target(), (*typed).clone(), view.commitment.clone(), verdict.clone()),
        |_, (target, commitment, anchor, verdict)| async move {
            verdict.set(None);
            let check = call(VerifyIdentity { target, commitment: commitment.clone() }).await?;
            verdict.set(Some((
                (commitment, anchor),
                if check.valid { Tone::Good } else { Tone::Danger },
                check.summary,
            )));
            Ok(())
        },
    );
    let (tone, lead, label) = match &view.commitment {
        None => (Tone::Neutral, t!("identity-lead-none"), t!("identity-enrol")),
        Some(_) if view.is_this_device() => (Tone::Good, t!("identity-lead-here"), ""),
        Some(_) => (Tone::Caution, t!("identity-lead-elsewhere"), t!("identity-rotate")),
    };
    let is_managed = app.account(account).and_then(|held| held.status).is_some_and(|status| status.managed_here);
    let main = (is_managed && !view.is_this_device()).then(|| Main::new(label, enrol));
    let done = Main::new(t!("done"), app.back());
    html! {
        <Screen icon={Icon::Person} {tone} title={t!("identity-title")} {lead} main={main.clone().unwrap_or(done)} {action}>
            {loaded.stale_note()}
            if let Some(commitment) = &view.commitment {
                <div class="card share">
                    {key(&t!("identity-current", rotations = view.rotations), commitment)}
                    <CopyButton label={t!("copy-button")} text={commitment.clone()} />
                </div>
            }
            if main.is_some() {
                <div class="card">{new_commitment(&view.device_commitment)}</div>
                {note(Tone::Caution, &view.caveat)}
                {mount!(FeeLine { step: Step::Enrol(account.target()) })}
            }
            <details onkeydown={on_enter(&verify)}>
                <summary>{t!("identity-verify")}</summary>
                <div class="stack">
                    <Field label={t!("key-identity")} entry={Entry::Exact} value={typed.clone()} />
                    if let Some((_, tone, text)) = verdict.as_ref().filter(|(checked, ..)| checked.0 == *typed && checked.1 == view.commitment) { {note(*tone, text)} }
                    <Button label={t!("identity-verify-submit")} onclick={verify} />
                </div>
            </details>
            {technical([(t!("identity-registry").into(), view.registry.clone())])}
        </Screen>
    }
}
