//! What a released version stored must open for ever. tests/fixtures holds one folder for each format version.

use std::fs;

use keykin_api::*;
use keykin_engine::Watcher;
use keykin_protocol::message::Message;
use serde_json::{Value, json};

use crate::support::world::{Person, engine_at};
use crate::support::{chain::Chain, family::exchange_until, in_repository, relay::relay};

fn fixture(path: &str) -> std::path::PathBuf {
    in_repository("tests/fixtures").join(path)
}

fn expected(path: &str) -> Value {
    serde_json::from_slice(&fs::read(fixture(path)).unwrap()).unwrap()
}

fn copy_of(folder: &str) -> tempfile::TempDir {
    let home = tempfile::tempdir().unwrap();
    for file in fs::read_dir(fixture(folder)).unwrap().flatten() {
        fs::copy(file.path(), home.path().join(file.file_name())).unwrap();
    }
    home
}

/// Later versions may add fields and warnings. What depends on the date or on wording was left out of the record.
fn holds_all_of(now: &Value, then: &Value) -> bool {
    match (now, then) {
        (Value::Object(now), Value::Object(then)) => then.iter().all(|(name, then)| match (now.get(name), then) {
            (Some(Value::Array(now)), Value::Array(then)) if name == "warnings" => {
                then.iter().all(|then| now.iter().any(|now| holds_all_of(now, then)))
            }
            (now, _) => now.is_some_and(|now| holds_all_of(now, then)),
        }),
        (Value::Array(now), Value::Array(then)) => {
            now.len() == then.len() && now.iter().zip(then).all(|(now, then)| holds_all_of(now, then))
        }
        _ => now == then,
    }
}

#[test]
fn homes_of_format_1_open_whole() {
    let (chain, relay) = (Chain::start(), relay());
    let homes = ["format-1", "format-1b", "format-1c", "format-1d"]
        .map(|folder| (folder, expected(&format!("{folder}/homes.json"))));
    let each = homes.iter().flat_map(|(folder, all)| {
        all.as_object().unwrap().iter().map(move |(role, then)| (format!("{folder}/{role}"), then))
    });
    for (role, then) in each {
        let home = copy_of(&role);
        let engine = engine_at(home.path());
        let now = json!({ "phrase": engine.run(ShowPhrase {}).unwrap().phrase, "overview": engine.run(GetOverview { check: false }).unwrap() });
        assert!(holds_all_of(&now, then), "{role}: {now:#}");
        let Overview { people, accounts, .. } = engine.run(GetOverview { check: false }).unwrap();
        for named in accounts.iter().flat_map(|account| &account.people).filter_map(|person| person.name.as_ref()) {
            assert!(people.iter().any(|person| person.name == *named), "{role}: {named} is not among the people");
        }
        assert_eq!(engine.run(Repair::default()).unwrap().damaged_file, None);

        // The mail's and the watcher's records are read only by a round.
        let (rpc, relays) = (vec![chain.node.url().into()], vec![relay.url().into()]);
        engine.run(AddNetwork { name: "Practice".into(), rpc, relays, no_relays: false }).unwrap();
        Watcher::for_window(&engine).round(|_| ()).unwrap();
        assert_eq!(engine.run(SendMail {}).unwrap().could_not_check, None, "{role}");
    }
}

