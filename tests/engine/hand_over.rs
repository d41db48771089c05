//! Handing an account to a wallet, and sending the leftover fee money after it.

use alloy_primitives::U256;
use keykin_api::{ErrorCode as Code, *};
use serde_json::json;

use crate::support::chain::{getMessageHashCall, getThresholdCall, sorted, stranger};
use crate::support::co_owners::{cosign, left_over, shared};
use crate::support::money::wei;
use crate::support::world::{Person, Scheme, World, codes};

fn moving(world: &World, to: &str) -> MoveAccount {
    MoveAccount { choice: MoveChoice { target: world.target(), to: to.into(), ..Default::default() } }
}

fn sweeping(to: &str) -> Sweep {
    Sweep { network: None, to: to.into(), shown: None }
}

#[test]
fn in_every_scheme_the_wallet_owns_it_the_guardians_stay_and_this_device_still_watches_and_invites() {
    for (scheme, version) in Scheme::ALL.into_iter().zip(["1.3.0", "1.5.0", "1.4.1", "1.5.0", "1.4.1"]) {
        let mut world = World::on(scheme, version);
        world.protect(1, 2);
        let (wallet, before) = (world.chain.wallet(1), world.holder.run(world.status()).schemes);
        world.prove(&world.holder, &wallet);
        assert_eq!(world.holder.run(moving(&world, &wallet)).warnings, []);
        world.holder.restart();
        let status = world.holder.run(world.status());
        assert_eq!((&status.owners, &status.schemes, &status.alarms), (&vec![wallet], &before, &vec![]), "{scheme:?}");
        assert!(status.managed_here && !status.owned_here && status.powers.is_empty());
        world.accept(&world.person("Fay"), &world.invite("Fay"));
        world.start_window(&world.newcomer("Thief"), 1);
        assert!(world.holder.sees().accounts[0].alarms[0].countdown.is_some());
    }
}

#[test]
fn nothing_is_sent_to_a_wallet_that_is_unfit_or_has_not_proved_itself_on_this_account_and_network() {
    let world = World::protected(1, 1);
    let (holder, wallet, height) = (&world.holder, world.chain.wallet(1), world.chain.height());
    for unfit in [&stranger(0), &world.account, &world.addresses[0], &holder.owner] {
        let MoveAccount { choice } = moving(&world, unfit);
        assert!(
            holder.engine.run(MoveAccount { choice: MoveChoice { without_proof: true, ..choice } }).is_err(),
            "{unfit}"
        );
    }
    holder.refuses(Code::WrongNetwork, moving(&world, &format!("base:{wallet}")));
    world.guardians[0].refuses(Code::BadInput, moving(&world, &wallet));

    let text = holder.run(GetProofText { target: world.target() }).typed_data;
    let elsewhere = |field: &str, value| {
        let mut text = text.clone();
        text["domain"][field] = value;
        world.chain.sign_typed(&wallet, &text)
    };
    let by_another = world.chain.sign_typed(&world.chain.wallet(2), &text);
    for signature in [by_another, elsewhere("chainId", json!(1)), elsewhere("verifyingContract", json!(stranger(9)))] {
        holder.refuses(Code::BadSignature, GiveProof { target: world.target(), address: wallet.clone(), signature });
    }
    world.prove(holder, &world.chain.wallet(2));
    holder.refuses(Code::WalletUnproven, moving(&world, &wallet));
    let step = || Step::MoveAccount(moving(&world, &wallet).choice);
    holder.refuses(Code::WalletUnproven, HandOff { step: step() });
    holder.refuses(Code::WalletUnproven, AskWallet { task: WalletTask::Send(step()) });
    assert_eq!(world.chain.height(), height);

    let unproven = MoveChoice { without_proof: true, keep: true, ..moving(&world, &wallet).choice };
    assert_eq!(codes(&holder.run(MoveAccount { choice: unproven }).warnings), [NoticeCode::WalletUnproven]);
    assert_eq!(world.chain.owners(&world.account), [wallet, holder.owner.clone()]);
}

