//! The engine says what became of a request, and calls unknown what the account does not show.

use keykin_api::*;

use crate::support::world::{Person, Scheme, World, submit};

fn ending(requester: &Person) -> Ending {
    requester.sees().recoveries.remove(0).ending.unwrap()
}

#[test]
fn each_ending_is_named_for_the_requester_and_the_guardian_in_every_kind_of_contract() {
    for scheme in [Scheme::Module010, Scheme::PublicHub] {
        let mut world = World::on(scheme, "1.4.1");
        world.protect(2, 3);
        let ends = |cause: EndingCause, end: &dyn Fn()| {
            let requester = world.person("New");
            world.ask(&requester, 1);
            requester.sees();
            end();
            let (asked, answered) = (ending(&requester), world.guardians[0].sees().requests.remove(0).ending.unwrap());
            assert_eq!((asked.cause, answered.cause), (cause, cause), "{scheme:?}");
            assert_eq!(asked.approvals_void, answered.approvals_void);
            (asked, requester.sees().recoveries[0].can_ask_again)
        };
        let (stopped, can_ask) = ends(EndingCause::Unknown, &|| drop(world.holder.run(world.cancelling())));
        assert!(can_ask && stopped.approvals_void && !stopped.detail.contains("old key"), "{stopped:?}");
        let (changed, can_ask) =
            ends(EndingCause::GuardiansChanged, &|| drop(world.set(world.choice(&world.addresses[..2], 2))));
        assert!(can_ask && changed.approvals_void, "{scheme:?}");
        let (off, can_ask) =
            ends(EndingCause::RecoveryOff, &|| drop(world.holder.run(TurnOff { target: world.target() })));
        assert!(!can_ask && off.detail.contains("cannot get it back"), "{off:?}");
    }
}

#[test]
fn a_device_that_was_off_all_along_still_learns_of_a_theft_and_of_an_expiry() {
    let mut world = World::on(Scheme::PublicHub, "1.4.1");
    world.protect(1, 1);
    let (maya, impostor) = (world.payer("Maya"), world.payer("Impostor"));
    let request = world.ask(&maya, 1);
    impostor
        .run(SendErrand { id: impostor.open(&maya.run(HandOff { step: Step::SubmitRecovery(request.id) }).link).id });
    world.skip("31d");
    assert_eq!(ending(&maya).cause, EndingCause::Expired);

    maya.run(world.asking());
    world.start_window(&impostor, 1);
    world.skip("2d");
    impostor.run(world.finishing());
    let own = maya.sees().recoveries.remove(0);
    assert_eq!((own.ending.unwrap().cause, own.taken_by), (EndingCause::Taken, vec![impostor.owner.clone()]));
}

#[test]
fn a_request_that_never_started_is_not_taken_for_an_earlier_one_that_expired() {
    let mut world = World::on(Scheme::PublicHub, "1.4.1");
    world.protect(1, 1);
    let maya = world.payer("Maya");
    world.start_window(&maya, 1);
    world.skip("32d");
    assert_eq!(ending(&maya).cause, EndingCause::Expired);
    let again = maya.run(world.asking());
    world.start_window(&world.payer("Impostor"), 1);
    let again = maya.sees().recoveries.into_iter().find(|own| own.id == again.id).unwrap();
    assert_eq!(again.ending.unwrap().cause, EndingCause::Replaced);
}

#[test]
fn a_request_that_outlives_the_rival_says_who_has_the_account_and_still_counts() {
    let world = World::protected(1, 2);
    let (maya, impostor) = (world.payer("Maya"), world.payer("Impostor"));
    world.start_window(&impostor, 1);
    maya.run(world.asking());
    world.skip("3d");
    impostor.run(world.finishing());
    let own = maya.sees().recoveries.remove(0);
    assert_eq!((&own.stage, own.warnings[0].code), (&Stage::Open, NoticeCode::AccountTaken));
    assert_eq!(own.taken_by, [impostor.owner.as_str()]);

    world.start_window(&maya, 1);
    world.skip("3d");
    maya.run(world.finishing());
    assert_eq!(ending(&maya).cause, EndingCause::Finished);
    assert_eq!(ending(&impostor).cause, EndingCause::Taken);
    // The guardian who has just approved counts as confirmed.
    assert_eq!(maya.sees().accounts[0].verdict, Verdict::NeedsALook);
}

