//! The practice tour's banner, its guide, and the other end of its phone calls.

use keykin_api::{Error, tour::*};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::action::{Action, use_action};
use crate::app::{App, use_app};
use crate::{bridge::call, components::*, route::Route};

pub fn start_tour(action: &Action) -> Callback<()> {
    action.on((), |app, ()| async move {
        call(StartTour {}).await?;
        app.arrive(Route::Home).await
    })
}

async fn switch(app: App, role: String) -> Result<(), Error> {
    call(SwitchRole { role }).await?;
    app.arrive(Route::Home).await
}

#[component]
pub fn Banner() -> Html {
    let (app, action) = (use_app(), use_action());
    let leave = action.on((), |app, ()| async move {
        call(LeaveTour {}).await?;
        app.arrive(Route::Home).await
    });
    html! {
        <>
            <header class="practice-strip">
                <div class="column">
                    <span><strong>{t!("tour-banner")}</strong>{" · "}{t!("tour-banner-detail")}</span>
                    <Button plain=true label={t!("tour-leave")} onclick={leave} />
                </div>
            </header>
            if let Some(tour) = app.tour() { {mount!(Guide { tour: tour.clone() })} }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct GuideProps {
    tour: TourView,
}

#[component]
fn Guide(GuideProps { tour }: &GuideProps) -> Html {
    let (app, action) = (use_app(), use_action());
    let onchange = {
        let action = action.clone();
        move |event: Event| {
            action.start(switch(app.clone(), event.target_unchecked_into::<HtmlSelectElement>().value()))
        }
    };
    let play = action.on((), |app, ()| async move {
        call(PlayStep {}).await?;
        app.arrive(Route::Home).await
    });
    let skip = action.on((), |app, ()| async move {
        call(SkipWait {}).await?;
        app.check().await;
        Ok(())
    });
    let step = &tour.step;
    let turn = tour.roles.iter().find(|role| Some(&role.id) == step.role.as_ref());
    let disabled = action.busy();
    html! {
        <aside class="guide" aria-label={t!("tour-guide")} aria-busy={disabled.to_string()}>
            <div class="column stack">
                <p role="status">
                    if let Some(role) = turn { <strong>{t!("tour-step", number = step.number, total = step.total, role = role.label)}</strong>{" "} }
                    {&step.text}
                </p>
                <div class="inline">
                    // The key rebuilds the select, which ignores `selected` once the user has touched it.
                    <select key={tour.role.clone()} aria-label={t!("tour-role-label")} {onchange} {disabled}>
                        {for tour.roles.iter().map(|role| html! { <option value={role.id.clone()} selected={role.id == tour.role}>{&role.label}</option> })}
                    </select>
                    if tour.can_skip_wait { <Button label={t!("tour-skip-wait")} onclick={skip} {disabled} /> }
                    if let Some(role) = turn.filter(|role| role.id != tour.role) {
                        <Button label={t!("tour-switch-role")} icon={Icon::Forward} onclick={action.on(role.id.clone(), switch)} {disabled} />
                    } else if turn.is_some() {
                        <Button label={t!("tour-play-step")} onclick={play} {disabled} />
                    }
                </div>
                if let Some(error) = action.error() { <Problem error={error.clone()} /> }
            </div>
        </aside>
    }
}

/// What the other person on a pretend call says about a request or an acceptance. Outside the tour it is empty.
pub fn pretend_call(app: &App, about: &str) -> Html {
    let Some(call) = app.tour().and_then(|tour| tour.calls.iter().find(|call| call.about == about)) else {
        return html! {};
    };
    html! {
        <div class="pretend stack">
            <span class="small">{t!("tour-call")}</span>
            <p>{&call.words}</p>
            if let Some(code) = &call.code { <p class="code">{code}</p> }
        </div>
    }
}

#[component]
pub fn Starting() -> Html {
    html! {
        <Screen takeover=true title={t!("tour-starting-title")} lead={t!("tour-starting-lead")}>
            <Waiting text={t!("tour-starting-note")} />
        </Screen>
    }
}

#[derive(Properties, PartialEq)]
pub struct FailedProps {
    pub error: Error,
}

#[component]
pub fn Failed(FailedProps { error }: &FailedProps) -> Html {
    let action = use_action();
    html! {
        <Screen takeover=true title={t!("tour-failed-title")} main={Main::new(t!("tour-restart"), start_tour(&action))} action={action.clone()}>
            <Problem error={error.clone()} />
        </Screen>
    }
}
