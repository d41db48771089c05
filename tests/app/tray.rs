//! The app with its window closed.

use std::{fs, process::Stdio};

use crate::support::{app::App, chain::stranger, desktop::Desktop, dunst::Dunst, wait_for, world::World};

#[test]
fn with_the_window_closed_an_alarm_is_a_notification_that_leads_to_its_screen() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 2));
    let dunst = Dunst::start(&desktop);
    for (person, seen, title, screen) in [
        (
            &world.guardians[1],
            "You are a guardian",
            "A recovery of Maya’s account has started",
            "A recovery has started",
        ),
        (&world.holder, "Protected", "A recovery of your account has started", "Someone is taking over your account"),
    ] {
        let app = App::of(&desktop, person);
        app.sees(seen).close();
        dunst.shows("Keykin is still watching");
        world.chain.start_elsewhere(&world.account, &world.addresses[..1], &stranger(66));
        dunst.shows(title);
        dunst.shows("urgency: CRITICAL");
        assert!(!app.is_shown() && dunst.control(&["action", "0"]));
        wait_for(|| "the window".into(), || app.is_shown().then_some(()));
        app.sees(screen).sees_key(&stranger(66));
        drop(app);
        dunst.control(&["close-all"]);
        world.holder.run(world.cancelling());
    }
}

#[test]
fn links_and_files_open_in_the_running_app() {
    let (desktop, world) = (Desktop::new(), World::new());
    let app = App::open(&desktop, "keykin");
    let open = |what: &str| {
        let mut opener = desktop.command("gio");
        opener.env("DISPLAY", desktop.display()).args(["open", what]).stdout(Stdio::null()).stderr(Stdio::null());
        assert!(opener.status().unwrap().success());
    };
    let registered =
        || fs::read_to_string(desktop.path("mimeapps.list")).ok().filter(|list| list.contains("application/x-keykin"));
    wait_for(|| "the app to register".into(), registered);
    assert!(
        desktop
            .command("desktop-file-validate")
            .arg(desktop.path("applications/keykin.desktop"))
            .status()
            .unwrap()
            .success()
    );

    app.sees("A lost key need not mean");
    open(&world.invite("Ana"));
    app.fill("Your name", "Ana").click("Continue").add_network(&world.chain).sees("Maya asks you to be a guardian");

    let file = desktop.path("card.keykin");
    fs::write(&file, world.holder.run(keykin_api::GetCard { target: world.target() }).link).unwrap();
    open(file.to_str().unwrap());
    app.sees("Which account did you lose?").sees_key(&world.account);
}

#[test]
fn a_second_launch_brings_the_window_back_and_quit_ends_the_app() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::new());
    let _dunst = Dunst::start(&desktop);
    let app = App::of(&desktop, &world.holder);
    app.sees("Not protected").close();
    world.protect(1, 2);
    let mut second = desktop.command(crate::support::program("keykin-app"));
    assert!(
        second.env("DISPLAY", desktop.display()).env("KEYKIN_HOME", &world.holder.home).status().unwrap().success()
    );
    wait_for(|| "the window".into(), || app.is_shown().then_some(()));

    app.sees("Protected").click("Settings").sees("Quit, and stop watching");
    // The click comes a second later, so that the driver has its answer before the app is gone.
    app.script("setTimeout(() => [...document.querySelectorAll('button')].pop().click(), 1000)", serde_json::json!([]));
    wait_for(|| "the app to end".into(), || app.has_ended().then_some(()));
}
