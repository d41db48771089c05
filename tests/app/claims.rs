//! An heir's claim, as a guardian, a holder with no key and an heir with a wallet meet it.

use keykin_api::*;

use super::heirs::{name_leo, set_heirs};
use crate::support::guardian_phone::NUMBER;
use crate::support::heirs::is_no_guardian;
use crate::support::world::{World, submit};
use crate::support::{app::App, browser::Browser, desktop::Desktop};

#[test]
fn a_guardian_checks_on_the_holder_who_recovers_and_is_then_led_to_deny_the_claim() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let leo = name_leo(&world);
    leo.run(submit(&leo.run(Claim { target: world.target(), new_owner: None })));
    let ana = App::of(&desktop, &world.guardians[0]);
    ana.click("Claim on Maya’s account").sees(NUMBER).sees_key(&leo.owner).shot("claim-guardian").click("Warn Maya");
    ana.sees("so that they can stop it").click("Warn them").is_on("Warn Maya now").sees(NUMBER);
    drop(ana);

    let new = world.payer("New");
    world.start_window(&new, 1);
    world.skip("3d");
    let device = App::of(&desktop, &new);
    device.click("Recovery on").click("Finish").sees("Stop the claim").sees_key(&leo.owner).shot("claim-alarm");
    device.click("Let it run").click("Yes, let it run").is_on("The account is yours again");
    device.sees("Your recovery did not stop it").shot("recovered-claimed").click("See the claim");
    device.click("Stop the claim").is_on("Stopped").sees("An heir can claim again").shot("claim-denied");
    assert!(leo.sees().recoveries[0].stage.is_over());
    assert!(new.run(world.status()).list(Tier::Heirs).is_some());
}

#[test]
fn an_heir_whose_key_is_in_a_wallet_approves_their_own_claim_there() {
    let (desktop, world) = (Desktop::without_keychain(), World::new());
    desktop.catch_pages();
    let (leo, wallet) = (world.payer("Leo"), world.chain.wallet(2));
    let (heir, browser) = (App::of(&desktop, &leo), Browser::with_wallet(&world.chain, &wallet));
    let invitation = world.holder.run(InviteHeir { target: world.target(), name: "Leo".into() }).link;
    heir.click("Open a link").open_link(&invitation).click("Use a key of my own").click("My key is in my own wallet");
    browser.completes(&desktop.opened_page());
    let reply = heir.sees("Your key as an heir").click("Accept").sees("They call you once").read(".link");
    world.holder.run(ConfirmGuardian { id: world.holder.open(&reply).id, code: heir.read(".code") });
    set_heirs(&world, vec![wallet]);

    heir.is_on("You are Maya’s heir").click("Claim the account").click("I have no wallet yet").click("Make my claim");
    is_no_guardian(heir.is_on("Now sign in your wallet")).click("Use my wallet");
    browser.completes(&desktop.opened_page());
    heir.click("Start the waiting period").is_on("Your claim has started");
}

#[test]
fn a_holder_objects_for_free_to_a_claim_that_has_not_started() {
    let (desktop, world) = (Desktop::without_keychain(), World::new());
    let leo = name_leo(&world);
    world.holder.open(&leo.run(world.claiming(&leo.owner)).link);
    let holder = App::of(&desktop, &world.holder);
    is_no_guardian(holder.is_on("Someone is asking the heirs"))
        .shot("claim-asked")
        .click("Tell my heirs that I object");
    leo.open(&is_no_guardian(holder.sees("Send this link to each heir")).read(".link"));
    assert!(leo.own_claim().warnings.iter().any(|warning| warning.code == NoticeCode::NotMe));
}
