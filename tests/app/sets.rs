//! One request for several accounts: one card, one call and one code.

use keykin_api::*;
use keykin_practice::PracticeRelay;

use super::people::protect_another;
use crate::support::{app::App, chain::stranger, desktop::Desktop, wait_for, world::World};

fn replacing(world: &World, accounts: [&str; 2]) -> StartReplacements {
    let replacement = |account: &str| Replacement {
        target: account.into(),
        lost: vec![world.holder.owner.clone()],
        ..Default::default()
    };
    StartReplacements { replacements: accounts.map(replacement).into() }
}

#[test]
fn a_guardians_card_and_one_code_bring_two_accounts_to_a_wallet_and_a_stop_of_one_holds_up_nothing() {
    let (desktop, relay) = (Desktop::without_keychain(), PracticeRelay::start(0, false).unwrap());
    let world = World::protected_by_mail(&[relay.url()], 2, 2);
    let (travel, new, wallet) = (protect_another(&world), world.payer("Maya"), world.chain.wallet(1));
    let (ana, device) = (App::of(&desktop, &world.guardians[0]), App::of(&desktop, &new));
    ana.click("Maya\n").click("Send them a card").sees("on a call that you made").shot("all-card-question");
    let card = ana.click("Yes, show the card").is_on("Send this to Maya").shot("all-card").read(".link");

    device.click("I lost access").click("Open a card").open_link(&card).is_on("Which accounts did you lose?");
    device.sees_key(&world.account).sees_key(&travel.address).shot("which-accounts").click("Continue");
    for headline in ["Which wallet should own them?", "Now account 2 of 2"] {
        let target = device.is_on(headline).read(".content code").as_str().into();
        let signature = world.chain.sign_typed(&wallet, &new.run(GetProofText { target }).typed_data);
        device.shot("next-wallet").click("Copy and paste instead").paste("The wallet’s address", &wallet);
        device.paste("The signature", &signature).click("Add the signature");
    }
    device.is_on("Check who will own them").sees_key(&wallet).shot("set-new-owners").click("Make my request");
    let code = device.is_on("Ask your guardians").sees("Each guardian calls you once").shot("set").read(".code");
    let own_code =
        device.click("A guardian’s Keykin refuses").is_on("One link and code").shot("own-codes").read(".code");
    device.click("Done");

    ana.click("Done").click("Request for 2 of Maya’s accounts").sees_key(&world.account).sees_key(&travel.address);
    ana.sees_key(&wallet).shot("group").make_the_call().fill("Call code", &own_code).click("Approve both");
    ana.sees("Their code belongs to this request").click("Review them together").make_the_call();
    ana.fill("Call code", &code).shot("group-code").click("Approve both").is_on("Approved").shot("group-approved");
    let ben = &world.guardians[1];
    let id = wait_for(
        || "the requests".into(),
        || Some(ben.fetches().requests).filter(|all| all.len() == 2)?[0].group.clone(),
    );
    let requests = ben.run(ReviewRequests { id: id.clone() }).reviews.into_iter().map(|review| review.id).collect();
    device.click("Add an approval").open_link(&ben.run(ApproveRequests { id, requests, code, reason: None }).link);

    device.is_on("Getting your accounts back");
    world.holder.run(Cancel { target: travel.target() });
    device.sees("This request was stopped").shot("set-going").click("Go on with “Savings”");
    device.click("Start the waiting period").click("Done for now").sees("3 days left");
    world.skip("3d");
    device.click("Go on with “Savings”").click("Finish").is_on("The account is yours again");
    assert_eq!(
        [&world.account, &travel.address].map(|it| world.chain.owners(it)),
        [[wallet], [world.holder.owner.clone()]]
    );
}

#[test]
fn a_warning_covers_the_whole_request_and_a_review_that_loses_an_account_is_read_again() {
    let (desktop, relay) = (Desktop::without_keychain(), PracticeRelay::start(0, false).unwrap());
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let (travel, impostor, guardian) = (protect_another(&world), world.person("Impostor"), &world.guardians[0]);
    let device = App::of(&desktop, &impostor);
    device.click("I lost access").paste("Account address", &world.account).click("Add another account");
    device.sees_key(&world.account).paste("Account address", &travel.address).click("Add another account");
    let third = world.holder.run(CreateAccount::default()).account;
    world.set(GuardianChoice { target: third.target(), ..world.choice(&[stranger(7)], 1) });
    device
        .sees_key(&travel.address)
        .paste("Account address", &third.address)
        .click("Continue")
        .click("I have no wallet yet");
    device.sees_key(&third.address).sees("Make my request");
    world.holder.run(TurnOff { target: third.target() });
    device.sees("will be left out").click("Read it again").click("Make my request");
    let link = device.is_on("Ask your guardians").sees("is not in this request").shot("set-left-out").read(".link");
    assert_eq!(device.read(".code"), impostor.run(replacing(&world, [&world.account, &travel.address])).code);
    device.click("Try again").is_on("Which account did you lose?").sees_key(&third.address);
    drop(device);

    let ana = App::of(&desktop, guardian);
    ana.click("Open a link").open_link(&link).is_on("Someone is asking for 2 of Maya’s accounts");
    ana.click("Warn Maya").click("Warn them").is_on("Warn Maya now");
    assert!(guardian.sees().requests.iter().all(|request| request.warned));
    ana.click("Back").click("Look at it again").make_the_call().is_on("Type the code");
    assert!(!ana.page().contains("Approve anyway"));
    world.holder.run(Cancel { target: travel.target() });
    ana.sees("This changed while you had it open")
        .shot("group-changed")
        .click("Read it again")
        .sees("Check that it is them");
}

