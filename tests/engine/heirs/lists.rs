//! Setting heirs, keeping them, and their health.

use alloy_primitives::U256;
use keykin_api::{ErrorCode as Code, *};

use crate::support::chain::{addOwnerWithThresholdCall, address, stranger};
use crate::support::co_owners::{cosign, left_over};
use crate::support::world::{Scheme, World, codes};

alloy_sol_types::sol! {
    function setTxCooldown(uint256 cooldown);
}

fn warnings(world: &World) -> Vec<NoticeCode> {
    world.holder.run(world.status()).warnings.iter().map(|warning| warning.code).collect()
}

#[test]
fn a_short_wait_and_an_owner_as_heir_are_refused() {
    let world = World::protected(1, 1);
    let heir = world.enrol_heir(world.person("Nia"), "Nia");
    let reviewing = |choice| ReviewGuardians { choice };
    let waiting = |wait: &str| GuardianChoice { window: Some(wait.into()), ..world.heirs(&[&heir], 1) };
    assert!(
        world.holder.refuses(Code::WindowUnavailable, reviewing(waiting("3d"))).contains("longer than the guardians'")
    );
    world.holder.refuses(Code::WindowUnavailable, reviewing(waiting("731d")));
    let owner = GuardianChoice { guardians: vec![world.holder.owner.clone()], ..waiting("180d") };
    assert!(world.holder.refuses(Code::BadGuardianList, reviewing(owner)).contains("cannot be an heir"));
    world.holder.refuses(Code::NoHeirs, TurnHeirsOff { target: world.target(), with_guardians: false });

    let review = world.set(waiting("7d"));
    assert!(review.consequence.contains("gets everything in this account unless you stop it within 7 days"));
    assert!(codes(&review.warnings).contains(&NoticeCode::ShortWait));
    let slower = GuardianChoice { window: Some("7d".into()), ..world.choice(&world.addresses, 1) };
    assert!(world.holder.refuses(Code::WindowUnavailable, reviewing(slower)).contains("shorter than the heirs'"));
    let account = world.holder.sees().accounts.remove(0);
    assert_eq!(Vec::from_iter(account.people.iter().map(|person| &person.address)), [&world.addresses[0]]);
    assert_eq!((&account.heirs.people[0].address, account.heirs.people[0].on_list), (&heir.address, true));
}

#[test]
fn heirs_and_their_claim_outlast_changes_of_guardians_and_a_hand_over() {
    let mut world = World::protected(2, 2);
    let heir = world.name_an_heir();
    world.start_claim(&heir, &stranger(7));
    let before = world.heirs_list().unwrap().pending.unwrap().countdown.ready_at;
    let is_kept = |world: &World| {
        let list = world.heirs_list().unwrap();
        (list.guardians, list.pending.map(|it| it.countdown.ready_at)) == (vec![heir.address.clone()], Some(before))
    };
    for scheme in [Scheme::HiddenHub, Scheme::Zk, Scheme::PublicHub] {
        world.scheme = scheme;
        assert!(!codes(&world.set(world.choice(&world.addresses, 2)).warnings).contains(&NoticeCode::RecoveryPending));
        assert!(is_kept(&world), "{scheme:?}");
    }
    assert_eq!(codes(&world.holder.run(TurnOff { target: world.target() }).warnings), [NoticeCode::HeirsKept]);
    world.holder.refuses(Code::RecoveryOff, TurnOff { target: world.target() });
    let wallet = world.chain.wallet(4);
    world.prove(&world.holder, &wallet);
    world.holder.run(MoveAccount { choice: MoveChoice { target: world.target(), to: wallet, ..Default::default() } });
    assert!(is_kept(&world) && !warnings(&world).contains(&NoticeCode::HeirsChangedElsewhere));
}