#[test]
fn on_a_shared_safe_a_partner_signs_it_and_neither_is_alarmed() {
    let (world, [second, third]) = shared(Scheme::Module010);
    let wallet = world.chain.wallet(1);
    world.prove(&world.holder, &wallet);
    third.run(AddAccount { target: world.target() });
    let link = left_over(&world.holder, world.holder.engine.run(moving(&world, &wallet)));
    let shown = second.run(ReviewOrder { id: second.open(&link).id }).consequence;
    assert!(shown.contains(&wallet) && shown.contains(&world.holder.owner));
    cosign(&second, &link).unwrap();
    assert_eq!(
        sorted(world.chain.owners(&world.account)),
        sorted(vec![wallet, second.owner.clone(), third.owner.clone()])
    );
    assert_eq!(world.chain.read(&world.account, getThresholdCall {}), 2);
    assert_eq!([&world.holder, &second, &third].map(|owner| owner.sees().alarms.len()), [0, 0, 1]);
    assert!(world.holder.run(world.status()).managed_here);
}

#[test]
fn a_smart_wallet_proves_itself_through_its_own_code() {
    let world = World::protected(1, 1);
    let key = crate::support::chain::Wallet::new(7);
    let (wallet, holder) = (world.chain.safe("1.4.1", &[&key.address()], 1), &world.holder);
    let message = holder.run(GetProofText { target: world.target() }).digest;
    let digest = world.chain.read(&wallet, getMessageHashCall { message: message.parse().unwrap() }).to_string();
    let giving = |signed: &str| GiveProof {
        target: world.target(),
        address: wallet.clone(),
        signature: key.sign(signed).to_string(),
    };
    holder.refuses(Code::BadSignature, giving(&message));
    holder.run(giving(&digest));
    holder.run(moving(&world, &wallet));
    assert_eq!(holder.run(world.status()).own_wallet, Some(wallet));
    world.guardians[0].open(&world.reserve().link.unwrap());
}

#[test]
fn the_app_lock_guards_a_hand_over_and_every_transfer() {
    let world = World::protected(1, 1);
    let wallet = world.chain.wallet(1);
    world.prove(&world.holder, &wallet);
    world.holder.turn_the_lock_on();
    world.holder.refuses(Code::AppLocked, moving(&world, &wallet));
    world.holder.refuses(Code::AppLocked, HandOff { step: Step::MoveAccount(moving(&world, &wallet).choice) });
    world.holder.refuses(Code::AppLocked, sweeping(&wallet));
    world.holder.refuses(Code::AppLocked, FundReserve { target: world.target(), most_wei: None });
    world.holder.refuses(Code::AppLocked, TakeBackReserve { target: world.target() });
}

#[test]
fn a_sweep_sends_the_devices_money_and_a_reserve_only_once_its_recovery_has_finished() {
    let world = World::protected(1, 1);
    let (reserve, new, wallet) = (world.fund_reserve(), world.payer("New"), stranger(0x77));
    let request = world.ask(&new, 1);
    let first = new.run(sweeping(&wallet));
    assert_eq!(
        (codes(&first.warnings), world.chain.balance(&reserve.address)),
        (vec![NoticeCode::RecoveryPending], wei(&reserve.wei))
    );
    assert!(world.chain.balance(&wallet) == wei(&first.wei) && wei(&first.wei) > wei("999900000000000000"));
    new.refuses(Code::NothingToSend, sweeping(&wallet));

    world.see_through(&new, &request);
    let second = new.run(sweeping(&wallet));
    assert_eq!(world.chain.sender(&second.transaction), reserve.address);
    assert_eq!(world.chain.balance(&wallet), wei(&first.wei) + wei(&second.wei));
    assert!(new.run(ReviewErase {}).reasons.iter().all(|reason| reason.kind != EraseReasonKind::HoldsMoney));
}

#[test]
fn a_sweep_refuses_an_address_that_would_lose_the_money_and_pays_a_safe_its_extra_gas() {
    let world = World::new();
    let (holder, before) = (&world.holder, world.chain.balance(&world.holder.owner));
    for unfit in [&stranger(0), &holder.owner, &format!("base:{}", stranger(9)), &world.chain.module] {
        assert!(holder.engine.run(sweeping(unfit)).is_err(), "{unfit}");
    }
    assert_eq!(world.chain.balance(&holder.owner), before);
    assert_eq!(wei(&holder.run(sweeping(&world.account)).wei), world.chain.balance(&world.account));
}

