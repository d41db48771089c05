//! Providers that fail, lag or disagree.

use std::sync::atomic::{AtomicU32, Ordering};

use alloy_primitives::U64;
use keykin_api::{ErrorCode as Code, *};
use keykin_engine::Watcher;
use serde_json::{Value, json};

use crate::support::chain::stranger;
use crate::support::provider::{
    API_KEY, Place, Provider, error, is_lens, refusal, result, silence, with_place, without_overrides,
};
use crate::support::world::{Scheme, World, codes};

pub fn behind_provider() -> (World, Provider) {
    let world = World::protected(1, 1);
    let provider = Provider::before(&world.chain.node);
    world.holder.use_providers(&[&provider.url]);
    (world, provider)
}

#[test]
fn no_failed_read_is_an_all_clear_or_hides_an_alarm() {
    let (mut world, provider) = behind_provider();
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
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
        provider.inject(move |_, asked, params| {
            reply.clone().filter(|_| asked == method).or(without_overrides(asked, params))
        });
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
        result(json!("0x"))
            .filter(|_| method == "eth_getCode" && params[0] == module)
            .or(without_overrides(method, params))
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
        let answer = node.request(method, params.clone()).ok().filter(|_| is_lens(method, params))?;
        result(with_place(answer, Place::Time, &json!("0x60000000")))
    });
    assert!(watcher.refuses(Code::CouldNotCheck, world.status()).contains("newest block is"));
    assert!(matches!(watcher.sees().accounts[0].check, Check::Failed { .. }));
}

#[test]
fn a_provider_without_overrides_or_multicall_gives_the_same_answer_in_every_scheme() {
    for scheme in Scheme::ALL {
        let mut world = World::on(scheme, "1.3.0");
        world.protect(1, 2);
        world.start_window(&world.newcomer("Thief"), 1);
        let (provider, before) = (Provider::before(&world.chain.node), world.holder.run(world.status()));
        world.holder.use_providers(&[&provider.url]);
        provider.inject(|_, method, _| error("it was read step by step").filter(|_| method == "eth_getCode"));
        assert_eq!(world.holder.run(world.status()), before);
        provider.inject(|_, method, params| without_overrides(method, params));
        assert_eq!(world.holder.run(world.status()), before);
        world.chain.rpc("anvil_setCode", json!([crate::support::crowd::MULTICALL3, "0x"]));
        assert_eq!(world.holder.run(world.status()), before);
    }
}

/// Refusals, as users of Alchemy, Infura, QuickNode, publicnode, dRPC, Cloudflare and Ankr have reported them.
const REPLIES: [(u16, i64, &str); 12] = [
    (400, -32600, "up to a 10 block range"),
    (200, -32602, "range 1000000 exceeds limit of 10000"),
    (200, -32005, "query returned more than 10000 results"),
    (429, -32005, "project ID request rate exceeded"),
    (200, -32615, "eth_getLogs is limited to a 5 range"),
    (413, -32614, "eth_getLogs is limited to a 10,000 range"),
    (200, -32701, "exceed maximum block range"),
    (403, -32602, "Archive requests require a personal token"),
    (400, 35, "ranges over 10000 blocks are not supported"),
    (200, -32047, "Invalid eth_getLogs request"),
    (200, -32603, "Internal error"),
    (200, -32000, "Unauthorized"),
];

#[test]
fn each_known_reply_is_quoted_and_a_second_provider_or_a_narrower_page_gets_past_it() {
    let (mut world, provider) = behind_provider();
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    world.chain.rpc("anvil_mine", json!([20]));
    for (status, code, words) in REPLIES {
        provider.heal();
        world.holder.use_providers(&[&provider.url]);
        provider.inject(move |_, _, _| refusal(status, code, words));
        assert!(world.holder.refuses(Code::CouldNotCheck, world.status()).contains(words));
        world.holder.use_providers(&[&provider.url, world.chain.node.url()]);
        world.holder.restart();
        assert!(world.holder.run(world.status()).schemes[0].pending.is_some(), "{words}");

        let reader =
            keykin_engine::Engine::new(keykin_engine::Config::new(tempfile::tempdir_in(&world.folder).unwrap().keep()));
        let refused = AtomicU32::new(0);
        provider.inject(move |_, method, params| {
            let block = |name: &str| serde_json::from_value::<U64>(params[0][name].clone()).unwrap().to::<u64>();
            let is_refused = || {
                if status == 429 {
                    refused.fetch_add(1, Ordering::SeqCst) < 2
                } else {
                    block("toBlock") - block("fromBlock") >= 5
                }
            };
            refusal(status, code, words).filter(|_| method == "eth_getLogs" && is_refused())
        });
        reader
            .run(AddNetwork { name: "Practice".into(), rpc: vec![provider.url.clone()], ..Default::default() })
            .unwrap();
        assert_eq!(reader.run(ReadHistory { target: world.target(), seconds: 60 }).unwrap().gap, None, "{words}");
    }
}

