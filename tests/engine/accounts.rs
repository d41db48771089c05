//! Kinds of account: several owners, ERC-4337 and EIP-7702.

use alloy_primitives::{Address, B256, Bytes, U256, keccak256};
use alloy_sol_types::{SolCall, SolValue, sol};
use keykin_api::{ErrorCode as Code, *};
use serde_json::json;

use crate::support::chain::*;
use crate::support::co_owners::{cosign, left_over, setting, shared};
use crate::support::safes::{published, setup};
use crate::support::world::{Scheme, World, codes, open, submit};

sol! {
    struct UserOperation {
        address sender; uint256 nonce; bytes initCode; bytes callData; bytes32 gasLimits; uint256 preVerificationGas;
        bytes32 gasFees; bytes paymasterAndData; bytes signature;
    }
    function getOperationHash(UserOperation operation) returns (bytes32);
    function executeUserOp(address to, uint256 value, bytes data, uint8 operation);
    function handleOps(UserOperation[] operations, address beneficiary);
}

#[test]
fn owners_configure_and_cancel_by_link_and_a_recovery_installs_several_new_ones() {
    for scheme in [Scheme::Module010, Scheme::Module020, Scheme::PublicHub, Scheme::HiddenHub] {
        let (world, [second, third]) = shared(scheme);
        let link = setting(&world, 2);
        let shown = second.run(ReviewOrder { id: second.open(&link).id });
        assert!(shown.can_sign && shown.guardians.len() == 2 && shown.consequence.starts_with("These 2 people"));
        second.refuses(Code::OwnersNeeded, SendOrder { id: shown.id });
        cosign(&second, &link).unwrap();
        third.refuses(Code::ReviewOutdated, open(&link));

        let new = world.newcomer("New");
        world.start_window(&new, 2);
        cosign(&third, &left_over(&world.holder, world.holder.engine.run(world.cancelling()))).unwrap();
        assert_eq!(new.sees().recoveries[0].stage, Stage::Stopped);
        assert_eq!(world.holder.sees().accounts[0].orders, []);

        let new_owners = vec![new.owner.clone(), third.owner.clone(), stranger(7), stranger(8)];
        let request =
            new.run(StartRecovery { new_owners: new_owners.clone(), new_threshold: Some(3), ..world.asking() });
        world.guardians.iter().for_each(|guardian| drop(new.open(&guardian.approve(&request).link)));
        new.run(submit(&request));
        world.skip("3d");
        new.run(world.finishing());
        assert_eq!(sorted(world.chain.owners(&world.account)), sorted(new_owners));
        assert_eq!(world.chain.read(&world.account, getThresholdCall {}), U256::from(3));
    }
}

#[test]
fn an_order_that_no_owner_signed_or_that_was_altered_is_refused() {
    use keykin_protocol::{message::Message, order::Order, plan::Intent};
    let (world, [second, _]) = shared(Scheme::Module010);
    let link = setting(&world, 2);
    let altered = |change: fn(&mut Order)| {
        let Ok(Message::Order(mut shared)) = Message::from_text(&link) else { panic!("not an order") };
        change(&mut shared.order);
        open(&Message::Order(shared).to_link())
    };
    second.refuses(Code::Forged, altered(|order| order.signatures.clear()));
    second.refuses(
        Code::Forged,
        altered(|order| order.signatures = [(Address::ZERO, Wallet::new(9).sign(&order.digest.to_string()))].into()),
    );
    second.refuses(
        Code::ReviewOutdated,
        altered(|order| {
            let Intent::Protect(policy) = &mut order.intent else { panic!("not a list") };
            policy.threshold = 1;
        }),
    );
    second.refuses(
        Code::UnknownModule,
        altered(|order| {
            let Intent::Protect(policy) = &mut order.intent else { panic!("not a list") };
            policy.contract.window_seconds *= 2;
        }),
    );
    let stranger = world.payer("Stranger");
    stranger.refuses(Code::NotAnOwner, SignOrder { id: stranger.open(&link).id });
}

#[test]
fn queueing_more_while_owners_sign_does_not_void_their_stop() {
    let (world, [second, _]) = shared(Scheme::Module010);
    let (chain, thief) = (&world.chain, stranger(8));
    let delay = chain.hub_made_elsewhere(&world.account, &thief, 86_400, 0);
    let queue = || chain.queue(&thief, &delay, &world.account, enableModuleCall { module: address(&thief) });
    queue();
    let link = left_over(&world.holder, world.holder.engine.run(world.cancelling()));
    (0..2).for_each(|_| queue());
    assert_eq!(cosign(&second, &link).unwrap_err().code, Code::RivalPending);
    assert_eq!(chain.queue_length(&delay), 2);
}

