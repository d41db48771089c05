//! Health, drills, the card and the history, on the command line.

use std::fs;

use keykin_api::NameGuardian;
use serde_json::json;

use crate::support::cli::{Cli, text};
use crate::support::desktop::Desktop;
use crate::support::fast_chain::{FastChain, Plan};
use crate::support::paper::{printed_text, scanned_code};
use crate::support::world::{Scheme, World};

#[test]
fn the_printed_cards_code_starts_a_recovery() {
    for scheme in [Scheme::Module010, Scheme::HiddenHub] {
        let (desktop, mut world) = (Desktop::without_keychain(), World::on(scheme, "1.4.1"));
        world.protect(3, 5);
        world.holder.run(NameGuardian {
            target: world.target(),
            name: "Zoë (Мама) \\".into(),
            address: world.addresses[4].clone(),
        });
        let path = desktop.path("card.pdf");
        Cli::of(&desktop, &world.holder).json(&["card", &world.account, "--pdf", path.to_str().unwrap()]);
        let pdf = fs::read(&path).unwrap();
        for words in [
            &world.account,
            "on Practice",
            "any 3 of these 5",
            "Zoë (Mama) \\, phone",
            " days, finish",
            "cannot move anything",
        ] {
            assert!(printed_text(&pdf).contains(words), "{words} in {}", printed_text(&pdf));
        }
        if let Some(folder) = std::env::var_os("KEYKIN_SCREENSHOTS") {
            fs::create_dir_all(&folder)
                .and_then(|()| fs::copy(&path, std::path::Path::new(&folder).join(format!("card-{scheme:?}.pdf"))))
                .unwrap();
        }
        let new = Cli::of(&desktop, &world.person("New"));
        let account = text(&new.json(&["open", &scanned_code(&pdf)]), "account");
        let request = new.json(&["recover", "start", &account]);
        assert_eq!((&request["needed"], &request["account"]), (&json!(3), &json!(world.account)));
    }
}

#[test]
fn a_holder_nudges_drills_and_replaces_and_an_auditor_verifies() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::new());
    world.enrol(4);
    world.set(world.choice(&world.addresses[..3], 2));
    let ([maya, ana], account) =
        ([&world.holder, &world.guardians[0]].map(|person| Cli::of(&desktop, person)), world.account.as_str());
    world.skip("400d");
    let health = maya.json(&["health", account, "--watched-elsewhere", "yes", "--check-in-every", "2 weeks"]);
    assert_eq!((&health["confirmed"], &health["check_in_seconds"]), (&json!(0), &json!(1_209_600)));
    assert_eq!(health["warnings"], maya.json(&["status", account])["warnings"]);

    ana.open(&maya.json(&["guardians", "nudge", account, "Ana"]), "check_in");
    assert_eq!(ana.json(&["inbox"])["questions"], json!([{ "kind": "check_in", "account": account }]));
    maya.open(&ana.json(&["check-in", account, "--has-backup", "yes"]), "answer");
    maya.json(&["guardians", "replace", account, "Ben", "Dev"]);
    assert!(maya.prose(&["health", account]).contains("1 of 3 confirmed this year; you need 2."));

    let drill = maya.json(&["drill", "start", account]);
    assert_eq!(drill["simulation"]["outcome"], "would_succeed");
    ana.open(&drill, "drill");
    assert_eq!(ana.refused(&["drill", "answer", account]), "code_missing");
    maya.open(&ana.json(&["drill", "answer", account, "--code", &text(&drill, "code")]), "answer");
    assert!(maya.prose(&["drill", "end", account]).contains("1 of 3 answered, and you need 2"));

    let [export, sheet] = ["history.json", "history.csv"].map(|name| desktop.path(name).display().to_string());
    let mut history = maya.json(&["history", account, "--csv", &sheet]);
    assert_eq!((&history["complete"], fs::read_to_string(&sheet).unwrap().lines().count()), (&json!(true), 5));
    let auditor = Cli::new(&desktop, "auditor");
    auditor.json(&["network", "add", "practice", "--rpc", world.chain.node.url()]);
    fs::write(&export, history.to_string()).unwrap();
    assert_eq!(auditor.json(&["history", "verify", &export])["valid"], true);
    assert_eq!(auditor.json(&["history", account])["entries"], history["entries"]);
    history["entries"][2]["threshold"] = json!(3);
    fs::write(&export, history.to_string()).unwrap();
    let refused = auditor.exits(1, &["history", "verify", &export], b"");
    assert_eq!((&refused["valid"], &refused["flaws"][0]["entry"]), (&json!(false), &json!(3)));
    assert_eq!(auditor.refused(&["history", "verify", &sheet]), "bad_input");
}

#[test]
fn a_long_history_shows_its_progress_and_goes_on_in_the_next_run() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    world.skip("60d");
    // The search takes over twenty rounds, and so outlasts a step.
    let far = |_: &str, _: &_| {
        std::thread::sleep(std::time::Duration::from_millis(200));
        None
    };
    let provider = FastChain::of(&world.chain.node).provider_with(Plan { width: 5, ..Plan::ARCHIVE }, far);
    let reader = Cli::new(&desktop, "Reader");
    reader.json(&["network", "add", "practice", "--rpc", &provider.url]);
    let begun = reader.exits(3, &["history", &world.account, "--seconds", "0"], b"");
    assert!(begun["complete"] == false && text(&begun["error"], "message").contains("time for reading ran out"));
    let shown = reader.prose(&["history", &world.account]);
    assert!(shown.contains("Blocks left to search") && shown.contains("The list became 1 of 1"), "{shown}");
    assert!(!shown.contains("incomplete"), "{shown}");
}
