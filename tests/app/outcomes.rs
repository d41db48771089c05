//! What became of a request, on the screens of whoever asked and whoever was asked, while those screens are open.

use keykin_api::*;
use keykin_practice::PracticeRelay;

use crate::support::world::{Scheme, World, submit};
use crate::support::{app::App, desktop::Desktop, dunst::Dunst};

#[test]
fn an_impostors_recovery_that_finishes_is_the_loudest_screen_for_the_holder_and_for_the_guardian_who_warned() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 3));
    let (maya, impostor, ben) = (world.payer("Maya"), world.payer("Impostor"), &world.guardians[1]);
    maya.run(world.asking());
    let hostile = world.ask(&impostor, 1);
    ben.run(Warn { id: ben.open(&hostile.link).id, reason: None });
    let (device, guardian) = (App::of(&desktop, &maya), App::of(&desktop, ben));
    device.click("Recovery on").is_on("Ask your guardians");
    guardian.click("Settings");

    impostor.run(submit(&hostile));
    device.is_on("Someone else is taking the account").sees("you need 2 of your 3");
    world.skip("3d");
    impostor.run(world.finishing());
    device.is_on("Someone else owns the account now").sees_key(&impostor.owner).sees("ask again now").shot("taken");
    guardian.is_on("Maya’s account may have been stolen").sees("+1 202 555 0143").shot("theft");
    guardian.click("Not yet").is_on("Hello").sees("The owners of their account changed").shot("theft-put-off");
    guardian.click("Maya’s account may have been stolen").click("I have checked with them");
    guardian.is_on("Have you spoken to Maya?").shot("theft-checked");
    assert_eq!(ben.sees().alarms.len(), 1);
    guardian.click("Yes, stop reminding me").is_on("Hello").loses("may have been stolen");

    device.click("Make a new request").is_on("Ask your guardians");
    let again = maya.run(world.asking());
    maya.open(&world.guardians[2].approve(&again).link);
    device.click("Start the waiting period").is_on("The waiting period is running");
    world.skip("3d");
    device.click("Finish").is_on("The account is yours again").click("See my account").sees("1 of your 3");
    assert_eq!(maya.sees().alarms, []);
}

#[test]
fn after_a_theft_the_old_device_leads_to_the_guardians_and_the_new_one_says_that_its_recovery_runs() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 2));
    let (maya, impostor) = (world.payer("Maya"), world.payer("Impostor"));
    world.holder.sees();
    world.start_window(&impostor, 1);
    let own = world.ask(&maya, 1);
    world.skip("3d");
    impostor.run(world.finishing());
    maya.run(submit(&own));

    let old = App::of(&desktop, &world.holder);
    old.is_on("Someone is taking over your account")
        .sees_key(&impostor.owner)
        .sees("The owners of your account changed")
        .shot("alarm-when-lost");
    old.click("Ask my guardians for help").click("Back").is_on("Hello").click("Account on");
    old.is_on("Its owners changed").sees("an owner must cancel it").sees("An owner then has").shot("account-lost");
    assert_eq!(old.page().matches("Show the alarm").count(), 1);
    assert_eq!(old.read("button.main"), "Ask my guardians for help");

    let new = App::of(&desktop, &maya);
    new.click("Recovery on").sees("Your recovery has started").shot("running-after-theft");
    impostor.run(world.cancelling());
    new.sees("Your request is over");
}

#[test]
fn a_second_theft_is_shown_before_it_can_be_silenced() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 2));
    let ben = &world.guardians[1];
    let thieves = ["First", "Second"].map(|name| world.payer(name));
    for thief in &thieves {
        let hostile = world.ask(thief, 1);
        ben.run(Warn { id: ben.open(&hostile.link).id, reason: None });
        thief.run(submit(&hostile));
        world.skip("3d");
        thief.run(world.finishing());
        ben.sees();
    }
    let app = App::of(&desktop, ben);
    for thief in thieves.iter().rev() {
        app.is_on("Maya’s account may have been stolen").sees_key(&thief.owner);
        app.click("I have checked with them").click("Yes, stop reminding me");
    }
    app.is_on("Hello");
}

