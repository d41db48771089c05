//! One suite of behaviours, over every scheme and Safe version.

use alloy_primitives::{Address, U256};
use alloy_sol_types::sol;
use keykin_api::{ErrorCode as Code, *};
use serde_json::json;

use crate::support::world::{Scheme, World, codes, open, submit};
use crate::support::{chain::*, requests::altered};

sol! {
    function transfer(address to, uint256 amount);
    function balanceOf(address owner) returns (uint256);
}

macro_rules! suite {
    ($($name:ident: $scheme:ident, $version:literal;)*) => {$(
        #[test]
        fn $name() {
            let mut world = World::on(Scheme::$scheme, $version);
            world.enrol(5);
            any_list_is_reached_from_any_other(&world);
            world.set(world.choice(&world.addresses, 3));
            bad_input_is_refused(&world);
            a_stop_voids_everything_given_so_far(&world);
            a_rival_is_replaced_or_set_up_said_that_it_cannot_be(&world);
            three_of_five_rotate_the_owner_and_nothing_else(&world);
        }
    )*};
}

suite! {
    module_010_on_safe_130: Module010, "1.3.0";
    module_010_on_safe_141: Module010, "1.4.1";
    module_010_on_safe_150: Module010, "1.5.0";
    module_020_on_safe_130: Module020, "1.3.0";
    module_020_on_safe_141: Module020, "1.4.1";
    module_020_on_safe_150: Module020, "1.5.0";
    public_hub_on_safe_130: PublicHub, "1.3.0";
    public_hub_on_safe_141: PublicHub, "1.4.1";
    public_hub_on_safe_150: PublicHub, "1.5.0";
    hidden_hub_on_safe_130: HiddenHub, "1.3.0";
    hidden_hub_on_safe_141: HiddenHub, "1.4.1";
    hidden_hub_on_safe_150: HiddenHub, "1.5.0";
    zk_on_safe_130: Zk, "1.3.0";
    zk_on_safe_141: Zk, "1.4.1";
    zk_on_safe_150: Zk, "1.5.0";
}

fn any_list_is_reached_from_any_other(world: &World) {
    let lists = [(&[0][..], 1), (&[0, 1, 2, 3], 3), (&[3, 4, 0], 2)];
    // This order has every change from one list to another, and one from a list to itself.
    for (places, threshold) in [0, 1, 2, 0, 2, 1, 1, 0].map(|at| lists[at]) {
        let guardians: Vec<String> = places.iter().map(|at: &usize| world.addresses[*at].clone()).collect();
        let before = serde_json::from_value::<U256>(world.chain.height()).unwrap();
        let contract = world.set(world.choice(&guardians, threshold)).module;
        assert_eq!(world.chain.height(), json!(before + U256::ONE));
        assert_eq!(world.chain.modules(&world.account), [contract.as_str()]);
        let seen = world.holder.run(world.status()).schemes.remove(0);
        let expected = (sorted(guardians), threshold);
        assert_eq!((sorted(seen.guardians), seen.threshold), expected);
        match world.scheme {
            Scheme::Module010 | Scheme::Module020 => assert_eq!(world.chain.list(&contract, &world.account), expected),
            Scheme::PublicHub => {
                let [circle] = &world.chain.modules(&contract)[..] else { panic!("not one recoverer") };
                assert_eq!(
                    (sorted(world.chain.owners(circle)), world.chain.read(circle, getThresholdCall {}).to()),
                    expected
                );
            }
            Scheme::HiddenHub => assert!(seen.hidden),
            Scheme::Zk => {
                let (on_chain, needed) = world.chain.list(&contract, &world.account);
                assert!(seen.zk && (on_chain.len(), needed) == (1, 1) && !world.addresses.contains(&on_chain[0]));
            }
        }
    }
}

fn bad_input_is_refused(world: &World) {
    let (new, ana, height) = (world.newcomer("New"), &world.guardians[0], world.chain.height());
    let guardian = || world.addresses[0].clone();
    for (guardians, threshold) in [
        (vec![], 0),
        (vec![guardian()], 0),
        (vec![guardian()], 2),
        (vec![guardian(), guardian()], 1),
        (vec![world.holder.owner.clone()], 1),
    ] {
        world.holder.refuses(Code::BadGuardianList, ReviewGuardians { choice: world.choice(&guardians, threshold) });
    }
    for owners in
        [vec![guardian()], vec![world.account.clone()], vec![Address::ZERO.to_string()], vec![stranger(3), stranger(3)]]
    {
        new.refuses(Code::BadNewOwners, StartRecovery { new_owners: owners, ..world.asking() });
    }
    let request = world.ask(&new, 2);
    new.refuses(Code::BelowThreshold, submit(&request));
    new.refuses(Code::NothingPending, world.finishing());
    let signature = Wallet::new(9).sign(&request.digest).to_string();
    new.refuses(Code::BadSignature, AddSignature { id: request.id.clone(), signature, guardian: None });
    world.person("Stranger").refuses(Code::NotAGuardian, open(&request.link));
    ana.refuses(Code::WrongNonce, open(&altered(&request.link, |p| p.nonce += 1)));
    ana.refuses(Code::WrongModule, open(&altered(&request.link, |p| p.contract = Address::repeat_byte(7))));
    ana.refuses(Code::UnknownNetwork, open(&altered(&request.link, |p| p.account.chain_id = 1)));
    let id = ana.open(&altered(&request.link, |p| p.new_owners = vec![Address::repeat_byte(66)])).id;
    ana.refuses(Code::WrongCallCode, Approve { id, code: request.code, reason: None });
    assert_eq!(world.chain.height(), height);
}

