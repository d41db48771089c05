//! Undoing a wrong step on the command line, and being told what became of a request.

use keykin_api::ShowPhrase;
use keykin_practice::PracticeRelay;
use serde_json::json;

use crate::support::cli::{Cli, text};
use crate::support::desktop::Desktop;
use crate::support::relay::relay;
use crate::support::world::{Scheme, World};

#[test]
fn the_words_replace_a_key_made_by_mistake_and_find_says_what_they_have() {
    let (desktop, world) = (Desktop::new(), World::new());
    let (device, mistake) = Cli::ready(&desktop, "Maya", &world.chain);
    assert!(device.prose(&["find"]).contains("Nothing was found"));

    let (restore, words) = (["init", "--name", "Maya", "--restore"], world.holder.run(ShowPhrase {}).phrase);
    let restored = device.exits(0, &restore, words.expose().as_bytes());
    assert_eq!((&restored["owner"], &restored["replaced"]), (&json!(world.holder.owner), &json!(mistake)));
    assert_eq!(device.json(&["find"])["held"][0]["address"], world.account);

    let other = world.person("Other").run(ShowPhrase {}).phrase;
    let refusal = device.exits(1, &restore, other.expose().as_bytes());
    assert!(text(&refusal["error"], "message").contains("holds an account"), "{refusal}");
    assert_eq!(device.json(&["phrase"])["phrase"], words.expose());
}

#[test]
fn an_invitation_is_withdrawn_and_only_someone_off_the_list_is_removed() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let (holder, account) = (Cli::of(&desktop, &world.holder), world.account.as_str());
    let reply = world.accept(&world.person("Kim"), &world.invite("Kim"));
    assert_eq!(holder.json(&["guardians", "withdraw", account, "kim"])["withdrawn"], true);
    assert!(holder.prose(&["open", &reply.link]).contains("You withdrew"));

    holder.json(&["guardians", "add", account, &world.chain.wallet(1), "--name", "Lee"]);
    assert!(holder.prose(&["guardians", "remove", account, "Lee"]).contains("--yes"));
    assert_eq!(holder.json(&["guardians", "remove", account, "Lee"])["removed"], true);
    assert_eq!(holder.refused(&["guardians", "remove", account, "Lee"]), "not_found");
    assert!(holder.prose(&["--yes", "guardians", "remove", account, "Ana"]).contains("Change the list first"));
}

#[test]
fn mail_comes_back_on_through_the_relays_that_it_had() {
    let (desktop, relay) = (Desktop::without_keychain(), PracticeRelay::start(0, false).unwrap());
    let world = World::with_relays(&[relay.url()]);
    let holder = Cli::of(&desktop, &world.holder);
    let relays = holder.json(&["network", "list"])["networks"][0]["relays"].clone();
    let off = holder.json(&["network", "relays", "practice"]);
    assert_eq!((&off["relays"], &off["idle_relays"]), (&json!([]), &relays));
    assert_eq!(holder.json(&["network", "relays", "practice", "--on"])["relays"], relays);
}

#[test]
fn a_saved_card_is_named_once_it_no_longer_works() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::on(Scheme::HiddenHub, "1.4.1"));
    world.protect(1, 2);
    let (holder, account) = (Cli::of(&desktop, &world.holder), world.account.as_str());
    let save = |name: &str| holder.json(&["card", account, "--pdf", desktop.path(name).to_str().unwrap()]);
    let is_named = || holder.json(&["status", account])["warnings"].to_string().contains("card_outdated");
    save("old.pdf");
    assert!(!is_named());
    world.set(world.choice(&world.addresses[..1], 1));
    assert!(is_named());
    save("new.pdf");
    assert!(!is_named());
}

#[test]
fn an_impostors_recovery_is_told_to_the_requester_and_to_the_guardian_who_warned() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 2));
    let (requester, impostor, wary) = (world.person("New"), world.payer("Impostor"), &world.guardians[1]);
    world.ask(&requester, 0);
    let theirs = world.start_window(&impostor, 1);
    let [requester, wary] = [&requester, wary].map(|person| Cli::of(&desktop, person));
    wary.json(&["warn", &wary.open(&json!(theirs), "request")]);
    world.skip("3d");
    impostor.run(world.finishing());

    let own = &requester.json(&["recover", "status"])["recoveries"][0];
    assert_eq!((&own["ending"]["cause"], &own["taken_by"]), (&json!("taken"), &json!([impostor.owner])));
    assert!(requester.prose(&["recover", "status"]).contains("Someone else owns the account now"));
    assert_eq!(wary.json(&["inbox"])["past_requests"][0]["ending"]["cause"], "finished_despite_warning");
    assert!(wary.prose(&["inbox"]).contains("may have been stolen"));
}

#[test]
fn a_request_says_when_no_guardians_mailbox_was_found() {
    let (desktop, [full, empty]) = (Desktop::without_keychain(), [relay(), relay()]);
    let mut world = World::protected_by_mail(&[full.url()], 1, 1);
    for (relay, is_unmailed) in [(&full, false), (&empty, true)] {
        world.relays = vec![relay.url().into()];
        let device = Cli::of(&desktop, &world.person(&format!("New {is_unmailed}")));
        for command in [&["recover", "start", &world.account][..], &["recover", "status"]] {
            let said = device.prose(command);
            assert!(said.contains("Call code"), "{said}");
            assert_eq!(said.contains("No guardian's mailbox was found"), is_unmailed, "{said}");
        }
    }
}
