//! A claim from its making to its end.

use alloy_primitives::U256;
use keykin_api::{ErrorCode as Code, *};

use crate::support::chain::{addOwnerWithThresholdCall, address, sorted, stranger};
use crate::support::world::{Scheme, World, codes, open, submit};

fn denied_and_then_finished(scheme: Option<Scheme>) {
    let mut world = World { scheme: scheme.unwrap_or(Scheme::Module010), ..World::new() };
    scheme.iter().for_each(|_| world.protect(2, 2));
    let (heir, wallet) = (world.name_an_heir(), world.chain.wallet(4));
    let (token, guardians) =
        (world.chain.give_savings(&world.account), world.holder.run(world.status()).protection().cloned());
    assert_eq!(world.heirs_list().unwrap().window_seconds, 180 * 86_400);

    assert_eq!(world.start_claim(&heir, &wallet).approvals, 1);
    let alarm = world.holders_alarms().remove(0);
    assert_eq!(alarm.claim.unwrap().title, "Nia has claimed your account");
    assert_eq!((alarm.owners.added, alarm.owners.removed), (vec![wallet.clone()], vec![]));
    world.holder.run(world.cancelling());
    assert_eq!(heir.own_claim().ending.unwrap().title, "This claim was stopped");
    world.skip("181d");
    heir.refuses(Code::NothingPending, world.finishing());

    world.start_claim(&heir, &wallet);
    world.skip("179d");
    heir.refuses(Code::TooEarly, world.finishing());
    assert_eq!(world.chain.owners(&world.account), [world.holder.owner.as_str()]);
    world.skip("1d");
    heir.run(world.finishing());
    assert!(world.chain.spends(&world.account, &token, &[&wallet]));
    let seen = heir.sees();
    assert_eq!((&seen.recoveries[0].stage, seen.alarms.len(), seen.requests.len()), (&Stage::Finished, 0, 0));
    let after = world.holder.run(world.status()).protection().cloned();
    assert_eq!(after.map(|it| sorted(it.guardians)), guardians.map(|it| sorted(it.guardians)));

    for reader in [&world.holder, &heir] {
        let history = world.history(reader);
        let of_heirs = history.entries.iter().filter(|entry| entry.tier == Tier::Heirs && entry.transaction.is_some());
        let steps = Vec::from_iter(of_heirs.filter_map(|entry| entry.kind.strip_prefix("recovery_")));
        assert_eq!((steps, &history.gap), (vec!["started", "cancelled", "started", "finished"], &None));
        assert!(world.verify(&history.json).valid);
    }
}

#[test]
fn with_no_guardians_a_claim_is_denied_and_a_second_finishes_on_day_180() {
    denied_and_then_finished(None);
}

#[test]
fn beside_each_guardian_scheme_a_claim_is_denied_and_a_second_finishes_on_day_180() {
    Scheme::ALL.into_iter().map(Some).for_each(denied_and_then_finished);
}

#[test]
fn a_claim_is_refused_before_anything_is_signed() {
    let world = World::protected(1, 1);
    world.guardians[0].refuses(Code::NoHeirs, world.claiming(&stranger(7)));
    let (heir, zero) = (world.name_an_heir(), format!("0x{}", "0".repeat(40)));
    for outsider in [&world.guardians[0], &world.holder, &world.person("Eve")] {
        outsider.refuses(Code::NotAnHeir, world.claiming(&stranger(7)));
    }
    let delay = world.heirs_list().unwrap().address;
    let (circle, sentinel) = (world.chain.modules(&delay).remove(0), format!("0x{}1", "0".repeat(39)));
    for unfit in
        [&zero, &sentinel, &world.account, &world.holder.owner, &delay, &circle, &world.addresses[0], &heir.address]
    {
        heir.refuses(Code::BadNewOwners, ReviewClaim { target: world.target(), new_owner: Some(unfit.clone()) });
        heir.refuses(Code::BadNewOwners, world.claiming(unfit));
    }
    assert_eq!((heir.sees().recoveries, heir.run(GetDecisions::default())), (vec![], vec![]));
    // An heir is no guardian, and cannot take the short way.
    heir.refuses(Code::NotAGuardian, open(&world.person("Eve").run(world.asking()).link));
}

