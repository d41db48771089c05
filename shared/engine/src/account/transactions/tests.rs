//! When a waiting transaction is sent again, raised or given up, and which nonce a new one takes.

use keykin_protocol::base::duration::DAY;
use keykin_protocol::recovery::consensus::{Answers, Consensus};
use serde_json::Value;

use super::following::{Step, next_step, resume};
use super::pending::{circumstances, place};
use crate::account::prelude::*;
use crate::adapters::chain::{Gas, STALE_SECONDS, Terms};
use crate::testing::{Device, History, PROVIDERS, START, TIP, World, account, key, provider, result};

/// A recovery is running, and a device has a stop for it on record, at nonce 0.
struct Stopping {
    world: World,
    device: Device,
    state: AccountState,
    stop: PendingTransaction,
    terms: Terms,
}

impl Stopping {
    fn with_providers(count: usize) -> Self {
        let world = World::with_providers(count);
        let device = world.device();
        let state = account(device.owner(), &[key(11)]).recovering(key(0x66));
        world.show(&state);
        let call = Call { to: state.id.address, data: Bytes::new() };
        let chain = device.context().chain(state.id.chain_id).unwrap();
        let terms = chain.offers(device.owner(), &call, Gas::Estimated).unwrap().first;
        let stop = PendingTransaction {
            account: state.id,
            prepared: chain.prepare(&device.keys().payer(), &call, terms).unwrap(),
            call,
            is_order: true,
            is_stop: true,
            circumstances: Some(circumstances(&state)),
            sent_at: START,
            raises: 0,
            is_given_up: false,
        };
        device.put(&stop);
        Self { world, device, state, stop, terms }
    }

    /// Follows the stop once. Gives the hash of each transaction that the first provider was handed.
    fn sent_after(&self, seconds: u64) -> Vec<B256> {
        self.world.clock.advance(seconds);
        resume(self.device.context());
        let requests = self.world.http.take_requests(PROVIDERS[0]).into_iter().map(|(_, request)| request);
        let sent = requests.filter(|request| request["method"] == "eth_sendRawTransaction");
        sent.map(|request| keccak256(Bytes::deserialize(&request["params"][0]).unwrap())).collect()
    }

    fn on_record(&self) -> PendingTransaction {
        self.device.all().remove(0)
    }

    /// From now on the first provider gives this answer to one method.
    fn answer(&self, method: &'static str, answer: Value) {
        let (state, clock) = (self.state.clone(), self.world.clock.clone());
        self.world.http.serve(PROVIDERS[0], move |request| match request["method"] == method {
            true => result(&answer),
            false => provider(&state, clock.now(), request),
        });
    }

    fn stop_at(&self, nonce: u64) -> PendingTransaction {
        let mut stop = self.stop.clone();
        stop.prepared.nonce = nonce;
        stop
    }

    /// Gives a new transaction's nonce and tip, and the nonce of the one that it replaces.
    fn placed(&self, waiting: &[PendingTransaction], terms: Terms, must_stay: bool) -> (u64, u64, Option<u64>) {
        let chain = self.device.context().chain(self.state.id.chain_id).unwrap();
        let (terms, replaced) = place(waiting, &chain, terms, |_| must_stay);
        (terms.nonce, terms.fees.tip.unwrap() as u64, replaced.map(|one| one.prepared.nonce))
    }
}

/// The next step, when these are the answers that came from a network's providers.
fn step_among(providers: usize, answers: &[&AccountState], sending: &PendingTransaction, now: u64) -> Step {
    let settled = answers.iter().copied().cloned().enumerate().collect();
    let consensus = Consensus::new(Answers { providers, settled, ..Answers::default() }, || None).unwrap();
    next_step(sending, &consensus.versions(), now)
}

fn step(state: &AccountState, sending: &PendingTransaction) -> Step {
    step_among(1, &[state], sending, state.time)
}

const GIVEN_UP: Step = Step::GiveUp { is_corroborated: true };
const OUTBID: u64 = TIP * 3 / 2 + 1;

#[test]
fn a_fee_is_raised_only_after_45_seconds_by_the_chains_clock() {
    let Stopping { state, stop, .. } = Stopping::with_providers(1);
    assert_eq!(step(&state.after(44), &stop), Step::Resend);
    assert_eq!(step(&state.after(45), &stop), Step::Raise { at: START + 45 });
    assert_eq!(step_among(1, &[&state.after(44)], &stop, START + 600), Step::Resend);
}

#[test]
fn only_an_order_has_its_fee_raised() {
    let Stopping { state, stop, .. } = Stopping::with_providers(1);
    let other = PendingTransaction { is_order: false, is_stop: false, ..stop };
    assert_eq!(step(&state.after(45), &other), Step::Resend);
    // An account that is being created has no state yet.
    assert_eq!(next_step(&PendingTransaction { circumstances: None, ..other }, &[], START + DAY), Step::Resend);
}

