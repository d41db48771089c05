//! A recovery replaces only what was lost, and everyone sees who would go.

use keykin_api::{ErrorCode as Code, NoticeCode::*, *};
use keykin_engine::Watcher;

use crate::support::chain::{getThresholdCall, sorted, stranger};
use crate::support::requests::altered;
use crate::support::world::{Scheme, World, codes, submit};

fn replacing(world: &World, lost: &[&str], new_owners: &[&str]) -> StartReplacement {
    let all = |keys: &[&str]| keys.iter().map(ToString::to_string).collect();
    let replacement =
        Replacement { target: world.target(), lost: all(lost), new_owners: all(new_owners), new_threshold: None };
    StartReplacement { replacement }
}

#[test]
fn in_every_scheme_a_two_of_three_ends_as_two_of_three_with_both_partners() {
    for scheme in Scheme::ALL {
        let mut world = World::on(scheme, "1.4.1");
        let ([one, other], wallet) = (world.share_with_wallets(), world.chain.wallet(1));
        let new = world.newcomer("New");
        world.prove(&new, &wallet);
        let request = new.run(replacing(&world, &[&world.holder.owner.to_lowercase()], &[&wallet]));
        assert_eq!(
            (&request.owners.removed, &request.owners.added),
            (&vec![world.holder.owner.clone()], &vec![wallet.clone()])
        );
        assert_eq!(codes(&request.warnings), [OwnerReplaced]);
        world.see_through(&new, &request);
        assert_eq!(sorted(world.chain.owners(&world.account)), sorted(vec![wallet.clone(), one, other]), "{scheme:?}");
        assert_eq!(world.chain.read(&world.account, getThresholdCall {}), 2);
        let status = new.run(world.status());
        assert_eq!((status.managed_here, status.own_wallet, status.alarms), (true, Some(wallet), vec![]), "{scheme:?}");
    }
}

#[test]
fn whoever_would_be_removed_is_named_to_the_requester_the_guardians_the_payer_and_the_holder() {
    let mut world = World::new();
    world.share_with_wallets();
    let (new, friend, everyone) = (world.person("New"), world.payer("Friend"), world.chain.owners(&world.account));
    let names_everyone = |warnings: &[Notice]| {
        assert_eq!(codes(warnings)[..2], [OwnersRemoved, ThresholdLowered]);
        assert!(everyone.iter().all(|owner| warnings[0].message.contains(owner)), "{warnings:?}");
    };
    let request = world.ask(&new, 2);
    assert_eq!(
        (&request.new_owners, request.new_threshold, &request.owners.removed),
        (&vec![new.owner.clone()], 1, &everyone)
    );
    names_everyone(&request.owners.warnings);
    let review = world.guardians[0].run(ReviewRequest { id: request.id.clone() });
    names_everyone(&review.warnings);
    assert!(review.consequence.ends_with("3 old keys stop working."), "{}", review.consequence);
    world.holder.open(&request.link);
    names_everyone(&world.holder.sees().accounts[0].alarms[0].warnings);
    let signing = Signing::Request { id: request.id.clone(), guardian: None };
    assert!(new.run(GetSignable { signing }).lines.contains(&request.owners.warnings[0].message));

    let id = friend.open(&new.run(HandOff { step: Step::SubmitRecovery(request.id) }).link).id;
    names_everyone(&friend.run(ReviewErrand { id: id.clone() }).owners.warnings);
    friend.run(SendErrand { id });
    names_everyone(&world.holder.sees().accounts[0].alarms[0].warnings);
    names_everyone(&world.guardians[1].sees().requests[0].owners.warnings);
    let mut alarms = vec![];
    Watcher::for_window(&world.holder.engine).round(|event| alarms.extend(event.alarm.then(|| event.clone()))).unwrap();
    assert!(alarms[0].removed_owners == everyone && alarms[0].message.contains("removes all of"), "{alarms:?}");
    world.skip("3d");
    assert!(friend.refuses(Code::ConfirmationNeeded, world.finishing()).contains("removes all of"));
}

#[test]
fn the_owners_are_shown_as_they_are_now_and_not_as_they_were_when_the_request_was_made() {
    let mut world = World::new();
    let [one, _] = world.share_with_wallets();
    let (new, late) = (world.payer("New"), stranger(9));
    let request = new.run(replacing(&world, &[&world.holder.owner], &[]));
    let (ana, id) = (&world.guardians[0], world.guardians[0].open(&request.link).id);
    let review = ana.run(ReviewRequest { id: id.clone() });
    assert_eq!(codes(&review.warnings), [OwnerReplaced]);
    assert!(review.warnings[0].message.contains(&world.holder.owner) && !review.warnings[0].message.contains(&one));
    assert!(review.consequence.contains("any 2 of these 3 keys control"), "{}", review.consequence);

    let adding = crate::support::chain::addOwnerWithThresholdCall {
        owner: late.parse().unwrap(),
        threshold: "2".parse().unwrap(),
    };
    world.chain.send_as(&world.account, &world.account, adding);
    let review = ana.run(ReviewRequest { id });
    assert!(codes(&review.warnings) == [OwnersRemoved] && review.warnings[0].message.contains(&late));
    assert_eq!(codes(&new.sees().recoveries[0].warnings), [RequestOutdated, OwnersRemoved]);
    new.refuses(Code::BelowThreshold, submit(&request));
}