#[test]
fn an_entry_that_nobody_finishes_is_warned_of_and_then_called_expired() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::on(Scheme::PublicHub, "1.4.1"));
    world.protect(1, 1);
    let (maya, dunst) = (world.payer("Maya"), Dunst::start(&desktop));
    world.start_window(&maya, 1);
    let (device, ana) = (App::of(&desktop, &maya), App::of(&desktop, &world.guardians[0]));
    device.click("Recovery on").is_on("The waiting period is running");
    ana.click("Request for Maya").is_on("A recovery has started");

    world.skip("24d");
    device.is_on("Finish before it expires").sees("It expires in 5 days");
    dunst.shows("Your recovery is about to expire");
    dunst.control(&["set-paused", "true"]);
    device.shot("expiring");
    world.skip("7d");
    device.is_on("This request expired").sees("You can ask again").shot("expired");
    ana.is_on("This request expired").sees("Your approval is void");
    device.click("Make a new request").is_on("Ask your guardians");
}

#[test]
fn a_rival_that_cannot_be_replaced_leaves_only_the_old_key() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::on(Scheme::PublicHub, "1.4.1"));
    world.protect(1, 1);
    let (maya, impostor) = (world.payer("Maya"), world.payer("Impostor"));
    maya.run(world.asking());
    let device = App::of(&desktop, &maya);
    device.click("Recovery on").is_on("Ask your guardians");
    world.start_window(&impostor, 1);
    device.is_on("Someone else is taking the account").sees("Only the old key").shot("blocked");
    assert!(!device.page().contains("Make a new request"));

    // A request that is still open must not keep out the key that can stop the rival.
    maya.run(world.asking());
    let words = world.holder.run(ShowPhrase {}).phrase;
    device.click("I have the old key’s twelve words").paste("Your twelve words", words.expose());
    device.fill("Passphrase", crate::support::world::PASSPHRASE).fill("Repeat it", crate::support::world::PASSPHRASE);
    // The present key is not replaced while it holds fee money, which would be lost with it.
    device.click("Restore").sees("This key holds");
    world.chain.set_balance(&maya.owner, Default::default());
    device.click("Restore").is_on("Someone is taking over your account").click("Stop it").is_on("Stopped");
    assert_eq!(world.holder.run(world.status()).schemes[0].pending, None);
}

#[test]
fn a_warning_reaches_a_guardian_who_has_approved_and_a_stop_voids_the_approval_on_both_sides() {
    let (desktop, relay) = (Desktop::without_keychain(), PracticeRelay::start(0, false).unwrap());
    let (world, dunst) = (World::protected_by_mail(&[relay.url()], 2, 2), Dunst::start(&desktop));
    let (requester, ben) = (world.person("New"), &world.guardians[1]);
    world.guardians.iter().for_each(|guardian| drop(guardian.fetches()));
    let request = world.post_request(&requester);
    world.guardians[0].approve_mailed(&request);
    let (ana, device) = (App::of(&desktop, &world.guardians[0]), App::of(&desktop, &requester));
    device.click("Recovery on").sees("Approved by Ana");
    ana.click("Request for Maya").is_on("Approved");

    ben.fetches();
    ben.run(Warn { id: request.id.clone(), reason: None });
    ben.run(SendMail {});
    dunst.shows("You approved that request");
    dunst.control(&["set-paused", "true"]);
    ana.is_on("You approved, but there is a warning").sees("“Ben”, warned against it").shot("approved-doubted");
    assert_eq!(ana.read("button.main"), "Warn Maya");

    world.holder.run(world.cancelling());
    ana.is_on("This request was stopped").sees("Your approval is void").shot("approval-void");
    device.is_on("This request was stopped").sees("cannot tell who").sees("The approval that you had is void");
    ana.click("Done").click("Settings").click("Your decisions").sees("Your approval is void");
}
