//! The fee reserve: a recovery with no ETH, and what becomes of the money.

use alloy_primitives::U256;
use keykin_api::{ErrorCode as Code, *};
use keykin_practice::PracticeRelay;
use keykin_protocol::message::Message;

use crate::support::provider::{Provider, error};
use crate::support::world::{Scheme, World, open, submit};
use crate::support::{chain::stranger, money::wei};

fn reserve_warnings(world: &World) -> Vec<NoticeCode> {
    let codes = world.holder.run(world.status()).warnings.into_iter().map(|warning| warning.code);
    codes.filter(|code| matches!(code, NoticeCode::ReserveDrained | NoticeCode::ReserveOutgrown)).collect()
}

#[test]
fn in_every_scheme_what_the_reserve_says_it_needs_pays_for_the_start_the_finish_and_the_hand_over() {
    for scheme in Scheme::ALL {
        let mut world = World::on(scheme, "1.4.1");
        world.protect(3, 5);
        let (reserve, new, wallet) = (world.fund_reserve(), world.person("New"), world.chain.wallet(1));
        world.chain.set_balance(&reserve.address, wei(&reserve.needed_wei));
        new.open(&world.holder.run(GetCard { target: world.target() }).link);
        let [started, finished] = world.see_through(&new, &new.run(world.asking()));
        world.prove(&new, &wallet);
        let moved = new.run(MoveAccount {
            choice: MoveChoice { target: world.target(), to: wallet.clone(), ..Default::default() },
        });
        assert_eq!(
            [started, finished, moved].map(|sent| world.chain.sender(&sent.transaction)),
            [reserve.address.as_str(); 3]
        );
        assert_eq!(
            (world.chain.owners(&world.account), world.chain.balance(&new.owner)),
            (vec![wallet], U256::ZERO),
            "{scheme:?}"
        );
    }
}

#[test]
fn it_travels_by_mail_outlasts_a_guardians_lost_phone_and_goes_to_no_one_who_mails_a_copy() {
    let relay = PracticeRelay::start(0, false).unwrap();
    let mut world = World::protected_by_mail(&[relay.url()], 1, 1);
    world.holder.run(FundReserve { target: world.target(), most_wei: None });
    world.holder.run(SendMail {});
    world.guardians[0].fetches();
    world.holder.fetches();
    assert!(world.reserve().kept_by.ends_with("1 of 1."));

    let (restored, new, nosy) = (world.restored(&world.guardians[0]), world.person("New"), world.person("Nosy"));
    // The holder's letter would come again, so it is the guardian's own backup that is opened here.
    restored.open(&world.guardians[0].run(GetBackup {}));
    world.guardians[0] = restored;
    let request = world.post_request(&new);
    nosy.run(StartRecovery { new_owners: vec![new.owner.clone()], ..world.asking() });
    world.guardians[0].fetches();
    nosy.run(SendMail {});
    world.guardians[0].approve_mailed(&request);
    assert_eq!([&new, &nosy].map(|requester| requester.fetches().recoveries[0].approvals), [1, 1]);
    assert_eq!(nosy.engine.run(submit(&request)).unwrap_err().funding.unwrap().reserve, None);
    assert_eq!(world.chain.sender(&new.run(submit(&request)).transaction), world.reserve().address);
}

#[test]
fn its_link_opens_only_for_a_guardian_and_only_from_an_owner() {
    let world = World::protected(1, 2);
    let link = world.fund_reserve().link.unwrap();
    assert_eq!(world.reserve().link.as_ref(), Some(&link));
    world.person("Stranger").refuses(Code::NotAGuardian, open(&link));
    let new = world.person("New");
    let request = new.run(world.asking());
    let approval = world.guardians[0].approve(&request).link;
    assert!(matches!(Message::from_text(&approval), Ok(Message::Approval(it)) if it.reserves[0].copies.len() == 1));
    world.see_through(&new, &request);
    assert!(world.guardians[1].engine.run(open(&link)).is_err());
}

