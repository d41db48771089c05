//! Reading accounts through every provider at once, so that none can hide a recovery.

use std::time::Instant;

use alloy_primitives::Address;
use keykin_api::ErrorCode;
use keykin_protocol::{account::AccountState, agreement};
use keykin_words::say;
use serde_json::json;

use super::{Chain, Head};
use crate::{
    engine::lock,
    fault::Result,
    patience::{self, in_parallel},
    reading::staleness,
};

/// What one provider said about each account.
struct Survey {
    place: usize,
    head: Option<Head>,
    states: Vec<Result<AccountState>>,
}

fn is_unknown(state: &Result<AccountState>) -> bool {
    state.as_ref().is_err_and(|fault| fault.0.code == ErrorCode::CouldNotCheck)
}

fn is_good(state: &Result<AccountState>) -> bool {
    !is_unknown(state) && state.iter().all(|state| staleness(state).is_none())
}

/// A provider that has stalled counts only if all have.
fn merge(mut answers: Vec<(usize, Result<AccountState>)>) -> Option<Result<(usize, AccountState)>> {
    let has_fresh = answers.iter().any(|(_, state)| state.is_ok() && is_good(state));
    let counted = answers.extract_if(.., |(_, state)| state.is_ok() && (!has_fresh || is_good(state)));
    let states = counted.filter_map(|(place, state)| Some((place, state.ok()?))).collect();
    let failure = || answers.into_iter().map(|(_, state)| state).min_by_key(is_unknown)?.err().map(Err);
    agreement::reconcile(states).map(Ok).or_else(failure)
}

impl Chain<'_> {
    fn survey(&self, place: usize, addresses: &[Address]) -> Survey {
        let (chain, began) = (self.only(place), Instant::now());
        let head = chain.head();
        let states = match &head {
            Ok(head) => chain.read_all(addresses, head),
            Err(fault) => vec![Err(fault.clone()); addresses.len()],
        };
        match states.iter().all(is_unknown) {
            true => self.connections.rests.note_failure(&self.network.rpc[place], began.elapsed()),
            false => self.connections.rests.note_success(&self.network.rpc[place]),
        }
        Survey { place, head: head.ok(), states }
    }

    fn surveys(&self, addresses: &[Address]) -> Vec<Survey> {
        let ask = |places: &[usize]| {
            // A slow one must leave time for what follows.
            let most = patience::left() / if self.places.len() > 1 { 2 } else { 1 };
            patience::within(most, || in_parallel(places.len(), places, |place| self.survey(*place, addresses)))
        };
        let (resting, awake): (Vec<usize>, Vec<usize>) = self.places.iter().partition(|place| self.is_resting(**place));
        let mut surveys = ask(&awake);
        if !(0..addresses.len()).all(|at| surveys.iter().any(|survey| is_good(&survey.states[at]))) {
            surveys.extend(ask(&resting));
        }
        surveys
    }

    /// For each provider, resting or not, the time of its newest block, or why it gave none.
    pub fn block_times(&self) -> Vec<std::result::Result<u64, String>> {
        in_parallel(self.places.len(), &self.places, |place| {
            let head = self.only(*place).try_request::<Head>("eth_getBlockByNumber", json!(["latest", false]));
            head.map(|head| head.timestamp.to()).map_err(|error| error.to_string())
        })
    }

    /// One result for each address. From here on, it follows the provider whose answer counted.
    pub fn accounts(&self, addresses: &[Address]) -> Vec<Result<AccountState>> {
        let (mut heads, mut columns) = (Vec::new(), Vec::new());
        for Survey { place, head, states } in self.surveys(addresses) {
            heads.extend(head.map(|head| (place, head)));
            columns.push(states.into_iter().map(move |state| (place, state)));
        }
        let next = |_| {
            let merged = merge(columns.iter_mut().filter_map(Iterator::next).collect());
            let (place, state) = merged.unwrap_or_else(|| Err(self.could_not_check(say!("cause-no-provider"))))?;
            *lock(&self.followed) = Some(place);
            Ok(state)
        };
        let mut states: Vec<Result<AccountState>> = addresses.iter().map(next).collect();
        self.explain_queues(&mut states, &heads);
        states
    }

    pub fn account(&self, address: Address) -> Result<AccountState> {
        self.accounts(&[address]).remove(0)
    }
}
