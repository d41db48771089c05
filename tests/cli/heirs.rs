//! Heirs on the command line: naming them, their letter, and a claim from its alarm to its finish.

use std::fs;

use alloy_primitives::U64;
use serde_json::{Value, json};

use super::watch::{server, with};
use crate::support::cli::{Cli, text};
use crate::support::paper::printed_text;
use crate::support::world::World;
use crate::support::{chain::stranger, desktop::Desktop, in_repository, schema::assert_documented};

/// Invites and confirms an heir by links, and gives their address.
fn name_heir(holder: &Cli, heir: &Cli, account: &str, name: &str) -> String {
    let id = heir.open(&holder.json(&["invite", account, "--name", name, "--heir"]), "invitation");
    let accepted = heir.json(&["accept", &id]);
    let id = holder.open(&accepted, "acceptance");
    let added = holder.json(&["guardians", "confirm", &id, "--code", &text(&accepted, "pairing_code")]);
    assert_eq!(added["tier"], "heirs");
    text(&added, "guardian")
}

/// The events of one round of `keykin watch`.
fn watched(cli: &Cli, watch: &[String]) -> Vec<Value> {
    let output = cli.output(&with(watch, &["--once"]), b"");
    assert!(output.status.success(), "{output:?}");
    let lines = serde_json::Deserializer::from_slice(&output.stdout).into_iter().map(Result::unwrap);
    lines.inspect(|line| assert_documented(&["watch"], line)).collect()
}

#[track_caller]
fn assert_says(prose: &str, phrases: &[&str]) {
    assert!(phrases.iter().all(|phrase| prose.contains(phrase)), "{phrases:?} in:\n{prose}");
}

#[test]
fn a_claim_is_denied_and_a_second_finishes_on_day_180_and_no_sooner() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let (noor, account, wallet) = (world.payer("Noor"), world.account.as_str(), world.chain.wallet(3));
    let [holder, heir, guardian] = [&world.holder, &noor, &world.guardians[0]].map(|it| Cli::of(&desktop, it));
    let (server, watch) = server(&desktop, &world, world.chain.node.url());
    let address = name_heir(&holder, &heir, account, "Noor");

    let height = world.chain.height();
    assert_eq!(holder.refused(&["heirs", "set", account, "--window", "3d", "Noor"]), "window_unavailable");
    assert_eq!(holder.refused(&["heirs", "set", account, &world.holder.owner]), "bad_guardian_list");
    assert_eq!(heir.refused(&["claim", account]), "no_heirs");
    assert_eq!(world.chain.height(), height);
    assert_says(&holder.prose(&["heirs", "set", account, "Noor", "--yes"]), &["180 days", "not a will"]);
    let heirs = &holder.json(&["status", account])["schemes"][1];
    assert_eq!((&heirs["tier"], &heirs["guardians"]), (&json!("heirs"), &json!([address])));
    assert_eq!(holder.json(&["health", account])["heirs"]["wait_seconds"], 180 * 86_400);
    assert_eq!(guardian.refused(&["claim", account]), "not_an_heir");
    assert_eq!(heir.refused(&["claim", account, "--new-owner", account]), "bad_new_owners");
    assert!(watched(&server, &watch).is_empty());

    let claiming = ["claim", account, "--new-owner", &wallet];
    let first = heir.json(&claiming);
    assert_eq!((&first["approvals"], &first["claim"]["new_owner"]), (&json!(1), &json!(wallet)));
    heir.json(&["recover", "submit", &text(&first, "id")]);
    let alarm = &watched(&server, &watch)[0];
    assert_eq!(
        [&alarm["event"], &alarm["tier"], &alarm["alarm"]],
        [&json!("recovery_pending"), &json!("heirs"), &json!(true)]
    );
    assert_says(&holder.prose(&["watch", "--once"]), &["ALARM", "Noor"]);
    assert_says(&holder.prose(&["status", account]), &["Heirs      1 of 1", "Claim      to add", "keykin cancel"]);
    assert_says(&holder.prose(&["cancel", account]), &["No recovery or claim is running"]);
    assert_eq!(watched(&server, &watch)[0]["event"], "recovery_cancelled");
    assert_eq!(heir.json(&["recover", "status"])["recoveries"][0]["stage"], "stopped");

    // A script needs no --yes for a claim, as it needs none for a request.
    let shown = heir.prose(&claiming);
    assert_says(&shown, &["180 days", &wallet, "keykin recover submit"]);
    let id = shown.split("keykin recover submit ").nth(1).unwrap().split_whitespace().next().unwrap();
    assert_says(&heir.prose(&["recover", "submit", id]), &["The wait has started"]);
    let calendar = desktop.path("claim.ics");
    heir.json(&["heirs", "calendar", id, calendar.to_str().unwrap()]);
    assert!(fs::read_to_string(calendar).unwrap().starts_with("BEGIN:VCALENDAR"));
    world.skip("179d");
    assert_eq!(heir.refused(&["recover", "finish", account]), "too_early");
    world.skip("1d");
    assert_says(&heir.prose(&["recover", "finish", account]), &["The claim is finished"]);
    assert_eq!(world.chain.owners(account), [wallet, world.holder.owner.clone()]);

    let (history, file) = (holder.json(&["history", account]), desktop.path("history.json"));
    fs::write(&file, history.to_string()).unwrap();
    assert_eq!(server.json(&["history", "verify", file.to_str().unwrap()])["valid"], true);
    assert_says(&holder.prose(&["history", account]), &["heir", "claim"]);
}

