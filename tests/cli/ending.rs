//! The end of a recovery, on the command line.

use keykin_api::{HandOff, MoveChoice, Replacement, StartReplacement, Step};
use serde_json::json;

use crate::support::browser::{Browser, Manner};
use crate::support::chain::{sorted, stranger};
use crate::support::cli::{Cli, text};
use crate::support::{desktop::Desktop, money::wei, world::World};

#[test]
fn a_holder_with_no_money_recovers_hands_over_and_sweeps() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let (account, wallet, new) = (world.account.as_str(), world.chain.wallet(1), world.person("New"));
    let [holder, ana, device] = [&world.holder, &world.guardians[0], &new].map(|person| Cli::of(&desktop, person));
    assert_eq!(holder.json(&["reserve", "show", account])["wei"], "0");
    let reserve = holder.json(&["reserve", "fund", account]);
    assert_eq!(world.chain.balance(&text(&reserve, "address")), wei(&text(&reserve, "wei")));
    assert!(wei(&text(&reserve, "wei")) > wei(&text(&reserve, "needed_wei")));
    ana.open(&reserve, "reserve");

    let request = device.json(&["recover", "start", account]);
    assert_eq!((&request["removed_owners"], &request["warnings"]), (&json!([world.holder.owner]), &json!([])));
    let id = ana.open(&request, "request");
    device.open(&ana.json(&["approve", &id, "--code", &text(&request, "code")]), "approval");
    device.json(&["recover", "submit", &id]);
    world.skip("3d");
    assert!(device.prose(&["recover", "finish", account]).contains("keykin account hand-over"));

    let hand_over = ["account", "hand-over", account, "--to", &wallet];
    assert!(device.prose(&hand_over).contains("--wallet, or with --typed-data"));
    let signable = device.json(&[&hand_over[..], &["--typed-data"]].concat());
    let [right, wrong] =
        [&wallet, &world.chain.wallet(2)].map(|key| world.chain.sign_typed(key, &signable["typed_data"]));
    assert_eq!(device.refused(&[&hand_over[..], &["--signature", &wrong]].concat()), "bad_signature");
    assert_eq!(world.chain.owners(account), [new.owner.as_str()]);
    let moved = device.json(&[&hand_over[..], &["--signature", &right]].concat());
    assert_eq!(
        (&moved["owners"], &moved["connected"], &moved["warnings"]),
        (&json!([wallet]), &json!(true), &json!([]))
    );
    assert_eq!(world.chain.sender(&text(&moved, "transaction")), reserve["address"]);

    assert!(device.prose(&["sweep", "--to", &stranger(7)]).contains("run this again with --yes"));
    let swept = device.json(&["sweep", "--to", &stranger(7)]);
    assert_eq!(world.chain.balance(&stranger(7)), wei(&text(&swept, "wei")));
    assert_eq!(device.refused(&["sweep", "--to", &stranger(7)]), "nothing_to_send");
}

#[test]
fn with_no_flag_a_request_warns_that_partners_go_and_with_lost_they_stay() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::new());
    let ([one, other], wallet, new) = (world.share_with_wallets(), world.chain.wallet(1), world.person("New"));
    let (device, start) = (Cli::of(&desktop, &new), ["recover", "start", world.account.as_str()]);
    let plain = device.json(&start);
    assert_eq!((&plain["new_owners"], &plain["warnings"][0]["code"]), (&json!([new.owner]), &json!("owners_removed")));
    assert!(device.prose(&start).contains("ask again with --lost OWNER"));

    let browser = Browser::with_wallet(&world.chain, &wallet);
    let mut asking = device.asking_wallet(&[&start[..], &["--lost", &world.holder.owner, "--wallet"]].concat());
    browser.manner.set(Manner::WrongChain);
    browser
        .visit(&asking.next_page())
        .sees("Show that this wallet is yours")
        .shot("wallet-proof")
        .use_wallet()
        .sees("Switch");
    browser.manner.set(Manner::Lies);
    browser.use_wallet().sees("That is not");
    browser.manner.set(Manner::Honest);
    browser.use_wallet().sees("has proved itself");
    let request = asking.ends(0);
    assert_eq!(
        sorted(serde_json::from_value(request["new_owners"].clone()).unwrap()),
        sorted(vec![wallet, one, other])
    );
    assert_eq!((&request["new_threshold"], &request["removed_owners"]), (&json!(2), &json!([world.holder.owner])));
}

#[test]
fn yes_passes_over_a_wallets_proof_and_says_so() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let moved = Cli::of(&desktop, &world.holder).json(&["account", "hand-over", &world.account, "--to", &stranger(7)]);
    assert_eq!((&moved["owners"], &moved["connected"]), (&json!([stranger(7)]), &json!(false)));
    assert_eq!(moved["warnings"][0]["code"], "wallet_unproven");
}

#[test]
fn starting_and_finishing_say_so_if_a_partner_has_changed_key_since_the_request() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::new());
    let ([partner, _], new) = (world.share_with_wallets(), world.payer("New"));
    let replacement =
        Replacement { target: world.target(), lost: vec![world.holder.owner.clone()], ..Default::default() };
    let (request, device) = (new.run(StartReplacement { replacement }), Cli::of(&desktop, &new));
    world.guardians.iter().for_each(|guardian| drop(new.open(&guardian.approve(&request).link)));
    let is_warned = |step: &[&str]| device.prose(step).contains("owners have changed since you asked");
    assert!(!is_warned(&["recover", "submit", &request.id, "--calldata"]));
    world.change_key(&partner, &stranger(9));
    assert!(is_warned(&["recover", "submit", &request.id]));
    world.skip("3d");
    assert!(is_warned(&["recover", "finish", &world.account]));
}

#[test]
fn a_partner_who_approves_a_hand_over_by_sending_it_from_their_wallet_gets_no_alarm() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::new());
    let ([wallet, _], partner, to) = (world.share_with_wallets(), world.person("Partner"), world.chain.wallet(1));
    let (device, browser) = (Cli::of(&desktop, &partner), Browser::with_wallet(&world.chain, &wallet));
    let mut connecting = device.asking_wallet(&["account", "connect", &world.account, "--wallet"]);
    browser.completes(&connecting.next_page());
    connecting.ends(0);
    partner.sees();

    world.prove(&world.holder, &to);
    let step = Step::MoveAccount(MoveChoice { target: world.target(), to: to.clone(), ..Default::default() });
    let id = partner.open(&world.holder.run(HandOff { step }).link).id;
    let mut sending = device.asking_wallet(&["send", &id, "--wallet"]);
    browser.completes(&sending.next_page());
    sending.ends(0);
    assert!(world.chain.owners(&world.account).contains(&to));
    assert_eq!((partner.sees().alarms.len(), world.guardians[0].sees().alarms.len()), (0, 1));
}
