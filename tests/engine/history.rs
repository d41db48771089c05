//! An account's history: reading it through a provider with tight limits, and verifying it elsewhere.

use std::sync::atomic::{AtomicU32, Ordering};

use alloy_primitives::U64;
use keykin_api::*;
use keykin_protocol::message::Message;
use serde_json::{Value, json};

use crate::support::chain::{address, enableModuleCall, stranger};
use crate::support::peers::tool;
use crate::support::provider::{Provider, error, result};
use crate::support::world::{Scheme, World};

fn on_chain(history: &History) -> Vec<&str> {
    history.entries.iter().filter(|entry| entry.transaction.is_some()).map(|entry| entry.kind.as_str()).collect()
}

fn of_kind<'a>(history: &'a History, kind: &str) -> Vec<&'a HistoryEntry> {
    history.entries.iter().filter(|entry| entry.kind == kind).collect()
}

#[test]
fn a_recovery_made_wholly_by_abstractionkit_is_complete_at_ten_blocks_a_query_and_verifies_elsewhere() {
    let world = World::new();
    let [one, two, three] = [1, 2, 3].map(|number| world.chain.wallet(number));
    let arguments =
        ["recover.cjs", world.chain.node.url(), &world.chain.module, &world.account, &stranger(7), &one, &two, &three];
    let signatures = tool(&arguments, "");
    assert_eq!(world.chain.owners(&world.account), [stranger(7)]);

    let (provider, queries, reader) = (Provider::before(&world.chain.node), AtomicU32::new(0), world.person("Reader"));
    provider.inject(move |_, method, params| {
        let block = |name: &str| serde_json::from_value::<U64>(params[0][name].clone()).unwrap().to::<u64>();
        match (method == "eth_getLogs").then(|| queries.fetch_add(1, Ordering::SeqCst))? {
            7 | 8 => error("project ID request rate exceeded"),
            _ => error("You can make eth_getLogs requests with up to a 10 block range")
                .filter(|_| block("toBlock") - block("fromBlock") >= 10),
        }
    });
    reader.use_providers(&[&provider.url]);
    let step = || reader.run(ReadHistory { target: world.target(), seconds: 0 });
    let partial = std::iter::repeat_with(step).nth(4).unwrap();
    assert!(
        partial.progress.is_some() && partial.gap.unwrap().contains("incomplete") && partial.csv.contains("incomplete")
    );
    let checked = world.verify(&partial.json);
    assert!(checked.valid && !checked.complete, "{checked:?}");

    let history = std::iter::repeat_with(step).take(200).find(|history| history.progress.is_none()).unwrap();
    assert_eq!(history.gap, None);
    let lists = ["guardians_changed"; 3];
    let recovery = ["approval", "approval", "recovery_started", "recovery_finished"];
    assert_eq!(on_chain(&history), [&["account_created", "module_enabled"][..], &lists, &recovery].concat());
    for approval in of_kind(&history, "approval") {
        assert_eq!(json!(approval.signature), signatures[&approval.summary[..42]], "{approval:?}");
    }
    assert!(history.entries[5..].iter().all(|entry| entry.new_owners == [stranger(7)]));
    let checked = world.verify(&history.json);
    assert!(checked.valid && checked.complete && checked.author == Some(reader.owner.clone()), "{checked:?}");
}

