use std::fs;

use crate::support::cli::{Cli, text};
use crate::support::{desktop::Desktop, in_repository};

#[test]
fn a_locked_missing_or_wiped_keychain_is_named_and_never_leads_to_a_new_key() {
    let mut desktop = Desktop::new();
    let owner = Cli::new(&desktop, "home").json(&["init", "--name", "Ana"])["owner"].clone();
    let (phrase, secrets) = (text(&Cli::new(&desktop, "home").json(&["phrase"]), "phrase"), desktop.secrets());
    assert_eq!(secrets.len(), 1);
    let refuses_with = |desktop: &Desktop, code: &str| {
        let home = Cli::new(desktop, "home");
        assert_eq!([home.refused(&["inbox"]), home.refused(&["init", "--name", "Ana"])], [code; 2]);
    };

    desktop.lock_keychain();
    refuses_with(&desktop, "keychain_locked");
    desktop.stop_keychain();
    refuses_with(&desktop, "keychain_missing");
    desktop.unlock_keychain();
    assert_eq!(desktop.secrets(), secrets);

    desktop.secret_tool(&["clear", "service", "keykin"], "");
    refuses_with(&desktop, "key_missing");
    assert_eq!(desktop.secrets(), [""; 0]);
    let home = Cli::new(&desktop, "home");
    assert_eq!(home.exits(0, &["init", "--name", "Ana", "--restore"], phrase.as_bytes())["owner"], owner);
    assert_eq!(home.exits(0, &["phrase", "--check"], phrase.as_bytes())["backed_up"], true);
    assert_eq!(desktop.secrets(), secrets);
}

#[test]
fn the_encrypted_file_is_used_only_when_it_is_chosen() {
    let desktop = Desktop::without_keychain();
    let (mut home, file) = (Cli::new(&desktop, "home"), desktop.path("passphrase"));
    assert_eq!(home.refused(&["init", "--name", "Ana"]), "keychain_missing");
    assert_eq!(home.refused(&["phrase"]), "not_initialised");

    fs::write(&file, "blue heron\n").unwrap();
    home.passphrase_file = Some(file.clone());
    home.json(&["init", "--name", "Ana"]);
    let phrase = home.json(&["phrase"]);
    fs::write(&file, "\u{feff}blue heron\r\n").unwrap();
    assert_eq!(home.json(&["phrase"]), phrase);
    fs::write(&file, "grey heron").unwrap();
    assert_eq!(home.refused(&["phrase"]), "wrong_passphrase");
    home.passphrase_file = None;
    assert_eq!(home.refused(&["phrase"]), "passphrase_needed");
}

#[test]
fn with_the_key_and_the_data_both_gone_the_phrase_and_a_repair_bring_the_home_back() {
    let (desktop, phrase) = (Desktop::new(), "test test test test test test test test test test test junk".as_bytes());
    let (mut home, restore) = (Cli::new(&desktop, "home"), ["init", "--name", "Ana", "--restore"]);
    home.exits(0, &restore, phrase);
    desktop.secret_tool(&["clear", "service", "keykin"], "");
    fs::write(desktop.path("home/keykin.db"), [7; 8192]).unwrap();
    assert_eq!(home.refused(&["repair", "--name", "Ana"]), "key_missing");

    fs::write(desktop.path("passphrase"), "blue heron").unwrap();
    home.passphrase_file = Some(desktop.path("passphrase"));
    assert_eq!(home.exits(1, &restore, phrase)["error"]["code"], "data_damaged");
    home.json(&["repair", "--name", "Ana"]);
    home.json(&["inbox"]);
}

#[test]
fn a_keychain_entry_of_format_1_opens() {
    // This is BIP-39's own test vector.
    const PHRASE: &str = "legal winner thank year wave sausage worth useful legal winner thank yellow";
    let entry: serde_json::Value =
        serde_json::from_slice(&fs::read(in_repository("tests/fixtures/format-1/keychain.json")).unwrap()).unwrap();
    let (desktop, text) = (Desktop::new(), |name: &str| entry[name].as_str().unwrap());
    desktop.secret_tool(
        &["store", "--label=Keykin", "service", text("service"), "username", text("username")],
        text("secret"),
    );
    fs::create_dir(desktop.path("home")).unwrap();
    fs::write(desktop.path("home").join(text("marker")), "").unwrap();
    assert_eq!(Cli::new(&desktop, "home").json(&["phrase"])["phrase"], PHRASE);
}
