//! How a provider's errors are told apart, when it is tried again, and when it is left alone.

use std::sync::atomic::{AtomicUsize, Ordering};

use alloy_sol_types::{Revert, SolError};

use super::{Chain, Connections, Data, Sources, error::RpcError};
use crate::adapters::{http::HttpError, internet::RouteFault};
use crate::base::prelude::*;
use crate::testing::{ACCOUNT, PROVIDERS, Reply, World, account, key, reply, result};

const FIRST: &str = PROVIDERS[0];
const SECOND: &str = PROVIDERS[1];

fn connected(providers: usize) -> (World, Arc<Connections>) {
    let world = World::with_providers(providers);
    let connections = Arc::new(Connections::new(world.http.clone(), world.clock.clone()));
    (world, connections)
}

fn error(status: u16, code: i64, message: &str) -> Reply {
    reply(status, json!({ "error": { "code": code, "message": message } }))
}

fn milliseconds_of_requests(world: &World) -> Vec<u128> {
    world.http.take_requests(FIRST).iter().map(|(at, _)| at.as_millis()).collect()
}

fn is_backed_off_in(world: &World, connections: &Connections, milliseconds: u64) -> bool {
    connections.backoff.is_backed_off(FIRST, world.clock.moment() + Duration::from_millis(milliseconds))
}

/// Gives the error that a provider with this reply causes, how often it was asked, and whether it is then backed off.
fn outcome(answer: impl Fn() -> Reply + Send + Sync + 'static) -> (RpcError, usize, bool) {
    let (world, connections) = connected(1);
    world.http.serve(FIRST, move |_| answer());
    let error = connections.chain_id(FIRST).unwrap_err();
    (error, world.http.take_requests(FIRST).len(), is_backed_off_in(&world, &connections, 0))
}

#[test]
fn a_rate_limit_is_retried_after_three_pauses_and_then_backs_off_for_five_times_the_wait() {
    let (world, connections) = connected(1);
    world.http.serve(FIRST, |_| reply(429, ""));
    assert!(connections.chain_id(FIRST).unwrap_err().is_rate_limit());
    assert_eq!(milliseconds_of_requests(&world), [0, 250, 750, 1750]);
    assert_eq!([8749, 8750].map(|later| is_backed_off_in(&world, &connections, later)), [true, false]);
}

#[test]
fn a_rate_limit_that_lifts_by_the_last_try_causes_no_error_and_no_backoff() {
    let ((world, connections), tries) = (connected(1), AtomicUsize::new(0));
    world.http.serve(FIRST, move |_| match tries.fetch_add(1, Ordering::Relaxed) {
        0..3 => reply(429, ""),
        _ => result("0x5"),
    });
    assert_eq!(connections.chain_id(FIRST).unwrap(), 5);
    assert!(!is_backed_off_in(&world, &connections, 0));
}

#[test]
fn no_pause_is_taken_that_the_time_budget_cannot_cover() {
    let (world, connections) = connected(1);
    world.http.serve(FIRST, |_| reply(429, ""));
    assert!(budget::within(Duration::from_millis(750), || connections.chain_id(FIRST)).is_err());
    assert_eq!(milliseconds_of_requests(&world), [0, 250]);
}

#[test]
fn the_backoff_doubles_up_to_five_minutes_and_starts_over_after_a_good_read() {
    let (world, connections) = connected(1);
    let read = || Chain::new(&connections, world.network.clone()).account(ACCOUNT.address);
    let fail_and_wait = |seconds: u64| {
        world.http.serve(FIRST, |_| Err(HttpError::TimedOut));
        assert_eq!(read().unwrap_err().code(), ErrorCode::CouldNotCheck);
        let around_the_end = [1000 * seconds - 1, 1000 * seconds];
        assert_eq!(around_the_end.map(|at| is_backed_off_in(&world, &connections, at)), [true, false], "{seconds}");
        world.clock.advance(seconds);
    };
    [2, 4, 8, 16, 32, 64, 128, 256, 300, 300].into_iter().for_each(fail_and_wait);
    world.show(&account(key(1), &[key(2)]));
    assert_eq!(read().unwrap().owners, [key(1)]);
    fail_and_wait(2);
}

/// The first provider has just timed out once, and both now answer.
fn with_the_first_backed_off() -> (World, Arc<Connections>) {
    let (world, connections) = connected(2);
    world.http.serve(FIRST, |_| Err(HttpError::TimedOut));
    connections.chain_id(FIRST).unwrap_err();
    world.http.take_requests(FIRST);
    world.show_at(FIRST, &account(key(1), &[key(2)]));
    world.show_at(SECOND, &account(key(1), &[key(2)]));
    (world, connections)
}

#[test]
fn a_backed_off_provider_is_left_alone_while_another_answers_until_its_backoff_ends() {
    let (world, connections) = with_the_first_backed_off();
    let is_asked_after = |seconds| {
        world.clock.advance(seconds);
        Chain::new(&connections, world.network.clone()).account(ACCOUNT.address).unwrap();
        !world.http.take_requests(FIRST).is_empty()
    };
    assert_eq!([0, 1, 1].map(is_asked_after), [false, false, true]);
}

#[test]
fn a_backed_off_provider_is_still_asked_when_no_other_answers() {
    let (world, connections) = with_the_first_backed_off();
    world.http.take_down(SECOND);
    let chain = || Chain::new(&connections, world.network.clone());
    assert_eq!(chain().count(key(1)).unwrap(), 0);
    assert_eq!(chain().account(ACCOUNT.address).unwrap().owners, [key(1)]);
    assert!(is_backed_off_in(&world, &connections, 0));
}

