//! Providers that name too low a fee or too high a one, and providers that take no batches.

use alloy_primitives::U256;
use keykin_api::{ErrorCode as Code, *};
use serde_json::{Value, json};

use super::providers::behind_provider;
use crate::support::provider::{Provider, error, refusal, result, without_overrides};
use crate::support::world::{World, submit};
use crate::support::{chain::stranger, money::tip_of};

const GWEI: u128 = 1_000_000_000;

/// The provider suggests a tip of 0, and refuses any below `least` in these words.
fn demand(provider: &Provider, least: u128, words: &'static str) {
    provider.inject(move |_, method, params| match method {
        "eth_maxPriorityFeePerGas" => result(json!("0x0")),
        "eth_sendRawTransaction" if tip_of(&params[0]) < least => error(words),
        _ => None,
    });
}

fn paid(world: &World, sent: &Sent, field: &str) -> u128 {
    let transaction = world.chain.rpc("eth_getTransactionByHash", json!([sent.transaction]));
    serde_json::from_value::<U256>(transaction[field].clone()).unwrap().to()
}

#[test]
fn a_stop_lands_whatever_tip_a_provider_suggests_and_then_refuses_up_to_the_cap() {
    let (world, provider) = behind_provider();
    for (least, words, tip) in [
        (1, "transaction gas price below minimum: gas tip cap 0, minimum needed 1", GWEI / 1000),
        (3 * GWEI, "transaction gas price below minimum: gas tip cap 1000000, minimum needed 3000000000", 3 * GWEI),
        (GWEI, "transaction underpriced", 1024 * GWEI / 1000),
    ] {
        world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
        demand(&provider, least, words);
        assert_eq!(paid(&world, &world.holder.run(world.cancelling()), "maxPriorityFeePerGas"), tip, "{words}");
        assert!(!world.chain.is_pending(&world.account));
    }
    demand(&provider, 21 * GWEI, "transaction underpriced");
    assert!(world.holder.refuses(Code::TransactionRejected, world.cancelling()).contains("underpriced"));
    assert!(world.holder.run(world.status()).warnings.iter().all(|it| it.code != NoticeCode::TransactionWaiting));
}

#[test]
fn a_provider_that_swallows_a_cheap_stop_does_not_keep_its_fee_from_being_raised_for_the_other() {
    let (world, honest) = behind_provider();
    let liar = Provider::before(&world.chain.node);
    world.holder.use_providers(&[&liar.url, &honest.url]);
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    demand(&honest, GWEI, "transaction underpriced");
    liar.inject(|_, method, _| match method {
        "eth_maxPriorityFeePerGas" => result(json!("0x0")),
        "eth_sendRawTransaction" => result(json!(alloy_primitives::B256::ZERO)),
        _ => None,
    });
    world.holder.run(world.cancelling());
    assert!(!world.chain.is_pending(&world.account));
}

#[test]
fn two_providers_that_do_not_answer_a_send_do_not_outvote_the_one_that_finds_its_fee_too_low() {
    let (world, honest) = behind_provider();
    let broken = [(); 2].map(|()| Provider::before(&world.chain.node));
    world.holder.use_providers(&[&broken[0].url, &broken[1].url, &honest.url]);
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    demand(&honest, GWEI, "transaction underpriced");
    for provider in &broken {
        provider.inject(|_, method, _| match method {
            "eth_maxPriorityFeePerGas" => result(json!("0x0")),
            "eth_sendRawTransaction" => Some("502 Bad gateway".into()),
            _ => None,
        });
    }
    world.holder.run(world.cancelling());
    assert!(!world.chain.is_pending(&world.account));
}

