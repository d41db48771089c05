//! Exporting the key and erasing the device, from Settings.

use std::{fs, os::unix::fs::PermissionsExt};

use keykin_api::GetOverview;
use serde_json::json;

use crate::support::leaving::{LOCK, names_in, opened_by_cast};
use crate::support::world::{World, engine_at};
use crate::support::{app::App, cli::Cli, desktop::Desktop, http::Sink, wait_for};

const PASSWORD: &str = "grey stork at noon";
const FIRST_RUN: &str = "A lost key need not mean a lost account";

#[test]
fn the_key_is_exported_behind_the_lock_and_the_web_view_never_has_the_file() {
    let (desktop, world) = (Desktop::without_keychain(), World::new());
    let (app, file) = (App::of(&desktop, &world.holder), desktop.path("keykin-key.json"));
    let ask = "return __TAURI__.core.invoke('run', { name: 'ExportKey', request: arguments[0] }).catch(it => it.code)";
    app.click("Settings").click("Export your key").sees("that is a scam").shot("export-key");
    assert_eq!(app.script(ask, json!([json!({ "password": PASSWORD }).to_string()])), "usage");

    world.holder.turn_the_lock_on();
    app.click("Save the file").sees("needs 8 to 1000 characters");
    app.fill("Password for the file", PASSWORD).click("Save the file").sees("differ");
    app.fill("Repeat it", PASSWORD).click("Save the file").fill("App lock passphrase", LOCK);
    assert!(!file.exists());
    app.click("Unlock").sees("Your key is saved").sees(file.to_str().unwrap());
    app.sees_key(&world.holder.owner).shot("export-key-saved");
    assert_eq!(opened_by_cast(&file, PASSWORD), Some(world.holder.owner.clone()));
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o600);
}

#[test]
fn erasing_waits_for_a_backup_and_the_lock_and_the_next_key_is_watched_afresh() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let (app, home) = (App::of(&desktop, &world.holder), &world.holder.home);
    app.click("Settings").click("Erase key and data").sees("It is not safe to erase yet");
    app.sees("only owner of the account").sees("This key holds").shot("erase-refused");
    world.holder.turn_the_lock_on();
    app.sees("stops watching your account").sees("only owner").shot("erase");
    app.click("Erase them").fill("App lock passphrase", LOCK);
    assert!(world.holder.sees().device.is_some());
    app.click("Unlock").sees(FIRST_RUN).sees("were erased from this device").shot("erased");
    // A first run makes an empty database.
    assert!(names_in(home).iter().all(|name| name.starts_with("keykin.db")), "{:?}", names_in(home));

    app.first_run("Guard someone", "Kim").sees("Opening it only shows it").click("Back").sees("Hello, Kim");
    let overview = engine_at(home).run(GetOverview::default()).unwrap();
    let device = overview.device.unwrap();
    assert!(device.owner != world.holder.owner && !device.app_lock, "{device:?}");
    assert_eq!((overview.accounts, overview.networks), (vec![], vec![]));

    // Only the app's watcher tells a phone of an alarm.
    let (kim, ntfy) = (Cli::of(&desktop, &world.holder), Sink::new());
    kim.json(&["network", "add", "practice", "--rpc", world.chain.node.url()]);
    kim.json(&["account", "add", &world.account]);
    kim.json(&["push", "--server", &ntfy.url]);
    world.start_window(&world.payer("Thief"), 1);
    ntfy.gets(1, "A recovery has started");
}

#[test]
fn an_open_app_follows_an_erasure_by_the_command_line_and_finishes_one_that_was_killed() {
    let desktop = Desktop::new();
    let (app, cli) = (App::open(&desktop, "home"), Cli::new(&desktop, "home"));
    app.first_run("Guard someone", "Ana").sees("Opening it only shows it").click("Back");
    app.click("Write down my twelve words").click("Show the words").sees("Write these down");
    cli.json(&["erase"]);
    app.sees(FIRST_RUN).sees("were erased from this device");
    assert_eq!(desktop.secrets(), [""; 0]);

    app.first_run("Guard someone", "Ben").sees("Opening it only shows it");
    let kill = ["strace", "-f", "-o", "/dev/null", "-e", "trace=/^unlink", "-e", "inject=/^unlink:signal=KILL:when=2"];
    assert!(!cli.under(&kill, &["erase"]).status.success());
    app.sees("Erasing has not finished").shot("erase-unfinished").click("Finish erasing").sees(FIRST_RUN);
    let left = || names_in(&desktop.path("home"));
    wait_for(|| format!("{:?}", left()), || (left() == ["keykin.db"]).then_some(()));
    assert!(desktop.secrets().is_empty() && !fs::read_to_string(desktop.path("app.log")).unwrap().contains("panicked"));
}