#[test]
fn a_silent_provider_is_no_all_clear_and_is_then_left_alone() {
    let (mut world, provider) = behind_provider();
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    world.holder.use_providers(&[&provider.url, world.chain.node.url()]);
    world.holder.restart();
    provider.requests();
    provider.inject(|_, _, _| silence());
    assert!(world.holder.run(world.status()).schemes[0].pending.is_some());
    assert!(world.holder.sees().accounts[0].alarms.len() == 1 && provider.requests() == 1);
    // A stop still asks the failing provider before and after, and offers it the transaction.
    world.holder.run(world.cancelling());
    assert!(provider.requests() <= 3 && !world.chain.is_pending(&world.account));

    provider.inject(|_, method, _| (method == "eth_call").then(silence)?);
    world.holder.use_providers(&[&provider.url]);
    assert!(world.holder.refuses(Code::CouldNotCheck, world.status()).contains("took too long"));
}

#[test]
fn an_alarm_from_either_of_two_providers_counts_and_their_disagreement_is_shown() {
    for (scheme, stalled_first) in [(Scheme::Module010, true), (Scheme::PublicHub, false)] {
        let mut world = World::on(scheme, "1.4.1");
        world.protect(1, 2);
        let (provider, thief, holder) = (Provider::before(&world.chain.node), world.payer("Thief"), &world.holder);
        let mut urls = [world.chain.node.url(), &provider.url];
        urls.rotate_left(stalled_first.into());
        [holder, &world.guardians[1]].iter().for_each(|person| person.use_providers(&urls));
        provider.stall(&world.chain.node);
        world.skip("10m");
        assert_eq!(holder.sees().accounts[0].check, Check::Fresh);

        world.start_window(&thief, 1);
        let names_both = |message: &str| message.contains("provider 1 says") && message.contains("provider 2 says");
        let seen = holder.sees().accounts.remove(0);
        assert!(matches!(&seen.check, Check::Failed { message, .. } if names_both(message)), "{:?}", seen.check);
        assert_eq!(seen.alarms[0].new_owners, [thief.owner.as_str()]);
        assert_eq!(codes(&holder.run(world.status()).warnings).last(), Some(&NoticeCode::CouldNotCheck));
        let round = Watcher::for_window(&holder.engine).round(|_| ()).unwrap();
        assert!(round.events.iter().any(|event| event.alarm) && names_both(&round.trouble.unwrap().message));

        holder.run(world.cancelling());
        assert!(world.guardians[0].sees().requests[0].stage.is_over());
        let request = thief.run(world.asking());
        let id = world.guardians[1].open(&request.link).id;
        world.guardians[1].refuses(Code::CouldNotCheck, Approve { id: id.clone(), code: request.code, reason: None });
        world.guardians[1].run(Warn { id, reason: None });
    }
}

#[test]
fn a_list_takes_one_request_for_500_accounts_and_a_stingy_provider_hides_none_of_them() {
    let world = World::new();
    let (mut accounts, provider) = (world.chain.crowd(510), Provider::before(&world.chain.node));
    let planted = [0, 49, 50, 499, 500, 509].map(|at| accounts[at].clone());
    world.chain.start_all(&planted);
    world.holder.use_providers(&[&provider.url]);
    let poll = |accounts: &[String]| {
        let watcher = Watcher::for_command(&world.holder.engine, Outlets::default(), Default::default()).unwrap();
        provider.requests();
        let round = watcher.only(accounts.join("\n").as_bytes(), None).unwrap().round(|_| ()).unwrap();
        let told = |kind| {
            round
                .events
                .iter()
                .filter(|event| event.event == kind)
                .map(|event| event.account.clone())
                .collect::<Vec<_>>()
        };
        assert_eq!(told(EventKind::RecoveryPending), planted);
        (told(EventKind::CouldNotCheck), provider.requests())
    };
    assert_eq!(poll(&accounts), (vec![], 4));

    // One account burns all its gas, and one is not there.
    accounts.splice(7..7, [stranger(70), stranger(71)]);
    world.chain.rpc("anvil_setCode", json!([stranger(70), "0x5b600056"]));
    let capped = |node: &keykin_practice::Node, method: &str, params: &Value| {
        let mut params = Some(params.clone()).filter(|_| method == "eth_call")?;
        params[0]["gas"] = json!(U64::from(15_000_000));
        result(node.request(method, params).ok()?)
    };
    provider.inject(capped);
    assert_eq!(poll(&accounts).0, accounts[7..9]);
    provider
        .inject(|_, _, params| Some("413 <html>Too large</html>".into()).filter(|_| params.to_string().len() > 40_000));
    assert_eq!(poll(&accounts).0, accounts[7..9]);
}

#[test]
fn an_alarm_that_was_seen_outlasts_the_provider_that_showed_it() {
    let (world, behind) = behind_provider();
    let (ahead, holder) = (Provider::before(&world.chain.node), &world.holder);
    holder.use_providers(&[&behind.url, &ahead.url]);
    behind.stall(&world.chain.node);
    world.skip("5m");
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    let watcher = || Watcher::for_command(&holder.engine, Outlets::default(), Default::default()).unwrap();
    let mut watchers = [watcher(), watcher().only(world.account.as_bytes(), None).unwrap()];
    for _ in 0..2 {
        for watcher in &mut watchers {
            let round = watcher.round(|_| ()).unwrap();
            assert!(round.trouble.is_some() && round.events.iter().any(|event| event.alarm), "{round:?}");
            assert!(round.events.iter().all(|event| event.event != EventKind::RecoveryCancelled));
        }
        ahead.inject(|_, _, _| error("over quota"));
    }
    assert!(holder.refuses(Code::CouldNotCheck, world.status()).contains("fallen behind"));
}
