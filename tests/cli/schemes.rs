//! A hidden list and several owners, on the command line.

use keykin_practice::PracticeRelay;

use crate::support::cli::{Cli, text};
use crate::support::world::{Scheme, World};
use crate::support::{chain::stranger, desktop::Desktop, images::Studio};

#[test]
fn three_of_five_on_a_hidden_list_rotate_the_owner_after_48_hours() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::new());
    world.enrol(5);
    let (new, account) = (world.payer("New"), world.account.as_str());
    let (holder, device) = (Cli::of(&desktop, &world.holder), Cli::of(&desktop, &new));
    let guardians: Vec<Cli> = world.guardians.iter().map(|guardian| Cli::of(&desktop, guardian)).collect();
    let list = |action| {
        let terms = ["guardians", action, account, "--threshold", "3", "--window", "48h", "--privacy", "hidden"];
        terms.into_iter().chain(world.addresses.iter().map(String::as_str)).collect::<Vec<_>>()
    };
    let shared = holder.json(&list("share"));
    for guardian in &guardians[..3] {
        holder.open(&guardian.json(&["open", &text(&shared, "link")]), "list_kept");
    }
    assert_eq!(holder.json(&list("share"))["confirmed"].as_array().unwrap().len(), 3);
    let set = holder.json(&list("set"));
    assert!(!set["warnings"].to_string().contains("list_not_kept") && set["fee"]["gas"].as_u64() > Some(100_000));
    assert!(holder.prose(&["status", account]).contains("3 of 5, hidden, with a window of 2 days"));

    let start = ["recover", "start", account, "--network", "practice"];
    assert_eq!(device.refused(&start), "card_needed");
    device.open(&guardians[0].json(&["card", account]), "card");
    let request = device.json(&start);
    assert_eq!(request["typed_data"]["primaryType"], "SafeTx");
    for guardian in &guardians[2..] {
        let id = guardian.open(&request, "request");
        device.open(&guardian.json(&["approve", &id, "--code", &text(&request, "code")]), "approval");
    }
    device.json(&["recover", "submit", &text(&request, "id")]);
    let scheme = &holder.json(&["status", account])["schemes"][0];
    assert_eq!((&scheme["kind"], &scheme["pending"]["new_owners"][0]), (&"hub".into(), &new.owner.as_str().into()));
    world.skip("48h");
    device.json(&["recover", "finish", account]);
    assert_eq!(world.chain.owners(account), [new.owner.as_str()]);
}

#[test]
fn a_change_that_needs_another_owner_fails_with_the_link_that_completes_it() {
    let (desktop, world) = (Desktop::without_keychain(), World::new());
    let (second, payer) = (world.person("Second"), world.payer("Payer"));
    let account = world.chain.safe("1.5.0", &[&world.holder.owner, &second.owner], 2);
    let [first, second, payer] = [&world.holder, &second, &payer].map(|person| Cli::of(&desktop, person));

    let waiting =
        first.exits(1, &["guardians", "set", &account, "--threshold", "1", "--window", "36h", &stranger(2)], b"");
    assert_eq!(waiting["error"]["code"], "owners_needed");
    let id = second.open(&waiting, "order");
    assert!(second.prose(&["cosign", &id]).contains("run this again with --yes"));
    let signed = second.exits(1, &["cosign", &id], b"");
    assert_eq!(signed["error"]["code"], "needs_gas");
    payer.json(&["send", &payer.open(&signed, "order")]);
    assert_eq!(first.json(&["status", &account])["schemes"][0]["window_seconds"], 36 * 3600);
}