#[test]
fn a_drained_reserve_says_so_and_the_other_ways_to_pay_still_work() {
    let world = World::protected(1, 1);
    let (reserve, new) = (world.fund_reserve(), world.person("New"));
    let request = world.ask(&new, 1);
    let quote = || new.run(QuoteFee { step: Step::SubmitRecovery(request.id.clone()) }).unwrap().reserve.unwrap();
    assert_eq!((quote().as_str(), reserve_warnings(&world)), ("Your fee reserve pays it.", vec![]));
    world.chain.set_balance(&reserve.address, U256::ZERO);
    assert_eq!(
        (quote().as_str(), reserve_warnings(&world)),
        ("The fee reserve is empty.", vec![NoticeCode::ReserveDrained])
    );
    let short = new.engine.run(submit(&request)).unwrap_err();
    assert!(short.message.starts_with("The fee reserve is empty. This step has a network fee"), "{short}");
    assert_eq!(short.funding.unwrap().address, new.owner);
    world.chain.node.fund(&new.owner).unwrap();
    assert_eq!(world.chain.sender(&new.run(submit(&request)).transaction), new.owner);
}

#[test]
fn health_says_when_fees_have_outgrown_it_and_never_calls_an_unread_reserve_enough() {
    let world = World::protected(1, 1);
    let health = || world.holder.run(world.status()).health.unwrap().reserve;
    assert!(health().contains("not funded"));
    let before = world.fund_reserve();
    assert!(
        health().contains("enough for a recovery")
            && world.holder.run(FundReserve { target: world.target(), most_wei: None }).is_none()
    );
    world.chain.set_base_fee(20);
    assert_eq!(reserve_warnings(&world), [NoticeCode::ReserveOutgrown]);
    let after = world.fund_reserve();
    assert!(
        after.address == before.address
            && wei(&after.wei) >= wei(&after.needed_wei)
            && reserve_warnings(&world).is_empty()
    );

    let provider = Provider::before(&world.chain.node);
    provider.inject(|_, method, _| if method == "eth_getBalance" { error("down") } else { None });
    world.holder.use_providers(&[&provider.url]);
    assert_eq!(health(), "Could not check the fee reserve.");
}

#[test]
fn filling_it_never_takes_the_money_for_a_stop() {
    let world = World::protected(1, 1);
    let (reserve, holder) = (world.reserve(), &world.holder);
    world.chain.set_balance(&holder.owner, wei(&reserve.needed_wei) * U256::from(21) / U256::from(10));
    let short = holder.engine.run(FundReserve { target: world.target(), most_wei: None }).unwrap_err();
    assert_eq!((short.code, world.chain.balance(&reserve.address)), (Code::NeedsGas, U256::ZERO));
    world.chain.set_balance(&holder.owner, wei(&short.funding.unwrap().wei));
    world.fund_reserve();
    world.start_window(&world.person("Thief"), 1);
    holder.run(world.cancelling());
}

#[test]
fn a_change_of_guardians_moves_what_is_left_and_a_stop_or_a_threshold_does_not() {
    for scheme in [Scheme::Module010, Scheme::HiddenHub] {
        let mut world = World::on(scheme, "1.4.1");
        world.protect(2, 3);
        let first = world.fund_reserve();
        world.holder.run(world.cancelling());
        world.set(world.choice(&world.addresses, 1));
        assert_eq!(
            (world.reserve().address, world.chain.balance(&first.address)),
            (first.address.clone(), wei(&first.wei))
        );

        world.set(world.choice(&world.addresses[..2], 1));
        let left = world.chain.balance(&first.address);
        let second = world.reserve();
        assert!(
            left < wei(&first.wei) / U256::from(50)
                && wei(&second.wei) > wei(&first.wei) * U256::from(9) / U256::from(10)
        );
        world.guardians[2].refuses(Code::NotAGuardian, open(second.link.as_ref().unwrap()));
        world.guardians[0].open(second.link.as_ref().unwrap());
        let new = world.person("New");
        new.open(&world.holder.run(GetCard { target: world.target() }).link);
        assert_eq!(world.chain.sender(&new.run(submit(&world.ask(&new, 1))).transaction), second.address);

        let (own, held) = (world.chain.balance(&world.holder.owner), world.chain.balance(&second.address));
        let off = world.holder.run(TurnOff { target: world.target() });
        assert!(
            off.warnings[0].message.contains("went back")
                && world.chain.balance(&second.address) < held / U256::from(10)
        );
        assert!(world.chain.balance(&world.holder.owner) > own, "{scheme:?}");
    }
}

