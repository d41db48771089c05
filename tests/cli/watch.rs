//! `keykin watch`, as a server runs it.

use std::io::{self, BufRead};
use std::sync::{Arc, Mutex};
use std::{fs, os::unix::fs::FileExt, process::Stdio};

use alloy_primitives::{Bytes, U256};
use keykin_api::GuardianChoice;
use keykin_protocol::recovery::scheme::MODEL;
use serde_json::{Value, json};

use crate::support::http::{Sink, serve};
use crate::support::provider::{Provider, error};
use crate::support::{Running, chain::*, cli::Cli, desktop::Desktop, free_port, peers::smtp_server, world::World};

/// A home with a network and no key, and the arguments that watch the world's account from it.
pub fn server<'a>(desktop: &'a Desktop, world: &World, rpc: &str) -> (Cli<'a>, Vec<String>) {
    let (server, list) = (Cli::new(desktop, "server"), desktop.path("accounts.csv"));
    server.json(&["network", "add", "main", "--rpc", rpc]);
    fs::write(&list, format!("\u{feff}name;address\r\nMaya;{}\r\n", world.account)).unwrap();
    (server, ["watch", "--json", "--accounts", list.to_str().unwrap(), "--network", "main"].map(String::from).into())
}

pub fn with<'a>(watch: &'a [String], more: &[&'a str]) -> Vec<&'a str> {
    watch.iter().map(String::as_str).chain(more.iter().copied()).collect()
}

#[track_caller]
fn events(cli: &Cli, status: i32, arguments: &[&str]) -> Vec<String> {
    let output = cli.output(&[arguments, &["--once"]].concat(), b"");
    assert_eq!(output.status.code(), Some(status), "{output:?}");
    let lines = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>();
    let lines = lines.map(Result::unwrap).inspect(|line| crate::support::schema::assert_documented(arguments, line));
    lines.map(|line| line["event"].as_str().unwrap().into()).collect()
}

#[test]
fn every_turn_of_a_recovery_is_reported_with_no_key_and_to_a_guardian() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 2));
    let ((server, watch), ana) =
        (server(&desktop, &world, world.chain.node.url()), Cli::of(&desktop, &world.guardians[0]));
    let (chain, account) = (&world.chain, &world.account);
    let reports = |expected: &[&str]| {
        assert_eq!(events(&server, 0, &with(&watch, &[])), expected);
        assert_eq!(events(&ana, 0, &["watch", "--json"]), expected);
    };
    reports(&[]);
    chain.start_elsewhere(account, &world.addresses[..1], &stranger(66));
    reports(&["recovery_pending"]);
    reports(&["recovery_pending"]);
    world.holder.run(world.cancelling());
    reports(&["recovery_cancelled"]);
    chain.start_elsewhere(account, &world.addresses[..1], &stranger(66));
    reports(&["recovery_pending"]);
    chain.start_elsewhere(account, &world.addresses, &stranger(67));
    reports(&["recovery_replaced", "recovery_pending"]);
    world.skip("60h");
    reports(&["recovery_pending", "recovery_near_end"]);
    world.skip("12h");
    reports(&["recovery_pending", "recovery_ready"]);
    chain.send_as(&stranger(67), &chain.module, finalizeRecoveryCall { wallet: address(account) });
    reports(&["recovery_finished", "owners_changed"]);
    reports(&["owners_changed"]);
    [&server, &ana].iter().for_each(|watcher| _ = watcher.json(&["acknowledge", account]));
    chain.send_as(
        account,
        &chain.module,
        addGuardianWithThresholdCall { guardian: address(&stranger(5)), threshold: U256::ONE },
    );
    chain.send_as(account, account, enableModuleCall { module: address(&stranger(6)) });
    reports(&["guardians_changed", "modules_changed"]);
    reports(&[]);
}

