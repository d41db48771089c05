//! The frame of every screen: a headline, one supporting line, and one main button at the foot.

use keykin_api::ErrorCode;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::{Button, Icon, Note, Problem, Tone, Waiting, progress::ProgressLine, subject_line};
use crate::{action::Action, app::use_app, load::Loaded, route::Route, stray_taps};

const LOGO: &str = include_str!("../../../icons/icon.svg");

#[derive(Clone, PartialEq)]
pub struct Main {
    label: AttrValue,
    run: Callback<()>,
    tone: Tone,
}

impl Main {
    pub fn new(label: impl Into<AttrValue>, run: Callback<()>) -> Self {
        Self { label: label.into(), run, tone: Tone::Neutral }
    }

    pub fn urgent(label: impl Into<AttrValue>, run: Callback<()>) -> Self {
        Self { tone: Tone::Danger, ..Self::new(label, run) }
    }
}

#[derive(Properties, PartialEq)]
pub struct ScreenProps {
    pub title: AttrValue,
    #[prop_or_default]
    pub lead: Option<AttrValue>,
    #[prop_or_default]
    pub icon: Option<Icon>,
    #[prop_or_default]
    pub tone: Tone,
    #[prop_or_default]
    pub main: Option<Main>,
    /// A quieter second button, under the main one.
    #[prop_or_default]
    pub other: Option<Main>,
    #[prop_or_default]
    pub action: Option<Action>,
    /// Replaces what Back does, for a step within one route.
    #[prop_or_default]
    pub back: Option<Callback<()>>,
    /// The screen covers whatever route is beneath it.
    #[prop_or_default]
    pub takeover: bool,
    /// The screen is Home, whatever the route names.
    #[prop_or_default]
    pub home: bool,
    /// The main button ignores the second half of a double tap.
    #[prop_or_default]
    pub ignores_double_tap: bool,
    /// The screen is marked as part of a drill.
    #[prop_or_default]
    pub drill: bool,
    #[prop_or_default]
    pub children: Html,
}

/// Clears the error when the headline changes, since the error was about the previous step or state.
#[hook]
fn use_forgetting_old_errors(title: &AttrValue, action: Option<Action>) {
    let earlier = use_mut_ref(|| None);
    use_effect_with((title.clone(), action.as_ref().and_then(Action::error).cloned()), move |now| {
        let is_old = earlier.replace(Some(now.clone())).is_some_and(|(_, error)| error.is_some() && error == now.1);
        action.filter(|_| is_old).inspect(|action| action.report(false, None));
    });
}