#[test]
fn every_scheme_gives_its_whole_story() {
    for (scheme, version) in Scheme::SIGNED.into_iter().zip(["1.3.0", "1.5.0", "1.3.0", "1.4.1"]) {
        let mut world = World::on(scheme, version);
        world.protect(2, 3);
        let (thief, new) = (world.newcomer("Thief"), world.newcomer("New"));
        world.start_window(&thief, 2);
        assert_eq!(world.history(&world.holder).gap, None, "{scheme:?}");
        world.holder.run(world.cancelling());
        world.start_window(&new, 2);
        world.skip("3d");
        new.run(world.finishing());

        let history = world.history(&world.holder);
        let void = if scheme == Scheme::HiddenHub { "guardians_changed" } else { "approvals_voided" };
        let start = ["approval", "approval", "recovery_started"];
        let story = [
            &["account_created", "module_enabled", "guardians_changed"][..],
            &start,
            &["recovery_cancelled", void],
            &start,
            &["recovery_finished"],
        ];
        assert_eq!((on_chain(&history), &history.gap), (story.concat(), &None), "{scheme:?}");
        assert!(
            of_kind(&history, "approval")
                .iter()
                .all(|one| one.signature.is_some() && ["Ana", "Ben"].contains(&&one.summary[..3]))
        );
        assert_eq!(of_kind(&history, "recovery_started")[0].new_owners, [thief.owner]);
        assert_eq!(of_kind(&history, "recovery_finished")[0].new_owners, [new.owner.as_str()]);
        for author in [&world.holder, &world.guardians[0], &new] {
            let checked = world.verify(&world.history(author).json);
            assert!(checked.valid && checked.summary.contains("who is or was"), "{scheme:?}: {checked:?}");
        }
    }
}

#[test]
fn a_hub_made_elsewhere_keeps_its_history_after_it_is_turned_off() {
    let (world, thief) = (World::new(), stranger(8));
    let delay = world.chain.hub_made_elsewhere(&world.account, &thief, 172_800, 0);
    world.chain.queue(&thief, &delay, &world.account, enableModuleCall { module: address(&thief) });
    world.holder.run(world.cancelling());
    world.holder.run(TurnOff { target: world.target() });
    let history = world.history(&world.holder);
    let story = [
        "module_enabled",
        "guardians_changed",
        "approval",
        "transaction_queued",
        "recovery_cancelled",
        "module_disabled",
        "guardians_changed",
    ];
    assert_eq!((&on_chain(&history)[1..], &history.gap), (&story[..], &None));
    assert!(world.verify(&history.json).valid);
}