#[test]
fn on_a_rollup_a_sweep_leaves_the_data_fee_and_sends_nothing_if_that_is_unknown() {
    let world = World::new();
    world.chain.rpc("anvil_setChainId", json!([8453]));
    let (person, wallet, data_fee) = (world.payer("On Base"), stranger(0x77), U256::from(10_u64.pow(16)));
    person.refuses(Code::CouldNotCheck, sweeping(&wallet));
    // This oracle always answers 0.01 ETH. The chain does not take that fee, so it stays with the sender.
    world.chain.rpc(
        "anvil_setCode",
        json!(["0x420000000000000000000000000000000000000F", "0x662386f26fc1000060005260206000f3"]),
    );
    person.run(sweeping(&wallet));
    assert!((data_fee..data_fee * U256::from(2)).contains(&world.chain.balance(&person.owner)));
}

#[test]
fn a_partner_is_told_when_a_hand_over_takes_their_own_key_and_one_that_was_put_away_still_alarms() {
    let (world, [second, third]) = shared(Scheme::Module010);
    let wallet = world.chain.wallet(1);
    world.prove(&world.holder, &wallet);
    let link = left_over(&world.holder, world.holder.engine.run(moving(&world, &wallet)));
    let shown = |owner: &Person| codes(&owner.run(ReviewOrder { id: owner.open(&link).id }).warnings);
    assert_eq!(shown(&second), [NoticeCode::OwnerReplaced, NoticeCode::WalletUnproven]);
    // A device with the same phrase never saw the wallet, so it warns that its own key would be removed.
    assert_eq!(shown(&world.restored(&world.holder))[0], NoticeCode::OwnersRemoved);

    second.run(ExportStep { step: Step::Order(second.open(&link).id) });
    world.holder.run(DismissOrder { id: world.holder.open(&link).id });
    [&second, &world.holder].iter().for_each(|owner| drop(owner.sees()));
    cosign(&third, &link).unwrap();
    assert_eq!([&world.holder, &second, &third].map(|owner| owner.sees().alarms.len()), [1, 1, 0]);
}

#[test]
fn neither_a_hand_over_nor_a_transfer_takes_the_place_of_a_stop_that_is_on_its_way() {
    let world = World::protected(1, 1);
    let (holder, wallet) = (&world.holder, world.chain.wallet(1));
    world.prove(holder, &wallet);
    world.start_window(&world.payer("Thief"), 1);
    world.chain.rpc("evm_setAutomine", json!([false]));
    holder.refuses(Code::TransactionUnconfirmed, world.cancelling());
    holder.refuses(Code::TransactionRejected, moving(&world, &wallet));
    holder.refuses(Code::TransactionRejected, sweeping(&wallet));
    holder.refuses(Code::TransactionRejected, FundReserve { target: world.target(), most_wei: None });
    world.chain.rpc("evm_mine", json!([]));
    assert!(!world.chain.is_pending(&world.account));
}

#[test]
fn a_sweep_says_what_the_money_is_still_needed_for_and_sends_only_what_was_shown() {
    let world = World::protected(1, 1);
    world.start_window(&world.payer("Thief"), 1);
    let (holder, wallet) = (&world.holder, stranger(0x77));
    let review = holder.run(ReviewSweep { network: None, to: wallet.clone() });
    assert!(
        review.warnings[0].message.contains("stop it first") && review.warnings[1].message.contains("Move it first")
    );
    world.chain.node.fund(&holder.owner).unwrap();
    holder.refuses(Code::ReviewOutdated, Sweep { shown: Some(review), ..sweeping(&wallet) });

    let shown = Some(holder.run(ReviewSweep { network: None, to: wallet.clone() }));
    world.chain.set_base_fee(200);
    holder.refuses(Code::ReviewOutdated, Sweep { shown, ..sweeping(&wallet) });
    assert!(world.chain.balance(&wallet).is_zero());
}