/// Ana guards two of Maya's accounts. Another Ana guards her third, and the first Ana also guards another Maya.
#[test]
fn pairings_from_before_people_become_people_with_no_call_and_never_by_name() {
    let (chain, relay) = (Chain::start(), relay());
    let homes = ["holder", "guardian", "other-holder"].map(|role| copy_of(&format!("format-1e/{role}")));
    let [maya, ana, other] = homes.each_ref().map(|home| {
        let engine = engine_at(home.path());
        let owner = engine.run(GetOverview { check: false }).unwrap().device.unwrap().owner;
        let (rpc, relays) = (vec![chain.node.url().into()], vec![relay.url().into()]);
        engine.run(AddNetwork { name: "Practice".into(), rpc, relays, no_relays: false }).unwrap();
        chain.node.fund(&owner).unwrap();
        Person { engine, owner, home: home.path().into() }
    });
    let sizes = || Vec::from_iter(maya.run(GetPeople {}).iter().map(|person| person.accounts.len()));
    assert_eq!(sizes(), [1, 1, 1]);

    // The same key makes the same accounts on this chain.
    for pairing in expected("format-1e/pairings.json").as_array().unwrap() {
        let holder = if pairing["holder"] == "holder" { &maya } else { &other };
        let account = holder.run(CreateAccount::default()).account;
        assert_eq!(account.address, pairing["account"]);
        let guardians = vec![pairing["guardian"].as_str().unwrap().into()];
        let choice = GuardianChoice { target: account.target(), guardians, threshold: 1, ..Default::default() };
        holder.run(SetGuardians { review: holder.run(ReviewGuardians { choice: choice.clone() }).id, choice });
    }
    exchange_until(&[&maya, &other, &ana], "Ana to be one person", || sizes() == [2, 1]);

    let guarded = ana.sees().guarded;
    assert!(guarded[0].person == guarded[1].person && guarded[1].person != guarded[2].person);
    for account in &guarded[..2] {
        let mut contacts = account.contacts.clone();
        contacts.sort();
        assert_eq!(contacts, ["+1 202 555 0143", "maya@example.org"]);
        assert!(["meet", "dog"].iter().all(|word| account.question.as_ref().unwrap().contains(word)));
    }
    assert_eq!(guarded[2].contacts, ["+1 202 555 0199"]);

    let target = maya.run(CreateAccount::default()).account.target();
    maya.refuses(ErrorCode::BadInput, InvitePerson { target: target.clone(), person: "Ana".into() });
    maya.run(InvitePerson { target, person: maya.run(GetPeople {}).remove(0).id });
    exchange_until(&[&maya, &ana], "the invitation", || !ana.stored().invitations.is_empty());
    ana.run(Accept { id: ana.stored().invitations.remove(0).id, ..Default::default() });
    exchange_until(&[&ana, &maya], "Ana to be confirmed", || sizes() == [3, 1]);
}

#[test]
fn a_home_of_format_1_leaves_the_providers_that_it_was_given_and_keeps_those_that_its_user_chose() {
    let home = copy_of("format-1/holder");
    let database = rusqlite::Connection::open(home.path().join("keykin.db")).unwrap();
    let stored = || -> Vec<Value> {
        let sql = "SELECT value FROM settings WHERE name = 'networks'";
        serde_json::from_str(&database.query_row(sql, [], |row| row.get::<_, String>(0)).unwrap()).unwrap()
    };
    let store = |networks: &[Value]| {
        database
            .execute("UPDATE settings SET value = ? WHERE name = 'networks'", [json!(networks).to_string()])
            .unwrap()
    };
    // The fixture has only the practice network. These are in the same form, and nothing below contacts them.
    let celo = ["https://forno.celo.org", "https://celo-rpc.blockreq.com/v1/rpc/public"];
    let sepolia = ["https://ethereum-sepolia-rpc.publicnode.com", "https://sepolia.drpc.org"];
    let arbitrum = ["https://arb1.arbitrum.io/rpc", "https://arbitrum-one-rpc.publicnode.com", "http://127.0.0.1:1/"];
    let mut networks = stored();
    for (name, id, rpc) in [("Celo", 42220, &celo[..]), ("Sepolia", 11155111, &sepolia), ("Arbitrum", 42161, &arbitrum)]
    {
        networks.push(json!({ "name": name, "chain_id": id, "rpc": rpc, "relays": [] }));
    }
    store(&networks);

    let engine = engine_at(home.path());
    let listed = |name: &str| engine.run(keykin_api::GetProviders { network: Some(name.into()) }).unwrap();
    let hosts = |name| listed(name).into_iter().map(|provider| provider.host).collect::<Vec<_>>().join(" ");
    for _ in ["as read", "as saved"] {
        assert_eq!(hosts("Celo"), "celo.org publicnode.com drpc.org");
        assert_eq!(hosts("Sepolia"), "publicnode.com drpc.org");
        assert_eq!(hosts("Arbitrum"), "arbitrum.io publicnode.com 127.0.0.1:1");
        engine.run(keykin_api::SetOwnRelaysOnly { network: "Sepolia".into(), on: true }).unwrap();
    }
    assert!(listed("Sepolia")[1].note.as_ref().unwrap().contains("Replace it"));

    // The old list, once today's Keykin has saved it, is a choice.
    let mut networks = stored();
    networks[1]["rpc"] = json!(celo);
    store(&networks);
    assert_eq!(hosts("Celo"), "celo.org blockreq.com");
}

