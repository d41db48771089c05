//! Running commands from a screen: one at a time, with their progress and their failure kept for display.

use std::{cell::RefCell, rc::Rc};

use keykin_api::{Command, Error};
use yew::{platform::spawn_local, prelude::*};

use crate::{
    app::{App, use_app},
    bridge::call,
    route::Route,
};

#[derive(Clone, PartialEq)]
pub struct Action {
    app: App,
    state: UseStateHandle<(bool, Option<Error>)>,
    /// A second click can come before the button is redrawn as disabled.
    running: Rc<RefCell<bool>>,
    last: Last,
}

type Handler = Rc<dyn Fn(&Action)>;

/// The handler that ran last. It plays no part in whether a screen is drawn again.
#[derive(Clone)]
struct Last(Rc<RefCell<Option<Handler>>>);

impl PartialEq for Last {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[hook]
pub fn use_action() -> Action {
    let last = Last(use_mut_ref(|| None));
    Action { app: use_app(), state: use_state(Default::default), running: use_mut_ref(|| false), last }
}

impl Action {
    pub fn busy(&self) -> bool {
        self.state.0
    }

    pub fn error(&self) -> Option<&Error> {
        self.state.1.as_ref()
    }

    pub fn start(&self, work: impl Future<Output = Result<(), Error>> + 'static) {
        if self.running.replace(true) {
            return;
        }
        self.state.set((true, None));
        let Self { app, state, running, .. } = self.clone();
        spawn_local(async move {
            let outcome = match work.await {
                // It is not over: it waits for other owners, on a screen of its own.
                Err(Error { order: Some(id), funding: None, .. }) => app.arrive(Route::Order(id.into())).await,
                outcome => outcome,
            };
            running.replace(false);
            state.set((false, outcome.err()));
        });
    }

    /// A handler that runs `work` on its own copy of `input` each time.
    pub fn on<E: 'static, I, F>(&self, input: I, work: impl Fn(App, I) -> F + 'static) -> Callback<E>
    where
        I: Clone + 'static,
        F: Future<Output = Result<(), Error>> + 'static,
    {
        self.remembering(Rc::new(move |action| action.start(work(action.app.clone(), input.clone())))).reform(drop)
    }

    fn remembering(&self, handler: Handler) -> Callback<()> {
        let action = self.clone();
        Callback::from(move |()| {
            action.last.0.replace(Some(handler.clone()));
            handler(&action);
        })
    }

    /// Runs a screen's main button. That is never repeated from memory, since its fields may have changed.
    pub fn as_main(&self, run: Callback<()>) -> Callback<()> {
        let last = self.last.clone();
        Callback::from(move |()| {
            run.emit(());
            last.0.take();
        })
    }

    /// Runs again what failed, if that was not the main button.
    pub fn again(&self) -> Option<Callback<()>> {
        self.last.0.borrow().clone().map(|handler| self.remembering(handler))
    }

    /// As [`Self::on`], for work that needs what the handler was given.
    pub fn with<E, I, F>(self, input: I, work: impl Fn(App, I, E) -> F + 'static) -> Callback<E>
    where
        I: Clone + 'static,
        F: Future<Output = Result<(), Error>> + 'static,
    {
        Callback::from(move |given| {
            self.last.0.take();
            self.start(work(self.app.clone(), input.clone(), given));
        })
    }
}

/// A command's reply, asked for when the screen opens.
pub struct Loaded<T> {
    pub reply: Option<Rc<T>>,
    pub action: Action,
    pub retry: Callback<()>,
}

#[hook]
pub fn use_load<C, F>(command: F) -> Loaded<C::Reply>
where
    C: Command + 'static,
    F: Fn() -> C + 'static,
{
    let (action, reply) = (use_action(), use_state(|| None));
    let retry = action.on(reply.clone(), move |_, reply| {
        let command = command();
        async move { call(command).await.map(|answer| reply.set(Some(Rc::new(answer)))) }
    });
    use_effect_with((), {
        let retry = retry.clone();
        move |()| retry.emit(())
    });
    Loaded { reply: (*reply).clone(), action, retry }
}

/// A handler that puts `value` in `state`.
pub fn set<E, T: Clone + 'static>(state: &UseStateHandle<T>, value: T) -> Callback<E> {
    let state = state.clone();
    Callback::from(move |_| state.set(value.clone()))
}
