//! A holder names heirs, and looks after them.

use keykin_api::*;

use crate::support::{
    app::App,
    desktop::Desktop,
    heirs::{Heir, is_no_guardian},
    world::World,
};

pub fn set_heirs(world: &World, guardians: Vec<String>) {
    world.set(GuardianChoice { guardians, ..world.heirs(&[], 1) });
}

/// Makes Leo the account's one heir. He can pay fees.
pub fn name_leo(world: &World) -> Heir {
    let leo = world.enrol_heir(world.payer("Leo"), "Leo");
    world.set(world.heirs(&[&leo], 1));
    leo.sees();
    leo
}

#[test]
fn two_heirs_on_a_hidden_list_must_both_approve_a_claim() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    let (ana, leo) = (&world.guardians[0], world.payer("Leo"));
    let (holder, heir) = (App::of(&desktop, &world.holder), App::of(&desktop, &leo));
    holder.click("Account on").click("Leave it to someone").sees("This is not a will").shot("heirs-none");
    holder.click("Invite an heir").fill("Their name", "Leo").shot("invite-heir").click("Make the invitation");
    heir.click("Open a link").open_link(&holder.sees("Send this to Leo").read(".link"));
    is_no_guardian(heir.is_on("Maya asks you to be their heir")).shot("heir-invitation").click("Accept");
    holder.click("Open their reply").open_link(&is_no_guardian(heir.sees("They call you once")).read(".link"));
    holder.fill("Pairing code", &heir.read(".code")).click("Confirm").sees("Nobody can inherit it yet");

    holder.click("Choose the wait").sees("180 days").click("Heirs").click("Ana").click("Review");
    holder.click("How many must agree").click("2 of 2").sees("nobody can inherit it").click("Review");
    holder.click("Time to stop").click("Another length").fill("How long?", "2 days").shot("heirs-wait").click("Review");
    holder.read(".problem");
    holder.change("Time to stop", "180 days").change("Who can see", "Only you and your heirs");
    holder.sees("Only you and your heirs can see").shot("heirs-review").click("Give them the list");
    let list = holder.is_on("Give your heirs the list").shot("heirs-handover").read(".link");
    heir.click("Done").click("Open a link").open_link(&list).is_on("You keep Maya’s list");
    ana.open(&list);
    for link in [heir.read(".link"), ana.sees().guarded.remove(0).heir.unwrap().list_receipt.unwrap()] {
        world.holder.open(&link);
    }
    holder.click("Switch to it").click("Apply").is_on("Your heirs").sees("Not saved yet").shot("heirs");
    holder.click("A page for your will").shot("will-page").click("Save the page").sees("Saved, and up to date");
    assert!(std::fs::read(desktop.path("keykin-will-page.pdf")).unwrap().starts_with(b"%PDF"));
    drop(holder);

    is_no_guardian(heir.is_on("You are Maya’s heir").sees("2 of the 2 heirs")).click("Claim the account");
    heir.shot("claim-wallet").click("I have no wallet yet").sees("1 more heir must approve").shot("claim-review");
    is_no_guardian(heir.click("Make my claim").is_on("Ask the other heirs")).shot("claim-collecting");
    let other = App::of(&desktop, ana);
    other.click("Maya\n").is_on("You guard Maya").click("Left to you").is_on("You are Maya’s heir").shot("inheritance");
    other.click("Done").click("Open a link").open_link(&heir.read(".link")).sees_key(&leo.owner).shot("claim-request");
    other.click("Check that it is them").sees("Do not approve if Maya may be alive").shot("claim-call");
    other.click("I recognise them").paste("Call code", &heir.read(".code")).click("Approve");
    heir.click("Add an approval").open_link(&other.sees("send this to the other heir").read(".link"));
    drop(other);
    heir.is_on("Your claim is ready to start").click("Start the waiting period").is_on("Your claim has started");
    heir.click("Add it to my calendar").sees("keykin-claim.ics");
    assert!(std::fs::read_to_string(desktop.path("keykin-claim.ics")).unwrap().starts_with("BEGIN:VCALENDAR"));
    world.skip("180d");
    heir.is_on("Ready to finish").click("Finish").is_on("The account has passed to you");
    heir.click("Move it to my wallet").sees("No wallet yet?");
    assert!(world.chain.owners(&world.account).contains(&leo.owner));
}

#[test]
fn with_no_guardians_an_heir_gets_a_reserve_a_letter_and_check_ins_until_they_are_removed() {
    let (desktop, world) = (Desktop::without_keychain(), World::new());
    let leo = world.enrol_heir(world.person("Leo"), "Leo");
    let (holder, heir) = (App::of(&desktop, &world.holder), App::of(&desktop, &leo));
    holder.click("Account on").sees("At least three").click("Leave it to someone").click("Choose the wait");
    holder.click("Apply").is_on("Pay for a claim in advance?").click("Put ").click("Done").click("Not now");

    holder.is_on("Your heirs").click("Leo\n").shot("heir").click("Write a letter");
    holder.sees("Leo can read it as soon as it arrives").paste("Your letter", &"é".repeat(MAX_LETTER_CHARS + 1));
    holder.sees("It is 1 character too long").paste("Your letter", "The deeds are with Kim.\nSell the boat.");
    holder.click("Back").click("Write a letter").sees("38 of 2000");
    holder.shot("letter").click("Continue").click("Yes, send it").is_on("Send this to Leo").shot("letter-sent");
    heir.click("Open a link").open_link(&holder.read(".link")).sees("The deeds are with Kim.\nSell the boat.");
    holder.click("Take it back").click("Yes, take it back").is_on("You took the letter back");
    leo.open(&holder.read(".link"));
    heir.loses("Sell the boat");

    world.skip("300d");
    holder.click("Done").click("Done").click("Done").sees("Leo can claim it").shot("account-heirs").click("Health");
    holder.sees("Send a nudge").shot("health-heirs").click("Send a nudge").is_on("Ask Leo to confirm");
    leo.open(&holder.read(".link"));
    is_no_guardian(heir.click("Are you still there").sees("Step down as an heir")).click("Yes, and I have it");
    holder.click("Open their reply").open_link(&heir.sees("Thank you").read(".link")).sees("Your heirs");
    holder.loses("Send a nudge").click_beside("Account on").click("Your heirs").click("Remove my heirs");
    holder.sees("Any claim is cancelled").shot("remove-heirs-question").click("Yes, remove them");
    holder.sees("Leave it to someone");
    is_no_guardian(heir.click("Done").click("Maya\n").is_on("You are no longer an heir"));
}

#[test]
fn turning_guardians_off_asks_whether_the_heirs_stay() {
    let (desktop, world) = (Desktop::without_keychain(), World::protected(1, 1));
    name_leo(&world);
    let app = App::of(&desktop, &world.holder);
    app.click("Account on").click("Health").sees("Your guardians").sees("Your heirs").shot("health-both").click("Back");
    app.click("Turn recovery off").sees("And your heirs?").shot("turn-off-heirs").click("Turn it off");
    app.is_on("Not protected").sees("Leo can claim it");

    world.set(world.choice(&world.addresses, 1));
    app.click("Turn recovery off").click("Remove them too").click("Turn it off");
    app.is_on("Not protected").sees("Leave it to someone");
    let status = world.holder.run(world.status());
    assert!(status.protection().is_none() && status.list(Tier::Heirs).is_none());
}
