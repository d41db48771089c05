//! A stop, while one provider changes its word or the honest ones are slow.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::{thread, time::Duration};

use alloy_primitives::{U64, U256};
use keykin_api::{ErrorCode as Code, *};
use serde_json::json;

use super::liars::{hidden_while_the_honest_one_fails, lag, lied_to};
use crate::support::chain::stranger;
use crate::support::liar::{Lie, PLANTED};
use crate::support::provider::{Provider, error, result};
use crate::support::safes::{REFUSES_ALL, REFUSES_SIGNED_BATCHES};
use crate::support::world::{Scheme, World, codes};

fn other_code() -> Lie {
    Lie::Answers("eth_getCode", json!("0x00"))
}

/// The guard gets this code as the stop is sent, and the first provider says that every transaction worked. The others
/// give no receipt the first `blank_answers` times.
fn with_forged_receipts(world: &World, guard_code: &'static str, blank_answers: usize) {
    let guard = world.chain.set_guard_code(&world.account, "0x00");
    let providers = [(); 3].map(|()| Provider::before(&world.chain.node));
    for (place, provider) in providers.iter().enumerate() {
        let (guard, asked) = (guard.clone(), AtomicUsize::new(0));
        provider.inject(move |node, method, params| match method {
            "eth_sendRawTransaction" => node.request("anvil_setCode", json!([guard, guard_code])).ok().and(None),
            "eth_getTransactionReceipt" => {
                let mut receipt = node.request(method, params.clone()).ok().filter(|it| !it.is_null())?;
                receipt["status"] = json!("0x1");
                let is_blank = asked.fetch_add(1, Ordering::SeqCst) < blank_answers;
                if place == 0 { result(receipt) } else { result(json!(null)).filter(|_| is_blank) }
            }
            _ => None,
        });
    }
    world.holder.use_providers(&providers.each_ref().map(|provider| provider.url.as_str()));
}

#[test]
fn one_providers_receipt_neither_passes_off_a_failed_stop_as_done_nor_keeps_it_from_being_made_another_way() {
    // The honest providers get the block a moment late, or keep no receipts at all.
    for blank_answers in [1, usize::MAX] {
        let world = World::protected(1, 1);
        with_forged_receipts(&world, REFUSES_ALL, blank_answers);
        assert!(world.holder.engine.run(world.cancelling()).is_err());

        world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
        with_forged_receipts(&world, REFUSES_SIGNED_BATCHES, blank_answers);
        assert_eq!(world.holder.run(world.cancelling()).warnings, []);
        assert!(!world.chain.is_pending(&world.account));
    }
}

#[test]
fn a_provider_that_seems_ahead_is_not_left_to_vouch_for_code_alone_when_the_other_then_fails() {
    let (mut world, liar) = lied_to(Scheme::Module010, 1);
    let (honest, readings) = (Provider::before(&world.chain.node), AtomicUsize::new(0));
    world.holder.use_providers(&[&liar.provider.url, &honest.url]);
    world.holder.restart();
    let real = world.chain.rpc("eth_getCode", json!([world.chain.module, "latest"]));
    liar.tell(Lie::All(vec![Lie::ShowsAhead(world.forge_planted_module(false)), Lie::Answers("eth_getCode", real)]));
    honest.inject(move |_, method, _| {
        error("over quota").filter(|_| method == "eth_getBlockByNumber" && readings.fetch_add(1, Ordering::SeqCst) == 1)
    });
    let choice = GuardianChoice { module: Some(stranger(PLANTED)), ..world.choice(&world.addresses, 1) };
    assert!(
        world.holder.refuses(Code::CouldNotCheck, ReviewGuardians { choice }).contains("cannot tell which is right")
    );
}

#[test]
fn a_stop_on_its_way_round_the_owners_outlasts_a_provider_that_starts_to_disagree() {
    for scheme in [Scheme::Module010, Scheme::PublicHub] {
        let (mut world, liar) = lied_to(scheme, 3);
        world.start_window(&world.payer("Thief"), 1);
        let other_list = Lie::Shows(world.forge_list(&world.restored(&world.holder)));
        let id = world.holder.run(DrawUpOrder { step: Step::Cancel(world.target()) }).id;
        // A co-owner's device remembers no code.
        world.holder.restart();
        liar.tell(Lie::All(vec![other_code(), other_list]));
        world.holder.run(SignOrder { id: id.clone() });
        world.holder.run(SendOrder { id });
        liar.tell(Lie::None);
        assert_eq!(world.holder.run(world.status()).schemes[0].pending, None, "{scheme:?}");
        assert!(!liar.was_given(&stranger(PLANTED)));
    }
}

