//! Both stories with no pointer, and an alarm as a screen reader meets it.

use keykin_practice::PracticeRelay;
use serde_json::json;

use crate::support::app::{App, DESKTOP, PHONE};
use crate::support::world::{Person, World};
use crate::support::{chain::stranger, desktop::Desktop};

fn with_large_text(desktop: &Desktop, person: &Person, size: (u32, u32)) -> App {
    let app = App::of(desktop, person);
    app.sees("Keykin").resize(size).set_text_size(200);
    app
}

#[test]
fn guardians_recover_an_account_by_keyboard_alone_with_text_doubled() {
    let (desktop, relay) = (Desktop::without_keychain(), PracticeRelay::start(0, false).unwrap());
    let world = World::protected_by_mail(&[relay.url()], 2, 2);
    let new = world.payer("Maya");
    let device = with_large_text(&desktop, &new, PHONE);
    let keys = device.keyboard();
    keys.enter("I lost access").is_on("Which account did you lose?").fill("Account address", &world.account);
    keys.key("Return").is_on("Which wallet").enter("I have no wallet yet").is_on("Check who will own it");
    device.sees("Key that stops working");
    keys.enter("Make my request").is_on("Ask your guardians");
    let code = device.read(".code");

    for (guardian, size) in world.guardians.iter().zip([PHONE, DESKTOP]) {
        let app = with_large_text(&desktop, guardian, size);
        let keys = app.keyboard();
        keys.space("Request for Maya").is_on("Someone is asking").space("Technical details");
        app.sees("Nonce");
        keys.enter("Check that it is them").is_on("How did you hear").move_to("Tab", "I have not spoken");
        keys.move_to("shift+Tab", "They called").key("Return").is_on("Hang up").space("I have hung up");
        keys.enter("I recognise them").is_on("Type the code").fill("Call code", &code).key("Return").is_on("Approved");
        app.sees("Delivered.");
    }

    let keys = device.keyboard();
    keys.is_on("You have enough approvals").enter("Start the waiting period").is_on("The waiting period is running");
    world.skip("3d");
    keys.is_on("Ready to finish").enter("Finish").is_on("The account is yours again");
    assert_eq!(world.chain.owners(&world.account), [new.owner.as_str()]);
}

#[test]
fn a_holder_turns_recovery_on_and_stops_a_thief_by_keyboard_alone() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::new());
    world.enrol(4);
    let app = with_large_text(&desktop, &world.holder, DESKTOP);
    let keys = app.keyboard();
    let plan = || app.sees("The network fee is about");
    keys.enter("Account on").enter("Turn recovery on").is_on("Your recommended plan");
    plan();
    keys.enter("Guardians").is_on("Choose your guardians").space("Dev").enter("Review");
    plan();
    keys.enter("How many must agree").is_on("How many must agree?");
    keys.move_to("Tab", "2 of 3").move_to("Down", "3 of 3").move_to("Up", "1 of 3").enter("Review");
    for (choice, headline) in [("Time to stop", "How long"), ("Who can see", "Who can see the list?")] {
        plan();
        keys.is_on("Check this carefully").enter(choice).is_on(headline).enter("Review");
    }
    plan();
    keys.enter("Apply").is_on("Pay for a recovery");
    app.sees("could take this small sum");
    keys.enter("Not now").is_on("Will an alarm reach you?").enter("Not now").is_on("Protected");
    let scheme = world.holder.run(world.status()).schemes.remove(0);
    assert_eq!((scheme.guardians.len(), scheme.threshold), (3, 1));

    // The screen's foot is sticky at some of these sizes, and scrolls with the page at others.
    for (size, text) in [(PHONE, 200), (PHONE, 100), (DESKTOP, 200)] {
        app.resize(size).set_text_size(text);
        keys.move_to("Tab", "Turn recovery off").move_to("shift+Tab", "Back");
        world.start_window(&world.payer("Thief"), 1);
        keys.is_on("Someone is taking over your account").space("Stop it").is_on("Stopped").enter("Done");
        keys.is_on("Protected");
        assert_eq!(world.holder.run(world.status()).schemes[0].pending, None);
    }
}

#[test]
fn an_alarm_is_announced_and_takes_the_focus_and_gives_it_back() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let app = App::of(&desktop, &world.holder);
    let keys = app.sees("Protected").keyboard();
    keys.enter("Open a link").is_on("Open a link").fill("Link", "half");
    // A screen reader speaks an element with this role when it appears, wherever the focus is.
    let listen = "window.spoken = [];
        new MutationObserver(changes => changes.flatMap(change => [...change.addedNodes]).forEach(node => {
            node.querySelectorAll?.('[role=alert]').forEach(alert => alert.offsetParent && spoken.push(alert.innerText));
        })).observe(document.body, { childList: true, subtree: true })";
    app.script(listen, json!([]));

    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    keys.is_on("Someone is taking over your account");
    let spoken = app.script("return spoken", json!([]));
    let is_alarm = |text: &str| text.contains("Someone is taking over your account") && text.contains("stop it now");
    assert!(spoken.as_array().unwrap().iter().any(|text| is_alarm(text.as_str().unwrap())), "{spoken}");
    assert_eq!(app.role_of(".heading", "Someone is taking over"), "alert");
    assert!(!app.page().contains("Open a link"));

    keys.enter("It is me").is_on("Is this your own").enter("Yes, it is mine").is_on("Open a link");
}
