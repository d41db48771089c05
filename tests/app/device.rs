//! The key in the app: backing it up, losing it, and being without a keychain.

use serde_json::json;

use crate::support::{app::App, desktop::Desktop};

fn set_up(desktop: &Desktop, name: &str) -> App {
    let app = App::open(desktop, "home");
    app.first_run("Guard someone", name).sees("Opening it only shows it").shot("open-link").click("Back");
    app
}

#[test]
fn the_phrase_is_checked_and_brings_back_a_key_that_was_wiped_from_the_keychain() {
    let desktop = Desktop::new();
    let app = set_up(&desktop, "Ana");
    app.click("Write down my twelve words")
        .sees("it is a scam")
        .shot("backup-why")
        .click("Show the words")
        .read(".phrase");
    let words =
        app.shot("backup-words").script("return [...document.querySelectorAll('li')].map(e => e.innerText)", json!([]));
    let words: Vec<String> = serde_json::from_value(words).unwrap();
    app.click("I have written them down").sees("Type three words");
    let labels: Vec<String> = app.page().lines().filter(|line| line.starts_with("Word ")).map(String::from).collect();
    assert_eq!((words.len(), labels.len()), (12, 3));
    app.fill(&labels[0], "wrongword").click("Check").sees("does not match").shot("backup-check");
    for label in &labels {
        app.fill(label, &words[label[5..].parse::<usize>().unwrap() - 1].to_uppercase());
    }
    app.click("Check").sees("Your copy is right").click("Settings").sees("Written down and checked").shot("settings");
    let (owner, secrets) = (app.read("code"), desktop.secrets());
    drop(app);

    desktop.secret_tool(&["clear", "service", "keykin"], "");
    let app = App::open(&desktop, "home");
    app.sees("Your key is missing")
        .shot("key-missing")
        .click("I have my twelve words")
        .paste("Your twelve words", &words.join("\n"));
    app.shot("restore").click("Restore").sees("Hello, Ana").click("Settings").sees_key(&owner);
    assert_eq!(desktop.secrets(), secrets);
}

#[test]
fn a_locked_keychain_is_named_and_unlocking_it_needs_no_restart() {
    let mut desktop = Desktop::new();
    set_up(&desktop, "<b>Ana</b>").sees("Hello, <b>Ana</b>");
    let secrets = desktop.secrets();
    desktop.lock_keychain();

    let app = App::open(&desktop, "home");
    app.sees("Your keychain is locked").shot("keychain-locked");
    assert!(!app.page().contains("Guard someone"));
    desktop.unlock_keychain();
    app.click("Try again").sees("Hello, <b>Ana</b>");
    assert_eq!(desktop.secrets(), secrets);
}

#[test]
fn with_no_keychain_the_user_may_choose_a_passphrase() {
    let desktop = Desktop::without_keychain();
    let app = App::open(&desktop, "home");
    app.first_run("Guard someone", "Ana").sees("No keychain could be reached").shot("no-keychain");
    app.click("Use a passphrase instead").fill("Passphrase", "blue heron").fill("Repeat it", "blue herring");
    app.click("Continue")
        .sees("differ")
        .shot("passphrase")
        .fill("Repeat it", "blue heron")
        .click("Continue")
        .sees("Opening it only shows it");
    drop(app);

    let app = App::open(&desktop, "home");
    app.fill("Passphrase", "grey heron").click("Unlock").sees("does not open the key").shot("unlock");
    app.fill("Passphrase", "blue heron").click("Unlock").sees("Hello, Ana");
}

#[test]
fn lost_data_is_named_and_repaired_and_the_command_line_shares_the_home_meanwhile() {
    let (desktop, world) = (Desktop::without_keychain(), crate::support::world::World::protected(1, 1));
    std::fs::write(world.holder.home.join("keykin.db"), "not a database").unwrap();
    let app = App::of(&desktop, &world.holder);
    app.sees("Keykin needs a repair").shot("damaged").click("Repair it").fill("Your name", "Maya").click("Repair it");
    app.sees("until then they are not watched").shot("repaired");

    let cli = || crate::support::cli::Cli::of(&desktop, &world.holder);
    cli().json(&["network", "add", "practice", "--rpc", world.chain.node.url()]);
    std::thread::scope(|scope| {
        for (name, cli) in ["Ana", "Ben", "Chloe"].map(|name| (name, cli())) {
            let account = &world.account;
            scope.spawn(move || cli.json(&["invite", account, "--name", name]));
        }
        app.click("Account on")
            .click("Invite guardians")
            .fill("Their name", "Dev")
            .click("Make the invitation")
            .sees("Send this to Dev");
    });
    assert_eq!(world.holder.sees().accounts[0].invited.len(), 4);
}
