//! What a released version stored must open for ever. tests/fixtures holds one folder for each format version.

use std::fs;

use keykin_api::{AddNetwork, GetOverview, Init, OpenFile, Secret, SendMail, ShowPhrase};
use keykin_engine::Watcher;
use keykin_protocol::message::Message;
use serde_json::{Value, json};

use crate::support::{chain::Chain, cli::Cli, desktop::Desktop, in_repository, world::engine_at};

fn fixture(path: &str) -> std::path::PathBuf {
    in_repository("tests/fixtures/format-1").join(path)
}

fn expected(path: &str) -> Value {
    serde_json::from_slice(&fs::read(fixture(path)).unwrap()).unwrap()
}

/// Later versions may add fields. What depends on the date or on wording was left out of the record.
fn holds_all_of(now: &Value, then: &Value) -> bool {
    match (now, then) {
        (Value::Object(now), Value::Object(then)) => {
            then.iter().all(|(name, then)| now.get(name).is_some_and(|now| holds_all_of(now, then)))
        }
        (Value::Array(now), Value::Array(then)) => {
            now.len() == then.len() && now.iter().zip(then).all(|(now, then)| holds_all_of(now, then))
        }
        _ => now == then,
    }
}

#[test]
fn homes_of_format_1_open_whole() {
    let (chain, relay) = (Chain::start(), super::mail::relay());
    for (role, then) in expected("homes.json").as_object().unwrap() {
        let home = tempfile::tempdir().unwrap();
        for file in fs::read_dir(fixture(role)).unwrap().flatten() {
            fs::copy(file.path(), home.path().join(file.file_name())).unwrap();
        }
        let engine = engine_at(home.path());
        let now = json!({ "phrase": engine.run(ShowPhrase {}).unwrap().phrase, "overview": engine.run(GetOverview { check: false }).unwrap() });
        assert!(holds_all_of(&now, then), "{role}: {now:#}");

        // The mail's and the watcher's records are read only by a round.
        let (rpc, relays) = (vec![chain.node.url().into()], vec![relay.url().into()]);
        engine.run(AddNetwork { name: "Practice".into(), rpc, relays, no_relays: false }).unwrap();
        Watcher::for_window(&engine).round(|_| ()).unwrap();
        assert_eq!(engine.run(SendMail {}).unwrap().could_not_check, None, "{role}");
    }
}

#[test]
fn links_of_format_1_open_and_their_signatures_hold() {
    let links = expected("links.json");
    assert_eq!(links.as_object().unwrap().len(), 12);
    for (kind, link) in links.as_object().unwrap() {
        let message = Message::from_text(link.as_str().unwrap()).unwrap();
        assert!(json!(message).get(kind).is_some(), "{kind}");
        match &message {
            Message::Invitation(signed) => assert_eq!(signed.verified().unwrap().guardian_name, "Ana"),
            Message::Acceptance(signed) => {
                let accepted = &expected("homes.json")["guardian"]["overview"]["guarded"][0]["acceptance"];
                assert_eq!(signed.verified().unwrap().pairing_code().to_string(), accepted["pairing_code"]);
            }
            Message::Warning(signed) => assert_eq!(signed.verified().unwrap().name, "Ana"),
            Message::Resignation(signed) => assert!(signed.verified().is_ok()),
            Message::NotMe(signed) => assert!(signed.verified().is_ok()),
            Message::Hello(signed) => assert_eq!(signed.verified().unwrap().issued_at, 7),
            Message::Report(signed) => assert!(signed.verified().is_ok()),
            Message::Record(signed) => assert_eq!(signed.verified().unwrap().relays, ["wss://relay.example.org/"]),
            _ => assert_eq!(message.to_link(), *link),
        }
    }
}

#[test]
fn a_keychain_entry_of_format_1_opens() {
    // BIP-39's own test vector.
    const PHRASE: &str = "legal winner thank year wave sausage worth useful legal winner thank yellow";
    let entry = expected("keychain.json");
    let (desktop, text) = (Desktop::new(), |name: &str| entry[name].as_str().unwrap());
    desktop.secret_tool(
        &["store", "--label=Keykin", "service", text("service"), "username", text("username")],
        text("secret"),
    );
    fs::create_dir(desktop.path("home")).unwrap();
    fs::write(desktop.path("home").join(text("marker")), "").unwrap();
    assert_eq!(Cli::new(&desktop, "home").json(&["phrase"])["phrase"], PHRASE);
}

#[test]
fn a_backup_file_of_format_1_opens() {
    let (home, then) = (tempfile::tempdir().unwrap(), &expected("homes.json")["guardian"]);
    let (engine, phrase) = (engine_at(home.path()), Secret::new(then["phrase"].as_str().unwrap().into()));
    engine.run(Init { name: "Ana".into(), phrase: Some(phrase), passphrase: None }).unwrap();
    engine.run(OpenFile { bytes: fs::read(fixture("backup.keykin")).unwrap() }).unwrap();
    assert_eq!(
        json!(engine.run(GetOverview::default()).unwrap().guarded[0].contacts),
        then["overview"]["guarded"][0]["contacts"]
    );
}