#[test]
fn links_of_format_1_open_and_their_signatures_hold() {
    let links = expected("format-1/links.json");
    assert_eq!(links.as_object().unwrap().len(), 12);
    for (kind, link) in links.as_object().unwrap() {
        let message = Message::from_text(link.as_str().unwrap()).unwrap();
        assert!(json!(message).get(kind).is_some(), "{kind}");
        match &message {
            Message::Invitation(signed) => assert_eq!(signed.verified().unwrap().guardian_name, "Ana"),
            Message::Acceptance(signed) => {
                let accepted = &expected("format-1/homes.json")["guardian"]["overview"]["guarded"][0]["acceptance"];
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
fn short_links_open_to_the_very_bytes_of_their_long_forms() {
    let links = expected("short-links/links.json");
    for (kind, format) in [("invitation", "1"), ("check_in", "1b"), ("drill", "1b"), ("handover", "1b")] {
        let message = Message::from_text(links[kind].as_str().unwrap()).unwrap();
        assert_eq!(message.to_link(), expected(&format!("format-{format}/links.json"))[kind]);
        assert_eq!(message.to_short_link(), links[kind]);
    }
}

#[test]
fn a_backup_file_of_format_1_opens() {
    let (home, then) = (tempfile::tempdir().unwrap(), &expected("format-1/homes.json")["guardian"]);
    let (engine, phrase) = (engine_at(home.path()), Secret::new(then["phrase"].as_str().unwrap().into()));
    engine.run(Init { name: "Ana".into(), phrase: Some(phrase), ..Default::default() }).unwrap();
    engine.run(OpenFile { bytes: fs::read(fixture("format-1/backup.keykin")).unwrap() }).unwrap();
    assert_eq!(
        json!(engine.run(GetOverview::default()).unwrap().guarded[0].contacts),
        then["overview"]["guarded"][0]["contacts"]
    );
}

#[test]
fn links_and_the_history_of_format_1b_open_and_their_signatures_hold() {
    use keykin_protocol::history::{File, Received};
    let links = expected("format-1b/links.json");
    assert_eq!(links.as_object().unwrap().len(), 14);
    for (kind, link) in links.as_object().unwrap() {
        let message = Message::from_text(link.as_str().unwrap()).unwrap();
        let holds = match &message {
            Message::Handover(signed) => signed.verified().is_ok(),
            Message::ListKept(signed) => signed.verified().is_ok(),
            Message::Registration(signed) => signed.verified().is_ok(),
            Message::CheckIn(signed) => signed.verified().is_ok(),
            Message::Heartbeat(signed) => signed.verified().is_ok(),
            Message::Drill(signed) => signed.verified().is_ok(),
            Message::Answer(answer) => answer.signer() == Some(answer.guardian),
            _ => message.to_link() == *link,
        };
        assert!(holds && json!(message).get(kind).is_some(), "{kind}");
    }
    // The history's chain is gone, so only the author's part can be checked.
    let bytes = fs::read(fixture("format-1b/history.json")).unwrap();
    let File { mut entries, notes, .. } = serde_json::from_slice(&bytes).unwrap();
    entries.retain(|entry| entry.transaction.is_some());
    assert_eq!((notes, Received::parse(&bytes).unwrap().flaws(&entries)), (4, vec![]));
}

#[test]
fn the_links_and_the_lock_of_format_1c_open() {
    let links = expected("format-1c/links.json");
    let message = |kind: &str| Message::from_text(links[kind].as_str().unwrap()).unwrap();
    for kind in ["acceptance", "approval", "card", "request"] {
        assert_eq!(message(kind).to_link(), links[kind]);
    }
    let (Message::Acceptance(signed), Message::Card(card), Message::Request(request)) =
        (message("acceptance"), message("card"), message("request"))
    else {
        panic!("not of their kinds")
    };
    let accepted = signed.verified().unwrap();
    assert_eq!(card.list.unwrap().commitment_of(accepted.guardian), Some(accepted.commitment.unwrap()));
    assert_eq!(json!(request.proposal.new_commitment().unwrap()), links["new_commitment"]);

    let home = copy_of("format-1c/locked");
    let engine = engine_at(home.path());
    assert_eq!(engine.run(ShowPhrase {}).unwrap_err().code, keykin_api::ErrorCode::AppLocked);
    engine.run(keykin_api::PassAppLock { passphrase: Secret::new("tea on Elm Street".into()) }).unwrap();
    engine.run(ShowPhrase {}).unwrap();
}

#[test]
fn the_backups_of_format_1d_keep_their_answers_and_merge_by_time() {
    let (then, answers) = (&expected("format-1d/homes.json")["guardian"], expected("format-1d/answers.json"));
    for files in [["earlier", "later"], ["later", "earlier"]] {
        let home = tempfile::tempdir().unwrap();
        let (engine, phrase) = (engine_at(home.path()), Secret::new(then["phrase"].as_str().unwrap().into()));
        engine.run(Init { name: "Ana".into(), phrase: Some(phrase), ..Default::default() }).unwrap();
        for file in files {
            engine.run(OpenFile { bytes: fs::read(fixture(&format!("format-1d/{file}.keykin"))).unwrap() }).unwrap();
        }
        assert_eq!(engine.run(GetOverview::default()).unwrap().guarded[0].contacts, ["+1 202 555 0199"]);
        let decisions = json!(engine.run(keykin_api::GetDecisions {}).unwrap());
        assert!(holds_all_of(&decisions, &answers["decisions"]), "{decisions:#}");
    }
}

#[test]
fn a_past_order_of_format_1d_still_has_its_ending() {
    let (home, answers) = (copy_of("format-1d/holder"), expected("format-1d/answers.json"));
    let id = answers["past_order"].as_str().unwrap().into();
    let ended = engine_at(home.path()).run(keykin_api::FollowOrder { id }).unwrap().ended.unwrap();
    assert!(!ended.is_done);
}

/// Nia is Maya's one heir, on a hidden list. She has a letter, and her claim is running.
#[test]
fn the_heirs_letter_and_claim_of_format_1f_open_whole() {
    let homes = ["holder", "heir"].map(|role| copy_of(&format!("format-1f/{role}")));
    let [maya, nia] = homes.each_ref().map(|home| engine_at(home.path()));
    let account = maya.run(GetOverview::default()).unwrap().accounts.remove(0);
    assert!(account.status.unwrap().list(Tier::Heirs).is_some_and(|list| list.hidden && list.threshold == 1));
    assert_eq!(account.alarms[0].claim.as_ref().unwrap().title, "Nia has claimed your account");
    assert_eq!(account.heirs.letters[0].text, "The deeds are with Kim.");
    let claim = nia.run(GetOverview::default()).unwrap().recoveries.remove(0);
    assert!(claim.claim.is_some() && matches!(claim.stage, Stage::Running(_)));

    let links = expected("format-1f/links.json");
    let link = |kind: &str| links[kind].as_str().unwrap();
    for kind in ["invitation", "acceptance", "handover", "letter", "request"] {
        assert_eq!(Message::from_text(link(kind)).unwrap().to_link(), link(kind));
    }
    let home = tempfile::tempdir().unwrap();
    let (restored, phrase) = (engine_at(home.path()), nia.run(ShowPhrase {}).unwrap().phrase);
    restored.run(Init { name: "Nia".into(), phrase: Some(phrase), ..Default::default() }).unwrap();
    restored.run(Open { text: link("backup").into() }).unwrap();
    for engine in [nia, restored] {
        let seat = engine.run(GetOverview::default()).unwrap().guarded.remove(0).heir.unwrap();
        assert_eq!(seat.letters[0].text, "The deeds are with Kim.");
    }
}
