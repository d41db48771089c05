//! Owners in Safe{Wallet}, and owners that are Safes, in the app.

use keykin_api::*;
use serde_json::json;

use crate::support::partners::{nest, queue_payment, setting, sign_by_hand, with_partners};
use crate::support::safe_service::{API_KEY, private_key};
use crate::support::world::{Scheme, World};
use crate::support::{app::App, browser::Browser, desktop::Desktop};

#[test]
fn a_stop_goes_to_a_partner_in_safe_wallet_and_says_what_it_displaces() {
    let (desktop, (world, service)) = (Desktop::without_keychain(), with_partners(Scheme::Module010, 2));
    let order = setting(&world);
    sign_by_hand(&world, &order);
    world.holder.run(SendOrder { id: order.id });
    let payment = queue_payment(&world, &service);
    world.start_window(&world.payer("Impostor"), 2);

    let app = App::of(&desktop, &world.holder);
    app.sees("Someone is taking over").click("Stop it").click("Owners in Safe{Wallet}").sees("your IP address");
    app.paste("Service address", &service.url).paste("API key", "wrong").shot("partners-service");
    app.click("Use the service").sees("wants a valid API key").click("Do not use the service");
    app.paste("API key", API_KEY).click("Use the service").sees(&payment).shot("partners-propose");
    app.click("Propose it").sees("signed by 1 of the 2").shot("partners-proposed");
    let digest = world.holder.run(DrawUpOrder { step: Step::Cancel(world.target()) }).digest;
    service.partner(&world, "confirm", json!({ "digest": digest, "way": "eth_sign", "keys": [private_key(1)] }));
    app.click("Look for confirmations").click("Send it now").sees("The stop displaced").shot("partners-displaced");
    assert!(!world.chain.is_pending(&world.account));
}

#[test]
fn the_keys_behind_an_owner_connect_it_and_it_approves_a_change_by_a_transaction() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::new());
    desktop.catch_pages();
    let owner = nest(&mut world, "1.4.1", "1.4.1");
    let app = App::of(&desktop, &world.holder);
    app.click("Account on");
    for (wallet, outcome) in [(1, "One more owner"), (2, "Not protected")] {
        app.click("An owner is itself a Safe").sees_key(&owner).shot("partners-connect");
        app.click("Use a wallet that owns it");
        Browser::with_wallet(&world.chain, &world.chain.wallet(wallet)).completes(&desktop.opened_page());
        app.sees(outcome);
    }
    world.enrol(1);

    app.sees("Ana").click("Turn recovery on").click("Apply");
    app.click("An owner is itself a Safe")
        .click("It has approved")
        .sees("No owner has approved")
        .shot("partners-order");
    let signing = Signing::Order(world.holder.sees().accounts[0].orders[0].id.clone());
    world.chain.send_exported(&owner, &world.holder.run(GetOwnerSignable { signing, owner: owner.clone() }).on_chain);
    app.click("It has approved").click("Send it now").sees("That is done");
    assert_eq!(world.holder.run(world.status()).schemes[0].guardians, world.addresses);
}
