//! Both stories. Every command is a process of its own, so every step is also a restart.

use serde_json::{Value, json};

use crate::support::chain::{Chain, sorted};
use crate::support::cli::{Cli, practice_network, text};
use crate::support::desktop::Desktop;

#[test]
fn an_impostor_is_stopped_and_then_a_lost_key_is_replaced() {
    let (desktop, (_network, announcement)) = (Desktop::new(), practice_network());
    let chain = Chain::announced(&announcement);
    let port = chain.node.url().rsplit(':').next().unwrap();
    let (holder, owner) = Cli::ready(&desktop, "Maya", &chain);
    let short = holder.exits(1, &["account", "create", "--network", "practice"], b"");
    assert!(text(&short["error"], "message").contains(&format!(" ETH to {owner}")));
    holder.json(&["practice", "fund", &owner, "--port", port]);
    let account = &text(&holder.json(&["account", "create", "--network", "practice"]), "account");

    let (mut guardians, mut addresses) = (vec![], vec![]);
    for name in ["Ana", "Ben", "Chloe", "Dev", "Eli"] {
        let guardian = Cli::ready(&desktop, name, &chain).0;
        let id = guardian.open(&holder.json(&["invite", account, "--name", name]), "invitation");
        let accepted = guardian.json(&[
            "accept",
            &id,
            "--contact",
            "+1 202 555 0143",
            "--contact",
            "kim@example.org",
            "--question",
            "Where did we meet?",
        ]);
        let confirmed = holder.json(&[
            "guardians",
            "confirm",
            &holder.open(&accepted, "acceptance"),
            "--code",
            &text(&accepted, "pairing_code"),
        ]);
        assert_eq!(confirmed["guardian"], accepted["guardian"]);
        addresses.push(text(&accepted, "guardian"));
        guardians.push(guardian);
    }
    let set: Vec<&str> = ["guardians", "set", account, "--threshold", "3", "--window", "3d"]
        .into_iter()
        .chain(addresses.iter().map(String::as_str))
        .collect();
    assert!(holder.prose(&set).contains("Any 3 of these 5 people"));
    assert_eq!(chain.list(&chain.module, account), (vec![], 0), "applied without --yes");
    holder.json(&set);
    let status = holder.json(&["status", account]);
    let scheme = &status["schemes"][0];
    assert_eq!(
        json!([
            status["owners"],
            Vec::from_iter(status["warnings"].as_array().unwrap().iter().map(|warning| &warning["code"])),
            scheme["kind"],
            scheme["address"]
        ]),
        json!([[owner], ["key_not_backed_up", "no_alerts", "single_provider"], "module", chain.module])
    );
    assert_eq!(json!([scheme["window_seconds"], scheme["threshold"], scheme["pending"]]), json!([259_200, 3, null]));
    assert_eq!(sorted(serde_json::from_value(scheme["guardians"].clone()).unwrap()), sorted(addresses));

    let start_window = |name: &str, approving: &[Cli]| -> (Cli, Value) {
        let (requester, key) = Cli::ready(&desktop, name, &chain);
        let request = requester.json(&["recover", "start", account, "--network", "practice"]);
        assert_eq!(request["new_owners"], json!([key]));
        for guardian in approving {
            assert_eq!(requester.refused(&["recover", "submit", &text(&request, "id")]), "below_threshold");
            let id = guardian.open(&request, "request");
            assert_eq!(guardian.refused(&["approve", &id]), "code_missing");
            let approve = ["approve", &id, "--code", &text(&request, "code"), "--despite-warnings"];
            requester.open(&guardian.json(&approve), "approval");
        }
        chain.node.fund(&key).unwrap();
        requester.json(&["recover", "submit", &text(&request, "id")]);
        (requester, request)
    };

    let (impostor, request) = start_window("Impostor", &guardians[2..]);
    let inbox = guardians[0].json(&["inbox"]);
    assert_eq!(
        json!([inbox["requests"][0]["account"], inbox["requests"][0]["new_owners"]]),
        json!([account, request["new_owners"]])
    );
    holder.open(&guardians[0].json(&["warn", &text(&inbox["requests"][0], "id")]), "warning");
    assert_eq!(holder.json(&["inbox"])["warnings"][0]["account"], *account);
    assert_eq!(holder.json(&["status", account])["schemes"][0]["pending"]["new_owners"], request["new_owners"]);
    holder.json(&["cancel", account]);
    holder.json(&["practice", "skip", "3d", "--port", port]);
    assert_eq!(impostor.refused(&["recover", "finish", account]), "nothing_pending");
    assert_eq!(impostor.refused(&["recover", "submit", &text(&request, "id")]), "request_over");
    assert_eq!((chain.owners(account), &holder.json(&["inbox"])["warnings"]), (vec![owner], &json!([])));

    let (device, request) = start_window("New device", &guardians[..3]);
    assert_eq!(device.refused(&["recover", "finish", account]), "too_early");
    chain.node.skip("3d").unwrap();
    assert!(device.prose(&["recover", "status"]).contains("can be finished now"));
    device.json(&["recover", "finish", account]);
    assert_eq!(json!(chain.owners(account)), request["new_owners"]);
    assert_eq!(guardians[0].json(&["inbox"])["past_requests"][0]["stage"], "finished");
    device.json(&["guardians", "off", account]);
    assert_eq!(device.json(&["status", account])["schemes"], json!([]));
}
