//! Asking the engine for what a screen shows, and asking again while the screen is open.

use std::{any::Any, rc::Rc};

use js_sys::Date;
use keykin_api::{Command, Error, ErrorCode, Overview};
use serde::de::DeserializeOwned;
use yew::{platform::spawn_local, prelude::*};

use crate::{
    action::{Action, is_any_running, use_action},
    app::use_app,
    bridge::{ask_by_name, decode},
    stray_taps::note_step,
};

/// How soon a reply is asked for again.
#[derive(Clone, Copy, PartialEq)]
pub enum Pace {
    /// Whenever the overview changes, and every few seconds for what the overview does not show.
    Live,
    /// For what costs many requests to work out.
    Slow,
    /// For a command that does something. It is repeated only if it could not check.
    Once,
}

impl Pace {
    fn is_due(self, error: Option<&Error>, has_news: bool, seconds: f64) -> bool {
        // Asking unbidden would raise one prompt after another.
        let needs_user =
            |code: ErrorCode| code.is_about_the_key() || matches!(code, ErrorCode::AppLocked | ErrorCode::WrongAppLock);
        match (self, error.map(|error| error.code)) {
            (_, Some(code)) if needs_user(code) => false,
            (Self::Live, _) | (_, Some(ErrorCode::CouldNotCheck)) => has_news || seconds >= 4.0,
            (Self::Slow, _) => has_news && seconds >= 10.0 || seconds >= 60.0,
            (Self::Once, _) => false,
        }
    }
}

pub struct Loaded<T> {
    /// It stays while the engine cannot check, and goes when the engine refuses.
    pub reply: Option<Rc<T>>,
    /// It differs from the one that the user began to read.
    pub has_changed: bool,
    pub action: Action,
    pub retry: Callback<()>,
    /// Asks again, and takes the answer as the one that the user reads.
    pub restart: Callback<()>,
}

/// Follows the present state.
#[hook]
pub fn use_load<C>(command: C) -> Loaded<C::Reply>
where
    C: Command + 'static,
{
    use_paced(Pace::Live, command)
}

/// A command whose fields change is asked anew, and its old reply is not shown meanwhile.
#[hook]
pub fn use_paced<C>(pace: Pace, command: C) -> Loaded<C::Reply>
where
    C: Command + 'static,
{
    let request = serde_json::to_string(&command).unwrap_or_default();
    let (shown, action, [retry, restart]) = use_any_reply(pace, C::NAME, request, decode_any::<C::Reply>);
    let has_changed = shown.as_ref().is_some_and(|shown| shown.has_changed);
    Loaded { reply: shown.and_then(|shown| shown.reply.downcast().ok()), has_changed, action, retry, restart }
}

fn decode_any<T: DeserializeOwned + 'static>(text: String) -> Result<Rc<dyn Any>, Error> {
    Ok(Rc::new(decode::<T>(text)?))
}

type Decode = fn(String) -> Result<Rc<dyn Any>, Error>;

#[derive(Clone)]
struct Shown {
    request: String,
    reply: Rc<dyn Any>,
    has_changed: bool,
}

#[derive(Default)]
struct Asking {
    /// Answers can overtake each other, and only the one to the latest question counts.
    count: u32,
    is_waiting: bool,
    at_milliseconds: f64,
    overview: Rc<Overview>,
    first_reply: Option<String>,
}

/// Generic code is compiled again for each command, so the work is done here.
#[hook]
fn use_any_reply(
    pace: Pace,
    name: &'static str,
    request: String,
    decode: Decode,
) -> (Option<Shown>, Action, [Callback<()>; 2]) {
    let (app, action, shown, asking) = (use_app(), use_action(), use_state(|| None), use_mut_ref(Asking::default));
    let ask = Callback::from({
        let given = (app.clone(), action.clone(), shown.clone(), asking.clone(), request.clone());
        move |is_quiet: bool| {
            let (app, action, shown, asking, request) = given.clone();
            let count = {
                let mut asking = asking.borrow_mut();
                (asking.count, asking.is_waiting, asking.overview) = (asking.count + 1, true, app.overview());
                asking.count
            };
            if !is_quiet {
                action.report(true, None);
            }
            spawn_local(async move {
                let answer = ask_by_name(name, request.clone()).await;
                if asking.borrow().count != count {
                    return;
                }
                let outcome = {
                    let mut asking = asking.borrow_mut();
                    (asking.is_waiting, asking.at_milliseconds) = (false, Date::now());
                    answer.and_then(|text| {
                        let has_changed = *asking.first_reply.get_or_insert_with(|| text.clone()) != text;
                        Ok(Shown { request, reply: decode(text)?, has_changed })
                    })
                };
                if is_quiet && is_any_running() {
                    return;
                }
                if !is_quiet {
                    note_step();
                }
                action.report(false, outcome.as_ref().err().cloned());
                if !outcome.as_ref().is_err_and(|error| error.code.is_unknown_outcome()) {
                    shown.set(outcome.ok());
                }
            });
        }
    });
    let retry = ask.reform(|()| false);
    let restart = retry.reform({
        let asking = asking.clone();
        move |()| asking.borrow_mut().first_reply = None
    });
    use_effect_with(request.clone(), {
        let restart = restart.clone();
        move |_| restart.emit(())
    });
    use_effect_with(app.looks(), {
        let error = action.error().cloned();
        move |_| {
            let is_due = {
                let asking = asking.borrow();
                let seconds = (Date::now() - asking.at_milliseconds).abs() / 1000.0;
                !asking.is_waiting && pace.is_due(error.as_ref(), asking.overview != app.overview(), seconds)
            };
            if is_due && !is_any_running() {
                ask.emit(true);
            }
        }
    });
    ((*shown).clone().filter(|shown: &Shown| shown.request == request), action, [retry, restart])
}