#[test]
fn a_warning_that_a_guardian_approved_in_spite_of_is_no_news_but_a_later_one_is() {
    let world = World::protected(3, 3);
    let ([ana, ben, chloe], request) = (&world.guardians[..], world.person("New").run(world.asking())) else {
        panic!()
    };
    let warning_of = |one: &Person| one.run(Warn { id: one.open(&request.link).id, reason: None }).link;
    ana.open(&warning_of(ben));
    ana.overrides(&request.id);
    ana.approve(&request);
    assert!(!ana.sees().requests[0].objected_since_approval);
    let restored = world.restored(ana);
    restored.open(&ana.run(GetBackup {}));
    assert!(!restored.sees().requests[0].objected_since_approval);
    ana.open(&warning_of(chloe));
    assert!(ana.sees().requests[0].objected_since_approval);
}

#[test]
fn someone_on_the_list_cannot_be_removed_and_a_withdrawn_invitation_cannot_be_confirmed() {
    let world = World::protected(1, 1);
    world.holder.refuses(ErrorCode::BadGuardianList, RemovePerson { target: world.target(), person: " ana ".into() });
    let accepted = world.accept(&world.person("Ben"), &world.invite("Ben"));
    let id = world.holder.open(&accepted.link).id;
    let withdrawing = || WithdrawInvitation { target: world.target(), invitation: "BEN ".into() };
    world.holder.run(withdrawing());
    world.holder.refuses(ErrorCode::InvitationExpired, ConfirmGuardian { id, code: accepted.pairing_code });
    world.holder.refuses(ErrorCode::NotFound, withdrawing());
}

#[test]
fn a_theft_stays_loud_when_the_thief_changes_keys_and_after_a_restore_until_the_holder_wins_it_back() {
    let world = World::protected(1, 2);
    let (wary, impostor) = (&world.guardians[1], world.payer("Impostor"));
    let id = wary.open(&world.start_window(&impostor, 1).link).id;
    wary.run(Warn { id: id.clone(), reason: None });
    world.skip("3d");
    impostor.run(world.finishing());
    let cause = |who: &Person| who.sees().requests.into_iter().find(|it| it.id == id).unwrap().ending.unwrap().cause;
    assert_eq!(cause(wary), EndingCause::FinishedDespiteWarning);

    let choice =
        MoveChoice { target: world.target(), to: world.chain.wallet(1), without_proof: true, ..Default::default() };
    impostor.run(MoveAccount { choice });
    let restored = world.restored(wary);
    restored.open(&wary.run(GetBackup {}));
    assert_eq!([wary, &restored].map(cause), [EndingCause::FinishedDespiteWarning; 2]);

    let maya = world.payer("Maya");
    let request = maya.run(world.asking());
    wary.overrides(&wary.open(&request.link).id);
    maya.open(&wary.approve(&request).link);
    maya.run(submit(&request));
    world.skip("3d");
    maya.run(world.finishing());
    assert_eq!(cause(wary), EndingCause::Finished);
}

#[test]
fn a_code_is_tried_on_the_reply_that_was_opened_however_many_came_before_it() {
    let world = World::new();
    let invitation = world.invite("Ana");
    let mut replies: Vec<_> = (0..18).map(|_| world.accept(&world.person("Ana"), &invitation)).collect();
    let ids: Vec<_> = replies.iter().map(|reply| world.holder.open(&reply.link).id).collect();
    let code = replies.pop().unwrap().pairing_code;
    let confirming = |id: &String| ConfirmGuardian { id: id.clone(), code: code.clone() };
    assert!(world.holder.refuses(ErrorCode::WrongPairingCode, confirming(&ids[0])).contains("18 replies"));
    assert!(world.holder.run(confirming(&ids[17])).warning.is_some());
}