fn a_stop_voids_everything_given_so_far(world: &World) {
    let impostor = world.newcomer("Impostor");
    let held_back = world.ask(&impostor, 3);
    let snapshot = world.chain.rpc("evm_snapshot", json!([]));
    let start = world.chain.rpc("eth_getTransactionByHash", json!([impostor.run(submit(&held_back)).transaction]));
    world.chain.rpc("evm_revert", json!([snapshot]));
    let replay =
        || world.chain.node.request("eth_call", json!([{ "to": start["to"], "data": start["input"] }, "latest"]));
    assert!(replay().is_ok());
    assert_eq!(world.holder.run(world.cancelling()).warnings, []);
    assert!(replay().is_err());
    impostor.refuses(Code::RequestOver, submit(&held_back));

    world.start_window(&impostor, 3);
    assert_eq!(world.holder.sees().accounts[0].alarms[0].new_owners, [impostor.owner.as_str()]);
    world.holder.run(world.cancelling());
    world.skip("3d");
    impostor.refuses(Code::NothingPending, world.finishing());
    assert!(replay().is_err() && world.holder.sees().accounts[0].alarms.is_empty());
}

fn a_rival_is_replaced_or_set_up_said_that_it_cannot_be(world: &World) {
    let (impostor, new) = (world.newcomer("Impostor"), world.newcomer("New"));
    world.start_window(&impostor, 3);
    let request = world.ask(&new, 4);
    let review = world.holder.run(ReviewGuardians { choice: world.choice(&world.addresses, 3) });
    let replaceable = matches!(world.scheme, Scheme::Module010 | Scheme::Module020);
    assert_eq!(codes(&review.warnings).contains(&NoticeCode::CannotReplace), !replaceable);
    assert_eq!(request.rival.as_ref().unwrap().replaceable, replaceable);
    if replaceable {
        new.run(submit(&request));
        assert_eq!(impostor.sees().recoveries[0].stage, Stage::Replaced);
    } else {
        new.refuses(Code::RivalPending, submit(&request));
    }
    // A change of list ends whichever recovery is running.
    world.set(world.choice(&world.addresses, 3));
    assert_eq!(world.holder.run(world.status()).schemes[0].pending, None);
}

fn three_of_five_rotate_the_owner_and_nothing_else(world: &World) {
    let (chain, account, new) = (&world.chain, &world.account, world.newcomer("New"));
    let token =
        chain.deploy("@gnosis.pm/safe-contracts/build/artifacts/contracts/test/ERC20Token.sol/ERC20Token.json", &[]);
    let minter = chain.wallet(0);
    chain.send_as(&minter, &token, transferCall { to: address(account), amount: U256::from(700) });
    chain.send_as(account, account, enableModuleCall { module: address(&stranger(40)) });
    let possessions = || {
        (
            chain.rpc("eth_getBalance", json!([account, "latest"])),
            chain.read(&token, balanceOfCall { owner: address(account) }),
            chain.modules(account),
        )
    };
    let before = possessions();
    assert!(before.0 != "0x0" && before.1 == U256::from(700));

    let request = world.start_window(&new, 3);
    let window = world.holder.run(world.status()).schemes[0].window_seconds;
    assert_eq!(window, world.scheme.window_hours() * 3600);
    world.skip(&format!("{}s", window - 600));
    new.refuses(Code::TooEarly, world.finishing());
    world.skip("10m");
    new.run(world.finishing());
    assert_eq!((chain.owners(account), possessions()), (vec![new.owner.clone()], before));
    new.refuses(Code::RequestOver, submit(&request));
    assert_eq!(world.guardians[0].sees().requests[0].stage, Stage::Finished);
    world.holder.refuses(Code::NotAnOwner, world.cancelling());
    assert_eq!(new.run(world.cancelling()).warnings, []);
}

