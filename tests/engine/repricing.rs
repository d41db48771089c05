//! Health, the reserve and a stop on a network whose fork has made new state several times dearer.

use alloy_primitives::{U64, U256};
use keykin_api::{ErrorCode as Code, *};
use keykin_practice::Node;
use serde_json::{Value, json};

use crate::support::money::wei;
use crate::support::provider::{Provider, error, result, without_overrides};
use crate::support::world::{Scheme, World, submit};

fn number(value: &Value) -> u64 {
    serde_json::from_value::<U64>(value.clone()).unwrap().to()
}

fn tracer() -> Value {
    json!({ "tracer": "prestateTracer", "tracerConfig": { "diffMode": true } })
}

/// What EIP-8037 and EIP-8038 add to the gas of these changes to the state. anvil has neither.
fn surcharge(changes: &Value) -> u64 {
    let is_empty = |word: &Value| word.as_str().is_none_or(|word| wei(word).is_zero());
    let of_account = |(address, after): (&String, &Value)| {
        let before = &changes["pre"][address];
        let slots = |of: &Value| of["storage"].as_object().cloned().unwrap_or_default();
        let filled = slots(after).keys().filter(|slot| is_empty(&before["storage"][slot])).count();
        let changed = slots(before).values().filter(|word| !is_empty(word)).count();
        let is_created = before["nonce"].as_u64().unwrap_or(0) == 0 && after["nonce"] == 1;
        let code_bytes = after["code"].as_str().filter(|_| is_created).map_or(0, |code| code.len() / 2 - 1);
        88_000 * filled + 7_100 * changed + 1_330 * code_bytes + 163_600 * usize::from(code_bytes > 0)
    };
    changes["post"].as_object().unwrap().iter().map(of_account).sum::<usize>() as u64
}

fn repriced(node: &Node, method: &str, params: &Value) -> Option<String> {
    let gas = (method == "eth_estimateGas").then(|| node.request(method, params.clone()).ok())??;
    let changes = node.request("debug_traceCall", json!([params[0], "latest", tracer()])).unwrap();
    result(json!(U64::from(number(&gas) + surcharge(&changes))))
}

/// A transaction's gas limit, and what it would have used on the repriced network.
fn limit_and_use(world: &World, sent: &Sent) -> (u64, u64) {
    let ask = |method| world.chain.rpc(method, json!([sent.transaction]));
    let changes = world.chain.rpc("debug_traceTransaction", json!([sent.transaction, tracer()]));
    let used = number(&ask("eth_getTransactionReceipt")["gasUsed"]) + surcharge(&changes);
    (number(&ask("eth_getTransactionByHash")["gas"]), used)
}

/// What nodes want a payer to hold for each unit of gas.
fn price(world: &World) -> U256 {
    let base = number(&world.chain.rpc("eth_getBlockByNumber", json!(["latest", false]))["baseFeePerGas"]);
    U256::from(2 * base + number(&world.chain.rpc("eth_maxPriorityFeePerGas", json!([]))))
}

fn funds_warning(world: &World) -> Option<String> {
    let mut warnings = world.holder.run(world.status()).warnings.into_iter();
    warnings.find(|warning| warning.code == NoticeCode::CannotPayToCancel).map(|warning| warning.message)
}