#[test]
fn a_set_that_grows_during_the_call_stays_open_and_a_running_recovery_is_not_hidden_by_a_review() {
    let (desktop, relay) = (Desktop::without_keychain(), PracticeRelay::start(0, false).unwrap());
    let world = World::protected_by_mail(&[relay.url()], 1, 2);
    let (travel, new, [ana, ben]) = (protect_another(&world), world.payer("New"), &world.guardians[..]) else {
        panic!()
    };
    let third = world.holder.run(CreateAccount::default()).account;
    world.set(GuardianChoice { target: third.target(), ..world.choice(&[stranger(7)], 1) });
    let both = || replacing(&world, [&world.account, &travel.address]);
    let (first, app, mut asking) = (new.run(both()), App::of(&desktop, ana), both());
    app.click("Open a link").open_link(&first.link).make_the_call().fill("Call code", &first.code);

    asking.replacements.push(Replacement { target: third.target(), ..asking.replacements[0].clone() });
    let grown = new.run(asking);
    ana.open(&grown.link);
    // Several of the app's polls pass, so that it knows the new set before the tap.
    std::thread::sleep(std::time::Duration::from_secs(5));
    app.is_on("Type the code").click("Approve both").sees("as it was with other accounts").shot("code-outdated");

    let savings = grown.accounts.iter().find(|it| it.account.address == world.account).unwrap();
    new.open(&ben.approve(savings).link);
    new.run(SubmitRecovery { id: savings.id.clone() });
    ana.sees();
    drop(app);
    let app = App::of(&desktop, ana);
    app.click("Open a link").open_link(&grown.link).sees("Review the rest").shot("group-running");
}

#[test]
fn a_guardians_wallet_signs_for_each_account_after_one_code() {
    let (desktop, world) = (Desktop::without_keychain(), World::new());
    let (holder, ana, wallet) = (&world.holder, world.person("Ana"), world.chain.wallet(1));
    let sign = |signing: &Signing| {
        world.chain.sign_typed(&wallet, &ana.run(GetSignable { signing: signing.clone() }).typed_data)
    };
    let accounts = [world.account.clone(), holder.run(CreateAccount::default()).account.address];
    for target in accounts.iter().map(|account| Target::from(account.as_str())) {
        let invitation = holder.run(Invite { target: target.clone(), name: "Ana".into(), respond_within: None }).link;
        ana.open(&invitation);
        let signing = Signing::AsGuardian(target.clone());
        ana.run(GiveSignature { signature: sign(&signing), signing, signer: Some(wallet.clone()) });
        let accepted = world.accept(&ana, &invitation);
        holder.run(ConfirmGuardian { id: holder.open(&accepted.link).id, code: accepted.pairing_code });
        world.set(GuardianChoice { target, ..world.choice(std::slice::from_ref(&wallet), 1) });
    }
    let new = world.person("New");
    let set = new.run(replacing(&world, [&accounts[0], &accounts[1]]));

    let app = App::of(&desktop, &ana);
    app.click("Open a link").open_link(&set.link).make_the_call().fill("Call code", &set.code).click("Approve both");
    for _ in &accounts {
        let account = app.is_on("Now sign for").shot("group-wallet").read(".content code");
        let id = set.accounts.iter().find(|own| own.account.address == account).unwrap().id.clone();
        let signature = sign(&Signing::Approval { id, code: set.code.clone(), reason: None });
        let headline = app.read("h1");
        app.click("Copy and paste instead")
            .paste("The signature", &signature)
            .click("Add the signature")
            .loses(&headline);
    }
    new.open(&app.is_on("Approved. Now send this").read(".link"));
    assert!(new.sees().recoveries.iter().all(RecoveryView::has_enough_approvals));
}