#[test]
fn moving_between_any_two_schemes_is_one_transaction_and_leaves_nothing_behind() {
    let mut world = World::protected(1, 2);
    for scheme in [1, 2, 3, 0, 2, 1, 3, 2, 0, 3, 1, 0, 4, 1, 4, 2, 4, 3, 4, 0].map(|at| Scheme::ALL[at]) {
        let impostor = world.newcomer("Impostor");
        world.start_window(&impostor, 1);
        world.scheme = scheme;
        let before = serde_json::from_value::<U256>(world.chain.height()).unwrap();
        let contract = world.set(world.choice(&world.addresses, 1)).module;
        assert_eq!(
            (world.chain.height(), world.chain.modules(&world.account)),
            (json!(before + U256::ONE), vec![contract])
        );
        let status = world.holder.run(world.status());
        assert!(status.warnings.iter().all(|warning| !warning.code.is_urgent()), "{scheme:?}: {status:?}");
    }
}

#[test]
fn every_scheme_on_an_account_is_shown_and_one_stop_clears_them_all() {
    let world = World::protected(1, 1);
    let (chain, account, recoverer) = (&world.chain, &world.account, stranger(8));
    let later = keykin_protocol::recovery::scheme::LISTED[5].address.to_string();
    chain.send_as(account, account, enableModuleCall { module: address(&later) });
    chain.send_as(
        account,
        &later,
        addGuardianWithThresholdCall { guardian: address(&recoverer), threshold: U256::ONE },
    );
    let delay = chain.hub_made_elsewhere(account, &recoverer, 86_400, 0);
    chain.start_elsewhere(account, &world.addresses, &stranger(66));
    let nonce = chain.read(&later, nonceCall { wallet: address(account) });
    chain.send_as(
        &recoverer,
        &later,
        later::confirmRecoveryCall {
            wallet: address(account),
            newOwners: vec![address(&stranger(67))],
            newThreshold: U256::ONE,
            nonce,
            execute: true,
        },
    );
    chain.queue(&recoverer, &delay, account, enableModuleCall { module: address(&recoverer) });

    let seen = world.holder.sees().accounts.remove(0);
    let releases: Vec<_> = seen.status.unwrap().schemes.into_iter().map(|scheme| scheme.release).collect();
    assert_eq!((releases, seen.alarms.len()), (["1.0.1", "0.2.0", "0.1.0"].map(String::from).to_vec(), 3));
    let before = serde_json::from_value::<U256>(chain.height()).unwrap();
    world.holder.run(world.cancelling());
    assert_eq!((chain.height(), world.holder.sees().accounts[0].alarms.len()), (json!(before + U256::ONE), 0));
    assert!(chain.queue_length(&delay) == 0 && !chain.is_pending(account));
}

#[test]
fn the_window_and_the_privacy_choose_the_scheme_and_what_is_left_out_stays() {
    let world = World::new();
    let set = |window: Option<&str>, privacy: Option<&str>, scheme: Option<&str>| {
        let [window, privacy, scheme] = [window, privacy, scheme].map(|text| text.map(String::from));
        world.set(GuardianChoice { window, privacy, scheme, ..world.choice(&[stranger(2)], 1) });
        let seen = world.holder.run(world.status()).schemes.remove(0);
        format!("{} {}h{}", seen.release, seen.window_seconds / 3600, if seen.hidden { " hidden" } else { "" })
    };
    assert_eq!(set(None, None, None), "0.1.0 168h");
    assert_eq!(set(None, None, Some("module-0.2.0")), "0.2.0 168h");
    assert_eq!(set(Some("3d"), None, None), "0.2.0 72h");
    assert_eq!(set(Some("36h"), None, None), "1.0.1 36h");
    assert_eq!(set(None, Some("hidden"), None), "1.0.1 36h hidden");
    assert_eq!(set(Some("3d"), None, None), "1.0.1 72h hidden");
    assert_eq!(set(None, Some("public"), None), "0.1.0 72h");

    let hidden_module = GuardianChoice {
        privacy: Some("hidden".into()),
        module: Some(world.chain.module.clone()),
        ..world.choice(&[stranger(2)], 1)
    };
    world.holder.refuses(Code::BadGuardianList, ReviewGuardians { choice: hidden_module });
}

#[test]
fn off_test_networks_a_window_under_a_day_is_warned_of_and_one_under_an_hour_refused() {
    let world = World::new();
    world.chain.rpc("anvil_setChainId", json!([100]));
    let holder = world.payer("Holder");
    let target = holder.run(CreateAccount::default()).account.target();
    let review = |window: &str| {
        let choice = world.choice(&[2, 3, 4].map(stranger), 2);
        ReviewGuardians {
            choice: GuardianChoice { target: target.clone(), window: Some(window.into()), scheme: None, ..choice },
        }
    };
    let is_short = |window| codes(&holder.run(review(window)).warnings).contains(&NoticeCode::ShortWindow);
    assert_eq!(["1h", "23h", "24h"].map(is_short), [true, true, false]);
    for window in ["59m", "0s", "366d"] {
        holder.refuses(Code::WindowUnavailable, review(window));
    }
}
