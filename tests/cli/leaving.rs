//! Exporting the key, and erasing the device.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};

use serde_json::{Value, json};

use crate::support::cli::{Cli, text};
use crate::support::leaving::{LOCK, names_in, opened_by_cast, opened_by_ethers};
use crate::support::world::{PASSPHRASE, World};
use crate::support::{Running, desktop::Desktop, http::Sink, wait_for};

/// The password has letters beyond ASCII, and spaces that are part of it.
const PASSWORD: &str = " contraseña 秘密 🔑 ";

#[test]
fn an_exported_key_opens_in_cast_and_in_ethers_with_geths_cost() {
    let (desktop, typed) = (Desktop::new(), format!("\u{feff}{PASSWORD}\r\n"));
    let (ana, file) = (Cli::new(&desktop, "home"), desktop.path("key.json"));
    let owner = text(&ana.json(&["init", "--name", "Ana"]), "owner");
    let output = ana.output(&["key", "export", file.to_str().unwrap(), "--json"], typed.as_bytes());
    assert_eq!(serde_json::from_slice::<Value>(&output.stdout).unwrap()["address"], owner, "{output:?}");

    let (address, key) = opened_by_ethers(&file, PASSWORD);
    assert_eq!((&address, opened_by_cast(&file, PASSWORD)), (&owner, Some(owner.clone())));
    assert_eq!(opened_by_cast(&file, PASSWORD.trim()), None);
    let contents = fs::read_to_string(&file).unwrap();
    let cost = &serde_json::from_str::<Value>(&contents).unwrap()["crypto"]["kdfparams"];
    assert_eq!(json!([cost["n"], cost["r"], cost["p"]]), json!([262_144, 8, 1]));
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o600);
    assert!(!format!("{contents}{output:?}").contains(&key));
}

#[test]
fn a_bad_password_a_taken_name_or_the_lock_saves_nothing() {
    let (desktop, world) = (Desktop::without_keychain(), World::new());
    let (maya, folder) = (Cli::of(&desktop, &world.holder), tempfile::tempdir().unwrap());
    let refusal = |name: &str, password: &[u8]| {
        maya.exits(1, &["key", "export", folder.path().join(name).to_str().unwrap()], password)["error"].to_string()
    };
    for (password, cause) in [
        ("".as_bytes(), "8 to 1000"),
        (b"1234567\r\n", "8 to 1000"),
        (b"          ", "8 to 1000"),
        (&[b'a'; 1001], "8 to 1000"),
        (b"first line\nsecond line", "one line"),
        (b"latin-1 contrase\xf1a", "one line"),
        ("contrasen\u{303}a larga".as_bytes(), "different ways"),
        ("calle mayor 1º".as_bytes(), "different ways"),
    ] {
        assert!(refusal("new", password).contains(cause), "{cause}");
    }
    fs::write(folder.path().join("taken"), "mine").unwrap();
    symlink("nowhere", folder.path().join("link")).unwrap();
    for (name, cause) in [("taken", "already exists"), ("link", "already exists"), ("no/folder", "Could not save")] {
        assert!(refusal(name, PASSWORD.as_bytes()).contains(cause), "{name}");
    }
    world.holder.turn_the_lock_on();
    assert!(refusal("new", PASSWORD.as_bytes()).contains("app_locked"));
    assert_eq!(names_in(folder.path()), ["link", "taken"]);
    assert_eq!(fs::read_to_string(folder.path().join("taken")).unwrap(), "mine");
}

#[test]
fn at_a_terminal_the_password_is_asked_twice_unseen_and_erasing_asks_once() {
    let (desktop, password) = (Desktop::new(), "grey stork at noon");
    let (ana, file) = (Cli::new(&desktop, "home"), desktop.path("key.json"));
    let owner = text(&ana.json(&["init", "--name", "Ana"]), "owner");
    ana.exits(0, &["phrase", "--check"], text(&ana.json(&["phrase"]), "phrase").as_bytes());
    ana.exits(0, &["lock", "on"], LOCK.as_bytes());
    let export = format!("key export '{}'", file.display());
    assert!(ana.at_terminal(&export, &[("file:", password), ("again:", "grey stork")]).contains("differ"));
    let shown = ana.at_terminal(&export, &[("file:", password), ("again:", password), ("twelve words:", LOCK)]);
    assert!(shown.contains(&owner) && !shown.contains("stork"), "{shown}");
    assert_eq!(opened_by_cast(&file, password), Some(owner));

    assert!(ana.at_terminal("erase", &[("[y/N]", "n")]).contains("Nothing was done"));
    assert_eq!(desktop.secrets().len(), 1);
    assert!(ana.at_terminal("erase", &[("[y/N]", "y"), ("twelve words:", LOCK)]).contains("Erased."));
    assert_eq!((desktop.secrets(), names_in(&desktop.path("home"))), (vec![], vec![]));
}

