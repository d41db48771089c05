//! Running commands from a screen: one at a time, with their progress and their failure kept for display.
//!
//! Generic code is compiled again for each of a hundred handlers. So the generic functions here only box their
//! argument and pass it on.

use std::cell::{Cell, RefCell};
use std::{pin::Pin, rc::Rc};

use keykin_api::Error;
use yew::{platform::spawn_local, prelude::*};

use crate::app::{App, use_app};
use crate::{route::Route, stray_taps::record_user_step};

thread_local!(static RUNNING: Cell<u32> = const { Cell::new(0) });

/// While a command runs, the state is half changed, and the screen that it leads to is not there yet.
pub fn is_any_running() -> bool {
    RUNNING.get() > 0
}

#[derive(Clone, PartialEq)]
pub struct Action(Rc<Parts>);

#[derive(PartialEq)]
struct Parts {
    app: App,
    state: UseStateHandle<(bool, Option<Error>)>,
    /// A second click can come before the button is redrawn as disabled.
    running: Rc<RefCell<bool>>,
    last: LastHandler,
}

type Work = Pin<Box<dyn Future<Output = Result<(), Error>>>>;
type Handler = Rc<dyn Fn(App) -> Work>;

/// The handler that ran last. It always compares equal, so that it never causes a redraw.
struct LastHandler(Rc<RefCell<Option<Handler>>>);

impl PartialEq for LastHandler {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[hook]
pub fn use_action() -> Action {
    let last = LastHandler(use_mut_ref(|| None));
    let (app, state, running) = (use_app(), use_state(Default::default), use_mut_ref(|| false));
    Action(Rc::new(Parts { app, state, running, last }))
}

impl Action {
    pub fn busy(&self) -> bool {
        self.0.state.0
    }

    pub fn error(&self) -> Option<&Error> {
        self.0.state.1.as_ref()
    }

    /// Shows the progress or failure of work that runs outside this action.
    pub fn report(&self, busy: bool, error: Option<Error>) {
        self.0.state.set((busy, error));
    }

    pub fn start(&self, work: impl Future<Output = Result<(), Error>> + 'static) {
        self.run(Box::pin(work));
    }

    fn run(&self, work: Work) {
        if self.0.running.replace(true) {
            return;
        }
        self.0.state.set((true, None));
        RUNNING.set(RUNNING.get() + 1);
        let parts = self.0.clone();
        spawn_local(async move {
            let outcome = match work.await {
                // This is no failure: the change waits for other owners to sign, and has a screen of its own.
                Err(Error { order: Some(id), funding: None, .. }) => parts.app.arrive(Route::Order(id.into())).await,
                outcome => outcome,
            };
            RUNNING.set(RUNNING.get() - 1);
            parts.running.replace(false);
            record_user_step();
            parts.state.set((false, outcome.err()));
        });
    }

    /// A handler that runs `work` on its own copy of `input` each time.
    pub fn on<E: 'static, I, F>(&self, input: I, work: impl Fn(App, I) -> F + 'static) -> Callback<E>
    where
        I: Clone + 'static,
        F: Future<Output = Result<(), Error>> + 'static,
    {
        self.repeatable(Rc::new(move |app| Box::pin(work(app, input.clone()))))
    }

    #[inline(never)]
    fn repeatable<E>(&self, handler: Handler) -> Callback<E> {
        let action = self.clone();
        Callback::from(move |_| {
            action.0.last.0.replace(Some(handler.clone()));
            action.run(handler(action.0.app.clone()));
        })
    }

    /// Wraps a screen's main button, which [`Self::again`] must not repeat, since the form's fields may have changed.
    pub fn as_main(&self, run: Callback<()>) -> Callback<()> {
        let last = self.0.last.0.clone();
        Callback::from(move |()| {
            run.emit(());
            last.take();
        })
    }

    /// A callback that repeats the last handler, unless that was the main button's.
    pub fn again(&self) -> Option<Callback<()>> {
        self.0.last.0.borrow().clone().map(|handler| self.repeatable(handler))
    }

    /// Like [`Self::on`], but `work` also gets the callback's argument.
    pub fn with<E, I, F>(self, input: I, work: impl Fn(App, I, E) -> F + 'static) -> Callback<E>
    where
        I: Clone + 'static,
        F: Future<Output = Result<(), Error>> + 'static,
    {
        Callback::from(move |given| self.start(work(self.forget_last(), input.clone(), given)))
    }

    /// Forgets the last handler before running one that cannot be repeated, and returns the app for it.
    fn forget_last(&self) -> App {
        self.0.last.0.take();
        self.0.app.clone()
    }
}

/// A handler that puts `value` in `state`.
pub fn set<E, T: Clone + 'static>(state: &UseStateHandle<T>, value: T) -> Callback<E> {
    let state = state.clone();
    Callback::from(move |_| state.set(value.clone()))
}
