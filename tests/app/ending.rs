//! From a lost key to money that is spent, in the real app.

use keykin_api::*;
use keykin_practice::PracticeRelay;
use serde_json::json;

use crate::support::chain::{addOwnerWithThresholdCall, address, sorted, stranger};
use crate::support::{app::App, browser::Browser, desktop::Desktop, world::World};

#[test]
fn a_holder_with_no_money_and_no_key_recovers_and_their_wallet_spends_with_keykin_closed() {
    let (desktop, relay) = (Desktop::new(), PracticeRelay::start(0, false).unwrap());
    desktop.catch_pages();
    let mut world = World::with_relays(&[relay.url()]);
    world.enrol(2);
    let (chain, token, wallet) = (&world.chain, world.chain.give_savings(&world.account), world.chain.wallet(1));
    let holder = App::of(&desktop, &world.holder);
    holder.click("Account on").click("Turn recovery on").change("Time to stop a thief", "3 days");
    holder
        .click("Apply")
        .sees("Pay for a recovery in advance?")
        .sees("could take this small sum")
        .shot("reserve-offer");
    holder
        .click("Put ")
        .sees("enough for a recovery")
        .shot("reserve-funded")
        .click("Done")
        .click("Not now")
        .sees("Protected");
    crate::support::wait_for(
        || "the guardians to have the reserve".into(),
        || {
            world.guardians.iter().for_each(|guardian| drop(guardian.fetches()));
            world.reserve().kept_by.ends_with("2 of 2.").then_some(())
        },
    );
    drop(holder);

    let new = world.person("New");
    let device = App::of(&desktop, &new);
    device.click("I lost access").paste("Account address", &world.account).click("Continue");
    device.sees("Which wallet should own it?").sees_key(&world.holder.owner).shot("which-wallet-owns");
    device
        .click("I have no wallet yet")
        .sees_key(&new.owner)
        .click("Make my request")
        .sees("Your request is on its way");
    let request = new.sees().recoveries.remove(0);
    world.guardians.iter().for_each(|guardian| guardian.approve_mailed(&request));
    device
        .sees("Your fee reserve pays it")
        .shot("reserve-pays")
        .click("Start the waiting period")
        .sees("The waiting period is running");
    world.skip("3d");
    device.click("Finish").sees("The account is yours again");
    assert!(!chain.spends(&world.account, &token, &[&wallet]));

    let browser = Browser::with_wallet(chain, &wallet);
    device.click("Move it to my wallet").sees("No wallet yet?").shot("move").click("Use my wallet");
    browser.completes(&desktop.opened_page());
    device.sees("Make this wallet the owner?").sees_key(&wallet).sees("Your fee reserve pays it").shot("move-review");
    device.click("Move it").sees("Spend from your wallet").sees("This device stays connected").shot("spend");
    let before = chain.balance(&wallet);
    device.click("Send leftover fee money").sees("It does not touch your account").shot("sweep").click("Continue");
    device.sees("Send it?").sees_key(&wallet).shot("sweep-review").click("Send it").sees("Sent about 0.");
    device.click("See my account").sees("Protected").sees("Spend from my wallet");
    assert!(chain.balance(&wallet) > before && chain.balance(&new.owner).is_zero());
    drop((device, browser));

    assert_eq!(chain.owners(&world.account), [wallet.as_str()]);
    assert!(chain.spends(&world.account, &token, &[&wallet]));
}

