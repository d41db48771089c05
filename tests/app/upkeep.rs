//! Health, check-ins, a drill and the history, in the app.

use keykin_api::*;

use crate::support::{app::App, desktop::Desktop, paper::scanned_code, world::World};

#[test]
fn a_holder_sees_who_is_quiet_nudges_replaces_and_rehearses() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::new());
    world.enrol(5);
    world.set(world.choice(&world.addresses[..4], 3));
    world.skip("300d");
    for (name, guardian) in ["Ben", "Chloe"].iter().zip(&world.guardians[1..]) {
        guardian.open(&world.holder.run(Nudge { target: world.target(), guardian: (*name).into() }).link);
        world.holder.open(
            &guardian.run(GiveAnswer { target: world.target(), answer: Answering::CheckIn { has_backup: true } }).link,
        );
    }
    let (maya, ana) = (App::of(&desktop, &world.holder), App::of(&desktop, &world.guardians[0]));
    maya.click("Account on").sees("things to fix").shot("account-health").click("Health");
    maya.sees("Ana has gone quiet").shot("health").click("Send a nudge").sees("Nothing is wrong!").shot("nudge");
    ana.click("Open a link").open_link(&maya.read(".link")).sees("Are you still there for Maya?").shot("check-in");
    let reply = ana.click("Yes, and I have it").sees("Thank you").shot("checked-in").read(".link");
    maya.click("Open their reply").open_link(&reply).sees("Ana confirmed").click("A server watches").click("Dev");
    maya.sees("Quiet. Last confirmed 9 months ago")
        .shot("guardian")
        .click("Replace them")
        .sees("Who takes Dev")
        .shot("replace");
    maya.click("Eli").sees("Leaving the list").click("Apply").sees("Protected");
    assert!(world.chain.list(&world.chain.module, &world.account).0.contains(&world.addresses[4]));

    maya.click("Health")
        .click("Rehearse a recovery")
        .sees("a recovery would work")
        .shot("drill-start")
        .click("Start a drill");
    let (link, code) = (maya.sees("DRILL").shot("drill").read(".link"), maya.read(".code"));
    ana.click("Done").click("Open a link").open_link(&link).sees("DRILL").sees("Where did we meet?").shot("drill-call");
    ana.click("I recognise them").fill("Drill code", &code).shot("drill-code").click("Finish the drill");
    maya.click("Open a guardian’s reply")
        .open_link(&ana.sees("Thank you").shot("drill-answered").read(".link"))
        .sees("Ana answered the drill");
    maya.click("End the drill").sees("would have stalled").sees("Answered in").shot("drill-over");
}

#[test]
fn a_guardian_saves_the_history_and_the_card_and_someone_else_checks_it() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(2, 3));
    world.start_window(&world.payer("Thief"), 2);
    world.holder.run(world.cancelling());
    let ana = App::of(&desktop, &world.guardians[0]);
    ana.click("Maya").click("History").sees("A recovery was cancelled").sees("You approved a request").shot("history");
    ana.click("Save a signed copy")
        .sees("keykin-history.json")
        .click("Save for a spreadsheet")
        .sees("keykin-history.csv");
    ana.click("Back").click("Account card").click("Save a card to print").sees("keykin-card.pdf").shot("card");
    let card = scanned_code(&std::fs::read(desktop.path("keykin-card.pdf")).unwrap());
    assert_eq!(world.person("New").open(&card).account.address, world.account);

    let (maya, file) = (App::of(&desktop, &world.holder), desktop.path("keykin-history.json"));
    maya.click("Settings").click("Check a history").choose_file(&file).sees("Nothing is wrong").shot("verified");
    let edited = std::fs::read_to_string(&file).unwrap().replace("\"approved\"", "\"declined\"");
    std::fs::write(desktop.path("edited.json"), edited).unwrap();
    maya.choose_file(&desktop.path("edited.json")).sees("is not what its author signed").shot("not-verified");
}
