//! Transactions that are refused, dropped, stuck, replaced, late or undone.

use alloy_primitives::U256;
use keykin_api::{ErrorCode as Code, *};
use keykin_engine::Watcher;
use serde_json::json;

use super::providers::behind_provider;
use crate::support::chain::stranger;
use crate::support::provider::{Provider, error, result};
use crate::support::world::{Scheme, World, codes, submit};

fn swallow(provider: &Provider) {
    provider.inject(|_, method, _| {
        result(json!(alloy_primitives::B256::ZERO)).filter(|_| method == "eth_sendRawTransaction")
    });
}

#[test]
fn a_transaction_that_landed_is_a_success_whatever_the_provider_replied() {
    let (world, provider) = behind_provider();
    for reply in [error("upstream timeout"), error("nonce too low"), Some("<html>Gateway timeout</html>".into())] {
        world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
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
fn a_rejected_or_reverted_transaction_has_a_reason_and_can_be_tried_again() {
    let (world, provider) = behind_provider();
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    for (method, reply, code, reason) in [
        ("eth_sendRawTransaction", error("transaction underpriced"), Code::TransactionRejected, "underpriced"),
        ("eth_estimateGas", result(json!("0x9000")), Code::TransactionReverted, "failed on the network"),
    ] {
        provider.inject(move |_, asked, _| reply.clone().filter(|_| asked == method));
        assert!(world.holder.refuses(code, world.cancelling()).contains(reason));
        assert_eq!(world.holder.sees().accounts[0].alarms.len(), 1);
    }
    provider.inject(|_, asked, _| error("execution reverted: GS013").filter(|_| asked == "eth_estimateGas"));
    assert!(world.holder.refuses(Code::TransactionReverted, TurnOff { target: world.target() }).contains("GS013"));
    provider.heal();
    world.holder.run(world.cancelling());
    assert!(!world.chain.is_pending(&world.account));
}

#[test]
fn a_second_cancel_takes_the_place_of_a_stuck_one() {
    let (world, provider) = behind_provider();
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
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

#[test]
fn a_dropped_stop_is_sent_again_after_a_restart_and_never_against_a_later_recovery() {
    let (mut world, provider) = behind_provider();
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    swallow(&provider);
    world.holder.refuses(Code::TransactionUnconfirmed, world.cancelling());
    assert_eq!(codes(&world.holder.sees().accounts[0].alarms[0].warnings), [NoticeCode::TransactionWaiting]);
    provider.heal();

    let before =
        (world.chain.rpc("evm_snapshot", json!([])), std::fs::read(world.holder.home.join("keykin.db")).unwrap());
    world.holder.restart();
    Watcher::for_window(&world.holder.engine).round(|_| ()).unwrap();
    crate::support::wait_for(|| "the stop".into(), || (!world.chain.is_pending(&world.account)).then_some(()));

    // The old device comes back with its stop unsent, while the holder is recovering the account for real.
    world.chain.rpc("evm_revert", json!([before.0]));
    std::fs::write(world.holder.home.join("keykin.db"), before.1).unwrap();
    world.chain.send_as(&world.account, &world.chain.module, crate::support::chain::cancelRecoveryCall {});
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(67));

    let count = || world.chain.rpc("eth_getTransactionCount", json!([world.holder.owner, "pending"]));
    let sent = count();
    assert_eq!((&world.holder.sees().accounts[0].alarms[0].warnings, count()), (&vec![], sent));
}

#[test]
fn a_stuck_stop_has_its_fee_raised_and_no_other_transaction_pushes_it_out() {
    let world = World::protected(1, 1);
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    world.chain.rpc("evm_setAutomine", json!([false]));
    world.holder.refuses(Code::TransactionUnconfirmed, world.cancelling());
    world.holder.refuses(Code::TransactionUnconfirmed, CreateAccount::default());
    let mine_dearly = || {
        world.chain.rpc("anvil_setNextBlockBaseFeePerGas", json!([U256::from(100_000_000_000_u64)]));
        world.skip("1m");
    };
    mine_dearly();
    assert!(world.chain.is_pending(&world.account));
    assert_eq!(world.holder.sees().accounts[0].alarms.len(), 1);
    mine_dearly();
    assert!(!world.chain.is_pending(&world.account));
    assert_eq!(codes(&world.holder.run(world.status()).warnings), [NoticeCode::OneIsEnough, NoticeCode::NoneToSpare]);
}

#[test]
fn a_transaction_that_another_replaced_says_so() {
    let (world, provider) = behind_provider();
    let owner = world.holder.owner.clone();
    world.chain.rpc("anvil_impersonateAccount", json!([owner]));
    provider.inject(move |node, method, _| {
        let other = || node.request("eth_sendTransactionSync", json!([{ "from": owner, "to": owner }])).unwrap();
        result((method == "eth_sendRawTransaction").then(other)?["transactionHash"].take())
    });
    assert!(world.holder.refuses(Code::TransactionRejected, world.cancelling()).contains("took this one's place"));
    provider.heal();
    world.holder.run(world.cancelling());
}

#[test]
fn a_start_that_is_mined_after_its_time_out_is_found_running() {
    let world = World::protected(1, 1);
    let mut new = world.payer("New");
    let request = world.ask(&new, 1);
    world.chain.rpc("evm_setAutomine", json!([false]));
    new.refuses(Code::TransactionUnconfirmed, submit(&request));
    world.chain.rpc("evm_mine", json!([]));
    new.restart();
    assert_eq!(new.sees().recoveries[0].stage.name(), "running");
}

#[test]
fn a_provider_that_swallows_a_stop_cannot_keep_it_from_the_other() {
    let (world, provider) = behind_provider();
    world.holder.use_providers(&[&provider.url, world.chain.node.url()]);
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    swallow(&provider);
    world.holder.run(world.cancelling());
    assert!(!world.chain.is_pending(&world.account));
}

#[test]
fn a_stop_that_a_reorganisation_undoes_raises_the_alarm_again_though_it_was_acknowledged() {
    for scheme in Scheme::ALL {
        let mut world = World::on(scheme, "1.4.1");
        world.protect(1, 2);
        let (thief, holder) = (world.newcomer("Thief"), &world.holder);
        let watcher = || Watcher::for_command(&holder.engine, Outlets::default(), Default::default()).unwrap();
        let mut watchers = [watcher(), watcher().only(world.account.as_bytes(), None).unwrap()];
        let alarms = |watcher: &mut Watcher<'_>| watcher.round(|_| ()).unwrap().events.iter().any(|event| event.alarm);
        world.start_window(&thief, 1);
        assert_eq!(watchers.each_mut().map(alarms), [true; 2]);
        holder.run(Acknowledge { target: world.target() });
        assert_eq!(watchers.each_mut().map(alarms), [false; 2]);

        let before = world.chain.rpc("evm_snapshot", json!([]));
        holder.run(world.cancelling());
        let stages = || [thief.sees().recoveries[0].stage.name(), world.guardians[0].sees().requests[0].stage.name()];
        assert_eq!((alarms(&mut watchers[1]), stages()), (false, ["stopped"; 2]));
        world.chain.rpc("evm_revert", json!([before]));
        world.chain.rpc("anvil_mine", json!([2]));
        for _ in 0..2 {
            assert_eq!((watchers.each_mut().map(alarms), stages()), ([true; 2], ["running"; 2]), "{scheme:?}");
        }
        holder.run(world.cancelling());
    }
}

#[test]
fn a_lagging_provider_does_not_make_a_stop_forgotten_and_a_dead_one_leaves_no_gap() {
    let (world, provider) = behind_provider();
    let (other, earlier) = (world.holder.run(CreateAccount::default()).account, Provider::before(&world.chain.node));
    world.set(GuardianChoice { target: other.target(), ..world.choice(&[stranger(2)], 1) });
    earlier.stall(&world.chain.node);
    world.skip("5m");
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    swallow(&provider);
    world.holder.refuses(Code::TransactionUnconfirmed, world.cancelling());
    world.holder.use_providers(&[&earlier.url]);
    world.holder.sees();
    world.holder.use_providers(&[&provider.url]);
    assert!(codes(&world.holder.run(world.status()).warnings).contains(&NoticeCode::TransactionWaiting));

    world.chain.send_as(&world.account, &world.chain.module, crate::support::chain::cancelRecoveryCall {});
    world.chain.start_elsewhere(&other.address, &[stranger(2)], &stranger(66));
    provider.heal();
    world.holder.run(Cancel { target: other.target() });
}
