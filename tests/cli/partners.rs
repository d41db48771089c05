//! Owners in Safe{Wallet}, and owners that are Safes, on the command line.

use serde_json::json;

use crate::support::cli::{Cli, text};
use crate::support::partners::{nest, queue_payment, with_partners};
use crate::support::safe_service::{API_KEY, private_key};
use crate::support::world::{Scheme, World};
use crate::support::{browser::Browser, desktop::Desktop};

#[test]
fn a_list_and_a_stop_are_proposed_and_then_sent_with_a_partners_confirmation() {
    let (desktop, (world, service)) = (Desktop::without_keychain(), with_partners(Scheme::Module010, 2));
    let (holder, account) = (Cli::of(&desktop, &world.holder), world.account.as_str());
    let setting =
        ["guardians", "set", account, "--threshold", "2", &world.addresses[0], &world.addresses[1], "--propose"];
    assert_eq!(
        (holder.json(&["safe-service", "show"])["on"].clone(), holder.refused(&setting)),
        (json!(false), "unsupported".into())
    );
    let turning_on = ["safe-service", "on", "--url", &service.url, "--with-key"];
    assert_eq!(holder.refused(&turning_on), "bad_input");
    let on = holder.exits(0, &turning_on, format!("{API_KEY}\r\n").as_bytes());
    assert!(on["has_key"] == true && !on.to_string().contains(API_KEY) && text(&on, "learns").contains("IP address"));

    let confirm_and_send = |proposed: &serde_json::Value| {
        let id = text(proposed, "id");
        assert_eq!(holder.refused(&["send", &id]), "owners_needed");
        service.partner(
            &world,
            "confirm",
            json!({ "digest": proposed["digest"], "way": "typed", "keys": [private_key(1)] }),
        );
        holder.json(&["send", &id])
    };
    confirm_and_send(&holder.json(&setting));
    world.start_window(&world.payer("Impostor"), 2);
    let payment = queue_payment(&world, &service);
    assert!(holder.prose(&["cancel", account, "--yes"]).contains("--propose"));
    let stop = holder.json(&["cancel", account, "--propose"]);
    assert!(stop["warnings"][0]["code"] == "displaces_queued" && stop["warnings"].to_string().contains(&payment));
    assert!(confirm_and_send(&stop)["warnings"].to_string().contains(&payment));
    assert!(!world.chain.is_pending(account));
    assert_eq!(holder.json(&["safe-service", "off"])["has_key"], false);
}

#[test]
fn the_keys_behind_an_owner_connect_and_cosign_and_its_approval_on_chain_is_sent() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::new());
    let (owner, account) = (nest(&mut world, "1.4.1", "1.3.0"), world.account.clone());
    let (holder, connect) = (Cli::of(&desktop, &world.holder), ["account", "connect", &account]);
    let sign = |world: &World, command: &[&str], wallet: usize| {
        let asked = holder.json(&[command, &["--owner", &owner, "--typed-data"]].concat());
        let signature = world.chain.sign_typed(&world.chain.wallet(wallet), &asked["typed_data"]);
        holder.json(&[command, &["--signature", &signature]].concat())
    };
    assert_eq!(holder.refused(&[&connect[..], &["--approved"]].concat()), "bad_signature");
    assert_eq!(sign(&world, &connect, 1)["connected"], false);
    let mut asking = holder.asking_wallet(&[&connect[..], &["--owner", &owner, "--wallet"]].concat());
    Browser::with_wallet(&world.chain, &world.chain.wallet(2)).completes(&asking.next_page());
    assert_eq!(asking.ends(0)["connected"], true);
    assert!(holder.json(&["invite", &account, "--name", "Ben"])["link"].is_string());
    world.enrol(1);

    let id =
        text(&holder.exits(1, &["guardians", "set", &account, "--threshold", "1", &world.addresses[0]], b""), "id");
    assert_eq!(sign(&world, &["cosign", &id], 3)["signed_by"], json!([]));
    assert!(sign(&world, &["cosign", &id], 2)["transaction"].is_string());

    world.start_window(&world.payer("Impostor"), 1);
    let id = text(&holder.exits(1, &["cancel", &account], b""), "id");
    let calls = holder.json(&["cosign", &id, "--owner", &owner, "--typed-data"])["on_chain"].clone();
    world.chain.send_exported(&owner, &serde_json::from_value::<Vec<(String, String)>>(calls).unwrap());
    holder.json(&["send", &id]);
    assert!(!world.chain.is_pending(&account));
}
