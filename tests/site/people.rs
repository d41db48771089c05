//! A guardian in a browser who guards several of one person's accounts.

use keykin_api::*;

use crate::support::{site::Hosted, world::World};

#[test]
fn a_second_account_takes_one_tap_and_both_are_approved_with_one_code() {
    let mut world = World::new();
    let site = Hosted::of(&world);
    let ana = world.enrol_phone(&site, "Ana");
    world.set(world.choice(&world.addresses, 1));
    let (holder, new) = (&world.holder, world.person("New"));
    let travel = holder.run(CreateAccount::default()).account.target();
    holder.run(NameAccount { target: travel.clone(), name: "Travel".into() });
    let invitation = holder.run(InvitePerson { target: travel.clone(), person: "Ana".into() }).link;
    ana.follow(&site.link(&invitation)).click("Unlock with my passkey").is_on("Maya asks you to guard another account");
    holder.open(&ana.shot("invitation-paired").click("Accept").sees("No call is needed").read(".link"));
    let address = holder.run(GetPeople {}).remove(0).accounts.remove(1).address;
    world.set(GuardianChoice { target: travel.clone(), ..world.choice(&[address], 1) });

    let replacement = |target| Replacement { target, lost: vec![holder.owner.clone()], ..Default::default() };
    let set = new.run(StartReplacements { replacements: [world.target(), travel].map(replacement).into() });
    ana.follow(&site.link(&set.link))
        .click("Unlock with my passkey")
        .is_on("Someone is asking for 2 of Maya’s accounts");
    new.open(&ana.sees("“Travel”").shot("group").approve_with(&set.code));
    assert_eq!(Vec::from_iter(new.sees().recoveries.iter().map(|own| own.approvals)), [1, 1]);
}