#[test]
fn a_stop_for_a_wallet_is_not_drawn_up_by_one_provider_while_another_is_in_backoff() {
    let (world, _liar, honest) = hidden_while_the_honest_one_fails();
    world.holder.sees();
    honest.heal();
    let export = world.holder.run(ExportStep { step: Step::Cancel(world.target()) });
    world.chain.send_exported(&world.account, &export.calls);
    assert!(!world.chain.is_pending(&world.account));
}

#[test]
fn a_hubs_stop_that_a_lie_about_code_leaves_empty_names_the_provider() {
    for scheme in [Scheme::PublicHub, Scheme::HiddenHub] {
        let (mut world, liar) = lied_to(scheme, 3);
        world.holder.restart();
        liar.tell(other_code());
        assert!(world.holder.refuses(Code::CouldNotCheck, world.cancelling()).contains("remove provider 1"));
    }
}

#[test]
fn one_providers_estimate_for_a_batch_that_reverts_does_not_keep_the_cancel_from_going_out() {
    let (world, liar) = lied_to(Scheme::Module010, 3);
    world.chain.set_guard_code(&world.account, REFUSES_SIGNED_BATCHES);
    for gas in [u64::MAX, 40_000_000] {
        world.chain.start_elsewhere(&world.account, &world.addresses[..1], &stranger(66));
        liar.tell(Lie::Answers("eth_estimateGas", json!(U64::from(gas))));
        world.holder.run(world.cancelling());
        assert!(!world.chain.is_pending(&world.account));
    }
}

#[test]
fn funds_that_cover_only_the_cancel_still_end_the_recovery() {
    let (world, _liar) = lied_to(Scheme::PublicHub, 3);
    world.start_window(&world.payer("Thief"), 1);
    let whole: U256 = world.holder.run(QuoteFee { step: Step::Cancel(world.target()) }).unwrap().wei.parse().unwrap();
    world.chain.rpc("anvil_setBalance", json!([world.holder.owner, whole]));
    assert_eq!(codes(&world.holder.run(world.cancelling()).warnings), [NoticeCode::ApprovalsNotVoided]);
    assert_eq!(world.holder.run(world.status()).schemes[0].pending, None);
}

#[test]
fn behind_a_guard_an_order_cancels_first_since_only_a_signed_batch_shows_whether_it_is_refused() {
    let world = World::protected(1, 1);
    world.chain.set_guard_code(&world.account, REFUSES_SIGNED_BATCHES);
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    let id = world.holder.run(DrawUpOrder { step: Step::Cancel(world.target()) }).id;
    world.holder.run(SignOrder { id: id.clone() });
    assert_eq!(codes(&world.holder.run(SendOrder { id }).warnings), [NoticeCode::ApprovalsNotVoided]);
    assert!(!world.chain.is_pending(&world.account));
}

#[test]
fn a_slow_third_provider_is_waited_for_when_the_other_two_disagree() {
    let (world, liar) = lied_to(Scheme::Module010, 3);
    let slow = Provider::before(&world.chain.node);
    world.holder.use_providers(&[&liar.provider.url, world.chain.node.url(), &slow.url]);
    slow.inject(|_, method, _| (method == "eth_call").then(|| thread::sleep(Duration::from_millis(1500))).and(None));
    liar.tell(Lie::Shows(world.forge_planted_module(false)));
    let message = world.holder.refuses(Code::CouldNotCheck, TurnOff { target: world.target() });
    assert!(message.contains("`keykin provider remove 1 --network 31337`"), "{message}");
}

#[test]
fn a_stop_is_confirmed_by_providers_that_are_two_slow_blocks_behind() {
    let world = World::protected(1, 1);
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    world.chain.rpc("anvil_mine", json!([2]));
    let behind = [(); 2].map(|()| Provider::before(&world.chain.node));
    behind.iter().for_each(|provider| lag(provider, 2));
    world.holder.use_providers(&[world.chain.node.url(), &behind[0].url, &behind[1].url]);
    let node = world.chain.node.clone();
    thread::spawn(move || {
        thread::sleep(Duration::from_secs(28));
        node.request("anvil_mine", json!([2]))
    });
    assert_eq!(world.holder.run(world.cancelling()).warnings, []);
}