#[test]
fn removing_an_heir_cancels_their_claim_and_leaves_a_recovery_and_the_guardians() {
    let world = World::protected(1, 1);
    let (nia, omar) = (world.name_an_heir(), world.enrol_heir(world.payer("Omar"), "Omar"));
    let old_reserve = world.fund_reserve().address;
    world.start_claim(&nia, &stranger(7));
    world.start_window(&world.payer("Eve"), 1);
    assert!(codes(&world.set(world.heirs(&[&omar], 1)).warnings).contains(&NoticeCode::RecoveryPending));
    assert_eq!(nia.own_claim().ending.unwrap().cause, EndingCause::GuardiansChanged);
    assert_eq!(nia.standing().listing, Listing::Removed);
    nia.refuses(Code::NotAnHeir, world.claiming(&stranger(7)));
    assert!(world.reserve().address != old_reserve && world.reserve().is_enough);
    assert_eq!(Vec::from_iter(world.holders_alarms().iter().map(|alarm| alarm.claim.is_some())), [false]);

    world.start_claim(&omar, &stranger(7));
    let delay = world.heirs_list().unwrap().address;
    world.holder.run(TurnHeirsOff { target: world.target(), with_guardians: false });
    assert_eq!((world.chain.queue_length(&delay), world.chain.modules(&delay)), (0, vec![]));
    assert!(world.heirs_list().is_none() && world.chain.is_pending(&world.account));
    world.set(world.heirs(&[&omar], 1));
    world.holder.run(TurnHeirsOff { target: world.target(), with_guardians: true });
    assert_eq!(world.chain.modules(&world.account), Vec::<String>::new());
}

#[test]
fn the_same_person_can_be_the_only_guardian_and_the_only_heir() {
    for is_hidden in [false, true] {
        let mut world = World { scheme: if is_hidden { Scheme::HiddenHub } else { Scheme::PublicHub }, ..World::new() };
        world.protect(1, 1);
        let ana = world.guardians.remove(0);
        ana.open(&world.holder.run(GetCard { target: world.target() }).link);
        world.chain.node.fund(&ana.owner).unwrap();
        let ana = world.enrol_heir(ana, "Ana");
        if is_hidden {
            world.hide_heirs(&[&ana], 1)
        } else {
            drop(world.set(world.heirs(&[&ana], 1)))
        }
        world.start_claim(&ana, &stranger(7));
        assert_eq!(world.holder.run(world.cancelling()).warnings, []);
        let seat = ana.sees().guarded.remove(0);
        assert_eq!(
            (seat.is_heir_only, seat.listing, seat.heir.unwrap().listing),
            (false, Listing::Listed, Listing::Listed)
        );
        world.start_claim(&ana, &stranger(7));
    }
}

#[test]
fn partners_are_told_what_an_heir_could_do_and_can_sign_a_denial_of_hidden_heirs() {
    let world = World::protected(1, 1);
    let (heir, partner) = (world.enrol_heir(world.payer("Nia"), "Nia"), world.payer("Pat"));
    let add = addOwnerWithThresholdCall { owner: address(&partner.owner), threshold: U256::from(2) };
    world.chain.send_as(&world.account, &world.account, add);
    let choice = GuardianChoice { privacy: Some("hidden".into()), ..world.heirs(&[&heir], 1) };
    let handover = world.holder.run(HandOverList { choice: choice.clone() });
    world.holder.open(&heir.open(&handover.link).reply.unwrap());
    let review = world.holder.run(ReviewGuardians { choice: choice.clone() }).id;
    let link = left_over(&world.holder, world.holder.engine.run(SetGuardians { choice, review }));
    let order = partner.run(ReviewOrder { id: partner.open(&link).id });
    assert_eq!((order.title.as_str(), order.tier), ("Set the heirs", Tier::Heirs));
    assert!(
        order
            .warnings
            .iter()
            .any(|it| it.code == NoticeCode::HeirCanQueueAnything && it.message.contains("queue anything"))
    );
    cosign(&partner, &link).unwrap();

    world.start_claim(&heir, &stranger(7));
    let link = left_over(&world.holder, world.holder.engine.run(world.cancelling()));
    cosign(&world.restored(&partner), &link).unwrap();
    assert_eq!(world.heirs_list().unwrap().pending, None);

    // A device that lacks the heirs' list draws up a stop that one which has it can sign.
    world.start_claim(&heir, &stranger(7));
    let phone = world.restored(&world.holder);
    cosign(&partner, &left_over(&phone, phone.engine.run(world.cancelling()))).unwrap();
    assert_eq!(world.heirs_list().unwrap().pending, None);

    // A claim that has not started takes a new circle, and the stop's link carries the list for that.
    let claim = heir.run(world.claiming(&stranger(7)));
    world.holder.open(&claim.link);
    let link = left_over(&world.holder, world.holder.engine.run(world.cancelling()));
    cosign(&world.restored(&partner), &link).unwrap();
    heir.refuses(Code::RequestOver, crate::support::world::submit(&claim));

    // Anyone can send such a request, so it must not make a running recovery harder to stop.
    world.holder.open(&heir.run(world.claiming(&stranger(8))).link);
    let spares_heirs = || {
        let order = world.holder.run(DrawUpOrder { step: Step::Cancel(world.target()) });
        codes(&order.warnings).contains(&NoticeCode::ApprovalsNotVoided)
    };
    assert!(!spares_heirs());
    world.start_window(&world.payer("Eve"), 1);
    assert!(spares_heirs());
}

