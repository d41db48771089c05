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
}

#[hook]
pub fn use_action() -> Action {
    Action { app: use_app(), state: use_state(Default::default), running: use_mut_ref(|| false) }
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
        let Self { app, state, running } = self.clone();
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
    pub fn on<E, I, F>(&self, input: I, work: impl Fn(App, I) -> F + 'static) -> Callback<E>
    where
        I: Clone + 'static,
        F: Future<Output = Result<(), Error>> + 'static,
    {
        let action = self.clone();
        Callback::from(move |_| action.start(work(action.app.clone(), input.clone())))
    }

    /// As [`Self::on`], for work that needs what the handler was given.
    pub fn with<E, I, F>(self, input: I, work: impl Fn(App, I, E) -> F + 'static) -> Callback<E>
    where
        I: Clone + 'static,
        F: Future<Output = Result<(), Error>> + 'static,
    {
        Callback::from(move |given| self.start(work(self.app.clone(), input.clone(), given)))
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
