//! A device that is killed, full, damaged, stuck or wrong about the time.

use std::{fs, process::Output};

use keykin_api::{GetDecisions, GetOverview};
use serde_json::{Value, json};

use crate::support::cli::{Cli, text};
use crate::support::world::{PASSPHRASE, World, engine_at};
use crate::support::{chain::stranger, desktop::Desktop};

/// Runs `attempt` with the fault at each of these system calls in turn, until it gets through untouched.
fn at_every_write(fault: &str, mut attempt: impl FnMut(&[&str]) -> bool) -> usize {
    let mut hits = 0;
    for (call, stride) in [("fsync", 1), ("unlink", 1), ("/^rename", 1), ("pwrite64", 5)] {
        let mut is_hit = |nth: &usize| {
            let injection = format!("inject={call}:{fault}:when={nth}");
            !attempt(&["strace", "-f", "-o", "/dev/null", "-e", &format!("trace={call}"), "-e", &injection])
        };
        hits += (1..).step_by(stride).take_while(&mut is_hit).count();
    }
    hits
}

fn printed(output: &Output) -> Value {
    serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{output:?}"))
}

#[test]
fn killed_at_any_write_of_its_set_up_it_never_makes_a_second_key() {
    let desktop = Desktop::without_keychain();
    let (mut home, file) = (Cli::new(&desktop, "home"), desktop.path("passphrase"));
    fs::write(&file, PASSPHRASE).unwrap();
    home.passphrase_file = Some(file);
    let keys = || {
        let names =
            fs::read_dir(desktop.path("home")).unwrap().map(|file| file.unwrap().file_name().into_string().unwrap());
        names.filter(|name| name.starts_with("key-")).collect::<Vec<_>>()
    };
    let kills = at_every_write("signal=KILL", |strace| {
        let _ = fs::remove_dir_all(desktop.path("home"));
        let (finished, left) = (home.under(strace, &["init", "--name", "Ana"]).status.success(), keys());
        let engine = engine_at(desktop.path("home"));
        let _ = engine.run(keykin_api::Init { name: "Ana".into(), ..Default::default() });
        let owner = engine.run(GetOverview::default()).unwrap().device.unwrap().owner;
        assert!(keys() == [format!("key-{owner}.json")] && (left.is_empty() || left == keys()), "{strace:?}");
        finished
    });
    assert!(kills > 8, "{kills}");
}

#[test]
fn killed_or_out_of_space_at_any_write_of_an_approval_it_loses_nothing_that_it_acknowledged() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let (ana, [earlier, request]) =
        (&world.guardians[0], ["Earlier", "New"].map(|name| world.person(name).run(world.asking())));
    ana.approve(&earlier);
    ana.open(&request.link);
    let (cli, database) = (Cli::of(&desktop, ana), ana.home.join("keykin.db"));
    let before = fs::read(&database).unwrap();
    for fault in ["signal=KILL", "error=ENOSPC"] {
        let hits = at_every_write(fault, |strace| {
            fs::write(&database, &before).unwrap();
            let output = cli.under(strace, &["approve", &request.id, "--code", &request.code]);
            let signed = ana.sees().requests.into_iter().filter(|request| request.approval_link.is_some()).count();
            match output.status.code() {
                Some(0) => assert_eq!((signed, ana.run(GetDecisions {}).len()), (2, 2)),
                Some(1) => assert!(text(&printed(&output)["error"], "message").contains("disk's space"), "{output:?}"),
                code => assert!(code.is_none_or(|code| code == 137), "{output:?}"),
            }
            assert!(signed >= 1 && ana.run(keykin_api::Repair::default()).damaged_file.is_none());
            ana.approve(&request);
            output.status.success()
        });
        assert!(hits > 3, "{fault}: {hits}");
    }
}

#[test]
fn a_full_disk_does_not_hold_back_a_stop() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    let full = ["strace", "-f", "-o", "/dev/null", "-e", "trace=pwrite64", "-e", "inject=pwrite64:error=ENOSPC"];
    let holder = Cli::of(&desktop, &world.holder);
    assert_eq!(printed(&holder.under(&full, &["inbox"]))["warnings"][0]["code"], "recovery_pending");
    assert!(
        holder.under(&full, &["cancel", &world.account]).status.success() && !world.chain.is_pending(&world.account)
    );
}

#[test]
fn damage_anywhere_in_the_database_is_never_an_all_clear_and_a_repair_keeps_the_key() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    let (holder, database) = (Cli::of(&desktop, &world.holder), world.holder.home.join("keykin.db"));
    let whole = fs::read(&database).unwrap();
    let zeroed = |page: usize| [&whole[..page * 4096], &[0; 4096], &whole[(page + 1) * 4096..]].concat();
    let mut flipped = whole.clone();
    let held = rusqlite::Connection::open(&database)
        .unwrap()
        .query_row("SELECT sealed FROM records WHERE kind = 'care'", [], |row| row.get::<_, Vec<u8>>(0))
        .unwrap();
    (0..whole.len() - 16).filter(|at| whole[*at..][..16] == held[..16]).for_each(|at| flipped[at] ^= 1);
    let mut repairs = 0;
    for damaged in
        (0..whole.len() / 4096).map(zeroed).chain([vec![], whole[..whole.len() - 4096].into(), flipped.clone()])
    {
        fs::write(&database, &damaged).unwrap();
        let seen = printed(&holder.output(&["inbox", "--json"], b""));
        if seen["warnings"][0]["code"] == "recovery_pending" {
            continue;
        }
        assert_eq!(seen["error"]["code"], "data_damaged");
        assert!(fs::exists(text(&holder.json(&["repair", "--name", "Maya"]), "damaged_file")).unwrap());
        let kept = world.holder.sees();
        assert!(
            kept.device.unwrap().owner == world.holder.owner
                && (damaged != flipped || kept.accounts[0].people[0].name.is_some())
        );
        world.holder.use_providers(&[world.chain.node.url()]);
        world.holder.run(keykin_api::AddAccount { target: world.target() });
        assert_eq!(world.holder.sees().accounts[0].alarms.len(), 1);
        repairs += 1;
    }
    assert!(repairs > 8 && holder.json(&["repair"])["damaged_file"].is_null(), "{repairs}");
}

#[test]
fn a_hanging_keychain_is_named_and_hides_no_recovery() {
    let (desktop, world) = (Desktop::new(), World::protected(1, 1));
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    let (home, secrets) = (Cli::ready(&desktop, "Ana", &world.chain).0, desktop.secrets());
    desktop.signal_keychain("-STOP");
    let status = home.output(&["status", &world.account, "--json"], b"");
    desktop.signal_keychain("-CONT");
    assert_eq!(printed(&status)["schemes"][0]["pending"]["new_owners"], json!([stranger(66)]));
    assert!(printed(&status)["warnings"].to_string().contains("does not answer. Unlock it"));
    home.json(&["inbox"]);
    assert_eq!(desktop.secrets(), secrets);
}

#[test]
fn a_countdown_follows_the_chain_whatever_the_devices_clock_says() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let new = world.payer("New");
    world.start_window(&new, 1);
    for offset in ["+400d", "-400d"] {
        let wrong = ["faketime", "--exclude-monotonic", "-f", offset];
        let status = printed(&Cli::of(&desktop, &world.holder).under(&wrong, &["status", &world.account]));
        assert_eq!(status["schemes"][0]["pending"]["seconds_left"], 259_200);
        assert_eq!(
            printed(&Cli::of(&desktop, &new).under(&wrong, &["recover", "finish", &world.account]))["error"]["code"],
            "too_early"
        );
    }
}