#[test]
fn erasing_takes_the_keychain_entry_and_keykins_files_and_nothing_else() {
    let mut desktop = Desktop::new();
    let home = desktop.path("home");
    Cli::new(&desktop, "other").json(&["init", "--name", "Ben"]);
    let others = desktop.secrets();
    let owner = text(&Cli::new(&desktop, "home").json(&["init", "--name", "Ana"]), "owner");
    let export = format!("key-{owner}.json");
    Cli::new(&desktop, "home").exits(0, &["key", "export", home.join(&export).to_str().unwrap()], PASSWORD.as_bytes());
    let kept = [".tmpAbC123", "damaged-car.db", &export, "keykin.db.txt", "notes"];
    let ours = ["keykin.db-wal", "keykin.db-shm", "damaged-1700000000.db", ".keykin-scratch-x/keykin.db"];
    fs::create_dir(home.join(".keykin-scratch-x")).unwrap();
    kept.iter().chain(&ours).filter(|name| **name != export).for_each(|name| fs::write(home.join(name), "").unwrap());

    assert!(Cli::new(&desktop, "home").prose(&["erase"]).contains("run this again with --yes"));
    desktop.lock_keychain();
    assert_eq!(Cli::new(&desktop, "home").refused(&["erase"]), "keychain_locked");
    desktop.stop_keychain();
    desktop.unlock_keychain();
    assert_eq!(desktop.secrets().len(), 2);

    let ana = Cli::new(&desktop, "home");
    assert_eq!(ana.json(&["erase"])["address"], owner);
    assert_eq!((desktop.secrets(), names_in(&home)), (others, kept.map(String::from).into()));
    assert_eq!((ana.json(&["erase"])["address"].take(), names_in(&home)), (Value::Null, kept.map(String::from).into()));
    assert_ne!(ana.json(&["init", "--name", "Ana"])["owner"], owner);
    ana.json(&["inbox"]);
}

#[test]
fn a_refusal_names_each_command_and_a_running_watcher_ends_with_the_key() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let maya = Cli::of(&desktop, &world.holder);
    let (refused, said) = (maya.exits(1, &["erase"], b""), maya.prose(&["erase"]));
    assert_eq!(
        json!([refused["reasons"][0]["kind"], refused["reasons"][1]["kind"]]),
        json!(["only_owner", "holds_money"])
    );
    let hand_over = format!("keykin account hand-over eip155:31337:{} --to ADDRESS", world.account);
    for step in [&*hand_over, "keykin sweep --to ADDRESS", "keykin phrase --check"] {
        assert!(said.contains(step), "{said}");
    }

    let (log, webhook) = (desktop.path("watch.log"), Sink::new());
    let mut watcher = Running::start(
        maya.command(&["watch", "--interval", "1", "--webhook", &webhook.url]).stderr(fs::File::create(&log).unwrap()),
    );
    let logged = || fs::read_to_string(&log).unwrap();
    wait_for(logged, || logged().contains("Watching").then_some(()));
    world.holder.back_up();
    maya.json(&["erase"]);
    assert_eq!(wait_for(logged, || watcher.0.try_wait().unwrap()).code(), Some(1));
    assert!(logged().contains("were erased"), "{}", logged());
    assert_eq!(webhook.count("were erased"), 1, "{:?}", webhook.requests());
    assert_eq!(names_in(&world.holder.home), [""; 0]);
}

#[test]
fn killed_at_any_step_erasing_is_finished_by_running_it_again() {
    let (desktop, mut unfinished) = (Desktop::new(), 0);
    fs::write(desktop.path("passphrase"), PASSPHRASE).unwrap();
    for passphrase_file in [None, Some(desktop.path("passphrase"))] {
        let mut ana = Cli::new(&desktop, "home");
        ana.passphrase_file = passphrase_file;
        for call in ["fsync", "/^unlink"] {
            for nth in 1.. {
                ana.json(&["init", "--name", "Ana"]);
                let (trace, kill) = (format!("trace={call}"), format!("inject={call}:signal=KILL:when={nth}"));
                if ana
                    .under(&["strace", "-f", "-o", "/dev/null", "-e", &trace, "-e", &kill], &["erase"])
                    .status
                    .success()
                {
                    break;
                }
                if desktop.path("home/keykin-erasing.json").exists() {
                    assert_eq!(ana.refused(&["init", "--name", "Ana"]), "erase_unfinished");
                    unfinished += 1;
                }
                ana.json(&["erase"]);
                assert_eq!((desktop.secrets(), names_in(&desktop.path("home"))), (vec![], vec![]), "{kill}");
            }
        }
    }
    assert!(unfinished >= 10, "{unfinished}");
}