#[test]
fn one_key_of_three_is_replaced_and_the_new_one_spends_together_with_a_partner() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::new());
    desktop.catch_pages();
    let ([one, other], wallet, new) = (world.share_with_wallets(), world.chain.wallet(1), world.person("New"));
    let (chain, lost, token) = (&world.chain, &world.holder.owner, world.chain.give_savings(&world.account));
    world.fund_reserve();
    let (device, browser) = (App::of(&desktop, &new), Browser::with_wallet(chain, &wallet));
    device.click("I lost access").paste("Account address", &world.account).click("Continue");
    device.sees("Which key did you lose?").sees_key(lost).click("Owner 3").shot("which-key").click("Continue");
    device.click("Use my wallet");
    browser.completes(&desktop.opened_page());
    device
        .sees_key(&wallet)
        .warns_above_the_fold(lost)
        .sees("Afterwards, 2 of 3")
        .shot("new-owners")
        .click("Make my request");
    let (link, code) =
        (device.sees("Ask your guardians").warns_above_the_fold(lost).read(".link"), device.read(".code"));

    let ana = App::of(&desktop, &world.guardians[0]);
    ana.click("Open a link").open_link(&link).warns_above_the_fold(lost).sees_key(&one).shot("request-one-of-three");
    new.open(&ana.make_the_call().fill("Call code", &code).click("Approve").sees("Approved.").read(".link"));
    drop(ana);
    let ben = &world.guardians[1];
    new.open(&ben.run(Approve { id: ben.open(&link).id, code, reason: None }).link);
    device.click("Start the waiting period").sees("The waiting period is running");
    App::of(&desktop, &world.holder).warns_above_the_fold(lost).sees_key(&other).shot("alarm-one-of-three");
    world.skip("3d");
    device
        .click("Finish")
        .sees("Your wallet is an owner now")
        .click("Spend from my wallet")
        .sees("Spending takes 2 of these 3");
    drop((device, browser));

    assert_eq!(sorted(chain.owners(&world.account)), sorted(vec![wallet.clone(), one.clone(), other]));
    assert!(!chain.spends(&world.account, &token, &[&wallet]));
    assert!(chain.spends(&world.account, &token, &[&wallet, &one]));
}

#[test]
fn a_request_that_removes_the_partners_says_so_first_and_a_drained_reserve_leads_to_other_ways_to_pay() {
    let (desktop, mut world) = (Desktop::without_keychain(), World::new());
    let [_, other] = world.share_with_wallets();
    let (reserve, new) = (world.fund_reserve(), world.person("New"));
    let ana = App::of(&desktop, &world.guardians[0]);
    ana.click("Open a link")
        .open_link(&new.run(world.asking()).link)
        .warns_above_the_fold(&other)
        .shot("request-removes-all");
    drop(ana);

    world.chain.set_balance(&reserve.address, Default::default());
    world.holder.run(world.status());
    let holder = App::of(&desktop, &world.holder);
    holder.click("Account on").click("Health").sees("The fee reserve was drained").click("Fill the reserve");
    holder.sees("Put ").shot("reserve-drained").click("Put ").sees("enough for a recovery").click("Take it back");
    holder.sees("Take the reserve back?").click("Take it back").sees("went back to this device");
    drop(holder);

    world.ask(&new, 2);
    let device = App::of(&desktop, &new);
    device.click("Recovery on").click("Start the waiting period").sees("This step has a network fee");
    assert!(device.read(".problem").contains("The fee reserve has only"));
    device.shot("reserve-short").click("Pay another way").sees("gets no power").click("Back");

    let adding = addOwnerWithThresholdCall { owner: address(&stranger(9)), threshold: "2".parse().unwrap() };
    world.chain.send_as(&world.account, &world.account, adding);
    device
        .sees("The owners have changed")
        .shot("request-outdated")
        .click("Make a new request")
        .click("Yes, put it away")
        .sees("Which account did you lose?");
}

#[test]
fn on_a_shipped_network_the_last_screen_opens_the_account_in_safe_wallet() {
    let (desktop, world) = (Desktop::without_keychain(), World::new());
    desktop.catch_pages();
    world.chain.rpc("anvil_setChainId", json!([100]));
    let (holder, wallet) = (world.payer("Maya"), world.chain.wallet(1));
    let account = holder.run(CreateAccount::default()).account;
    let app = App::of(&desktop, &holder);
    app.click("Account on").click("Move it to my wallet").click("Copy and paste instead").sees("Domain hash");
    let signature = world.chain.sign_typed(&wallet, &holder.run(GetProofText { target: account.target() }).typed_data);
    app.paste("The wallet’s address", &world.chain.wallet(2))
        .paste("The signature", &signature)
        .click("Add the signature");
    app.sees("That is not")
        .shot("move-pasted")
        .paste("The wallet’s address", &wallet.to_lowercase())
        .click("Add the signature");
    app.sees("Make this wallet the owner?")
        .click("Move it")
        .sees("connect your wallet there")
        .shot("spend-link")
        .click("Open in Safe{Wallet}");
    assert_eq!(desktop.opened_page(), format!("https://app.safe.global/home?safe=gno:{}", account.address));
}