#[test]
fn with_partners_a_claim_adds_one_owner_and_outlives_a_change_of_owners() {
    let mut world = World::new();
    world.protect(1, 1);
    let (heir, wallet, partner) = (world.name_an_heir(), world.chain.wallet(4), world.chain.wallet(2));
    let add = addOwnerWithThresholdCall { owner: address(&partner), threshold: U256::from(2) };
    world.chain.send_as(&world.account, &world.account, add);
    let review = heir.run(ReviewClaim { target: world.target(), new_owner: Some(wallet.clone()) });
    assert!(review.consequence.contains("still take 2 owners"), "{}", review.consequence);
    let claim = heir.run(world.claiming(&wallet));
    world.change_key(&partner, &stranger(8));
    heir.run(submit(&claim));
    world.skip("90d");
    world.change_key(&stranger(8), &stranger(9));
    let running = heir.own_claim();
    assert_eq!((running.stage.name(), running.owners.removed, running.taken_by), ("running", vec![], vec![]));
    world.skip("90d");
    heir.run(world.finishing());
    let status = world.holder.run(world.status());
    assert_eq!(sorted(status.owners), sorted(vec![wallet, stranger(9), world.holder.owner.clone()]));
    assert_eq!(status.owner_threshold, 2);
}

#[test]
fn a_claim_that_would_lower_a_newer_threshold_is_hostile_and_a_new_one_queues_behind_it() {
    let world = World::new();
    let (heir, wallet) = (world.name_an_heir(), world.chain.wallet(4));
    world.start_claim(&heir, &wallet);
    let add = addOwnerWithThresholdCall { owner: address(&stranger(8)), threshold: U256::from(2) };
    world.chain.send_as(&world.account, &world.account, add);
    assert!(world.holders_alarms()[0].harm.concat().contains("owners needed to 1"));
    assert_eq!(heir.own_claim().ending.unwrap().cause, EndingCause::OwnersChanged);
    world.skip("30d");
    world.start_claim(&heir, &wallet);
    world.skip("180d");
    assert!(heir.refuses(Code::RivalPending, world.finishing()).contains("ahead of this claim"));
    world.skip("61d");
    heir.run(world.finishing());
    let status = world.holder.run(world.status());
    assert_eq!((status.owners.contains(&wallet), status.owner_threshold), (true, 2));
}

#[test]
fn hidden_heirs_approve_by_a_call_and_the_reserve_pays_for_them() {
    let mut world = World { scheme: Scheme::HiddenHub, ..World::new() };
    world.protect(1, 1);
    let [nia, omar] = ["Nia", "Omar"].map(|name| world.enrol_heir(world.person(name), name));
    world.hide_heirs(&[&nia, &omar], 2);
    let reserve = world.fund_reserve();
    nia.open(reserve.link.as_ref().unwrap());
    let on_chain = world.chain.whole_history().to_lowercase() + &world.chain.whole_state().to_lowercase();
    assert!([&nia, &omar].iter().all(|heir| !on_chain.contains(&heir.address[2..].to_lowercase())));
    assert_eq!((nia.standing().listing, nia.standing().list_receipt), (Listing::Listed, None));

    let wallet = world.chain.wallet(4);
    let review = nia.run(ReviewClaim { target: world.target(), new_owner: Some(wallet.clone()) });
    assert_eq!((review.needed, review.payers.contains("You pay nothing")), (2, true));
    assert!(codes(&review.warnings).contains(&NoticeCode::WalletUnproven));
    let claim = nia.run(world.claiming(&wallet));
    nia.refuses(Code::BelowThreshold, submit(&claim));
    world.guardians[0].refuses(Code::NotAGuardian, open(&claim.link));
    let id = omar.open(&claim.link).id;
    assert_eq!(omar.run(ReviewRequest { id: id.clone() }).claim.unwrap().new_owner.as_ref(), Some(&wallet));
    omar.refuses(Code::WrongCallCode, Approve { id, code: "0547 2950 7751 5112".into(), reason: None });
    nia.open(&omar.approve(&claim).link);
    // A stop before the start voids what both have signed.
    world.holder.run(world.cancelling());
    nia.refuses(Code::RequestOver, submit(&claim));

    let claim = nia.run(world.claiming(&wallet));
    nia.open(&omar.approve(&claim).link);
    assert_eq!(world.chain.sender(&nia.run(submit(&claim)).transaction), reserve.address);
    assert_eq!(world.holders_alarms()[0].claim.as_ref().unwrap().title, "Nia, Omar have claimed your account");
    world.skip("180d");

    // Years of nothing but twelve words and the printed page are enough to take the claim up again.
    let page = crate::support::paper::scanned_code(&world.holder.run(PrintWillPage { target: world.target() }));
    world.person("Eve").refuses(Code::NotAnHeir, open(&page));
    let restored = world.restored(&nia);
    assert_eq!(restored.open(&page).next, Next::Guarded);
    restored.open(reserve.link.as_ref().unwrap());
    let seat = restored.sees().guarded.remove(0);
    assert_eq!((seat.is_heir_only, &seat.heir.unwrap().other_claims[0].new_owner), (true, &wallet));
    assert_eq!(restored.run(world.claiming(&wallet)).stage.name(), "running");
    assert_eq!(world.chain.sender(&restored.run(world.finishing()).transaction), reserve.address);
    assert!(world.chain.owners(&world.account).contains(&wallet));
}

