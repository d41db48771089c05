//! People who are paired once and guard several accounts, from the holder's side and from theirs.

use keykin_api::*;
use keykin_practice::PracticeRelay;

use crate::support::app::{App, DESKTOP, PHONE};
use crate::support::world::{Person, World};
use crate::support::{chain::sorted, desktop::Desktop, dunst::Dunst, wait_for};

/// The guardian accepts the invitation that comes over their pairing.
pub fn accept_paired(guardian: &Person) {
    let invitation = wait_for(|| "the invitation".into(), || guardian.fetches().invitations.pop());
    assert_eq!(guardian.run(Accept { id: invitation.id, ..Default::default() }).pairing_code, "");
    guardian.run(SendMail {});
}

/// Names the world's account Savings, and makes another called Travel, which all the same people must approve.
pub fn protect_another(world: &World) -> AccountRef {
    let holder = &world.holder;
    holder.run(NameAccount { target: world.target(), name: "Savings".into() });
    let target = holder.run(CreateAccount::default()).account.target();
    let account = holder.run(NameAccount { target: target.clone(), name: "Travel".into() });
    for person in holder.run(GetPeople {}).into_iter().filter(|person| person.can_invite) {
        holder.run(InvitePerson { target: target.clone(), person: person.id });
    }
    holder.run(SendMail {});
    world.guardians.iter().for_each(accept_paired);
    let view = holder.fetches().accounts.into_iter().find(|view| view.account.id == account.id).unwrap();
    let addresses: Vec<String> = view.people.into_iter().map(|person| person.address).collect();
    world.set(GuardianChoice { target, ..world.choice(&addresses, addresses.len() as u64) });
    holder.run(SendMail {});
    world.guardians.iter().for_each(|guardian| drop(guardian.fetches()));
    account
}

#[test]
fn the_same_people_guard_another_account_with_one_tap_and_one_who_steps_down_is_replaced_on_both() {
    let (desktop, relay) = (Desktop::without_keychain(), PracticeRelay::start(0, false).unwrap());
    let world = World::protected_by_mail(&[relay.url()], 2, 2);
    world.chain.set_balance(&world.account, alloy_primitives::utils::parse_ether("1.5").unwrap());
    world.holder.run(world.status());
    let (maya, ana) = (App::of(&desktop, &world.holder), App::of(&desktop, &world.guardians[0]));
    maya.click("Account on").click("Name it").fill("Account name", "Savings").shot("name-account").click("Save");
    maya.sees("Rename it").click("Back").is_on("Hello").click("Protect another account");
    maya.fill("What do you call it?", "Travel")
        .click("Create account")
        .click("Protect this account with the same people");
    maya.is_on("Ask the same people").shot("same-people").click("Invite them").click("Ben\n");
    maya.is_on("Waiting for Ben to accept").shot("invited-paired");
    accept_paired(&world.guardians[1]);
    maya.sees("1 of 2 confirmed");

    ana.click("Maya invites you")
        .is_on("Maya asks you to guard another account")
        .sees("“Travel”")
        .shot("invitation-paired");
    ana.click("Accept").is_on("You accepted").shot("reply-paired");
    assert!(!ana.page().contains("Pairing code"), "{}", ana.page());
    maya.sees("2 of 2 confirmed")
        .click("Turn recovery on")
        .click("Apply")
        .sees("could take this small sum")
        .click("Not now");
    maya.is_on("Protected").click_beside("Savings").sees("1.5 ETH").shot("account-named").click_beside("Home");
    // The lists are in one place at a time: at the side of a wide screen, and on Home on a phone.
    for size in [PHONE, DESKTOP] {
        assert_eq!(maya.is_on("Hello").resize(size).sees("Your people").page().matches("Guards 2 accounts").count(), 2);
    }
    maya.shot("home-people");

    ana.click("Done")
        .sees("2 accounts")
        .click("Maya\n")
        .sees("“Travel”")
        .sees("Maya’s name for it")
        .shot("guarded-person");
    ana.click("Change contacts").fill("Their phone", "+1 202 555 0199").click("Save").is_on("You guard Maya");
    assert!(world.guardians[0].sees().guarded.iter().all(|view| view.contacts[0].ends_with("0199")));
    ana.click("Step down")
        .sees("From both accounts")
        .shot("step-down-from-all")
        .click("Step down")
        .is_on("You stepped down");

    maya.sees("Has stepped down from 2 accounts").click("Ana\n").shot("person").click("Replace them");
    maya.sees("Savings").sees("Travel").shot("replace-several").click("Invite someone new").fill("Their name", "Dev");
    let dev = world.person("Dev");
    let accepted = world.accept(&dev, &maya.click("Make the invitation").read(".link"));
    dev.run(SendMail {});
    maya.fill("Pairing code", &accepted.pairing_code).click("Confirm").is_on("Who takes Ana’s place?").click("Dev\n");
    maya.is_on("Replace Ana with Dev").shot("replace-steps").click("Review ").sees("Leaving the list").click("Apply");
    maya.sees("1 account is left").click("Invite Dev for");
    accept_paired(&dev);
    maya.click("Review ").sees("Leaving the list").click("Apply").is_on("Dev").sees("Guards 2 accounts");

    let people = world.holder.run(GetPeople {});
    for account in world.holder.sees().accounts.iter().map(|view| &view.account) {
        let places = people.iter().filter(|person| person.name != "Ana").flat_map(|person| &person.accounts);
        let expected =
            places.filter(|place| place.account.id == account.id).map(|place| place.address.clone()).collect();
        let module = world.holder.run(GetStatus { target: account.target() }).schemes.remove(0).address;
        assert_eq!(world.chain.list(&module, &account.address), (sorted(expected), 2));
    }
}

#[test]
fn the_notifications_of_an_invitation_over_a_pairing_and_of_its_answer_lead_to_their_screens() {
    let (desktop, relay) = (Desktop::without_keychain(), PracticeRelay::start(0, false).unwrap());
    let (world, dunst) = (World::protected_by_mail(&[relay.url()], 1, 1), Dunst::start(&desktop));
    let (holder, guardian) = (&world.holder, &world.guardians[0]);
    let target = holder.run(CreateAccount::default()).account.target();
    holder.run(NameAccount { target: target.clone(), name: "Travel".into() });
    let follow = |title: &str| {
        dunst.shows(title);
        assert!(dunst.control(&["action", "0"]));
    };

    let ana = App::of(&desktop, guardian);
    ana.sees("You are a guardian");
    holder.run(InvitePerson { target, person: "Ana".into() });
    holder.run(SendMail {});
    follow("Maya asks you to guard another account");
    ana.is_on("Maya asks you to guard another account").click("Accept").sees("Sent.");
    drop(ana);

    dunst.control(&["close-all"]);
    let maya = App::of(&desktop, holder);
    follow("Ana said yes");
    maya.is_on("Not protected").sees("Travel").sees("1 of 1 confirmed");
}
