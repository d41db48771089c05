//! The app lock, as a guardian and a holder meet it.

use keykin_api::*;

use crate::support::world::{Scheme, World};
use crate::support::{app::App, desktop::Desktop};

const LOCK: &str = "tea on Elm Street";

#[test]
fn the_lock_is_turned_on_guards_an_approval_and_the_phrase_and_yields_to_the_phrase() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let (ana, request) = (&world.guardians[0], world.person("New").run(world.asking()));
    let has_approved = || ana.sees().requests[0].approval_link.is_some();
    ana.open(&request.link);
    let app = App::of(&desktop, ana);
    app.click("Settings").click("App lock").sees("Write down your twelve words first").shot("lock-backup-first");
    let phrase = ana.run(ShowPhrase {}).phrase.expose().to_owned();
    ana.run(CheckPhrase { phrase: Secret::new(phrase.clone()) });
    app.fill("New passphrase", LOCK).shot("lock-choose").fill("Repeat it", "tea").click("Turn the lock on");
    app.sees("The two passphrases differ").fill("Repeat it", LOCK).click("Turn the lock on");

    app.sees("The app lock is on.").click("Back").click("Request for Maya").make_the_call();
    app.fill("Call code", &request.code).click("Approve").fill("App lock passphrase", "not the passphrase");
    app.click("Unlock").sees("That is not the app lock").shot("lock-asks");
    assert!(!has_approved());
    app.fill("App lock passphrase", &format!("{LOCK}\u{e007}")).sees("Approved.").click("Done");
    assert!(has_approved());

    // The unlock was used up by the approval.
    app.click("Settings").click("Your twelve words").click("Show the words").sees("App lock passphrase");
    assert!(!app.page().contains("Write these down"));
    app.fill("App lock passphrase", LOCK).click("Unlock").sees("Write these down").click("Back").click("Later");

    app.click("App lock").sees("Change the passphrase").shot("lock-on").click("Turn the lock off");
    app.paste("App lock passphrase", &phrase).click("Unlock").sees("The app lock is off.");
    assert!(!ana.sees().device.unwrap().app_lock);
}

#[test]
fn a_holder_fixes_healths_faults_and_the_lock_goes_on_with_the_button_that_met_it() {
    let (desktop, mut world) = (Desktop::without_keychain(), World { scheme: Scheme::HiddenHub, ..World::new() });
    world.protect(1, 1);
    let (holder, maya) = (&world.holder, App::of(&desktop, &world.holder));
    maya.click("Account on").click("Health").sees("A recovery might fail").shot("health-faults");
    let link = maya.click("Give them the list").sees("Ask them to open Keykin").shot("share-list").read(".link");
    holder.open(&world.guardians[0].open(&link).reply.unwrap());
    maya.sees("Has the list").click("Back").is_on("Protected, but needs a look").sees("Write down my twelve words");
    holder.run(CheckPhrase { phrase: holder.run(ShowPhrase {}).phrase });
    holder.run(SetAppLock { on: true, passphrase: Secret::new(LOCK.into()) });

    // Exporting and then sending are one change, which is asked about once.
    maya.loses("Write down my twelve words").click("Back").click("Turn recovery off").click("Export it");
    maya.fill("App lock passphrase", LOCK)
        .click("Unlock")
        .sees("Save the file")
        .click("Turn it off")
        .sees("Not protected");

    let (ana, guardian) = (App::of(&desktop, &world.guardians[0]), &world.guardians[0]);
    guardian.run(CheckPhrase { phrase: guardian.run(ShowPhrase {}).phrase });
    guardian.run(SetAppLock { on: true, passphrase: Secret::new(LOCK.into()) });
    guardian.run(PassAppLock { passphrase: Secret::new(LOCK.into()) });
    guardian.run(RemoveAccount { target: world.target() });
    guardian.run(AddAccount { target: world.target() });
    ana.click("Account on")
        .click("Stop watching")
        .click("Yes, stop watching")
        .fill("App lock passphrase", LOCK)
        .click("Unlock")
        .sees("Guard someone");
    assert_eq!(guardian.sees().accounts, []);
}