#[test]
fn a_replacement_that_could_not_work_is_refused_and_no_request_is_made() {
    let mut world = World::new();
    let [one, other] = world.share_with_wallets();
    let (new, lost, zero) = (world.person("New"), world.holder.owner.as_str(), stranger(0));
    assert!(new.refuses(Code::BadInput, replacing(&world, &[&stranger(9)], &[])).contains("is not an owner"));
    assert!(new.refuses(Code::BadInput, replacing(&world, &[lost, &one, &other], &[])).contains("need 2 signatures"));
    for wallet in [&zero, &world.account, &world.addresses[0], &one, lost] {
        assert!(new.engine.run(replacing(&world, &[lost], &[wallet])).is_err(), "{wallet}");
    }
    new.refuses(Code::WrongNetwork, replacing(&world, &[lost], &[&format!("base:{}", stranger(9))]));
    assert_eq!(new.sees().recoveries, []);
    let own = World::protected(1, 1);
    own.holder.refuses(Code::BadInput, GetOwners { target: own.target() });
}

#[test]
fn a_hub_leaves_the_anchor_alone_if_the_asking_device_is_no_new_owner() {
    let mut world = World::on(Scheme::PublicHub, "1.4.1");
    world.protect(1, 1);
    world.holder.run(Enrol { target: world.target() });
    let (borrowed, wallet) = (world.payer("Borrowed"), world.chain.wallet(1));
    let request = borrowed.run(replacing(&world, &[&world.holder.owner], &[&wallet]));
    assert_eq!(codes(&request.warnings), [WalletUnproven]);
    let [_, finished] = world.see_through(&borrowed, &request);
    let anchor = borrowed.run(GetIdentity { target: world.target() }).commitment;
    assert_eq!((world.chain.owners(&world.account), anchor), (vec![wallet], Some(world.commitment_of(&world.holder))));
    assert_eq!(codes(&finished.warnings), [AnchorNotRotated]);
}

#[test]
fn no_partner_is_named_on_the_word_of_a_provider_that_answers_alone() {
    let mut world = World::new();
    world.share_with_wallets();
    let new = world.person("New");
    new.use_providers(&[world.chain.node.url(), "http://127.0.0.1:1"]);
    assert!(new.refuses(Code::CouldNotCheck, replacing(&world, &[&world.holder.owner], &[])).contains("word of two"));
    assert_eq!(new.run(ReviewErase {}).reasons[0].kind, EraseReasonKind::CouldNotCheck);
}

#[test]
fn a_warning_about_an_impostor_does_not_call_the_holders_key_the_same_for_the_partners_that_both_keep() {
    let mut world = World::new();
    world.share_with_wallets();
    let [hostile, honest] =
        ["Impostor", "New"].map(|name| world.person(name).run(replacing(&world, &[&world.holder.owner], &[])));
    let ana = &world.guardians[0];
    ana.run(Warn { id: ana.open(&hostile.link).id, reason: None });
    assert_eq!(ana.run(ReviewRequest { id: ana.open(&honest.link).id }).objections[0].about, "other_key");
}

#[test]
fn approving_a_reordered_copy_of_a_hubs_request_still_approves_the_requesters_own() {
    let mut world = World::on(Scheme::PublicHub, "1.4.1");
    world.share_with_wallets();
    let (new, ana) = (world.person("New"), &world.guardians[0]);
    let request = new.run(replacing(&world, &[&world.holder.owner], &[]));
    ana.open(&request.link);
    let twin = ana.open(&altered(&request.link, |it| it.new_owners.swap(0, 1))).id;
    assert_ne!(twin, request.id);
    let approval = ana.run(Approve { id: twin, code: request.code, reason: None });
    assert!(ana.sees().requests.iter().all(|one| one.approval_link.is_some()));
    assert_eq!((new.open(&approval.link).id, new.sees().recoveries[0].approvals), (request.id, 1));
}

#[test]
fn a_partner_who_asks_for_the_lost_owners_wallet_does_not_get_the_anchor() {
    let mut world = World::on(Scheme::PublicHub, "1.4.1");
    world.protect(1, 1);
    world.holder.run(Enrol { target: world.target() });
    let partner = world.person("Partner");
    let adding = crate::support::chain::addOwnerWithThresholdCall {
        owner: partner.owner.parse().unwrap(),
        threshold: "1".parse().unwrap(),
    };
    world.chain.send_as(&world.account, &world.account, adding);
    assert_eq!(partner.run(replacing(&world, &[&world.holder.owner], &[&stranger(7)])).new_commitment, None);
    assert!(world.person("New").run(replacing(&world, &[&world.holder.owner], &[])).new_commitment.is_some());
}

#[test]
fn a_hubs_request_that_is_made_again_after_a_partner_changed_key_gets_the_approvals() {
    let mut world = World::on(Scheme::PublicHub, "1.4.1");
    let ([_, first_owner], new) = (world.share_with_wallets(), world.payer("New"));
    let ask = || new.run(replacing(&world, &[&world.holder.owner], &[]));
    let ended = ask();
    new.open(&world.guardians[0].approve(&ended).link);
    world.change_key(&first_owner, &stranger(9));
    let again = ask();
    assert!(again.id != ended.id && again.digest == ended.digest);
    world.see_through(&new, &again);
    let owners = world.chain.owners(&world.account);
    assert!(owners.contains(&new.owner) && owners.contains(&stranger(9)), "{owners:?}");
}
