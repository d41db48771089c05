//! What the shell does with the rest of the desktop: the tray, notifications, other apps, files and WebKit.

use std::fs::{self, Permissions};
use std::process::{Command, Stdio};
use std::{os::unix::fs::PermissionsExt, path::Path};

use keykin_api::GetOverview;
use keykin_protocol::message::Message;

use super::targets::tap_link;
use crate::support::world::{PASSPHRASE, World, engine_at};
use crate::support::{
    Running, app::App, app_process::AppProcess, cli::Cli, desktop::Desktop, dunst::Dunst, program, wait_for,
};

fn on_display(desktop: &Desktop, program: impl AsRef<std::ffi::OsStr>) -> Command {
    let mut command = desktop.command(program);
    command.env("DISPLAY", desktop.display()).env("WEBKIT_DISABLE_COMPOSITING_MODE", "1").env_remove("JSC_useBBQJIT");
    command.stdout(Stdio::null()).stderr(Stdio::null());
    command
}

/// The app, bound by files' permissions even if the tests run as root.
fn bound_by_permissions(desktop: &Desktop, home: &Path, arguments: &[&str]) -> App {
    let (wrapper, powers) = (program("keykin-app"), "-dac_override,-dac_read_search");
    let as_root = format!("set -- setpriv --bounding-set={powers} --inh-caps={powers} \"$@\"");
    let script = format!("set -- '{}' \"$@\"\n[ \"$(id -u)\" != 0 ] || {as_root}\nexec \"$@\"", wrapper.display());
    desktop.stand_in("keykin-app", &script);
    let (wrapper, passphrase) = (desktop.path("bin/keykin-app"), desktop.path("passphrase"));
    fs::write(&passphrase, PASSPHRASE).unwrap();
    App::of_program(wrapper.to_str().unwrap(), desktop, home, arguments, Some(&passphrase))
}

fn comes_back(app: &App) -> &App {
    wait_for(|| "the window".into(), || app.is_shown().then_some(()));
    app
}

#[test]
fn a_notification_the_tray_or_a_link_brings_the_window_back_and_the_tray_quits() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let dunst = Dunst::start(&desktop);
    let app = App::of(&desktop, &world.guardians[0]);
    let process = AppProcess::on(&desktop);
    app.sees("You are a guardian").close();
    dunst.shows("Keykin is still watching");
    assert!(!app.is_shown() && dunst.control(&["action", "0"]));
    comes_back(&app).sees("You are a guardian").close();

    process.choose_in_tray("Open Keykin");
    comes_back(&app).sees("You are a guardian").close();

    let new = world.person("New");
    tap_link(&desktop, &world.guardians[0].home, &new.run(world.asking()).link);
    comes_back(&app).sees("Someone is asking for Maya’s account").sees_key(&new.owner).close();
    process.quit_from_tray();
}

#[test]
fn a_link_starts_the_app_when_it_is_not_running() {
    let (mut desktop, world) = (Desktop::without_keychain(), World::new());
    fs::write(desktop.path("passphrase"), PASSPHRASE).unwrap();
    desktop.set_variable("KEYKIN_PASSPHRASE_FILE", desktop.path("passphrase"));
    Cli::ready(&desktop, "keykin", &world.chain);
    let _first = Running::start(on_display(&desktop, program("keykin-app")).arg("--hidden"));
    let process = AppProcess::on(&desktop);
    let registered = || fs::read_to_string(desktop.path("mimeapps.list")).ok().filter(|list| list.contains("x-keykin"));
    wait_for(|| "the app to register".into(), registered);
    assert!(!process.is_shown());
    process.quit_from_tray();

    let _opener = Running::start(on_display(&desktop, "xdg-open").arg(world.invite("Ana")));
    let process = AppProcess::on(&desktop);
    let engine = engine_at(desktop.path("keykin"));
    let invitation = || engine.run(GetOverview::default()).unwrap().invitations.pop();
    assert_eq!(wait_for(|| "the invitation".into(), invitation).account.address, world.account);
    assert!(process.is_shown());
}