#[test]
fn two_hidden_heirs_of_an_account_with_no_guardians_claim_together() {
    let (desktop, world) = (Desktop::without_keychain(), World::new());
    let (people, account) = (["Noor", "Omar"].map(|name| world.payer(name)), world.account.as_str());
    let [holder, noor, omar] = [&world.holder, &people[0], &people[1]].map(|it| Cli::of(&desktop, it));
    name_heir(&holder, &noor, account, "Noor");
    name_heir(&holder, &omar, account, "Omar");
    holder.exits(2, &["heirs", "set", account, "Noor", "Omar"], b"");
    for other in [["--person", "Noor"], ["--respond-within", "24h"]] {
        holder.exits(2, &[&["invite", account, "--name", "Pia", "--heir"], &other[..]].concat(), b"");
    }
    let list = |action| ["heirs", action, account, "--threshold", "2", "--privacy", "hidden", "Noor", "Omar"];
    let shared = holder.json(&list("share"));
    for heir in [&noor, &omar] {
        holder.open(&heir.json(&["open", &text(&shared, "link")]), "list_kept");
    }
    holder.json(&list("set"));
    assert_eq!(holder.json(&["health", account])["heirs"]["heirs"].as_array().unwrap().len(), 2);
    assert_says(&holder.prose(&["health", account]), &["Noor", "Omar", "keykin heirs page"]);
    assert_says(&holder.prose(&["account", "list"]), &["Noor (heir)"]);
    assert_eq!(noor.json(&["account", "list"])["guarded"][0]["heir_listing"], "listed");
    let page = desktop.path("page.pdf");
    holder.json(&["heirs", "page", account, page.to_str().unwrap()]);
    assert_says(&printed_text(&fs::read(page).unwrap()), &[account, "Noor"]);

    let claim = noor.json(&["claim", account]);
    let id = text(&claim, "id");
    assert_eq!(noor.refused(&["recover", "submit", &id]), "below_threshold");
    let asked = omar.open(&claim, "request");
    assert_says(&omar.prose(&["inbox"]), &["an heir's claim"]);
    assert!(omar.json(&["inbox"])["requests"][0]["claim"].is_object());
    noor.open(&omar.json(&["approve", &asked, "--code", &text(&claim, "code")]), "approval");
    noor.json(&["recover", "submit", &id]);
    holder.json(&["heirs", "off", account]);
    world.skip("180d");
    assert_eq!(noor.refused(&["recover", "finish", account]), "nothing_pending");
    assert_says(&noor.prose(&["heirs", "read"]), &["taken off the list"]);
}

