//! A holder's second device.

use keykin_api::*;
use keykin_practice::PracticeRelay;

use crate::support::{app::App, desktop::Desktop, wait_for, world::World};

#[test]
fn a_second_device_is_linked_by_a_code_says_not_me_and_is_removed() {
    let (desktop, relay) = (Desktop::without_keychain(), PracticeRelay::start(0, false).unwrap());
    let world = World::protected_by_mail(&[relay.url()], 2, 2);
    world.holder.run(NameAccount { target: world.target(), name: "Savings".into() });
    let (laptop, phone) = (App::of(&desktop, &world.holder), App::of(&desktop, &world.blank()));
    laptop.click("Your devices").click("Link another device").fill("This device’s name", "Laptop").shot("link-device");
    laptop.click("Show the link and code").click("Cancel this link").is_on("Your devices");
    assert!(world.holder.stored().device_offer.is_none());
    laptop.click("Link another device").fill("This device’s name", "Laptop");
    laptop.click("Show the link and code").is_on("Open this on your other device");
    let (link, code) = (laptop.read(".link"), laptop.shot("link-offer").read(".code"));

    phone.first_run("Link to my other device", "Maya").sees("Open its link here").shot("join").paste("Link", &link);
    phone
        .click("Open")
        .is_on("Link this device to “Laptop”?")
        .fill("This device’s name", "Phone")
        .shot("confirm-device");
    phone.fill("Link code", "1234").click("Link them").read(".problem");
    phone.fill("Link code", &code).click("Link them").is_on("Your devices");
    laptop.is_on("Phone is linked").shot("device-linked").click("Done").sees("Remove Phone").shot("devices");
    phone.click_beside("Savings").sees("cannot stop a recovery by itself").sees("Change its guardians on “Laptop”");
    phone.sees("Ana").shot("account-linked");
    assert!(!phone.page().contains("Change guardians"), "{}", phone.page());

    let (ana, request) = (&world.guardians[0], world.post_request(&world.person("Impostor")));
    wait_for(
        || phone.page(),
        || ana.fetches().requests.pop().filter(|_| phone.page().contains("Someone is asking for your")),
    );
    phone.sees("Stop it on “Laptop”").shot("alarm-linked").click("Tell my guardians it is not me");
    wait_for(
        || "the “not me”".into(),
        || ana.fetches().requests.iter().any(|it| it.id == request.id && it.denied).then_some(()),
    );

    laptop.click("Stop it").is_on("Stopped").click_beside("Home").click("Your devices").click("Remove Phone");
    laptop.shot("remove-device-question").click("No, go back").click("Remove Phone").click("Yes, remove it");
    laptop.is_on("Phone was removed").read(".link");
    laptop.shot("device-removed").click("Done").sees("No other device is linked");
    assert_eq!(world.holder.run(GetDevices {}), []);
}
