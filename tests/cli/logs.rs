//! The log and the bug report: what they hold, and what they never do.

use std::{cell::RefCell, fs, os::unix::fs::PermissionsExt};

use keykin_practice::PracticeRelay;
use serde_json::Value;

use crate::support::cli::{Cli, text};
use crate::support::provider::{API_KEY, Provider, error};
use crate::support::{chain::Chain, desktop::Desktop, leaving::names_in, world::PASSPHRASE};

/// No line of the log has a use for any of these words, so the search cannot find one by chance.
const PEOPLE: [(&str, &str); 3] = [
    ("Marisol", "kangaroo salmon pumpkin turkey sausage noodle lemon muffin leopard garlic volcano oyster"),
    ("Anselmo", "pigeon lemon squirrel zebra giraffe garlic cinnamon hamster oyster alpha lobster pumpkin"),
    ("Nicanor", "pizza mango walnut garlic bamboo mushroom turkey noodle giraffe salmon cinnamon raccoon"),
];
const CONTACTS: [&str; 3] = ["marisol@quillfeather.example", "+34 600 555 019", "Who was Bartholomew?"];
const NETWORK: &str = "zanzibar";

/// Runs commands with `--verbose`, and collects their log lines and the private values in their replies.
#[derive(Default)]
struct Story {
    printed: RefCell<String>,
    private: RefCell<Vec<String>>,
}

impl Story {
    #[track_caller]
    fn exits(&self, status: i32, person: &Cli<'_>, arguments: &[&str], input: &str) -> Value {
        let output = person.output(&[arguments, &["--json", "--yes", "--verbose"]].concat(), input.as_bytes());
        assert_eq!(output.status.code(), Some(status), "{arguments:?}: {output:?}");
        // The notes for people share standard error, and do name people and accounts.
        let notes = String::from_utf8(output.stderr).unwrap();
        let logged: Vec<&str> = notes.lines().filter(|line| line.contains(" keykin/")).collect();
        assert!(!logged.is_empty(), "{arguments:?}");
        *self.printed.borrow_mut() += &(logged.join("\n") + "\n");
        // `watch` prints an object for each event. Every line must be JSON.
        let replies = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>();
        let reply = replies.collect::<Result<Vec<_>, _>>().unwrap().pop().unwrap();
        for field in ["owner", "account", "guardian", "id", "link", "code", "pairing_code", "digest", "transaction"] {
            self.private.borrow_mut().extend(reply[field].as_str().filter(|it| !it.is_empty()).map(String::from));
        }
        reply
    }

    #[track_caller]
    fn run(&self, person: &Cli<'_>, arguments: &[&str]) -> Value {
        self.exits(0, person, arguments, "")
    }

    #[track_caller]
    fn open(&self, person: &Cli<'_>, from: &Value) -> String {
        text(&self.run(person, &["open", &text(from, "link")]), "id")
    }
}

fn with_key_file<'a>(desktop: &'a Desktop, home: &str) -> Cli<'a> {
    fs::write(desktop.path("passphrase"), PASSPHRASE).unwrap();
    Cli { passphrase_file: Some(desktop.path("passphrase")), ..Cli::new(desktop, home) }
}

/// Gives the doctor's exit status, and the report.
fn report_of(person: &Cli<'_>) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("report.txt");
    let output = person.output(&["doctor", "--json", "--report", file.to_str().unwrap()], b"");
    assert_eq!(serde_json::from_slice::<Value>(&output.stdout).unwrap()["report"], file.to_str().unwrap());
    (output.status.code().unwrap(), fs::read_to_string(file).unwrap())
}

/// Gives each way in which a value could be written, in lower case.
fn spellings(value: &str) -> [String; 3] {
    let value = value.to_lowercase();
    let bare = value.trim_start_matches("0x");
    [bare.into(), bare.replace([' ', '-'], ""), value.chars().skip(value.len().saturating_sub(24)).collect()]
}