#[test]
fn a_letter_is_read_as_written_and_heirs_outlast_the_guardians_unless_that_is_asked() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let (noor, account) = (world.person("Noor"), world.account.as_str());
    let (holder, heir) = (Cli::of(&desktop, &world.holder), Cli::of(&desktop, &noor));
    name_heir(&holder, &heir, account, "Noor");
    holder.json(&["heirs", "set", account, "--window", "365d", "Noor", &stranger(5), "--threshold", "1"]);

    let (writing, file) = (["heirs", "letter", account, "Noor"], desktop.path("letter.txt"));
    let utf16: Vec<u8> =
        "\u{feff}Querida Noor,\r\n\r\nAquí está.\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(&file, utf16).unwrap();
    heir.open(&holder.json(&[&writing[..], &[file.to_str().unwrap()]].concat()), "letter");
    let letters = || heir.json(&["heirs", "read"])["accounts"][0]["heir"]["letters"].clone();
    assert_eq!(letters()[0]["text"], "Querida Noor,\n\nAquí está.");
    assert_says(&heir.prose(&["heirs", "read"]), &["an heir of Maya", "  | Aquí está.", "keykin claim"]);
    for bad in [&b" \r\n"[..], b"Aqu\xed", "é".repeat(2001).as_bytes()] {
        assert_eq!(holder.exits(1, &writing, bad)["error"]["code"], "bad_input");
    }
    heir.open(&holder.json(&[&writing[..], &["--take-back"]].concat()), "letter");
    assert_eq!(letters(), json!([]));

    let tiers = || Vec::from_iter(world.holder.run(world.status()).schemes.into_iter().map(|scheme| scheme.tier));
    assert_says(&holder.prose(&["guardians", "off", account]), &["--remove-heirs or --keep-heirs"]);
    assert!(holder.json(&["guardians", "off", account])["warnings"].to_string().contains("heirs_kept"));
    assert_eq!(tiers(), [keykin_api::Tier::Heirs]);
    world.set(world.choice(&world.addresses, 1));
    holder.json(&["guardians", "off", account, "--remove-heirs"]);
    assert_eq!(tiers(), []);
}

#[test]
fn the_documented_gas_of_heirs_is_within_two_percent() {
    let (desktop, docs) =
        (Desktop::without_keychain(), fs::read_to_string(in_repository("docs/contracts.md")).unwrap());
    let measured = ["public", "hidden"].map(|privacy| {
        let world = World::protected(1, 1);
        let (noor, account) = (world.enrol_heir(world.payer("Noor"), "Noor").person, world.account.as_str());
        let (holder, heir) = (Cli::of(&desktop, &world.holder), Cli::of(&desktop, &noor));
        let gas = |sent: Value| {
            let receipt = world.chain.rpc("eth_getTransactionReceipt", json!([sent["transaction"]]));
            (serde_json::from_value::<U64>(receipt["gasUsed"].clone()).unwrap().to::<u64>() + 500) / 1000
        };
        let set = holder.json(&["heirs", "set", account, "--privacy", privacy, "Noor"]);
        set["link"].as_str().into_iter().for_each(|list| _ = noor.open(list));
        let start = || gas(heir.json(&["recover", "submit", &noor.run(world.claiming(&stranger(7))).id]));
        let (set, first, stop, _) = (gas(set), start(), gas(holder.json(&["cancel", account])), start());
        world.skip("180d");
        (privacy, [set, first, stop, gas(heir.json(&["recover", "finish", account]))])
    });
    for (privacy, figures) in measured {
        let row = docs.lines().find(|line| line.starts_with(&format!("| one, {privacy} |"))).unwrap();
        let documented = Vec::from_iter(row.split('|').filter_map(|cell| cell.trim().parse::<u64>().ok()));
        let is_near = |(figure, written): (&u64, &u64)| figure.abs_diff(*written) <= 1 + figure / 50;
        assert!(documented.len() == figures.len() && figures.iter().zip(&documented).all(is_near), "{measured:?}");
    }
}
