//! Any window, a hidden list, a hub made elsewhere and several owners, in the app.

use keykin_api::*;

use crate::support::chain::{address, enableModuleCall, sorted, stranger};
use crate::support::co_owners::{cosign, left_over, setting, shared};
use crate::support::world::{Scheme, World};
use crate::support::{app::App, desktop::Desktop};

#[test]
fn a_hidden_list_with_any_window_is_handed_over_and_its_card_recovers_to_several_owners() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::new());
    world.enrol(3);
    let holder = App::of(&desktop, &world.holder);
    holder.click("Account on").click("Turn recovery on").click("Time to stop a thief").click("Another length");
    holder
        .fill("How long?", "36 hours")
        .shot("any-window")
        .click("Review")
        .click("Who can see")
        .click("Only you and your guardians");
    holder.shot("privacy").click("Review").sees("within 1 day 12 hours").sees("cannot replace it");
    holder.sees("The network fee is about").shot("review-hidden").click("Give them the list").sees("0 of 2");
    let link = holder.shot("handover").read(".link");

    let ana = App::of(&desktop, &world.guardians[0]);
    let reply = ana.click("Open a link").open_link(&link).sees("You keep Maya’s list").shot("list-kept").read(".link");
    holder.click("Open a guardian’s reply").open_link(&reply).sees("1 of 2");
    holder.click("Switch without waiting").sees("the account cannot be recovered").click("Back");
    holder.click("Open a guardian’s reply").open_link(&world.guardians[1].open(&link).reply.unwrap());
    holder
        .sees("Your guardians have the list")
        .shot("handover-kept")
        .click("Switch to it")
        .apply_and_skip_the_offers()
        .sees("2 of the 3 guardians on your hidden list")
        .shot("account-hidden");
    drop(holder);
    let card = ana.sees("You guard Maya").click("Account card").read(".link");

    let new = world.payer("New");
    let device = App::of(&desktop, &new);
    device.click("Open a link").open_link(&card).click("Continue").click("I have no wallet yet");
    let wallet = world.chain.wallet(1);
    let signature = world.chain.sign_typed(&wallet, &new.run(GetProofText { target: world.target() }).typed_data);
    device.click("Add another new key").click("Copy and paste instead").paste("The wallet’s address", &wallet);
    device.paste("The signature", &signature).click("Add the signature").click("How many of them").click("2 of 2");
    device.sees("Afterwards, 2 of 2").shot("several-new-owners");
    let (link, code) = (device.click("Make my request").read(".link"), device.read(".code"));
    for guardian in &world.guardians[1..] {
        new.open(&guardian.run(Approve { id: guardian.open(&link).id, code: code.clone(), reason: None }).link);
    }
    device.sees("The network fee is about").click("Start the waiting period").sees("or it expires").shot("hub-running");
    world.skip("36h");
    device.click("Finish").sees("The account is yours again");
    assert_eq!(sorted(world.chain.owners(&world.account)), sorted(vec![new.owner.clone(), wallet]));
}

#[test]
fn two_owners_stop_a_hostile_transaction_in_a_hub_made_elsewhere() {
    let (desktop, mut world, thief) = (Desktop::without_keychain(), World::on(Scheme::Module010, "1.3.0"), stranger(8));
    let second = world.payer("Second");
    world.holder.run(RemoveAccount { target: world.target() });
    world.account = world.chain.safe("1.3.0", &[&world.holder.owner, &second.owner], 2);
    let delay = world.chain.hub_made_elsewhere(&world.account, &thief, 172_800, 0);

    let first = App::of(&desktop, &world.holder);
    first.click("Protect").click("I already have a Safe").paste("Account address", &world.account);
    first.click("Another network").sees("World Chain").shot("add-existing").click("Practice").click("Add account");
    first.sees("set up in another app").shot("made-elsewhere");
    world.chain.queue(&thief, &delay, &world.account, enableModuleCall { module: address(&thief) });
    first.sees("Something hostile is waiting").sees("full power over the account").shot("hostile").click("Stop it");
    let link = first.sees("1 of the 2 signatures needed").shot("order-waiting").read(".link");
    assert_eq!(world.chain.queue_length(&delay), 1);

    let other = App::of(&desktop, &second);
    other
        .click("Open a link")
        .open_link(&link)
        .sees("Stop any recovery")
        .sees_key(&world.holder.owner)
        .shot("order-sign");
    other
        .click("Sign it")
        .sees("The network fee is about")
        .shot("order-signed")
        .click("Send it now")
        .sees("That is done");
    assert_eq!(world.chain.queue_length(&delay), 0);
}

#[test]
fn another_owner_finishes_a_stop_while_their_database_is_locked() {
    let (desktop, (world, [second, third])) = (Desktop::without_keychain(), shared(Scheme::Module010));
    cosign(&second, &setting(&world, 1)).unwrap();
    world.chain.start_elsewhere(&world.account, &world.addresses[..1], &stranger(66));
    let link = left_over(&world.holder, world.holder.engine.run(world.cancelling()));
    let database = rusqlite::Connection::open(third.home.join("keykin.db")).unwrap();
    database.execute_batch("BEGIN IMMEDIATE").unwrap();

    let app = App::of(&desktop, &third);
    app.click("Open a link").open_link(&link).sees("Stop any recovery");
    app.click("Sign it").click("Send it now").sees("That is done");
    assert!(!world.chain.is_pending(&world.account));
}