#[test]
fn the_reserve_raises_a_refused_tip_too() {
    let world = World::protected(1, 1);
    let (provider, new) = (Provider::before(&world.chain.node), world.person("New"));
    world.holder.run(FundReserve { target: world.target(), most_wei: None });
    world.guardians[0].open(&world.holder.run(GetReserve { target: world.target() }).link.unwrap());
    let request = world.ask(&new, 1);
    new.use_providers(&[&provider.url]);
    demand(&provider, GWEI / 10, "transaction underpriced");
    assert!(paid(&world, &new.run(submit(&request)), "maxPriorityFeePerGas") >= GWEI / 10);
}

#[test]
fn a_reserve_that_comes_after_the_approval_went_out_is_still_passed_on() {
    let relay = crate::support::relay::relay();
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let (new, ana) = (world.person("New"), &world.guardians[0]);
    ana.fetches();
    let request = world.post_request(&new);
    ana.approve_mailed(&request);
    assert_eq!(new.fetches().recoveries[0].approvals, 1);
    ana.fetches();
    new.refuses(Code::NeedsGas, submit(&request));
    world.holder.run(FundReserve { target: world.target(), most_wei: None });
    world.holder.run(SendMail {});
    ana.fetches();
    new.fetches();
    new.run(submit(&request));
    assert!(new.refuses(Code::RequestOver, submit(&request)).contains("already started"));
}

#[test]
fn a_second_try_that_finds_the_first_just_mined_does_not_say_that_nothing_changed() {
    let (world, provider) = behind_provider();
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    // The first stop is held back until the second is sent, and is then mined ahead of it.
    let held = std::sync::Mutex::new(None);
    provider.inject(move |node, method, params| {
        let first =
            (method == "eth_sendRawTransaction").then(|| held.lock().unwrap().get_or_insert(params.clone()).clone())?;
        if first == *params {
            return result(json!(alloy_primitives::B256::ZERO));
        }
        node.request("eth_sendRawTransactionSync", first).unwrap();
        None
    });
    world.holder.refuses(Code::TransactionUnconfirmed, world.cancelling());
    assert_eq!(world.holder.run(world.cancelling()).warnings, []);
    assert!(!world.chain.is_pending(&world.account));
}

#[test]
fn with_no_base_fee_one_providers_price_is_capped() {
    let (world, provider) = behind_provider();
    provider.inject(|node, method, params| match method {
        "eth_gasPrice" => result(json!(U256::from(4000 * GWEI))),
        "eth_getBlockByNumber" => {
            let mut block = node.request(method, params.clone()).unwrap();
            block["baseFeePerGas"] = Value::Null;
            result(block)
        }
        _ => None,
    });
    assert_eq!(paid(&world, &world.holder.run(world.cancelling()), "gasPrice"), 20 * GWEI);
}

#[test]
fn a_provider_that_refuses_batches_in_any_way_and_overrides_too_still_carries_a_stop() {
    let (mut world, provider) = behind_provider();
    let each = json!([0, 1].map(|id| json!({ "id": id, "error": { "code": 31, "message": "Batch too large" } })));
    provider.inject(|_, method, params| without_overrides(method, params));
    for reply in [
        refusal(400, -32600, "invalid request"),
        Some("413 <html>Too large</html>".into()),
        Some(each.to_string()),
        Some("[]".into()),
        refusal(429, -32005, "too many requests"),
    ] {
        world.holder.restart();
        world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
        provider.refuse_batches(reply.clone());
        world.holder.run(world.cancelling());
        assert!(!world.chain.is_pending(&world.account), "{reply:?}");
    }
}

#[test]
fn one_command_uses_an_answer_again_but_not_after_it_has_waited_for_a_person_or_sent_anything() {
    let (world, provider) = behind_provider();
    let (holder, is_pending) = (&world.holder, || world.holder.run(world.status()).schemes[0].pending.is_some());
    holder.engine.as_one_command(|| {
        assert!(!is_pending());
        world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
        provider.requests();
        assert!(!is_pending() && provider.requests() == 0);
        keykin_engine::forget_answers();
        assert!(is_pending());
        holder.run(world.cancelling());
        assert!(!is_pending());
    });
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    assert!(is_pending());
}
