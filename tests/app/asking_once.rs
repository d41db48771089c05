//! What cannot be undone, or is sent to others, asks once. A no changes nothing.

use keykin_api::*;

use crate::support::co_owners::{cosign, left_over, setting, shared};
use crate::support::world::{Scheme, World};
use crate::support::{app::App, desktop::Desktop};

#[test]
fn opening_warn_sends_nothing_and_a_warning_stays_on_home_until_it_is_sent() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let ana = &world.guardians[0];
    ana.open(&world.person("Impostor").run(world.asking()).link);
    let app = App::of(&desktop, ana);
    app.click("Request for Maya").click("Decline").shot("decline-question").click("No, go back");
    app.click("Warn Maya").is_on("Warn Maya?").shot("warn-question").click("No, go back").sees("Check that it is them");
    assert_eq!(ana.run(GetDecisions {}), []);

    app.click("Warn Maya").click("Warn them").sees("Copy message").click("Back").click("Back");
    app.is_on("Hello").sees("Your warning has not been sent").shot("home-warning-unsent");
    drop(app);
    let app = App::of(&desktop, ana);
    app.sees("Your warning has not been sent").click("Request for Maya").click("Back").is_on("Hello");
    app.click("Request for Maya").click("I have sent it").sees("You sent a warning").loses("not been sent");

    world.holder.run(TurnOff { target: world.target() });
    app.click("Maya\n").click("Forget this account").shot("forget-question").click("No, go back");
    assert_eq!(ana.sees().guarded.len(), 1);
    app.click("Forget this account").click("Yes, forget it").sees("What brings you here?");

    app.click("Open a link").open_link(&world.invite("Ana")).click("No, thank you").click("No, go back");
    app.click("No, thank you").shot("refuse-invitation-question").click("Yes, turn it down").is_on("Hello");
    assert_eq!(ana.sees().invitations, []);
}

#[test]
fn putting_a_request_away_and_letting_one_run_ask_first() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(2, 2));
    let new = world.payer("New");
    let request = world.ask(&new, 1);
    let device = App::of(&desktop, &new);
    device.click("Recovery on").click("Put this request away").sees("the approval that you have");
    device.shot("put-request-away-question").click("No, go back").sees("Approved by Ana");
    device.click("Put this request away").click("Yes, put it away").sees("What brings you here?");
    device
        .click("I lost access")
        .paste("Account address", &world.account)
        .ask_for_this_device()
        .sees("Approved by Ana");
    drop(device);

    new.open(&world.guardians[1].approve(&request).link);
    new.run(SubmitRecovery { id: request.id });
    let holder = App::of(&desktop, &world.holder);
    holder.click("It is me").sees_key(&new.owner).shot("let-it-run-question").click("No, go back").sees("Stop it");
    assert_eq!(world.holder.sees().alarms.len(), 1);
    // A danger that has grown is shown before the holder can let the recovery run.
    holder.click("It is me").is_on("Is this your own request?");
    world.skip("3d");
    holder.is_on("Someone is taking over").let_it_run().is_on("Hello");
    assert_eq!(world.holder.sees().alarms, []);

    new.run(world.finishing());
    holder.click("I know about this").click("Account on").click("Stop watching").shot("stop-watching-question");
    holder.click("No, go back").is_on("Watching only");
}

#[test]
fn putting_a_change_away_asks_first() {
    let (desktop, (world, [second, _])) = (Desktop::without_keychain(), shared(Scheme::Module010));
    cosign(&second, &setting(&world, 1)).unwrap();
    left_over(&world.holder, world.holder.engine.run(TurnOff { target: world.target() }));
    let app = App::of(&desktop, &world.holder);
    app.click(&format!("Account on Practice, ending {}", &world.account[38..]))
        .click("Turn recovery off\n")
        .click("Put this away")
        .shot("put-order-away-question");
    app.click("No, go back").sees("1 of the 2").click("Put this away").click("Yes, put it away").is_on("Hello");
    assert!(world.holder.sees().accounts.iter().all(|view| view.orders.is_empty()));
}

#[test]
fn a_double_tap_does_not_answer_the_question_that_it_opens() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let ana = &world.guardians[0];
    ana.open(&world.person("New").run(world.asking()).link);
    let app = App::of(&desktop, ana);
    let tap_at_once = "new MutationObserver((_, observer) => {
        if (!document.querySelector('button.main')?.innerText.includes('Warn them')) return;
        observer.disconnect();
        document.querySelector('button.main').click();
        window.wasTapped = true;
    }).observe(document.body, { subtree: true, childList: true, characterData: true })";
    app.click("Request for Maya").script(tap_at_once, serde_json::json!([]));
    app.click("Warn Maya").click("No, go back").is_on("Someone is asking");
    assert_eq!(app.script("return window.wasTapped", serde_json::json!([])), true);
    assert!(!ana.sees().requests[0].warned);
}
