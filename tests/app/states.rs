//! Screens at their worst: empty, waiting, cut off from the network, and crowded with long names.

use std::fs;
use std::sync::{Arc, RwLock};

use keykin_api::*;
use serde_json::json;

use crate::support::app::{App, DESKTOP, PHONE};
use crate::support::{desktop::Desktop, provider::Provider, world::World};

/// Each of these names is as long as a name may be.
const SPACED: &str = "María de los Ángeles Fernández de Córdoba y Ruiz de Alarcón";
const UNBROKEN: &str = "Wolfeschlegelsteinhausenbergerdorffwelchevoralternwarengewis";

#[test]
fn the_check_of_a_screen_finds_each_kind_of_fault() {
    let desktop = Desktop::without_keychain();
    let app = App::open(&desktop, "home");
    assert_eq!(app.sees("A lost key").faults(None), [""; 0]);
    // Each of these faults shows in only one theme or size.
    let spoil = "document.querySelector('.lead').style.color = '#333';
        document.querySelector('h1').style.color = '#fff';
        document.querySelector('.brand').style.minWidth = '15rem';
        Object.assign(document.querySelector('.row strong').style, { height: '24px', overflow: 'hidden' })";
    app.script(spoil, json!([]));
    let faults = app.faults(None).join("\n");
    for fault in [
        "phone, light: color-contrast: <h1",
        "desktop, dark: color-contrast: <p class=\"lead\"",
        "200% text: the page scrolls sideways",
        "200% text: clipped: <strong",
    ] {
        assert!(faults.contains(fault), "no “{fault}” in:\n{faults}");
    }

    let bury =
        "document.querySelector('.content').insertAdjacentHTML('beforeend', '<p class=\"note danger\">Hang up</p>');
        document.querySelector('.content .stack').style.minHeight = '40rem'";
    app.resize(PHONE).script(bury, json!([]));
    assert!(app.audit("fold").join("").contains("Hang up"));
    let disable = |on: bool| {
        app.script("document.querySelectorAll('button').forEach(it => it.disabled = arguments[0])", json!([on]))
    };
    disable(true);
    assert_eq!(app.audit("wayOn"), ["there is no way on"]);
    disable(false);

    app.resize(DESKTOP).keyboard().move_to("Tab", "Guard someone");
    app.script("document.activeElement.style.cssText = 'outline: none; position: relative; z-index: -1'", json!([]));
    let faults = app.audit("focus").join("\n");
    assert!(faults.contains("no focus ring") && faults.contains("focus is hidden"), "{faults}");
}

#[test]
fn a_new_installation_says_what_to_do_wherever_there_is_nothing_yet() {
    let desktop = Desktop::new();
    let app = App::open(&desktop, "home");
    app.click("I have my twelve words").click("Restore").read(".problem");
    app.shot("error-restore").click("Back").first_run("Guard someone", "Ana").sees("Opening it only shows it");
    app.click("Back").sees("What brings you here?").shot("empty-home").click("Settings").shot("empty-settings");
    app.click("Check a history").shot("verify").click("Back").click("Add a network").shot("new-network");
    app.click("Use my own provider").shot("own-network");
    app.fill("Network name", "Mine").fill("RPC address", "nonsense").click("Add network").sees("should begin with");
    app.shot("error-network");
    drop(app);

    desktop.signal_keychain("-STOP");
    let app = App::open(&desktop, "home");
    app.sees("If your keychain asks").shot("loading-keychain");
    desktop.signal_keychain("-CONT");
}

#[test]
fn practice_says_that_it_is_getting_ready_and_why_it_could_not() {
    let mut desktop = Desktop::without_keychain();
    desktop.set_variable("XDG_CACHE_HOME", desktop.path("cache"));
    desktop.stand_in(
        "npm",
        "timeout 120 sh -c 'until [ -e ~/give-up ]; do sleep 0.2; done'; echo 'no connection' >&2; exit 1",
    );
    let app = App::open(&desktop, "home");
    app.click("Practise first").sees("Getting practice ready").shot("loading-practice");
    fs::write(desktop.path("give-up"), "").unwrap();
    app.sees("Practice is not running").sees("no connection").shot("error-practice");
}

