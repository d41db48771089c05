//! Providers and transactions that misbehave.

use alloy_primitives::U256;
use keykin_api::{ErrorCode as Code, *};
use serde_json::json;

use crate::support::{
    chain::stranger,
    provider::{API_KEY, Provider, error, result},
    world::World,
};

fn behind_provider() -> (World, Provider) {
    let world = World::protected(1, 1);
    let provider = Provider::before(&world.chain.node);
    world.holder.use_providers(&[&provider.url]);
    (world, provider)
}

#[test]
fn no_failed_read_is_an_all_clear_or_hides_an_alarm() {
    let (mut world, provider) = behind_provider();
    world.chain.start_elsewhere(&world.account, &world.seats, &stranger(66));
    world.holder.sees();
    for (method, reply) in [
        ("eth_chainId", result(json!("0x1"))),
        ("eth_getBlockByNumber", result(json!(null))),
        ("eth_getBlockByNumber", result(json!({ "number": "0x9", "timestamp": "0xffffffffffffffff" }))),
        ("eth_getStorageAt", error(&format!("key {API_KEY} is over its limit"))),
        ("eth_getCode", Some("<html>Bad gateway</html>".into())),
        ("eth_call", result(json!("0x"))),
        ("eth_call", result(json!("0x00"))),
        ("eth_call", error("execution reverted")),
        ("eth_call", Some(String::new())),
    ] {
        world.holder.restart();
        provider.inject(move |_, asked, _| reply.clone().filter(|_| asked == method));
        let message = world.holder.refuses(Code::CouldNotCheck, world.status());
        assert!(!message.contains(API_KEY), "{message}");
        let seen = world.holder.sees().accounts.remove(0);
        assert!(
            matches!(seen.check, Check::Failed { last_checked: Some(_), .. }) && seen.alarms.len() == 1,
            "{method}: {seen:?}"
        );
    }

    world.holder.restart();
    let module = world.chain.module.to_lowercase();
    provider.inject(move |_, method, params| {
        result(json!("0x")).filter(|_| method == "eth_getCode" && params[0] == module)
    });
    world.holder.refuses(Code::CouldNotCheck, world.status());

    world.holder.use_providers(&["http://127.0.0.1:1", world.chain.node.url()]);
    assert!(world.holder.run(world.status()).schemes[0].pending.is_some());
}

#[test]
fn a_provider_that_has_stalled_is_not_believed() {
    let world = World::new();
    world.chain.rpc("anvil_setChainId", json!([8453]));
    let (provider, watcher) = (Provider::before(&world.chain.node), world.person("Watcher"));
    watcher.use_providers(&[&provider.url]);
    watcher.run(AddAccount { target: world.target() });
    provider.inject(|node, method, params| {
        let mut block = node.request(method, params.clone()).ok().filter(|_| method == "eth_getBlockByNumber")?;
        block["timestamp"] = json!("0x60000000");
        result(block)
    });
    assert!(watcher.refuses(Code::CouldNotCheck, world.status()).contains("newest block is"));
    assert!(matches!(watcher.sees().accounts[0].check, Check::Failed { .. }));
}

#[test]
fn a_network_without_multicall_is_read_call_by_call() {
    let world = World::protected(1, 1);
    let before = world.holder.run(world.status());
    world.chain.rpc("anvil_setCode", json!(["0xcA11bde05977b3631167028862bE2a173976CA11", "0x"]));
    assert_eq!(world.holder.run(world.status()), before);
}

#[test]
fn a_transaction_that_landed_is_a_success_whatever_the_provider_replied() {
    let (world, provider) = behind_provider();
    for reply in [error("upstream timeout"), error("nonce too low"), Some("<html>Gateway timeout</html>".into())] {
        world.chain.start_elsewhere(&world.account, &world.seats, &stranger(66));
        provider.inject(move |node, method, params| match method {
            "eth_sendRawTransaction" => node.request(method, params.clone()).ok().and(reply.clone()),
            "eth_getTransactionByHash" => error("upstream timeout"),
            _ => None,
        });
        world.holder.run(world.cancelling());
        assert!(!world.chain.is_pending(&world.account));
    }
}

#[test]
fn a_rejected_reverted_or_dropped_transaction_has_a_reason_and_can_be_tried_again() {
    let (world, provider) = behind_provider();
    world.chain.start_elsewhere(&world.account, &world.seats, &stranger(66));
    for (method, reply, code, reason) in [
        ("eth_sendRawTransaction", error("transaction underpriced"), Code::TransactionRejected, "underpriced"),
        ("eth_estimateGas", error("execution reverted: GS013"), Code::TransactionReverted, "GS013"),
        ("eth_estimateGas", result(json!("0x9000")), Code::TransactionReverted, "failed on the network"),
        (
            "eth_sendRawTransaction",
            result(json!(alloy_primitives::B256::ZERO)),
            Code::TransactionUnconfirmed,
            "not confirmed",
        ),
    ] {
        provider.inject(move |_, asked, _| reply.clone().filter(|_| asked == method));
        assert!(world.holder.refuses(code, world.cancelling()).contains(reason));
        assert_eq!(world.holder.sees().accounts[0].alarms.len(), 1);
    }
    provider.heal();
    world.holder.run(world.cancelling());
    assert!(!world.chain.is_pending(&world.account));
}

#[test]
fn a_second_cancel_takes_the_place_of_a_stuck_one() {
    let (world, provider) = behind_provider();
    world.chain.start_elsewhere(&world.account, &world.seats, &stranger(66));
    world.chain.rpc("evm_setAutomine", json!([false]));
    world.holder.refuses(Code::TransactionUnconfirmed, world.cancelling());
    provider.inject(|node, method, _| {
        (method == "eth_getTransactionReceipt").then(|| node.request("evm_mine", json!([]))).and(None)
    });
    let sent = world.holder.run(world.cancelling());
    assert_eq!(world.chain.rpc("eth_getTransactionReceipt", json!([sent.transaction]))["transactionIndex"], "0x0");
    assert!(!world.chain.is_pending(&world.account));
}

#[test]
fn a_provider_cannot_name_any_tip_it_likes() {
    let (world, provider) = behind_provider();
    provider.inject(|_, method, _| {
        result(json!(U256::from(4_000_000_000_000_u64))).filter(|_| method == "eth_maxPriorityFeePerGas")
    });
    let sent = world.holder.run(world.cancelling());
    let tip = &world.chain.rpc("eth_getTransactionByHash", json!([sent.transaction]))["maxPriorityFeePerGas"];
    assert_eq!(*tip, json!(U256::from(20_000_000_000_u64)));
}