#[test]
fn after_a_recovery_the_entry_point_takes_the_new_keys_operation_and_not_the_old_keys() {
    const ENTRY_POINT: &str = "0x0000000071727De22E5E9d8BAf0edAc6f37da032";
    const MODULE: &str = "0x75cf11467937ce3F2f357CE24ffc3DBF8fD5c226";
    for scheme in [Scheme::Module010, Scheme::HiddenHub] {
        let mut world = World::on(scheme, "1.4.1");
        let (old, new, account) = (Wallet::new(2), Wallet::new(3), world.account.clone());
        for (place, artifact, arguments) in [
            (ENTRY_POINT, "@account-abstraction/contracts/artifacts/EntryPoint.json", vec![]),
            (
                MODULE,
                "@safe-global/safe-4337/build/artifacts/contracts/Safe4337Module.sol/Safe4337Module.json",
                address(ENTRY_POINT).abi_encode(),
            ),
        ] {
            let code = world.chain.rpc("eth_getCode", json!([world.chain.deploy(artifact, &arguments), "latest"]));
            world.chain.rpc("anvil_setCode", json!([place, code]));
        }
        world.chain.send_as(&account, &account, enableModuleCall { module: address(MODULE) });
        world.chain.send_as(&account, &account, setFallbackHandlerCall { handler: address(MODULE) });
        world.chain.send_as(
            &account,
            &account,
            addOwnerWithThresholdCall { owner: address(&old.address()), threshold: U256::ONE },
        );
        world.protect(2, 3);
        let (chain, status) = (&world.chain, world.holder.run(world.status()));
        assert_eq!(codes(&status.warnings), [NoticeCode::OwnersChanged], "the owner was added elsewhere");
        assert_eq!(codes(&status.powers), [NoticeCode::OtherOwner]);

        let pay = |signer: &Wallet| {
            let pair = |high: u128, low: u128| B256::from(U256::from(high) << 128 | U256::from(low));
            let mut operation = UserOperation {
                sender: address(&account),
                nonce: U256::ZERO,
                initCode: Bytes::new(),
                callData: executeUserOpCall::new((address(&stranger(50)), U256::from(5), Bytes::new(), 0))
                    .abi_encode()
                    .into(),
                gasLimits: pair(300_000, 200_000),
                preVerificationGas: U256::from(50_000),
                gasFees: pair(1, 2_000_000_000),
                paymasterAndData: Bytes::new(),
                signature: vec![0; 12].into(),
            };
            let digest = chain.read(MODULE, getOperationHashCall { operation: operation.clone() });
            operation.signature = [&[0; 12][..], &signer.sign(&digest.to_string())].concat().into();
            handleOpsCall { operations: vec![operation], beneficiary: address(&stranger(51)) }
        };
        let tried = |signer| {
            chain.node.request(
                "eth_call",
                json!([{ "to": ENTRY_POINT, "data": Bytes::from(pay(signer).abi_encode()) }, "latest"]),
            )
        };
        assert!(tried(&old).is_ok() && tried(&new).is_err());

        let device = world.newcomer("New");
        let request = device.run(StartRecovery { new_owners: vec![new.address()], ..world.asking() });
        world.guardians.iter().for_each(|guardian| drop(device.open(&guardian.approve(&request).link)));
        device.run(submit(&request));
        world.skip("3d");
        device.run(world.finishing());
        let refusal = tried(&old).unwrap_err().message;
        assert!(refusal.contains("AA24") || refusal.contains(&alloy_primitives::hex::encode("AA24")), "{refusal}");
        chain.send_as(&stranger(51), ENTRY_POINT, pay(&new));
        assert_eq!(chain.rpc("eth_getBalance", json!([stranger(50), "latest"])), "0x5");
    }
}

/// Delegates a key's account to a singleton, with a real EIP-7702 authorization.
fn delegate(chain: &Chain, key: &Wallet, singleton: &str) {
    // The key signs 0x05 and the RLP of [31337, singleton, 0].
    let digest = keccak256([&[0x05, 0xd9, 0x82, 0x7a, 0x69, 0x94][..], &address(singleton)[..], &[0x80]].concat());
    let signature = key.sign(&digest.to_string());
    let [r, s] = [0, 32].map(|at| U256::from_be_slice(&signature[at..at + 32]));
    let authorization = json!({ "chainId": "0x7a69", "address": singleton, "nonce": "0x0", "yParity": U256::from(signature[64] - 27), "r": r, "s": s });
    let sponsor = chain.rpc("eth_accounts", json!([]))[0].clone();
    chain.rpc(
        "eth_sendTransactionSync",
        json!([{ "from": sponsor, "to": sponsor, "gas": "0x30000", "authorizationList": [authorization] }]),
    );
}

#[test]
fn a_delegated_account_recovers_and_is_told_that_its_own_key_stays() {
    for (scheme, version) in [(Scheme::Module010, "1.4.1"), (Scheme::HiddenHub, "1.5.0")] {
        let (mut world, key) = (World::on(scheme, version), Wallet::new(4));
        world.account = key.address();
        delegate(&world.chain, &key, published(version)[0]);
        assert!(world.holder.refuses(Code::NotASafe, world.status()).contains("never set up"));
        world.chain.send_as(&stranger(9), &world.account, setup(version, &[&world.holder.owner], 1));
        world.enrol(1);
        let warns = |notices: &[Notice]| codes(notices).contains(&NoticeCode::KeyCannotBeRevoked);
        assert!(warns(&world.set(world.choice(&world.addresses, 1)).warnings));

        let new = world.newcomer("New");
        world.start_window(&new, 1);
        world.skip("3d");
        new.run(world.finishing());
        let status = new.run(world.status());
        assert!(status.owners == [new.owner.as_str()] && warns(&status.warnings) && warns(&status.powers));
    }
}
