//! Watching many accounts.

use std::io::{BufRead, BufReader};
use std::{fs, process::Stdio, thread, time::Duration};

use alloy_primitives::{Address, U256, keccak256};
use alloy_sol_types::{SolCall, sol};
use keykin_api::{AddNetwork, EventKind, Outlets};
use keykin_engine::{Config, Engine, Watcher};
use keykin_protocol::recovery::account::AccountState;
use serde_json::{Value, json};

use crate::support::crowd::{MULTICALL3, bundle};
use crate::support::{Running, chain::*, cli::Cli, desktop::Desktop, peers::tool, provider::Provider};
use crate::{Report, median, megabytes, milliseconds};

const ROUNDS: usize = 7;
/// How many of [`reads`], at its end, are about the recovery module.
const MODULE_READS: usize = 4;

sol! {
    function getStorageAt(uint256 offset, uint256 length);
}

/// What a poll asks about one account: the Safe, its module, and whether each other module holds anything for it.
fn reads(chain: &Chain, others: &[Address], account: &str) -> Vec<(Address, Vec<u8>)> {
    let (wallet, module) = (address(account), address(&chain.module));
    let singleton = (wallet, getStorageAtCall { offset: U256::ZERO, length: U256::ONE }.abi_encode());
    let safe = AccountState::calls(wallet, keykin_protocol::safe::SINGLETON.code_hash)
        .into_iter()
        .map(|call| (call.to, call.data.to_vec()))
        .chain([singleton]);
    let in_use = |module: &Address| {
        [thresholdCall { wallet }.abi_encode(), nonceCall { wallet }.abi_encode()].map(|data| (*module, data))
    };
    let own = [getGuardiansCall { wallet }.abi_encode(), getRecoveryRequestCall { wallet }.abi_encode()]
        .map(|data| (module, data));
    safe.chain(others.iter().flat_map(in_use)).chain(in_use(&module)).chain(own).collect()
}

fn peak_memory(chain: &Chain, accounts: &[String], planted: usize) -> f64 {
    let desktop = Desktop::without_keychain();
    let (server, list) = (Cli::new(&desktop, "server"), desktop.path("accounts.txt"));
    server.json(&["network", "add", "practice", "--rpc", chain.node.url()]);
    fs::write(&list, accounts.join("\n")).unwrap();
    let mut command =
        server.command(&["watch", "--json", "--interval", "1", "--repeat", "0", "--accounts", list.to_str().unwrap()]);
    let mut watcher = Running::start(command.stdout(Stdio::piped()).stderr(Stdio::null()));
    assert_eq!(BufReader::new(watcher.0.stdout.as_mut().unwrap()).lines().take(3 * planted).count(), 3 * planted);
    megabytes(&watcher.0.id().to_string(), "status", "VmHWM")
}