#[test]
fn a_whole_story_leaves_nothing_private_in_a_log_or_a_report() {
    let (desktop, chain, story) = (Desktop::without_keychain(), Chain::start(), Story::default());
    let (provider, relay) = (Provider::before(&chain.node), PracticeRelay::start(0, false).unwrap());
    let people = PEOPLE.map(|(name, phrase)| {
        let person = with_key_file(&desktop, name);
        let made = story.exits(0, &person, &["init", "--name", name, "--restore"], phrase);
        chain.node.fund(&text(&made, "owner")).unwrap();
        story.run(&person, &["network", "add", NETWORK, "--rpc", &provider.url, "--relay", relay.url()]);
        person
    });
    let [holder, guardian, requester] = &people;
    let account = &text(&story.run(holder, &["account", "create"]), "account");
    let invitation = story.open(guardian, &story.run(holder, &["invite", account, "--name", PEOPLE[1].0]));
    let [email, phone, question] = CONTACTS;
    let accepted =
        story.run(guardian, &["accept", &invitation, "--contact", email, "--contact", phone, "--question", question]);
    let acceptance = story.open(holder, &accepted);
    story.run(holder, &["guardians", "confirm", &acceptance, "--code", &text(&accepted, "pairing_code")]);
    story.run(
        holder,
        &["guardians", "set", account, "--threshold", "1", "--window", "3d", &text(&accepted, "guardian")],
    );

    let request = story.run(requester, &["recover", "start", account, "--network", NETWORK]);
    let (link, id) = (text(&request, "link"), story.open(guardian, &request));
    let cut_off = story.exits(1, guardian, &["open", &link[..link.len() - 30]], "");
    let wrong_code = story.exits(1, guardian, &["approve", &id, "--code", &text(&accepted, "pairing_code")], "");
    story.exits(2, guardian, &["approve", &id, "--no-such-flag", PEOPLE[1].1], "");
    let approved = story.run(guardian, &["approve", &id, "--code", &text(&request, "code")]);
    story.run(requester, &["recover", "submit", &story.open(requester, &approved)]);

    let complaint = format!("no quota for {} to read {account}", provider.url);
    provider.inject(move |_, _, _| error(&complaint));
    story.exits(3, holder, &["status", account], "");
    story.exits(3, holder, &["watch", "--once"], "");
    let (status, while_failing) = report_of(holder);
    assert!(status == 1 && while_failing.contains("providers of network 1: failed"), "{while_failing}");
    assert!(while_failing.contains("chain_id=31337 place=1 kind=refused"), "{while_failing}");
    provider.heal();
    story.run(holder, &["cancel", account]);

    let reports = people.each_ref().map(|person| report_of(person).1);
    assert!(
        reports[0].contains("cli{command=status}") && reports[0].contains("code=could_not_check"),
        "{}",
        reports[0]
    );
    for code in [&text(&cut_off["error"], "code"), &text(&wrong_code["error"], "code"), "usage"] {
        assert!(reports[1].contains(&format!("code={code}")), "{code}: {}", reports[1]);
    }
    assert_eq!(reports[1].matches(&format!("code={}", text(&cut_off["error"], "code"))).count(), 1, "{}", reports[1]);
    let files = people.iter().flat_map(|person| fs::read_to_string(person.home.join("keykin.log")));
    let files: Vec<String> = files.collect();
    assert!(files.len() >= 2 && files.iter().all(|log| !log.is_empty() && !log.contains(" DEBUG ")), "{files:?}");

    let mut private = story.private.take();
    private.extend(PEOPLE.iter().flat_map(|(name, phrase)| phrase.split(' ').chain([*name])).map(String::from));
    let folder = desktop.path("").components().as_path().display().to_string();
    let others = [NETWORK, API_KEY, PASSPHRASE, "127.0.0.1", "://", "keykin:", "quillfeather", "bartholomew", &folder];
    private.extend(others.into_iter().chain(CONTACTS).map(String::from));
    for written in files.into_iter().chain(reports).chain([while_failing, story.printed.take()]) {
        for line in written.to_lowercase().lines() {
            let found = private.iter().flat_map(|value| spellings(value)).find(|value| line.contains(value));
            assert_eq!(found, None, "{line}");
            assert!(line.split(|c: char| !c.is_ascii_hexdigit()).all(|run| run.len() < 32), "{line}");
        }
    }
}

