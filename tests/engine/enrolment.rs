use alloy_primitives::U256;
use keykin_api::{ErrorCode as Code, *};

use crate::support::chain::{addOwnerWithThresholdCall, address, stranger, swapOwnerCall};
use crate::support::world::{World, codes, open};

#[test]
fn an_intercepted_invitation_cannot_seat_a_stranger() {
    let world = World::new();
    let (holder, invitation) = (&world.holder, world.invite("Ana"));
    let (thief, ana) =
        (world.accept(&world.person("Thief"), &invitation), world.accept(&world.person("Ana"), &invitation));
    let (thiefs_id, anas_id) = (holder.open(&thief.link).id, holder.open(&ana.link).id);

    let neithers = "1672 0747 6630 7213".into();
    holder.refuses(Code::WrongPairingCode, ConfirmGuardian { id: thiefs_id.clone(), code: neithers });
    holder.refuses(Code::CodeMissing, ConfirmGuardian { id: thiefs_id.clone(), code: String::new() });
    let list = world.choice(std::slice::from_ref(&thief.guardian), 1);
    holder.refuses(Code::UnconfirmedGuardian, ReviewGuardians { choice: list });
    holder.refuses(
        Code::UnconfirmedGuardian,
        NameGuardian { target: world.target(), name: "Ana".into(), address: thief.guardian },
    );

    // The pairing code decides who is confirmed, whichever reply was opened.
    for id in [thiefs_id.clone(), anas_id] {
        assert_eq!(holder.run(ConfirmGuardian { id, code: ana.pairing_code.clone() }).guardian, ana.guardian);
    }
    holder.refuses(Code::InvitationUsed, ConfirmGuardian { id: thiefs_id, code: thief.pairing_code });
    holder.refuses(Code::InvitationUsed, open(&thief.link));
    assert_eq!(holder.sees().accounts[0].people.len(), 1);
}

#[test]
fn an_invitation_expires_after_seven_days_on_both_sides() {
    let world = World::new();
    let (ana, ben, invitation) = (world.person("Ana"), world.person("Ben"), world.invite("Ana"));
    world.skip("167h");
    let (accepted, bens_id) = (world.accept(&ana, &invitation), ben.open(&invitation).id);
    let id = world.holder.open(&accepted.link).id;
    world.skip("1h");
    ben.refuses(Code::InvitationExpired, open(&invitation));
    ben.refuses(Code::InvitationExpired, Accept { id: bens_id, ..Default::default() });
    world.holder.refuses(Code::InvitationExpired, ConfirmGuardian { id, code: accepted.pairing_code });
}

#[test]
fn only_a_current_owner_can_invite() {
    let world = World::new();
    let (ana, watcher, invitation) = (world.person("Ana"), world.person("Watcher"), world.invite("Ana"));
    watcher.run(AddAccount { target: world.target() });
    assert!(
        watcher
            .refuses(Code::NotAnOwner, Invite { target: world.target(), name: "Ana".into(), respond_within: None })
            .contains(&watcher.owner)
    );
    world.holder.refuses(Code::BadInput, open(&invitation));

    let swap = swapOwnerCall {
        previous: alloy_primitives::Address::with_last_byte(1),
        old: address(&world.holder.owner),
        replacement: address(&stranger(5)),
    };
    world.chain.send_as(&world.account, &world.account, swap);
    ana.refuses(Code::InviterNotOwner, open(&invitation));
}

#[test]
fn a_later_invitation_changes_no_saved_name_contact_or_question() {
    let world = World::protected(1, 1);
    let (ana, other) = (&world.guardians[0], world.person("Someone else"));
    world.chain.send_as(
        &world.account,
        &world.account,
        addOwnerWithThresholdCall { owner: address(&other.owner), threshold: U256::ONE },
    );
    let before = ana.sees().guarded.remove(0);
    let id = ana.open(&other.run(Invite { target: world.target(), name: "Ana".into(), respond_within: None }).link).id;
    assert_eq!(ana.run(Accept { id, ..Default::default() }).guardian, world.addresses[0]);
    let after = ana.sees().guarded.remove(0);
    assert_eq!(
        (after.holder_name, after.contacts, after.question),
        (Some("Maya".into()), before.contacts, before.question)
    );
}

#[test]
fn a_resignation_shows_until_the_guardian_returns_and_cannot_be_replayed() {
    let world = World::protected(2, 3);
    let (holder, ana) = (&world.holder, &world.guardians[0]);
    let resignation = ana.run(Resign { target: world.target() }).link;
    holder.open(&resignation);
    assert_eq!(codes(&holder.run(world.status()).warnings), [NoticeCode::GuardianResigned, NoticeCode::NoneToSpare]);

    let again = world.accept(ana, &world.invite("Ana"));
    holder.run(ConfirmGuardian { id: holder.open(&again.link).id, code: again.pairing_code });
    assert!(holder.open(&resignation).summary.contains("is old"));
    assert_eq!(codes(&holder.run(world.status()).warnings), []);
    world.person("Nobody").refuses(Code::NotAGuardian, Resign { target: world.target() });
}
