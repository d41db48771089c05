//! Outside wallets, other payers and every kind of guardian, in the app.

use keykin_api::*;
use keykin_practice::PracticeRelay;

use crate::support::service::{Service, Twilio, code_in};
use crate::support::{app::App, browser::Browser, desktop::Desktop, provider::Provider, world::World};

#[test]
fn a_holder_with_only_a_wallet_protects_an_account_and_stops_a_recovery() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::new());
    desktop.catch_pages();
    world.holder = world.person("Maya");
    let (app, browser) = (App::of(&desktop, &world.holder), Browser::with_wallet(&world.chain, &world.chain.wallet(1)));
    let use_wallet = |label: &str, shot: &str| {
        app.click(label).sees("Go on in your browser").shot(shot);
        browser.completes(&desktop.opened_page());
    };
    app.click("Protect");
    use_wallet("Let my own wallet own it", "wallet-create");
    app.sees("Watching only").shot("watching-only");
    use_wallet("Connect the wallet", "wallet-connect");
    app.sees("Not protected");
    world.account = world.holder.sees().accounts[0].account.address.clone();
    world.enrol(1);

    app.sees("Ana").click("Turn recovery on");
    app.click("Export it").click("Save the file").sees("keykin-batch.json").shot("export").click("Apply");
    app.sees("It needs the wallet that owns the account").shot("order-wallet");
    use_wallet("Send it from my wallet", "wallet-send");
    app.sees("That is done");
    world.start_window(&world.payer("Impostor"), 1);
    app.sees("Someone is taking over").click("Stop it");
    use_wallet("Send it from my wallet", "wallet-stop");
    app.sees("That is done");
    assert_eq!(world.holder.run(world.status()).schemes[0].pending, None);
}

#[test]
fn a_service_an_institution_and_a_wallet_approve_and_a_friend_pays() {
    let (desktop, relay, twilio) =
        (Desktop::without_keychain(), PracticeRelay::start(0, false).unwrap(), Twilio::start());
    desktop.catch_pages();
    let world = World::with_relays(&[relay.url()]);
    let (service, [wallet, hsm]) =
        (Service::start(&world, &Service::texting(&twilio)), [1, 2].map(|number| world.chain.wallet(number)));
    let holder = App::of(&desktop, &world.holder);
    holder
        .click("Account on")
        .click("Invite guardians")
        .click("Other kinds")
        .click("Use my email or phone")
        .paste("The service’s link", &service.link);
    holder.fill("Your email", "+1 202 555 0143").shot("add-service").click("Send me a code");
    holder
        .fill("Code", &code_in(&twilio.message(1).1))
        .shot("add-service-code")
        .click("Register")
        .sees("can now go on your list");
    holder
        .click("Invite guardians")
        .fill("Their name", "Bank")
        .click("Other kinds")
        .click("It is an institution")
        .shot("invite-institution");
    let invitation = holder.click("Make the invitation").read(".link");
    drop(holder);

    let (bank, signer) = (world.person("Bank"), Provider::signer(&world.chain.node, &hsm));
    let desk = App::of(&desktop, &bank);
    desk.click("Open a link")
        .open_link(&invitation)
        .sees("You agree to answer within 1 day")
        .shot("invitation-institution")
        .click("Continue");
    desk.fill("Their phone", "0143").fill("A second way", "The branch").fill("A private question", "First loan?");
    desk.click("Use a key of my own")
        .click("Our key is in an HSM")
        .paste("Signer’s address", &signer.url)
        .shot("own-key");
    desk.click("Connect the signer").sees_key(&hsm).click("Accept");
    world.holder.run(ConfirmGuardian { id: world.holder.open(&desk.read(".link")).id, code: desk.read(".code") });
    let mailbox = world.holder.sees().accounts[0].people[0].address.clone();
    world.set(world.choice(&[mailbox, hsm, wallet.clone()], 3));
    world.holder.run(SendMail {});

    let new = world.person("New");
    let request = world.post_request(&new);
    desk.click("Done")
        .sees("Answer by")
        .click("Request for")
        .make_the_call()
        .fill("Call code", &request.code)
        .click("Approve");
    desk.sees("needs a reason").fill("Reason", "Met at the branch").click("Approve").sees("Approved.");
    desk.click("Done").click("Settings").click("Your decisions").sees("Met at the branch").shot("decisions");
    drop(desk);

    let (friend, browser) = (App::of(&desktop, &world.payer("Ana")), Browser::with_wallet(&world.chain, &wallet));
    friend
        .click("Open a link")
        .open_link(&request.link)
        .sees("Is your own wallet on their list?")
        .shot("own-wallet")
        .click("Guard with my own wallet");
    browser.completes(&desktop.opened_page());
    friend
        .make_the_call()
        .fill("Call code", &request.code)
        .click("Approve")
        .sees("Now sign in your wallet")
        .shot("approve-wallet")
        .click("Use my wallet");
    browser.completes(&desktop.opened_page());
    new.open(&friend.sees("Approved.").read(".link"));

    let device = App::of(&desktop, &new);
    device.click("Recovery on").sees("2 of 3").shot("mixed-guardians").click("Enter your email or SMS code");
    device.fill("Code", &code_in(&twilio.message(2).1)).shot("service-code").click("Enter the code");
    let payment_request = device.click("Pay another way").sees("gets no power").shot("pay-elsewhere").read(".link");
    friend.click("Done").click("Open a link").open_link(&payment_request).sees_key(&new.owner).shot("errand");
    friend.click("Pay from this device").sees("That is paid for");
    device.sees("The waiting period is running");
}

#[test]
fn a_guardian_with_a_wallet_is_asked_to_sign_a_check_in_and_a_drill() {
    let (desktop, world) = (Desktop::without_keychain(), World::new());
    desktop.catch_pages();
    let (ana, wallet) = (world.person("Ana"), world.chain.wallet(1));
    let invitation = world.invite("Ana");
    let (app, browser) = (App::of(&desktop, &ana), Browser::with_wallet(&world.chain, &wallet));
    app.click("Open a link").open_link(&invitation).click("Continue").click("Use a key of my own");
    app.click("Guard with my own wallet");
    browser.completes(&desktop.opened_page());
    app.sees_key(&wallet);
    let accepted = world.accept(&ana, &invitation);
    world.holder.run(ConfirmGuardian { id: world.holder.open(&accepted.link).id, code: accepted.pairing_code });
    world.set(world.choice(&[wallet, world.chain.wallet(2)], 2));

    let nudge = world.holder.run(Nudge { target: world.target(), guardian: "Ana".into() });
    app.click("Done").click("Open a link").open_link(&nudge.link).click("Yes, and I have it");
    app.sees("Now sign in your wallet").shot("check-in-wallet").click("Use my wallet");
    browser.completes(&desktop.opened_page());
    app.sees("Thank you");

    let holder = App::of(&desktop, &world.holder);
    holder.click("Account on").click("Health").click("Rehearse a recovery").click("Start a drill").click("Unnamed");
    holder.sees("An answer from another wallet").shot("drill-wallet");
}
