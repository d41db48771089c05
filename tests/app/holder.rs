//! Keeping an account in the app, and what goes wrong on the way.

use alloy_primitives::Address;
use alloy_sol_types::SolCall;
use keykin_api::Resign;
use serde_json::json;

use crate::support::chain::{Wallet, address, sorted, stranger, swapOwnerCall};
use crate::support::{app::App, desktop::Desktop, provider::Provider, world::World};

#[test]
fn what_is_applied_is_what_the_review_showed_after_going_back_and_forth() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(2, 3));
    let app = App::of(&desktop, &world.holder);
    let resignation = world.guardians[1].run(Resign { target: world.target() }).link;
    app.click("Open a link").open_link(&resignation).sees("Ben has stepped down").shot("resigned");
    app.click("Invite guardians").click("Other kinds").click("Add a wallet address").fill("Their name", "Vault");
    app.paste("Their address", &stranger(7).to_lowercase()).shot("add-address").click("Save");

    app.click("Change the list").click("Vault").click("Review").change("How many must agree", "1 of 3");
    app.change("Time to stop a thief", "14 days").sees("Any 1 of these 3").sees("One guardian alone");
    app.click("How many must agree").click("3 of 3").click("Back").is_on("Check this carefully");
    app.click("Back").is_on("Choose your guardians").click("Review");
    app.sees("These 3 people together can take over this account, unless you stop them within 14 days");
    app.sees("Leaving the list")
        .sees_key(&stranger(7))
        .shot("review-change")
        .click("Apply")
        .sees("3 of your 3 guardians");
    let module = world.holder.run(world.status()).schemes.remove(0);
    assert_eq!(module.window_seconds, 14 * 86_400);
    let expected = sorted(vec![world.addresses[0].clone(), world.addresses[2].clone(), stranger(7)]);
    assert_eq!(world.chain.list(&module.address, &world.account), (expected, 3));

    app.click("Turn recovery off").sees("nobody can get this account back").shot("turn-off").click("Turn it off");
    app.sees("Not protected");
    assert_eq!(world.chain.list(&module.address, &world.account), (vec![], 0));
}

#[test]
fn a_recovery_started_by_another_tool_takes_over_and_comes_back_near_its_end() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(2, 3));
    let provider = Provider::before(&world.chain.node);
    world.holder.use_providers(&[&provider.url]);
    let app = App::of(&desktop, &world.holder);
    app.sees("Protected");
    provider.inject(|_, _, _| Some("<html>Bad gateway</html>".into()));
    app.sees("Could not check").click("Account on").sees("Last checked").shot("offline");
    assert!(!app.page().contains("Protected"));
    provider.heal();

    app.click("Invite guardians").fill("Their name", "Half-typed");
    world.chain.start_elsewhere(&world.account, &world.addresses[..2], &stranger(66));
    app.sees("Someone is taking over your account").sees_key(&stranger(66)).let_it_run().sees("Who will guard you?");
    assert_eq!(app.script("return document.querySelector('input').value", json!([])), "Half-typed");

    world.skip("60h");
    app.sees("Someone is taking over your account").click("Stop it").sees("every approval given so far is void");
    assert!(!world.chain.is_pending(&world.account));
}

#[test]
fn a_number_too_large_for_javascript_hides_no_alarm() {
    let (desktop, world, thief) = (Desktop::without_keychain(), World::new(), stranger(8));
    let delay = world.chain.hub_made_elsewhere(&world.account, &thief, 86_400, u64::MAX);
    let (previous, old, new) = (Address::with_last_byte(1), address(&world.holder.owner), address(&stranger(66)));
    world.chain.queue(&thief, &delay, &world.account, swapOwnerCall::new((previous, old, new)));
    assert_eq!(world.holder.sees().accounts[0].alarms[0].countdown.as_ref().unwrap().expires_at, Some(u64::MAX));
    App::of(&desktop, &world.holder).sees("Someone is taking over your account").sees_key(&stranger(66));
}

#[test]
fn a_wrong_code_leads_to_a_warning_and_a_rival_is_replaced_with_more_approvals() {
    let (desktop, world, wallet) = (Desktop::without_keychain(), World::protected(2, 2), Wallet::new(9));
    world.set(world.choice(&[world.addresses.clone(), vec![wallet.address()]].concat(), 2));
    let (impostor, maya) = (world.payer("Impostor"), world.payer("Maya"));
    let (hostile, first_try) = (impostor.run(world.asking()), maya.run(world.asking()));

    let ana = App::of(&desktop, &world.guardians[0]);
    ana.click("Open a link").open_link(&hostile.link[..60]).sees("This link is cut off").shot("cut-off");
    ana.open_link(&hostile.link).make_the_call().click("Approve").sees("A code is needed");
    ana.fill("Call code", "0547 2950 7751 5113").click("Approve").sees("typing mistake");
    ana.fill("Call code", &first_try.code).click("Approve").sees("This is not their request").shot("wrong-code");
    ana.click("Warn Maya")
        .click("Warn them")
        .press("Copy message")
        .sees("Copied")
        .click("I have sent it")
        .sees("You sent a warning");
    ana.click("Maya\n").click("Change contacts").shot("edit-contacts").click("Back");
    ana.click("Step down").shot("step-down-question").click("Step down").sees("Send this to Maya").shot("step-down");
    let ben = App::of(&desktop, &world.guardians[1]);
    ben.click("Open a link")
        .open_link(&hostile.link)
        .click("Decline")
        .click("Yes, decline it")
        .sees("You declined it")
        .shot("declined");

    let device = App::of(&desktop, &maya);
    world.guardians[0].overrides(&hostile.id);
    world.start_window(&impostor, 2);
    device.click("Recovery on").is_on("Someone else is taking the account");
    device
        .sees("you need 3 of your 3 guardians to approve yours within")
        .shot("rival")
        .click("Make a new request")
        .sees("0 of 3");
    world.guardians[0].overrides(&world.guardians[0].open(&maya.run(world.asking()).link).id);
    let request = world.ask(&maya, 2);
    device.sees("2 of 3").shot("rival-collecting").click("A guardian uses another wallet");
    device.shot("which-wallet").click("0x").click("Copy and paste instead");
    device
        .paste("The signature", &wallet.sign(&request.digest).to_string())
        .shot("other-wallet")
        .click("Add the signature");
    device.click("Start the waiting period").sees("The waiting period is running");
    assert_eq!(world.holder.run(world.status()).schemes[0].pending.as_ref().unwrap().new_owners, [maya.owner.as_str()]);
}
