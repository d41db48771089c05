//! People, several accounts in one request, and a second device, on the command line.

use serde_json::Value;

use crate::support::cli::{Cli, text};
use crate::support::{desktop::Desktop, relay::relay, wait_for, world::World};

fn count(list: &Value) -> usize {
    list.as_array().unwrap().len()
}

#[test]
fn a_holder_pairs_once_links_a_phone_and_gets_two_accounts_back_with_one_code() {
    let (desktop, relay) = (Desktop::without_keychain(), relay());
    let world = World::protected_by_mail(&[relay.url()], 2, 2);
    let [maya, ana, ben, phone, new] =
        [&world.holder, &world.guardians[0], &world.guardians[1], &world.person("Maya"), &world.payer("Maya")]
            .map(|person| Cli::of(&desktop, person));
    let second = text(&maya.json(&["account", "create"]), "account");
    assert_eq!(maya.json(&["account", "name", &second, "Travel"])["name"], "Travel");
    assert_eq!(maya.json(&["account", "list"])["held"][1]["name"], "Travel");

    maya.json(&["invite", "Travel", "--person", "Ana"]);
    assert_eq!(count(&maya.json(&["invite", "Travel", "--same-people"])["invited"]), 2);
    for guardian in [&ana, &ben] {
        guardian.json(&["accept", &text(&guardian.json(&["inbox"])["invitations"][0], "id")]);
    }
    assert_eq!(count(&maya.json(&["people"])["people"][1]["accounts"]), 2);
    maya.json(&["guardians", "set", "Travel", "--threshold", "2", "--window", "48h", "Ana", "Ben"]);

    let offer = maya.json(&["device", "link", "--name", "Laptop"]);
    assert!(!text(&offer, "message").contains(&text(&offer, "code")));
    let id = phone.open(&offer, "device_offer");
    phone.json(&["device", "confirm", &id, "--code", &text(&offer, "code"), "--name", "Phone"]);
    let is_settled = |device: &Cli| device.json(&["device", "list"])["devices"][0]["is_waiting"] == false;
    wait_for(|| "the devices to catch up".into(), || ([&maya, &phone].map(is_settled) == [true; 2]).then_some(()));
    assert!(phone.prose(&["status", "Travel"]).contains("cannot stop a recovery by itself"));
    assert_eq!(count(&maya.json(&["device", "remove", "Phone"])["devices"]), 0);

    ana.json(&["inbox"]);
    let card = new.json(&["open", &text(&ana.json(&["card", &world.account, "--all"]), "link")]);
    let accounts = [0, 1].map(|at| text(&card["accounts"][at], "id"));
    let request = new.json(&["recover", "start", &accounts[0], &accounts[1]]);
    let (id, code) = (text(&request, "id"), text(&request, "code"));
    assert_eq!(new.json(&["recover", "status"])["sets"][0]["code"], code);
    assert_eq!(new.refused(&["recover", "submit", &id]), "below_threshold");

    assert_eq!(count(&ana.json(&["open", &text(&request, "link")])["review"]["reviews"]), 2);
    assert_eq!(count(&ana.json(&["approve", &id, "--code", &code])["approved"]), 2);
    // A script that approves each account by its own id and code works as it always has.
    for part in request["accounts"].as_array().unwrap() {
        assert!(ben.json(&["approve", &text(part, "id"), "--code", &text(part, "code")])["signature"].is_string());
    }
    let taken = |reply: Value| [0, 1].map(|at| reply["accounts"][at]["transaction"].is_string());
    assert_eq!(taken(new.json(&["recover", "submit", &id])), [true, true]);
    world.skip("48h");
    assert_eq!(taken(new.json(&["recover", "finish", &id])), [false, true]);
    world.skip("24h");
    assert_eq!(taken(new.json(&["recover", "finish", &accounts[0], &accounts[1]])), [true, false]);
    assert_eq!(world.chain.owners(&second), world.chain.owners(&world.account));
    assert_ne!(world.chain.owners(&second), [world.holder.owner.as_str()]);
}
