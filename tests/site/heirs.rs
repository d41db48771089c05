//! An account passes on, with its holder in the desktop app and the heir in a browser.

use keykin_api::{ErrorCode, FinishRecovery, SetWebAddress};

use crate::support::browser::{Passkeys, Phone};
use crate::support::heirs::is_no_guardian;
use crate::support::{app::App, desktop::Desktop, relay::relay, site::Hosted, wait_for, world::World};

const LETTER: &str = "Dear Leo,\nThe savings are for the house. Ask Kim if you get stuck.";

fn name_an_heir(holder: &App, leo: &Phone) {
    holder.click("Account on").click("Leave it to someone").click("Invite an heir").fill("Their name", "Leo");
    let invitation = holder.click("Make the invitation").sees("Send this to Leo").read(".link");
    is_no_guardian(leo.visit(&invitation).is_on("Maya asks you to be their heir")).shot("heir-invitation");
    is_no_guardian(leo.click("Make a passkey").is_on("Be Maya’s heir?")).click("Accept");
    let code = is_no_guardian(leo.sees("They call you once")).read(".code");
    holder.is_on("Call Leo for their code").fill("Pairing code", &code).click("Confirm").click("Choose the wait");
    holder.sees("180 days").sees("This is not a will").click("Apply").click("Not now").click("Not now");
    holder.is_on("Your heirs").click("Leo\n").click("Write a letter").paste("Your letter", LETTER);
    holder.click("Continue").click("Yes, send it");
    is_no_guardian(leo.is_on("You are Maya’s heir").sees(LETTER)).shot("inheritance");
    holder.sees("Delivered");
}

fn claim(leo: &Phone, wallet: &str) {
    leo.click("Claim the account").is_on("Which wallet should receive it?").shot("claim-wallet");
    leo.click("Use my wallet").use_wallet().sees("It takes 180 days").sees("in fees").sees_key(wallet);
    is_no_guardian(leo).shot("claim-review").click("Make my claim").is_on("Your claim is ready to start");
    is_no_guardian(leo).shot("claim-start").click("Start the waiting period").click("Pay with my wallet").use_wallet();
    is_no_guardian(leo.is_on("Your claim has started")).shot("claim-waiting");
}

#[test]
fn a_claim_is_denied_and_a_second_finishes_on_day_180_and_the_heirs_wallet_spends() {
    let (desktop, relay) = (Desktop::without_keychain(), relay());
    let world = World::with_relays(&[relay.url()]);
    let (site, wallet, token) = (Hosted::of(&world), world.chain.wallet(1), world.chain.give_savings(&world.account));
    world.holder.run(SetWebAddress { url: Some(site.url.clone()) });
    let (holder, leo) =
        (App::of(&desktop, &world.holder), Phone::new(Passkeys::WithPrf).with_wallet(&world.chain, &wallet));
    name_an_heir(&holder, &leo);

    claim(&leo, &wallet);
    holder.sees("Stop the claim").is_on("Leo").sees_key(&wallet).shot("claim-alarm-named");
    holder.click("Stop the claim").is_on("Stopped");
    drop(holder);
    leo.loses("Your claim has started").shot("claim-denied").click("Done");

    claim(&leo, &wallet);
    let calendar = desktop.path("keykin-claim.ics");
    leo.download_into(calendar.parent().unwrap()).click("Add it to my calendar").sees("keykin-claim.ics");
    wait_for(
        || "the calendar file".into(),
        || std::fs::read_to_string(&calendar).ok().filter(|it| it.contains("VALARM")),
    );

    // Half a year is long enough for a browser to wipe what the site stored.
    leo.wipe_storage();
    world.skip("179d");
    let early =
        FinishRecovery { target: world.target(), agreed_owners: vec![wallet.clone(), world.holder.owner.clone()] };
    world.payer("Friend").refuses(ErrorCode::TooEarly, early);
    leo.visit(&site.url).click("Unlock with my passkey").click("Maya\n").sees_key(&wallet).shot("claim-unrecorded");
    leo.click("This is my claim").is_on("Your claim has started").sees("There is nothing to do until");
    assert!(!world.chain.spends(&world.account, &token, &[&wallet]));

    world.skip("1d");
    leo.is_on("Ready to finish").shot("claim-ready").click("Finish").click("Pay with my wallet").use_wallet();
    leo.is_on("The account has passed to you").shot("claim-finished").click("See how to spend");
    leo.is_on("Spend from your wallet").sees_key(&wallet);
    assert!(world.chain.spends(&world.account, &token, &[&wallet]));
}