#[test]
fn a_slow_or_failing_provider_is_shown_to_the_holder_the_guardian_and_the_new_device() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(2, 3));
    let (provider, new) = (Provider::before(&world.chain.node), world.payer("Maya"));
    world.guardians[1].open(&world.ask(&new, 1).link);
    [&world.holder, &world.guardians[1], &new].iter().for_each(|person| person.use_providers(&[&provider.url]));
    let fail = || provider.inject(|_, _, _| Some("<html>Bad gateway</html>".into()));

    let ben = App::of(&desktop, &world.guardians[1]);
    ben.sees("Waiting for your answer").click("Settings").click("Your decisions").sees("Nothing has been decided");
    ben.shot("empty-decisions").click("Back").click("Back");
    let gate = Arc::new(RwLock::new(()));
    let (shut, held) = (gate.write().unwrap(), gate.clone());
    provider.inject(move |_, _, _| held.read().ok().and(None));
    ben.click("Request for Maya").sees("Checking…").shot("loading-request");
    fail();
    drop(shut);
    ben.click("Back").sees("Could not check").shot("offline-home").click("Request for Maya").sees("Try again");
    ben.shot("offline-request").click("Back").click("Maya\n").sees("Last checked").shot("offline-guarded");
    ben.click("History").sees("Try again").shot("offline-history");
    provider.heal();
    ben.sees("The newest is first");
    drop(ben);

    fail();
    App::of(&desktop, &new).click("Recovery on").sees("Last checked").shot("offline-recovery");
    provider.heal();
    world.start_window(&world.payer("Thief"), 2);
    let holder = App::of(&desktop, &world.holder);
    holder.sees("Someone is taking over");
    fail();
    holder.sees("Last checked").click("Stop it").read(".problem");
    holder.shot("offline-alarm");
}

#[test]
fn twelve_guardians_with_the_longest_names_fit_every_list() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::new());
    let others = ["Ana", "Ben", "Chloe", "Dev", "Eli", "Fatima", "Gus", "Hana", "Íñigo", "Jo"];
    world.enrol_named(&[&[SPACED, UNBROKEN], &others[..]].concat());
    let holder = App::of(&desktop, &world.holder);
    holder
        .click("Account on")
        .click("Turn recovery on")
        .click("Guardians")
        .is_on("Choose your")
        .sees(UNBROKEN)
        .shot("twelve-choose");
    holder.click("Review").click("How many must agree");
    holder.sees("12 of 12").shot("twelve-threshold").click("7 of 12").click("Review");
    holder.sees("Any 7 of these 12").sees("The network fee").shot("twelve-review").apply_and_skip_the_offers();
    holder.sees("7 of your 12 guardians").shot("twelve-account").click("Health").shot("twelve-health");
    holder.click(UNBROKEN).shot("long-guardian").click("Rename").shot("rename").click("Back").click("Back");
    holder.click(SPACED).click("Replace them").sees("Invite someone new").shot("long-replace");
    drop(holder);

    let new = world.payer("Maya");
    world.ask(&new, 5);
    App::of(&desktop, &new).click("Recovery on").sees("5 of 7").shot("twelve-approvals");
}

#[test]
fn a_holders_long_name_fits_each_of_a_guardians_screens() {
    for (name, kind) in [(SPACED, "long"), (UNBROKEN, "unbroken")] {
        let (desktop, mut world) = (Desktop::without_keychain(), World::new());
        world.holder = world.payer(name);
        world.account = world.holder.run(CreateAccount::default()).account.address;
        world.protect(1, 1);
        let (guardian, shot) = (world.person(name), |screen: &str| format!("{kind}-{screen}"));
        guardian.open(&world.invite("Ben"));
        App::of(&desktop, &guardian)
            .sees("invites you")
            .shot(&shot("home"))
            .click(name)
            .sees("asks you")
            .shot(&shot("invitation"));

        world.guardians[0].open(&world.person("New").run(world.asking()).link);
        let ana = App::of(&desktop, &world.guardians[0]);
        ana.click("Request for").sees("Check that it is them").shot(&shot("request")).click("Check that it is them");
        ana.click("I have not spoken").click("It is not them").shot(&shot("warn-question"));
        ana.click("Warn them").sees("Copy message").shot(&shot("warn"));
    }
}