#[test]
fn an_heir_named_by_their_wallet_claims_for_that_wallet() {
    let world = World::new();
    let (wallet, device) = (world.chain.wallet(4), world.payer("Nia"));
    world.set(GuardianChoice { guardians: vec![wallet.clone()], ..world.heirs(&[], 1) });
    let sign = |signing: Signing| {
        let typed_data = device.run(GetSignable { signing: signing.clone() }).typed_data;
        let signature = world.chain.sign_typed(&wallet, &typed_data);
        device.run(GiveSignature { signing, signature, ..Default::default() });
    };
    device.refuses(Code::NotAnHeir, world.claiming(&wallet));
    sign(Signing::AsGuardian(world.target()));
    let claim = device.run(world.claiming(&wallet));
    assert_eq!(claim.approvals, 0);
    sign(Signing::Approval { id: claim.id.clone(), code: claim.code.clone(), reason: None });
    device.run(submit(&claim));
    world.skip("180d");
    device.run(world.finishing());
    assert!(world.chain.owners(&world.account).contains(&wallet));
}

#[test]
fn a_holder_who_lost_their_key_recovers_first_and_then_denies_the_claim() {
    for scheme in [Scheme::Module020, Scheme::PublicHub] {
        let mut world = World { scheme, ..World::new() };
        world.protect(2, 2);
        let (heir, phone) = (world.name_an_heir(), world.payer("Maya's new phone"));
        world.start_claim(&heir, &stranger(7));
        // A guardian's warning about the claim is no objection to the recovery.
        let ana = &world.guardians[0];
        ana.run(Warn { id: ana.sees().requests[0].id.clone(), reason: None });
        let request = phone.run(world.asking());
        let review = ana.run(ReviewRequest { id: ana.open(&request.link).id });
        assert!(review.objections.is_empty() && !codes(&review.warnings).contains(&NoticeCode::RecoveryPending));
        let [_, finished] = world.see_through(&phone, &request);
        assert!(finished.warnings[0].message.contains("heirs have a claim"), "{finished:?}");
        assert_eq!(phone.sees().accounts[0].alarms[0].claim.as_ref().unwrap().new_owner, Some(stranger(7)));
        phone.run(world.cancelling());
        let status = phone.run(world.status());
        assert_eq!(status.list(Tier::Heirs).map(|it| (&it.guardians[0], &it.pending)), Some((&heir.address, &None)));
    }
}

#[test]
fn an_heir_who_inherits_is_not_alarmed_by_an_earlier_recovery_or_asked_to_check_in() {
    let world = World::protected(1, 1);
    let heir = world.name_an_heir();
    heir.open(&world.holder.run(Nudge { target: world.target(), guardian: "Nia".into() }).link);
    let claim = world.start_claim(&heir, &heir.owner);
    let review = heir.run(ReviewClaim { target: world.target(), new_owner: None });
    assert!(review.warnings.iter().any(|it| it.message.contains("begins no new wait")));
    world.skip("180d");
    assert!(heir.sees().guarded[0].check_in.is_some());
    heir.run(world.finishing());
    assert_eq!((heir.sees().guarded[0].check_in.clone(), heir.own_claim().id), (None, claim.id));

    let world = World::protected(1, 1);
    let heir = world.name_an_heir();
    world.start_claim(&heir, &heir.owner);
    let phone = world.payer("Maya's new phone");
    world.see_through(&phone, &phone.run(world.asking()));
    world.skip("180d");
    heir.sees();
    heir.run(world.finishing());
    let overview = heir.sees();
    assert_eq!((&overview.accounts[0].status.as_ref().unwrap().alarms, &overview.people), (&vec![], &vec![]));
}

#[test]
fn a_claim_that_another_overtook_is_not_said_to_have_been_stopped() {
    let world = World::new();
    let heir = world.name_an_heir();
    let first = heir.run(world.claiming(&stranger(7)));
    world.start_claim(&heir, &stranger(8));
    let overtaken = heir.sees().recoveries.into_iter().find(|claim| claim.id == first.id).unwrap();
    assert!(overtaken.ending.unwrap().detail.contains("Another claim is running"));
}

#[test]
fn a_restored_heir_opens_the_file_of_the_page_for_the_will() {
    let world = World::new();
    let heir = world.enrol_heir(world.payer("Nia"), "Nia");
    world.hide_heirs(&[&heir], 1);
    let restored = world.restored(&heir);
    restored.run(OpenFile { bytes: world.holder.run(PrintWillPage { target: world.target() }) });
    assert_eq!(restored.run(ReviewClaim { target: world.target(), new_owner: None }).needed, 1);
}