#[test]
fn it_follows_a_change_that_another_wallet_sent_but_not_one_that_the_holder_never_chose() {
    let world = World::protected(1, 2);
    let first = world.fund_reserve();
    let (wallet, thief) = (world.chain.module.clone(), crate::support::chain::address(&world.chain.wallet(4)));
    world.chain.send_as(
        &world.account,
        &wallet,
        crate::support::chain::addGuardianWithThresholdCall { guardian: thief, threshold: U256::ONE },
    );
    world.holder.run(world.status());
    world.holder.refuses(Code::ReviewOutdated, FundReserve { target: world.target(), most_wei: None });
    assert_eq!(world.chain.balance(&first.address), wei(&first.wei));

    let choice = world.choice(&world.addresses[..1], 1);
    let review = world.holder.run(ReviewGuardians { choice: choice.clone() }).id;
    world.chain.send_exported(
        &world.account,
        &world.holder.run(ExportStep { step: Step::SetGuardians { choice, review } }).calls,
    );
    world.holder.run(world.status());
    assert!(world.chain.balance(&first.address) < wei(&first.wei) / U256::from(50));
    assert!(world.reserve().is_enough);
}

#[test]
fn a_restored_holder_finds_it_is_kept_from_erasing_it_and_takes_it_back() {
    let world = World::protected(1, 1);
    let (reserve, restored) = (world.fund_reserve(), world.restored(&world.holder));
    restored.run(AddAccount { target: world.target() });
    assert!(restored.run(world.status()).health.unwrap().reserve.contains("enough for a recovery"));
    let holds_reserve =
        || restored.run(ReviewErase {}).reasons.iter().any(|it| it.kind == EraseReasonKind::HoldsReserve);
    assert!(holds_reserve());
    let before = world.chain.balance(&restored.owner);
    let back = restored.run(TakeBackReserve { target: world.target() });
    assert!(
        world.chain.balance(&restored.owner) == before + wei(&back.wei) && wei(&back.wei) > wei(&reserve.needed_wei)
    );
    assert!(!holds_reserve() && restored.run(GetReserve { target: world.target() }).sentence.contains("not funded"));
    restored.refuses(Code::NothingToSend, TakeBackReserve { target: world.target() });
}

#[test]
fn it_gets_no_more_than_was_shown_and_never_pays_for_a_stop() {
    let world = World::protected(1, 1);
    let shown = world.reserve();
    world.chain.set_base_fee(20);
    world.holder.run(FundReserve { target: world.target(), most_wei: shown.top_up_wei.clone() });
    assert_eq!(world.chain.balance(&shown.address), wei(&shown.top_up_wei.unwrap()));

    let (reserve, new) = (world.fund_reserve(), world.person("New"));
    world.see_through(&new, &new.run(world.asking()));
    let left = world.chain.balance(&reserve.address);
    new.refuses(Code::NeedsGas, world.cancelling());
    assert_eq!(world.chain.balance(&reserve.address), left);
}

#[test]
fn a_sweep_leaves_the_reserve_of_a_partner_who_stays_even_under_a_new_key() {
    for has_changed_key in [false, true] {
        let mut world = World::new();
        let [lost, _] = world.share_with_wallets();
        let (partners, new) = (world.fund_reserve(), world.person("New"));
        if has_changed_key {
            world.change_key(&world.holder.owner, &world.chain.wallet(4));
        }
        let replacement = Replacement { target: world.target(), lost: vec![lost], ..Default::default() };
        let [started, _] = world.see_through(&new, &new.run(StartReplacement { replacement }));
        assert_eq!(world.chain.sender(&started.transaction), partners.address);
        new.refuses(Code::NothingToSend, Sweep { network: None, to: world.chain.wallet(1), shown: None });
    }
}

#[test]
fn it_does_not_move_on_the_word_of_a_provider_that_answers_alone() {
    let world = World::protected(1, 1);
    let reserve = world.fund_reserve();
    world
        .chain
        .send_exported(&world.account, &world.holder.run(ExportStep { step: Step::TurnOff(world.target()) }).calls);
    world.holder.use_providers(&[world.chain.node.url(), "http://127.0.0.1:1"]);
    world.holder.run(world.status());
    assert_eq!(world.chain.balance(&reserve.address), wei(&reserve.wei));
    world.holder.use_providers(&[world.chain.node.url()]);
    world.holder.run(world.status());
    assert!(world.chain.balance(&reserve.address) < wei(&reserve.wei) / U256::from(50));
}

