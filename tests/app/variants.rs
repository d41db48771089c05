//! Zero-knowledge guardians and the identity anchor, in the app.

use keykin_api::*;

use crate::support::world::{Scheme, World};
use crate::support::{app::App, desktop::Desktop};

#[test]
fn a_zero_knowledge_list_is_set_up_and_recovers_and_the_anchor_is_the_last_step() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::new());
    world.enrol(3);
    let holder = App::of(&desktop, &world.holder);
    holder.click("Account on").click("Turn recovery on").click("Who can see").is_on("Who can see the list?");
    assert!(!holder.page().contains("zero-knowledge"));
    holder.click("Advanced").sees("Unaudited").click("Only you and them").click("Review").sees("nobody has audited");
    holder.sees("cannot replace it").sees("The network fee is about").shot("review-zk").click("Give them the list");
    let list = holder.sees("0 of 2").read(".link");
    world.guardians.iter().for_each(|guardian| drop(world.holder.open(&guardian.open(&list).reply.unwrap())));
    holder
        .click("Switch to it")
        .apply_and_skip_the_offers()
        .sees("never named in public")
        .click("Advanced")
        .click("Identity");
    holder.sees("nobody has audited").sees("The network fee is about").shot("identity-none").click("Enrol this device");
    let old = world.commitment_of(&world.holder);
    holder.sees("This device’s key stands for").sees_key(&old).shot("identity");
    drop(holder);

    let new = world.newcomer("New");
    let request = world.ask(&new, 1);
    let ben = App::of(&desktop, &world.guardians[1]);
    ben.click("Open a link").open_link(&request.link).make_the_call().fill("Call code", &request.code);
    new.open(&ben.click("Approve").sees("Approved.").read(".link"));
    drop(ben);

    let device = App::of(&desktop, &new);
    device.click("Recovery on").sees("Ana").click("Start the waiting period").sees("The waiting period is running");
    world.skip("7d");
    device.click("Finish").sees("can pass for you").shot("recovered-anchor-left").click("Rotate the anchor");
    device.sees("Another device’s key").sees("The network fee is about").shot("identity-other");
    device.click("Rotate to this device").sees("This device’s key stands for").click("Check a key");
    device.paste("Identity key", &old).click("Check it").sees("Do not accept it").shot("identity-refused");
}

#[test]
fn through_a_hub_the_guardian_and_the_holder_see_the_new_identity_key_beside_the_new_key() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::on(Scheme::PublicHub, "1.4.1"));
    world.protect(1, 1);
    world.holder.run(Enrol { target: world.target() });
    let new = world.payer("New");
    let (request, commitment) = (new.run(world.asking()), world.commitment_of(&new));
    let ana = App::of(&desktop, &world.guardians[0]);
    ana.click("Open a link").open_link(&request.link).sees_key(&new.owner).sees_key(&commitment).shot("request-anchor");
    ana.make_the_call().sees_key(&commitment).fill("Call code", &request.code).click("Approve").sees("Approved.");
    world.start_window(&new, 1);
    App::of(&desktop, &world.holder).sees("Someone is taking over your account").sees_key(&commitment);
}