#[component]
pub fn Screen(props: &ScreenProps) -> Html {
    let (app, headline) = (use_app(), use_node_ref());
    // A new headline is focused for screen readers, and the page scrolls to the top. So too on return from an alarm.
    use_effect_with((props.title.clone(), app.is_alarmed()), {
        let headline = headline.clone();
        move |_| {
            let _ = headline.cast::<HtmlElement>().map(|headline| headline.focus());
            web_sys::window().inspect(|window| window.scroll_to_with_x_and_y(0.0, 0.0));
        }
    });
    use_forgetting_old_errors(&props.title, props.action.clone());
    let busy = props.action.as_ref().is_some_and(Action::busy);
    let run = props.main.as_ref().map(|main| main.run.clone()).unwrap_or_default();
    let run = props.action.iter().fold(run, |run, action| action.as_main(run));
    // While the app lock stops a command, Unlock takes the main button's place and then repeats the command.
    let is_locked =
        props.action.as_ref().and_then(Action::error).is_some_and(|error| error.code == ErrorCode::AppLocked);
    let main = props.main.as_ref().filter(|_| !is_locked);
    // Unlocking repeats the command that the lock stopped, which need not be the main button's.
    let met_lock = |action: &&Action| {
        action.error().is_some_and(|error| matches!(error.code, ErrorCode::AppLocked | ErrorCode::WrongAppLock))
    };
    let retry = props.action.as_ref().filter(met_lock).and_then(Action::again).unwrap_or_else(|| run.clone());
    let held_until = stray_taps::use_held_until(main.map(|main| main.label.clone()), props.ignores_double_tap);
    let onsubmit = Callback::from(move |event: SubmitEvent| {
        event.prevent_default();
        if !stray_taps::is_held(held_until) {
            stray_taps::record_user_step();
            run.emit(());
        }
    });
    let back = props.back.clone().or_else(|| (!props.takeover && !props.home).then(|| app.back()));
    let has_settings = props.home && app.overview().device.is_some();
    let show_alarm = Callback::from({
        let app = app.clone();
        move |()| app.raise_alarms()
    });
    html! {
        <form class="screen" {onsubmit} onclick={|_| stray_taps::record_user_step()} aria-busy={busy.to_string()}>
            <div class="bar">
                if let Some(back) = back {
                    <Button plain=true icon={Icon::Back} label={t!("back")} onclick={back} disabled={busy} />
                } else {
                    <span class="brand"><span aria-hidden="true">{Html::from_html_unchecked(LOGO.into())}</span>{"Keykin"}</span>
                }
                if has_settings { <Button plain=true icon={Icon::Settings} label={t!("settings-title")} onclick={app.to(Route::Settings)} /> }
            </div>
            <div class="heading" role={props.takeover.then_some("alert")}>
                if props.drill { <p class="drill"><strong>{t!("drill-banner")}</strong>{" · "}{t!("drill-banner-detail")}</p> }
                if !props.home { {subject_line(&app, props.takeover)} }
                if let Some(icon) = props.icon { {icon.badge(props.tone)} }
                <h1 ref={headline} tabindex="-1">{&props.title}</h1>
                if let Some(lead) = &props.lead { <p class="lead">{lead}</p> }
            </div>
            <div class="content">
                if !app.0.deferred_alarms.is_empty() && !props.takeover {
                    <Note tone={Tone::Danger} text={t!("alarm-deferred")}><Button label={t!("alarm-show-button")} onclick={show_alarm} /></Note>
                }
                if let (Some(flash), false) = (&app.0.flash, props.takeover) { <Note text={flash.clone()} /> }
                {props.children.clone()}
                if let Some(error) = props.action.as_ref().and_then(Action::error) { <Problem error={error.clone()} {retry} /> }
                if busy && main.is_none() && props.other.is_none() { {mount!(ProgressLine)} }
            </div>
            if main.is_some() || props.other.is_some() {
                <div class="foot">
                    if busy { {mount!(ProgressLine)} }
                    if let Some(main) = main {
                        <button type="submit" class={classes!("button", "main", main.tone.class())} disabled={busy}
                            data-held-until={(held_until as u64).to_string()}>
                            if busy { <span class="spinner" /> }
                            {&main.label}
                        </button>
                    }
                    if let Some(other) = &props.other { <Button plain=true label={&other.label} onclick={&other.run} disabled={busy} /> }
                </div>
            }
        </form>
    }
}

impl<T> Loaded<T> {
    /// Says so if the reply that is shown could not be checked again.
    pub fn stale_note(&self) -> Html {
        html! { if let Some(error) = self.action.error() { <Note tone={Tone::Caution} text={error.message.clone()} /> } }
    }

    /// Like [`Self::stale_note`], and also says if the reply changed. It is for a screen that asks for agreement.
    pub fn stale_or_changed_note(&self) -> Html {
        html! { <>if self.has_changed { <Note tone={Tone::Danger} text={t!("app-review-changed")} /> }{self.stale_note()}</> }
    }

    /// Gives `main`, or a button to read again while the reply differs from the one that the user began to read.
    pub fn once_read(&self, main: Main) -> Main {
        let from_the_top = |()| drop(web_sys::window().inspect(|window| window.scroll_to_with_x_and_y(0.0, 0.0)));
        if self.has_changed { Main::new(t!("reread-button"), self.restart.reform(from_the_top)) } else { main }
    }

    /// What to show until the reply is there.
    pub fn placeholder(&self, title: &str, back: Option<Callback<()>>, other: Option<Main>) -> Html {
        self.placeholder_over(title, back, other, Html::default())
    }

    /// Like [`Self::placeholder`]. If the engine refuses, `choices` lets the user ask for something else.
    pub fn placeholder_over(
        &self,
        title: &str,
        back: Option<Callback<()>>,
        other: Option<Main>,
        choices: Html,
    ) -> Html {
        let failed = self.action.error().is_some();
        let main = failed.then(|| Main::new(t!("retry"), self.retry.clone()));
        html! {
            <Screen title={title.to_owned()} {main} {other} {back} action={self.action.clone()}>
                if failed { {choices} } else { <Waiting text={t!("check-running")} /> }
            </Screen>
        }
    }
}
