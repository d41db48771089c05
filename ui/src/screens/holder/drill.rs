//! Rehearsing a recovery with the real guardians.

use keykin_api::*;
use yew::prelude::*;

use super::{account::name, health::HealthProps};
use crate::{
    action::{set, use_action},
    app::use_app,
    bridge::call,
    components::*,
    load::{Pace, use_paced},
    route::Route,
    screens::OfAccount,
    when,
};

#[component]
fn Simulated(OfAccount { account }: &OfAccount) -> Html {
    let loaded = use_paced(Pace::Slow, SimulateRecovery { target: account.target() });
    let tone = |outcome| match outcome {
        Outcome::WouldSucceed => Tone::Good,
        Outcome::WouldFail => Tone::Danger,
        Outcome::CouldNotTell => Tone::Caution,
    };
    match (loaded.reply.as_deref(), loaded.action.error()) {
        (Some(Simulation { outcome, message }), None) => {
            html! { <Note tone={tone(*outcome)} text={message.clone()} /> }
        }
        (_, Some(error)) => {
            html! { <Note tone={Tone::Caution} text={error.message.clone()}><Button label={t!("try-again")} onclick={&loaded.retry} /></Note> }
        }
        _ => html! { <Waiting text={t!("trying-the-rest-on-your-account")} /> },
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
            <Screen icon={Icon::People} title={t!("rehearse-a-recovery")} main={Main::new(t!("start-a-drill"), start)} {action}
                lead={t!("your-guardians-call-you-and-type")}>
                <Simulated account={account.clone()} />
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
            <Screen drill=true title={t!("an-answer-from-another-wallet")} lead={t!("they-sign-here-or-you-send")} back={set(&signing_for, None)} {action}>
                <SignElsewhere label={t!("their-wallet-is-on-this-device")} {signing} {ondone} />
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
            .map_or(t!("no-answer").into(), |seconds| t!("answered-in-duration", duration = when::duration(seconds)));
        html! { <Row {icon} {tone} title={name(person)} {detail} {onclick} /> }
    };
    let seats: Vec<_> =
        drill.guardians.iter().map(|seat| (seat.person.name.as_deref(), seat.answered_seconds.is_some())).collect();
    let (title, main, other) = match drill.is_over {
        true => (
            t!("how-the-drill-went"),
            Main::new(t!("done"), app.to(Route::Health(account.clone()))),
            Main::new(t!("start-another"), start),
        ),
        false => (
            t!("ask-your-guardians-to-call"),
            Main::new(t!("end-the-drill"), end),
            Main::new(t!("open-a-guardian-reply"), app.to(Route::Open)),
        ),
    };
    let heading =
        if app.has_mail(account) { t!("the-link-for-anyone-it-does") } else { t!("send-this-to-each-guardian") };
    html! {
        <Screen drill=true {title} lead={drill.sentence.clone()} {main} {other} {action}>
            if drill.is_over {
                <Simulated account={account.clone()} />
            } else {
                {spoken_code(t!("drill-code"), &drill.code, t!("read-it-out-when-a-guardian").into())}
                {section(heading, [html! { <Share link={drill.link.clone()} name="drill" /> }])}
            }
            {ring(&seats, t!("count-of-total", count = drill.answered, total = seats.len()), t!("answered"))}
            {section(t!("your-guardians"), drill.guardians.iter().map(row))}
        </Screen>
    }
}
