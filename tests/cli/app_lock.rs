//! The app lock, for a script and for a person at a terminal.

use std::fs;

use keykin_api::{CheckPhrase, Secret, SetAppLock, ShowPhrase};
use serde_json::Value;

use crate::support::cli::{Cli, text};
use crate::support::{desktop::Desktop, world::World};

const LOCK: &str = "blue heron at dawn";

#[test]
fn a_script_locks_approves_and_unlocks_and_waits_after_wrong_guesses() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let (ana, request) = (Cli::of(&desktop, &world.guardians[0]), world.person("New").run(world.asking()));
    let given = |passphrase: &str, clock: &str, arguments: &[&str]| -> Value {
        fs::write(desktop.path("lock"), passphrase).unwrap();
        let variable = format!("KEYKIN_APP_LOCK_FILE={}", desktop.path("lock").display());
        let output = ana.under(&["env", &variable, "faketime", "--exclude-monotonic", "-f", clock], arguments);
        serde_json::from_slice(&output.stdout).unwrap()
    };
    assert_eq!(ana.exits(1, &["lock", "on"], LOCK.as_bytes())["error"]["code"], "backup_needed");
    let phrase = text(&ana.json(&["phrase"]), "phrase");
    ana.exits(0, &["phrase", "--check"], phrase.as_bytes());
    ana.exits(0, &["lock", "on"], format!("\u{feff}{LOCK}\r\n").as_bytes());
    assert_eq!(ana.json(&["lock", "status"])["app_lock"], true);

    let approve = ["approve", &text(&ana.json(&["open", &request.link]), "id"), "--code", &request.code];
    for guarded in [&approve[..], &["phrase"], &["lock", "off"]] {
        assert_eq!(ana.refused(guarded), "app_locked");
    }
    assert_eq!(given(LOCK, "+0", &approve)["guardian"], world.addresses[0]);
    for passphrase in ["a wrong guess"; 5].into_iter().chain([LOCK]) {
        assert_eq!(given(passphrase, "+0", &["phrase"])["error"]["code"], "wrong_app_lock");
    }
    assert_eq!(given(LOCK, "+61", &["phrase"])["phrase"], phrase);
    assert_eq!(given(&phrase, "+0", &["lock", "off"])["app_lock"], false);
    assert_eq!(ana.json(&["phrase"])["phrase"], phrase);
}

#[test]
fn a_script_needs_the_passphrase_to_change_guardians_or_contacts_and_not_to_stop() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let [maya, ana] = [&world.holder, &world.guardians[0]].map(|person| {
        person.run(CheckPhrase { phrase: person.run(ShowPhrase {}).phrase });
        person.run(SetAppLock { on: true, passphrase: Secret::new(LOCK.into()) });
        Cli::of(&desktop, person)
    });
    fs::write(desktop.path("lock"), LOCK).unwrap();
    let (account, variable) = (&world.account, format!("KEYKIN_APP_LOCK_FILE={}", desktop.path("lock").display()));
    maya.json(&["cancel", account]);
    let changes: [(&Cli<'_>, &[&str]); 4] = [
        (&ana, &["contacts", account, "--contact", "A new number"]),
        (&maya, &["guardians", "set", account, "--threshold", "1", "--privacy", "hidden", &world.addresses[0]]),
        (&maya, &["guardians", "off", account, "--hand-off"]),
        (&maya, &["guardians", "off", account]),
    ];
    for (person, change) in changes {
        assert_eq!(person.refused(change), "app_locked");
        let output = person.under(&["env", &variable], change);
        assert!(output.status.success(), "{output:?}");
    }
}

#[test]
fn a_person_at_a_terminal_is_asked_and_the_passphrase_is_not_shown() {
    let (desktop, phrase) = (Desktop::new(), "test test test test test test test test test test test junk");
    let home = Cli::new(&desktop, "home");
    home.exits(0, &["init", "--name", "Ana", "--restore"], phrase.as_bytes());
    assert!(home.at_terminal("lock on", &[("passphrase:", LOCK), ("again:", "blue heron at dusk")]).contains("differ"));
    assert!(home.at_terminal("lock on", &[("passphrase:", LOCK), ("again:", LOCK)]).contains("lock is on"));
    let shown = home.at_terminal("phrase", &[("twelve words:", LOCK)]);
    assert!(shown.contains(phrase) && !shown.contains("heron"), "{shown}");
}
