use serde_json::json;

use crate::support::cli::{Cli, practice_network, text};
use crate::support::{chain::Chain, desktop::Desktop};

#[test]
fn after_the_invitation_a_whole_recovery_needs_only_codes() {
    let (desktop, (_network, announcement)) = (Desktop::new(), practice_network());
    let (chain, relay) = (Chain::announced(&announcement), text(&announcement, "relay"));
    let [(holder, _), (ana, _), (new, key)] = ["Maya", "Ana", "New"].map(|name| {
        let (person, owner) = Cli::ready(&desktop, name, &chain);
        person.json(&["network", "add", "practice", "--rpc", chain.node.url(), "--relay", &relay]);
        chain.node.fund(&owner).unwrap();
        (person, owner)
    });
    let account = &text(&holder.json(&["account", "create"]), "account");
    let accepted = ana.json(&["accept", &ana.open(&holder.json(&["invite", account, "--name", "Ana"]), "invitation")]);
    let id = text(&holder.json(&["inbox"])["acceptances"][0], "id");
    holder.json(&["guardians", "confirm", &id, "--code", &text(&accepted, "pairing_code")]);
    holder.json(&["guardians", "set", account, "--threshold", "1", "--window", "3d", &text(&accepted, "guardian")]);

    let request = new.json(&["recover", "start", account, "--network", "practice"]);
    let id = text(&ana.json(&["inbox"])["requests"][0], "id");
    assert_eq!(holder.json(&["inbox"])["warnings"][0]["account"], *account);
    holder.json(&["not-me", account]);
    assert_eq!(ana.json(&["inbox"])["requests"][0]["not_me"], true);
    ana.json(&["approve", &id, "--code", &text(&request, "code"), "--despite-warnings"]);
    new.json(&["recover", "submit", &text(&request, "id")]);
    chain.node.skip("3d").unwrap();
    new.json(&["recover", "finish", account]);
    assert_eq!(chain.owners(account), [key]);

    new.json(&["network", "relays", "practice", "ws://127.0.0.1:1"]);
    assert_eq!(new.exits(3, &["inbox"], b"")["error"]["code"], "could_not_check");
    assert_eq!(new.json(&["network", "relays", "practice"])["relays"], json!([]));
    assert_eq!(new.json(&["inbox"])["warnings"], json!([]));
}
