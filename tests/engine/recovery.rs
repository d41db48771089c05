//! The new device, from the request to the account being back.

use alloy_primitives::{Address, U256};
use keykin_api::{ErrorCode as Code, *};

use crate::support::chain::*;
use crate::support::world::{World, codes, open, submit};

#[test]
fn each_reason_why_an_account_cannot_be_recovered_has_its_own_refusal() {
    let world = World::new();
    let (new, chain, account) = (world.person("New"), &world.chain, &world.account);
    let asking_for = |account: String| StartRecovery {
        target: Target { account, network: Some("practice".into()) },
        ..Default::default()
    };
    new.refuses(Code::NoGuardians, world.asking());
    new.refuses(Code::NoAccountHere, asking_for(world.holder.owner.clone()));
    new.refuses(Code::NotASafe, asking_for(chain.module.clone()));
    new.refuses(Code::WrongNetwork, asking_for(format!("eth:{account}")));

    world.set(world.choice(&[stranger(2)], 1));
    for owners in
        [vec![stranger(2)], vec![account.clone()], vec![Address::ZERO.to_string()], vec![stranger(3), stranger(3)]]
    {
        new.refuses(Code::BadNewOwners, StartRecovery { new_owners: owners, ..world.asking() });
    }
    chain.send_as(
        account,
        account,
        disableModuleCall { previous: Address::with_last_byte(1), module: address(&chain.module) },
    );
    new.refuses(Code::RecoveryOff, world.asking());
}

#[test]
fn too_few_approvals_an_early_finish_and_a_replay_are_refused_and_cost_nothing() {
    let world = World::protected(3, 4);
    let new = world.payer("New");
    let request = new.run(world.asking());
    let mut approvals: Vec<Approved> = world.guardians.iter().map(|guardian| guardian.approve(&request)).collect();
    approvals.sort_by_key(|approval| std::cmp::Reverse(address(&approval.guardian)));
    let height = world.chain.height();
    for at in [0, 1, 0] {
        new.open(&approvals[at].link);
    }
    assert!(new.refuses(Code::BelowThreshold, submit(&request)).contains("2 of the 3"));
    new.refuses(Code::NothingPending, world.finishing());
    assert_eq!(world.chain.height(), height);

    new.open(&approvals[2].link);
    new.run(submit(&request));
    world.skip("71h");
    new.refuses(Code::TooEarly, world.finishing());
    assert_eq!(new.run(world.asking()).id, request.id);
    world.skip("1h");
    new.run(world.finishing());
    assert_eq!(world.chain.owners(&world.account), [new.owner.as_str()]);

    new.refuses(Code::RequestOver, submit(&request));
    new.refuses(Code::RequestOver, open(&approvals[3].link));
    new.refuses(Code::NothingPending, world.finishing());
    world.guardians[0].refuses(Code::RequestOver, Approve { id: request.id, code: request.code, reason: None });
    world.holder.refuses(Code::NotAnOwner, world.cancelling());
}

#[test]
fn a_cancel_while_offline_is_noticed_and_a_new_request_works() {
    let world = World::protected(1, 1);
    let mut new = world.payer("New");
    let first = world.start_window(&new, 1);
    world.holder.run(world.cancelling());
    new.restart();
    assert_eq!(new.sees().recoveries[0].stage, Stage::Stopped);
    assert_eq!(world.guardians[0].sees().requests[0].stage, Stage::Stopped);
    new.refuses(Code::RequestOver, submit(&first));

    let second = world.start_window(&new, 1);
    assert_ne!(second.code, first.code);
    let stages: Vec<_> = world.guardians[0].sees().requests.iter().map(|request| request.stage.name()).collect();
    assert_eq!(stages, ["running", "stopped"]);
}

#[test]
fn approvals_of_a_different_request_are_shown_and_never_added_up() {
    let world = World::protected(2, 2);
    let (new, other) = (world.payer("New"), world.person("Other"));
    let (request, theirs) = (world.ask(&new, 1), other.run(world.asking()));
    let astray = world.guardians[1].approve(&theirs);
    new.refuses(Code::ConflictingApproval, open(&astray.link));
    new.refuses(
        Code::BadSignature,
        AddSignature { id: request.id.clone(), signature: astray.signature, guardian: None },
    );
    let seen = new.sees().recoveries.remove(0);
    assert_eq!((seen.approvals, &seen.conflicts[0].new_owners), (1, &theirs.new_owners));
    new.refuses(Code::BelowThreshold, submit(&request));
}

