//! What the command line says about itself and its surroundings.

use std::{fs, process::Command};

use serde_json::{Value, json};

use crate::support::cli::{Cli, binary, text};
use crate::support::provider::{API_KEY, Provider, error, result, silence};
use crate::support::{chain::Chain, desktop::Desktop, dunst::Dunst, free_port};

fn conditions(report: &Value) -> Vec<String> {
    let findings = report["findings"].as_array().unwrap();
    findings.iter().map(|finding| format!("{} {}", text(finding, "topic"), text(finding, "condition"))).collect()
}

/// The practice chain under a real network's id, since a practice network's clock means nothing.
fn as_gnosis(chain: &Chain) -> Provider {
    let provider = Provider::before(&chain.node);
    provider.inject(|_, method, _| result(json!("0x64")).filter(|_| method == "eth_chainId"));
    provider
}

#[test]
fn the_doctor_passes_a_sound_device_and_names_each_part_that_fails() {
    let (desktop, chain) = (Desktop::new(), Chain::start());
    let (home, relay) = (Cli::new(&desktop, "home"), keykin_practice::PracticeRelay::start(0, false).unwrap());
    let blank = ["key warning", "providers warning", "notifications warning", "clock not_used", "route ok"];
    assert_eq!(conditions(&home.json(&["doctor"])), blank);

    let ([one, other], _dunst) = ([(); 2].map(|()| as_gnosis(&chain)), Dunst::start(&desktop));
    home.json(&["init", "--name", "Maya"]);
    home.exits(0, &["phrase", "--check"], text(&home.json(&["phrase"]), "phrase").as_bytes());
    home.json(&["network", "add", "gnosis", "--rpc", &one.url, &other.url, "--relay", relay.url()]);
    let sound =
        ["key ok", "providers ok", "relays ok", "notifications warning", "notifications ok", "clock ok", "route ok"];
    assert_eq!(conditions(&home.json(&["doctor"])), sound);

    for (offset, way) in [("+20m", "ahead of"), ("-20m", "behind")] {
        let output = home.under(&["faketime", "--exclude-monotonic", "-f", offset], &["doctor"]);
        let clock = &serde_json::from_slice::<Value>(&output.stdout).unwrap()["findings"][5];
        assert!(output.status.code() == Some(1) && text(clock, "message").contains(way), "{clock}");
    }

    let dead = format!("ws://127.0.0.1:{}", free_port());
    home.json(&["network", "relays", "gnosis", relay.url(), &dead]);
    other.heal();
    let report = home.json(&["doctor"]);
    assert_eq!(conditions(&report)[1..3], ["providers warning", "relays warning"]);
    assert!(text(&report["findings"][1], "message").contains("Number 2: its provider serves chain 31337"));
    assert!(text(&report["findings"][2], "message").contains(&dead));

    home.json(&["network", "relays", "gnosis", &dead]);
    one.inject(|_, _, _| error(&format!("no quota for {API_KEY}")));
    desktop.lock_keychain();
    let report = home.exits(1, &["doctor"], b"");
    let unknown = ["notifications could_not_check", "notifications ok", "clock could_not_check"];
    assert_eq!(
        conditions(&report),
        [&["key failed", "providers failed", "relays failed"], &unknown[..], &["route ok"]].concat()
    );
    assert!(report["error"]["code"] == "unhealthy" && !report.to_string().contains(API_KEY));
    assert!(home.prose(&["doctor"]).contains("FAILED   Providers of gnosis: Working: 0 of 2."));
}

#[test]
fn a_long_wait_shows_progress_at_a_terminal_and_not_in_a_pipe() {
    let (desktop, chain) = (Desktop::without_keychain(), Chain::start());
    let (home, provider) = (Cli::new(&desktop, "home"), Provider::before(&chain.node));
    provider.inject(|_, _, _| silence());
    let adding = ["network", "add", "mine", "--rpc", &provider.url];
    let mut terminal = desktop.command("script");
    terminal.args(["--quiet", "--command", &format!("\"$KEYKIN\" {}", adding.join(" ")), "/dev/null"]);
    let seen = String::from_utf8(terminal.env("KEYKIN", binary()).output().unwrap().stdout).unwrap();
    assert!(
        seen.contains("Waiting for the network or the keychain: 3 s") && seen.contains(" \rCould not check"),
        "{seen:?}"
    );
    assert!(home.prose(&adding).starts_with("Could not check"));
}

#[test]
fn bash_completes_commands_and_each_command_has_a_man_page_with_its_example() {
    let desktop = Desktop::without_keychain();
    let (home, pages) = (Cli::new(&desktop, "home"), desktop.path("man"));
    fs::write(desktop.path("completions"), home.prose(&["completions", "bash"])).unwrap();
    let press_tab =
        "source \"$0\"; COMP_WORDS=(keykin recover su); COMP_CWORD=2; _keykin keykin su recover; echo $COMPREPLY";
    let offered = Command::new("bash").args(["-c", press_tab]).arg(desktop.path("completions")).output().unwrap();
    assert_eq!(offered.stdout, b"submit\n");

    home.json(&["man", pages.to_str().unwrap()]);
    let page = |name: &str| fs::read_to_string(pages.join(name)).unwrap().replace("\\-", "-");
    assert!(page("keykin.1").contains("keykin-doctor(1)") && page("keykin.1").contains("Exit status"));
    assert!(page("keykin-guardians-set.1").contains("keykin guardians set ACCOUNT --threshold 2"));
    assert!(!desktop.path("home").exists());
}