#[test]
fn three_of_five_in_zero_knowledge_rotate_the_owner_who_then_rotates_the_anchor() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::new());
    world.enrol(5);
    let (new, account) = (world.payer("New"), world.account.as_str());
    let (holder, device) = (Cli::of(&desktop, &world.holder), Cli::of(&desktop, &new));
    let terms = ["guardians", "set", account, "--threshold", "3", "--window", "3d", "--privacy", "zk"];
    let set = holder.json(&terms.into_iter().chain(world.addresses.iter().map(String::as_str)).collect::<Vec<_>>());
    let enrolled = holder.json(&["identity", "enrol", account]);
    assert!([&set, &enrolled].iter().all(|sent| sent["warnings"].to_string().contains("unaudited")));
    assert!(holder.prose(&["status", account]).contains("3 of 5, in zero knowledge"));

    device.open(&holder.json(&["card", account]), "card");
    let request = device.json(&["recover", "start", account, "--network", "practice"]);
    for guardian in world.guardians[2..].iter().map(|guardian| Cli::of(&desktop, guardian)) {
        let id = guardian.open(&request, "request");
        device.open(&guardian.json(&["approve", &id, "--code", &text(&request, "code")]), "approval");
    }
    device.json(&["recover", "submit", &text(&request, "id")]);
    world.skip("3d");
    assert_eq!(device.json(&["recover", "finish", account])["warnings"][0]["code"], "anchor_not_rotated");
    assert_eq!(device.refused(&["identity", "verify", account]), "not_current");
    let fresh = text(&device.json(&["identity", "enrol", account]), "commitment");

    let verifier = Cli::new(&desktop, "no key");
    verifier.json(&["network", "add", "practice", "--rpc", world.chain.node.url()]);
    let shown = verifier.json(&["identity", "show", account]);
    assert_eq!((text(&shown, "commitment"), &shown["rotations"]), (fresh.clone(), &2.into()));
    assert_eq!(verifier.json(&["identity", "verify", account, &fresh])["valid"], true);
    assert_eq!(
        verifier.exits(1, &["identity", "verify", account, &text(&enrolled, "commitment")], b"")["valid"],
        false
    );
}

/// Reads a code that was drawn in text, as a camera would from a dark terminal.
fn scanned(drawn: &str) -> String {
    let (studio, rows) = (Studio::new(), drawn.lines().filter(|line| line.starts_with(['█', '▀'])));
    let half = |row: &str, lit: char| row.chars().map(|dot| if dot == '█' || dot == lit { 255 } else { 0 }).collect();
    let rows: Vec<Vec<u8>> = rows.flat_map(|row| [half(row, '▀'), half(row, '▄')]).collect();
    let header = format!("P5 {} {} 255\n", rows[0].len(), rows.len()).into_bytes();
    std::fs::write(studio.path("drawn.pgm"), [header, rows.concat()].concat()).unwrap();
    studio.convert("drawn.pgm -sample 400% drawn.png");
    String::from_utf8(studio.run("zbarimg --quiet --raw --nodbus -Sdisable -Sqrcode.enable drawn.png")).unwrap()
}

#[test]
fn the_card_of_a_hidden_list_of_twelve_is_a_code_that_a_new_device_can_ask_with() {
    let (desktop, relay) = (Desktop::without_keychain(), PracticeRelay::start(0, false).unwrap());
    let mut world = World { scheme: Scheme::HiddenHub, ..World::with_relays(&[relay.url()]) };
    world.enrol_named(&["A", "B", "C", "D", "E", "F", "G", "H", "I", "J", "K", "L"]);
    world.set(world.choice(&world.addresses, 7));
    let output = Cli::of(&desktop, &world.holder).output(&["--qr", "--json", "card", &world.account], b"");
    let (drawn, card) = (String::from_utf8(output.stderr).unwrap(), serde_json::from_slice(&output.stdout).unwrap());
    assert_eq!(text(&card, "link"), world.holder.run(keykin_api::GetCard { target: world.target() }).link);
    assert!(drawn.contains("of the guardians' 12 mailboxes") && drawn.contains("--save FILE"), "{drawn}");

    let new = world.person("New");
    new.open(&scanned(&drawn));
    let request = new.run(world.asking());
    assert_eq!((request.seats.len(), request.needed), (12, 7));
}