#[test]
fn any_edit_drop_or_swap_fails_and_is_named() {
    let world = World::protected(2, 3);
    let (ana, thief) = (&world.guardians[0], world.payer("Thief"));
    let id = ana.open(&thief.run(world.asking()).link).id;
    ana.run(Decline { id: id.clone(), reason: Some("=HYPERLINK(\"x\"), no answer".into()) });
    ana.run(Warn { id: id.clone(), reason: None });
    ana.overrides(&id);
    world.start_window(&thief, 2);
    let history = world.history(ana);
    assert!(history.csv.contains(r#""'=HYPERLINK(""x""), no answer""#));
    let file: Value = serde_json::from_str(&history.json).unwrap();
    assert_eq!((&file["notes"], &file["author"]["address"]), (&json!(4), &json!(world.addresses[0])));

    let flawed = |change: &dyn Fn(&mut Value)| {
        let mut copy = file.clone();
        change(&mut copy);
        let checked = world.verify(&copy.to_string());
        assert_eq!(checked.valid, copy == file, "{copy:#}");
        checked.flaws.iter().map(|flaw| flaw.entry).collect::<Vec<_>>()
    };
    assert_eq!(flawed(&|_| ()), []);
    let count = history.entries.len();
    for at in 0..count {
        let names = |flaws: Vec<Option<usize>>, places: &[usize]| {
            assert!(flaws.iter().flatten().any(|entry| places.contains(entry)), "{at}: {flaws:?}")
        };
        names(flawed(&|file| file["entries"][at]["new_owners"] = json!([stranger(6)])), &[at + 1]);
        names(flawed(&|file| file["entries"][at]["time"] = json!(history.entries[at].time + 1)), &[at + 1]);
        names(flawed(&|file| file["entries"][at]["remark"] = json!("fine")), &[at + 1]);
        names(
            flawed(&|file| file["entries"].as_array_mut().unwrap().insert(at, file_entry(&history, at))),
            &[at + 1, at + 2],
        );
        assert_ne!(
            flawed(&|file| drop(file["entries"].as_array_mut().unwrap().remove(at))).iter().flatten().count(),
            0
        );
        if at + 1 < count {
            names(flawed(&|file| file["entries"].as_array_mut().unwrap().swap(at, at + 1)), &[at + 1, at + 2]);
        }
    }
    for (field, value) in
        [("notes", json!(3)), ("complete", json!(false)), ("seal", json!(null)), ("author", json!(null))]
    {
        flawed(&|file| file[field] = value.clone());
    }
    let expecting = |author: &str| {
        thief.run(VerifyHistory { bytes: history.json.clone().into(), author: Some(author.into()), seconds: 60 }).valid
    };
    assert!(expecting(&world.addresses[0]) && !expecting(&world.addresses[1]));

    // A later export repeats the same notes, and the earlier one stays valid.
    world.holder.run(world.cancelling());
    let later: Value = serde_json::from_str(&world.history(ana).json).unwrap();
    assert!(later["last_note"] == file["last_note"] && world.verify(&history.json).valid);
}

fn file_entry(history: &History, at: usize) -> Value {
    serde_json::from_str::<Value>(&history.json).unwrap()["entries"][at].take()
}

#[test]
fn missing_logs_and_reorganisations_never_give_a_wrong_complete_history() {
    let world = World::protected(1, 1);
    let provider = Provider::before(&world.chain.node);
    let before = world.chain.rpc("evm_snapshot", json!([]));
    world.start_window(&world.payer("Thief"), 1);
    let hidden = world.chain.height();
    world.holder.use_providers(&[&provider.url]);
    provider.inject(move |node, method, params| {
        let logs = (method == "eth_getLogs").then(|| node.request(method, params.clone()).unwrap())?;
        result(logs.as_array()?.iter().filter(|log| log["blockNumber"] != hidden).cloned().collect())
    });
    assert!(world.history(&world.holder).gap.unwrap().contains("do not add up"));
    provider.inject(|_, method, _| {
        error("Archive requests require a personal token")
            .filter(|_| ["eth_getLogs", "eth_getBlockReceipts"].contains(&method))
    });
    let refused = world.history(&world.holder);
    assert!(refused.progress.is_none() && refused.gap.unwrap().contains("personal token"));
    provider.heal();
    assert!(on_chain(&world.history(&world.holder)).contains(&"recovery_started"));

    world.chain.rpc("evm_revert", json!([before]));
    world.chain.rpc("anvil_mine", json!([3]));
    let history = world.history(&world.holder);
    assert!(history.gap.is_none() && !on_chain(&history).contains(&"recovery_started"));
}

#[test]
fn a_strangers_hub_and_a_decoy_approval_do_not_become_history() {
    let world = World::protected(1, 2);
    let (thief, other) = (world.payer("Thief"), world.chain.safe("1.4.1", &[&stranger(3)], 1));
    let delay = world.chain.hub_made_elsewhere(&other, &stranger(8), 172_800, 0);
    let (to, data) = thief.run(ExportStep { step: Step::SubmitRecovery(world.ask(&thief, 1).id) }).transaction.unwrap();
    let [ana, ben] = [0, 1].map(|at| world.addresses[at][2..].to_lowercase());
    world.chain.send_exported(&stranger(4), &[(to, format!("{data}{}", data[2..].replace(&ana, &ben)))]);

    let history = world.history(&world.holder);
    let mut said: Vec<_> = of_kind(&history, "approval").iter().map(|entry| &entry.summary[..12]).collect();
    said.sort();
    assert_eq!(said, ["Ana approved", "Ben: named a"]);
    let mut file: Value = serde_json::from_str(&history.json).unwrap();
    file["coverage"]["contracts"].as_array_mut().unwrap().push(json!(delay));
    world.holder.run(VerifyHistory { bytes: file.to_string().into(), author: None, seconds: 60 });
    assert_eq!(world.history(&world.holder).json, history.json);
}

#[test]
fn a_flood_leaves_few_notes() {
    let world = World::protected(1, 1);
    let thief = world.person("Thief");
    let Ok(Message::Request(mut request)) = Message::from_text(&thief.run(world.asking()).link) else { panic!() };
    for seed in 10..40 {
        request.proposal.new_owners = vec![address(&stranger(seed))];
        world.holder.open(&Message::Request(request.clone()).to_link());
    }
    assert_eq!(of_kind(&world.history(&world.holder), "request_received").len(), 20);
}
