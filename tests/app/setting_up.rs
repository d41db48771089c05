//! How short set-up is, from a fresh install to a protected account.

use std::collections::BTreeSet;

use keykin_api::*;
use keykin_practice::PracticeRelay;
use serde_json::json;

use crate::support::world::World;
use crate::support::{app::App, desktop::Desktop};

const GUARDIANS: [&str; 3] = ["Ana", "Ben", "Chloe"];

/// The page notes every headline that it shows, so no screen can be passed unseen.
const NOTE_HEADLINES: &str =
    "const headline = () => [...document.querySelectorAll('h1')].find(e => e.offsetParent)?.innerText;
    window.headlines = new Set([headline()]);
    new MutationObserver(() => headline() && headlines.add(headline()))
        .observe(document.body, { attributes: true, characterData: true, childList: true, subtree: true })";

/// Two screens are of one kind only if their headlines differ in nothing but a guardian's name.
fn kinds_seen(app: &App) -> Vec<String> {
    let headlines: Vec<String> = serde_json::from_value(app.script("return [...headlines]", json!([]))).unwrap();
    headlines.into_iter().map(|headline| GUARDIANS.iter().fold(headline, |it, name| it.replace(name, "…"))).collect()
}

#[test]
fn a_new_holder_invites_three_at_once_leaves_comes_back_and_is_protected_in_twelve_kinds_of_screen() {
    let (desktop, relay) = (Desktop::without_keychain(), PracticeRelay::start(0, false).unwrap());
    let world = World::with_relays(&[relay.url()]);
    // Keykin does not ship the tests' network, so it is added beforehand. One that ships is a choice on the third screen.
    let maya = world.blank();
    let app = App::of(&desktop, &maya);
    app.is_on("A lost key").script(NOTE_HEADLINES, json!([]));
    app.first_run("Protect my account", "Maya").is_on("Which account?").fill("What do you call it?", "Savings");
    world.chain.node.fund(&maya.sees().device.unwrap().owner).unwrap();
    app.click("Create account").is_on("Not protected").sees("Savings").click("Invite guardians");
    assert!(
        ["institution", "service", "wallet address"].iter().all(|word| !app.page().contains(word)),
        "{}",
        app.page()
    );
    app.fill("Their name", "Ana").fill("A second person", "Ben").fill("A third person", "Chloe");
    let links = GUARDIANS.map(|name| {
        let button = if name == "Ana" { "Make the invitations".into() } else { format!("Next: {name}") };
        app.click(&button).is_on(&format!("Send this to {name}")).read(".link")
    });
    app.click("Done").sees("0 of 3 confirmed").click("Done for now").is_on("Hello");
    let mut kinds = BTreeSet::from_iter(kinds_seen(&app));
    drop(app);

    let codes = [0, 1, 2].map(|at| {
        let guardian = world.person(GUARDIANS[at]);
        let accepted = world.accept(&guardian, &links[at]);
        guardian.run(SendMail {});
        accepted.pairing_code
    });
    let app = App::of(&desktop, &maya);
    app.is_on("Hello").script(NOTE_HEADLINES, json!([]));
    GUARDIANS.iter().for_each(|name| _ = app.sees(&format!("Call {name} for their code")));
    app.shot("home-replies").click("Savings");
    for (name, code) in GUARDIANS.iter().zip(codes) {
        app.click(&format!("{name}\n")).fill("Pairing code", &code).click("Confirm");
        app.sees(&format!("{name} is confirmed")).shot("checklist");
    }
    app.click("Turn recovery on")
        .is_on("Your recommended plan")
        .sees("Any 2 of these 3")
        .sees("The network fee is about");
    app.shot("plan").apply_and_skip_the_offers().is_on("Protected").sees("2 of your 3 guardians");
    kinds.extend(kinds_seen(&app));
    println!("{} kinds of screen: {kinds:#?}", kinds.len());
    assert!(kinds.len() <= 12, "{kinds:#?}");

    let account = maya.sees().accounts.remove(0).account;
    assert_eq!(account.name.as_deref(), Some("Savings"));
    let module = maya.run(GetStatus { target: account.target() }).schemes.remove(0).address;
    let (guardians, threshold) = world.chain.list(&module, &account.address);
    assert_eq!((guardians.len(), threshold), (3, 2));
}