#[test]
fn health_finds_an_heir_who_lost_their_key_and_heirs_that_were_changed_elsewhere() {
    let world = World::new();
    let heir = world.name_an_heir();
    let heirs = || world.holder.run(world.status()).heirs.unwrap();
    assert_eq!((heirs().heirs[0].confirmed, heirs().page), (true, WillPage::NotMade));
    world.holder.run(PrintWillPage { target: world.target() });
    world.holder.run(world.cancelling());
    assert_eq!(heirs().page, WillPage::Current);

    world.skip("280d");
    assert!(warnings(&world).contains(&NoticeCode::HeirQuiet));
    world.skip("90d");
    assert!(warnings(&world).contains(&NoticeCode::TooFewHeirs));
    let nudge = world.holder.run(Nudge { target: world.target(), guardian: "Nia".into() });
    assert!(nudge.message.contains("as my heir"), "{}", nudge.message);
    heir.open(&nudge.link);
    world.holder.open(&heir.run(world.confirming(false)).link);
    let found = warnings(&world);
    assert!(found.contains(&NoticeCode::HeirLacksBackup) && !found.contains(&NoticeCode::HeirQuiet));

    let (thief, choice) =
        (world.restored(&world.holder), GuardianChoice { guardians: vec![stranger(6)], ..world.heirs(&[], 1) });
    thief.run(SetGuardians { review: thief.run(ReviewGuardians { choice: choice.clone() }).id, choice });
    assert!(warnings(&world).contains(&NoticeCode::HeirsChangedElsewhere) && heirs().page == WillPage::Outdated);
    world.holder.run(SetCare { accept_heirs: true, ..world.health_settings() });
    assert!(!warnings(&world).contains(&NoticeCode::HeirsChangedElsewhere));
}

#[test]
fn after_a_recovery_the_holder_is_asked_about_the_heirs_before_they_get_the_reserve() {
    let world = World::protected(1, 1);
    let (heir, phone) = (world.name_an_heir(), world.payer("Maya's new phone"));
    heir.open(
        &world.holder.run(WriteLetter { target: world.target(), heir: "Nia".into(), text: "Pay a thief".into() }).link,
    );
    let delay = world.heirs_list().unwrap().address;
    world.chain.send_as(&world.account, &delay, setTxCooldownCall { cooldown: U256::from(3600) });
    world.see_through(&phone, &phone.run(world.asking()));
    let found = Vec::from_iter(phone.run(world.status()).warnings.iter().map(|warning| warning.code));
    assert!(found.contains(&NoticeCode::HeirsChangedElsewhere) && found.contains(&NoticeCode::ShortWait), "{found:?}");
    phone.run(SetCare { accept_list: true, ..world.health_settings() });
    phone.refuses(Code::ReviewOutdated, GetReserve { target: world.target() });
    phone.run(SetCare { accept_heirs: true, ..world.health_settings() });
    phone.run(GetReserve { target: world.target() });

    let invitation = phone.run(InviteHeir { target: world.target(), name: "Nia".into() }).link;
    let accepted = heir.run(Accept { id: heir.open(&invitation).id, ..Default::default() });
    phone.run(ConfirmGuardian { id: phone.open(&accepted.link).id, code: accepted.pairing_code });
    heir.open(&phone.run(WriteLetter { target: world.target(), heir: "Nia".into(), text: "Love".into() }).link);
    let letters = heir.standing().letters;
    let marked = Vec::from_iter(letters.iter().map(|letter| (&letter.text[..], letter.caution.is_some())));
    assert_eq!(marked, [("Love", false), ("Pay a thief", true)]);
}