#[test]
fn a_warning_is_handed_to_the_mail_app_whole_and_a_missing_app_is_named() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    world.guardians[0].open(&world.person("Impostor").run(world.asking()).link);
    desktop.catch_pages();
    let app = App::of(&desktop, &world.guardians[0]);
    app.click("Request for Maya")
        .click("Check that it is them")
        .click("I have not spoken")
        .click("It is not them")
        .click("Warn them");
    let link = app.sees("Send as an email").read(".link");

    app.click("maya@example.org");
    let address = reqwest::Url::parse(&desktop.opened_page()).unwrap();
    let fields: Vec<_> = address.query_pairs().collect();
    assert_eq!((address.scheme(), address.path()), ("mailto", "maya@example.org"));
    assert!(fields.iter().map(|(name, _)| name).eq(["subject", "body"]));
    let body = &fields[1].1;
    assert!(body.contains("Someone is asking your guardians for your account") && body.contains(&link), "{body}");
    world.holder.open(body);
    assert_eq!(world.holder.sees().accounts[0].alarms[0].warned_by, ["Ana"]);

    app.click("+1 202 555 0143");
    assert!(desktop.opened_page().starts_with("sms:+12025550143?body="));

    // The app tries each of these openers in turn, and each fails like this where no program takes the address.
    for opener in ["xdg-open", "gio", "gnome-open", "kde-open6", "kde-open5", "kde-open"] {
        desktop.stand_in(opener, "exit 4");
    }
    app.click("maya@example.org").sees("No app on this device can send that. Copy the message instead.");
}

#[test]
fn a_saved_file_never_replaces_another_and_a_folder_that_refuses_it_is_named() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let folder = desktop.path("Downloads");
    let (old, new) = (folder.join("account-card.keykin"), folder.join("account-card-2.keykin"));
    fs::write(desktop.path("user-dirs.dirs"), "XDG_DOWNLOAD_DIR=\"$HOME/Downloads\"\n").unwrap();
    fs::create_dir(&folder).unwrap();
    fs::write(&old, "last year's").unwrap();
    fs::set_permissions(&folder, Permissions::from_mode(0o555)).unwrap();
    let app = bound_by_permissions(&desktop, &world.holder.home, &[]);
    let link = app.click("Account on").click("Account card").sees("Save file").read(".link");

    app.click("Save file").sees(&format!("not allowed to write in {}. Allow writing", folder.display()));
    assert!(!app.page().contains("Saved as") && fs::read_dir(&folder).unwrap().count() == 1);

    fs::set_permissions(&folder, Permissions::from_mode(0o755)).unwrap();
    app.click("Save file").sees(&format!("Saved as {}", new.display()));
    assert_eq!([old, new].map(|file| fs::read_to_string(file).unwrap()), ["last year's".into(), format!("{link}\n")]);
    assert!(matches!(Message::from_text(&link), Ok(Message::Card(_))));

    fs::remove_dir_all(&folder).unwrap();
    app.click("Save file").sees(&format!("Saved as {}", desktop.path("account-card.keykin").display()));
}

#[test]
fn a_file_that_cannot_be_opened_is_named_with_its_cause() {
    let (desktop, world) = (Desktop::without_keychain(), World::new());
    let dunst = Dunst::start(&desktop);
    let [private, gone, picture] = ["private.keykin", "gone.keykin", "screen.png"].map(|name| desktop.path(name));
    fs::write(&private, world.invite("Ana")).unwrap();
    fs::set_permissions(&private, Permissions::from_mode(0o000)).unwrap();
    let app = bound_by_permissions(&desktop, &world.holder.home, &[private.to_str().unwrap()]);
    dunst.shows("Keykin could not open that file");
    dunst.shows("private.keykin: Keykin is not allowed to read this file.");
    app.sees("Not protected").save_png(&picture);

    for (path, cause) in [
        (gone, "gone.keykin: This file was not found."),
        (desktop.path("bin"), "bin: This is a folder."),
        (picture, "screen.png: No QR code could be read"),
    ] {
        tap_link(&desktop, &world.holder.home, path.to_str().unwrap());
        dunst.shows(cause);
    }
    assert!(app.page().contains("Not protected"));
}

#[test]
fn the_page_runs_without_the_first_wasm_compiler_and_loads_again_if_its_process_ends() {
    let desktop = Desktop::without_keychain();
    let (dunst, home) = (Dunst::start(&desktop), desktop.path("home"));
    let _running = Running::start(on_display(&desktop, program("keykin-app")).env("KEYKIN_HOME", &home));
    let process = AppProcess::on(&desktop);
    let welcome = process.picture(|_| true);
    let end_page = || {
        let page = process.web_process().unwrap();
        let environment = fs::read_to_string(format!("/proc/{page}/environ")).unwrap();
        assert!(environment.split('\0').any(|variable| variable == "JSC_useBBQJIT=0"));
        assert!(Command::new("kill").args(["-KILL", &page]).status().unwrap().success());
    };

    // The link shows that each page is alive, and leaves a screen that a new page does not start with.
    for _ in 0..3 {
        tap_link(&desktop, &home, "keykin:ae");
        process.picture(|picture| picture != welcome);
        end_page();
        process.picture(|picture| picture == welcome);
    }
    end_page();
    dunst.shows("Keykin cannot show its screens");
    process.quit_from_tray();
}
