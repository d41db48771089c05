//! A claim whose wait has begun, until it is finished.

use keykin_api::shell::{FileKind, SaveFile};
use keykin_api::{Countdown, GetClaimCalendar, NoticeCode, RecoveryView, Step};
use yew::prelude::*;

use crate::screens::recovery::progress::{finish, paying, rival};
use crate::{action::Action, app::App, bridge::IS_BROWSER, bridge::call, components::*, route::Route, time};

/// The wallet that the claim makes an owner, and the account.
pub fn keys(recovery: &RecoveryView) -> Html {
    let added = asked_keys(&recovery.claim, &recovery.new_owners);
    html! { <div class="card">{for added.iter().map(|owner| key(t!("claim-key"), owner))}{account_key(&recovery.account)}</div> }
}

pub fn draw(app: &App, action: Action, recovery: &RecoveryView, countdown: &Countdown) -> Html {
    let remind = action.on(recovery.id.clone(), |app, id| async move {
        let contents = call(GetClaimCalendar { id: id.clone() }).await?.into();
        let path = call(SaveFile { kind: FileKind::Calendar, contents }).await?;
        app.arrive_saying(Route::Recovery(id), t!("claim-calendar-saved", path = path)).await
    });
    let is_ready = countdown.seconds_left == 0;
    let (tone, title, lead, main, other) = match is_ready {
        true => {
            let is_expiring = recovery.warnings.iter().any(|warning| warning.code == NoticeCode::ExpiresSoon);
            let (tone, title) = if is_expiring {
                (Tone::Caution, t!("recovery-expiring"))
            } else {
                (Tone::Good, t!("recovery-can-finish"))
            };
            (tone, title, t!("claim-ready-lead").into(), Main::new(t!("wait-finish"), finish(&action, recovery)), None)
        }
        false => (
            Tone::Neutral,
            t!("claim-waiting-title"),
            t!("claim-waiting-lead", when = time::after(countdown.seconds_left)),
            Main::new(t!("claim-calendar"), remind),
            Some(Main::new(t!("wait-leave"), app.to(Route::Home))),
        ),
    };
    let expiry = countdown.expires_at.map(|at| time::duration(at.saturating_sub(countdown.ready_at)));
    html! {
        <Screen icon={is_ready.then_some(Icon::Check)} {tone} {title} {lead} {main} {other} {action}>
            {rival(recovery)}
            {notices(&recovery.warnings, Tone::Caution)}
            {staleness(&recovery.check, &recovery.account)}
            <div class="card">{timeline(countdown, tone)}</div>
            if is_ready {
                {paying(app, recovery, Step::FinishRecovery(recovery.account.target()))}
            } else {
                {note(Tone::Neutral, if IS_BROWSER { t!("claim-remind-site") } else { t!("claim-remind-app") })}
                if let Some(duration) = expiry { <p class="small">{t!("wait-expiry-note", duration = duration)}</p> }
            }
            {keys(recovery)}
        </Screen>
    }
}