pub fn measure(report: &mut Report) {
    let (chain, folder) = (Chain::start(), tempfile::tempdir().unwrap());
    let (accounts, provider) = (chain.crowd(10_000), Provider::before(&chain.node));
    let planted: Vec<String> = accounts.iter().step_by(100).cloned().collect();
    chain.start_all(&planted);
    let engine = |rpc: &str| {
        let engine = Engine::new(Config::new(folder.path().join(keccak256(rpc).to_string())));
        engine.run(AddNetwork { name: "practice".into(), rpc: vec![rpc.into()], ..Default::default() }).unwrap();
        engine
    };
    let (direct, counted) = (engine(chain.node.url()), engine(&provider.url));
    let watcher = |engine, count: usize| {
        Watcher::for_command(engine, Outlets::default(), Duration::ZERO)
            .unwrap()
            .only(accounts[..count].join("\n").as_bytes(), None)
            .unwrap()
    };
    let poll = |watcher: &mut Watcher<'_>| {
        let round = watcher.round(|_| ()).unwrap();
        let alarmed =
            round.events.iter().filter(|event| event.event == EventKind::RecoveryPending).map(|event| &event.account);
        assert!(round.trouble.is_none() && alarmed.eq(&planted[..round.accounts / 100]), "{:?}", round.trouble);
    };

    let listed = keykin_protocol::recovery::scheme::LISTED.map(|module| module.address);
    let others: Vec<Address> =
        listed[1..].iter().copied().filter(|at| chain.rpc("eth_getCode", json!([at, "latest"])) != "0x").collect();
    let all_reads: Vec<_> = accounts[..1000].iter().map(|account| reads(&chain, &others, account)).collect();
    let multicall =
        |reads: Vec<_>| json!([{ "to": MULTICALL3, "data": bundle(reads), "gas": U256::from(1_u64 << 34) }, "latest"]);
    // One call with all the reads is over anvil's 2 MB. The calls go two at a time, as Keykin's do.
    let bare: Vec<_> = all_reads.chunks(167).map(|reads| multicall(reads.concat())).collect();
    let module_only =
        multicall(all_reads.iter().flat_map(|reads| reads[reads.len() - MODULE_READS..].to_vec()).collect());
    let node = &chain.node;
    let send = |calls: &[Value]| calls.iter().for_each(|call| drop(node.request("eth_call", call.clone()).unwrap()));
    let (mut few, mut many) = (watcher(&direct, 1000), watcher(&direct, 10_000));
    let mut round = || {
        [
            milliseconds(|| poll(&mut few)),
            milliseconds(|| thread::scope(|scope| bare.chunks(3).for_each(|calls| drop(scope.spawn(|| send(calls)))))),
            milliseconds(|| send(std::slice::from_ref(&module_only))),
            milliseconds(|| poll(&mut many)),
        ]
    };
    let rounds: Vec<[f64; 4]> = (0..=ROUNDS).map(|_| round()).skip(1).collect();
    let [ours, bare, bare_module, tenfold] = [0, 1, 2, 3].map(|at| median(rounds.iter().map(|round| round[at])));

    let calls = |reads: &Vec<(Address, Vec<u8>)>| {
        // abstractionkit makes the module's reads through its own functions.
        reads[..reads.len() - MODULE_READS]
            .iter()
            .map(|(to, data)| json!({ "to": to, "data": alloy_primitives::hex::encode_prefixed(data) }))
            .collect::<Vec<_>>()
    };
    let input = json!({ "accounts": accounts[..1000], "calls": all_reads.iter().map(calls).collect::<Vec<_>>() });
    let theirs = tool(&["poll.cjs", chain.node.url(), &chain.module], &input.to_string());
    assert_eq!(theirs["pending"], 10);
    let (kit, module_only) = (theirs["all"].as_f64().unwrap(), theirs["module"].as_f64().unwrap());
    let figures = format!(
        "{ours:.0} ms; abstractionkit {kit:.0} ms ({module_only:.0} ms for the module's 4 of {} reads)",
        all_reads[0].len()
    );
    report.row("one poll of 1,000, 10 times faster", figures, ours * 10.0 <= kit);
    report.row(
        "one poll of 1,000, within 1.25 times Multicall3",
        format!("{ours:.0} ms; {bare:.0} ms ({bare_module:.0} ms for the module's reads)"),
        ours <= 1.25 * bare,
    );
    for count in [1000, 10_000] {
        provider.requests();
        poll(&mut watcher(&counted, count));
        let requests = provider.requests();
        report.row(&format!("requests for {count}"), requests.to_string(), requests <= count / 500 + 2);
    }
    report.row(
        "10,000 with all 100 recoveries, within 12 times 1,000",
        format!("{tenfold:.0} ms"),
        tenfold <= 12.0 * ours,
    );
    let peak = peak_memory(&chain, &accounts, planted.len());
    report.row("10,000 in under 100 MB", format!("{peak:.0} MB"), peak < 100.0);
}
