//! The app's log, and saving a bug report.

use std::fs;

use serde_json::json;

use crate::support::{app::App, chain::stranger, cli::Cli, desktop::Desktop, wait_for, world::World};

#[test]
fn a_report_from_settings_lists_a_failed_command_and_a_panic_of_the_page() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    assert_eq!(Cli::of(&desktop, &world.holder).refused(&["open", "nonsense"]), "not_a_link");
    let app = App::of(&desktop, &world.holder);
    app.click("Settings").sees("Report a problem").shot("settings-with-report");
    app.click("Report a problem").sees("Nothing is sent").shot("bug-report");
    app.click("Save the report").sees("The report is saved").shot("bug-report-saved");
    let report = fs::read_to_string(desktop.path("keykin-report.txt")).unwrap();
    for part in ["Version   keykin-app", "Web view", "providers of network 1: ok", "code=not_a_link"] {
        assert!(report.contains(part), "{part}: {report}");
    }
    assert!(!report.contains("Maya") && !report.contains("0x") && !report.contains("127.0.0.1"), "{report}");

    app.click("Done").is_on("Settings").script("Node.prototype.insertBefore = () => { throw 'broken' };", json!([]));
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    app.is_on("Someone is taking over your account");
    let log = || fs::read_to_string(world.holder.home.join("keykin.log")).unwrap();
    wait_for(log, || log().contains("The app's page panicked. at=yew-").then_some(()));
    app.script("sessionStorage.clear()", json!([]));
}

#[test]
fn a_device_that_cannot_open_its_key_saves_a_report_too() {
    let (desktop, world) = (Desktop::without_keychain(), World::new());
    let app = App::launch(&desktop, &world.holder.home, &["--verbose"], None);
    app.sees("Nothing has been changed").shot("locked-with-report");
    app.click("Report a problem").click("Save the report").click("Done").sees("Nothing has been changed");
    let report = fs::read_to_string(desktop.path("keykin-report.txt")).unwrap();
    assert!(report.contains("key: failed") && report.contains("code=passphrase_needed"), "{report}");
    let printed = fs::read_to_string(desktop.path("app.log")).unwrap();
    assert!(printed.contains("The doctor could not open the key. code=passphrase_needed"), "{printed}");
}
