//! Open screens follow the chain, the mail, the command line on the same home, and time.

use keykin_api::*;

use crate::support::co_owners::{cosign, left_over, setting, shared};
use crate::support::world::{Scheme, World};
use crate::support::{app::App, chain::stranger, cli::Cli, desktop::Desktop, provider::Provider, wait_for};

#[test]
fn a_waiting_change_shows_each_signature_and_its_payment_and_covers_no_alarm() {
    let (desktop, (world, [second, _])) = (Desktop::without_keychain(), shared(Scheme::Module010));
    cosign(&second, &setting(&world, 1)).unwrap();
    let turning_off = left_over(&world.holder, world.holder.engine.run(TurnOff { target: world.target() }));
    let app = App::of(&desktop, &world.holder);
    app.click(&format!("Account on Practice, ending {}", &world.account[38..]))
        .click("Turn recovery off\n")
        .sees("1 of the 2 signatures");
    let signed = second.run(SignOrder { id: second.open(&turning_off).id });
    Cli::of(&desktop, &world.holder).json(&["open", signed.link.as_ref().unwrap()]);
    app.sees("It is signed, but has not happened yet");

    world.chain.start_elsewhere(&world.account, &world.addresses[..1], &stranger(66));
    let stop = app.is_on("Someone is taking over").click("Stop it").sees("1 of the 2 signatures").read(".link");
    cosign(&second, &stop).unwrap();
    app.is_on("That is done").shot("order-done").click("Done").sees("1 of your");

    let turning_off = left_over(&world.holder, world.holder.engine.run(TurnOff { target: world.target() }));
    app.click("Turn recovery off\n").sees("1 of the 2 signatures");
    cosign(&second, &setting(&world, 2)).unwrap();
    app.is_on("This change can no longer be sent");
    assert!(second.engine.run(Open { text: turning_off }).is_err());
}

#[test]
fn a_guardian_sees_a_hidden_list_made_public_their_removal_and_the_end_of_recovery() {
    let (desktop, mut world) = (Desktop::without_keychain(), World { scheme: Scheme::HiddenHub, ..World::new() });
    world.enrol(2);
    let [ana, ben] = [0, 1].map(|at| App::of(&desktop, &world.guardians[at]));
    ana.click("Maya\n").is_on("Send Maya your reply");
    ben.click("Maya\n");
    let handover = world.holder.run(HandOverList { choice: world.choice(&world.addresses, 1) });
    world.guardians.iter().for_each(|guardian| drop(world.holder.open(&guardian.open(&handover.link).reply.unwrap())));
    ana.is_on("You keep Maya’s list");
    world.set(world.choice(&world.addresses, 1));
    [&ana, &ben].iter().for_each(|app| _ = app.is_on("You guard Maya"));

    world.scheme = Scheme::PublicHub;
    world.set(world.choice(&world.addresses[..1], 1));
    ben.is_on("You were taken off the list").shot("guardian-removed");
    for app in [&ana, &ben] {
        assert!(!app.page().contains("hidden") && !app.page().contains("their list"), "{}", app.page());
    }
    ana.is_on("You guard Maya").click("Step down").is_on("Step down as a guardian?").click("Stay on");
    world.holder.run(TurnOff { target: world.target() });
    ana.is_on("Recovery was turned off").click("Back").sees("Recovery was turned off");
}

#[test]
fn an_open_card_follows_the_list_and_a_saved_one_that_no_longer_works_is_named() {
    let (desktop, mut world) = (Desktop::without_keychain(), World { scheme: Scheme::HiddenHub, ..World::new() });
    world.protect(1, 2);
    let app = App::of(&desktop, &world.holder);
    let first = app.click("Account on").click("Account card").click("Save file").sees("Saved as").read(".link");
    world.holder.run(world.cancelling());
    assert_eq!(world.person("New").open(&first).next, Next::StartRecovery);
    assert!(world.holder.run(world.status()).warnings.iter().all(|it| it.code != NoticeCode::CardOutdated));

    world.set(world.choice(&world.addresses[..1], 1));
    app.sees("no longer works").loses("Saved as").shot("card-outdated");
    wait_for(|| "a new link".into(), || (app.read(".link") != first).then_some(()));
    world.person("New").refuses(ErrorCode::CardNeeded, Open { text: first });
    app.click("Back").sees("no longer works").click("Save a new card").click("Save a card to print");
    app.sees("keykin-card.pdf").loses("no longer works");
}

#[test]
fn one_verdict_follows_time_on_every_screen_and_a_finished_drill_stays_as_it_was() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(2, 3));
    let drill = world.holder.run(StartDrill { target: world.target() });
    let app = App::of(&desktop, &world.holder);
    let ana = App::of(&desktop, &world.guardians[0]);
    app.click("Account on").click("Health").click("See the drill").is_on("Ask your guardians to call");
    for guardian in &world.guardians[..2] {
        guardian.open(&drill.link);
        if guardian.owner == world.guardians[0].owner {
            ana.click("Drill: rehearse").is_on("Video call Maya");
        }
        let answer = Answering::Drill { code: drill.code.clone() };
        world.holder.open(&guardian.run(GiveAnswer { target: world.target(), answer }).link);
    }
    ana.is_on("Thank you");
    Cli::of(&desktop, &world.holder).json(&["drill", "end", &world.account]);
    let result = app.is_on("How the drill went").read(".lead");
    world.set(world.choice(&world.addresses[1..], 2));
    app.click("Done").sees("2 of 2 confirmed").click("Rehearse a recovery").sees("Ana");
    assert_eq!(app.read(".lead"), result);

    app.click("Back").click("Back").is_on("Protected");
    let filled = || app.script("return document.querySelectorAll('.ring .filled').length", serde_json::json!([]));
    assert_eq!(filled(), 2);
    world.skip("366d");
    app.is_on("A recovery might fail").shot("account-might-fail");
    assert_eq!(filled(), 0);
    app.click("Health").is_on("A recovery might fail").click("Back").click("Back").sees("A recovery might fail");
}