#[test]
fn what_is_left_after_a_recovery_is_shown_counted_by_erase_and_taken_into_the_new_reserve() {
    let world = World::protected(1, 1);
    let (old, new) = (world.fund_reserve(), world.payer("New"));
    world.see_through(&new, &new.run(world.asking()));
    assert!(new.run(world.status()).health.unwrap().reserve.contains("is left of the reserve that paid"));
    assert!(new.run(ReviewErase {}).reasons.iter().any(|reason| reason.kind == EraseReasonKind::HoldsReserve));
    let (left, own) = (world.chain.balance(&old.address), world.chain.balance(&new.owner));
    new.run(FundReserve { target: world.target(), most_wei: None });
    assert!(world.chain.balance(&old.address) < left / U256::from(20) && own - world.chain.balance(&new.owner) < left);
    assert!(new.run(GetReserve { target: world.target() }).is_enough);
}

#[test]
fn it_moves_as_soon_as_this_device_sends_a_change_that_a_wallet_signed() {
    let world = World::protected(1, 2);
    let (holder, wallet, first) = (&world.holder, world.chain.wallet(1), world.fund_reserve());
    world.prove(holder, &wallet);
    holder.run(MoveAccount { choice: MoveChoice { target: world.target(), to: wallet.clone(), ..Default::default() } });
    let choice = world.choice(&world.addresses[..1], 1);
    let review = holder.run(ReviewGuardians { choice: choice.clone() }).id;
    let id = holder.run(DrawUpOrder { step: Step::SetGuardians { choice, review } }).id;
    let signature =
        world.chain.sign_typed(&wallet, &holder.run(GetSignable { signing: Signing::Order(id.clone()) }).typed_data);
    holder.run(GiveSignature { signing: Signing::Order(id.clone()), signature, signer: None });
    assert_eq!(holder.run(SendOrder { id }).warnings[0].code, NoticeCode::ReserveMoved);
    assert!(world.chain.balance(&first.address) < wei(&first.wei) / U256::from(50));
}

#[test]
fn it_is_mailed_again_in_the_wallets_name_and_is_no_leftover_on_the_device_that_funded_it() {
    let relay = PracticeRelay::start(0, false).unwrap();
    let world = World::protected_by_mail(&[relay.url()], 1, 1);
    let (holder, ana, wallet) = (&world.holder, &world.guardians[0], world.chain.wallet(1));
    let post = || drop((holder.run(SendMail {}), ana.fetches(), holder.fetches()));
    holder.run(FundReserve { target: world.target(), most_wei: None });
    post();
    world.prove(holder, &wallet);
    holder.run(MoveAccount { choice: MoveChoice { target: world.target(), to: wallet.clone(), ..Default::default() } });
    post();

    let request = holder.run(world.asking());
    let Ok(Message::Approval(approval)) = Message::from_text(&ana.approve(&request).link) else { panic!() };
    assert_eq!(approval.reserves[0].owner.to_string(), wallet);
    holder.open(&Message::Approval(approval).to_link());
    holder.run(submit(&request));
    world.skip("3d");
    holder.run(world.finishing());
    let before = world.reserve();
    holder.run(Sweep { network: None, to: wallet, shown: None });
    assert!(before.is_funded && world.chain.balance(&before.address) == wei(&before.wei));
}

#[test]
fn a_move_that_would_cost_most_of_it_is_put_off_said_and_made_once_fees_fall() {
    let world = World::protected(1, 2);
    let (holder, first) = (&world.holder, world.fund_reserve());
    world.chain.set_base_fee(200);
    let choice = world.choice(&world.addresses[..1], 1);
    let review = holder.run(ReviewGuardians { choice: choice.clone() }).id;
    assert!(holder.run(SetGuardians { choice, review }).warnings[0].message.contains("would take most of it"));
    assert!(holder.run(world.status()).health.unwrap().reserve.contains("has not moved with the list yet"));
    assert_eq!(world.chain.balance(&first.address), wei(&first.wei));
    world.chain.set_base_fee(1);
    assert!(holder.run(world.status()).health.unwrap().reserve.contains("enough for a recovery"));
    assert!(world.chain.balance(&first.address) < wei(&first.wei) / U256::from(20));
}

#[test]
fn it_is_not_said_to_pay_for_a_hand_over_while_a_recovery_is_waiting() {
    let world = World::protected(1, 1);
    let (_, new, wallet) = (world.fund_reserve(), world.person("New"), world.chain.wallet(1));
    world.see_through(&new, &new.run(world.asking()));
    let choice = MoveChoice { target: world.target(), to: wallet, ..Default::default() };
    let quote = || new.run(QuoteFee { step: Step::MoveAccount(choice.clone()) }).unwrap().reserve;
    assert!(quote().is_some());
    world.chain.start_elsewhere(&world.account, &world.addresses, &stranger(66));
    assert_eq!(quote(), None);
}