#[test]
fn a_slow_provider_that_keeps_answering_does_not_use_up_a_commands_time_and_a_silent_one_does() {
    let (world, connections) = connected(1);
    let answers_in_a_command = |is_silent: bool| {
        let clock = world.clock.clone();
        world.http.serve(FIRST, move |_| {
            clock.advance(5);
            if is_silent { Err(HttpError::TimedOut) } else { result("0x5") }
        });
        let ask = || (!budget::left().is_zero()).then(|| connections.chain_id(FIRST));
        budget::for_command(budget::COMMAND, || std::iter::from_fn(ask).count())
    };
    assert_eq!([true, false].map(answers_in_a_command), [5, 63]);
}

#[test]
fn http_429_is_a_rate_limit_whatever_its_body_says() {
    let replies: [fn() -> Reply; 3] =
        [|| reply(429, "<html>Slow down</html>"), || error(429, -32000, "no"), || error(429, 3, "execution reverted")];
    for answer in replies {
        let (error, tries, is_backed_off) = outcome(answer);
        assert_eq!((error.is_rate_limit(), error.reason(), tries, is_backed_off), (true, None, 4, true), "{error}");
    }
}

#[test]
fn a_rate_limit_in_the_providers_own_words_is_one_but_its_error_code_alone_is_not() {
    for words in ["Rate limit reached", "Too Many Requests", "you exceeded 25 calls per second"] {
        let (error, tries, is_backed_off) = outcome(move || error(200, -32005, words));
        assert_eq!((error.is_rate_limit(), error.reason(), tries, is_backed_off), (true, Some(words), 4, true));
    }
    let outcome = outcome(|| error(200, -32005, "block range is too wide"));
    assert!(matches!(outcome, (RpcError::Refused(_), 1, false)), "{outcome:?}");
}

#[test]
fn a_failure_gives_the_next_step_of_its_kind() {
    type Answer = fn() -> Reply;
    let said = |answer: Answer| {
        let (world, connections) = connected(1);
        world.http.serve(FIRST, move |_| answer());
        let chain = Chain::new(&connections, world.network.clone());
        chain.request::<U64>("eth_blockNumber", json!([])).unwrap_err().error.message
    };
    let cases: [(Answer, &str, &str); 6] = [
        (|| reply(429, ""), "is limiting requests", "Wait a minute"),
        (|| reply(401, "<html>"), "provider 1 refused the request (HTTP 401)", "API key"),
        (|| reply(403, json!({ "message": "no" })), "provider 1 refused the request (HTTP 403)", "API key"),
        (|| Err(HttpError::Route(RouteFault::UnknownAuthority)), "provider 1, since", "SSL_CERT_FILE"),
        (|| Err(HttpError::Route(RouteFault::CertificateOutOfDate)), "provider 1, since", "Check this device's clock"),
        (|| Err(HttpError::Unreachable), "could not be reached", "Check your connection"),
    ];
    for (answer, cause, step) in cases {
        let message = said(answer);
        assert!(message.contains(cause) && message.contains(step) && !message.contains(FIRST), "{message}");
        assert_eq!(message.contains("your connection"), step.contains("your connection"), "{message}");
    }
}

#[test]
fn a_provider_that_was_slow_or_busy_has_not_refused_old_state() {
    let has_refused = |error: RpcError| {
        let sources = Sources::default();
        sources.with(0, |source| source.note_failure(Data::State, 5, &error, 0));
        sources.has_refused(Data::State)
    };
    let errors = [RpcError::TimedOut, RpcError::of_status(429), RpcError::Refused("pruned".into())];
    assert_eq!(errors.map(has_refused), [false, false, true]);
}

#[test]
fn a_time_out_is_not_retried_and_backs_off() {
    let outcome = outcome(|| Err(HttpError::TimedOut));
    assert!(matches!(outcome, (RpcError::TimedOut, 1, true)), "{outcome:?}");
}

#[test]
fn an_answer_that_makes_no_sense_counts_as_none() {
    let replies: [fn() -> Reply; 3] = [|| reply(502, "Bad Gateway"), || result("five"), || Err(HttpError::BrokeOff)];
    for outcome in replies.map(outcome) {
        assert!(matches!(outcome, (RpcError::Unreachable(_), 1, false)), "{outcome:?}");
    }
}

#[test]
fn a_revert_whose_reason_mentions_a_rate_limit_is_still_a_revert() {
    let data = Bytes::from(Revert::from("rate limit").abi_encode());
    let in_data = move || reply(200, json!({ "error": { "code": 3, "message": "rate limit hit", "data": data } }));
    let in_words = || error(200, -32000, "execution reverted: rate limit");
    for outcome in [outcome(in_data), outcome(in_words)] {
        let is_right = matches!(&outcome, (RpcError::Reverted(reason), 1, false) if reason.ends_with("rate limit"));
        assert!(is_right, "{outcome:?}");
    }
}

#[test]
fn an_api_key_that_a_provider_quotes_is_blanked() {
    for url in ["http://localhost/v2/0123456789abcdef", "http://localhost/?key=0123456789abcdef"] {
        let (world, connections) = connected(1);
        world.http.serve(url, |_| error(401, -32000, "key 0123456789abcdef is disabled"));
        let error = connections.chain_id(url).unwrap_err();
        assert!(matches!(&error, RpcError::Refused(reason) if reason == "key … is disabled"), "{error:?}");
    }
}
