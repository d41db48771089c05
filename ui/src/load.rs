//! Polling the engine for what a screen shows, and asking again while the screen is open.

use std::{any::Any, rc::Rc};

use js_sys::Date;
use keykin_api::{Command, Error, ErrorCode, Overview};
use serde::de::DeserializeOwned;
use yew::{platform::spawn_local, prelude::*};

use crate::action::{Action, is_any_running, use_action};
use crate::bridge::{TextReply, ask_by_name, decode};
use crate::{app::use_app, stray_taps::record_user_step};

/// How soon a reply is asked for again.
#[derive(Clone, Copy, PartialEq)]
pub enum Pace {
    /// The reply is asked for whenever the overview changes, and every few seconds for changes that the overview omits.
    Live,
    /// The reply costs many requests to work out, so it is asked for seldom.
    Slow,
    /// The command has an effect, so it is repeated only if it failed because the chain could not be checked.
    Once,
}

impl Pace {
    fn is_due(self, error: Option<&Error>, has_news: bool, seconds: f64) -> bool {
        // Repeating after these errors would raise one prompt after another.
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
    /// The last reply. It stays while the engine cannot check the chain, and goes when the engine refuses the command.
    pub reply: Option<Rc<T>>,
    /// The reply differs from the one that the user began to read.
    pub has_changed: bool,
    pub action: Action,
    pub retry: Callback<()>,
    /// Asks again, and compares later replies with this new one, which clears `has_changed`.
    pub restart: Callback<()>,
}

/// Runs a command, and keeps its reply current while the screen is open.
#[hook]
pub fn use_load<C>(command: C) -> Loaded<C::Reply>
where
    C: Command + 'static,
{
    use_paced(Pace::Live, command)
}

/// Like [`use_load`], at a given pace. If the command's fields change, its old reply is hidden until the new one comes.
#[hook]
pub fn use_paced<C>(pace: Pace, command: C) -> Loaded<C::Reply>
where
    C: Command + 'static,
{
    use_query(pace, Query::of(&command))
}

/// What a screen asks the engine for.
pub struct Query {
    name: &'static str,
    request: String,
    /// Gets the reply as JSON.
    pub ask: fn(&'static str, String) -> TextReply,
}

impl Query {
    pub fn of<C: Command>(command: &C) -> Self {
        Self { name: C::NAME, request: serde_json::to_string(command).unwrap_or_default(), ask: ask_by_name }
    }

    /// The reply is a `Result<C::Reply, String>` for each command. It is an error only if all of them fail.
    pub fn of_each<C: Command>(commands: impl Iterator<Item = C>) -> Self {
        Self { name: C::NAME, request: commands.map(|it| Self::of(&it).request + "\n").collect(), ask: ask_each }
    }
}

fn ask_each(name: &'static str, requests: String) -> TextReply {
    Box::pin(async move {
        let (mut replies, mut errors) = (vec![], vec![]);
        for request in requests.lines() {
            replies.push(match ask_by_name(name, request.into()).await {
                Ok(reply) => format!(r#"{{"Ok":{reply}}}"#),
                Err(error) => {
                    let message = serde_json::to_string(&error.message).unwrap_or_default();
                    errors.push(error);
                    format!(r#"{{"Err":{message}}}"#)
                }
            });
        }
        match errors.first() {
            Some(first) if errors.len() == replies.len() => Err(first.clone()),
            _ => Ok(format!("[{}]", replies.join(","))),
        }
    })
}

/// Like [`use_paced`], for a query whose reply is a `T`.
#[hook]
pub fn use_query<T>(pace: Pace, query: Query) -> Loaded<T>
where
    T: DeserializeOwned + 'static,
{
    let (shown, action, [retry, restart]) = use_any_reply(pace, query, decode_any::<T>);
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
struct Polling {
    /// Counts the requests. Replies can arrive out of order, and only the reply to the latest request is used.
    count: u32,
    is_waiting: bool,
    at_milliseconds: f64,
    overview: Rc<Overview>,
    first_reply: Option<String>,
}

/// The body of [`use_query`]. It is not generic, since generic code is compiled again for each command.
#[hook]
fn use_any_reply(pace: Pace, query: Query, decode: Decode) -> (Option<Shown>, Action, [Callback<()>; 2]) {
    let Query { name, request, ask: send } = query;
    let (app, action, shown, polling) = (use_app(), use_action(), use_state(|| None), use_mut_ref(Polling::default));
    let ask = Callback::from({
        let given = (app.clone(), action.clone(), shown.clone(), polling.clone(), request.clone());
        move |is_quiet: bool| {
            let (app, action, shown, polling, request) = given.clone();
            let count = {
                let mut polling = polling.borrow_mut();
                (polling.count, polling.is_waiting, polling.overview) = (polling.count + 1, true, app.overview());
                polling.count
            };
            if !is_quiet {
                action.report(true, None);
            }
            spawn_local(async move {
                let answer = send(name, request.clone()).await;
                if polling.borrow().count != count {
                    return;
                }
                let outcome = {
                    let mut polling = polling.borrow_mut();
                    (polling.is_waiting, polling.at_milliseconds) = (false, Date::now());
                    answer.and_then(|text| {
                        let has_changed = *polling.first_reply.get_or_insert_with(|| text.clone()) != text;
                        Ok(Shown { request, reply: decode(text)?, has_changed })
                    })
                };
                if is_quiet && is_any_running() {
                    return;
                }
                if !is_quiet {
                    record_user_step();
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
        let polling = polling.clone();
        move |()| polling.borrow_mut().first_reply = None
    });
    use_effect_with(request.clone(), {
        let restart = restart.clone();
        move |_| restart.emit(())
    });
    use_effect_with(app.snapshot_number(), {
        let error = action.error().cloned();
        move |_| {
            let is_due = {
                let polling = polling.borrow();
                let seconds = (Date::now() - polling.at_milliseconds).abs() / 1000.0;
                !polling.is_waiting && pace.is_due(error.as_ref(), polling.overview != app.overview(), seconds)
            };
            if is_due && !is_any_running() {
                ask.emit(true);
            }
        }
    });
    ((*shown).clone().filter(|shown: &Shown| shown.request == request), action, [retry, restart])
}
