//! The app's root. It keeps the overview fresh, and shows an alarm, the route's screen or a failure to start.

use std::time::Duration;

use keykin_api::{ErrorCode, shell::WaitForNews, tour::TourState};
use yew::platform::{spawn_local, time::sleep};
use yew::prelude::*;

use crate::app::{App, Change, Model, Snapshot, snapshot};
use crate::bridge::{IS_BROWSER, call};
use crate::screens::device::{erase::FinishErasing, lists, locked::Locked};
use crate::screens::holder::{alarm::AlarmScreen, owners::OwnersChanged};
use crate::screens::{self, guardian::ended::Ended, practice};
use crate::{components::*, route::Route};

/// A real network is polled once per Ethereum block. The practice network is local, and can be polled more often.
const REAL_POLL: Duration = Duration::from_secs(12);
const PRACTICE_POLL: Duration = Duration::from_secs(1);

/// Returns `None` while the key is out of reach, since polling would raise one keychain prompt after another.
fn poll_interval(snapshot: Option<&Snapshot>) -> Option<Duration> {
    match snapshot? {
        Snapshot { tour: Ok(TourState::Starting), .. } => Some(PRACTICE_POLL),
        Snapshot { overview: Err(error), .. } if error.code.is_about_the_key() => None,
        Snapshot { overview: Ok(overview), .. } if overview.networks.iter().all(|network| network.practice) => {
            Some(PRACTICE_POLL)
        }
        _ => Some(REAL_POLL),
    }
}

/// Whether the real installation has a key. It is `None` while that is not known, as during the tour.
fn has_key(snapshot: Option<&Snapshot>) -> Option<bool> {
    match snapshot? {
        Snapshot { tour: Ok(TourState::Off), overview: Ok(overview), .. } => Some(overview.device.is_some()),
        Snapshot { overview: Err(error), .. } if error.code == ErrorCode::EraseUnfinished => Some(true),
        _ => None,
    }
}

/// Goes to the first screen once the key is erased, whether by the app or by the command line.
#[hook]
fn use_first_run_after_erasing(app: &App) {
    let (app, had_key) = (app.clone(), use_mut_ref(|| false));
    use_effect_with(has_key(app.0.snapshot.as_ref()), move |has_key| {
        if has_key.is_some_and(|has_key| had_key.replace(has_key) && !has_key) {
            // In a browser, a key is also closed when the user turns to their twelve words.
            let flash = match app.0.route {
                Route::Restore if IS_BROWSER => return,
                _ if IS_BROWSER => t!("browser-erased"),
                _ => t!("erase-done"),
            };
            app.0.dispatch(Change::Update(None, Some((Route::Home, Some(flash.into())))));
        }
    });
}

/// Stands in until the engine answers. It is blank at first, since a screen that flashes by only delays the start.
#[component]
fn Opening() -> Html {
    let is_slow = use_state(|| false);
    use_effect_with(is_slow.setter(), |is_slow| {
        let is_slow = is_slow.clone();
        spawn_local(async move {
            sleep(Duration::from_millis(300)).await;
            is_slow.set(true);
        });
    });
    html! {
        if *is_slow {
            <Screen title="Keykin"><Waiting text={t!("app-starting")} /></Screen>
        } else {
            {nothing()}
        }
    }
}

#[component]
pub fn Root() -> Html {
    let app = App::new(use_reducer(Model::default));
    use_first_run_after_erasing(&app);
    let interval = use_mut_ref(|| None);
    *interval.borrow_mut() = poll_interval(app.0.snapshot.as_ref());
    use_effect_with((), {
        let app = app.clone();
        move |()| {
            spawn_local(async move {
                let first = snapshot(false).await;
                *interval.borrow_mut() = poll_interval(Some(&first));
                app.0.dispatch(Change::Update(Some(first), None));
                // Yielding lets the first screen be drawn before anything else is asked.
                sleep(Duration::ZERO).await;
                loop {
                    if interval.borrow().is_some() {
                        app.check().await;
                    }
                    let pause = interval.borrow().unwrap_or(PRACTICE_POLL);
                    match call(WaitForNews { seconds: pause.as_secs() }).await {
                        Ok(Some(navigation)) => app.follow(navigation).await,
                        Ok(None) => {}
                        Err(_) => sleep(pause).await,
                    }
                }
            });
        }
    });

    let is_alarmed = app.is_alarmed();
    let route_number = format!("{:?}", std::mem::discriminant(&app.0.route));
    let content = match &app.0.snapshot {
        None => mount!(Opening),
        Some(Snapshot { tour: Ok(TourState::Starting), .. }) => mount!(practice::Starting),
        Some(Snapshot { tour: Err(error), .. }) => mount!(practice::Failed { error: error.clone() }),
        Some(Snapshot { overview: Err(error), .. }) if error.code == ErrorCode::EraseUnfinished => {
            mount!(FinishErasing)
        }
        Some(Snapshot { overview: Err(error), .. }) => mount!(Locked { error: error.clone() }),
        // The screen stays beneath an alarm, so nothing typed is lost.
        Some(_) => html! {
            <>
                // Yew compares children without their keys, so only `data-visit` makes it notice a new visit.
                <div class="layer" key={app.0.visit} data-visit={app.0.visit.to_string()} data-route={route_number} hidden={is_alarmed}>
                    {screens::draw(&app)}
                </div>
                <div class="layer" key="alarm" hidden={!is_alarmed}>
                    if let Some((view, alarm)) = app.alarm() {
                        {mount!(AlarmScreen { view, alarm })}
                    } else if let Some((view, alarm)) = app.owner_change() {
                        {mount!(OwnersChanged { view, alarm })}
                    } else if let Some(request) = app.theft() {
                        {mount!(Ended { request, takeover: true })}
                    }
                </div>
            </>
        },
    };
    let practising = app.0.snapshot.as_ref().is_some_and(|snapshot| snapshot.tour != Ok(TourState::Off));
    html! {
        <ContextProvider<App> context={app.clone()}>
            if practising { {mount!(practice::Banner)} }
            <main>{lists::side(&app)}{content}</main>
        </ContextProvider<App>>
    }
}