#[test]
fn in_every_scheme_health_and_the_reserve_ask_for_what_a_repriced_network_takes() {
    for scheme in Scheme::ALL {
        let mut world = World::on(scheme, "1.4.1");
        let provider = Provider::before(&world.chain.node);
        provider.inject(|node, method, params| without_overrides(method, params).or(repriced(node, method, params)));
        world.holder.use_providers(&[&provider.url]);
        world.protect(2, 3);
        let needed = (wei(&world.reserve().needed_wei) / price(&world)).to::<u64>();

        let (thief, new, wallet) = (world.newcomer("Thief"), world.newcomer("New"), world.chain.wallet(1));
        let started = thief.run(submit(&world.ask(&thief, 2)));
        let (_, stop) = limit_and_use(&world, &world.holder.run(world.cancelling()));
        for (gas, is_short) in [(stop * 9 / 10, true), (stop * 3, false)] {
            world.chain.set_balance(&world.holder.owner, U256::from(gas) * price(&world));
            assert_eq!(funds_warning(&world).is_some(), is_short, "{scheme:?}: {gas} for a stop of {stop}");
        }

        new.open(&world.holder.run(GetCard { target: world.target() }).link);
        let [_, finished] = world.see_through(&new, &new.run(world.asking()));
        world.prove(&new, &wallet);
        let choice = MoveChoice { target: world.target(), to: wallet, ..Default::default() };
        let moved = new.run(MoveAccount { choice });
        let used: u64 = [started, finished, moved].iter().map(|sent| limit_and_use(&world, sent).1).sum();
        println!("{scheme:?}: a stop takes {stop}, and a recovery {used} of {needed}");
        assert!((used * 5 / 4..used * 5 / 2).contains(&needed), "{scheme:?}: {needed} for a recovery of {used}");
    }
}

#[test]
fn with_no_estimate_health_says_so_and_a_stop_still_has_gas_for_a_repriced_network() {
    let mut world = World::on(Scheme::PublicHub, "1.4.1");
    world.protect(1, 3);
    let provider = Provider::before(&world.chain.node);
    provider.inject(|_, method, _| error("method not found").filter(|_| method == "eth_estimateGas"));
    world.holder.use_providers(&[&provider.url]);
    assert!(funds_warning(&world).unwrap().starts_with("Could not check"));
    assert!(world.holder.refuses(Code::CouldNotCheck, GetReserve { target: world.target() }).contains("not found"));
    for affordable in [100_000_000, 2_000_000] {
        world.start_window(&world.payer(&format!("Thief{affordable}")), 1);
        world.chain.set_balance(&world.holder.owner, U256::from(affordable) * price(&world));
        let stopped = world.holder.run(world.cancelling());
        let (limit, used) = limit_and_use(&world, &stopped);
        assert!(stopped.warnings.is_empty() && limit >= used && used > 1_200_000, "{limit} for {used}");
    }
}

#[test]
fn one_provider_cannot_inflate_what_the_reserve_is_sent() {
    let world = World::protected(1, 1);
    let [liar, other] = [(); 2].map(|()| Provider::before(&world.chain.node));
    liar.inject(|node, method, params| {
        let gas = (method == "eth_estimateGas").then(|| node.request(method, params.clone()).ok())??;
        result(json!(U64::from(number(&gas) * 30)))
    });
    let (fair, fund) = (world.reserve().top_up_wei, || FundReserve { target: world.target(), most_wei: None });
    world.holder.use_providers(&[&liar.url, &other.url]);
    assert!(world.holder.refuses(Code::CouldNotCheck, fund()).contains("gas estimates differ"));
    other.inject(|_, method, _| error("Internal error").filter(|_| method == "eth_estimateGas"));
    assert!(world.holder.refuses(Code::CouldNotCheck, fund()).contains("only one"));
    other.inject(|_, method, _| result(json!("0x4a817c800")).filter(|_| method == "eth_maxPriorityFeePerGas"));
    world.holder.use_providers(&[&other.url, world.chain.node.url()]);
    assert!(world.holder.refuses(Code::CouldNotCheck, fund()).contains("fees differ"));
    other.heal();
    world.holder.use_providers(&[&liar.url, &other.url, world.chain.node.url()]);
    world.holder.run(fund());
    assert_eq!(Some(world.reserve().wei), fair);

    // The schedule is kept, so a later look estimates nothing.
    other.inject(|_, method, _| (method == "eth_estimateGas").then(|| error("asked again"))?);
    world.holder.use_providers(&[&other.url]);
    assert_eq!(funds_warning(&world), None);
}
