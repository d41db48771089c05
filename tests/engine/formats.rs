//! What a released version stored must open for ever. tests/fixtures holds one folder for each format version.

use std::fs;

use keykin_api::{GetOverview, ShowPhrase};
use keykin_protocol::message::Message;
use serde_json::{Value, json};

use crate::support::{cli::Cli, desktop::Desktop, in_repository, world::engine_at};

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
    for (role, then) in expected("homes.json").as_object().unwrap() {
        let home = tempfile::tempdir().unwrap();
        for file in fs::read_dir(fixture(role)).unwrap().flatten() {
            fs::copy(file.path(), home.path().join(file.file_name())).unwrap();
        }
        let engine = engine_at(home.path());
        let now = json!({ "phrase": engine.run(ShowPhrase {}).unwrap().phrase, "overview": engine.run(GetOverview { check: false }).unwrap() });
        assert!(holds_all_of(&now, then), "{role}: {now:#}");
    }
}

#[test]
fn links_of_format_1_open_and_their_signatures_hold() {
    let links = expected("links.json");
    assert_eq!(links.as_object().unwrap().len(), 7);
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
