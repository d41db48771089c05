//! A history on a network of tens of millions of blocks, through providers that serve little.

use alloy_primitives::{Address, U256};
use alloy_sol_types::{SolCall, sol};
use keykin_api::*;
use keykin_engine::{Config, Engine};
use serde_json::{Value, json};

use crate::support::chain::{addOwnerWithThresholdCall, address, disableModuleCall, enableModuleCall, stranger};
use crate::support::fast_chain::{FastChain, Plan};
use crate::support::provider::{Provider, refusal, result};
use crate::support::world::{Scheme, World};

sol! {
    function removeOwner(address previous, address owner, uint256 threshold);
    function execTransaction(address, uint256, bytes, uint8, uint256, uint256, uint256, address, address, bytes);
}

const NO_ARCHIVE: Plan = Plan { has_old_state: false, ..Plan::ARCHIVE };

/// A list is set, a thief is stopped, and a second recovery is running. Weeks pass between the steps.
fn eventful(scheme: Scheme) -> World {
    let mut world = World::on(scheme, "1.4.1");
    world.skip("20d");
    world.protect(1, 1);
    world.skip("31d");
    world.start_window(&world.payer("Thief"), 1);
    world.skip("5h");
    world.holder.run(world.cancelling());
    world.skip("17d");
    world.start_window(&world.payer("New"), 1);
    world.skip("7h");
    world
}

/// An installation with no key. Each call opens the home anew, as each run of the command line does.
fn reader(world: &World, name: &str, providers: &[&Provider]) -> Engine {
    let engine = Engine::new(Config::new(world.folder.path().join(name)));
    let rpc = providers.iter().map(|provider| provider.url.clone()).collect();
    engine.run(AddNetwork { name: "Practice".into(), rpc, ..Default::default() }).unwrap();
    engine
}

fn read(world: &World, name: &str, providers: &[&Provider], seconds: u64) -> History {
    reader(world, name, providers).run(ReadHistory { target: world.target(), seconds }).unwrap()
}

fn verify(world: &World, name: &str, providers: &[&Provider], file: &str) -> Result<Verification, Error> {
    reader(world, name, providers).run(VerifyHistory { bytes: file.into(), author: None, seconds: 600 })
}

fn story(history: &History) -> Vec<(&str, u64)> {
    let on_chain = history.entries.iter().filter(|entry| entry.transaction.is_some());
    on_chain.map(|entry| (entry.kind.as_str(), entry.time)).collect()
}

fn requests(providers: &[&Provider]) -> usize {
    providers.iter().map(|provider| provider.requests()).sum()
}

#[test]
fn it_is_complete_in_a_few_hundred_requests_with_whichever_provider_serves_each_kind() {
    let world = eventful(Scheme::PublicHub);
    let (whole, chain) = (world.history(&world.holder), FastChain::of(&world.chain.node));
    assert!(chain.head() > 38_000_000);
    let no_logs = Plan { width: 0, ..Plan::ARCHIVE };
    let token_only = Plan { width: 50_000, has_old_logs: false, has_old_state: false, has_receipts: false };
    let cases = [
        (vec![Plan::ARCHIVE], 180),
        (vec![Plan { width: 5, has_receipts: false, ..Plan::ARCHIVE }], 230),
        (vec![no_logs], 220),
        (vec![token_only, Plan { has_receipts: false, ..no_logs }, Plan { width: 10, ..NO_ARCHIVE }], 380),
    ];
    for (case, (plans, most)) in cases.into_iter().enumerate() {
        let providers = Vec::from_iter(plans.into_iter().map(|plan| chain.provider(plan)));
        let providers = Vec::from_iter(&providers);
        let history = read(&world, &format!("reader{case}"), &providers, 600);
        let (to_read, checked) =
            (requests(&providers), verify(&world, &format!("auditor{case}"), &providers, &history.json).unwrap());
        let to_verify = requests(&providers);
        println!("case {case}: {to_read} requests to read, {to_verify} to verify");
        assert_eq!((story(&history), &history.gap), (story(&whole), &None), "case {case}");
        assert!(checked.valid && checked.complete && to_read.max(to_verify) <= most, "case {case}: {checked:?}");
    }

    // A provider that has pruned its logs and says nothing is passed over.
    let silent = chain.provider_with(Plan::ARCHIVE, |method, _| result(json!([])).filter(|_| method == "eth_getLogs"));
    let honest = chain.provider(Plan::ARCHIVE);
    assert_eq!(story(&read(&world, "second", &[&silent, &honest], 600)), story(&whole));

    let no_receipts = Plan { has_receipts: false, ..Plan::ARCHIVE };
    let silent = chain.provider_with(no_receipts, |method, _| result(json!([])).filter(|_| method == "eth_getLogs"));
    assert!(read(&world, "third", &[&silent], 600).gap.unwrap().contains("gave no log"));

    // The file's own blocks are no more than hints, so a recovery that it leaves out is still found.
    let mut file: Value = serde_json::from_str(&read(&world, "reader0", &[&honest], 600).json).unwrap();
    let cancel =
        file["entries"].as_array().unwrap().iter().find(|it| it["kind"] == "recovery_cancelled").unwrap().clone();
    file["entries"].as_array_mut().unwrap().retain(|entry| entry["transaction"] != cancel["transaction"]);
    assert!(verify(&world, "doubter", &[&honest], &file.to_string()).unwrap().summary.contains("recovery_cancelled"));
}