#[test]
fn each_row_of_an_address_book_is_checked_on_its_own_network_or_not_at_all() {
    let (desktop, world, gnosis) = (Desktop::without_keychain(), World::protected(1, 1), Chain::start());
    let ((server, _), book) = (server(&desktop, &world, world.chain.node.url()), desktop.path("book.csv"));
    let (account, file) = (&world.account, book.to_str().unwrap());
    let rows = format!("{account},Savings on Gnosis,100\r\n{account},\"<b>Maya</b>, shared\",31337");
    fs::write(&book, format!("\u{feff}address,name,chainId\r\n{rows}")).unwrap();
    world.chain.start_elsewhere(account, &world.addresses, &stranger(66));
    let watch = |more: &[&str]| {
        let output = server.output(&[&["watch", "--once", "--accounts", file], more].concat(), b"");
        assert_eq!(output.status.code(), Some(3), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    };
    let about = |chain_id: u64| {
        let events: Vec<Value> = watch(&["--json"]).lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        let [event] = &Vec::from_iter(events.iter().filter(|it| it["chain_id"] == chain_id))[..] else {
            panic!("{events:?}")
        };
        ["event", "name", "message"].map(|field| event[field].as_str().unwrap()).join(" / ")
    };
    assert!(about(31337).starts_with("recovery_pending / <b>Maya</b>, shared / "));
    let missing = about(100);
    assert!(
        missing.starts_with("could_not_check / Savings on Gnosis / ") && missing.contains("is on Gnosis"),
        "{missing}"
    );
    assert!(watch(&[]).contains(&format!("{account} on Gnosis (chain 100), “Savings on Gnosis”")));

    // On this Gnosis, the same address is no Safe, so it cannot be the one that is being recovered.
    gnosis.rpc("anvil_setChainId", json!([100]));
    gnosis.rpc("anvil_setCode", json!([account, "0x"]));
    gnosis.rpc("evm_mine", json!([]));
    server.json(&["network", "add", "gnosis", "--rpc", gnosis.node.url(), "--no-relays"]);
    let read = about(100);
    assert!(read.starts_with("could_not_check / Savings on Gnosis / ") && read.contains("no smart account"), "{read}");

    let holder = Cli::of(&desktop, &world.holder);
    for command in [&["open", file][..], &["history", "verify", file]] {
        assert!(holder.exits(1, command, b"")["error"]["message"].as_str().unwrap().contains("an address book"));
    }
    let signers = desktop.path(&format!("31337-{account}-signers.csv"));
    fs::write(&signers, format!("{},Maya", world.holder.owner)).unwrap();
    let refusal = server.exits(1, &["watch", "--once", "--accounts", signers.to_str().unwrap()], b"");
    assert!(refusal["error"]["message"].as_str().unwrap().contains(&format!("list eip155:31337:{account}")));
}

#[test]
fn an_alarm_reaches_a_webhook_a_phone_and_a_mailbox_that_were_down_when_it_was_raised() {
    let (desktop, world, webhook, ntfy) =
        (Desktop::without_keychain(), World::protected(1, 1), Sink::new(), Sink::new());
    let ((server, watch), port) = (server(&desktop, &world, world.chain.node.url()), free_port());
    let smtp = format!("smtp://127.0.0.1:{port}");
    let arguments = with(
        &watch,
        &["--webhook", &webhook.url, "--ntfy", &ntfy.url, "--smtp", &smtp, "--email-to", "ops@example.org"],
    );
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    webhook.set_down(true);
    assert_eq!(events(&server, 3, &arguments), ["recovery_pending", "incomplete"]);
    assert_eq!(server.output(&[&arguments[..], &["--test"]].concat(), b"").status.code(), Some(3));

    webhook.set_down(false);
    let _smtp = smtp_server(&desktop.path(""), port);
    events(&server, 0, &arguments);
    events(&server, 0, &arguments);
    let [(_, body)] = &webhook.requests()[..] else { panic!("{:?}", webhook.requests()) };
    let event: Value = serde_json::from_str(body).unwrap();
    assert_eq!(
        json!([event["event"], event["account"], event["new_owners"]]),
        json!(["recovery_pending", world.account, [stranger(66)]])
    );
    assert_eq!((ntfy.count("has started"), ntfy.count("Test alarm"), ntfy.count("0x")), (1, 1, 0));
    let mail = || {
        fs::read_dir(desktop.path("mail/new"))
            .unwrap()
            .map(|file| fs::read_to_string(file.unwrap().path()).unwrap())
            .collect::<Vec<_>>()
    };
    let [letter] = &mail()[..] else { panic!("{:?}", mail()) };
    assert!(
        letter.contains("Subject: Keykin: A recovery of a watched account has started")
            && letter.contains(&world.account),
        "{letter}"
    );

    assert!(server.output(&[&arguments[..], &["--test"]].concat(), b"").status.success());
    assert_eq!((webhook.count("\"test\""), mail().len()), (1, 2));
}

#[test]
fn an_alarm_repeats_until_it_is_acknowledged_and_a_new_danger_comes_through() {
    let (desktop, world, webhook) = (Desktop::without_keychain(), World::protected(1, 1), Sink::new());
    let (server, watch) = server(&desktop, &world, world.chain.node.url());
    let arguments = with(&watch, &["--webhook", &webhook.url, "--interval", "1", "--repeat", "0"]);
    let watcher = Running::start(server.command(&arguments).stdout(Stdio::null()).stderr(Stdio::null()));
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    webhook.gets(3, "recovery_pending");
    drop(watcher);

    server.json(&["acknowledge", &world.account]);
    events(&server, 0, &arguments);
    let before = webhook.requests().len();
    events(&server, 0, &arguments);
    assert_eq!(webhook.requests().len(), before);
    world.skip("60h");
    events(&server, 0, &arguments);
    assert_eq!(webhook.count("recovery_near_end"), 1);
}

#[test]
fn being_unable_to_check_for_a_quarter_of_the_window_is_an_alarm() {
    let (desktop, world, ntfy) = (Desktop::without_keychain(), World::new(), Sink::new());
    let code: Bytes =
        serde_json::from_value(world.chain.rpc("eth_getCode", json!([world.chain.module, "latest"]))).unwrap();
    world.chain.rpc("anvil_setCode", json!([stranger(50), Bytes::from(MODEL.with_window(&code, 16).unwrap())]));
    world.set(GuardianChoice { module: Some(stranger(50)), window: None, ..world.choice(&[stranger(2)], 1) });
    let provider = Provider::before(&world.chain.node);
    let (server, watch) = server(&desktop, &world, &provider.url);
    assert_eq!(events(&server, 0, &with(&watch, &[])), [""; 0]);

    provider.inject(|_, _, _| error("over quota"));
    assert_eq!(events(&server, 3, &with(&watch, &[]))[0], "could_not_check");
    let _watcher = Running::start(
        server.command(&with(&watch, &["--ntfy", &ntfy.url])).stdout(Stdio::null()).stderr(Stdio::null()),
    );
    ntfy.gets(1, "not been able to check");
}

#[test]
fn neither_a_full_disk_nor_an_event_that_the_webhook_refuses_holds_back_an_alarm() {
    let (desktop, world, accepted) =
        (Desktop::without_keychain(), World::protected(1, 1), Arc::new(Mutex::new(vec![])));
    let kept = accepted.clone();
    let webhook = serve(move |_, body| {
        let refuses = body.contains("guardians_changed");
        kept.lock().unwrap().extend((!refuses).then(|| body.to_owned()));
        (if refuses { 400 } else { 200 }, String::new())
    });
    let (server, watch) = server(&desktop, &world, world.chain.node.url());
    let arguments = with(&watch, &["--webhook", &webhook]);
    events(&server, 0, &arguments);
    world.set(world.choice(&[world.addresses[0].clone(), stranger(2)], 1));
    events(&server, 3, &arguments);

    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    let (usual, mut full_disk) = (server.command(&arguments), desktop.command("sh"));
    full_disk
        .args(["-c", "trap '' XFSZ; ulimit -f 0; exec \"$@\" --once", "sh"])
        .arg(usual.get_program())
        .args(usual.get_args());
    let printed = String::from_utf8(full_disk.output().unwrap().stdout).unwrap();
    assert!(printed.contains("recovery_pending") && printed.contains("\"storage\""), "{printed}");
    assert!(accepted.lock().unwrap()[0].contains("recovery_pending"));
}

#[test]
fn a_watcher_that_cannot_open_its_data_raises_an_alarm() {
    let world = World::new();
    // These damage the database's header, the page that holds the networks, and the whole file.
    let damages: [fn(&fs::File) -> io::Result<()>; 3] =
        [|file| file.write_all_at(&[7; 4096], 0), |file| file.write_all_at(&[7; 4096], 4096), |file| file.set_len(0)];
    for damage in damages {
        let (desktop, webhook) = (Desktop::without_keychain(), Sink::new());
        let (server, watch) = server(&desktop, &world, world.chain.node.url());
        let mut command = server.command(&with(&watch, &["--webhook", &webhook.url, "--interval", "1"]));
        let mut watcher = Running::start(command.stdout(Stdio::null()).stderr(Stdio::piped()));
        io::BufReader::new(watcher.0.stderr.as_mut().unwrap()).lines().next();

        // The damage comes between two saves, since a save that is under way would write over some of it.
        let path = desktop.path("server/keykin.db");
        let database = rusqlite::Connection::open(&path).unwrap();
        database.execute_batch("BEGIN EXCLUSIVE").unwrap();
        damage(&fs::File::options().write(true).open(&path).unwrap()).unwrap();
        drop(database);
        webhook.gets(1, "cannot watch");
    }
}

#[test]
fn one_round_names_every_network_of_the_list_that_the_device_lacks() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let (server, watch) = server(&desktop, &world, world.chain.node.url());
    let rows = [31337, 1, 100, 8453].map(|id| format!("{},Savings,{id}\n", world.account));
    fs::write(desktop.path("accounts.csv"), format!("address,name,chainId\n{}", rows.concat())).unwrap();
    let said = server.prose(&[&["watch", "--once"], &with(&watch, &[])[2..]].concat());
    let summary = said.lines().find(|line| line.contains("Some accounts in the list")).expect(&said);
    assert!(["Ethereum", "Gnosis", "Base"].iter().all(|name| summary.matches(name).count() == 1), "{said}");
    assert!(said.contains("This account is on Base") && !said.contains("This is for"), "{said}");
}
