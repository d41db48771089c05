//! Rehearsing a recovery with the real guardians.

use keykin_api::*;
use yew::prelude::*;

use super::{account::name, health::HealthProps};
use crate::action::{set, use_action};
use crate::load::{Pace, use_paced};
use crate::{app::use_app, bridge::call, components::*, route::Route, screens::OfAccount, time};

#[component]
fn Simulated(OfAccount { account }: &OfAccount) -> Html {
    let loaded = use_paced(Pace::Slow, SimulateRecovery { target: account.target() });
    let tone = |outcome| match outcome {
        Outcome::WouldSucceed => Tone::Good,
        Outcome::WouldFail => Tone::Danger,
        Outcome::CouldNotTell => Tone::Caution,
    };
    match (loaded.reply.as_deref(), loaded.action.error()) {
        (Some(Simulation { outcome, message }), None) => note(tone(*outcome), message),
        (_, Some(error)) => {
            html! { <Note tone={Tone::Caution} text={error.message.clone()}><Button label={t!("retry")} onclick={&loaded.retry} /></Note> }
        }
        _ => html! { <Waiting text={t!("drill-simulating")} /> },
    }
}

#[component]
pub fn Drill(HealthProps { view, health }: &HealthProps) -> Html {
    let (app, action, account, signing_for) = (use_app(), use_action(), &view.account, use_state(|| None::<String>));
    let start = action.on(account.target(), |app, target| async move {
        call(StartDrill { target }).await?;
        app.reload().await
    });
    let end = action.on(account.target(), |app, target| async move {
        call(EndDrill { target }).await?;
        app.reload().await
    });
    let Some(drill) = &health.drill else {
        return html! {
            <Screen icon={Icon::People} title={t!("drill-title")} main={Main::new(t!("drill-start"), start)} {action}
                lead={t!("drill-lead")}>
                {mount!(Simulated { account: account.clone() })}
            </Screen>
        };
    };
    if let Some(guardian) = (*signing_for).clone() {
        let signing = Signing::Answer {
            target: account.target(),
            answer: Answering::Drill { code: String::new() },
            guardian: Some(guardian),
        };
        let ondone = action.clone().with(account.clone(), |app, account, summary| async move {
            app.arrive_saying(Route::Drill(account), summary).await
        });
        return html! {
            <Screen drill=true title={t!("drill-wallet-title")} lead={t!("drill-wallet-lead")} back={set(&signing_for, None)} {action}>
                <SignElsewhere label={t!("wallet-theirs")} {signing} {ondone} />
            </Screen>
        };
    }
    let row = |DrillSeat { person, answered_seconds }: &DrillSeat| {
        let has_wallet = health.guardians.iter().any(|one| one.person == *person && !one.uses_keykin);
        let onclick = (has_wallet && answered_seconds.is_none() && !drill.is_over)
            .then(|| set(&signing_for, Some(person.address.clone())));
        let (icon, tone) =
            if answered_seconds.is_some() { (Icon::Check, Tone::Good) } else { (Icon::Clock, Tone::Neutral) };
        let detail = answered_seconds
            .map_or(t!("drill-unanswered").into(), |seconds| t!("drill-answered", duration = time::duration(seconds)));
        html! { <Row {icon} {tone} title={name(person)} {detail} {onclick} /> }
    };
    let slots: Vec<_> =
        drill.guardians.iter().map(|one| (one.person.name.as_deref(), one.answered_seconds.is_some())).collect();
    let (title, main, other) = match drill.is_over {
        true => (
            t!("drill-ended-title"),
            Main::new(t!("done"), app.to(Route::Health(account.clone()))),
            Main::new(t!("drill-restart"), start),
        ),
        false => (
            t!("drill-running-title"),
            Main::new(t!("drill-end"), end),
            Main::new(t!("open-guardian-reply"), app.to(Route::Open)),
        ),
    };
    let heading = if app.has_mail(account) { t!("share-fallback-heading") } else { t!("share-by-hand-heading") };
    html! {
        <Screen drill=true {title} lead={drill.sentence.clone()} {main} {other} {action}>
            if drill.is_over {
                {mount!(Simulated { account: account.clone() })}
            } else {
                {spoken_code(t!("code-drill"), &drill.code, t!("drill-code-advice").into())}
                {section(heading, [html! { <Share link={drill.link.clone()} name="drill" /> }])}
            }
            {ring(&slots, t!("count-of-total", count = drill.answered, total = slots.len()), t!("drill-ring"))}
            {section(t!("guardians-heading"), drill.guardians.iter().map(row))}
        </Screen>
    }
}