#[test]
fn a_stuck_stop_is_raised_by_half_six_times_and_then_only_sent_again() {
    let stopping = Stopping::with_providers(1);
    let mut last = stopping.stop.prepared.clone();
    for _ in 0..6 {
        assert_eq!(stopping.sent_after(44), [last.hash]);
        let (sent, raised) = (stopping.sent_after(1), stopping.on_record().prepared);
        assert_eq!((sent, raised.nonce), (vec![raised.hash], 0));
        assert_eq!(raised.fees.tip, last.fees.tip.map(|tip| tip * 3 / 2 + 1));
        last = raised;
    }
    assert_eq!(stopping.sent_after(45), [last.hash]);
}

#[test]
fn a_transaction_is_not_sent_again_while_the_provider_holds_it_and_is_forgotten_once_its_nonce_is_spent() {
    let stopping = Stopping::with_providers(1);
    stopping.answer("eth_getTransactionByHash", json!({}));
    assert!(stopping.sent_after(1).is_empty());
    assert_eq!(stopping.on_record().prepared.hash, stopping.stop.prepared.hash);
    stopping.answer("eth_getTransactionCount", json!("0x1"));
    assert!(stopping.sent_after(45).is_empty());
    assert!(stopping.device.all::<PendingTransaction>().is_empty());
}

#[test]
fn a_stop_is_given_up_when_its_recovery_has_ended_or_another_has_taken_its_place() {
    let Stopping { state, stop, .. } = Stopping::with_providers(1);
    for changed in [state.stopped(), state.recovered(), state.after(1).recovering(key(0x67))] {
        assert_eq!(step(&changed, &stop), GIVEN_UP);
    }
}

#[test]
fn a_transaction_is_given_up_after_a_day_unless_it_is_an_order_against_a_running_recovery() {
    let Stopping { state, stop, .. } = Stopping::with_providers(1);
    assert_eq!(step(&state.after(DAY), &stop), Step::Raise { at: START + DAY });
    let calm = state.stopped();
    let order = PendingTransaction { is_stop: false, circumstances: Some(circumstances(&calm)), ..stop };
    assert_eq!(step(&calm.after(DAY - 1), &order), Step::Raise { at: START + DAY - 1 });
    assert_eq!(step(&calm.after(DAY), &order), GIVEN_UP);
}

#[test]
fn one_provider_of_two_cannot_make_a_stop_be_given_up() {
    let stopping = Stopping::with_providers(2);
    let outcome = || (stopping.sent_after(1).len(), stopping.on_record().is_given_up);
    stopping.world.show_at(PROVIDERS[0], &stopping.state.stopped());
    assert_eq!(outcome(), (1, false));
    stopping.world.http.take_down(PROVIDERS[1]);
    assert_eq!(outcome(), (0, false));
    stopping.world.show(&stopping.state.stopped());
    assert_eq!(outcome(), (0, true));
    stopping.world.show(&stopping.state);
    assert_eq!(outcome(), (0, true));
}

#[test]
fn a_provider_that_is_stale_or_from_before_the_transaction_decides_nothing() {
    let Stopping { state, stop, .. } = Stopping::with_providers(1);
    let (stuck, ended) = (state.on_ethereum().after(45), state.on_ethereum().after(45).stopped());
    let steps_at_age = |age| [&stuck, &ended].map(|state| step_among(1, &[state], &stop, state.time + age));
    assert_eq!(steps_at_age(STALE_SECONDS), [Step::Raise { at: START + 45 }, GIVEN_UP]);
    assert_eq!(steps_at_age(STALE_SECONDS + 1), [Step::Wait, Step::Wait]);
    assert_eq!(step(&AccountState { time: START - 1, ..ended }, &stop), Step::Wait);
}

#[test]
fn a_new_transaction_goes_behind_every_stop_and_pushes_none_out() {
    let stopping = Stopping::with_providers(1);
    let (stops, terms) = ([0, 1].map(|nonce| stopping.stop_at(nonce)), Terms { is_taken: true, ..stopping.terms });
    assert_eq!(stopping.placed(&stops[..1], terms, true), (1, TIP, None));
    assert_eq!(stopping.placed(&stops, terms, true), (2, TIP, None));
    let behind = [stopping.stop_at(0), PendingTransaction { is_stop: false, ..stopping.stop_at(1) }];
    assert_eq!(stopping.placed(&behind, terms, true), (1, OUTBID, Some(1)));
}

#[test]
fn a_new_transaction_outbids_what_is_no_stop_and_a_stop_that_was_given_up_or_need_not_stay() {
    let stopping = Stopping::with_providers(1);
    for (is_stop, is_given_up, must_stay) in [(false, false, true), (true, true, true), (true, false, false)] {
        let waiting = PendingTransaction { is_stop, is_given_up, ..stopping.stop_at(0) };
        assert_eq!(stopping.placed(&[waiting], stopping.terms, must_stay), (0, OUTBID, Some(0)));
    }
}

#[test]
fn a_transaction_with_unknown_fees_is_outbid_twice_and_one_on_another_chain_not_at_all() {
    let stopping = Stopping::with_providers(1);
    let taken = Terms { is_taken: true, ..stopping.terms };
    assert_eq!(stopping.placed(&[], taken, true), (0, OUTBID * 3 / 2 + 1, None));
    let elsewhere = PendingTransaction { account: stopping.state.on_ethereum().id, ..stopping.stop_at(0) };
    assert_eq!(stopping.placed(&[elsewhere], stopping.terms, true), (0, TIP, None));
}