#[test]
fn a_report_says_which_letter_was_dropped_and_which_command_met_a_dead_relay() {
    let (desktop, chain, story) = (Desktop::without_keychain(), Chain::start(), Story::default());
    let relay = PracticeRelay::start(0, false).unwrap();
    let [holder, guardian] = ["Marisol", "Anselmo"].map(|name| {
        let person = with_key_file(&desktop, name);
        chain.node.fund(&text(&story.run(&person, &["init", "--name", name]), "owner")).unwrap();
        story.run(&person, &["network", "add", NETWORK, "--rpc", chain.node.url(), "--relay", relay.url()]);
        person
    });
    let account = &text(&story.run(&holder, &["account", "create"]), "account");
    let invited = story.run(&holder, &["invite", account, "--name", "Anselmo"]);
    let invitation = story.open(&guardian, &invited);
    story.run(&holder, &["guardians", "withdraw", account, "Anselmo"]);
    story.run(&guardian, &["accept", &invitation, "--contact", CONTACTS[0]]);
    story.run(&holder, &["inbox"]);

    drop(relay);
    let (_, report) = report_of(&holder);
    assert!(report.contains("letter{kind=Acceptance}: A letter was dropped. reason=invitation_expired"), "{report}");
    assert!(report.contains("cli{command=doctor}: command{name=Diagnose}: relays{action=probe}"), "{report}");
}

#[test]
fn a_broken_device_still_gives_a_report_with_its_earlier_failures() {
    let desktop = Desktop::without_keychain();
    assert_eq!(Cli::new(&desktop, "home").refused(&["init", "--name", "Ana"]), "keychain_missing");
    let ana = with_key_file(&desktop, "home");
    let says = |person: &Cli<'_>, status: i32, parts: &[&str]| {
        let (exited, report) = report_of(person);
        assert!(exited == status && parts.iter().all(|part| report.contains(part)), "{exited}: {report}");
    };
    let version = concat!("Version   keykin ", env!("CARGO_PKG_VERSION"));
    says(&ana, 0, &[version, "Platform  linux", "key: warning", "cli{command=init}", "code=keychain_missing"]);
    assert_eq!(ana.home.join("keykin.log").metadata().unwrap().permissions().mode() & 0o777, 0o600);

    ana.json(&["init", "--name", "Ana"]);
    says(&Cli::new(&desktop, "home"), 1, &["key: failed", "code=passphrase_needed"]);
    fs::write(ana.home.join("keykin.db"), [7; 8192]).unwrap();
    says(&ana, 1, &["The checks could not run. code=data_damaged", "code=keychain_missing"]);
    fs::remove_file(desktop.path("passphrase")).unwrap();
    says(&ana, 1, &["The checks could not run. code=passphrase_needed", "code=data_damaged"]);
}

#[test]
fn the_log_makes_no_home_fails_no_command_and_a_report_overwrites_nothing() {
    let desktop = Desktop::without_keychain();
    let ana = with_key_file(&desktop, "home");
    ana.exits(2, &["no-such-command", "--verbose"], b"");
    assert!(!ana.home.exists());

    ana.json(&["init", "--name", "Ana"]);
    let log = ana.home.join("keykin.log");
    let _ = fs::remove_file(&log);
    // Every write to this device fails as on a full disk.
    std::os::unix::fs::symlink("/dev/full", &log).unwrap();
    let refusal = ana.output(&["open", "nonsense", "--json"], b"");
    assert!(refusal.status.code() == Some(1) && refusal.stderr.is_empty(), "{refusal:?}");
    fs::remove_file(&log).unwrap();

    let taken = desktop.path("taken");
    fs::write(&taken, "mine").unwrap();
    assert_eq!(ana.refused(&["doctor", "--report", taken.to_str().unwrap()]), "bad_input");
    assert_eq!(fs::read_to_string(taken).unwrap(), "mine");

    fs::copy(&log, ana.home.join("keykin.old.log")).unwrap();
    ana.json(&["erase", "--verbose"]);
    assert_eq!(names_in(&ana.home), [""; 0]);
}