#[test]
fn a_rival_is_replaced_by_more_approvals_and_never_finished_by_its_victim() {
    let world = World::protected(2, 4);
    let new = world.payer("New");
    world.start_window(&world.payer("Impostor"), 2);
    world.skip("1d");
    let request = world.ask(&new, 2);
    let advice = &request.rival.as_ref().unwrap().advice;
    assert!(advice.contains("you need 3 of your 4 guardians") && advice.contains("within"), "{advice}");
    new.refuses(Code::RivalPending, submit(&request));
    world.skip("2d");
    new.refuses(Code::RivalPending, world.finishing());
    assert!(world.holder.refuses(Code::ConfirmationNeeded, world.finishing()).contains("will lose the account"));

    world.start_window(&new, 3);
    world.skip("3d");
    world.payer("Anyone").run(FinishRecovery { agreed_owners: vec![new.owner.clone()], ..world.finishing() });
    assert!(new.sees().accounts[0].status.as_ref().unwrap().owned_here);
}

#[test]
fn a_plain_wallet_and_a_safe_can_be_guardians() {
    let world = World::new();
    let (chain, plain, safes_owner, new) = (&world.chain, Wallet::new(2), Wallet::new(3), world.payer("New"));
    let safe = world.holder.run(CreateAccount::default()).account.address;
    chain.send_as(
        &safe,
        &safe,
        addOwnerWithThresholdCall { owner: address(&safes_owner.address()), threshold: U256::ONE },
    );
    world.set(world.choice(&[plain.address(), safe.clone()], 2));
    let request = new.run(world.asking());
    let adding = |signature: String| AddSignature { id: request.id.clone(), signature, guardian: None };

    new.refuses(Code::BadSignature, adding(safes_owner.sign(&request.digest).to_string()));
    let message = chain.read(&safe, getMessageHashCall { message: request.digest.parse().unwrap() });
    assert_eq!(new.run(adding(safes_owner.sign(&message.to_string()).to_string())).approvals, 1);
    assert_eq!(new.run(adding(plain.sign(&request.digest).to_string())).approvals, 2);
    new.run(submit(&request));
    assert!(chain.is_pending(&world.account));
}

#[test]
fn a_device_restored_during_the_window_becomes_the_holder_and_sees_what_else_has_power() {
    let world = World::protected(1, 1);
    let new = world.payer("New");
    world.start_window(&new, 1);
    world.chain.send_as(&world.account, &world.account, enableModuleCall { module: address(&stranger(40)) });
    world.skip("3d");
    let restored = world.restored(&new);
    restored.run(FinishRecovery { agreed_owners: vec![restored.owner.clone()], ..world.finishing() });
    let powers = restored.sees().accounts.remove(0).status.unwrap().powers;
    assert!(codes(&powers) == [NoticeCode::UnknownModule] && powers[0].message.contains(&stranger(40)));
}

#[test]
fn a_request_wakes_with_its_module() {
    let world = World::protected(1, 1);
    let (new, chain, account) = (world.payer("New"), &world.chain, &world.account);
    world.start_window(&new, 1);
    chain.send_as(
        account,
        account,
        disableModuleCall { previous: Address::with_last_byte(1), module: address(&chain.module) },
    );
    assert_eq!(new.sees().recoveries[0].stage, Stage::Stopped);
    chain.send_as(account, account, enableModuleCall { module: address(&chain.module) });
    assert_eq!(new.sees().recoveries[0].stage.name(), "running");
}

#[test]
fn a_guardians_card_names_the_account_for_a_new_device() {
    let world = World::protected(1, 1);
    let opened = world.person("New").open(&world.guardians[0].run(GetCard { target: world.target() }).link);
    assert_eq!((opened.next, opened.account.address), (Next::StartRecovery, world.account));
}