#[test]
fn it_resumes_in_a_new_process_and_each_step_shows_progress_and_verifies() {
    let world = eventful(Scheme::Module010);
    let provider = FastChain::of(&world.chain.node).provider(Plan::ARCHIVE);
    let (mut shown, mut partial) = (Vec::<String>::new(), None);
    let history = loop {
        let history = read(&world, "reader", &[&provider], 0);
        let Some(progress) = history.progress.clone() else { break history };
        assert!(history.gap.as_ref().unwrap().contains("time for reading ran out") && shown.len() < 100);
        shown.push(progress);
        partial = Some(history).filter(|history| !history.entries.is_empty());
    };
    // Each new process asks for the chain's id twice.
    let asked = provider.requests() - 2 * shown.len();
    shown.dedup();
    assert!(history.gap.is_none() && shown.len() > 10 && asked <= 220, "{asked} requests: {shown:#?}");
    assert_eq!(story(&history), story(&world.history(&world.holder)));
    let checked = verify(&world, "auditor", &[&provider], &partial.unwrap().json).unwrap();
    assert!(checked.valid && !checked.complete, "{checked:?}");
    provider.requests();
    assert!(read(&world, "reader", &[&provider], 0).gap.is_none() && provider.requests() <= 30);
}

#[test]
fn a_gap_names_its_cause_and_times_find_recoveries_where_there_is_no_old_state() {
    let world = eventful(Scheme::PublicHub);
    let chain = FastChain::of(&world.chain.node);
    let is_old_call = |params: &Value| params[1].as_str().is_some_and(|block| block.len() > 6 && block < "0x2000000");
    let too_fast = move |method: &str, params: &Value| {
        refusal(429, -32005, "project ID request rate exceeded")
            .filter(|_| method == "eth_getLogs" || is_old_call(params))
    };
    let whole_blocks =
        |_: &str, params: &Value| refusal(200, -32000, "response too large").filter(|_| params[1] == true);
    let cases = [
        (
            chain.provider(Plan { has_old_logs: false, ..NO_ARCHIVE }),
            ["state at block", "logs of block", "personal token"],
        ),
        (
            chain.provider(Plan { width: 0, has_receipts: false, ..Plan::ARCHIVE }),
            ["logs of block", "not available", "no receipt"],
        ),
        (
            chain.provider_with(Plan { has_receipts: false, ..Plan::ARCHIVE }, whole_blocks),
            ["Transaction 0x", "not be read", "no receipt"],
        ),
        (
            chain.provider_with(Plan { has_receipts: false, ..Plan::ARCHIVE }, too_fast),
            ["state at block", "limits the rate", "rate exceeded"],
        ),
    ];
    for (case, (provider, causes)) in cases.iter().enumerate() {
        let History { gap, progress, json, .. } = read(&world, &format!("reader{case}"), &[provider], 600);
        let gap = gap.unwrap();
        println!("{gap}");
        assert!(causes.iter().all(|cause| gap.contains(cause)) && progress.is_none(), "case {case}: {gap}");
        assert!(json.contains(r#""complete": false"#) && provider.requests() < 250, "case {case}");
    }
    let archive = chain.provider(Plan::ARCHIVE);
    let whole = read(&world, "reader2", &[&archive], 600);
    assert_eq!(whole.gap, None);
    let refused = verify(&world, "auditor", &[&cases[0].0], &whole.json).unwrap_err();
    assert!(refused.code == ErrorCode::CouldNotCheck && refused.message.contains("personal token"), "{refused}");

    let provider = chain.provider(Plan { width: 5, ..NO_ARCHIVE });
    let steps = std::iter::repeat_with(|| read(&world, "timed", &[&provider], 0));
    let queued = |history: &History| {
        story(history).iter().filter(|(kind, _)| *kind == "transaction_queued" || *kind == "recovery_started").count()
    };
    let history = steps.take(100).find(|history| queued(history) == 2).unwrap();
    let progress = history.progress.unwrap();
    assert!(progress.contains("personal token") && progress.contains("limited to a 5 range"), "{progress}");
    assert!(verify(&world, "auditor", &[&provider], &history.json).unwrap().valid);

    // The running recovery's log is found from its time, too.
    let watcher = reader(&world, "watcher", &[&provider]);
    provider.requests();
    let status = watcher.run(world.status()).unwrap();
    assert!(status.schemes[0].pending.as_ref().unwrap().new_owners.len() == 1 && provider.requests() <= 45);
}

#[test]
fn an_owner_who_came_and_went_and_a_module_that_was_never_used_are_found() {
    let world = World::new();
    let (account, module, owner) = (&world.account, address(&world.chain.module), address(&stranger(3)));
    let (first, threshold) = (Address::with_last_byte(1), U256::ONE);
    let calls = [
        enableModuleCall { module }.abi_encode(),
        addOwnerWithThresholdCall { owner, threshold }.abi_encode(),
        removeOwnerCall { previous: first, owner, threshold }.abi_encode(),
        disableModuleCall { previous: first, module }.abi_encode(),
    ];
    for call in calls {
        world.skip("9d");
        // A Safe takes its sender's word as that owner's signature.
        let signature = [&address(&world.holder.owner).into_word()[..], &[0; 32], &[1]].concat().into();
        let (zero, nobody) = (U256::ZERO, Address::ZERO);
        let parts = (address(account), zero, call.into(), 0, zero, zero, zero, nobody, nobody, signature);
        world.chain.send_as(&world.holder.owner, account, execTransactionCall::new(parts));
    }
    world.skip("9d");
    let history = read(&world, "reader", &[&FastChain::of(&world.chain.node).provider(Plan::ARCHIVE)], 600);
    let kinds = Vec::from_iter(story(&history).into_iter().map(|(kind, _)| kind));
    assert_eq!(kinds, ["account_created", "module_enabled", "owners_changed", "owners_changed", "module_disabled"]);
    assert_eq!(history.gap, None);
}

#[test]
fn what_could_act_without_a_trace_in_the_state_is_a_gap_until_the_logs_are_read() {
    let approving = eventful(Scheme::Module020);
    let other_module = World::new();
    let (account, module) = (&other_module.account, stranger(9));
    other_module.chain.send_as(account, account, enableModuleCall { module: address(&module) });
    other_module.skip("40d");
    other_module.chain.send_as(
        account,
        account,
        addOwnerWithThresholdCall { owner: address(&stranger(3)), threshold: U256::ONE },
    );
    for (world, cause) in [(approving, "Guardians may have approved"), (other_module, &module)] {
        let (whole, chain) = (world.history(&world.holder), FastChain::of(&world.chain.node));
        let narrow = chain.provider(Plan::ARCHIVE);
        let history = read(&world, "reader", &[&narrow], 600);
        let gap = history.gap.clone().unwrap();
        assert!(gap.contains(cause) && gap.contains("limited to a 500 range") && history.progress.is_none(), "{gap}");
        assert!(story(&history) == story(&whole) && narrow.requests() <= 200);
        assert!(verify(&world, "auditor", &[&narrow], &history.json).unwrap().valid);
        let wide = chain.provider(Plan { width: u64::MAX, ..Plan::ARCHIVE });
        assert_eq!(read(&world, "reader", &[&wide], 600).gap, None);
    }
}
