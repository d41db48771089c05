//! The app lock, as a guardian meets it.

use keykin_api::*;

use crate::support::{desktop::Desktop, window::Window, world::World};

const LOCK: &str = "tea on Elm Street";

#[test]
fn the_lock_is_turned_on_guards_an_approval_and_the_phrase_and_yields_to_the_phrase() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let (ana, request) = (&world.guardians[0], world.person("New").run(world.asking()));
    let has_approved = || ana.sees().requests[0].approval_link.is_some();
    ana.open(&request.link);
    let window = Window::of(&desktop, ana);
    window.click("Settings").click("App lock").sees("Write down your twelve words first").shot("lock-backup-first");
    let phrase = ana.run(ShowPhrase {}).phrase.expose().to_owned();
    ana.run(CheckPhrase { phrase: Secret::new(phrase.clone()) });
    window.fill("New passphrase", LOCK).shot("lock-choose").fill("Repeat it", "tea").click("Turn the lock on");
    window.sees("The two passphrases differ").fill("Repeat it", LOCK).click("Turn the lock on");

    window.sees("The app lock is on.").click("Back").click("Request for Maya").make_the_call();
    window.fill("Call code", &request.code).click("Approve").fill("App lock passphrase", "not the passphrase");
    window.click("Unlock").sees("That is not the app lock").shot("lock-asks");
    assert!(!has_approved());
    window.fill("App lock passphrase", &format!("{LOCK}\u{e007}")).sees("Approved.").click("Done");
    assert!(has_approved());

    // That pass is used up.
    window.click("Settings").click("Recovery phrase").click("Show the words").sees("App lock passphrase");
    assert!(!window.page().contains("Write these down"));
    window.fill("App lock passphrase", LOCK).click("Unlock").sees("Write these down").click("Back").click("Later");

    window.click("Settings").click("App lock").sees("Change the passphrase").shot("lock-on").click("Turn the lock off");
    window.paste("App lock passphrase", &phrase).click("Unlock").sees("The app lock is off.");
    assert!(!ana.sees().device.unwrap().app_lock);
}
