use alloy_primitives::{Address, U256};
use keykin_api::{ErrorCode as Code, *};
use serde_json::json;

use crate::support::chain::*;
use crate::support::world::{World, codes, submit};

#[test]
fn any_list_is_reached_from_any_other_in_one_transaction() {
    let world = World::new();
    let list = |(seeds, threshold): (&[u8], u64)| (seeds.iter().copied().map(stranger).collect::<Vec<_>>(), threshold);
    let lists = [
        (&[2][..], 1),
        (&[2, 3, 4, 5, 6], 5),
        (&[2, 3, 4, 5, 6], 2),
        (&[6, 4, 2], 3),
        (&[3, 7, 4, 8], 1),
        (&[9, 10], 2),
    ]
    .map(list);
    for (from, to) in lists.iter().flat_map(|from| lists.iter().map(move |to| (from, to))) {
        for (guardians, threshold) in [from, to] {
            let before = serde_json::from_value::<U256>(world.chain.height()).unwrap();
            world.set(world.choice(guardians, *threshold));
            assert_eq!(world.chain.list(&world.chain.module, &world.account), (sorted(guardians.clone()), *threshold));
            assert_eq!(world.chain.height(), json!(before + U256::ONE));
        }
    }
}

#[test]
fn a_new_window_leaves_nothing_behind_in_the_old_module() {
    let world = World::protected(1, 2);
    world.start_window(&world.payer("Impostor"), 1);
    let review = world.set(GuardianChoice { window: Some("1 week".into()), ..world.choice(&world.addresses, 2) });
    assert!(codes(&review.warnings).contains(&NoticeCode::RecoveryPending));
    let (chain, old) = (&world.chain, &world.chain.module);
    assert_eq!(chain.list(&review.module, &world.account), (sorted(world.addresses.clone()), 2));
    assert_eq!(chain.list(old, &world.account), (vec![], 0));
    assert!(
        !chain.is_pending(&world.account) && !chain.read(&world.account, isModuleEnabledCall { module: address(old) })
    );
}

#[test]
fn any_change_voids_the_approvals_given_so_far() {
    let world = World::protected(2, 3);
    let requester = world.payer("Asker");
    let request = world.ask(&requester, 2);
    world.set(world.choice(&world.addresses[..2], 2));
    requester.refuses(Code::RequestOver, submit(&request));
}

#[test]
fn a_request_that_matured_in_a_disabled_module_is_cleared_by_enabling_it_or_by_a_stop() {
    let world = World::protected(1, 1);
    let (chain, account) = (&world.chain, &world.account);
    let plant = || {
        chain.send_as(
            account,
            account,
            disableModuleCall { previous: Address::with_last_byte(1), module: address(&chain.module) },
        );
        chain.start_elsewhere(account, &world.addresses, &stranger(66));
        world.skip("4d");
        assert!(codes(&world.holder.run(world.status()).warnings).contains(&NoticeCode::DormantRecovery));
    };
    plant();
    world.set(world.choice(&world.addresses, 1));
    assert!(!chain.is_pending(account));
    plant();
    world.holder.run(world.cancelling());
    assert!(!chain.is_pending(account));
}

#[test]
fn a_list_that_changed_after_the_review_is_not_applied() {
    let world = World::protected(1, 1);
    let choice = world.choice(&[stranger(2), stranger(3)], 2);
    let review = world.holder.run(ReviewGuardians { choice: choice.clone() }).id;
    world.holder.refuses(
        Code::ReviewOutdated,
        SetGuardians { choice: GuardianChoice { threshold: 1, ..choice.clone() }, review: review.clone() },
    );
    world.chain.send_as(
        &world.account,
        &world.chain.module,
        addGuardianWithThresholdCall { guardian: address(&stranger(4)), threshold: U256::ONE },
    );
    world.holder.refuses(Code::ReviewOutdated, SetGuardians { choice, review });
}

#[test]
fn an_unknown_module_an_unavailable_window_and_another_networks_address_are_refused() {
    let world = World::new();
    let good = world.choice(&[stranger(2)], 1);
    let mut code: String =
        serde_json::from_value(world.chain.rpc("eth_getCode", json!([world.chain.module, "latest"]))).unwrap();
    code.push_str("00");
    world.chain.rpc("anvil_setCode", json!([stranger(50), code]));
    let refuses = |code, choice| world.holder.refuses(code, ReviewGuardians { choice });
    refuses(Code::UnknownModule, GuardianChoice { module: Some(stranger(50)), ..good.clone() });
    assert!(
        refuses(Code::WindowUnavailable, GuardianChoice { window: Some("48h".into()), ..good.clone() })
            .contains("3 days, 7 days, 14 days")
    );
    assert!(refuses(Code::WrongNetwork, world.choice(&[format!("base:{}", stranger(2))], 1)).contains("Base"));
    refuses(Code::BadGuardianList, world.choice(std::slice::from_ref(&world.holder.owner), 1));

    // This contract answers like the module, and is still not trusted.
    world.chain.send_as(&world.account, &world.account, enableModuleCall { module: address(&stranger(50)) });
    let status = world.holder.run(world.status());
    assert!(status.schemes.is_empty() && codes(&status.warnings).contains(&NoticeCode::UnknownModule));
    world.person("New").refuses(Code::UnknownModule, world.asking());
}

#[test]
fn the_model_is_an_unknown_module_on_any_other_chain() {
    let world = World::new();
    world.chain.rpc("anvil_setChainId", json!([8453]));
    let holder = world.payer("Holder");
    let target = holder.run(CreateAccount::default()).account.target();
    let choice = GuardianChoice { target, ..world.choice(&[stranger(2)], 1) };
    holder.refuses(Code::UnknownModule, ReviewGuardians { choice: choice.clone() });
    holder.refuses(
        Code::UnknownModule,
        ReviewGuardians { choice: GuardianChoice { module: Some(world.chain.module.clone()), ..choice } },
    );
}

#[test]
fn the_review_warns_of_a_smart_account_that_is_not_on_this_network() {
    let world = World::new();
    let deployed = world.holder.run(CreateAccount::default()).account.address;
    let review = world.holder.run(ReviewGuardians { choice: world.choice(&[deployed, stranger(2), stranger(3)], 2) });
    assert_eq!(codes(&review.warnings), [NoticeCode::NoContract; 2]);
    assert!(review.warnings[0].message.contains(&stranger(2)));
}
