//! The answers that one command has had, and the requests that it is about to make.
//!
//! A command often checks the same things more than once, as when it reviews, prices and then sends. Each provider's
//! answer is kept apart, so providers are compared just as if each had been asked again.

use std::cell::RefCell;

use serde_json::Value;

use super::{ask::Ask, error::RpcError};
use crate::base::prelude::*;

/// An answer is used again for less time than Ethereum takes to make a block.
const LIFE: Duration = Duration::from_secs(8);
const MAX_ANSWERS: usize = 512;

thread_local! {
    static CURRENT: RefCell<Option<Arc<Memo>>> = const { RefCell::new(None) };
}

#[derive(Default)]
pub(super) struct Memo(Mutex<State>);

/// Providers are known by their addresses.
#[derive(Default)]
struct State {
    /// This counts the times that all was forgotten, so that a late answer from before then is not kept.
    generation: u64,
    answers: HashMap<(String, String), (Moment, Result<Value, RpcError>)>,
    expected: HashMap<String, Vec<Ask>>,
    /// The providers that were found to serve the right chain.
    verified: BTreeSet<(String, u64)>,
}

/// When a request went out.
#[derive(Clone, Copy)]
pub(super) struct Stamp(u64, Moment);

impl Stamp {
    pub fn moved_to(self, now: Moment) -> Self {
        Self(self.0, now)
    }
}

/// The chains that `work` opens on this thread share their answers.
pub fn sharing_answers<T>(work: impl FnOnce() -> T) -> T {
    struct Restore(Option<Arc<Memo>>);

    impl Drop for Restore {
        fn drop(&mut self) {
            CURRENT.set(self.0.take());
        }
    }

    let _outer = Restore(CURRENT.replace(Some(Memo::current())));
    work()
}

/// Makes this thread's command ask again. Call it after waiting for a person or another program.
pub fn forget_answers() {
    Memo::current().forget();
}

impl Memo {
    pub fn current() -> Arc<Self> {
        CURRENT.with_borrow(|current| current.clone().unwrap_or_default())
    }

    pub fn forget(&self) {
        let mut state = lock(&self.0);
        state.generation += 1;
        state.answers.clear();
        state.expected.clear();
    }

    pub fn stamp(&self, now: Moment) -> Stamp {
        Stamp(lock(&self.0).generation, now)
    }

    pub fn keep(&self, url: &str, ask: &Ask, Stamp(generation, at): Stamp, answer: Result<Value, RpcError>) {
        let mut state = lock(&self.0);
        if state.answers.len() >= MAX_ANSWERS {
            state.answers.clear();
        }
        if state.generation == generation {
            state.answers.insert((url.into(), ask.key()), (at, answer));
        }
    }

    /// A failure is given only once, so that a later step tries for itself.
    pub fn recall(&self, url: &str, ask: &Ask, now: Moment) -> Option<Result<Value, RpcError>> {
        let (mut state, key) = (lock(&self.0), (url.to_owned(), ask.key()));
        let (at, answer) = state.answers.get(&key)?.clone();
        if answer.as_ref().is_err_and(|error| !error.is_revert()) {
            state.answers.remove(&key);
        }
        (now.saturating_sub(at) < LIFE).then_some(answer)
    }

    pub fn expect(&self, url: &str, ask: &Ask) {
        let mut state = lock(&self.0);
        let expected = state.expected.entry(url.into()).or_default();
        if !expected.contains(ask) {
            expected.push(ask.clone());
        }
    }

    /// Takes the expected requests that have no answer yet.
    pub fn take_expected(&self, url: &str, now: Moment) -> Vec<Ask> {
        let mut state = lock(&self.0);
        let mut expected = state.expected.remove(url).unwrap_or_default();
        let is_fresh = |(at, _): &(Moment, _)| now.saturating_sub(*at) < LIFE;
        expected.retain(|ask| !state.answers.get(&(url.into(), ask.key())).is_some_and(is_fresh));
        expected
    }

    pub fn is_verified(&self, url: &str, chain_id: u64) -> bool {
        lock(&self.0).verified.contains(&(url.into(), chain_id))
    }

    pub fn note_verified(&self, url: &str, chain_id: u64) {
        lock(&self.0).verified.insert((url.into(), chain_id));
    }
}