#[test]
fn an_error_goes_with_its_cause() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let provider = Provider::before(&world.chain.node);
    world.holder.use_providers(&[&provider.url]);
    let app = App::of(&desktop, &world.holder);
    app.click("Open a link").open_link("keykin:ae").read(".problem");
    app.paste("Link", "keykin:").loses("cut off");
    assert_eq!(app.script("return document.querySelector('.problem')", serde_json::json!([])), serde_json::Value::Null);

    app.click("Back").click("Account on").click("Invite guardians").fill("Their name", "Ben");
    provider.inject(|_, _, _| Some("<html>Bad gateway</html>".into()));
    let cause = app.click("Make the invitation").read(".problem");
    app.click("Back").sees("Last checked").click("Invite guardians").fill("Their name", "Ben");
    app.click("Make the invitation").sees(&cause);
    provider.heal();
    app.loses(&cause).sees("That did not go through").click("Back");

    provider.inject(|_, _, _| Some("<html>Bad gateway</html>".into()));
    app.click("Account card").sees("Try again");
    provider.heal();
    app.sees("Save a card to print");
}

#[test]
fn a_holders_screens_follow_the_command_line_and_the_chain() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::on(Scheme::PublicHub, "1.4.1"));
    world.protect(1, 3);
    let (app, cli, account) = (App::of(&desktop, &world.holder), Cli::of(&desktop, &world.holder), &world.account);
    app.click("Settings").click("Providers of").sees("trusts this one alone");
    cli.json(&["provider", "add", &Provider::before(&world.chain.node).url]);
    app.sees("Provider 2").click("Provider 2").is_on("Remove provider 2?");
    cli.json(&["provider", "remove", "2"]);
    app.sees("trusts this one alone").click("Back").click("Back").click("Account on");

    app.click("Advanced").click("Identity").sees("Enrol this device");
    cli.json(&["identity", "enrol", account]);
    app.sees("This device’s key stands for").click("Back").click("Health").click("Fee reserve").sees("Put ");
    cli.json(&["reserve", "fund", account]);
    app.sees("enough for a recovery").click("Done").click("Chloe").click("Ask them to confirm").sees("Copy message");
    world.set(world.choice(&world.addresses[..2], 1));
    app.sees("1 of your 2 guardians").click("History").sees("The newest is first");
    let entries = || app.script("return document.querySelectorAll('.history li').length", serde_json::json!([]));
    let before = entries();
    world.set(world.choice(&world.addresses[..2], 2));
    wait_for(|| app.page(), || (entries() != before).then_some(()));

    app.click("Done").click("Change guardians").click("Chloe").click("Review");
    app.sees("Any 2 of these 3").sees("The network fee is about");
    world.set(world.choice(&world.addresses[..1], 1));
    app.sees("This changed while you had it open").shot("review-changed");
    assert_eq!(app.read("button.main"), "Read it again");
    app.click("Read it again").loses("This changed while you had it open").sees("Apply");

    cli.json(&["invite", account, "--name", "Dev"]);
    app.click("Back").is_on("Choose your guardians").click("Back").sees("Change guardians");
    app.click("Back").is_on("Hello").click("Account on").click("Dev\n").is_on("Send this to Dev");
    world.skip("8d");
    app.sees("Your one guardian").click("Turn recovery off").is_on("Turn recovery off?");
    cli.json(&["guardians", "off", account]);
    app.is_on("Not protected");
    cli.json(&["account", "remove", account]);
    app.is_on("Hello").sees("no longer on this device").click("Settings").is_on("Settings");
}

#[test]
fn the_screens_for_paying_and_signing_elsewhere_give_way_when_the_request_moves_on() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 2));
    let (new, friend) = (world.person("New"), world.payer("Friend"));
    let request = new.run(world.asking());
    let (device, payer) = (App::of(&desktop, &new), App::of(&desktop, &friend));
    device.click("Open a link").open_link(&world.guardians[0].approve(&request).link).sees("You have 1 of the 1");
    Cli::of(&desktop, &new).json(&["open", &world.guardians[1].approve(&request).link]);
    device.sees("Approved by").loses("You have 1 of the 1");
    let payment_request = device.click("Pay another way").read(".link");
    payer.click("Open a link").open_link(&payment_request).sees("Pay from this device");
    device.click("Back").click("A guardian uses another wallet").is_on("Send them your request");

    world.holder.run(world.cancelling());
    device.is_on("This request was stopped");
    payer.loses("Pay from this device").click("Not now").is_on("Hello");
}
